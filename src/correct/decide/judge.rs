//! The judge gives every doubted word its two probabilities: that it is a mistake, and that its best
//! candidate is the fix. It sees all the evidence of the earlier stages at once.

use super::finding::{Finding, Scored};
use super::outcomes::Ranking;
use crate::correct::correction::Kind;
use crate::correct::document::Document;
use crate::correct::run::Run;
use crate::correct::trace::{Claim, Judgement};
use crate::learned::features::{Feature, Features, Summary};
use crate::learned::judge::Doubted;
use crate::learned::weights::{logistic, logit};

/// A word with lower log odds, about one in 100, is not worth a search or the judge's time.
pub(in crate::correct) const FAINT: f32 = -4.5;

/// The earlier stages are too sure of themselves beyond these log odds, and the trees would take long
/// to undo that. A lone rival, for one, has the whole share.
const MAX_PRIOR: f32 = 8.0;
const MAX_SHARE: f32 = 4.0;

/// What the earlier stages have made of a word.
pub(in crate::correct) struct Hearing<F: Feature> {
    pub(in crate::correct) doubted: Doubted,
    /// The log odds that it is a mistake.
    pub(in crate::correct) prior: f32,
    /// Its candidates, each with its share if the word is a mistake.
    pub(in crate::correct) ranking: Ranking<F>,
    pub(in crate::correct) error_rate: f32,
}

impl<F: Feature> Hearing<F> {
    /// For a word whose candidates have competed with leaving it alone.
    pub(in crate::correct) fn of_contest(
        doubted: Doubted,
        mut ranking: Ranking<F>,
        error_rate: f32,
    ) -> Self {
        for scored in &mut ranking.candidates {
            scored.confidence /= ranking.any.max(f32::MIN_POSITIVE);
        }
        Self { doubted, prior: (ranking.any / ranking.none).ln(), ranking, error_rate }
    }

    /// `more` are the tables of evidence that follow the best candidate's own.
    pub(in crate::correct) fn judge(
        mut self,
        document: &Document,
        more: &[&[f32]],
        run: &mut Run,
    ) -> Finding {
        if self.prior < FAINT {
            return self.without_judge(document);
        }
        let summary = self.summary(document);
        let mut evidence = [summary.values(), self.ranking.best_features.values()].concat();
        for table in more {
            evidence.extend_from_slice(table);
        }
        let judge = run.weights.judge(self.doubted);
        self.prior = summary.get(Summary::Prior) + judge.mistake.score(&evidence);
        let share = logistic(summary.get(Summary::Share) + judge.fix.score(&evidence));
        give_share_to_best(&mut self.ranking.candidates, share);
        run.trace.record_judgement(|| self.to_judgement(document, evidence));
        self.without_judge(document)
    }

    /// The finding as it stands.
    pub(in crate::correct) fn without_judge(self, document: &Document) -> Finding {
        let Ranking { subject, words, mut candidates, .. } = self.ranking;
        let probability = logistic(self.prior);
        for scored in &mut candidates {
            scored.confidence *= probability;
        }
        let is_valid = document.words[subject].status.is_right();
        Finding {
            words,
            kind: if is_valid { Kind::RealWord } else { Kind::NonWord },
            probability,
            candidates,
            error_rate: self.error_rate,
            is_asked_for: false,
            may_be_doubled: false,
            is_revised: false,
        }
    }

    fn summary(&self, document: &Document) -> Features<Summary> {
        let share = |place: usize| {
            let scored = self.ranking.candidates.get(place);
            scored.map_or(0.0, |it| it.confidence).clamp(f32::MIN_POSITIVE, 1.0)
        };
        let mut summary = Features::default();
        summary.set(Summary::Base, true);
        summary.set(Summary::Prior, self.prior.min(MAX_PRIOR));
        summary.set(Summary::Share, logit(share(0)).clamp(-MAX_SHARE, MAX_SHARE));
        summary.set(Summary::Lead, (share(0) / share(1)).ln().min(MAX_PRIOR));
        summary.set(Summary::Strength, self.ranking.strength);
        summary.set(Summary::ErrorRate, self.error_rate);
        summary.set(Summary::Profile, document.lexicons.profile().is_some());
        summary
    }

    fn to_judgement(&self, document: &Document, evidence: Vec<f32>) -> Judgement {
        let Ranking { subject, words, .. } = &self.ranking;
        let best = match self.ranking.best() {
            Some(best) => Claim::Replacement {
                span: document.source.locate(document.span(words)),
                text: document.render(best, words),
            },
            None => Claim::NoReplacement,
        };
        let subject = document.source.locate(document.words[*subject].span());
        Judgement { doubted: self.doubted, subject, best, evidence }
    }
}

/// The others divide what is left as they did before, and none overtakes the best.
fn give_share_to_best(candidates: &mut [Scored], share: f32) {
    let [best, others @ ..] = candidates else { return };
    let scale = (1.0 - share) / (1.0 - best.confidence).max(logistic(-MAX_SHARE));
    best.confidence = share;
    for other in others {
        other.confidence = (other.confidence * scale).min(share);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::lookup::candidate::Candidate;

    fn shared_out(shares: [f32; 3], for_best: f32) -> [f32; 3] {
        let mut candidates =
            shares.map(|confidence| Scored { candidate: Candidate::listed([0]), confidence });
        give_share_to_best(&mut candidates, for_best);
        candidates.map(|scored| (100.0 * scored.confidence).round())
    }

    #[test]
    fn the_other_candidates_keep_their_order_and_their_proportions() {
        assert_eq!(shared_out([0.5, 0.3, 0.1], 0.75), [75.0, 15.0, 5.0]);
        assert_eq!(shared_out([0.5, 0.4, 0.1], 0.25), [25.0, 25.0, 15.0]);
    }
}
