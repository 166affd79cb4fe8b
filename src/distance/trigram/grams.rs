//! A text's trigrams.

/// Three characters, of 21 bits each.
pub(super) type Trigram = u64;

const CHARACTER_BITS: u32 = 21;

pub(super) fn for_each(text: &str, mut visit: impl FnMut(Trigram)) {
    // Python, and so scikit-learn, also takes ASCII's separators for white space.
    let is_gap = |c: char| c.is_whitespace() || ('\u{1c}'..='\u{1f}').contains(&c);
    for word in text.to_lowercase().split(is_gap).filter(|word| !word.is_empty()) {
        let mut recent = Trigram::from(' ');
        for (at, character) in word.chars().chain([' ']).enumerate() {
            recent = (recent << CHARACTER_BITS | Trigram::from(character)) & (Trigram::MAX >> 1);
            if at > 0 {
                visit(recent);
            }
        }
    }
}

/// Each distinct trigram, in order, and how often the text has it.
pub(super) fn counts(text: &str) -> Vec<(Trigram, f64)> {
    let mut all = Vec::with_capacity(text.len());
    for_each(text, |trigram| all.push(trigram));
    all.sort_unstable();
    all.chunk_by(PartialEq::eq).map(|run| (run[0], run.len() as f64)).collect()
}

/// How alike two texts are by their trigrams, from 0 to 1. With no list to say which trigrams are
/// rare, all weigh the same; see [`TrigramIndex`](super::TrigramIndex).
///
/// ```
/// assert_eq!(spelld::distance::trigram_similarity("Steel Door", "door steel"), 1.0);
/// assert_eq!(spelld::distance::trigram_similarity("steel\u{1f}door", "door steel"), 1.0);
/// ```
pub fn trigram_similarity(a: &str, b: &str) -> f64 {
    let [a, b] = [a, b].map(counts);
    if a.is_empty() || b.is_empty() {
        return f64::from(a.len() == b.len());
    }
    let in_b = |trigram| b.binary_search_by_key(&trigram, |it| it.0).map_or(0.0, |at| b[at].1);
    let product: f64 = a.iter().map(|&(trigram, count)| count * in_b(trigram)).sum();
    let squares = |counts: &[(Trigram, f64)]| counts.iter().map(|it| it.1 * it.1).sum::<f64>();
    product / (squares(&a) * squares(&b)).sqrt()
}
