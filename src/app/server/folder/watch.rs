//! Tells from a folder's listings when a file has changed, and when it is likely to be whole.

use std::collections::BTreeMap;
use std::fs::{self, Metadata};
use std::io;
use std::path::Path;
use std::time::{Duration, SystemTime};

pub(super) const INTERVAL: Duration = Duration::from_millis(500);

/// For how many listings a file must stay the same. Nothing says that a writer has finished, so one
/// that is written in place gets as long as the promise of five seconds allows.
const QUIET_AFTER_WRITING: u8 = 6;
const QUIET_AFTER_REPLACING: u8 = 1;

/// The name that requests use, and the place of the file's ending among those that are read.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FileName {
    pub(super) name: String,
    pub(super) ending: usize,
}

/// Tells one state of a file from another. Links are followed, since a ConfigMap swaps one.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Version {
    inode: u64,
    /// A new file may get the inode of one that has just gone.
    created: Option<SystemTime>,
    pub(super) length: u64,
    modified: Option<SystemTime>,
    /// No program can set this time, as it can the other.
    changed: [i64; 2],
}

impl Version {
    pub(super) fn of(file: &Metadata) -> Self {
        #[cfg(unix)]
        let (inode, changed) = {
            use std::os::unix::fs::MetadataExt;
            (file.ino(), [file.ctime(), file.ctime_nsec()])
        };
        #[cfg(not(unix))]
        let (inode, changed) = (0, [0; 2]);
        let created = file.created().ok();
        Self { inode, created, length: file.len(), modified: file.modified().ok(), changed }
    }

    /// Whether this is the file of the `earlier` version, and has been written to since.
    pub(super) fn is_written_since(&self, earlier: &Self) -> bool {
        let is_same_file = self.inode == earlier.inode && self.created == earlier.created;
        is_same_file && (self.length != earlier.length || self.modified != earlier.modified)
    }
}

/// `quiet` counts the listings since the last change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stability {
    /// It has only just appeared, and is not offered yet.
    New {
        quiet: u8,
    },
    /// It may be half written, so it is not read.
    BeingWritten {
        quiet: u8,
    },
    /// Another file has taken its name, which is most often by a rename.
    Replaced {
        quiet: u8,
    },
    Settled,
}

impl Stability {
    /// Once a listing has shown the version `now`, and the one before it the version `before`.
    pub(super) fn after(self, before: &Version, now: &Version) -> Self {
        if now == before {
            return self.quieter();
        }
        match self {
            Self::New { .. } if now.is_written_since(before) => Self::New { quiet: 0 },
            _ if now.is_written_since(before) => Self::BeingWritten { quiet: 0 },
            // A file that is replaced again and again would never be quiet.
            Self::Replaced { .. } => Self::Settled,
            _ => Self::Replaced { quiet: 0 },
        }
    }

    fn quieter(self) -> Self {
        match self {
            Self::New { quiet } if quiet + 1 < QUIET_AFTER_WRITING => {
                Self::New { quiet: quiet + 1 }
            }
            Self::BeingWritten { quiet } if quiet + 1 < QUIET_AFTER_WRITING => {
                Self::BeingWritten { quiet: quiet + 1 }
            }
            Self::Replaced { quiet } if quiet < QUIET_AFTER_REPLACING => {
                Self::Replaced { quiet: quiet + 1 }
            }
            _ => Self::Settled,
        }
    }
}

/// Each file with one of the `endings`. Hidden ones are an editor's or Kubernetes'.
pub(super) fn list(
    folder: &Path,
    endings: &[&str],
) -> io::Result<BTreeMap<FileName, io::Result<Version>>> {
    let mut listing = BTreeMap::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_stem().and_then(|name| name.to_str());
        let Some(name) = name.filter(|name| !name.starts_with('.')) else { continue };
        let has_ending = |ending: &&str| path.extension().is_some_and(|own| own == *ending);
        let Some(ending) = endings.iter().position(has_ending) else { continue };
        let version = match fs::metadata(&path) {
            Ok(file) if file.is_file() => Ok(Version::of(&file)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => continue,
        };
        listing.insert(FileName { name: name.to_owned(), ending }, version);
    }
    Ok(listing)
}
