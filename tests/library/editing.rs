//! The options that an editor sends.

use proptest::prelude::*;
use spelld::text::Format;
use spelld::{Correction, Mode, Options, Reason, Speller};

use crate::awkward_text;
use crate::testing::seeded;

fn check(text: &str, set: impl Fn(&mut Options)) -> Correction {
    let mut options = Options::default();
    set(&mut options);
    Speller::english().correct(text, &options)
}

#[test]
fn each_kind_of_mistake_has_its_reason() {
    for (text, reason) in [
        ("My freind left.", Reason::UnknownWord),
        ("It is much better then ours.", Reason::ConfusedWord),
        ("We saw the the dog.", Reason::DoubledWord),
        ("She ate a apple.", Reason::Article),
        ("THe dog barked.", Reason::Capitals),
        ("What a beauti ful day.", Reason::SplitWord),
    ] {
        let found = check(text, |_| {}).misspellings;
        assert!(found.iter().map(|it| it.reason).eq([reason]), "{text}: {found:?}");
    }
}

#[test]
fn the_word_at_the_cursor_says_nothing_of_the_others() {
    let typing = |text: &str| check(text, |options| options.cursor = Some(text.len()));
    let [again, other] = ["A tabel is a tabel", "A tabel is a thing"].map(typing);
    assert_eq!(again.misspellings.len(), 1);
    assert_eq!((again.misspellings, again.error_rate), (other.misspellings, other.error_rate));
}

#[test]
fn a_held_error_rate_keeps_a_finding_as_it_is() {
    let start = "We saw a tabel there. It was a long day for all of us. ";
    let careless = format!("{start}Wich was realy verry strange, becuase nobdy was thier.");
    let first = |text, error_rate| {
        let correction = check(text, |options| options.error_rate = error_rate);
        (correction.misspellings[0].probability, correction.error_rate)
    };
    assert_ne!(first(start, None).0, first(&careless, None).0);
    assert_eq!(first(start, Some(0.02)), first(&careless, Some(0.02)));
    assert!(
        check(&careless, |options| options.error_rate = Some(0.002)).estimated_error_rate > 0.02
    );
}

#[test]
fn without_apply_nothing_is_corrected() {
    let correction = check("My freind left.", |options| options.apply = false);
    assert!(correction.corrected.is_empty() && correction.misspellings[0].applied);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_skipped_byte_is_changed_whatever_the_offsets(
        text in awkward_text(),
        skip in prop::collection::vec((0..90_usize, 0..90_usize), 0..3),
        cursor in prop::option::of(0..90_usize),
        error_rate in prop::option::of(any::<f64>()),
        is_markdown: bool,
        is_query: bool,
    ) {
        let correction = check(&text, |options| {
            options.skip = skip.iter().map(|&(start, end)| start..end).collect();
            options.cursor = cursor;
            options.error_rate = error_rate;
            options.format = if is_markdown { Format::Markdown } else { Format::Plain };
            options.mode = if is_query { Mode::Query } else { Mode::Prose };
        });
        for found in correction.misspellings {
            let is_apart = |&(start, end): &(usize, usize)| end.min(found.span.end) <= start.max(found.span.start);
            prop_assert!(text.get(found.span.clone()).is_some() && (0.0..=1.0).contains(&found.probability));
            prop_assert!(!found.applied || skip.iter().all(is_apart));
        }
    }
}
