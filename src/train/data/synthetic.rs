//! Makes a synthetic corpus: held-out text as it was written, with errors put in. It shows the kinds
//! of error, and of right word, that the public corpora have too few of.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::Result;
use fastrand::Rng;
use serde::Serialize;

use super::error_generator::ErrorGenerator;
use super::rare_words::RareWords;
use super::sources::Sources;
use super::written::Text;
use super::{counts, written};
use crate::Lexicon;
use crate::text::chars::Case;
use crate::text::{Token, TokenKind, TokenMode, tokenize};

/// How many words are taken from each package, and how many sentences from one text.
const WORDS_PER_SOURCE: usize = 60_000;
const SENTENCES_PER_TEXT: usize = 400;

/// The texts are gone through this many times, each time with other errors, names and terms.
const PASSES: usize = 2;

/// Errors for each word, from a careful editor's to a child's. Each sample draws its own.
const LOWEST_RATE: f64 = 0.0005;
const HIGHEST_RATE: f64 = 0.2;

/// The share of samples that are one sentence, and the most sentences that the others have.
const LONE: f64 = 0.92;
const MAX_SENTENCES: usize = 50;

/// The share of samples by a writer who uses no capitals, as in chat or a search box.
const WITHOUT_CAPITALS: f64 = 0.1;

/// The share of sentences that have one in another language before them.
const FOREIGN: f64 = 0.04;

/// The share of samples that are full of rare names and terms.
const WITH_RARE_WORDS: f64 = 0.7;

/// A row of a corpus.
#[derive(Default, Serialize)]
struct Row {
    text: String,
    /// In code points.
    errors: Vec<(usize, usize, String)>,
    source: String,
}

/// Writes the corpus to `output`. `folder` is the project's `lexicon`.
pub fn make(packages: &Path, folder: &Path, output: &Path) -> Result<()> {
    let sources = Sources::read(packages, folder)?;
    let foreign = written::foreign(packages)?.into_iter().filter(|message| message.is_held_out);
    let mut maker = Maker {
        errors: ErrorGenerator::new(Lexicon::english(), &sources),
        rare_words: RareWords::new(Lexicon::english(), &sources),
        foreign: foreign.map(|it| it.text).filter(|text| text.split(' ').count() > 2).collect(),
        random: Rng::with_seed(1),
    };
    let mut texts: Vec<&Text> = sources.texts.iter().filter(|text| text.is_held_out).collect();
    maker.random.shuffle(&mut texts);

    let mut rows = String::new();
    for _ in 0..PASSES {
        for row in maker.rows(&texts) {
            rows += &serde_json::to_string(&row)?;
            rows.push('\n');
        }
    }
    Ok(fs::write(output, rows)?)
}

struct Maker<'a> {
    errors: ErrorGenerator<'a>,
    rare_words: RareWords<'a>,
    foreign: Vec<String>,
    random: Rng,
}

impl Maker<'_> {
    fn rows(&mut self, texts: &[&Text]) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut words_taken = vec![0; texts.iter().map(|text| text.source + 1).max().unwrap_or(0)];
        for (number, text) in texts.iter().enumerate() {
            let mut rest = &text.sentences[..text.sentences.len().min(SENTENCES_PER_TEXT)];
            while !rest.is_empty() && words_taken[text.source] < WORDS_PER_SOURCE {
                let sentences;
                (sentences, rest) = rest.split_at(rest.len().min(self.sample_length()));
                let row = Row { source: number.to_string(), ..self.sample(sentences) };
                words_taken[text.source] += row.text.split(' ').count();
                rows.push(row);
            }
        }
        rows
    }

    fn sample_length(&mut self) -> usize {
        if self.random.f64() < LONE { 1 } else { self.random.usize(2..=MAX_SENTENCES) }
    }

    fn sample(&mut self, sentences: &[String]) -> Row {
        let rate = HIGHEST_RATE * (LOWEST_RATE / HIGHEST_RATE).powf(self.random.f64());
        let lacks_capitals = self.random.f64() < WITHOUT_CAPITALS;
        let has_rare_words = !lacks_capitals && self.random.f64() < WITH_RARE_WORDS;
        let mut row = Row::default();
        for sentence in sentences {
            // The manuals have typos of their own, which must not pass for right words.
            if counts::words(sentence).any(|word| self.errors.is_misspelling(word)) {
                continue;
            }
            if self.random.f64() < FOREIGN {
                let message = &self.foreign[self.random.usize(..self.foreign.len())];
                row.text.extend([message.trim_end_matches('.'), ". "]);
            }
            if has_rare_words {
                let (sentence, rare) = self.rare_words.put_into(sentence, &mut self.random);
                self.add_sentence(&mut row, &sentence, &rare, rate);
            } else if lacks_capitals {
                self.add_sentence(&mut row, &sentence.to_lowercase(), &[], rate);
            } else {
                self.add_sentence(&mut row, sentence, &[], rate);
            }
        }
        row
    }

    /// Each word becomes wrong with the probability `rate`. Nobody could mend a `rare` one.
    fn add_sentence(&mut self, row: &mut Row, sentence: &str, rare: &[Range<usize>], rate: f64) {
        let tokens: Vec<Token> = tokenize(sentence, TokenMode::Words).collect();
        let mut done = 0;
        for [word, next] in tokens.array_windows() {
            let is_rare = |word: &Token| rare.iter().any(|span| span.contains(&word.start));
            if word.start < done || !is_plain_word(word) || is_rare(word) {
                continue;
            }
            let is_spaced = next.start == word.end() + 1 && is_plain_word(next) && !is_rare(next);
            let next = is_spaced.then_some(next.text);
            let Some(error) = self.errors.draw(word.text, next, rate, &mut self.random) else {
                continue;
            };
            row.text += &sentence[done..word.start];
            done = word.start + error.replaces;
            let start = row.text.chars().count();
            let meant = sentence[word.start..done].to_owned();
            row.errors.push((start, start + error.typed.chars().count(), meant));
            row.text += &error.typed;
        }
        row.text.extend([&sentence[done..], " "]);
    }
}

fn is_plain_word(token: &Token) -> bool {
    token.kind == TokenKind::Word
        && token.text.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'\'')
        && Case::of(token.text) != Case::Mixed
}
