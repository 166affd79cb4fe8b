//! A fuzz target for each parser. They are compiled into the library, whose parsers are private.
//!
//! `inputs` has each one's seeds, and every input that once broke it. `cargo test` runs those.

use std::sync::LazyLock;

use crate::app::project::review::{Review, Reviewed};
use crate::app::project::{Caller, Projects, TextFile};
use crate::dictionary::files::frequencies::Frequencies;
use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::{Dictionary, open};
use crate::markup::{Flaw, Source, Syntax};
use crate::text::{self, DateOrder, Normalizer, Stemmer, TokenMode};
use crate::{Budget, Correction, Learner, Lexicon, Mode, Options, Speller};

/// It panics if the input shows a fault.
pub type Target = fn(&[u8]);

/// Each with its name.
pub const TARGETS: [(&str, Target); 19] = [
    ("asciidoc", |input| document("asciidoc", input)),
    ("code", code),
    ("commit", |input| document("commit", input)),
    ("compiled", compiled),
    ("encoding", encoding),
    ("frequencies", frequencies),
    ("html", |input| document("html", input)),
    ("hunspell", hunspell),
    ("latex", |input| document("latex", input)),
    ("list", |input| open::parse(input.into(), &mut |_| {}).into_iter().for_each(consult)),
    ("markdown", |input| document("markdown", input)),
    ("mdx", |input| document("mdx", input)),
    ("passages", passages),
    ("profile", profile),
    ("request", request),
    ("rst", |input| document("rst", input)),
    ("rules", rules),
    ("scan", scan),
    ("text", plain_text),
];

/// Spans are in order and on character boundaries, and nothing outside an applied one changes.
fn assert_sound(source: &str, correction: &Correction) {
    let (mut expected, mut done) = (String::new(), 0);
    for found in &correction.misspellings {
        let typed = &source[found.span.clone()];
        let word = if found.applied { &found.suggestions[0].text } else { typed };
        expected.extend([&source[done..found.span.start], word]);
        done = found.span.end;
        assert!(!typed.is_empty() && (0.0..=1.0).contains(&found.probability));
    }
    assert_eq!(correction.corrected, expected + &source[done..]);
}

fn document(syntax: &str, input: &[u8]) {
    static PROJECTS: LazyLock<Projects> = LazyLock::new(|| {
        Projects::for_caller(Caller { language: Some("en".into()), ..Caller::default() })
    });
    review(&PROJECTS, syntax, input);
}

/// With each passage in its own language.
fn passages(input: &[u8]) {
    static PROJECTS: LazyLock<Projects> = LazyLock::new(|| {
        let settings = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bilingual.toml");
        Projects::for_caller(Caller { settings: Some(settings.into()), ..Caller::default() })
    });
    review(&PROJECTS, "markdown", input);
}

fn review(projects: &Projects, syntax: &str, input: &[u8]) {
    let syntax = Syntax::named(syntax).unwrap();
    let text = String::from_utf8_lossy(input);
    let prose = syntax.read(&text);
    assert_ne!(Source::new(&text, prose.as_ref()).flaw(), Some(Flaw::Unread));
    let review = Review { min_confidence: Some(0.0), ..Review::of(syntax) };
    let source = Source::new(&text, prose.as_ref());
    let outcome = review.run(&projects.of(None).unwrap(), source, &Budget::unlimited()).unwrap();
    if let Reviewed::Checked { mut correction, .. } = outcome {
        correction.corrected = crate::correct::corrected(&text, &correction.misspellings);
        assert_sound(&text, &correction);
    }
}

/// As each programming language.
fn code(input: &[u8]) {
    for syntax in Syntax::all().filter(|syntax| syntax.is_code()) {
        document(syntax.name(), input);
    }
}

fn plain_text(input: &[u8]) {
    document("plain", input);
    let source = String::from_utf8_lossy(input);
    for token in text::tokenize(&source, TokenMode::Words) {
        assert_eq!(&source[token.start..token.end()], token.text);
        Stemmer::porter().stem(token.text);
    }
    assert!(text::sentences(&source).into_iter().all(|sentence| source.get(sentence).is_some()));
    let normalizer = Normalizer {
        expand_contractions: true,
        spell_numbers: true,
        strip_accents: true,
        strip_punctuation: input.len().is_multiple_of(2),
        iso_dates: Some(DateOrder::Dmy),
        join_abbreviations: true,
        mask_addresses: true,
        ..Normalizer::default()
    };
    normalizer.normalize(&source);
}

