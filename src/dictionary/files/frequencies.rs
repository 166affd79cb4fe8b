//! How common words are, from a counted list or from one of `wordfreq`'s files.

use std::collections::BTreeMap;
use std::io::Read;

use flate2::read::GzDecoder;
use rmp::decode::{read_array_len, read_int, read_map_len, read_str_from_slice};

use super::{list, serbian};
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::cost::Cost;
use crate::dictionary::error::Fault;
use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{Entry, MAX_LETTERS, Words};
use crate::text::chars::fold;
use crate::text::decode::decode;

/// How many of the commonest words are kept, and how many get into the index. The rest are found
/// among a dictionary's forms.
const KEPT: usize = 150_000;
const INDEXED: usize = 40_000;

/// Counts suit a dictionary that has this share of so many of their commonest words.
const MIN_KNOWN: f64 = 0.5;
const COMMONEST: usize = 1000;

/// In stems.
const SMALL_DICTIONARY: usize = 10_000;

/// The largest of `wordfreq`'s files unpacks to about a tenth of this.
const MAX_BYTES: u64 = 128 << 20;

/// Words with their shares of a text, commonest first.
pub(crate) struct Frequencies(Vec<(String, f64)>);

impl Frequencies {
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, Fault> {
        let mut unpacked = Vec::new();
        if bytes.starts_with(b"\x1f\x8b") {
            GzDecoder::new(bytes).take(MAX_BYTES).read_to_end(&mut unpacked)?;
        }
        let bytes = if unpacked.is_empty() { bytes } else { &unpacked };
        let mut counts =
            match bytes.windows(6).take(16).any(|name| name == b"format") && !bytes[0].is_ascii() {
                true => wordfreq(bytes).ok_or(Fault::Wordfreq)?,
                false => list::parse(&decode(bytes, None)?, &mut |_| {})?,
            };
        let total: f64 = counts.iter().map(|(_, count)| count).sum();
        counts.iter_mut().for_each(|(_, count)| *count /= total);
        counts.sort_by(|a, b| b.1.total_cmp(&a.1));
        counts.truncate(KEPT);
        if counts.is_empty() { Err(Fault::Empty) } else { Ok(Self(counts)) }
    }

    /// The counted words as `hunspell` spells them. There are none if they are another language's,
    /// since every word of its own would then seem rare.
    pub(in crate::dictionary) fn judged_by(
        &self,
        hunspell: &Hunspell,
        alphabet: &Alphabet,
    ) -> Words {
        if self.suit(hunspell, alphabet) {
            return self.spelled_by(hunspell, alphabet);
        }
        // `wordfreq` has Serbian only in Latin letters.
        let in_cyrillic = |(word, share): &(String, f64)| (serbian::in_cyrillic(word), *share);
        let other = Self(self.0.iter().map(in_cyrillic).collect());
        match other.suit(hunspell, alphabet) {
            true => other.spelled_by(hunspell, alphabet),
            false => Words::default(),
        }
    }

    /// Whether `hunspell` has enough of the commonest words. A small dictionary may lack any.
    fn suit(&self, hunspell: &Hunspell, alphabet: &Alphabet) -> bool {
        let commonest = &self.0[..self.0.len().min(COMMONEST)];
        let is_form = |word: &str| hunspell.is_made_of_forms(&alphabet.encode(&fold(word)), 1);
        let known = commonest.iter().filter(|(word, _)| is_form(word)).count();
        known as f64 >= MIN_KNOWN * commonest.len() as f64 || hunspell.stems() < SMALL_DICTIONARY
    }

    /// Those that `hunspell` rejects stay, as evidence.
    fn spelled_by(&self, hunspell: &Hunspell, alphabet: &Alphabet) -> Words {
        let mut entries: BTreeMap<String, (String, f64, Usage)> = BTreeMap::new();
        for (rank, (word, share)) in
            self.0.iter().enumerate().filter(|(_, (word, _))| word.chars().count() <= MAX_LETTERS)
        {
            let key = hunspell.conventions.casing.fold(word);
            let offered =
                unfolded(&key).filter(|key| hunspell.is_made_of_forms(&alphabet.encode(key), 3));
            // Judging is slow, and the rarer words are only ever asked for their counts.
            let entry = |key: String| match rank < INDEXED {
                true => Some((hunspell.spelling(&key, "")?, Usage::LISTED | Usage::SUGGESTED)),
                false => Some((key, Usage::empty())),
            };
            let mut spellings: Vec<_> = offered.filter_map(entry).collect();
            spellings.extend(spellings.is_empty().then(|| (key, Usage::empty())));
            for (spelling, usage) in
                spellings.into_iter().filter(|(spelling, _)| !fold(spelling).is_empty())
            {
                entries.entry(fold(&spelling)).or_insert((spelling, 0.0, usage)).1 += share;
            }
        }
        Words::from_entries(
            entries
                .into_values()
                .map(|(spelling, share, usage)| Entry { spelling, cost: Cost::of(share), usage })
                .collect(),
        )
    }

    /// `words` with these frequencies. Those without one are rarer than all that have one.
    pub(in crate::dictionary) fn applied_to(&self, words: &Words) -> Words {
        let mut shares = vec![self.0[self.0.len() - 1].1 / 4.0; words.len()];
        for (word, share) in &self.0 {
            unfolded(&fold(word))
                .filter_map(|key| words.find(&key))
                .for_each(|id| shares[id as usize] += share);
        }
        let entry = |(id, share)| Entry {
            spelling: words.spelling(id).to_owned(),
            cost: Cost::of(share),
            usage: words.usage(id),
        };
        Words::from_entries(words.ids().zip(shares).map(entry).collect())
    }
}

/// `key`, and what case folding may have made it from: `wordfreq` has no `ß` and no final sigma.
fn unfolded(key: &str) -> impl Iterator<Item = String> + use<> {
    let sharp = key.match_indices("ss").map(|(at, _)| [&key[..at], "ß", &key[at + 2..]].concat());
    let sigma = key.strip_suffix('σ').map(|stem| format!("{stem}ς"));
    [key.to_owned()].into_iter().chain(sharp).chain(sigma).collect::<Vec<_>>().into_iter()
}

/// A MessagePack array: a header, then a list of words for each hundredth of a power of ten.
fn wordfreq(mut bytes: &[u8]) -> Option<Vec<(String, f64)>> {
    fn text<'a>(bytes: &mut &'a [u8]) -> Option<&'a str> {
        let (text, rest) = read_str_from_slice(*bytes).ok()?;
        *bytes = rest;
        Some(text)
    }
    let bins = read_array_len(&mut bytes).ok()?.checked_sub(1)?;
    for _ in 0..read_map_len(&mut bytes).ok()? {
        match text(&mut bytes)? {
            "format" => (text(&mut bytes)? == "cB").then_some(())?,
            _ => (read_int::<u8, _>(&mut bytes).ok()? == 1).then_some(())?,
        }
    }
    let mut counts = Vec::new();
    for bin in 0..bins.min(2000) {
        for _ in 0..read_array_len(&mut bytes).ok()? {
            let word = text(&mut bytes)?;
            if counts.len() < KEPT
                && word.starts_with(char::is_alphabetic)
                && !word.contains(char::is_whitespace)
            {
                counts.push((word.to_owned(), 10_f64.powf(-f64::from(bin) / 100.0)));
            }
        }
    }
    Some(counts)
}
