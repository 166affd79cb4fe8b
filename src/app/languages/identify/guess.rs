//! Which of the dictionaries that load on first use are worth loading for a text.

use std::ops::Range;

use super::contest::Contest;
use super::evidence::Fit;
use super::trigrams::{self, Known};
use crate::app::languages::interruption::Interruption;
use crate::app::languages::language::Language;
use crate::app::languages::tags;
use crate::correct::Quota;

/// Each guess may load a dictionary, so a text gets only so many.
const MAX_GUESSES: usize = 6;

/// With fewer words than this, the trigrams often name a neighbour of the right language.
const SHORT_STRETCH: f32 = 30.0;

/// A segment is explained if some language lacks less than this share of its words.
const EXPLAINED: f32 = 0.2;

/// With a smaller share unknown, a stretch may just be careless writing.
const CARELESS: f32 = 0.5;

/// Enters a language for the worst stretch that none explains so far, and so on.
pub(super) fn enter_likely<'l>(
    served: &'l [Language],
    contest: &mut Contest<'l, '_>,
    quota: &mut Quota,
) -> Result<(), Interruption<'l>> {
    if !served.iter().any(Language::is_lazy) {
        return Ok(());
    }
    let mut is_tried = vec![false; contest.text.segments.len()];
    let mut guesses = 0;
    while guesses < MAX_GUESSES
        && let Some((stretch, fit)) = worst_stretch(contest, &is_tried)
    {
        guesses += 1;
        let text = &contest.text.text[contest.text.span(&stretch)];
        let may_be_careless = fit.unknown < CARELESS * fit.words;
        let Some(language) = new_guess(served, contest, text, may_be_careless, quota) else {
            is_tried[stretch].fill(true);
            continue;
        };
        contest.enter(language, quota)?;
        let has_unknown_words = stretch.clone().any(|it| contest.best_fit(it).unknown >= 1.0);
        if fit.words < SHORT_STRETCH && has_unknown_words {
            guesses += 1;
            is_tried[stretch].fill(true);
            if let Some(second) = new_guess(served, contest, text, false, quota) {
                contest.enter(second, quota)?;
            }
        }
    }
    Ok(())
}

/// The likeliest language for `text` that takes no part yet. If it `may_be_careless` writing, there is
/// none unless that is also likelier than all that do.
fn new_guess<'l>(
    served: &'l [Language],
    contest: &Contest,
    text: &str,
    may_be_careless: bool,
    quota: &mut Quota,
) -> Option<&'l Language> {
    let is_possible = |known: &Known| {
        let code = known.code();
        if contest.has(code) { may_be_careless } else { tags::find(served, code).is_some() }
    };
    let possible: Vec<Known> = Known::all().filter(is_possible).collect();
    let guess = quota.try_guess().then(|| trigrams::likeliest(text, &possible))??;
    tags::find(served, guess.code()).filter(|_| !contest.has(guess.code()))
}

/// The run of unexplained segments that has the most unknown words, with its best fit.
fn worst_stretch(contest: &Contest, is_tried: &[bool]) -> Option<(Range<usize>, Fit)> {
    let mut worst: Option<(Range<usize>, Fit)> = None;
    let mut start = 0;
    let mut sum = Fit::default();
    for (segment, &is_tried) in is_tried.iter().enumerate() {
        let fit = contest.best_fit(segment);
        if is_tried || fit.unknown < EXPLAINED * fit.words {
            start = segment + 1;
            sum = Fit::default();
            continue;
        }
        sum.words += fit.words;
        sum.unknown += fit.unknown;
        if worst.as_ref().is_none_or(|(_, other)| sum.unknown > other.unknown) {
            worst = Some((start..segment + 1, sum));
        }
    }
    worst
}
