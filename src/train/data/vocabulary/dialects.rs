//! Pairs each British spelling with its American twin.

use std::collections::BTreeMap;

use crate::dictionary::usage::Usage;

/// How British spellings become American ones.
#[rustfmt::skip]
const RESPELLINGS: [(&str, &str); 17] = [
    ("our", "or"), ("is", "iz"), ("ys", "yz"), ("re", "er"), ("red", "ered"), ("ring", "ering"),
    ("ll", "l"), ("l", "ll"), ("ae", "e"), ("oe", "e"), ("ence", "ense"), ("ogue", "og"),
    ("mme", "m"), ("oul", "ol"), ("ey", "ay"), ("sce", "ske"), ("ise", "ice"),
];

/// The American spelling of each of `keys` that is only British.
pub(super) fn american_spellings<'k>(
    dialects_of: impl Fn(&str) -> Usage,
    keys: impl Iterator<Item = &'k String>,
) -> BTreeMap<String, String> {
    let mut american = BTreeMap::new();
    for key in keys.filter(|key| dialects_of(key) & Usage::LISTED == Usage::BRITISH) {
        // `colourise` takes two steps.
        let once = respellings(key);
        let twice = once.iter().flat_map(|key| respellings(key));
        let mut all = once.iter().cloned().chain(twice);
        if let Some(twin) = all.find(|key| dialects_of(key).contains(Usage::AMERICAN)) {
            american.insert(key.clone(), twin);
        }
    }
    american
}

fn respellings(key: &str) -> Vec<String> {
    let mut respellings = Vec::new();
    for (british, american) in RESPELLINGS {
        for (at, _) in key.rmatch_indices(british) {
            respellings.push([&key[..at], american, &key[at + british.len()..]].concat());
        }
    }
    respellings
}
