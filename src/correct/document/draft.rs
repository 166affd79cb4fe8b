//! The document as corrected so far. A word is judged among its neighbours' likeliest fixes, and
//! not among their misspellings.

use std::ops::Range;

use super::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::word::Status;
use crate::correct::options::Options;
use crate::dictionary::words::WordId;
use crate::learned::language_model::{Context, Fit, LanguageModel, Unigram};
use crate::learned::profile::{Passage, ProfileFit};
use crate::text::chars::folded;

/// The network reads furthest.
const WORDS_AROUND_A_FIX: usize = crate::learned::network::BEFORE;

pub(in crate::correct) struct Draft<'d> {
    pub(in crate::correct) document: &'d Document<'d>,
    /// What each word counts as in its neighbours' context.
    pub(in crate::correct) unigrams: Vec<Unigram>,
    /// For each word, whether it has been judged as an unknown word or as part of one's fix.
    is_settled: Vec<bool>,
    /// The text as a profile reads it, if there is one.
    pub(in crate::correct) passage: Option<Passage<'d>>,
}

impl<'d> Draft<'d> {
    pub(in crate::correct) fn of(document: &'d Document<'d>, options: &Options) -> Self {
        let count = document.words.len();
        let unigrams = vec![Unigram::UNKNOWN; count];
        let profile = document.lexicons.profile();
        let passage =
            profile.map(|(profile, words)| Passage::of_prose(profile, words, document.text));
        let mut draft = Self { document, unigrams, is_settled: vec![false; count], passage };
        if options.real_words {
            draft.reset(0..count);
            return draft;
        }
        // Only the words around a doubted one will be looked at.
        let mut done = 0;
        for doubt in &document.doubts {
            let start = doubt.index.saturating_sub(WORDS_AROUND_A_FIX).max(done);
            done = count.min(doubt.index + WORDS_AROUND_A_FIX + 1);
            draft.reset(start..done);
        }
        draft
    }

    fn reset(&mut self, words: Range<usize>) {
        for index in words {
            self.unigrams[index] = self.as_typed(index);
        }
    }

    fn ngrams(&self) -> Option<&'d LanguageModel> {
        self.document.lexicons.main.context().map(|context| &context.ngrams)
    }

    /// The word at `index` as the language model knows it, uncorrected.
    #[inline]
    pub(in crate::correct) fn as_typed(&self, index: usize) -> Unigram {
        let Some(ngrams) = self.ngrams() else { return Unigram::UNKNOWN };
        let word = &self.document.words[index];
        match word.status {
            Status::Listed(id) => ngrams.unigram(id),
            Status::SentenceStart => ngrams.sentence_start(),
            Status::SentenceEnd => ngrams.sentence_end(),
            Status::Opaque => Unigram::UNKNOWN,
            Status::Accepted | Status::Unknown | Status::OtherDialect | Status::Wrong => {
                let key = folded(word.text);
                let id = self.document.lexicons.words().find(key.trim_end_matches('.'));
                id.map_or(Unigram::UNKNOWN, |id| ngrams.unigram(id))
            }
        }
    }

    /// The listed word at `index`, unless a fix has taken it in.
    #[inline]
    pub(in crate::correct) fn id(&self, index: usize) -> Option<WordId> {
        if self.is_settled[index] { None } else { self.document.words[index].id() }
    }

    /// Closes the question of `words`. From here on, their neighbours see any `fix` in their place.
    pub(in crate::correct) fn settle(&mut self, words: Range<usize>, fix: Option<&Candidate>) {
        self.is_settled[words.clone()].fill(true);
        let Some(fix) = fix else { return self.reset(words) };
        let lexicon = self.document.lexicons.main;
        self.unigrams[words.clone()].fill(Unigram::UNKNOWN);
        self.unigrams[words.end - 1] = fix.unigrams(lexicon).last().unwrap_or(Unigram::UNKNOWN);
        if let Some(passage) = &mut self.passage {
            passage.replace(self.document.span(&words), &fix.key(lexicon));
        }
    }

    /// Whether the word at `index` is right, and no fix has taken it in.
    pub(in crate::correct) fn is_open(&self, index: usize) -> bool {
        !self.is_settled[index] && self.document.words[index].status.is_right()
    }

    /// How much better than anywhere `text` fits in place of `words`, by a profile.
    pub(in crate::correct) fn profile_fit(&self, words: &Range<usize>, text: &str) -> ProfileFit {
        let fit = |passage: &Passage| passage.fit(&self.document.span(words), text);
        self.passage.as_ref().map(fit).unwrap_or_default()
    }

    /// The gap that `words` would leave.
    pub(in crate::correct) fn gap(&self, words: Range<usize>) -> Gap<'d> {
        Gap(self.ngrams().map(|ngrams| (ngrams, ngrams.context(&self.unigrams, words))))
    }
}

/// A place in the draft. Without a language model, all words fit it equally.
pub(in crate::correct) struct Gap<'d>(Option<(&'d LanguageModel, Context)>);

impl Gap<'_> {
    pub(in crate::correct) fn fit(&self, words: impl IntoIterator<Item = Unigram>) -> Fit {
        match &self.0 {
            Some((ngrams, context)) => ngrams.fit(context, words),
            None => Fit::default(),
        }
    }

    /// Starts fetching what [`Self::fit`] will read.
    pub(in crate::correct) fn prefetch(&self, word: Unigram) {
        if let Some((ngrams, context)) = &self.0 {
            ngrams.prefetch_fit(context, word);
        }
    }
}
