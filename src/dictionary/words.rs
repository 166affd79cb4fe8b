//! The table of words, which says whether a word is right.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::OnceLock;

use bytemuck::{Pod, Zeroable};
use bytes::Bytes;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::cost::Cost;
use super::error::Fault;
use super::frequent::{FrequentWords, Glance};
use super::slots::Slots;
use super::table::Table;
use super::usage::Usage;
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

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Record {
    /// Where the folded key starts. The spelling follows it if it differs.
    start: u32,
    key_length: u16,
    spelling_length: u16,
    cost: u8,
    usage: u8,
    padding: [u8; 2],
}

impl Record {
    fn lies_in(&self, text: &str) -> bool {
        let start = self.start as usize;
        let key_end = start.saturating_add(self.key_length.into());
        let end = key_end.saturating_add(self.spelling_length.into());
        start < key_end && [start, key_end, end].into_iter().all(|at| text.is_char_boundary(at))
    }
}

pub(crate) struct Words {
    pub(crate) text: Table<str>,
    pub(crate) records: Table<[Record]>,
    by_key: ByKey,
    /// It is built on first use, since only a language's own words need it.
    frequent: OnceLock<FrequentWords>,
    /// The sum of the counts that it was made from. A compiled file does not keep it.
    stated_total: f64,
}

/// Finds a key's id.
enum ByKey {
    /// Its seed is random, since the keys may come with a request.
    Hashed(HashTable<WordId>, RandomState),
    /// This is read in place from a compiled file.
    Stored(Slots),
    /// This is embedded, behind the frequent words.
    Fst(fst::Map<&'static [u8]>),
}

/// A table that is being filled.
#[derive(Default)]
struct Builder {
    text: String,
    records: Vec<Record>,
}

impl Builder {
    fn push(&mut self, spelling: &str, cost: u8, mut usage: Usage) {
        let key = folded(spelling);
        let own_spelling = if key == spelling { "" } else { spelling };
        if own_spelling.is_empty() {
            usage |= Usage::LOWER_CASE;
        }
        self.records.push(Record {
            start: self.text.len() as u32,
            key_length: key.len() as u16,
            spelling_length: own_spelling.len() as u16,
            cost,
            usage: usage.bits(),
            padding: [0; 2],
        });
        self.text.extend([&*key, own_spelling]);
    }

    fn finish(self) -> Words {
        let Self { text, records } = self;
        let hasher = RandomState::default();
        let hash = |&id: &WordId| hasher.hash_one(key_of(&text, records[id as usize]));
        let mut table = HashTable::with_capacity(records.len());
        for id in 0..records.len() as WordId {
            table.insert_unique(hash(&id), id, hash);
        }
        Words {
            text: Table::built(text),
            records: Table::built(records),
            by_key: ByKey::Hashed(table, hasher),
            frequent: OnceLock::new(),
            stated_total: 0.0,
        }
    }
}

impl Default for Words {
    fn default() -> Self {
        Builder::default().finish()
    }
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
        let mut words = Builder::default();
        for (cost, spelling) in entries {
            words.push(spelling, cost.to_byte(), Usage::LISTED | Usage::SUGGESTED);
        }
        Self { stated_total: total, ..words.finish() }
    }

    /// Distinct words with their counts, which keep their order. The commonest come first.
    pub(crate) fn from_ranked<'a>(
        entries: impl Iterator<Item = (&'a str, u32, Usage)>,
        total: f64,
    ) -> Self {
        let mut words = Builder::default();
        for (spelling, count, usage) in entries {
            words.push(spelling, Cost::of(f64::from(count) / total).to_byte(), usage);
        }
        Self { stated_total: total, ..words.finish() }
    }

    /// Entries in the order of their keys, which are distinct.
    pub(crate) fn from_entries(mut entries: Vec<Entry>) -> Self {
        entries.sort_by_key(|entry| entry.cost);
        let mut words = Builder::default();
        for entry in entries {
            words.push(&entry.spelling, entry.cost.to_byte(), entry.usage);
        }
        words.finish()
    }

