//! Valid words in a language that has no context of its own. A profile supplies both the rivals and
//! the context, and without one only doubled words and the rivals [`by_counts`](super::by_counts) are
//! found.

use foldhash::HashMap;

use super::by_counts::CountedRivals;
use super::doubling::is_doubled;
use crate::Halt;
use crate::correct::decide::finding::Finding;
use crate::correct::decide::judge::Hearing;
use crate::correct::decide::outcomes::{Outcomes, Replacement};
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, Part, UNCOUNTED_COST};
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::dictionary::words::{WordId, Words};
use crate::distance::levenshtein;
use crate::learned::features::{Features, Variant};
use crate::learned::judge::Doubted;
use crate::learned::profile::{Difference, Passage, ProfileFit, ProfileModel};
use crate::text::chars::{Case, folded};

/// A rival that is this many nats behind the typed word, by its count and its place, has no chance.
const HOPELESS: f32 = 2.0;

/// Added to both counts before they are compared, so that few uses say little.
const PRIOR_USES: f32 = 0.5;

/// Beyond this many nats, a difference of frequency says no more.
const MAX_RATIO: f32 = 5.0;

/// Words that share fewer letters than this may do so by chance.
const SHORT_STEM: usize = 3;

/// A look at a rival takes about as long as this many trials by trigrams do.
const TRIALS_PER_RIVAL: usize = 2;

pub(super) fn findings(
    draft: &Draft,
    error_rate: f32,
    run: &mut Run,
) -> Result<Vec<Finding>, Halt> {
    let document = draft.document;
    let mut finder = VariantFinder::of(draft, error_rate);
    let mut by_counts = CountedRivals::of(draft, error_rate);
    let mut findings = Vec::new();
    for index in (0..document.words.len()).filter(|&index| draft.is_open(index)) {
        run.quota.check()?;
        if document.is_in_own_phrase(index) {
            continue;
        }
        let doubling = doubling(draft, index);
        let rules = document.lexicons.rules();
        let may_be_doubled =
            doubling.is_some() && rules.may_double(&folded(document.words[index].text)).is_none();
        let mut replacements = Vec::from_iter(doubling);
        if replacements.is_empty() {
            match (&mut finder, &mut by_counts) {
                (Some(finder), _) => replacements.extend(finder.rivals(index, run)),
                (None, Some(by_counts)) => replacements.extend(by_counts.with_accent(index)),
                (None, None) => {}
            }
            replacements.extend(by_counts.as_mut().and_then(|it| it.joined(index)));
        }
        if replacements.is_empty() {
            continue;
        }
        let outcomes = Outcomes { subject: index, replacements, none: Some(Features::default()) };
        let ranking = outcomes.decide(document, &run.weights.variant, &mut run.trace);
        let hearing = Hearing::of_contest(Doubted::Variant, ranking, error_rate);
        findings.push(Finding { may_be_doubled, ..hearing.judge(document, &[], run) });
    }
    Ok(findings)
}

/// The word at `index` once, if it stands twice and its language does not call for that.
fn doubling(draft: &Draft, index: usize) -> Option<Replacement<Variant>> {
    let document = draft.document;
    if !is_doubled(document, index) || document.is_hyphenated(index) {
        return None;
    }
    let typed = document.words[index].text;
    let key = folded(typed);
    // Without a rule or a profile, only a single letter is known to be wrong twice.
    let is_unknown = || key.chars().count() > 1 && document.lexicons.profile().is_none();
    if document.lexicons.rules().may_double(&key).unwrap_or_else(is_unknown) {
        return None;
    }
    let uses = document
        .lexicons
        .profile()
        .and_then(|(profile, words)| words.find(&key).map(|id| profile.ngrams.count_of(&[id, id])));
    let mut features = Features::default();
    features.set(Variant::Doubled, true);
    features.set(Variant::DoubledLength, (key.chars().count() as f32).ln());
    features.set(Variant::DoubledUses, (uses.unwrap_or(0) as f32).ln_1p());
    let candidate = Candidate::of(Part::Own { spelling: typed.into(), cost: UNCOUNTED_COST });
    Some(Replacement { words: index..index + 2, candidate, features })
}

/// Finds the variants of valid words in a profile, with the evidence for each.
struct VariantFinder<'d> {
    draft: &'d Draft<'d>,
    passage: &'d Passage<'d>,
    profile: &'d ProfileModel,
    words: &'d Words,
    error_rate: f32,
    /// Those of each word that has been seen so far.
    variants: HashMap<&'d str, Vec<(WordId, Difference)>>,
}

/// How one word would do in the place in question.
struct Fitness<'k> {
    key: &'k str,
    uses: f32,
    fit: ProfileFit,
}

impl Fitness<'_> {
    fn frequency_over(&self, other: &Self) -> f32 {
        ((self.uses + PRIOR_USES) / (other.uses + PRIOR_USES)).ln().clamp(-MAX_RATIO, MAX_RATIO)
    }
}

impl<'d> VariantFinder<'d> {
    fn of(draft: &'d Draft<'d>, error_rate: f32) -> Option<Self> {
        let (profile, words) = draft.document.lexicons.profile()?;
        let passage = draft.passage.as_ref()?;
        Some(Self { draft, passage, profile, words, error_rate, variants: HashMap::default() })
    }

