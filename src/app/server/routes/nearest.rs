//! `/nearest`.

use serde::Serialize;

use super::Route;
use super::batch::Batch;
use super::comparison::Symbols;
use super::matching::matching;
use crate::app::server::Problem;
use crate::app::server::queue::Context;
use crate::distance;

matching! {
    /// The candidates nearest to a query, or to each of many.
    struct NearestRequest {
        /// The source of each comparison.
        query: Option<Symbols>,
        /// In place of `query`: any number of them.
        queries: Option<Vec<Symbols>>,
        candidates: Vec<Symbols>,
        /// The most matches to return for a query; 1 by default.
        limit: Option<usize>,
    }
}

/// The matches of one query, or those of each of `queries`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged)]
pub(super) enum NearestReply<'a> {
    One(Matches<'a>),
    Many { results: Vec<Matches<'a>> },
}

/// The nearest candidates.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct Matches<'a> {
    /// Nearest first, then by index.
    matches: Vec<Match<'a>>,
}

/// A candidate and its distance from the query.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Match<'a> {
    index: usize,
    /// As it was sent.
    candidate: &'a Symbols,
    distance: f64,
    /// As `/distance` gives it.
    similarity: f64,
}

impl Route for NearestRequest {
    type Reply<'a> = NearestReply<'a>;

    fn answer(&self, context: &mut Context) -> Result<NearestReply<'_>, Problem> {
        let batch = Batch::new(("query", &self.query), ("queries", &self.queries))?;
        let matcher = self.matcher()?;
        let rewritten_queries = self.rewriting().apply(batch.items, &mut context.budget)?;
        let rewritten_candidates = self.rewriting().apply(&self.candidates, &mut context.budget)?;

        let mut queries = Vec::with_capacity(batch.items.len());
        for (index, query) in rewritten_queries.iter().enumerate() {
            queries.push(self.sequence(batch.name(index), query, context)?);
        }
        let mut candidates = Vec::with_capacity(self.candidates.len());
        for (index, candidate) in rewritten_candidates.iter().enumerate() {
            candidates.push(self.sequence(
                format_args!("candidates[{index}]"),
                candidate,
                context,
            )?);
        }

        let limit = self.limit.unwrap_or(1);
        let found = matcher.nearest(&queries, &candidates, limit, self.max, &mut context.budget)?;
        let mut results: Vec<_> = found.into_iter().map(|found| self.matches(found)).collect();
        Ok(if batch.is_single {
            NearestReply::One(results.remove(0))
        } else {
            NearestReply::Many { results }
        })
    }
}

impl NearestRequest {
    fn matches(&self, found: Vec<distance::Match>) -> Matches<'_> {
        let to_reply = |distance::Match { index, distance, similarity }| Match {
            index,
            candidate: &self.candidates[index],
            distance,
            similarity,
        };
        Matches { matches: found.into_iter().map(to_reply).collect() }
    }
}