/// A word list, a zero byte, and a text.
fn rules(input: &[u8]) {
    let input = String::from_utf8_lossy(input);
    let Some((list, text)) = input.split_once('\0') else { return };
    let list = Lexicon::from_words(list.lines());
    for mode in [Mode::Prose, Mode::Query, Mode::Ocr] {
        let options = Options { mode, ..Options::default() };
        assert_sound(text, &Speller::english().vocabulary(&list).correct(text, &options));
    }
}

/// No change may move a line break, with or without what the text itself teaches.
fn scan(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let mut learner = Learner::new(Lexicon::english()).mode(Mode::Ocr);
    learner.read(&text, text::Format::Plain);
    let profile = learner.finish();
    let speller =
        profile.iter().fold(Speller::english(), |it, own| it.vocabulary(own.vocabulary()));
    for format in [text::Format::Plain, text::Format::Markdown] {
        let options =
            Options { mode: Mode::Ocr, format, ..Options::default().with_min_confidence(0.0) };
        let correction = speller.correct(&text, &options);
        assert_sound(&text, &correction);
        assert!(correction.corrected.matches(['\r', '\n']).eq(text.matches(['\r', '\n'])));
    }
}

fn encoding(input: &[u8]) {
    let Ok(file) = TextFile::from_bytes(input.into(), true) else { return };
    assert!(file.with_text(&file.text).ok().is_none_or(|again| again == input));
}

/// Whatever opens must also check and suggest.
fn consult(dictionary: Dictionary) {
    let (lexicon, text) = (Lexicon::new(dictionary), "Nanen und Haustürenn, l'Haus- tür a ab");
    let options = Options { strict: true, ..Options::default() };
    assert_sound(text, &Speller::new(&lexicon).correct(text, &options));
}

/// No change to a compiled file would get past its checksum, so that is mended.
fn with_right_checksum(input: &[u8]) -> Vec<u8> {
    let mut file = input.to_vec();
    if let Some((header, sections)) = file.split_at_mut_checked(16) {
        header[12..].copy_from_slice(&crc32fast::hash(sections).to_le_bytes());
    }
    file
}

fn compiled(input: &[u8]) {
    open::parse(with_right_checksum(input), &mut |_| {}).into_iter().for_each(consult);
}

fn profile(input: &[u8]) {
    let Ok(profile) = Lexicon::from_profile(with_right_checksum(input).into()) else { return };
    let text = "Grumbaker oil piant and linen canvas, table easels";
    let other = Lexicon::from_words(text.split([' ', ',']).skip(1));
    for language in [Lexicon::english(), &other] {
        for mode in [Mode::Prose, Mode::Query, Mode::Ocr] {
            let options = Options { mode, ..Options::default() };
            assert_sound(
                text,
                &Speller::new(language).vocabulary(&profile).correct(text, &options),
            );
        }
    }
}

/// The `.aff`, a zero byte, and the `.dic`. What opens must also survive compiling.
fn hunspell(input: &[u8]) {
    let Some(cut) = input.iter().position(|&byte| byte == 0) else { return };
    let Ok(parsed) = Hunspell::parse(&input[..cut], &input[cut + 1..]) else { return };
    let file = crate::dictionary::compiled::write(&Dictionary::from_hunspell(parsed));
    consult(open::parse(file, &mut |_| {}).unwrap());
}

fn frequencies(input: &[u8]) {
    let Ok(frequencies) = Frequencies::parse(input) else { return };
    let rules =
        Hunspell::parse(include_bytes!("../fixtures/de.aff"), include_bytes!("../fixtures/de.dic"));
    let list = open::parse(include_bytes!("../fixtures/german.txt").into(), &mut |_| {});
    for dictionary in [Dictionary::from_hunspell(rules.unwrap()), list.unwrap()] {
        consult(dictionary.ranked_by(&frequencies));
    }
}

/// A line for the path and query, one for the content type, and then the body.
fn request(input: &[u8]) {
    let mut parts = input.splitn(3, |&byte| byte == b'\n');
    let mut part = || parts.next().unwrap_or_default();
    let request = axum::http::Request::post(part()).header("content-type", part());
    if let Ok(request) = request.body(part().to_vec().into()) {
        assert_ne!(crate::app::server::status_of(request), 500);
    }
}

#[test]
fn every_kept_input_passes() {
    for (name, target) in TARGETS {
        let folder = format!("{}/tests/fuzz/inputs/{name}", env!("CARGO_MANIFEST_DIR"));
        for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let input = std::fs::read(&file).unwrap();
            assert!(std::panic::catch_unwind(|| target(&input)).is_ok(), "{}", file.display());
        }
    }
}
