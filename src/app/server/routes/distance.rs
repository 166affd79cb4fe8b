//! `/distance`.

use serde::{Deserialize, Serialize};

use super::Route;
use super::comparison::{Comparison, CustomCosts, MetricName, SET_MAX};
use super::symbols::{Pairs, Symbols};
use crate::app::server::job::Context;
use crate::app::server::problem::Problem;
use crate::app::server::rewriting::Rewriting;
use crate::distance::{Keyboard, Unit};
use crate::text::Normalizer;

/// The edit distance of one pair, or of many.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct DistanceRequest {
    source: Option<Symbols>,
    target: Option<Symbols>,
    /// In place of `source` and `target`: any number of both.
    pairs: Option<Vec<[Symbols; 2]>>,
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

/// One score, or one for each of `pairs`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged)]
pub(super) enum DistanceReply {
    One(Score),
    Many { results: Vec<Score> },
}

/// How far apart two sequences are. Both fields are null above `max`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct Score {
    #[cfg_attr(test, schema(required))]
    distance: Option<f64>,
    /// 1 minus the distance over the largest possible for these lengths and costs. For
    /// `jaro_winkler` and `trigram`, that is 1.
    #[cfg_attr(test, schema(required))]
    similarity: Option<f64>,
}

impl Route for DistanceRequest {
    type Reply<'a> = DistanceReply;

    fn answer(&self, context: &mut Context) -> Result<DistanceReply, Problem> {
        const FIELDS: [&str; 2] = ["source", "target"];
        let metric = self.comparison().to_metric()?;
        let unit = self.unit.unwrap_or_default();
        let rewriting = Rewriting {
            normalizer: self.normalize.clone(),
            sorts_words: self.sort_words.unwrap_or(false),
        };
        let single;
        let (sides, is_one) = match Pairs::new(FIELDS, [&self.source, &self.target], &self.pairs)? {
            Pairs::One(pair) => {
                single = pair.map(Symbols::clone);
                (&single[..], true)
            }
            Pairs::Many(pairs) => (pairs.as_flattened(), false),
        };
        let sides = Symbols::all_rewritten(sides, &rewriting, &mut context.budget)?;
        let mut sequences = Vec::with_capacity(sides.len());
        for (at, side) in sides.iter().enumerate() {
            sequences.push(if is_one {
                side.sequence(FIELDS[at], unit, context.limits)?
            } else {
                side.sequence(format_args!("pairs[{}][{}]", at / 2, at % 2), unit, context.limits)?
            });
        }
        let scores = metric
            .distances(sequences.as_chunks().0, self.max, &mut context.budget)
            .map_err(Problem::halted(SET_MAX))
            .map_err(|problem| problem.after_items(context.budget.items_that_fit(), "pairs"))?;
        let scores = scores.into_iter().map(|score| Score {
            distance: score.map(|score| score.distance),
            similarity: score.map(|score| score.similarity),
        });
        let mut results: Vec<Score> = scores.collect();
        Ok(if is_one {
            DistanceReply::One(results.remove(0))
        } else {
            DistanceReply::Many { results }
        })
    }
}

impl DistanceRequest {
    fn comparison(&self) -> Comparison<'_> {
        let Self { metric, keyboard, max, .. } = *self;
        Comparison { metric, costs: self.costs.as_ref(), keyboard, max }
    }
}
