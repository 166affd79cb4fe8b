//! The cosine between two texts' counts of trigrams, which ignores case and the order of words.
//!
//! Each word gets a space at either end, and every three neighbouring characters of that are a
//! trigram. In a list of `n` candidates, one that `df` of them have weighs
//! `1 + ln((1 + n) / (1 + df))`. That is scikit-learn's
//! `TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3))`, except that it drops a query's trigrams
//! that no candidate has. That would make `Jan Kowalczyk` the same as `Jan`.

mod grams;
mod index;
mod search;

pub use self::grams::trigram_similarity;
pub use self::index::TrigramIndex;
