//! Corrects a search query. It has no sentences and no capitals to go by, and one in four is
//! misspelled, so each word takes one decision: its readings compete with leaving it alone.

mod evidence;
mod readings;
mod terms;

use std::ops::Range;

use self::evidence::Evidence;
use self::readings::Reading;
use self::terms::Term;
use super::correction::{Correction, Kind, Misspelling, Suggestion, rounded};
use super::lookup::lexicons::Lexicons;
use super::quota::Work;
use super::reason::Reason;
use super::run::Run;
use super::trace::{Claim, Decision, Outcome};
use crate::Halt;
use crate::learned::features::{Feature, QueryWord};
use crate::learned::profile::Passage;
use crate::learned::weights::query_weights;
use crate::markup::{Source, is_inert};
use crate::text::chars::{Case, fold};

/// The confidence from which a change is made. It was tuned to change at most 2.8% of right queries.
const MIN_CONFIDENCE: f64 = 0.46;

/// A suggestion with less confidence is not shown.
const WORTH_SHOWING: f64 = 0.1;
const LEAST_CONFIDENCE: f32 = 0.001;

/// A valid word is not doubted if it fits this many nats better than by chance, by a profile.
const SURE_FIT: f32 = 5.0;

/// The log odds that a word which [lacks its space](Term::lacks_space) should get it. Such queries
/// are too few to fit this on, and a space there does a search no harm.
const LACKING_SPACE: f32 = 1.5;

/// A reading, with the probability that it was meant.
struct Weighed {
    reading: Reading,
    confidence: f32,
}

struct Corrector<'c> {
    lexicons: &'c Lexicons<'c>,
    source: Source<'c>,
    text: &'c str,
    terms: Vec<Term>,
    passage: Option<Passage<'c>>,
}

pub(super) fn correct(
    lexicons: &Lexicons,
    source: Source,
    run: &mut Run,
) -> Result<Correction, Halt> {
    let text = source.prose_text();
    let passage =
        lexicons.profile().map(|(profile, words)| Passage::of_query(profile, words, text));
    let terms = terms::terms(lexicons, text, run);
    // Unknown words go first, so that the valid ones are judged beside their fixes.
    let mut order: Vec<usize> = (0..terms.len()).collect();
    order.sort_by_key(|&index| terms[index].status.is_right());

    let mut corrector = Corrector { lexicons, source, text, terms, passage };
    let mut found = Vec::new();
    for index in order {
        run.quota.check()?;
        let weighed = corrector.weigh(index, run);
        let Some(misspelling) = corrector.misspelling(index, &weighed, run) else { continue };
        if let Some((passage, best)) = corrector.passage.as_mut().zip(weighed.first()) {
            passage.replace(best.reading.span.clone(), &best.reading.key);
        }
        found.push(misspelling);
    }
    run.quota.check()?;
    Ok(Correction::new(source.text, without_overlaps(found), !run.quota.is_exceeded()))
}

/// A word may be doubted by itself, and as the end of the word before it. The surer stands.
fn without_overlaps(mut found: Vec<Misspelling>) -> Vec<Misspelling> {
    let confidence =
        |it: &Misspelling| it.suggestions.first().map_or(0.0, |first| first.confidence);
    found.sort_by_key(|misspelling| misspelling.span.start);
    found.dedup_by(|next, last| {
        let overlaps = next.span.start < last.span.end;
        if overlaps && confidence(next) > confidence(last) {
            std::mem::swap(next, last);
        }
        overlaps
    });
    found
}

