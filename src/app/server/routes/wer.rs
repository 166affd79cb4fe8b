//! `/wer`.

use serde::{Deserialize, Serialize};

use super::Route;
use super::align::Alignment;
use super::symbols::{Pairs, Symbols};
use crate::app::server::job::Context;
use crate::app::server::problem::Problem;
use crate::app::server::rewriting::Rewriting;
use crate::distance::{Costs, ErrorRate, Measure, Unit};
use crate::text::Normalizer;

const ADVICE: &str = "send shorter or fewer pairs, or use /distance with `max`";

/// The word or character error rate of one pair, or pooled over many.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct WerRequest {
    reference: Option<Symbols>,
    hypothesis: Option<Symbols>,
    /// In place of `reference` and `hypothesis`: any number of both.
    pairs: Option<Vec<[Symbols; 2]>>,
    /// `word` by default. `char` gives the character error rate.
    unit: Option<Unit>,
    /// Applied to both sides first.
    normalize: Option<Normalizer>,
}

/// An error rate and the counts behind it.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct WerReply {
    /// Edits over the reference's length, or over 1 if it is empty. It may pass 1.
    wer: f64,
    #[serde(flatten)]
    counts: ErrorRate,
    /// For one pair.
    #[serde(skip_serializing_if = "Option::is_none")]
    alignment: Option<Alignment>,
    /// For `pairs`: the reply for each.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schema(no_recursion))]
    results: Option<Vec<WerReply>>,
}

impl Route for WerRequest {
    type Reply<'a> = WerReply;

    fn answer(&self, context: &mut Context) -> Result<WerReply, Problem> {
        const FIELDS: [&str; 2] = ["reference", "hypothesis"];
        let measure = Measure::new(&Costs::levenshtein())?;
        let pairs = match Pairs::new(FIELDS, [&self.reference, &self.hypothesis], &self.pairs)? {
            Pairs::One(pair) => return self.rate(&measure, FIELDS, pair, context),
            Pairs::Many(pairs) => pairs,
        };
        let mut results = Vec::with_capacity(pairs.len());
        let mut counts = ErrorRate::default();
        for pair in pairs {
            let result = self
                .rate(&measure, ["pairs"; 2], pair.each_ref(), context)
                .map_err(|problem| problem.after_items(results.len(), "pairs"))?;
            counts += result.counts;
            results.push(result);
        }
        Ok(WerReply { wer: counts.rate(), counts, alignment: None, results: Some(results) })
    }
}

impl WerRequest {
    fn rate(
        &self,
        measure: &Measure,
        fields: [&str; 2],
        pair: [&Symbols; 2],
        context: &mut Context,
    ) -> Result<WerReply, Problem> {
        let rewriting = Rewriting { normalizer: self.normalize.clone(), sorts_words: false };
        let reference = pair[0].rewritten(&rewriting, &mut context.budget)?;
        let hypothesis = pair[1].rewritten(&rewriting, &mut context.budget)?;
        let unit = self.unit.unwrap_or(Unit::Word);
        // As in jiwer, white space at the ends is no character.
        let [reference, hypothesis] = [reference, hypothesis].map(|symbols| match symbols {
            Symbols::Text(text) => Symbols::Text(text.trim().to_owned()),
            list => list,
        });
        let reference = reference.sequence(fields[0], unit, context.limits)?;
        let hypothesis = hypothesis.sequence(fields[1], unit, context.limits)?;
        let alignment = measure
            .align(&reference, &hypothesis, None, &mut context.budget)
            .map_err(Problem::halted(ADVICE))?
            .expect("there is no `max` to pass");
        let counts = ErrorRate::of(&alignment);
        Ok(WerReply {
            wer: counts.rate(),
            counts,
            alignment: Some(alignment.into()),
            results: None,
        })
    }
}
