//! `Mode::Ocr`, and learning from raw scans.

use proptest::prelude::*;
use spelld::text::Format;
use spelld::{Learner, Lexicon, Mode, Options, Profile, Speller};

use crate::awkward_text;
use crate::correct::{findings, options};
use crate::testing::seeded;

const PRINTED: &str = include_str!("../fixtures/harbour.txt");

/// Learned from `misread(PRINTED)`. Every release must read it; never regenerate it.
const VERSION_2: &str = "tests/fixtures/harbour-v2.profile";

fn as_scan() -> Options {
    options(|it| it.mode = Mode::Ocr)
}

fn corrected(text: &str) -> String {
    Speller::english().correct(text, &as_scan()).corrected
}

/// By a scanner that reads every third `h` as `k%`, which nothing else does.
fn misread(text: &str) -> String {
    let mut read = String::new();
    for (number, piece) in text.split_inclusive('h').enumerate() {
        read += &if number % 3 == 0 { piece.replace('h', "k%") } else { piece.to_owned() };
    }
    read
}

fn learned() -> Profile {
    let mut learner = Learner::new(Lexicon::english()).mode(Mode::Ocr);
    learner.read(&misread(PRINTED), Format::Plain);
    learner.finish().unwrap()
}

#[track_caller]
fn assert_knows_its_source(profile: &Lexicon) {
    let speller = Speller::english().vocabulary(profile);
    let text = "Tk%e k%ull of the Quennevais was tk%ick with weed, said Captain Tk%orrold.";
    assert_eq!(speller.correct(text, &as_scan()).corrected, text.replace("k%", "h"));
}

#[test]
fn a_source_teaches_its_misreadings_and_its_names() {
    let profile = learned();
    assert_eq!(profile.misreadings()[0], ("k%".into(), "h".into()));
    assert!(profile.typos().contains(&("tk%e".into(), "the".into())));
    assert_knows_its_source(profile.vocabulary());
}

#[test]
fn a_profile_of_version_2_still_opens() {
    assert_knows_its_source(&Lexicon::open(VERSION_2).unwrap());
}

#[test]
fn a_frequent_misreading_is_not_learned_as_a_word() {
    let mut learner = Learner::new(Lexicon::english()).mode(Mode::Ocr);
    learner.read(&PRINTED.replace(" the ", " tbe "), Format::Plain);
    let profile = learner.finish().unwrap();
    let speller = Speller::english().vocabulary(profile.vocabulary());
    assert_eq!(findings(&speller, "We sat in tbe boat.", &as_scan()), "tbe>the");
}

#[test]
fn a_broken_word_is_mended_on_its_own_lines() {
    let text = "Tbe cornmittee read the recornmen-\r\n  dation of the well-\r\nknown rnayor.";
    let printed = "The committee read the recommen-\r\n  dation of the well-\r\nknown mayor.";
    assert_eq!(corrected(text), printed);
}

#[test]
fn a_fix_across_lines_keeps_their_endings_in_any_format() {
    let rules = Lexicon::from_words(["master branch -> main line", "in order to -> to"]);
    let speller = Speller::english().vocabulary(&rules);
    for format in [Format::Plain, Format::Markdown, Format::Mdx, Format::Html, Format::Latex] {
        let mut options = as_scan();
        options.format = format;
        for ending in ["\n", "\r\n", "\r"] {
            let text = "Use the master|branch in order|to build.".replace('|', ending);
            let meant = "Use the main|line in order|to build.".replace('|', ending);
            assert_eq!(speller.correct(&text, &options).corrected, meant, "{format:?}");
        }
        let text = "Tbe cornmittee read the recornmen-\r\ndation.";
        let printed = "The committee read the recommen-\r\ndation.";
        assert_eq!(speller.correct(text, &options).corrected, printed, "{format:?}");
    }
}

#[test]
fn numbers_abbreviations_and_old_spellings_stay_in_a_poor_scan() {
    let kept = "Mr. J. Bell paid £15 10s. 6d. for 5lbs, No.5, on the 1st, and shewed the publick.";
    let text = format!("Tbe rnayor of tbe cit}}' carne with bis farnily to tbe liall. {kept}");
    let mended = corrected(&text);
    assert!(mended.starts_with("The mayor of the city"), "{mended}");
    assert!(mended.ends_with(kept), "{mended}");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_keeps_its_lines_and_its_numbers(text in awkward_text()) {
        let correction = Speller::english().correct(&text, &as_scan().with_min_confidence(0.0));
        let numbers = |text: &str| {
            let is_number = |word: &&str| word.contains(char::is_numeric) && !word.contains(char::is_alphabetic);
            text.split_whitespace().filter(is_number).collect::<String>()
        };
        prop_assert_eq!(correction.corrected.matches('\n').count(), text.matches('\n').count());
        prop_assert_eq!(numbers(&correction.corrected), numbers(&text));
        prop_assert!(correction.misspellings.windows(2).all(|it| it[0].span.end <= it[1].span.start));
    }
}
