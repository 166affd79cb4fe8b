//! Reads the packages that `lexicon/rebuild` unpacks.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::counts::{self, InWriting, OnWeb};
use super::registers::Registers;
use super::sphinx::SpeechModel;
use super::written::{self, Text};
use crate::dictionary::usage::Usage;
use crate::dictionary::words::Words;
use crate::learned::attestation::word_key;
use crate::learned::speech::PHONEME_NAMES;
use crate::text::chars::{Case, fold};
use crate::train::files::read_text;

/// Of the largest list's words that the web lacks, and of phrases, one in this many is unseen.
const UNSEEN: u64 = 20;

/// A word of a SCOWL list.
pub(super) struct Listed {
    pub(super) spelling: String,
    /// From 10, the commonest words, to 95.
    pub(super) size: u8,
    /// Empty for variants that neither dialect prefers.
    pub(super) dialects: Usage,
    pub(super) is_abbreviation: bool,
}

impl Listed {
    /// Whether only the two largest lists have it, which are full of the terms of science.
    pub(super) fn is_rare_term(&self) -> bool {
        self.size >= 80 && Case::of(&self.spelling) == Case::Lower && !self.spelling.contains('\'')
    }
}

pub(super) struct Sources {
    pub(super) listed: Vec<Listed>,
    pub(super) never_suggested: BTreeSet<String>,
    /// WordNet's hyphenated words.
    pub(super) compounds: Vec<String>,
    pub(super) technical: BTreeSet<String>,
    /// Of people and companies.
    pub(super) names: BTreeSet<String>,
    pub(super) registers: Registers,
    /// Terms of science that the model is not told of. Fitting then has terms that are new to it.
    pub(super) unseen_terms: BTreeSet<String>,
    /// The words that share a meaning with each word.
    pub(super) synonyms: BTreeMap<String, BTreeSet<String>>,
    /// Words that WordNet marks as slurs or obscenities in some meaning.
    pub(super) coarse: BTreeSet<String>,
    /// WordNet's phrases with their capitals. Many are Latin.
    pub(super) phrases: BTreeSet<String>,
    pub(super) book_counts: BTreeMap<String, f64>,
    /// Each misspelling with the words it may stand for.
    pub(super) misspellings: BTreeMap<String, Vec<String>>,
    /// The usual pronunciation first.
    pub(super) pronunciations: BTreeMap<String, Vec<Vec<u8>>>,
    pub(super) spoken: SpeechModel,
    pub(super) texts: Vec<Text>,
    pub(super) in_writing: BTreeMap<String, InWriting>,
    pub(super) on_web: BTreeMap<String, OnWeb>,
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
        let names = [
            text("cspell-dict-companies/dict/companies.txt")?,
            text("cspell-dict-people-names/dict/people-names.txt")?,
        ];
        let (synsets, mut synonyms) = (synsets(packages)?, BTreeMap::<_, BTreeSet<_>>::new());
        for Synset { words, .. } in &synsets {
            words
                .iter()
                .for_each(|word| synonyms.entry(word.clone()).or_default().extend(words.clone()));
        }
        let texts = written::english(packages)?;
        let on_web = counts::on_web(packages)?;
        let is_unseen = |word: &&Listed| {
            word.size == 95
                && word.is_rare_term()
                && !on_web.contains_key(&word.spelling)
                && word_key(&word.spelling).is_multiple_of(UNSEEN)
        };
        Ok(Self {
            registers: Registers::read(packages)?,
            unseen_terms: listed.iter().filter(is_unseen).map(|it| it.spelling.clone()).collect(),
            names: names.iter().flat_map(|list| entries(list)).map(fold).collect(),
            phrases: synsets.iter().flat_map(|synset| synset.phrases.clone()).collect(),
            synonyms,
            coarse: synsets
                .into_iter()
                .filter(|synset| synset.is_coarse)
                .flat_map(|synset| synset.words)
                .collect(),
            in_writing: counts::in_writing(&texts),
            on_web,
            texts,
            listed,
            compounds: lemmas.filter(|lemma| lemma.contains('-')).map(str::to_owned).collect(),
            never_suggested: flagged.chain(entries(&own)).map(fold).collect(),
            technical: entries(&text("software-terms.txt")?).map(fold).collect(),
            book_counts: counts.lines().filter_map(count).collect(),
            misspellings: misspellings(&text("typos-dict/src/word_codegen.rs")?),
            pronunciations: pronunciations(&text(&format!("{sphinx}/cmudict-en-us.dict"))?)?,
            spoken: SpeechModel::read(&packages.join(sphinx).join("en-us.lm.bin"))?,
        })
    }

    /// The rare terms that the model may know.
    pub(super) fn rare_terms(&self) -> impl Iterator<Item = &str> {
        let terms = self.listed.iter().filter(|word| word.is_rare_term());
        terms.map(|word| &*word.spelling).filter(|term| !self.unseen_terms.contains(*term))
    }

    /// The phrases of which no word is listed: names of species, and sayings from other languages.
    pub(super) fn borrowed_phrases(&self, words: &Words) -> impl Iterator<Item = &str> {
        let is_listed = |key: &str| {
            words.find(key).is_some_and(|id| words.usage(id).contains(Usage::SUGGESTED))
        };
        let is_borrowed = move |word: &str| {
            word.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_listed(&fold(word))
        };
        self.phrases
            .iter()
            .map(String::as_str)
            .filter(move |phrase| phrase.split(' ').all(is_borrowed))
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

/// Whether the model is not told of this phrase. Fitting then has phrases that are new to it.
pub(super) fn is_unseen_phrase(phrase: &str) -> bool {
    word_key(phrase).is_multiple_of(UNSEEN)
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
            "canadian" | "canadian_variant_1" => Usage::CANADIAN,
            "australian" | "australian_variant_1" => Usage::AUSTRALIAN,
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

/// The words of one of WordNet's meanings.
struct Synset {
    words: Vec<String>,
    /// Those with spaces, as they are written.
    phrases: Vec<String>,
    is_coarse: bool,
}

/// A line of WordNet's data has the number of its words as its fourth field, in hexadecimal, and
/// then each word with a digit.
fn synsets(packages: &Path) -> Result<Vec<Synset>> {
    // Pointers to "disparagement", "ethnic slur" and "obscenity".
    const COARSE: [&str; 3] = [";u 06717170", ";u 06718862", ";u 07124340"];
    let mut synsets = Vec::new();
    for part in ["adj", "adv", "noun", "verb"] {
        let data = read_text(&packages.join(format!("usr/share/wordnet/data.{part}")))?;
        for line in data.lines().filter(|line| !line.starts_with(' ')) {
            let mut fields = line.split(' ').skip(3);
            let count = usize::from_str_radix(fields.next().unwrap_or_default(), 16)?;
            let words = fields.step_by(2).take(count).filter_map(|word| word.split('(').next());
            let is_coarse = COARSE.iter().any(|pointer| line.contains(pointer));
            let phrases = words.clone().filter(|word| word.contains('_'));
            let phrases = phrases.map(|phrase| phrase.replace('_', " ")).collect();
            synsets.push(Synset { words: words.map(fold).collect(), phrases, is_coarse });
        }
    }
    Ok(synsets)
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
