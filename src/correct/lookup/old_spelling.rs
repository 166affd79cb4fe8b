//! Words as old print spells them. In a scan they are right, and must not be modernised.

use super::lexicons::Lexicons;

/// One word seldom has more old features than `Communicationsthätigkeit` does.
const MAX_CHANGES: usize = 3;

/// Each takes a look-up.
const MAX_SPELLINGS: usize = 32;

/// How the folded `key` may be written today, with the fewest changes first. They need not exist.
pub(in crate::correct) fn modernised(lexicons: &Lexicons, key: &str) -> Vec<String> {
    let changes = lexicons.rules().old_spellings();
    if !changes.iter().any(|(old, _)| key.contains(old)) {
        return Vec::new();
    }
    let mut all = vec![key.to_owned()];
    let mut newest = 0..1;
    for _ in 0..MAX_CHANGES {
        for earlier in newest.clone() {
            let earlier = all[earlier].clone();
            for (old, new) in changes {
                for (at, _) in earlier.match_indices(old) {
                    let changed = [&earlier[..at], new, &earlier[at + old.len()..]].concat();
                    if all.len() <= MAX_SPELLINGS && !all.contains(&changed) {
                        all.push(changed);
                    }
                }
            }
        }
        newest = newest.end..all.len();
    }
    all.split_off(1)
}
