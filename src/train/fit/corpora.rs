//! The corpora of a fit, cut into folds that can each be held out.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::num::ParseFloatError;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Result;

use super::twins;
use crate::learned::weights::Weights;
use crate::text::Format;
use crate::train::corpus::Sample;
use crate::{Lexicon, Speller};

/// Short samples are also checked this many at a time, so that length is no sign of anything.
const JOINED: usize = 25;

pub(super) const FOLDS: usize = 3;

/// A corpus, how much it counts, and what checks it: `PATH[:WEIGHT][@LEXICON][+PROFILE]`.
#[derive(Clone)]
pub(super) struct Corpus {
    path: PathBuf,
    weight: f64,
    lexicon: Option<PathBuf>,
    profile: Option<PathBuf>,
}

impl FromStr for Corpus {
    type Err = ParseFloatError;

    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        let (rest, profile) = split_off(argument, '+');
        let (rest, lexicon) = split_off(rest, '@');
        let (path, weight) = rest.rsplit_once(':').unwrap_or((rest, "1"));
        Ok(Self { path: path.into(), weight: weight.parse()?, lexicon, profile })
    }
}

fn split_off(argument: &str, mark: char) -> (&str, Option<PathBuf>) {
    match argument.split_once(mark) {
        Some((rest, path)) => (rest, Some(path.into())),
        None => (argument, None),
    }
}

/// A corpus at one length of text.
pub(super) struct Set<'a> {
    pub(super) name: String,
    pub(super) weight: f64,
    pub(super) lexicon: &'a Lexicon,
    pub(super) profile: Option<&'a Lexicon>,
    pub(super) samples: Vec<Folded>,
}

impl<'a> Set<'a> {
    pub(super) fn speller(&self, weights: &'a Weights) -> Speller<'a> {
        let speller = Speller::with_weights(self.lexicon, weights);
        self.profile.into_iter().fold(speller, Speller::vocabulary)
    }
}

pub(super) struct Folded {
    pub(super) sample: Sample,
    pub(super) fold: usize,
}

/// The lexicons and profiles that the corpora name.
pub(super) struct Lexicons(BTreeMap<PathBuf, Lexicon>);

impl Lexicons {
    pub(super) fn open(corpora: &[Corpus]) -> Result<Self> {
        let mut lexicons = BTreeMap::new();
        for path in corpora.iter().flat_map(|it| it.lexicon.iter().chain(&it.profile)) {
            if !lexicons.contains_key(path) {
                lexicons.insert(path.clone(), Lexicon::open(path)?);
            }
        }
        Ok(Self(lexicons))
    }

    pub(super) fn sets(&self, corpora: &[Corpus]) -> Result<Vec<Set<'_>>> {
        let mut sets = Vec::new();
        for corpus in corpora {
            let lexicon = corpus.lexicon.as_ref().map_or(Lexicon::english(), |path| &self.0[path]);
            let profile = corpus.profile.as_ref().map(|path| &self.0[path]);
            let paths = [&corpus.path].into_iter().chain(&corpus.profile);
            let name =
                Vec::from_iter(paths.filter_map(|path| path.file_stem()?.to_str())).join("+");
            let lengths = in_folds(Sample::read_all(&corpus.path)?);
            let weight = corpus.weight / lengths.len() as f64;
            for (samples, suffix) in lengths.into_iter().zip(["", ", joined"]) {
                sets.push(Set {
                    name: format!("{name}{suffix}"),
                    weight,
                    lexicon,
                    profile,
                    samples,
                });
            }
        }
        Ok(sets)
    }
}

/// Whole texts stay as they are. Other samples come once alone and once joined.
fn in_folds(samples: Vec<Sample>) -> Vec<Vec<Folded>> {
    if samples.iter().all(|sample| sample.source.is_some()) {
        return vec![by_repository(samples)];
    }
    if samples.iter().all(|sample| sample.format == Format::Markdown) {
        let folds = (0..FOLDS).cycle();
        return vec![
            samples.into_iter().zip(folds).map(|(sample, fold)| Folded { sample, fold }).collect(),
        ];
    }
    let mut by_fold = [const { Vec::new() }; FOLDS];
    let first_twins = twins::first_of_each(&samples);
    for (sample, first_twin) in samples.into_iter().zip(first_twins) {
        by_fold[first_twin / JOINED % FOLDS].push(sample);
    }
    let mut alone = Vec::new();
    let mut joined = Vec::new();
    for (fold, samples) in by_fold.into_iter().enumerate() {
        joined.extend(samples.chunks(JOINED).map(|it| Folded { sample: Sample::join(it), fold }));
        alone.extend(samples.into_iter().map(|sample| Folded { sample, fold }));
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
        folded.extend(samples.into_iter().map(|sample| Folded { sample, fold }));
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
