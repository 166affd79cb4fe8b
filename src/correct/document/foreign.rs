//! Stretches of another language in a document.

use std::cell::RefCell;

use foldhash::HashMap;

use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::{Status, Word};
use crate::learned::shape::Shapes;
use crate::lexicon::Lexicon;
use crate::text::chars::folded;

/// How many words to look at on each side: about a clause.
const WINDOW: usize = 6;

/// The result counts clearly foreign words, up to this many.
const SURE: usize = 3;

// The rest are in nats.

/// The most that one word can say for another language.
const MAX_FOR: f32 = 4.0;

/// The most that a word can say against. Only the 500 or so that cost less than [`COMMON`] say
/// much, since rarer ones are often shared between languages.
const MAX_AGAINST_IF_COMMON: f32 = 6.0;
const MAX_AGAINST_IF_RARE: f32 = 1.0;
const COMMON: f32 = 8.5;

/// What it costs that a word is not in the lexicon: about one in 400 is not.
const UNLISTED: f32 = 6.0;

/// A listed word's frequency is set against the mere shape of foreign words, which would favour it
/// by about this much.
const LISTED: f32 = 2.0;

/// Each word's log odds of being foreign, kept from their first use. Windows overlap.
#[derive(Default)]
pub(super) struct Foreignness(RefCell<HashMap<usize, f32>>);

impl Foreignness {
    /// How sure it is that the words around the one at `index` are in another language, from 0 to 3.
    pub(super) fn around(&self, lexicons: &Lexicons, words: &[Word], index: usize) -> f32 {
        let before = in_window(words[..index].iter().rev());
        let after = in_window(words[index + 1..].iter());
        let mut nearby = before.clone().chain(after.clone());
        let Some(facts) = lexicons.main.facts() else {
            return nearby.filter(|word| is_english(lexicons, word)).take(SURE).count() as f32;
        };
        if !nearby.any(Word::is_doubted) {
            return 0.0;
        }
        let log_odds = |word: &Word| {
            let mut by_start = self.0.borrow_mut();
            *by_start
                .entry(word.start)
                .or_insert_with(|| log_odds(lexicons.main, &facts.shapes, word))
        };
        let evidence = best_run(before.map(log_odds)) + best_run(after.map(log_odds));
        // Half a foreign word is no more than a name or a typo gives.
        (evidence / MAX_FOR - 0.5).clamp(0.0, SURE as f32)
    }
}

/// Whether `word` is English and not the language's own. A profile accepts the English in its text.
fn is_english(lexicons: &Lexicons, word: &Word) -> bool {
    let is_lacking = match word.status {
        Status::Accepted => lexicons.is_own_word(&folded(word.text)),
        _ => word.is_doubted(),
    };
    is_lacking && lexicons.is_loanword(&folded(word.text))
}

fn in_window<'w>(
    outward: impl Iterator<Item = &'w Word<'w>> + Clone,
) -> impl Iterator<Item = &'w Word<'w>> + Clone {
    outward.take(WINDOW).take_while(|word| !word.is_boundary())
}

/// The highest running sum, before the words plainly return to the document's own language.
fn best_run(log_odds: impl Iterator<Item = f32>) -> f32 {
    let mut sum = 0.0;
    let mut best = 0.0_f32;
    for next in log_odds {
        sum += next;
        if sum <= -MAX_FOR {
            break;
        }
        best = best.max(sum);
    }
    best
}

/// The log odds that `word` is foreign.
fn log_odds(lexicon: &Lexicon, shapes: &Shapes, word: &Word) -> f32 {
    let letters = lexicon.alphabet().encode(&folded(word.text));
    let as_native = match word.status {
        Status::Listed(id) => LISTED + lexicon.words().cost(id).nats(),
        // A name could stand in either language.
        Status::Unknown | Status::Wrong if !word.has_capital() => {
            let as_rare_word = shapes.right.surprisal(&letters).total;
            let as_misspelling = shapes.misspelled.surprisal(&letters).total;
            UNLISTED + as_rare_word.min(as_misspelling)
        }
        _ => return 0.0,
    };
    let is_common = as_native <= LISTED + COMMON;
    let max_against = if is_common { MAX_AGAINST_IF_COMMON } else { MAX_AGAINST_IF_RARE };
    (as_native - shapes.foreign.surprisal(&letters).total).clamp(-max_against, MAX_FOR)
}
