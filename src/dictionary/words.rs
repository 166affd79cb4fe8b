//! The table of words: one hash look-up says whether a word is right.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Fault;
use super::cost::Cost;
use crate::text::chars::{Case, canonical, folded};

/// Longer words are neither stored nor checked.
pub(crate) const MAX_LETTERS: usize = 64;

/// A word's place in the table. Commoner words come first.
pub(crate) type WordId = u32;

/// The bits of an embedded word's id, where the model packs it with other facts.
pub(crate) const ID_BITS: u32 = 18;
pub(crate) const ID_MASK: u32 = (1 << ID_BITS) - 1;

/// Without counts, forms that differ only in case still add up. That makes costs differ by no more
/// than this.
const SPREAD_WITHOUT_COUNTS: Cost = Cost::from_nats(1.5);

bitflags::bitflags! {
    /// Where and how a word may be used. The bits are part of the file format.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Usage: u8 {
        const AMERICAN = 1;
        const BRITISH = 2;
        const SUGGESTED = 4;
        /// Right in lower case, however it is spelled here.
        const LOWER_CASE = 8;
        const CANADIAN = 16;
        const AUSTRALIAN = 32;
        /// What a word has in a lexicon without dialects.
        const LISTED = Self::AMERICAN.bits() | Self::BRITISH.bits();
        const ANY_DIALECT = Self::LISTED.bits() | Self::CANADIAN.bits() | Self::AUSTRALIAN.bits();
    }
}

/// A word on its way into a table.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) spelling: String,
    pub(crate) cost: Cost,
    pub(crate) usage: Usage,
}

/// One row of a list.
struct Form<'f> {
    key: Cow<'f, str>,
    spelling: Cow<'f, str>,
    count: f64,
}

