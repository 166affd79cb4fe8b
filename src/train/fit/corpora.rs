//! The corpora of a fit, cut into folds that can each be held out.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use rayon::prelude::*;

use super::manifest::{Corpus, Marks, ProfileText};
use super::twins;
use crate::learned::attestation::word_key;
use crate::learned::weights::Weights;
use crate::text::Format;
use crate::train::corpus::Sample;
use crate::train::files::read_text;
use crate::{Learner, Lexicon, Profile, Speller};

/// Short samples are also checked this many at a time, so that length is no sign of anything.
const JOINED: usize = 25;

pub(super) const FOLDS: usize = 3;

/// A repository's files are dealt into this many parts, and each has a profile of the others.
const PARTS: usize = 4;

/// A corpus at one length of text, with what checks it.
pub(super) struct Set<'a> {
    pub(super) name: String,
    pub(super) corpus: &'a Corpus,
    pub(super) weight: f64,
    pub(super) lexicon: &'a Lexicon,
    pub(super) samples: Vec<Folded>,
    /// There are none until they are learned, which takes weights.
    profiles: Vec<Profile>,
}

pub(super) struct Folded {
    pub(super) sample: Sample,
    pub(super) fold: usize,
    /// Which of its set's profiles it is checked with.
    profile: usize,
}

impl Folded {
    fn new(sample: Sample, fold: usize) -> Self {
        Self { sample, fold, profile: 0 }
    }
}

impl<'a> Set<'a> {
    /// Reads `corpus` from the folder `inputs`.
    pub(super) fn all_of(
        corpus: &'a Corpus,
        lexicon: &'a Lexicon,
        inputs: &Path,
    ) -> Result<Vec<Self>> {
        let mut samples = Sample::read_all(&inputs.join(format!("{}.jsonl", corpus.name)))?;
        for sample in &mut samples {
            sample.format = corpus.format;
            sample.mode = corpus.mode;
            match corpus.marks {
                Marks::None => sample.errors.clear(),
                Marks::Thinned(step) => sample.mend_all_but_one_in(step),
                Marks::All | Marks::Some => {}
            }
        }
        let lengths = match corpus.fold {
            Some(fold) => vec![samples.into_iter().map(|it| Folded::new(it, fold)).collect()],
            None => in_folds(samples),
        };
        let weight = corpus.weight / lengths.len() as f64;
        let mut sets = Vec::new();
        for (samples, suffix) in lengths.into_iter().zip(["", ", joined"]) {
            let name = corpus.title() + suffix;
            sets.push(Self { name, corpus, weight, lexicon, samples, profiles: Vec::new() });
        }
        Ok(sets)
    }

    pub(super) fn has_profile(&self) -> bool {
        self.corpus.profile.is_some()
    }

    pub(super) fn lacks_profile(&self) -> bool {
        self.has_profile() && self.profiles.is_empty()
    }

    pub(super) fn speller<'s>(&'s self, folded: &Folded, weights: &'s Weights) -> Speller<'s> {
        let speller = Speller::with_weights(self.lexicon, weights);
        match self.profiles.get(folded.profile) {
            Some(profile) => speller.vocabulary(profile.vocabulary()),
            None => speller,
        }
    }

    pub(super) fn learn_profiles(&mut self, inputs: &Path, weights: &Weights) -> Result<()> {
        let profiles = match &self.corpus.profile {
            None => return Ok(()),
            Some(ProfileText::OwnRepository) => self.learn_from_repositories(weights),
            Some(ProfileText::Raw) => {
                let mut learner =
                    Learner::with_weights(self.lexicon, weights).mode(self.corpus.mode);
                for Folded { sample, .. } in &self.samples {
                    learner.read(&sample.text, sample.format);
                }
                learner.finish().map(|profile| vec![profile])
            }
            Some(ProfileText::File { name, step }) => {
                let mut learner = Learner::with_weights(self.lexicon, weights);
                for line in read_text(&inputs.join(name))?.lines().step_by(*step) {
                    learner.read(line, Format::Plain);
                }
                learner.finish().map(|profile| vec![profile])
            }
        };
        self.profiles = profiles.with_context(|| format!("{}: no words to learn", self.name))?;
        Ok(())
    }

