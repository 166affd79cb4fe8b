//! Stretches of another language in a document.

use super::word::{Status, Word};
use crate::dictionary::cost::nats;
use crate::lexicon::Lexicon;
use crate::model::shape::Shapes;
use crate::text::chars::fold;

/// How many words to look at on each side.
const WINDOW: usize = 6;

/// The most that one word can say for another language, in nats.
const MAX_FOR: f32 = 4.0;

/// The most that it can say against. Only the commonest words say that much, since rarer ones are
/// often shared between languages.
const MAX_AGAINST: [f32; 2] = [6.0, 1.0];
const COMMON: f32 = 8.5;

/// What it costs that a word is not in the lexicon, and that a listed word is not in running text.
const UNLISTED: f32 = 6.0;
const LISTED: f32 = 2.0;

/// How sure it is that the words around the one at `index` are in another language, from 0 to 3.
pub(super) fn around(lexicon: &Lexicon, words: &[Word], index: usize) -> f32 {
    let (before, after) = (words[..index].iter().rev(), words[index + 1..].iter());
    let in_sentence = |word: &&Word| !word.text.is_empty();
    let mut near = before
        .clone()
        .take(WINDOW)
        .take_while(in_sentence)
        .chain(after.clone().take(WINDOW).take_while(in_sentence));
    let Some(shapes) = lexicon.shapes() else {
        return near
            .filter(|word| word.doubt().is_some() && lexicon.is_loanword(&fold(word.text)))
            .take(3)
            .count() as f32;
    };
    if !near.any(|word| word.doubt().is_some()) {
        return 0.0;
    }
    let best_run = |outward: &mut dyn Iterator<Item = &Word>| {
        let mut sum = 0.0;
        let sums = outward.take(WINDOW).take_while(in_sentence).map_while(|word| {
            sum += log_odds(lexicon, shapes, word);
            (sum > -MAX_FOR).then_some(sum)
        });
        sums.fold(0.0, f32::max)
    };
    ((best_run(&mut { before }) + best_run(&mut { after })) / MAX_FOR - 0.5).clamp(0.0, 3.0)
}

fn log_odds(lexicon: &Lexicon, shapes: &Shapes, word: &Word) -> f32 {
    let letters = lexicon.alphabet().encode(&fold(word.text));
    let own = match word.status {
        Status::Listed(id) => nats(lexicon.words().cost(id)) + LISTED,
        // A name could stand in either language.
        Status::Doubted(_) if !word.is_capitalised() => {
            UNLISTED
                + shapes
                    .right
                    .surprisal(&letters)
                    .total
                    .min(shapes.misspelled.surprisal(&letters).total)
        }
        _ => return 0.0,
    };
    let against = MAX_AGAINST[usize::from(own > COMMON + LISTED)];
    (own - shapes.foreign.surprisal(&letters).total).clamp(-against, MAX_FOR)
}
