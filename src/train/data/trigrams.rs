//! Back-off trigram models over word numbers: estimating, mixing and pruning them.

use foldhash::HashMap;

/// Ends every context, as an unknown word does.
pub(super) const BREAK: u32 = u32::MAX;

/// What each seen n-gram gives up to the unseen ones (Ney, Essen and Kneser 1994).
const DISCOUNT: f64 = 0.85;

/// The general word frequencies count as this many words of a text.
const PRIOR_WORDS: f64 = 3e5;

#[derive(Clone, Copy)]
pub(super) struct Scores {
    pub(super) probability: f64,
    /// The factor for the words that were not seen after this n-gram.
    pub(super) backoff: f64,
}

impl Scores {
    pub(super) fn of(probability: f64) -> Self {
        Self { probability, backoff: 1.0 }
    }
}

/// Floating-point sums depend on their order, so the maps are only ever walked by [`sorted`].
#[derive(Default)]
pub(super) struct Trigrams {
    pub(super) unigrams: Vec<Scores>,
    pub(super) bigrams: HashMap<[u32; 2], Scores>,
    pub(super) trigrams: HashMap<[u32; 3], f64>,
}

pub(super) fn sorted<K: Copy + Ord, V: Copy>(map: &HashMap<K, V>) -> Vec<(K, V)> {
    let mut entries: Vec<_> = map.iter().map(|(&key, &value)| (key, value)).collect();
    entries.sort_unstable_by_key(|&(key, _)| key);
    entries
}

/// How often each n-gram stands in `texts`. Manuals repeat their phrases, so a text gives each
/// trigram once.
fn count(texts: &[Vec<u32>]) -> (HashMap<[u32; 2], u32>, HashMap<[u32; 3], u32>) {
    let (mut bigrams, mut trigrams) = (HashMap::default(), HashMap::default());
    for text in texts {
        let mut windows: Vec<[u32; 3]> = text.array_windows().copied().collect();
        windows.sort_unstable();
        windows.dedup();
        for [a, b, c] in windows.into_iter().filter(|window| !window[1..].contains(&BREAK)) {
            *bigrams.entry([b, c]).or_default() += 1;
            if a != BREAK {
                *trigrams.entry([a, b, c]).or_default() += 1;
            }
        }
    }
    (bigrams, trigrams)
}

impl Trigrams {
    /// Each text starts with a [`BREAK`]. `prior` has a probability for each word.
    pub(super) fn estimate(texts: &[Vec<u32>], prior: &[f64]) -> Self {
        let (bigrams, trigrams) = count(texts);
        let mut uses: Vec<f64> = prior.iter().map(|share| share * PRIOR_WORDS).collect();
        texts
            .iter()
            .flatten()
            .filter(|&&word| word != BREAK)
            .for_each(|&word| uses[word as usize] += 1.0);
        let total: f64 = uses.iter().sum();
        let unigrams = uses.iter().map(|uses| Scores::of(uses / total)).collect();
        let mut model = Self { unigrams, ..Self::default() };
        // For the n-grams that share a start: each one's own share, and what they leave over.
        let shares = |counts: &mut dyn Iterator<Item = u32>| {
            let (total, kinds) = counts
                .fold((0.0, 0.0), |(total, kinds), count| (total + f64::from(count), kinds + 1.0));
            (move |count: u32| (f64::from(count) - DISCOUNT) / total, DISCOUNT * kinds / total)
        };
        for group in sorted(&bigrams).chunk_by(|a, b| a.0[0] == b.0[0]) {
            let (own, rest) = shares(&mut group.iter().map(|&(_, count)| count));
            for &([a, b], count) in group {
                let probability = own(count) + rest * model.unigrams[b as usize].probability;
                model.bigrams.insert([a, b], Scores::of(probability));
            }
        }
        for group in sorted(&trigrams).chunk_by(|a, b| a.0[..2] == b.0[..2]) {
            let (own, rest) = shares(&mut group.iter().map(|&(_, count)| count));
            for &([a, b, c], count) in group.iter().filter(|&&(_, count)| count > 1) {
                model
                    .trigrams
                    .insert([a, b, c], own(count) + rest * model.bigrams[&[b, c]].probability);
            }
        }
        model.normalised()
    }

    /// The model of a text that comes from each of `parts` with the given probability. After a
    /// word, a part counts for as much as it uses that word.
    pub(super) fn mix(parts: &[(f64, Self)]) -> Self {
        let joint = |words: &[u32]| {
            parts.iter().map(|(share, part)| share * part.joint(words)).sum::<f64>()
        };
        let unigrams = (0..parts[0].1.unigrams.len() as u32).map(|word| Scores::of(joint(&[word])));
        let mut mixed = Self { unigrams: unigrams.collect(), ..Self::default() };
        for (_, part) in parts {
            for pair in part.bigrams.keys() {
                mixed
                    .bigrams
                    .entry(*pair)
                    .or_insert_with(|| Scores::of(joint(pair) / joint(&pair[..1])));
            }
            for triple in part.trigrams.keys() {
                mixed
                    .trigrams
                    .entry(*triple)
                    .or_insert_with(|| joint(triple) / joint(&triple[..2]));
            }
        }
        mixed.normalised()
    }

