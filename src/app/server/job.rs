//! The work of answering one request.

use std::sync::Arc;

use axum::http::request::Parts;

use super::config::Limits;
use super::folder::{Folder, Stored};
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
}
