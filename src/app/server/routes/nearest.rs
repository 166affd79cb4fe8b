//! `/nearest`.

use serde::{Deserialize, Serialize};

use super::Route;
use super::batch::Batch;
use super::comparison::{Comparison, CustomCosts, MetricName, SET_MAX};
use super::symbols::{Rewriting, Symbols};
use crate::app::server::job::Context;
use crate::app::server::problem::Problem;
use crate::distance::{self, Keyboard, Unit};
use crate::text::Normalizer;

/// The candidates nearest to a query, or to each of many.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct NearestRequest {
    /// The source of each comparison.
    query: Option<Symbols>,
    /// In place of `query`: any number of them.
    queries: Option<Vec<Symbols>>,
    candidates: Vec<Symbols>,
    /// The most matches to return for a query; 1 by default.
    limit: Option<usize>,
    /// The options of `/normalize`, applied to both sides first.
    normalize: Option<Normalizer>,
    /// Whether to sort each side's words after that; false by default.
    sort_words: Option<bool>,
    /// `levenshtein` by default.
    metric: Option<MetricName>,
    costs: Option<CustomCosts>,
    /// How strings are cut into symbols; `char` by default.
    unit: Option<Unit>,
    /// For the `keyboard` and `typo` metrics; `qwerty` by default.
    keyboard: Option<Keyboard>,
    /// The largest distance of interest. A low one saves work.
    #[cfg_attr(test, schema(minimum = 0))]
    max: Option<f64>,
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
        let metric = self.comparison().to_metric()?;
        let unit = self.unit.unwrap_or_default();
        let rewriting = Rewriting {
            normalizer: self.normalize.as_ref(),
            sorts_words: self.sort_words.unwrap_or(false),
        };
        let rewritten_queries = rewriting.apply(batch.items, &mut context.budget)?;
        let rewritten_candidates = rewriting.apply(&self.candidates, &mut context.budget)?;

        let mut queries = Vec::with_capacity(batch.items.len());
        for (index, query) in rewritten_queries.iter().enumerate() {
            queries.push(query.sequence(batch.name(index), unit, context.limits)?);
        }
        let mut candidates = Vec::with_capacity(self.candidates.len());
        for (index, candidate) in rewritten_candidates.iter().enumerate() {
            candidates.push(candidate.sequence(
                format_args!("candidates[{index}]"),
                unit,
                context.limits,
            )?);
        }

        let limit = self.limit.unwrap_or(1);
        let found = metric
            .nearest_each(&queries, &candidates, limit, self.max, &mut context.budget)
            .map_err(Problem::halted(SET_MAX))?;
        let mut results: Vec<_> = found.into_iter().map(|found| self.matches(found)).collect();
        Ok(if batch.is_single {
            NearestReply::One(results.remove(0))
        } else {
            NearestReply::Many { results }
        })
    }
}

impl NearestRequest {
    fn comparison(&self) -> Comparison<'_> {
        let Self { metric, keyboard, max, .. } = *self;
        Comparison { metric, costs: self.costs.as_ref(), keyboard, max }
    }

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
