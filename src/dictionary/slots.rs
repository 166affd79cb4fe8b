//! A hash table from keys to ids that is the same in every process, so that a file can hold it.

use bytes::Bytes;

use super::table::Table;

const EMPTY: u32 = u32::MAX;

/// A slot has an id in these bits. The others are from its key's hash, and spare fetching most
/// keys that are not the one sought.
const ID: u32 = (1 << 24) - 1;

/// A key's id is in the first slot that was free, from the one that its hash picks.
pub(crate) struct Slots(pub(crate) Table<[u32]>);

impl Slots {
    /// The `keys` are in the order of their ids. Half of the slots stay free.
    pub(crate) fn of<'k>(keys: impl ExactSizeIterator<Item = &'k str>) -> Self {
        assert!(keys.len() < ID as usize, "a dictionary keeps only its commonest words' counts");
        let mut slots = vec![EMPTY; 2 * keys.len() + 1];
        for (id, key) in (0..).zip(keys) {
            let hash = hash(key.as_bytes());
            let free = probes(hash, slots.len()).find(|&at| slots[at] == EMPTY);
            slots[free.expect("there are more slots than keys")] = fingerprint(hash) | id;
        }
        Self(Table::built(slots))
    }

    /// `None` unless they are sound for so many keys.
    pub(crate) fn read(section: Bytes, key_count: usize) -> Option<Self> {
        let slots = Table::<[u32]>::rows_in(section)?;
        let taken = slots.iter().filter(|&&slot| ((slot & ID) as usize) < key_count).count();
        let free = slots.iter().filter(|&&slot| slot == EMPTY).count();
        (taken + free == slots.len() && free > taken).then_some(Self(slots))
    }

    #[inline]
    pub(crate) fn find(&self, key: &[u8], has_key: impl Fn(&u32) -> bool) -> Option<u32> {
        let slots = &*self.0;
        let hash = hash(key);
        let taken = probes(hash, slots.len()).map(|at| slots[at]).take_while(|&it| it != EMPTY);
        taken.filter(|slot| slot & !ID == fingerprint(hash)).map(|slot| slot & ID).find(has_key)
    }
}

/// FNV-1a, with a last product to mix its high bits.
#[inline]
fn hash(key: &[u8]) -> u32 {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    key.iter().fold(0x811c_9dc5, step).wrapping_mul(0x9e37_79b1)
}

#[inline]
fn fingerprint(hash: u32) -> u32 {
    hash << ID.count_ones()
}

/// Each of so many slots once, from the one that the `hash` picks.
#[inline]
fn probes(hash: u32, slot_count: usize) -> impl Iterator<Item = usize> {
    let first = ((u64::from(hash) * slot_count as u64) >> 32) as usize;
    (first..slot_count).chain(0..first)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn a_look_up_equals_a_scan(keys in prop::collection::btree_set("[abé]{1,4}", 0..60), key in "[abé]{1,4}") {
            let keys = Vec::from_iter(keys);
            let built = Slots::of(keys.iter().map(String::as_str));
            let read = Slots::read(built.0.to_section().into(), keys.len()).unwrap();
            let found = read.find(key.as_bytes(), |&id| keys[id as usize] == key);
            prop_assert_eq!(found.map(|id| id as usize), keys.iter().position(|other| *other == key));
        }
    }
}