    pub(crate) fn from_sections(spellings: &[u8], attributes: &[u8]) -> Result<Self, Fault> {
        let damaged = || Fault::Damaged("its table of words is unreadable");
        let length = spellings.len();
        let mut spellings =
            str::from_utf8(spellings).map_err(|_| damaged())?.split_terminator('\n');
        let mut words = Builder::default();
        words.text.reserve(length);
        for &[cost, usage] in attributes.as_chunks().0 {
            let spelling = spellings.next().filter(|s| (1..=MAX_LETTERS * 4).contains(&s.len()));
            words.push(spelling.ok_or_else(damaged)?, cost, Usage::from_bits_truncate(usage));
        }
        if spellings.next().is_some() { Err(damaged()) } else { Ok(words.finish()) }
    }

    pub(super) fn to_sections(&self) -> [Vec<u8>; 2] {
        let spellings = self.ids().flat_map(|id| self.spelling(id).bytes().chain(*b"\n"));
        [spellings.collect(), self.records.iter().flat_map(|r| [r.cost, r.usage]).collect()]
    }

    /// `None` unless every record and slot is sound.
    pub(super) fn in_place([text, records, slots]: [Bytes; 3]) -> Option<Self> {
        let text = Table::text_in(text)?;
        let records = Table::<[Record]>::rows_in(records)?;
        if !records.iter().all(|record| record.lies_in(&text)) {
            return None;
        }
        let by_key = ByKey::Stored(Slots::read(slots, records.len())?);
        Some(Self { text, records, by_key, frequent: OnceLock::new(), stated_total: 0.0 })
    }

    /// What [`Self::in_place`] reads.
    pub(super) fn to_tables(&self) -> [Vec<u8>; 3] {
        let slots = Slots::of(self.ids().map(|id| self.key(id)));
        [self.text.as_bytes().to_vec(), self.records.to_section(), slots.0.to_section()]
    }

    /// `keys` maps each key to its id.
    pub(crate) fn embedded(
        text: &'static str,
        records: &'static [Record],
        frequent: FrequentWords,
        keys: fst::Map<&'static [u8]>,
    ) -> Self {
        Self {
            text: Table::embedded(text),
            records: Table::embedded(records),
            by_key: ByKey::Fst(keys),
            frequent: frequent.into(),
            stated_total: 0.0,
        }
    }

    #[inline]
    pub(crate) fn frequent(&self) -> &FrequentWords {
        self.frequent
            .get_or_init(|| FrequentWords::of(self.ids().map(|id| (self.key(id), self.usage(id)))))
    }

    /// The word whose folded form is `key`.
    #[inline]
    pub(crate) fn find(&self, key: &str) -> Option<WordId> {
        self.find_bytes(key.as_bytes())
    }

    #[inline]
    pub(crate) fn find_bytes(&self, key: &[u8]) -> Option<WordId> {
        let has_key = |&id: &WordId| key_of(&self.text, self.records[id as usize]) == key;
        match &self.by_key {
            ByKey::Hashed(table, hasher) => table.find(hasher.hash_one(key), has_key).copied(),
            ByKey::Stored(slots) => slots.find(key, has_key),
            ByKey::Fst(keys) => match self.frequent().glance(key) {
                Glance::Found(id) => Some(id),
                Glance::Absent => None,
                Glance::Unsure => keys.get(key).map(|id| id as WordId),
            },
        }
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
        Usage::from_bits_retain(self.records[id as usize].usage)
    }
}

#[inline]
fn key_of(text: &str, record: Record) -> &[u8] {
    &text.as_bytes()[record.start as usize..][..record.key_length.into()]
}

fn is_storable(key: &str) -> bool {
    (1..=MAX_LETTERS).contains(&key.chars().count()) && !key.contains(char::is_whitespace)
}
