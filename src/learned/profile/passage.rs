//! A text as a profile reads it, and how well other words would fit into it.

use std::ops::{Range, Sub};

use smallvec::SmallVec;

use super::ProfileModel;
use super::endings::{Class, Endings, class_of};
use super::tokens::{BOUNDARY, tokens};
use crate::dictionary::words::{WordId, Words};
use crate::text::chars::folded;

/// A word that the profile lacks counts as having this share of one use.
const UNSEEN_USES: f32 = 0.3;

#[derive(Clone, Copy)]
struct Word {
    id: Option<WordId>,
    class: Class,
}

pub(crate) struct Passage<'p> {
    profile: &'p ProfileModel,
    vocabulary: &'p Words,
    /// Each word and mark of the text, and where it starts.
    words: Vec<(usize, Word)>,
    /// What stands before the first and after the last, if that is known.
    edge: Option<Word>,
}

/// How many nats likelier some words are in their place than on their own.
#[derive(Clone, Copy, Default)]
pub(crate) struct ProfileFit {
    /// By triples, for the words themselves.
    pub(crate) own: f32,
    /// By triples, for the next two.
    pub(crate) next: f32,
    /// How many of the pairs that they make with their neighbours have been seen.
    pub(crate) seen_pairs: f32,
}

impl Sub for ProfileFit {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let seen_pairs = self.seen_pairs - other.seen_pairs;
        Self { own: self.own - other.own, next: self.next - other.next, seen_pairs }
    }
}

/// Some words in a gap, with up to two of the text's on each side.
struct Filled {
    words: SmallVec<[Word; 8]>,
    gap: Range<usize>,
}

impl<'p> Passage<'p> {
    /// For sentences.
    pub(crate) fn of_prose(profile: &'p ProfileModel, vocabulary: &'p Words, text: &str) -> Self {
        let passage = Self::of_query(profile, vocabulary, text);
        Self { edge: Some(passage.word(BOUNDARY)), ..passage }
    }

    /// For a few words that may be from the middle of a title.
    pub(crate) fn of_query(profile: &'p ProfileModel, vocabulary: &'p Words, text: &str) -> Self {
        let mut passage = Self { profile, vocabulary, words: Vec::new(), edge: None };
        let mut last = "";
        for token in tokens(text) {
            if token.text != BOUNDARY || last != BOUNDARY {
                passage.words.push((token.span.start, passage.word(token.text)));
            }
            last = token.text;
        }
        passage
    }

    fn word(&self, text: &str) -> Word {
        let key = folded(text);
        let id = self.vocabulary.find(&key);
        Word { id, class: class_of(&key, id) }
    }

    fn within(&self, span: &Range<usize>) -> Range<usize> {
        let [start, end] =
            [span.start, span.end].map(|at| self.words.partition_point(|it| it.0 < at));
        start..end
    }

    /// From now on, the neighbours of `span` see the ends of `text` in its place.
    pub(crate) fn replace(&mut self, span: Range<usize>, text: &str) {
        let within = self.within(&span);
        let words: SmallVec<[Word; 4]> = tokens(text).map(|token| self.word(token.text)).collect();
        if let (Some(&first), Some(&last), false) = (words.first(), words.last(), within.is_empty())
        {
            self.words[within.start].1 = first;
            self.words[within.end - 1].1 = last;
        }
    }

    fn filled(&self, span: &Range<usize>, text: &str) -> Filled {
        let within = self.within(span);
        let before = self.words[..within.start].iter().rev().map(|it| it.1).chain(self.edge);
        let after = self.words[within.end..].iter().map(|it| it.1).chain(self.edge);
        let mut words: SmallVec<[Word; 8]> = before.take(2).collect();
        words.reverse();
        let start = words.len();
        words.extend(tokens(text).map(|token| self.word(token.text)));
        let gap = start..words.len();
        words.extend(after.take(2));
        Filled { words, gap }
    }

    /// How well `text` fits in place of `span`.
    pub(crate) fn fit(&self, span: &Range<usize>, text: &str) -> ProfileFit {
        let Filled { words, gap } = self.filled(span, text);
        let gain = |at: usize| self.gain(&words[at.saturating_sub(2)..at], words[at]);
        let is_seen = |at: &usize| {
            let pair = words.get(at.wrapping_sub(1)).zip(words.get(*at));
            let ids = pair.and_then(|(first, second)| Some([first.id?, second.id?]));
            ids.is_some_and(|ids| self.profile.ngrams.count_of(&ids) > 0)
        };
        ProfileFit {
            own: gap.clone().map(gain).sum(),
            next: (gap.end..words.len()).map(gain).sum(),
            seen_pairs: [gap.start, gap.end].into_iter().filter(is_seen).count() as f32,
        }
    }

    /// How many nats likelier than by chance the pairs are that `text` makes in place of `span`. Each
    /// count goes without one use, since the profile may have been learned from this very text.
    pub(crate) fn fit_of_pairs(&self, span: &Range<usize>, text: &str) -> f32 {
        let Filled { words, gap } = self.filled(span, text);
        let ngrams = &self.profile.ngrams;
        let gain = |at: usize| {
            let ids = [words.get(at.checked_sub(1)?)?.id?, words.get(at)?.id?];
            let [first, second] = ids.map(|id| ngrams.count_of(&[id]) as f32);
            let expected = first * second / ngrams.total as f32;
            let seen = ngrams.count_of(&ids).saturating_sub(1) as f32;
            Some(((seen + UNSEEN_USES) / (expected + UNSEEN_USES)).ln())
        };
        [gap.start, gap.end].into_iter().filter_map(gain).sum()
    }

    /// How many nats likelier `word` is after the `history` than anywhere.
    fn gain(&self, history: &[Word], word: Word) -> f32 {
        let ngrams = &self.profile.ngrams;
        let uses = word.id.map_or(UNSEEN_USES, |id| ngrams.count_of(&[id]) as f32);
        let anywhere = uses / ngrams.total as f32;
        let mut here = anywhere;
        let mut known: SmallVec<[WordId; 2]> = SmallVec::new();
        for id in history.iter().rev().map_while(|earlier| earlier.id) {
            known.insert(0, id);
            here = ngrams.after(&known, word.id, here);
        }
        (here / anywhere).ln()
    }

    /// How well the endings of `text` in place of `span` suit those of its neighbours, and those of
    /// the words beyond them, in nats.
    pub(crate) fn fit_of_endings(&self, span: &Range<usize>, text: &str) -> [f32; 2] {
        let ProfileModel { endings, ngrams, .. } = self.profile;
        let endings = endings.get_or_init(|| Endings::of(self.vocabulary, ngrams));
        let Filled { words, gap } = self.filled(span, text);
        [0, 1].map(|between| {
            let pairs = words.iter().zip(words.iter().skip(between + 1)).enumerate();
            let touching =
                pairs.filter(|(at, _)| gap.contains(at) != gap.contains(&(at + between + 1)));
            touching.map(|(_, (a, b))| endings.gain([a.class, b.class], between)).sum()
        })
    }
}
