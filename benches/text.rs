//! The tokenizer beside `unicode-segmentation`, and how each text tool's time grows.

mod common;

use std::hint::black_box;

use common::{lines, race};
use spelld::text::{Bpe, Counts, Normalizer, Stemmer, TokenMode, sentences, tokenize};
use spelld::{Options, Speller};
use unicode_segmentation::UnicodeSegmentation;

const MEGABYTE: usize = 1_000_000;

type Tool = fn(&str) -> usize;

const TOOLS: [(&str, Tool); 7] = [
    ("tokenize", |text| tokenize(text, TokenMode::Treebank).count()),
    ("sentences", |text| sentences(text).len()),
    ("normalize", normalize),
    ("stem", |text| {
        tokenize(text, TokenMode::Words).map(|word| Stemmer::porter().stem(word.text).len()).sum()
    }),
    ("counts", |text| Counts::of(text, true).tokens()),
    ("bpe", |text| Bpe::train(text, 500).encode(text).len()),
    ("correct", |text| Speller::english().correct(text, &Options::default()).misspellings.len()),
];

fn normalize(text: &str) -> usize {
    let mut normalizer = Normalizer::default();
    (normalizer.lowercase, normalizer.expand_contractions, normalizer.spell_numbers) =
        (true, true, true);
    normalizer.normalize(text).len()
}

fn main() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut inputs = vec![
        ("one endless word", (0..MEGABYTE).map(|_| random.lowercase()).collect()),
        ("all dots", ".".repeat(MEGABYTE)),
        ("all y", "y".repeat(MEGABYTE)),
    ];
    if let Some(prose) = lines("PROSE").map(|sentences| sentences.join(" ")) {
        let ours = || tokenize(&prose, TokenMode::Words).map(black_box).count();
        race("tokenize / unicode-segmentation", 1, ours, || {
            prose.split_word_bounds().map(black_box).count()
        });
        inputs.push(("prose", prose.repeat(MEGABYTE.div_ceil(prose.len()))));
    }
    for (input, text) in &inputs {
        let [large, small] =
            [MEGABYTE, MEGABYTE / 10].map(|size| &text[..text.floor_char_boundary(size)]);
        for (name, tool) in TOOLS {
            race(&format!("{name}, {input}: 1 MB / 100 kB"), 1, || tool(large), || tool(small));
        }
    }
}
