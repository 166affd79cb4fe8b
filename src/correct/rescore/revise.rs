//! Weighs what the model says of a finding together with the embedded verdict.

use crate::correct::correction::Kind;
use crate::correct::decide::finding::{Finding, Scored};
use crate::correct::decide::outcomes::{Outcomes, Replacement};
use crate::correct::document::Document;
use crate::correct::trace::Trace;
use crate::learned::features::{Feature, Features, UnknownOpinion, ValidOpinion};
use crate::learned::weights::OpinionWeights;
use crate::pretrained::{Cloze, Filled};

/// Log odds and log probabilities say no more beyond this many nats.
const MAX_NATS: f32 = 15.0;

/// What the model says of one finding.
pub(super) struct Opinion<'o> {
    pub(super) cloze: &'o Cloze,
    pub(super) answer: &'o [Filled],
    /// How many of the finding's candidates it was asked about.
    pub(super) candidates: usize,
    pub(super) weights: &'o OpinionWeights,
}

fn bounded(nats: f32) -> f32 {
    nats.clamp(-MAX_NATS, MAX_NATS)
}

impl Opinion<'_> {
    pub(super) fn revise(&self, document: &Document, finding: &mut Finding, trace: &mut Trace) {
        match finding.kind {
            Kind::RealWord => self.weigh_rivals(document, finding, trace),
            Kind::NonWord => self.rank_candidates(document, finding, trace),
        }
    }

    /// The rivals that it was not asked about had no chance, and are dropped.
    fn weigh_rivals(&self, document: &Document, finding: &mut Finding, trace: &mut Trace) {
        let replacements =
            self.replacements(finding, |at| self.describe_rival(document, finding, at));
        let none = Some(Features::default());
        let outcomes = Outcomes { subject: finding.words.start, replacements, none };
        let ranking = outcomes.decide(document, &self.weights.valid_word, trace);
        finding.probability = ranking.any;
        finding.is_revised = true;
        finding.candidates = ranking.candidates;
    }

    /// The model knows no better whether an unknown word is wrong at all. So it only shares out the
    /// confidence of the candidates that it was asked about.
    fn rank_candidates(&self, document: &Document, finding: &mut Finding, trace: &mut Trace) {
        let replacements = self.replacements(finding, |at| self.describe_candidate(finding, at));
        let outcomes = Outcomes { subject: finding.words.start, replacements, none: None };
        let ranked = outcomes.decide(document, &self.weights.unknown_word, trace).candidates;

        let shared: f32 =
            finding.candidates[..self.candidates].iter().map(|it| it.confidence).sum();
        for (old, new) in finding.candidates.iter_mut().zip(ranked) {
            *old = Scored { confidence: shared * new.confidence, ..new };
        }
        finding.candidates.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
    }

    fn replacements<F: Feature>(
        &self,
        finding: &Finding,
        describe: impl Fn(usize) -> Features<F>,
    ) -> Vec<Replacement<F>> {
        let replacement = |at: usize| Replacement {
            words: finding.words.clone(),
            candidate: finding.candidates[at].candidate.clone(),
            features: describe(at),
        };
        (0..self.candidates).map(replacement).collect()
    }

    fn describe_rival(
        &self,
        document: &Document,
        finding: &Finding,
        at: usize,
    ) -> Features<ValidOpinion> {
        let rival = self.answer[at];
        let typed = self.answer[self.candidates];
        let lead = bounded(rival.log_probability - typed.log_probability);
        let odds = finding.candidates[at].confidence / (1.0 - finding.probability);
        let mut features = Features::default();
        features.set(ValidOpinion::Base, true);
        features.set(ValidOpinion::Embedded, bounded(odds.ln()));
        features.set(ValidOpinion::ErrorRate, finding.error_rate);
        features.set(ValidOpinion::Lead, lead);
        features.set(ValidOpinion::Deficit, lead.min(0.0));
        features.set(ValidOpinion::Likelihood, bounded(rival.log_probability));
        features.set(ValidOpinion::ExtraPieces, rival.pieces as f32 - typed.pieces as f32);

        let meant = &self.cloze.fillers[at];
        let typed = &self.cloze.fillers[self.candidates];
        if let Some((first, second)) = typed.split_once(' ') {
            let is_doubled = first.eq_ignore_ascii_case(second);
            features.set(ValidOpinion::Doubled, is_doubled);
            features.set(ValidOpinion::Joins, !is_doubled);
        } else if meant.starts_with(typed) || typed.starts_with(meant) {
            features.set(ValidOpinion::Ending, true);
            features.set(ValidOpinion::LeadOfEnding, lead);
        }
        let possessive = document.lexicons.rules().possessive();
        if meant.ends_with(possessive) || typed.ends_with(possessive) {
            features.set(ValidOpinion::LeadOfPossessive, lead);
        }
        let index = finding.words.start;
        if document.is_in_speech(index) || document.elisions_around(index) > 0 {
            features.set(ValidOpinion::LeadInSpeech, lead);
        }
        features.set(ValidOpinion::Capitalised, document.words[index].has_capital());
        features.set(ValidOpinion::GainsApostrophe, meant.contains('\'') && !typed.contains('\''));
        features.set(ValidOpinion::LosesApostrophe, typed.contains('\'') && !meant.contains('\''));
        features
    }

    fn describe_candidate(&self, finding: &Finding, at: usize) -> Features<UnknownOpinion> {
        let filled = self.answer[at];
        let best = self.answer.iter().map(|it| it.log_probability).fold(f32::MIN, f32::max);
        let share = finding.candidates[at].confidence / finding.confidence();
        let text = &self.cloze.fillers[at];
        let mut features = Features::default();
        features.set(UnknownOpinion::Embedded, share.ln());
        features.set(UnknownOpinion::Shortfall, bounded(best - filled.log_probability));
        features.set(UnknownOpinion::Pieces, filled.pieces);
        features.set(UnknownOpinion::Spaces, text.matches(' ').count());
        features.set(UnknownOpinion::Apostrophe, text.contains('\''));
        features
    }
}
