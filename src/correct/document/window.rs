//! The draft as the network reads it.

use std::ops::Range;

use super::draft::Draft;
use crate::Lexicon;
use crate::correct::lookup::word::Status;
use crate::dictionary::cost::Cost;
use crate::dictionary::words::WordId;
use crate::learned::network::{AFTER, BEFORE, Expectation, Network, Shape, Token, WINDOW};
use crate::markup::PLACEHOLDER;

/// A place in the draft. Without a network, all words fit it equally.
pub(in crate::correct) struct NetworkGap<'d> {
    lexicon: &'d Lexicon,
    reading: Option<(&'d Network, Expectation)>,
}

impl NetworkGap<'_> {
    /// How much likelier a listed word is here than anywhere.
    pub(in crate::correct) fn gain(&self, id: WordId) -> Cost {
        let Some((network, expectation)) = &self.reading else { return Cost::ZERO };
        let filler = Token::filler(self.lexicon.unigram(id), self.lexicon.words().key(id));
        network.gain(expectation, &filler)
    }
}

impl<'d> Draft<'d> {
    /// The gap that `words` would leave.
    pub(in crate::correct) fn network_gap(&self, words: Range<usize>) -> NetworkGap<'d> {
        let lexicon = self.document.lexicons.main;
        let network = lexicon.context().and_then(|context| context.network.as_ref());
        let reading = network.map(|network| (network, network.expect(&self.window(words))));
        NetworkGap { lexicon, reading }
    }

    /// The tokens of the sentence around that gap.
    fn window(&self, words: Range<usize>) -> [Option<Token>; WINDOW] {
        let all = &self.document.words;
        let mut window = [None; WINDOW];
        window[BEFORE] = Some(self.token(words.end - 1));
        for (place, index) in (0..BEFORE).rev().zip((0..words.start).rev()) {
            window[place] = Some(self.token(index));
            if all[index].is_boundary() {
                break;
            }
        }
        for (place, index) in (BEFORE + 1..).zip(words.end..all.len()).take(AFTER) {
            window[place] = Some(self.token(index));
            if all[index].is_boundary() {
                break;
            }
        }
        window
    }

    fn token(&self, index: usize) -> Token {
        let document = self.document;
        let word = &document.words[index];
        let gap = if word.is_boundary() { " " } else { document.gap_after(index) };
        Token::new(self.unigrams[index], word.text, self.shape(index), gap)
    }

    fn shape(&self, index: usize) -> Shape {
        let word = &self.document.words[index];
        if word.is_boundary() {
            return Shape::Boundary;
        }
        match word.text {
            _ if word.status != Status::Opaque && self.document.is_capitalised(index) => {
                Shape::Capitalised
            }
            _ if word.status != Status::Opaque => Shape::Lower,
            PLACEHOLDER => Shape::Placeholder,
            "(" | "[" => Shape::OpeningBracket,
            ")" | "]" => Shape::ClosingBracket,
            ":" | ";" => Shape::Colon,
            text if text.starts_with(['-', '–', '—']) => Shape::Dash,
            text if text.starts_with(char::is_numeric) => Shape::Number,
            _ => Shape::Other,
        }
    }
}

/// Each sentence of `text` as the network reads it, with the id of each listed word.
#[cfg(feature = "train")]
pub(crate) fn sentences(lexicon: &Lexicon, text: &str) -> Vec<Vec<(Token, Option<WordId>)>> {
    use super::Document;
    use crate::correct::lookup::lexicons::Lexicons;
    use crate::correct::run::Run;

    let lexicons = Lexicons::of(lexicon);
    let weights = Default::default();
    let options = Default::default();
    let mut run = Run::new(&weights, &options);
    let source = crate::markup::Source::new(text, None);
    let sentences = &mut crate::text::sentence::Splitter::new(text);
    let document =
        Document::read(&lexicons, source, sentences, &mut run).expect("nothing cancels it");
    let draft = Draft::of(&document, &options);

    let mut sentences = Vec::new();
    let mut sentence = Vec::new();
    for (index, word) in document.words.iter().enumerate() {
        sentence.push((draft.token(index), word.id()));
        if word.is_boundary() && sentence.len() > 1 {
            sentences.push(std::mem::take(&mut sentence));
        }
    }
    sentences
}