    fn rivals(&mut self, index: usize, run: &mut Run) -> Vec<Replacement<Variant>> {
        let document = self.draft.document;
        let lexicons = document.lexicons;
        let typed = document.words[index].text;
        let may_be_name = match Case::of(typed) {
            Case::Lower => false,
            Case::Title => document.is_capitalised(index) && !lexicons.rules().capitalises_nouns(),
            Case::Upper | Case::Mixed => true,
        };
        if may_be_name || !typed.chars().all(char::is_alphabetic) || document.is_quoted(index) {
            return Vec::new();
        }
        let key = folded(typed);
        let find = || self.profile.variants(self.words, &key);
        let variants = self.variants.entry(typed).or_insert_with(find).clone();
        if variants.is_empty()
            || !run.quota.try_spend(Work::Trial, TRIALS_PER_RIVAL * variants.len())
        {
            return Vec::new();
        }
        let typed = self.fitness(index, &key);
        let mut replacements = Vec::new();
        for (id, difference) in variants {
            let meant = self.fitness(index, self.words.key(id));
            let gain = meant.fit - typed.fit;
            if meant.frequency_over(&typed) + gain.own + gain.next < -HOPELESS {
                continue;
            }
            let Some(part) = lexicons.own_part(self.words, id) else { continue };
            // Its capitals would be a second change, and it is then a name or a noun.
            if part.spelling(lexicons.main) != meant.key && !document.words[index].has_capital() {
                continue;
            }
            let mut features = Features::default();
            self.describe_difference(typed.key, meant.key, difference, &mut features);
            self.describe_frequency(&typed, &meant, &mut features);
            self.describe_place(index, &typed, &meant, &mut features);
            let candidate = Candidate::of(part);
            replacements.push(Replacement { words: index..index + 1, candidate, features });
        }
        replacements
    }

    fn fitness<'k>(&self, index: usize, key: &'k str) -> Fitness<'k> {
        let uses = self.words.find(key).map_or(0, |id| self.profile.ngrams.count_of(&[id]));
        let fit = self.passage.fit(&self.draft.document.words[index].span(), key);
        Fitness { key, uses: uses as f32, fit }
    }

    fn describe_difference(
        &self,
        typed: &str,
        meant: &str,
        difference: Difference,
        features: &mut Features<Variant>,
    ) {
        match difference {
            Difference::Accents => {
                let accents = |key: &str| key.chars().filter(|letter| !letter.is_ascii()).count();
                features.set(Variant::Accents, true);
                features.set(Variant::AddsAccent, accents(meant) > accents(typed));
                features.set(Variant::AccentsAtRate, self.error_rate);
            }
            Difference::DoubledLetter => {
                features.set(Variant::DoubledLetter, true);
                features.set(Variant::OthersAtRate, self.error_rate);
            }
            Difference::Ending => {
                let is_far = levenshtein(typed, meant) > 1;
                let [typed, meant] = [typed, meant].map(|key| key.chars().collect::<Vec<_>>());
                let shared = typed.iter().zip(&meant).take_while(|(a, b)| a == b).count();
                let rests = [typed.len() - shared, meant.len() - shared];
                features.set(Variant::Ending, true);
                features.set(Variant::LastLetter, rests == [1, 1]);
                features.set(Variant::FinalLetter, rests == [0, 1] || rests == [1, 0]);
                features.set(Variant::FarEnding, is_far);
                features.set(Variant::ShortStem, shared < SHORT_STEM);
                features.set(Variant::OthersAtRate, self.error_rate);
            }
        }
    }

    fn describe_frequency(
        &self,
        typed: &Fitness,
        meant: &Fitness,
        features: &mut Features<Variant>,
    ) {
        let counted = self.draft.document.lexicons.words();
        let cost = |key| counted.find(key).map_or(UNCOUNTED_COST, |id| counted.cost(id)).nats();
        let by_counts = (cost(typed.key) - cost(meant.key)).clamp(-MAX_RATIO, MAX_RATIO);
        let by_profile = meant.frequency_over(typed);
        let of_accents = features.get(Variant::Accents);
        features.set(Variant::Frequency, by_profile);
        features.set(Variant::FrequencyOfAccents, of_accents * by_profile);
        features.set(Variant::CountedFrequency, by_counts);
        features.set(Variant::CountedFrequencyOfAccents, of_accents * by_counts);
        features.set(Variant::Uses, meant.uses.ln_1p());
        features.set(Variant::TypedAbsent, typed.uses == 0.0);
    }

    fn describe_place(
        &self,
        index: usize,
        typed: &Fitness,
        meant: &Fitness,
        features: &mut Features<Variant>,
    ) {
        let document = self.draft.document;
        let word = &document.words[index];
        let gain = meant.fit - typed.fit;
        features.set(Variant::Own, gain.own);
        features.set(Variant::Next, gain.next);
        features
            .set(Variant::FitOfAccents, features.get(Variant::Accents) * (gain.own + gain.next));
        features.set(Variant::Pairs, meant.fit.seen_pairs);
        features.set(Variant::TypedPairs, typed.fit.seen_pairs);

        let [typed_beside, typed_apart] = self.passage.fit_of_endings(&word.span(), typed.key);
        let [beside, apart] = self.passage.fit_of_endings(&word.span(), meant.key);
        features.set(Variant::EndingsBeside, beside - typed_beside);
        features.set(Variant::EndingsApart, apart - typed_apart);
        features.set(Variant::TypedEndingsClash, typed_beside.min(0.0));
        features.set(Variant::Capitalised, word.has_capital());
        features.set(Variant::AmidForeign, document.foreignness(index));
    }
}
