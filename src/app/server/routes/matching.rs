//! What `/distance` and `/nearest` have beyond `/align`: rewriting both sides, and Jaro-Winkler.

use std::borrow::Cow;

use super::comparison::{SET_MAX, Symbols};
use crate::app::server::problem::Problem;
use crate::distance::{JaroWinkler, Match, Measure, Score, Sequence};
use crate::text::Normalizer;
use crate::{Budget, Halt};

/// What is done to each side before it is compared.
pub(super) struct Rewriting<'r> {
    pub(super) normalizer: Option<&'r Normalizer>,
    pub(super) sorts_words: bool,
}

impl Rewriting<'_> {
    pub(super) fn apply<'s>(
        &self,
        all: &'s [Symbols],
        budget: &mut Budget,
    ) -> Result<Cow<'s, [Symbols]>, Problem> {
        let mut all = match self.normalizer {
            Some(rules) => {
                all.iter().map(|it| it.normalized(rules, budget)).collect::<Result<_, _>>()?
            }
            None => Cow::Borrowed(all),
        };
        if self.sorts_words {
            all.to_mut().iter_mut().for_each(Symbols::sort_words);
        }
        Ok(all)
    }
}

pub(super) enum Matcher {
    Edits(Box<Measure>),
    JaroWinkler,
}

impl Matcher {
    pub(super) fn distances(
        &self,
        pairs: &[[Sequence; 2]],
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Score>>, Problem> {
        let scores: Result<_, Halt> = match self {
            Self::Edits(measure) => measure.distances(pairs, max, budget),
            Self::JaroWinkler => {
                pairs.iter().map(|[a, b]| JaroWinkler.distance(a, b, max, budget)).collect()
            }
        };
        scores.map_err(Problem::halted(SET_MAX))
    }

    /// One query would gain nothing from preparing the candidates.
    pub(super) fn nearest(
        &self,
        queries: &[Sequence],
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Problem> {
        let matches = match (self, queries) {
            (Self::Edits(measure), [query]) => {
                measure.nearest(query, candidates, limit, max, budget).map(|found| vec![found])
            }
            (Self::JaroWinkler, [query]) => {
                JaroWinkler.nearest(query, candidates, limit, max, budget).map(|found| vec![found])
            }
            (Self::Edits(measure), _) => {
                measure.nearest_each(queries, candidates, limit, max, budget)
            }
            (Self::JaroWinkler, _) => {
                JaroWinkler.nearest_each(queries, candidates, limit, max, budget)
            }
        };
        matches.map_err(Problem::halted(SET_MAX))
    }
}

/// As `comparison!`, with the fields that rewrite both sides.
macro_rules! matching {
    ($(#[$doc:meta])* struct $name:ident { $($own:tt)* }) => {
        super::comparison::comparison! {
            $(#[$doc])*
            struct $name {
                $($own)*
                /// The options of `/normalize`, applied to both sides first.
                normalize: Option<crate::text::Normalizer>,
                /// Whether to sort each side's words after that; false by default.
                sort_words: Option<bool>,
            }
        }

        impl $name {
            fn rewriting(&self) -> super::matching::Rewriting<'_> {
                let sorts_words = self.sort_words.unwrap_or(false);
                super::matching::Rewriting { normalizer: self.normalize.as_ref(), sorts_words }
            }

            fn matcher(&self) -> Result<super::matching::Matcher, Problem> {
                use crate::app::server::problem::{require};
                if self.metric != Some(super::comparison::Metric::JaroWinkler) {
                    return Ok(super::matching::Matcher::Edits(self.measure()?.into()));
                }
                self.require_max()?;
                require!(self.costs.is_none(), "`costs`: `jaro_winkler` has no edits to cost");
                require!(self.keyboard.is_none(), "`keyboard`: `jaro_winkler` uses no keyboard");
                Ok(super::matching::Matcher::JaroWinkler)
            }
        }
    };
}
pub(super) use matching;
