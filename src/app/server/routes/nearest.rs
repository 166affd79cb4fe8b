//! `/nearest`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::Route;
use super::batch::Batch;
use super::comparison::{Comparison, CustomCosts, MetricName, SET_MAX};
use super::symbols::Symbols;
use crate::app::server::job::Context;
use crate::app::server::lists::Preparation;
use crate::app::server::problem::{Problem, require};
use crate::app::server::queue::Tier;
use crate::app::server::rewriting::Rewriting;
use crate::distance::{self, Keyboard, Metric, Rank, Search, Sequence, Unit, Wanted};
use crate::text::Normalizer;

/// Matching two lists is what this route is for, and with weighted costs 1,000 titles against 1,000
/// take some seconds. So a request may do `--max-work` again for each so many pairs, this many times.
const PAIRS_PER_ALLOWANCE: u64 = 200_000;
const MAX_ALLOWANCES: u64 = 5;

/// More pairs than this are too many to finish in time, so they get no such allowance.
const MAX_PAIRS: u64 = 2_000_000;

/// The candidates nearest to a query, or to each of many.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct NearestRequest {
    /// The source of each comparison.
    query: Option<Symbols>,
    /// In place of `query`: any number of them.
    queries: Option<Vec<Symbols>>,
    candidates: Option<Vec<Symbols>>,
    /// In place of `candidates`: the name of one of the server's lists.
    list: Option<String>,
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
    /// The least similarity of interest. A high one saves work.
    #[cfg_attr(test, schema(minimum = 0, maximum = 1))]
    min_similarity: Option<f64>,
    /// `distance` by default.
    rank: Option<Rank>,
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
    /// Best first, then by index.
    matches: Vec<Match<'a>>,
}

/// A candidate and its distance from the query.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Match<'a> {
    /// Its place in `candidates`, or its line in the `list`, from 0.
    index: usize,
    /// As it was sent or stored.
    #[cfg_attr(test, schema(value_type = Symbols))]
    candidate: Cow<'a, Symbols>,
    distance: f64,
    /// As `/distance` gives it.
    similarity: f64,
}

impl Route for NearestRequest {
    type Reply<'a> = NearestReply<'a>;

    fn answer(&self, context: &mut Context) -> Result<NearestReply<'_>, Problem> {
        let batch = Batch::new(("query", &self.query), ("queries", &self.queries))?;
        let metric = self.comparison().to_metric()?;
        let wanted = self.wanted()?;
        let rewritten =
            Symbols::all_rewritten(batch.items, &self.rewriting(), &mut context.budget)?;
        let mut queries = Vec::with_capacity(rewritten.len());
        for (index, query) in rewritten.iter().enumerate() {
            queries.push(query.sequence(batch.name(index), self.unit(), context.limits)?);
        }

        let task = Task { metric, queries, wanted };
        let results = match (&self.candidates, &self.list) {
            (Some(candidates), None) => self.among_candidates(candidates, &task, context),
            (None, Some(name)) => self.in_list(name, &task, context),
            (None, None) => Err(no_candidates("missing field `candidates`")),
            (Some(_), Some(_)) => Err(no_candidates("`list` stands alone")),
        };
        let mut results = results
            .map_err(|problem| problem.after_items(context.budget.items_that_fit(), "queries"))?;
        for ((result, sent), query) in results.iter_mut().zip(batch.items).zip(&*rewritten) {
            if sent.is_emptied_to(query) {
                result.matches.clear();
            }
        }
        Ok(if batch.is_single {
            NearestReply::One(results.remove(0))
        } else {
            NearestReply::Many { results }
        })
    }
}

fn no_candidates(fault: &str) -> Problem {
    Problem::Invalid(format!("{fault}; send `candidates`, or else `list`"))
}

/// What is to be found, wherever the candidates are.
struct Task<'t> {
    metric: Metric,
    queries: Vec<Sequence<'t>>,
    wanted: Wanted,
}

