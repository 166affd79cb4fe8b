//! The corpora of a fit, cut into folds that can each be held out.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::num::ParseFloatError;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Result;

use super::twins;
use crate::Lexicon;
use crate::train::corpus::Sample;

/// Short samples are also checked this many at a time, so that length is no sign of anything.
const JOINED: usize = 25;

const FOLDS: usize = 3;

/// A corpus, how much it counts, and the lexicon that checks it: `PATH[:WEIGHT][@LEXICON]`.
#[derive(Clone)]
pub(super) struct Corpus {
    path: PathBuf,
    weight: f64,
    lexicon: Option<PathBuf>,
}

impl FromStr for Corpus {
    type Err = ParseFloatError;

    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        let (rest, lexicon) = match argument.split_once('@') {
            Some((rest, lexicon)) => (rest, Some(lexicon.into())),
            None => (argument, None),
        };
        let (path, weight) = rest.rsplit_once(':').unwrap_or((rest, "1"));
        Ok(Self { path: path.into(), weight: weight.parse()?, lexicon })
    }
}

/// A corpus at one length of text.
pub(super) struct Set<'a> {
    pub(super) name: String,
    pub(super) weight: f64,
    pub(super) lexicon: &'a Lexicon,
    pub(super) samples: Vec<Folded>,
}

pub(super) struct Folded {
    pub(super) sample: Sample,
    pub(super) fold: usize,
}

/// The lexicons that the corpora name. Each of their languages is a fold of its own.
pub(super) struct Languages(BTreeMap<PathBuf, Lexicon>);

impl Languages {
    pub(super) fn open(corpora: &[Corpus]) -> Result<Self> {
        let mut lexicons = BTreeMap::new();
        for path in corpora.iter().filter_map(|corpus| corpus.lexicon.as_ref()) {
            if !lexicons.contains_key(path) {
                lexicons.insert(path.clone(), Lexicon::open(path)?);
            }
        }
        Ok(Self(lexicons))
    }

    pub(super) fn folds(&self) -> usize {
        self.0.len().max(FOLDS)
    }

    pub(super) fn sets(&self, corpora: &[Corpus]) -> Result<Vec<Set<'_>>> {
        let mut sets = Vec::new();
        for corpus in corpora {
            let named = corpus.lexicon.as_ref();
            let lexicon = named.map_or(Lexicon::english(), |path| &self.0[path]);
            let language = self.0.keys().position(|path| Some(path) == named);
            let name = corpus.path.file_stem().unwrap_or_default().display().to_string();
            let lengths = in_folds(Sample::read_all(&corpus.path)?);
            let weight = corpus.weight / lengths.len() as f64;
            for (mut samples, suffix) in lengths.into_iter().zip(["", ", joined"]) {
                for sample in &mut samples {
                    sample.fold = language.unwrap_or(sample.fold);
                }
                sets.push(Set { name: format!("{name}{suffix}"), weight, lexicon, samples });
            }
        }
        Ok(sets)
    }
}

/// Samples that say where they are from are whole texts. Others come once alone and once joined.
fn in_folds(samples: Vec<Sample>) -> Vec<Vec<Folded>> {
    if samples.iter().all(|sample| sample.source.is_some()) {
        return vec![by_repository(samples)];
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
