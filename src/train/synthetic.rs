//! Makes marked text: held-out prose with errors put in, at rates from one in 5 words to one in
//! 2,000. It shows the kinds of error, and of right word, that the public corpora have too few of.

use std::fs;
use std::path::Path;

use anyhow::Result;
use fastrand::Rng;
use serde_json::json;

use super::error_generator::ErrorGenerator;
use super::sources::Sources;
use super::{counts, written};
use crate::Lexicon;
use crate::text::chars::Case;
use crate::text::{TokenKind, TokenMode, tokenize};

/// How many words are taken from each package.
const WORDS_PER_SOURCE: usize = 45_000;

/// The range of the words to an error.
const RATES: [f64; 2] = [5.0, 2000.0];

/// The share of samples that are one sentence, and the most sentences that the others have.
const LONE: f64 = 0.92;
const MAX_SENTENCES: usize = 50;

/// The shares of sentences that get a name with a title, and that are in another language.
const TITLED: f64 = 0.03;
const FOREIGN: f64 = 0.04;

/// The share of samples by specialists, and how many of their longer words are rare.
const SPECIALIST: f64 = 0.4;
const RARE: f64 = 0.45;

const TITLES: [&str; 6] = ["Mr.", "Mrs.", "Ms.", "Dr.", "Prof.", "Senator"];

#[derive(Default)]
struct Marked {
    text: String,
    /// In code points.
    errors: Vec<(usize, usize, String)>,
}

/// Writes the corpus to `output`. `folder` is the project's `lexicon`.
pub fn make(packages: &Path, folder: &Path, output: &Path) -> Result<()> {
    let (sources, mut random) = (Sources::read(packages, folder)?, Rng::with_seed(1));
    let slips = ErrorGenerator::new(Lexicon::english(), &sources);
    let foreign = written::foreign(packages)?
        .into_iter()
        .filter(|(message, is_held_out)| *is_held_out && message.split(' ').count() > 2);
    let foreign: Vec<String> = foreign.map(|(message, _)| message).collect();
    let borrowed: Vec<&str> =
        sources.borrowed_phrases(Lexicon::english().words()).step_by(2).collect();
    let mut texts: Vec<_> = sources.texts.iter().filter(|text| text.is_held_out).collect();
    random.shuffle(&mut texts);
    let (mut rows, mut taken) = (String::new(), [0; u32::BITS as usize]);
    for (number, text) in texts.into_iter().enumerate() {
        let mut rest = &text.sentences[..text.sentences.len().min(400)];
        while !rest.is_empty() && taken[text.source] < WORDS_PER_SOURCE {
            let (sentences, length);
            length = if random.f64() < LONE { 1 } else { random.usize(2..=MAX_SENTENCES) };
            (sentences, rest) = rest.split_at(rest.len().min(length));
            let (rate, mut marked) =
                ((RATES[0] / RATES[1]).powf(random.f64()) / RATES[0], Marked::default());
            let is_specialist = random.f64() < SPECIALIST;
            // The manuals have typos of their own, which must not pass for right words.
            let is_sound = |sentence: &&String| {
                !counts::words(sentence).any(|word| slips.is_misspelling(word))
            };
            for sentence in sentences.iter().filter(is_sound) {
                let sentence = &if is_specialist {
                    with_rare_words(sentence, &slips, &borrowed, &mut random)
                } else {
                    sentence.clone()
                };
                taken[text.source] += sentence.split(' ').count();
                match random.f64() {
                    ..FOREIGN => {
                        marked.text += &format!(
                            "{}. ",
                            foreign[random.usize(..foreign.len())].trim_end_matches('.')
                        )
                    }
                    draw if draw < FOREIGN + TITLED => {
                        let title = TITLES[random.usize(..TITLES.len())];
                        marked.text += &format!(
                            "{title} {} said: ",
                            Case::Title.apply(&slips.surname(&mut random))
                        );
                    }
                    _ => {}
                }
                marked.add(
                    sentence,
                    if is_specialist { rate / 4.0 } else { rate },
                    &slips,
                    &mut random,
                );
            }
            rows += &format!(
                "{}\n",
                json!({"text": marked.text, "errors": marked.errors, "source": number.to_string()})
            );
        }
    }
    Ok(fs::write(output, rows)?)
}

fn with_rare_words(
    sentence: &str,
    slips: &ErrorGenerator,
    borrowed: &[&str],
    random: &mut Rng,
) -> String {
    let rewrite = |word: &str| match random.f64() {
        _ if word.len() < 4 || !word.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            word.to_owned()
        }
        draw if draw < RARE / 8.0 => borrowed[random.usize(..borrowed.len())].to_owned(),
        ..RARE => slips.rare_word(word, random).unwrap_or_else(|| word.to_owned()),
        _ => word.to_owned(),
    };
    sentence.split(' ').map(rewrite).collect::<Vec<_>>().join(" ")
}

impl Marked {
    /// Adds a sentence in which each word is wrong with the probability `rate`.
    fn add(&mut self, sentence: &str, rate: f64, slips: &ErrorGenerator, random: &mut Rng) {
        let tokens: Vec<_> = tokenize(sentence, TokenMode::Words).collect();
        let is_plain = |word: &str| {
            word.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'\'')
                && Case::of(word) != Case::Mixed
        };
        let mut done = 0;
        for [word, next] in tokens.array_windows() {
            if word.start < done || word.kind != TokenKind::Word || !is_plain(word.text) {
                continue;
            }
            let next = Some(next.text).filter(|_| {
                next.kind == TokenKind::Word && next.start == word.end() + 1 && is_plain(next.text)
            });
            if let Some((typed, length)) = slips.draw(word.text, next, rate, random) {
                self.text += &sentence[done..word.start];
                done = word.start + length;
                let start = self.text.chars().count();
                self.errors.push((
                    start,
                    start + typed.chars().count(),
                    sentence[word.start..done].to_owned(),
                ));
                self.text += &typed;
            }
        }
        self.text.extend([&sentence[done..], " "]);
    }
}