impl<'f> Form<'f> {
    fn new((word, count): (&'f str, f64)) -> Self {
        let spelling = if word.is_ascii() { word.into() } else { canonical(word).into() };
        Self { key: folded(word), spelling, count }
    }

    /// Of forms with one key, the first gives the spelling.
    fn rank(&self) -> (u8, &str) {
        (Case::of(&self.spelling) as u8, &self.spelling)
    }
}

#[derive(Clone, Copy)]
struct Record {
    /// Where the folded key starts. The spelling follows it if it differs.
    start: u32,
    key_length: u16,
    spelling_length: u16,
    cost: u8,
    usage: Usage,
}

#[derive(Default)]
pub(crate) struct Words {
    text: String,
    records: Vec<Record>,
    by_key: HashTable<WordId>,
    hasher: RandomState,
    /// The sum of the counts that it was made from. A compiled file does not keep it.
    stated_total: f64,
}

impl Words {
    /// Words with their counts, in any order. Forms that differ only in case become one word.
    pub(super) fn from_counts<'a>(counts: impl Iterator<Item = (&'a str, f64)>) -> Self {
        let mut forms: Vec<Form> =
            counts.map(Form::new).filter(|it| is_storable(&it.key)).collect();
        forms.sort_unstable_by(|a, b| a.key.cmp(&b.key).then_with(|| a.rank().cmp(&b.rank())));
        let total: f64 = forms.iter().map(|form| form.count).sum();
        let mut entries = Vec::with_capacity(forms.len());
        for same in forms.chunk_by(|a, b| a.key == b.key) {
            let count: f64 = same.iter().map(|form| form.count).sum();
            entries.push((Cost::of(count / total), &same[0].spelling));
        }
        entries.sort_by_key(|&(cost, _)| cost);
        let mut words = Self { stated_total: total, ..Self::with_capacity(entries.len()) };
        for (cost, spelling) in entries {
            words.push(spelling, cost.to_byte(), Usage::LISTED | Usage::SUGGESTED);
        }
        words
    }

    /// Entries in the order of their keys, which are distinct.
    pub(crate) fn from_entries(mut entries: Vec<Entry>) -> Self {
        entries.sort_by_key(|entry| entry.cost);
        let mut words = Self::with_capacity(entries.len());
        for entry in entries {
            words.push(&entry.spelling, entry.cost.to_byte(), entry.usage);
        }
        words
    }

    pub(super) fn from_sections(spellings: &[u8], attributes: &[u8]) -> Result<Self, Fault> {
        let damaged = || Fault::Damaged("its table of words is unreadable");
        let length = spellings.len();
        let mut spellings =
            str::from_utf8(spellings).map_err(|_| damaged())?.split_terminator('\n');
        let mut words = Self::with_capacity(attributes.len() / 2);
        words.text.reserve(length);
        for &[cost, usage] in attributes.as_chunks().0 {
            let spelling = spellings.next().filter(|s| (1..=MAX_LETTERS * 4).contains(&s.len()));
            words.push(spelling.ok_or_else(damaged)?, cost, Usage::from_bits_truncate(usage));
        }
        if spellings.next().is_some() { Err(damaged()) } else { Ok(words) }
    }

    pub(super) fn to_sections(&self) -> [Vec<u8>; 2] {
        let spellings = self.ids().flat_map(|id| self.spelling(id).bytes().chain(*b"\n"));
        [spellings.collect(), self.records.iter().flat_map(|r| [r.cost, r.usage.bits()]).collect()]
    }

    fn with_capacity(count: usize) -> Self {
        Self {
            records: Vec::with_capacity(count),
            by_key: HashTable::with_capacity(count),
            ..Self::default()
        }
    }

    fn push(&mut self, spelling: &str, cost: u8, mut usage: Usage) {
        let key = folded(spelling);
        let (id, start) = (self.records.len() as WordId, self.text.len() as u32);
        let own_spelling = if key == spelling { "" } else { spelling };
        if own_spelling.is_empty() {
            usage |= Usage::LOWER_CASE;
        }
        self.text.extend([&*key, own_spelling]);
        let (key_length, spelling_length) = (key.len() as u16, own_spelling.len() as u16);
        self.records.push(Record { start, key_length, spelling_length, cost, usage });
        let hash =
            |&id: &WordId| self.hasher.hash_one(key_of(&self.text, self.records[id as usize]));
        self.by_key.insert_unique(hash(&id), id, hash);
    }

    /// The word whose folded form is `key`.
    #[inline]
    pub(crate) fn find(&self, key: &str) -> Option<WordId> {
        self.find_bytes(key.as_bytes())
    }

    #[inline]
    pub(crate) fn find_bytes(&self, key: &[u8]) -> Option<WordId> {
        let same = |&id: &WordId| key_of(&self.text, self.records[id as usize]) == key;
        self.by_key.find(self.hasher.hash_one(key), same).copied()
    }

    /// The word that two keys make when written together.
    #[inline]
    pub(crate) fn find_joined(&self, first: &str, second: &str) -> Option<WordId> {
        let mut buffer = [0; MAX_LETTERS];
        let key = buffer.get_mut(..first.len() + second.len())?;
        key[..first.len()].copy_from_slice(first.as_bytes());
        key[first.len()..].copy_from_slice(second.as_bytes());
        self.find_bytes(key)
    }

    /// Whether some are commoner than others.
    pub(crate) fn have_counts(&self) -> bool {
        let rarest = self.ids().next_back();
        rarest.is_some_and(|rarest| self.cost(rarest) - self.cost(0) > SPREAD_WITHOUT_COUNTS)
    }

    /// How many uses its frequencies rest on. Whatever their unit, the rarest word has one at least.
    pub(crate) fn total_count(&self) -> f64 {
        let rarest = self.ids().next_back().map_or(1.0, |id| self.cost(id).probability());
        self.stated_total.max(1.0 / rarest)
    }

    pub(crate) fn len(&self) -> usize {
        self.records.len()
    }

    pub(crate) fn ids(&self) -> std::ops::Range<WordId> {
        0..self.len() as WordId
    }

    pub(crate) fn key(&self, id: WordId) -> &str {
        let record = self.records[id as usize];
        &self.text[record.start as usize..][..record.key_length.into()]
    }

    /// Sixteen bytes from the start of a key. Those beyond its end mean nothing.
    pub(super) fn start(&self, id: WordId) -> u128 {
        let rest = &self.text.as_bytes()[self.records[id as usize].start as usize..];
        let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
        u128::from_le_bytes(rest.first_chunk().copied().unwrap_or_else(padded))
    }

    /// Starts fetching a key. Even slicing it as a string would wait for its bytes.
    #[inline]
    pub(crate) fn prefetch(&self, id: WordId) {
        crate::simd::prefetch(self.text.as_bytes(), self.records[id as usize].start as usize);
    }

    pub(crate) fn spelling(&self, id: WordId) -> &str {
        let record = self.records[id as usize];
        match usize::from(record.spelling_length) {
            0 => self.key(id),
            length => {
                &self.text[record.start as usize + usize::from(record.key_length)..][..length]
            }
        }
    }

    /// The cost of its frequency.
    pub(crate) fn cost(&self, id: WordId) -> Cost {
        Cost::from_byte(self.records[id as usize].cost)
    }

    pub(crate) fn usage(&self, id: WordId) -> Usage {
        self.records[id as usize].usage
    }
}

#[inline]
fn key_of(text: &str, record: Record) -> &[u8] {
    &text.as_bytes()[record.start as usize..][..record.key_length.into()]
}

fn is_storable(key: &str) -> bool {
    (1..=MAX_LETTERS).contains(&key.chars().count()) && !key.contains(char::is_whitespace)
}
