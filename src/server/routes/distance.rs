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

    fn answer(&self, context: &mut Context) -> Result<DistanceReply, Problem> {
        const FIELDS: [&str; 2] = ["source", "target"];
        let measure = self.measure()?;
        let mut score = |fields: [&str; 2], [source, target]: [&Symbols; 2]| {
            let source = self.sequence(fields[0], source, context)?;
            let target = self.sequence(fields[1], target, context)?;
            let score = measure.distance(&source, &target, self.max, &mut context.budget);
            let score = score.map_err(Problem::halted(SET_MAX))?;
            Ok(Score {
                distance: score.map(|s| s.distance),
                similarity: score.map(|s| s.similarity),
            })
        };
        match Pairs::new(FIELDS, [&self.source, &self.target], &self.pairs)? {
            Pairs::One(pair) => score(FIELDS, pair).map(DistanceReply::One),
            Pairs::Many(pairs) => {
                let results = pairs.iter().map(|pair| score(["pairs"; 2], pair.each_ref()));
                Ok(DistanceReply::Many { results: results.collect::<Result<_, _>>()? })
            }
        }
    }
}
