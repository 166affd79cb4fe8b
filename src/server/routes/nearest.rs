//! `/nearest`.

use serde::Serialize;

use super::Route;
use super::comparison::{SET_MAX, Symbols, comparison};
use crate::server::Problem;
use crate::server::queue::Context;

comparison! {
    /// The candidates nearest to a query.
    struct NearestRequest {
        /// The source of each comparison.
        query: Symbols,
        candidates: Vec<Symbols>,
        /// The most matches to return; 1 by default.
        limit: Option<usize>,
    }
}

/// The nearest candidates.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct NearestReply<'a> {
    /// Nearest first, then by index.
    matches: Vec<Match<'a>>,
}

/// A candidate and its distance from the query.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Match<'a> {
    index: usize,
    candidate: &'a Symbols,
    distance: f64,
}

impl Route for NearestRequest {
    type Reply<'a> = NearestReply<'a>;

    fn answer(&self, context: &mut Context) -> Result<NearestReply<'_>, Problem> {
        let query = self.sequence("query", &self.query, context)?;
        let candidates =
            self.candidates.iter().map(|candidate| self.sequence("candidates", candidate, context));
        let candidates: Vec<_> = candidates.collect::<Result<_, _>>()?;
        let nearest = self.measure()?.nearest(
            &query,
            &candidates,
            self.limit.unwrap_or(1),
            self.max,
            &mut context.budget,
        );
        let matches = nearest.map_err(Problem::halted(SET_MAX))?.into_iter().map(|found| Match {
            index: found.index,
            candidate: &self.candidates[found.index],
            distance: found.distance,
        });
        Ok(NearestReply { matches: matches.collect() })
    }
}
