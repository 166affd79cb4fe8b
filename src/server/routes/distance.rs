//! `/distance`.

use serde::Serialize;

use super::Route;
use super::comparison::{Pairs, SET_MAX, Symbols, comparison};
use crate::server::Problem;
use crate::server::queue::Context;

comparison! {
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
    /// 1 minus the distance over the largest possible for these lengths and costs.
    #[cfg_attr(test, schema(required))]
    similarity: Option<f64>,
}

impl Route for DistanceRequest {
    type Reply<'a> = DistanceReply;

    fn answer<'a>(&'a self, context: &mut Context) -> Result<DistanceReply, Problem> {
        const FIELDS: [&str; 2] = ["source", "target"];
        let measure = self.measure()?;
        let sequences = |fields: [&str; 2], [source, target]: [&'a Symbols; 2]| {
            Ok::<_, Problem>([
                self.sequence(fields[0], source, context)?,
                self.sequence(fields[1], target, context)?,
            ])
        };
        let (pairs, is_one) = match Pairs::new(FIELDS, [&self.source, &self.target], &self.pairs)? {
            Pairs::One(pair) => (vec![sequences(FIELDS, pair)?], true),
            Pairs::Many(pairs) => {
                let pairs = pairs.iter().map(|pair| sequences(["pairs"; 2], pair.each_ref()));
                (pairs.collect::<Result<_, _>>()?, false)
            }
        };
        let scores = measure.distances(&pairs, self.max, &mut context.budget);
        let scores = scores.map_err(Problem::halted(SET_MAX))?.into_iter().map(|score| Score {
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