impl Task<'_> {
    /// A lower tier gets no more, and so passes the request on.
    fn allow_work_for(&self, candidates: usize, context: &mut Context) {
        let pairs = self.queries.len() as u64 * candidates as u64;
        let counts_edits = matches!(self.metric, Metric::Edits(_));
        if context.tier == Tier::Heavy && counts_edits && pairs <= MAX_PAIRS {
            let allowances = (pairs / PAIRS_PER_ALLOWANCE).min(MAX_ALLOWANCES);
            context.budget.extend(context.limits.max_work.saturating_mul(allowances));
        }
    }
}

impl NearestRequest {
    fn comparison(&self) -> Comparison<'_> {
        let Self { metric, keyboard, max, .. } = *self;
        Comparison { metric, costs: self.costs.as_ref(), keyboard, max }
    }

    fn unit(&self) -> Unit {
        self.unit.unwrap_or_default()
    }

    fn rewriting(&self) -> Rewriting {
        Rewriting {
            normalizer: self.normalize.clone(),
            sorts_words: self.sort_words.unwrap_or(false),
        }
    }

    fn wanted(&self) -> Result<Wanted, Problem> {
        let min_similarity = self.min_similarity.unwrap_or(0.0);
        require!(
            (0.0..=1.0).contains(&min_similarity),
            "`min_similarity` is {min_similarity}; it may be 0 to 1"
        );
        let limit = self.limit.unwrap_or(1);
        Ok(Wanted { limit, max: self.max, min_similarity, rank: self.rank.unwrap_or_default() })
    }

    fn among_candidates<'r>(
        &self,
        sent: &'r [Symbols],
        task: &Task,
        context: &mut Context,
    ) -> Result<Vec<Matches<'r>>, Problem> {
        let rewritten = Symbols::all_rewritten(sent, &self.rewriting(), &mut context.budget)?;
        let mut candidates = Vec::with_capacity(sent.len());
        let kept =
            Vec::from_iter((0..sent.len()).filter(|&at| !sent[at].is_emptied_to(&rewritten[at])));
        for &index in &kept {
            let field = format_args!("candidates[{index}]");
            candidates.push(rewritten[index].sequence(field, self.unit(), context.limits)?);
        }
        task.allow_work_for(sent.len(), context);
        let search = Search { candidates: &candidates, bags: None, wanted: task.wanted };
        let found = task.metric.nearest_each(&task.queries, search, &mut context.budget);
        let mut found = found.map_err(Problem::halted(SET_MAX))?;
        for found in found.iter_mut().flatten() {
            found.index = kept[found.index];
        }
        Ok(shape(found, |index| Cow::Borrowed(&sent[index])))
    }

    fn in_list(
        &self,
        name: &str,
        task: &Task,
        context: &mut Context,
    ) -> Result<Vec<Matches<'static>>, Problem> {
        let way = Preparation::new(self.rewriting(), &task.metric, self.unit());
        let lists = &context.app.lists;
        let list = lists.get(name)?.remove(0);
        let prepared = list.prepared(&way, lists)?;
        task.allow_work_for(list.len(), context);
        let budget = &mut context.budget;
        let found = prepared.nearest_each(&task.metric, &task.queries, task.wanted, budget);
        let found = found.map_err(Problem::halted(SET_MAX))?;
        // The lines are copied, so a reply that is too large must be refused first.
        let bytes: usize = found.iter().flatten().map(|it| list.line(it.index).len()).sum();
        if bytes > context.limits.max_reply {
            return Err(Problem::ReplyTooLarge(context.limits.max_reply));
        }
        Ok(shape(found, |index| Cow::Owned(Symbols::Text(list.line(index).to_owned()))))
    }
}

fn shape<'r>(
    results: Vec<Vec<distance::Match>>,
    candidate: impl Fn(usize) -> Cow<'r, Symbols>,
) -> Vec<Matches<'r>> {
    let to_reply = |distance::Match { index, distance, similarity }| Match {
        index,
        candidate: candidate(index),
        distance,
        similarity,
    };
    let of_query = |found: Vec<_>| Matches { matches: found.into_iter().map(to_reply).collect() };
    results.into_iter().map(of_query).collect()
}
