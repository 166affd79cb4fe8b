//! Which of a text's unknown words are its own, and which are its typos. A count is evidence and
//! not proof: a typo may recur, but the word that it stands for is then far commoner.

use foldhash::HashMap;

use super::tally::Word;
use crate::learned::weights::Weights;
use crate::lexicon::profile_file::Standing;
use crate::text::chars::{Case, fold, unaccented};
use crate::{Lexicon, Options, Speller, Suggestion};

/// A word is a slip for a near one that the text uses this many times as often.
const OUTNUMBERED: u32 = 20;

/// The same for a word that recurs, since few people make the very same slip.
const FAR_OUTNUMBERED: u32 = 500;

/// Accents are left out far more often than other slips are made.
const OUTNUMBERED_BY_ACCENTS: u32 = 2;

/// A word that has this many uses may well be meant.
const USES_OF_MEANT_WORD: u32 = 4;

/// The confidence from which the corrector believes in a fix.
const LIKELY: f64 = 0.5;

/// Shorter words are all near one another.
const MIN_LETTERS: usize = 4;

/// Each takes a search, so the rarer ones beyond these are only counted.
const MAX_JUDGED: usize = 50_000;

pub(super) struct Verdict {
    pub(super) standing: Standing,
    /// If it is a typo, what it stands for.
    pub(super) meant: Option<String>,
}

/// `words` are commonest first.
pub(super) fn verdicts(language: &Lexicon, weights: &Weights, words: &[Word]) -> Vec<Verdict> {
    let plain = Speller::with_weights(language, weights);
    let mut sorter = Sorter {
        language,
        plain: plain.clone(),
        options: Options { strict: true, real_words: false, ..Options::default() },
        uses: words.iter().map(|word| (fold(&word.spelling), word.count)).collect(),
        accented: accented_words(words),
        judged: 0,
    };
    let (common, rare) = words.split_at(words.partition_point(|word| word.count >= OUTNUMBERED));
    let mut verdicts: Vec<Verdict> =
        common.iter().map(|word| sorter.verdict(&plain, word)).collect();

    // A rare word may also be a slip for one of the text's own.
    let own = common.iter().zip(&verdicts).filter(|(_, it)| it.standing == Standing::Trusted);
    let own = Lexicon::from_words(own.map(|(word, _)| &*word.spelling));
    let informed = plain.vocabulary(&own);
    verdicts.extend(rare.iter().map(|word| sorter.verdict(&informed, word)));
    verdicts
}

/// For scans whose likely misreadings have been taken out. An unknown word that is left may still be
/// one, unless it recurs.
pub(super) fn of_corrected(language: &Lexicon, weights: &Weights, words: &[Word]) -> Vec<Verdict> {
    let speller = Speller::with_weights(language, weights);
    let standing = |word: &Word| {
        if !word.spelling.starts_with(char::is_alphabetic) {
            Standing::Counted
        } else if is_accepted(&speller, word) {
            Standing::Listed
        } else if word.count > 1 && word.spelling.chars().count() >= MIN_LETTERS {
            Standing::Trusted
        } else {
            Standing::Counted
        }
    };
    words.iter().map(|word| Verdict { standing: standing(word), meant: None }).collect()
}

fn is_accepted(speller: &Speller, word: &Word) -> bool {
    let only_detects = Options {
        strict: true,
        real_words: false,
        max_suggestions: 0,
        max_unknown_words: 0,
        ..Options::default()
    };
    speller.correct(&word.spelling, &only_detects).misspellings.is_empty()
}

/// The commonest word with accents, for each way to write one without them.
fn accented_words(words: &[Word]) -> HashMap<String, &Word> {
    let with_accents = words.iter().rev().filter(|word| !word.spelling.is_ascii());
    with_accents.map(|word| (unaccented(&fold(&word.spelling)), word)).collect()
}

struct Sorter<'l> {
    language: &'l Lexicon,
    /// Knows none of the text's own words.
    plain: Speller<'l>,
    options: Options,
    /// How often the text has each word, by its folded spelling.
    uses: HashMap<String, u32>,
    accented: HashMap<String, &'l Word>,
    judged: usize,
}

impl Sorter<'_> {
    fn verdict(&mut self, speller: &Speller, word: &Word) -> Verdict {
        let without_typo = |standing| Verdict { standing, meant: None };
        if !word.spelling.starts_with(char::is_alphabetic) {
            return without_typo(Standing::Counted);
        }
        if is_accepted(&self.plain, word) {
            // The language passes over a name with inner capitals, and does not know it.
            let is_own_name = word.count > 1
                && Case::of(&word.spelling) == Case::Mixed
                && !self.language.dictionary().lists(&fold(&word.spelling));
            return without_typo(if is_own_name { Standing::Trusted } else { Standing::Listed });
        }
        if let Some(meant) = self.accented.get(&fold(&word.spelling))
            && meant.count / OUTNUMBERED_BY_ACCENTS >= word.count
        {
            return Verdict {
                standing: Standing::Counted,
                meant: Some(meant.spelling.to_string()),
            };
        }
        self.judged += 1;
        if self.judged > MAX_JUDGED {
            return without_typo(Standing::Counted);
        }
        let found = speller.correct(&word.spelling, &self.options).misspellings.pop();
        let suggestions = found.map(|found| found.suggestions).unwrap_or_default();
        if let Some(meant) = suggestions.iter().find(|it| self.is_slip_for(word, it)) {
            return Verdict { standing: Standing::Counted, meant: Some(meant.text.clone()) };
        }
        let has_near_word = suggestions.first().is_some_and(|first| first.distance <= 2.0);
        let is_too_rare_to_tell = word.count == 1 && has_near_word;
        without_typo(if is_too_rare_to_tell { Standing::Unsure } else { Standing::Trusted })
    }

    fn is_slip_for(&self, word: &Word, suggestion: &Suggestion) -> bool {
        let key = fold(&word.spelling);
        let meant = fold(&suggestion.text);
        let uses = self.uses.get(&meant).copied().unwrap_or(0);
        let is_likely = suggestion.confidence > LIKELY;
        let is_rare = word.count < USES_OF_MEANT_WORD;
        // Brands are spelled oddly on purpose, and a text's titles give every word a capital.
        let is_name = word.spelling.starts_with(char::is_uppercase) && !(is_rare && is_likely);
        let rules = self.language.rules();
        if key == meant {
            false
        } else if self.language.is_known_misspelling(&key) {
            is_likely && !is_name && (is_rare || uses >= word.count)
        } else {
            let times = if is_rare { OUTNUMBERED } else { FAR_OUTNUMBERED };
            suggestion.distance <= 1.0
                && !is_name
                && key.chars().count() >= MIN_LETTERS
                && uses / times >= word.count
                && !rules.stems(&key).contains(&meant)
                && !rules.uninflected(&meant).contains(&key)
        }
    }
}
