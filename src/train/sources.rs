//! Reads the packages that `lexicon/rebuild` unpacks.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::sphinx::Trigrams;
use crate::dictionary::words::{Usage, Words};
use crate::text::chars::fold;

/// The phonemes of the CMU dictionary, in the order of their codes.
pub(super) const PHONEME_NAMES: &str = "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH";

/// A word of a SCOWL list.
pub(super) struct Listed {
    pub(super) spelling: String,
    /// From 10, the commonest words, to 95.
    pub(super) size: u8,
    /// Empty for variants that neither dialect prefers.
    pub(super) dialects: Usage,
    pub(super) is_abbreviation: bool,
}

pub(super) struct Sources {
    pub(super) listed: Vec<Listed>,
    pub(super) never_suggested: BTreeSet<String>,
    /// WordNet's hyphenated words.
    pub(super) compounds: Vec<String>,
    pub(super) technical: BTreeSet<String>,
    pub(super) written_counts: BTreeMap<String, f64>,
    /// Two words with a space between.
    pub(super) written_pairs: BTreeMap<String, f64>,
    /// Each misspelling with the words it may stand for.
    pub(super) misspellings: BTreeMap<String, Vec<String>>,
    /// The usual pronunciation first.
    pub(super) pronunciations: BTreeMap<String, Vec<Vec<u8>>>,
    pub(super) spoken: Trigrams,
}

pub(super) fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

impl Sources {
    pub(super) fn read(packages: &Path, folder: &Path) -> Result<Self> {
        let text = |path: &str| read_text(&packages.join(path));
        let sphinx = "usr/share/pocketsphinx/model/en-us";
        let mut listed = scowl(&packages.join("usr/share/dict/scowl"))?;
        listed.extend(entries(&read_text(&folder.join("extra-words.txt"))?).map(|word| Listed {
            spelling: word.to_owned(),
            size: 50,
            dialects: Usage::ANY_DIALECT,
            is_abbreviation: false,
        }));
        let hunspell = text("usr/share/hunspell/en_US.dic")?;
        let flagged = hunspell
            .lines()
            .filter(|line| line.ends_with('!'))
            .filter_map(|line| line.split('/').next());
        let own = read_text(&folder.join("never-suggest.txt"))?;
        let counts = text("symspellpy/frequency_dictionary_en_82_765.txt")?;
        let count = |line: &str| {
            let (word, count) = line.trim_start_matches('\u{feff}').rsplit_once(' ')?;
            Some((word.to_owned(), count.parse().ok()?))
        };
        let indexes = [text("usr/share/wordnet/index.adj")?, text("usr/share/wordnet/index.noun")?];
        let lemmas = indexes
            .iter()
            .flat_map(|index| index.lines())
            .filter_map(|line| line.split(' ').next());
        Ok(Self {
            listed,
            compounds: lemmas.filter(|lemma| lemma.contains('-')).map(str::to_owned).collect(),
            never_suggested: flagged.chain(entries(&own)).map(fold).collect(),
            technical: entries(&text("software-terms.txt")?).map(fold).collect(),
            written_counts: counts.lines().filter_map(count).collect(),
            written_pairs: text("symspellpy/frequency_bigramdictionary_en_243_342.txt")?
                .lines()
                .filter_map(count)
                .collect(),
            misspellings: misspellings(&text("typos-dict/src/word_codegen.rs")?),
            pronunciations: pronunciations(&text(&format!("{sphinx}/cmudict-en-us.dict"))?)?,
            spoken: Trigrams::read(&packages.join(sphinx).join("en-us.lm.bin"))?,
        })
    }

    /// Each misspelling with a word that it stands for, where we list that word.
    pub(super) fn training_pairs(&self, words: &Words) -> Vec<(&str, &str)> {
        let listed = |key: &str| {
            words.find(key).is_some_and(|id| words.usage(id).contains(Usage::SUGGESTED))
        };
        let pairs = self.misspellings.iter().flat_map(|(typed, fixes)| {
            fixes.iter().map(move |meant| (typed.as_str(), meant.as_str()))
        });
        pairs.filter(|(typed, meant)| listed(meant) && !listed(typed)).collect()
    }
}

/// The words of a list with `#` comments.
fn entries(list: &str) -> impl Iterator<Item = &str> {
    list.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace)
}

fn scowl(folder: &Path) -> Result<Vec<Listed>> {
    let mut names: Vec<_> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect::<Result<_>>()?;
    names.sort();
    let mut listed = Vec::new();
    for name in names.iter().filter_map(|name| name.to_str()) {
        let (variety, rest) = name.split_once('-').context("a SCOWL file has no category")?;
        let (category, size) = rest.split_once('.').context("a SCOWL file has no size")?;
        let dialects = match variety {
            "english" => Usage::ANY_DIALECT,
            "special" if category == "roman-numerals" => Usage::ANY_DIALECT,
            "american" | "variant_1" => Usage::AMERICAN,
            "british" | "british_z" | "british_variant_1" => Usage::BRITISH,
            _ => Usage::empty(),
        };
        let (size, is_abbreviation) =
            (size.parse()?, matches!(category, "abbreviations" | "roman-numerals"));
        let word =
            |line: &str| Listed { spelling: line.to_owned(), size, dialects, is_abbreviation };
        listed.extend(read_text(&folder.join(name))?.lines().map(word));
    }
    Ok(listed)
}

/// The crate ships its data as generated Rust, in which an entry's strings are a misspelling and
/// then its corrections.
fn misspellings(code: &str) -> BTreeMap<String, Vec<String>> {
    let entry = |entry: &str| {
        let mut strings = entry.split('"').skip(1).step_by(2).map(fold);
        Some((strings.next()?, strings.collect()))
    };
    code.split("InsensitiveStr::").skip(1).filter_map(entry).collect()
}

fn pronunciations(dictionary: &str) -> Result<BTreeMap<String, Vec<Vec<u8>>>> {
    let mut pronunciations: BTreeMap<String, Vec<Vec<u8>>> = BTreeMap::new();
    for (word, phonemes) in dictionary.lines().filter_map(|line| line.split_once(' ')) {
        let code =
            |name| PHONEME_NAMES.split(' ').position(|known| known == name).map(|code| code as u8);
        let phonemes = phonemes
            .split(' ')
            .map(code)
            .collect::<Option<_>>()
            .with_context(|| format!("`{word}` has an unknown phoneme"))?;
        match word.split_once('(') {
            Some((word, _)) => pronunciations.entry(word.to_owned()).or_default().push(phonemes),
            None => pronunciations.entry(word.to_owned()).or_default().insert(0, phonemes),
        }
    }
    Ok(pronunciations)
}