    fn learn_from_repositories(&mut self, weights: &Weights) -> Option<Vec<Profile>> {
        let mut repositories: Vec<String> = Vec::new();
        for (number, folded) in self.samples.iter_mut().enumerate() {
            let own = repository(&folded.sample);
            if repositories.last() != Some(&own) {
                repositories.push(own);
            }
            folded.profile = (repositories.len() - 1) * PARTS + number % PARTS;
        }
        let learn = |profile: usize| {
            let mut learner = Learner::with_weights(self.lexicon, weights);
            for other in &self.samples {
                if other.profile / PARTS == profile / PARTS && other.profile != profile {
                    learner.read(&other.sample.text, other.sample.format);
                }
            }
            learner.finish()
        };
        (0..repositories.len() * PARTS).into_par_iter().map(learn).collect()
    }
}

/// Whole texts and queries stay as they are. Other samples come once alone and once joined.
fn in_folds(samples: Vec<Sample>) -> Vec<Vec<Folded>> {
    if samples.iter().all(|sample| sample.source.is_some()) {
        return vec![by_repository(samples)];
    }
    if samples.iter().all(|sample| sample.is_whole_text || sample.query.is_some()) {
        let mut folded = Vec::new();
        for (number, sample) in samples.into_iter().enumerate() {
            // A query and its misspellings are in one fold.
            let group = sample.query.as_deref().map_or(number, |meant| word_key(meant) as usize);
            folded.push(Folded::new(sample, group % FOLDS));
        }
        return vec![folded];
    }
    let mut by_fold = [const { Vec::new() }; FOLDS];
    let first_twins = twins::first_of_each(&samples);
    for (sample, first_twin) in samples.into_iter().zip(first_twins) {
        by_fold[first_twin / JOINED % FOLDS].push(sample);
    }
    let mut alone = Vec::new();
    let mut joined = Vec::new();
    for (fold, samples) in by_fold.into_iter().enumerate() {
        joined.extend(samples.chunks(JOINED).map(|it| Folded::new(Sample::join(it), fold)));
        alone.extend(samples.into_iter().map(|sample| Folded::new(sample, fold)));
    }
    vec![alone, joined]
}

fn repository(sample: &Sample) -> String {
    let source = sample.source.as_deref().unwrap_or_default();
    source.split_once(':').map_or(source, |(repository, _)| repository).to_owned()
}

/// The largest repository first, each goes whole to the fold with the fewest words.
fn by_repository(samples: Vec<Sample>) -> Vec<Folded> {
    let mut repositories: BTreeMap<String, Vec<Sample>> = BTreeMap::new();
    for sample in samples {
        repositories.entry(repository(&sample)).or_default().push(sample);
    }
    let words = |samples: &[Sample]| samples.iter().map(|sample| sample.words).sum::<usize>();
    let mut repositories: Vec<Vec<Sample>> = repositories.into_values().collect();
    repositories.sort_by_cached_key(|samples| Reverse(words(samples)));

    let mut sizes = [0; FOLDS];
    let mut folded = Vec::new();
    for samples in repositories {
        let fold = (0..FOLDS).min_by_key(|&fold| sizes[fold]).unwrap_or(0);
        sizes[fold] += words(&samples);
        folded.extend(samples.into_iter().map(|sample| Folded::new(sample, fold)));
    }
    folded
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn sample(source: Option<&str>) -> Sample {
        Sample { source: source.map(str::to_owned), words: 10, ..Sample::default() }
    }

    #[test]
    fn a_repository_is_in_one_fold_only() {
        let sources = ["a/x:1.md", "a/x:2.md#1", "a/y:1.md", "a/x:3.md", "b:1.md", "a/y:2.md"];
        let [folded] = &in_folds(sources.map(|source| sample(Some(source))).into())[..] else {
            panic!("whole texts are not joined")
        };
        let placed: BTreeSet<_> =
            folded.iter().map(|it| (repository(&it.sample), it.fold)).collect();
        let expected = [("a/x".to_owned(), 0), ("a/y".to_owned(), 1), ("b".to_owned(), 2)];
        assert_eq!(placed, expected.into());
    }

    #[test]
    fn a_sentence_is_in_the_same_fold_alone_and_joined() {
        let [alone, joined] = &in_folds(vec![sample(None); 4 * JOINED])[..] else {
            panic!("sentences are joined too")
        };
        assert!(joined.iter().map(|it| it.fold).eq([0, 0, 1, 2]));
        assert!(alone.iter().enumerate().all(|(at, it)| it.fold == joined[at / JOINED].fold));
    }
}