    /// The probability of up to three words in a row.
    pub(super) fn joint(&self, words: &[u32]) -> f64 {
        (1..=words.len()).map(|length| self.last_of(&words[..length])).product()
    }

    /// The probability of the last of `words` after the others.
    fn last_of(&self, words: &[u32]) -> f64 {
        let backed_off = |backoff: f64| backoff * self.last_of(&words[1..]);
        match *words {
            [a, b, c] => self.trigrams.get(&[a, b, c]).copied().unwrap_or_else(|| {
                backed_off(self.bigrams.get(&[a, b]).map_or(1.0, |pair| pair.backoff))
            }),
            [a, b] => self.bigrams.get(&[a, b]).map_or_else(
                || backed_off(self.unigrams[a as usize].backoff),
                |pair| pair.probability,
            ),
            _ => self.unigrams[words[0] as usize].probability,
        }
    }

    /// Sets each back-off factor so that the probabilities after its n-gram add up to 1.
    fn normalised(mut self) -> Self {
        let backoff = |pairs: &mut dyn Iterator<Item = (f64, f64)>| {
            let (own, shorter) =
                pairs.fold((1.0, 1.0), |left: (f64, f64), seen| (left.0 - seen.0, left.1 - seen.1));
            own.max(1e-4) / shorter.max(1e-4)
        };
        self.unigrams
            .iter_mut()
            .chain(self.bigrams.values_mut())
            .for_each(|scores| scores.backoff = 1.0);
        for group in sorted(&self.bigrams).chunk_by(|a, b| a.0[0] == b.0[0]) {
            let mut seen =
                group.iter().map(|(pair, scores)| (scores.probability, self.last_of(&pair[1..])));
            self.unigrams[group[0].0[0] as usize].backoff = backoff(&mut seen);
        }
        for group in sorted(&self.trigrams).chunk_by(|a, b| a.0[..2] == b.0[..2]) {
            let mut seen = group
                .iter()
                .map(|(triple, probability)| (*probability, self.last_of(&triple[1..])));
            let (backoff, [a, b, _]) = (backoff(&mut seen), group[0].0);
            self.bigrams.entry([a, b]).and_modify(|pair| pair.backoff = backoff);
        }
        self
    }

    /// Keeps the `count` n-grams whose loss would change the model most (Stolcke 1998), and lists
    /// them by that worth. A bigram is listed after a [`BREAK`].
    pub(super) fn prune(mut self, count: usize) -> (Self, Vec<[u32; 3]>) {
        let worth = |words: &[u32], backoff: f64| {
            let change = self.last_of(words) / (backoff * self.last_of(&words[1..]));
            self.joint(words) * change.ln().abs()
        };
        let of_pair =
            |&[a, b]: &[u32; 2]| ([BREAK, a, b], worth(&[a, b], self.unigrams[a as usize].backoff));
        let mut worths: HashMap<[u32; 3], f64> = self.bigrams.keys().map(of_pair).collect();
        for &[a, b, c] in
            self.trigrams.keys().filter(|triple| self.bigrams.contains_key(&triple[1..]))
        {
            let Some(start) = self.bigrams.get(&[a, b]) else { continue };
            let worth = worth(&[a, b, c], start.backoff);
            // A trigram is only looked up once both of its bigrams are found.
            for ngram in [[a, b, c], [BREAK, a, b], [BREAK, b, c]] {
                worths.entry(ngram).and_modify(|own| *own = own.max(worth)).or_insert(worth);
            }
        }
        let mut ranked: Vec<_> = worths.into_iter().collect();
        ranked.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(b.0.cmp(&a.0)));
        for ([a, b, c], _) in ranked.drain(count.min(ranked.len())..) {
            match a {
                BREAK => drop(self.bigrams.remove(&[b, c])),
                _ => drop(self.trigrams.remove(&[a, b, c])),
            }
        }
        (self.normalised(), ranked.into_iter().map(|(ngram, _)| ngram).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probabilities_add_up_to_one_after_any_words() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut part = |words| {
            let mut text =
                || std::iter::once(BREAK).chain((0..40).map(|_| random.u32(..words))).collect();
            Trigrams::estimate(&[text(), text(), text()], &[1.0 / 12.0; 12])
        };
        let (pruned, kept) = Trigrams::mix(&[(0.7, part(4)), (0.3, part(9))]).prune(60);
        assert_eq!(kept.len(), 60);
        for (a, b) in (0..12).flat_map(|a| (0..12).map(move |b| (a, b))) {
            let total: f64 = (0..12).map(|c| pruned.last_of(&[a, b, c])).sum();
            assert!((total - 1.0).abs() < 1e-6, "{total} after {a} {b}");
        }
    }
}
