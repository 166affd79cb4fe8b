//! `/distance`.

use serde::Serialize;

use super::Route;
use super::comparison::{Pairs, Symbols};
use super::matching::matching;
use crate::app::server::Problem;
use crate::app::server::queue::Context;

matching! {
    /// The edit distance of one pair, or of many.
    struct DistanceRequest {
        source: Option<Symbols>,
        target: Option<Symbols>,
        /// In place of `source` and `target`: any number of both.
        pairs: Option<Vec<[Symbols; 2]>>,
    }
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
    /// `jaro_winkler`, that is 1.
    #[cfg_attr(test, schema(required))]
    similarity: Option<f64>,
}

impl Route for DistanceRequest {
    type Reply<'a> = DistanceReply;

    fn answer(&self, context: &mut Context) -> Result<DistanceReply, Problem> {
        const FIELDS: [&str; 2] = ["source", "target"];
        let matcher = self.matcher()?;
        let single;
        let (sides, is_one) = match Pairs::new(FIELDS, [&self.source, &self.target], &self.pairs)? {
            Pairs::One(pair) => {
                single = pair.map(Symbols::clone);
                (&single[..], true)
            }
            Pairs::Many(pairs) => (pairs.as_flattened(), false),
        };
        let sides = self.rewriting().apply(sides, &mut context.budget)?;
        let mut sequences = Vec::with_capacity(sides.len());
        for (at, side) in sides.iter().enumerate() {
            sequences.push(if is_one {
                self.sequence(FIELDS[at], side, context)?
            } else {
                self.sequence(format_args!("pairs[{}][{}]", at / 2, at % 2), side, context)?
            });
        }
        let scores = matcher.distances(sequences.as_chunks().0, self.max, &mut context.budget)?;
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
