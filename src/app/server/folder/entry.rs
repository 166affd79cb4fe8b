//! One file of a followed folder, and each state that it can be in.

use std::sync::{Arc, Weak};

use bytes::Bytes;

use super::stored::{Failure, Stored};
use super::watch::{Stability, Version};
use crate::app::server::loader::Task;

pub(super) struct Entry<T> {
    /// As of the last listing.
    pub(super) listed: Version,
    pub(super) stability: Stability,
    /// Those of the last good version.
    pub(super) contents: Contents<T>,
    /// The version that was last read, whatever came of it.
    pub(super) tried: Option<Version>,
    /// Why that one is not in use.
    pub(super) failure: Option<Failure>,
    pub(super) loading: Option<Task>,
    pub(super) last_use: u64,
}

pub(super) enum Contents<T> {
    /// Nobody has asked for it, or no version has been good.
    Unread,
    Loaded(Arc<T>),
    /// It has made room for others.
    Evicted {
        /// A request may still be holding it.
        in_use: Weak<T>,
        /// The file may go bad meanwhile, so its bytes are kept while there is room.
        source: Option<Bytes>,
    },
}

/// What a request finds.
pub(super) enum Availability<T> {
    Ready(Arc<T>),
    ToBeRestored(Bytes),
    ToBeRead,
    BeingWritten,
    Bad(Failure),
}

impl<T: Stored> Entry<T> {
    pub(super) fn new(listed: Version, stability: Stability) -> Self {
        Self {
            listed,
            stability,
            contents: Contents::Unread,
            tried: None,
            failure: None,
            loading: None,
            last_use: 0,
        }
    }

    pub(super) fn is_offered(&self) -> bool {
        !matches!(self.stability, Stability::New { .. })
    }

    pub(super) fn is_loaded(&self) -> bool {
        matches!(self.contents, Contents::Loaded(_))
    }

    pub(super) fn availability(&self) -> Availability<T> {
        match &self.contents {
            Contents::Loaded(contents) => return Availability::Ready(contents.clone()),
            Contents::Evicted { in_use, source } => {
                if let Some(contents) = in_use.upgrade() {
                    return Availability::Ready(contents);
                }
                if let Some(source) = source {
                    return Availability::ToBeRestored(source.clone());
                }
            }
            Contents::Unread => {}
        }
        match (&self.failure, self.stability) {
            (Some(failure), _) => Availability::Bad(failure.clone()),
            (None, Stability::BeingWritten { .. }) => Availability::BeingWritten,
            (None, _) => Availability::ToBeRead,
        }
    }

    /// Whether the file should be read without waiting for a request.
    pub(super) fn is_due(&self) -> bool {
        let has_changed = self.tried.is_some_and(|tried| tried != self.listed);
        let may_have_healed = matches!(self.failure, Some(Failure::Unreadable(_)));
        self.stability == Stability::Settled
            && self.loading.is_none()
            && (has_changed || may_have_healed)
    }

    /// The memory that it takes, in bytes.
    pub(super) fn size(&self) -> usize {
        match &self.contents {
            Contents::Loaded(contents) => contents.size(),
            _ => self.kept_bytes(),
        }
    }

    /// Those of an evicted file.
    pub(super) fn kept_bytes(&self) -> usize {
        match &self.contents {
            Contents::Evicted { source: Some(source), .. } => source.len(),
            _ => 0,
        }
    }

    /// Whether the file could stand in for what is held of it.
    pub(super) fn has_good_file(&self) -> bool {
        self.failure.is_none() && self.stability == Stability::Settled
    }

    /// Keeps only its source, if that has at most `max_source` bytes.
    pub(super) fn evict(&mut self, max_source: usize) {
        if let Contents::Loaded(contents) = &self.contents {
            let source = contents.source(max_source);
            self.contents = Contents::Evicted { in_use: Arc::downgrade(contents), source };
        }
    }

    pub(super) fn drop_source(&mut self) {
        if let Contents::Evicted { source, .. } = &mut self.contents {
            *source = None;
        }
    }
}

/// Evicts the least recently used until all is within `max_bytes`. Those whose files could not be
/// read again go last. The sources of evicted files may take a quarter of the room.
pub(super) fn make_room<T: Stored>(mut entries: Vec<&mut Entry<T>>, max_bytes: usize) {
    let mut bytes: usize = entries.iter().map(|entry| entry.size()).sum();
    if bytes <= max_bytes {
        return;
    }
    let max_kept = max_bytes / 4;
    let mut kept: usize = entries.iter().map(|entry| entry.kept_bytes()).sum();
    entries.sort_by_key(|entry| (!entry.has_good_file(), entry.last_use));
    let newest = entries.iter().map(|entry| entry.last_use).max();

    for entry in entries.iter_mut().filter(|it| it.is_loaded() && Some(it.last_use) != newest) {
        if bytes - kept.saturating_sub(max_kept) <= max_bytes {
            break;
        }
        bytes = bytes.saturating_sub(entry.size()).max(kept);
        entry.evict(max_kept);
        bytes += entry.kept_bytes();
        kept += entry.kept_bytes();
    }
    for entry in entries {
        if kept <= max_kept && bytes <= max_bytes {
            break;
        }
        bytes -= entry.kept_bytes();
        kept -= entry.kept_bytes();
        entry.drop_source();
    }
}
