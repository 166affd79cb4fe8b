//! Costs for short substrings, after Brill and Moore (2000): `ent` for `ant` at the end of a word
//! is far likelier than `e` for `a` anywhere.
//!
//! A rule covers one or more edits of an alignment and some letters around them. A word's edges
//! count as letters, which is how position matters.

use std::hint::select_unpredictable;

use smallvec::{SmallVec, smallvec};

use super::fingerprints::FingerprintTable;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::alignment::Edit;

/// The most letters on either side of a rule.
pub(crate) const MAX_SPAN: usize = 4;

/// The most letters that a rule takes in beyond its edits, on each side.
const MAX_MARGIN: usize = 2;

const EDGE: u8 = u8::MAX;

pub(crate) struct Substrings(pub(crate) FingerprintTable);

impl Substrings {
    /// Lists the rules that could cover `edits`, and starts fetching them.
    pub(crate) fn coverings<'a>(
        &'a self,
        typed: &[u8],
        meant: &[u8],
        edits: &'a [Edit],
    ) -> Coverings<'a> {
        let mut spans = SmallVec::new();
        for last in 0..edits.len() {
            rules_ending_at(typed, meant, edits, last, |first, key| {
                self.0.prefetch(key);
                spans.push((first as u8, last as u8, key));
            });
        }
        Coverings { costs: &self.0, edits, spans }
    }
}

pub(crate) struct Coverings<'a> {
    costs: &'a FingerprintTable,
    edits: &'a [Edit],
    /// The first and last edit of each rule, and its key, in the order of the last.
    spans: SmallVec<[(u8, u8, u64); 32]>,
}

impl Coverings<'_> {
    /// The cost of the cheapest set of them that covers the edits. Each may also keep its own cost.
    pub(crate) fn cost(&self) -> Cost {
        let mut best: SmallVec<[u16; 16]> = smallvec![0; self.edits.len() + 1];
        let best = &mut best[..];
        let mut spans = self.spans.iter().peekable();
        for (last, edit) in self.edits.iter().enumerate() {
            best[last + 1] = best[last] + u16::from(edit.cost);
            while let Some(&(first, _, key)) = spans.next_if(|span| usize::from(span.1) == last) {
                let rule = self.costs.get(key);
                let cost = best[usize::from(first)] + u16::from(rule.unwrap_or_default()[0]);
                best[last + 1] =
                    best[last + 1].min(select_unpredictable(rule.is_some(), cost, u16::MAX));
            }
        }
        Cost::from_steps(best[self.edits.len()].into())
    }
}

/// Calls `visit` with the first edit and the key of each rule whose last edit is `last`. The key's
/// upper half is the typed letters, and its lower half those meant.
#[inline]
pub(crate) fn rules_ending_at(
    typed: &[u8],
    meant: &[u8],
    edits: &[Edit],
    last: usize,
    mut visit: impl FnMut(usize, u64),
) {
    let typed_end = usize::from(edits[last].typed[1]);
    let meant_end = usize::from(edits[last].meant[1]);
    let room_after =
        edits.get(last + 1).map_or(meant.len() + 1, |next| next.meant[0].into()) - meant_end;
    for first in (0..=last).rev() {
        let typed_start = usize::from(edits[first].typed[0]);
        let meant_start = usize::from(edits[first].meant[0]);
        let Some(spare) =
            MAX_SPAN.checked_sub((typed_end - typed_start).max(meant_end - meant_start))
        else {
            break;
        };
        let room_before = first
            .checked_sub(1)
            .map_or(meant_start + 1, |s| meant_start - usize::from(edits[s].meant[1]));
        for before in 0..=spare.min(room_before).min(MAX_MARGIN) {
            let mut from = pack(typed, typed_start, before, before + typed_end - typed_start);
            let mut to = pack(meant, meant_start, before, before + meant_end - meant_start);
            for after in 0..=(spare - before).min(room_after).min(MAX_MARGIN) {
                // A bare single edit already has a cost, and that one knows the keyboard.
                if first < last || before + after > 0 {
                    visit(first, u64::from(from) << 32 | u64::from(to));
                }
                let next = u32::from(letter(meant, meant_end + after));
                from = from << 8 | next;
                to = to << 8 | next;
            }
        }
    }
}

/// `length` letters from `margin` before `start`, as one number.
#[inline]
pub(crate) fn pack(word: &[u8], start: usize, margin: usize, length: usize) -> u32 {
    (start..start + length)
        .fold(0, |packed, at| packed << 8 | u32::from(letter(word, at.wrapping_sub(margin))))
}

#[inline]
fn letter(word: &[u8], at: usize) -> u8 {
    word.get(at).copied().unwrap_or(EDGE)
}
