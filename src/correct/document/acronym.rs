//! Words with a second capital that shows where an acronym comes from, as in
//! `UUID (Universally Unique IDentifier)` and `GEnealogical Data COMmunication`.

use crate::correct::lookup::word::{Status, Word};
use crate::text::chars::Case;

/// How many words and marks away the acronym may be.
const HORIZON: usize = 8;

/// Leaves those words out of the check.
pub(super) fn skip_expansions(words: &mut [Word]) {
    for index in 0..words.len() {
        if words[index].status == Status::Wrong && spells_out_acronym(words, index) {
            words[index].status = Status::Opaque;
        }
    }
}

fn spells_out_acronym(words: &[Word], index: usize) -> bool {
    let text = words[index].text;
    let capitals = text.trim_end_matches(char::is_lowercase);
    if Case::of(text) != Case::Mixed || capitals.contains(char::is_lowercase) {
        return false;
    }
    let before = words[..index].iter().rev().take(HORIZON).take_while(|word| word.has_capital());
    let after = words[index + 1..].iter().take(HORIZON).take_while(|word| word.has_capital());
    if before.chain(after).any(|word| has_marked_start(word.text)) {
        return true;
    }
    let around = &words[index.saturating_sub(HORIZON)..words.len().min(index + HORIZON + 1)];
    // A shouted word has those capitals by chance, so an acronym must stand by a bracket.
    let is_bracket = |word: &Word| ["(", ")"].contains(&word.text);
    let has_capitals =
        |word: &Word| Case::of(word.text) == Case::Upper && word.text.contains(capitals);
    around.iter().any(is_bracket) && around.iter().any(has_capitals)
}

/// A late shift key hardly gives three capitals, and an acronym's ending is shorter than this.
fn has_marked_start(word: &str) -> bool {
    let rest = word.trim_start_matches(char::is_uppercase);
    word.len() - rest.len() >= 3 && rest.len() > 3 && rest.chars().all(char::is_lowercase)
}
