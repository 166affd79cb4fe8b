//! Learning a profile, and checking with one.

use spelld::text::Format;
use spelld::{Learner, Lexicon, Mode, Options, Profile, Speller};

const TITLES: &str = include_str!("../fixtures/titles.txt");

fn learn(language: &Lexicon, text: &str) -> Profile {
    let mut learner = Learner::new(language);
    learner.read(text, Format::Plain);
    learner.finish().unwrap()
}

fn as_query(vocabulary: &Lexicon, text: &str) -> String {
    let mut options = Options::default();
    options.mode = Mode::Query;
    Speller::english().vocabulary(vocabulary).correct(text, &options).corrected
}

fn saved(profile: &Profile) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    profile.save(&file).unwrap();
    std::fs::read(&file).unwrap()
}

#[test]
fn a_profile_of_each_version_opens() {
    let profile = Lexicon::open("tests/fixtures/titles-v1.profile").unwrap();
    assert_eq!(as_query(&profile, "Grumbaker easle"), "Grumbacher easel");
}

#[test]
fn the_same_text_gives_the_same_bytes() {
    let [first, second] = [(); 2].map(|()| saved(&learn(Lexicon::english(), TITLES)));
    assert!(first == second);
}

#[test]
fn a_damaged_or_newer_profile_is_refused() {
    let good = saved(&learn(Lexicon::english(), TITLES));
    for (at, cause) in [(8, "upgrade spelld"), (good.len() - 1, "damaged")] {
        let mut bytes = good.clone();
        bytes[at] ^= 0x40;
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        let error = Lexicon::open(&file).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_typo_in_the_text_is_not_learned_and_a_name_is() {
    let text = TITLES.repeat(8) + "Linen canvsa\nA board from Easen\nA board from Easen\n";
    let profile = learn(Lexicon::english(), &(text + &"an easel is the easel\n".repeat(40)));
    assert_eq!(profile.typos(), [("canvsa".into(), "canvas".into())]);
    assert_eq!(as_query(profile.vocabulary(), "linen canvsa"), "linen canvas");
    assert_eq!(as_query(profile.vocabulary(), "Easen board"), "Easen board");
}

#[test]
fn a_word_that_recurs_is_meant_even_beside_a_commoner_one() {
    let text = "a trust in rust\n".repeat(200) + &"the rustc flags\nVogt Volt\n".repeat(5);
    let profile = learn(Lexicon::english(), &(text + &"Volt Meter\n".repeat(200)));
    assert_eq!(profile.typos(), []);
}

#[test]
fn a_name_with_inner_capitals_is_learned_and_a_slip_in_it_is_found() {
    let text = "FlowForge has non-repudiation.\nFlowForge is a flow-forge with QuuxAuth.\n";
    let profile = learn(Lexicon::english(), text);
    let speller = Speller::english().vocabulary(profile.vocabulary());
    assert!(speller.correct(text, &Options::default()).misspellings.is_empty());
    let found = speller.correct("We ship FlowFroge.", &Options::default()).misspellings;
    assert_eq!(found[0].suggestions[0].text, "FlowForge");
}

#[test]
fn a_profile_adds_to_its_language() {
    let profile = learn(Lexicon::english(), TITLES);
    let mut options = Options::default();
    options.strict = true;
    let speller = Speller::english().vocabulary(profile.vocabulary());
    let text = "We recieve each Grumbacher easel.";
    let found = speller.correct(text, &options).misspellings;
    assert!(found.iter().map(|it| &text[it.span.clone()]).eq(["recieve"]));
}

#[test]
fn min_count_leaves_out_what_is_rare() {
    let mut learner = Learner::new(Lexicon::english()).min_count(2);
    learner.read(&format!("{TITLES}For Zbigniew only\n"), Format::Plain);
    let bytes = saved(&learner.finish().unwrap());
    let has = |word: &str| bytes.windows(word.len()).any(|part| part == word.as_bytes());
    assert!(has("Grumbacher") && !has("Zbigniew"));
}

#[test]
fn a_profile_finds_valid_words_that_lack_an_accent() {
    let spanish = Lexicon::from_words("la casa esta está es muy grande bien aquí mi".split(' '));
    let text = "Mi casa está muy bien. Esta casa es muy grande. La casa está aquí.\n".repeat(200);
    let profile = learn(&spanish, &text);
    let speller = Speller::new(&spanish).vocabulary(profile.vocabulary());
    let text = "La casa esta muy bien. Esta casa es grande.";
    let found = speller.correct(text, &Options::default()).misspellings;
    assert!(found.iter().map(|it| (it.span.start, &*it.suggestions[0].text)).eq([(8, "está")]));
}
