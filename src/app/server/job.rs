//! The work of answering one request.

use std::cell::RefCell;
use std::sync::Arc;

use axum::http::request::Parts;

use super::config::Limits;
use super::problem::Problem;
use super::profiles::Vocabulary;
use super::queue::Tier;
use super::state::App;
use super::tally::Tally;
use crate::Budget;

/// Turns a request into the JSON of its reply. It may be run several times for one request, each
/// time with higher limits. So it has no side effects, but keeps whatever no limit bears on.
pub(super) trait Job: FnMut(&Input, &mut Context) -> Reply + Send + 'static {}

impl<J: FnMut(&Input, &mut Context) -> Reply + Send + 'static> Job for J {}

pub(super) type Reply = Result<Vec<u8>, Problem>;

/// What a job has worked out in an earlier run, or else what `work_out` gives.
pub(super) fn kept<T>(
    earlier: &mut Option<T>,
    work_out: impl FnOnce() -> Result<T, Problem>,
) -> Result<&T, Problem> {
    match earlier {
        Some(value) => Ok(value),
        None => Ok(earlier.insert(work_out()?)),
    }
}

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
    pub(super) tally: RefCell<Tally>,
}

impl Context<'_> {
    /// The profile and the word list with this `name`. The metrics go by the first name asked for.
    pub(super) fn profile(&self, name: &str) -> Result<Vec<Arc<Vocabulary>>, Problem> {
        let files = self.app.profiles.get(name)?;
        let mut tally = self.tally.borrow_mut();
        if tally.profile.is_empty() {
            tally.profile = name.to_owned();
        }
        Ok(files)
    }
}