impl Corrector<'_> {
    fn is_surely_right(&self, term: &Term) -> bool {
        let fits = |passage: &Passage| {
            let fit = passage.fit(&term.span, &term.key);
            fit.own + fit.next > SURE_FIT
        };
        let mut lists = self.lexicons.vocabularies.iter().filter(|it| it.profile().is_none());
        let is_own = lists.any(|vocabulary| vocabulary.dictionary().lists(&term.key));
        term.status.is_right()
            && (is_own || !term.touches_digit() && self.passage.as_ref().is_some_and(fits))
    }

    /// The readings of the word at `index`, likeliest first.
    fn weigh(&self, index: usize, run: &mut Run) -> Vec<Weighed> {
        let term = &self.terms[index];
        if self.is_surely_right(term) {
            return Vec::new();
        }
        let is_allowed = match term.status.is_right() {
            true => run.quota.try_spend(Work::Ranking, 1),
            false => run.quota.try_search(&term.key),
        };
        if !is_allowed {
            return Vec::new();
        }
        let is_next = |next: &&Term| self.text[term.span.end..next.span.start] == *" ";
        let next = self.terms.get(index + 1).filter(is_next);
        let readings = readings::of(self.lexicons, term, next, run);

        let by_ranker = |reading: &Reading| reading.measured.features.score(&run.weights.non_word);
        let best = readings.iter().map(by_ranker).fold(f32::MIN, f32::max);
        let passage = self.passage.as_ref();
        let evidence = Evidence { lexicons: self.lexicons, passage, terms: &self.terms, index };
        let features: Vec<_> =
            readings.iter().map(|it| evidence.of(it, by_ranker(it), best)).collect();
        run.trace.record(|| {
            let replacements = readings.iter().zip(&features).map(|(reading, features)| Outcome {
                claim: Claim::Replacement {
                    span: self.source.locate(reading.span.clone()),
                    text: self.render(reading),
                },
                features: features.values().to_vec(),
            });
            let none = Outcome { claim: Claim::NoReplacement, features: Vec::new() };
            let subject = self.source.locate(term.span.clone());
            Decision {
                table: QueryWord::TABLE,
                subject,
                outcomes: replacements.chain([none]).collect(),
            }
        });

        let weights = run.query_weights.unwrap_or_else(|| query_weights(passage.is_some()));
        let mut odds = Vec::with_capacity(readings.len());
        for (reading, features) in readings.iter().zip(&features) {
            let only_adds_space = term.lacks_space && reading.key == term.key;
            let score = if only_adds_space { LACKING_SPACE } else { features.score(weights) };
            odds.push(f64::from(score).exp());
        }
        let total = 1.0 + odds.iter().sum::<f64>();
        let weighed = readings.into_iter().zip(odds);
        let mut weighed: Vec<Weighed> = weighed
            .map(|(reading, odds)| Weighed { reading, confidence: (odds / total) as f32 })
            .collect();
        weighed.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
        weighed
    }

    /// In the case that was typed, and with a space between it and any digit.
    fn render(&self, Reading { span, key, .. }: &Reading) -> String {
        let typed = &self.text[span.clone()];
        let case = match Case::of(typed.split(' ').next().unwrap_or(typed)) {
            Case::Mixed if typed.starts_with(char::is_uppercase) => Case::Title,
            case => case,
        };
        let space_if = |is_digit: bool| if is_digit { " " } else { "" };
        let before = space_if(self.text[..span.start].ends_with(char::is_numeric));
        let after = space_if(self.text[span.end..].starts_with(char::is_numeric));
        [before, &self.lexicons.main.casing().apply(case, key), after].concat()
    }

    fn misspelling(&self, index: usize, weighed: &[Weighed], run: &Run) -> Option<Misspelling> {
        let term = &self.terms[index];
        let options = run.options;
        let needed = options.own_min_confidence().unwrap_or(MIN_CONFIDENCE);
        let confidence = weighed.first().map_or(0.0, |best| rounded(best.confidence));
        let is_shown = !weighed.is_empty() && confidence >= needed.min(WORTH_SHOWING);
        if !(is_shown || options.strict && term.status.is_doubted()) {
            return None;
        }
        let span = weighed.first().map_or(&term.span, |best| &best.reading.span);
        let for_span = weighed
            .iter()
            .filter(|it| it.reading.span == *span && it.confidence > LEAST_CONFIDENCE);
        let suggestions: Vec<Suggestion> =
            for_span.take(options.max_suggestions).map(|it| self.suggestion(it, run)).collect();
        let is_sure =
            |first: &Suggestion| first.confidence >= needed && self.can_replace(span, &first.text);
        let (kind, reason) = match term.status.is_right() {
            true => (Kind::RealWord, Reason::ConfusedWord),
            false => (Kind::NonWord, Reason::UnknownWord),
        };
        let probability = rounded(weighed.iter().map(|it| it.confidence).sum());
        (probability >= options.min_probability).then(|| Misspelling {
            span: self.source.locate(span.clone()),
            kind,
            reason: if span.end > term.span.end { Reason::SplitWord } else { reason },
            probability,
            applied: suggestions.first().is_some_and(is_sure),
            suggestions,
        })
    }

    fn suggestion(&self, Weighed { reading, confidence }: &Weighed, run: &Run) -> Suggestion {
        let text = self.render(reading);
        let distance =
            run.options.keyboard.distance(&fold(&self.text[reading.span.clone()]), &fold(&text));
        Suggestion { text, distance, confidence: rounded(*confidence), replacement: None }
    }

    fn can_replace(&self, span: &Range<usize>, text: &str) -> bool {
        self.source.prose.is_none_or(|prose| prose.locate(span.clone()).1 && is_inert(text))
    }
}
