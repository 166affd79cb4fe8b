//! The work of answering one request.

use std::sync::Arc;

use axum::http::request::Parts;

use super::config::Limits;
use super::folder::{Folder, Stored};
use super::lists::{List, Preparation, Prepared};
use super::problem::Problem;
use super::queue::Tier;
use super::state::App;
use crate::Budget;

/// Turns a request into the JSON of its reply. It may be run several times for one request, each
/// time with higher limits, and so must have no side effects.
pub(super) type Job = fn(&Input, &mut Context) -> Result<Vec<u8>, Problem>;

/// A request that has arrived whole.
pub(super) struct Input {
    pub(super) head: Parts,
    pub(super) body: Vec<u8>,
}

impl Input {
    pub(super) fn query(&self) -> &str {
        self.head.uri.query().unwrap_or_default()
    }
}

/// What a job may use.
pub(super) struct Context<'a> {
    pub(super) app: &'a App,
    pub(super) limits: &'a Limits,
    pub(super) budget: Budget,
    pub(super) tier: Tier,
}

impl Context<'_> {
    /// One of a folder's files. A job that runs at once has no time to load it.
    pub(super) fn stored<T: Stored>(
        &self,
        folder: &Folder<T>,
        name: &str,
    ) -> Result<Arc<T>, Problem> {
        folder.get(name, self.tier != Tier::Instant)
    }

    /// One of `--lists`. Preparing it may take seconds, which only the heavy lane has.
    pub(super) fn list(
        &self,
        name: &str,
        way: &Preparation,
    ) -> Result<(Arc<List>, Arc<Prepared>), Problem> {
        let may_wait = self.tier == Tier::Heavy;
        let list = self.app.lists.get(name, may_wait)?;
        if let Some(prepared) = list.prepared(way) {
            return Ok((list, prepared));
        }
        if !may_wait {
            return Err(Problem::MustWait);
        }
        let prepared = list.prepare(way, self.app.config.max_loaded);
        self.app.lists.has_grown(name);
        Ok((list, prepared))
    }
}
