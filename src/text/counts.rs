//! Word counts, and how closely they follow Zipf's law.

use std::borrow::Cow;

use foldhash::HashMap;
use serde::Serialize;

use super::chars::{canonical, fold};
use super::{Token, TokenMode, tokenize};

/// How often each word occurs in a text. Punctuation, symbols and emoji are not counted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Each distinct word with its count: commonest first, then in order of first use.
    pub words: Vec<(String, usize)>,
}

/// The best fit of `count = constant / rank ^ exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct Zipf {
    /// About 1 for natural language.
    pub exponent: f64,
    /// The count that the fit gives the commonest word.
    pub constant: f64,
}

impl Counts {
    /// Counts the words of `text`. With `lowercase`, those that differ only in case are one.
    ///
    /// ```
    /// let counts = spelld::text::Counts::of("A cat and a dog.", true);
    /// assert_eq!((counts.tokens(), &counts.words[0]), (5, &("a".to_owned(), 2)));
    /// ```
    pub fn of(text: &str, lowercase: bool) -> Self {
        // Each word's place in the order of first use, and its count.
        let mut seen: HashMap<Cow<str>, (usize, usize)> = HashMap::default();
        for Token { text, .. } in tokenize(text, TokenMode::Words).filter(Token::is_wordlike) {
            let word = match text.bytes().all(|byte| byte.is_ascii_lowercase()) {
                true => text.into(),
                false if lowercase => fold(text).into(),
                false => canonical(text).into(),
            };
            let place = seen.len();
            seen.entry(word).or_insert((place, 0)).1 += 1;
        }
        let mut words: Vec<_> = seen.into_iter().collect();
        words.sort_unstable_by_key(|&(_, (place, count))| (std::cmp::Reverse(count), place));
        Self {
            words: words.into_iter().map(|(word, (_, count))| (word.into_owned(), count)).collect(),
        }
    }

    /// How many words there are, with repeats.
    pub fn tokens(&self) -> usize {
        self.words.iter().map(|(_, count)| count).sum()
    }

    /// Fits a line to the logarithms of ranks and counts by least squares. That takes two words.
    pub fn zipf(&self) -> Option<Zipf> {
        let points = self
            .words
            .iter()
            .zip(1_u32..)
            .map(|(&(_, count), rank)| (f64::from(rank).ln(), (count as f64).ln()));
        let n = self.words.len() as f64;
        let (mean_x, mean_y) = points
            .clone()
            .fold((0.0, 0.0), |(sum_x, sum_y), (x, y)| (sum_x + x / n, sum_y + y / n));
        let spread: f64 = points.clone().map(|(x, _)| (x - mean_x).powi(2)).sum();
        let fall: f64 = points.map(|(x, y)| (x - mean_x) * (mean_y - y)).sum();
        let exponent = (fall / spread).max(0.0);
        (n > 1.0).then(|| Zipf { exponent, constant: (mean_y + exponent * mean_x).exp() })
    }
}
