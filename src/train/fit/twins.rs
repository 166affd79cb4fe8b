//! Sentences that are nearly the same, which must be held out together.

use std::collections::BTreeSet;

use crate::train::corpus::Sample;

/// Twins share this much of the longer one's words.
const SHARED: f64 = 0.7;

/// For each sample, the place of the first that a chain of twins joins it to.
pub(super) fn first_of_each(samples: &[Sample]) -> Vec<usize> {
    let words: Vec<BTreeSet<&str>> =
        samples.iter().map(|sample| sample.text.split_whitespace().collect()).collect();
    let mut firsts: Vec<usize> = (0..samples.len()).collect();
    for later in 0..samples.len() {
        for earlier in (0..later).filter(|&earlier| are_twins(&words[earlier], &words[later])) {
            let kept = firsts[earlier].min(firsts[later]);
            let merged = firsts[earlier].max(firsts[later]);
            for first in firsts.iter_mut().filter(|first| **first == merged) {
                *first = kept;
            }
        }
    }
    firsts
}

fn are_twins(a: &BTreeSet<&str>, b: &BTreeSet<&str>) -> bool {
    let shared = a.intersection(b).count();
    shared > 0 && shared as f64 >= SHARED * a.len().max(b.len()) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_twins_is_one_group() {
        let texts = ["a b c d", "w x y z", "a b e f", "a b c e", "w x y z", "a"];
        let samples = texts.map(|text| Sample { text: text.into(), ..Sample::default() });
        assert_eq!(first_of_each(&samples), [0, 1, 0, 0, 1, 5]);
    }
}
