//! A small neural network that reads the words around a gap, and tells how well a word fills it.
//! It sees further than trigrams do, and it sees punctuation, capitals and endings.
//!
//! It is a feed-forward language model (Bengio and others 2003) that looks both ways. Each token of
//! the window is the sum of a few embeddings. One hidden layer turns the window into a vector, and
//! that vector times a word's own embeddings is the word's gain there.

mod token;

use bytes::Bytes;

#[cfg(feature = "train")]
pub(crate) use self::token::ROWS;
pub(crate) use self::token::{AFTER, BEFORE, Shape, Token, WINDOW};
use crate::dictionary::cost::Cost;
use crate::simd;

/// The length of an embedding.
pub(crate) const WIDTH: usize = 32;
pub(crate) const INPUTS: usize = WINDOW * WIDTH;
pub(crate) const HIDDEN: usize = 160;

/// Rows of signed bytes, behind the four bytes of the float that they are all to be multiplied by.
pub(crate) struct Matrix<const COLUMNS: usize>(pub(crate) Bytes);

impl<const COLUMNS: usize> Matrix<COLUMNS> {
    #[cfg(feature = "train")]
    pub(crate) fn quantised(rows: &[[f32; COLUMNS]]) -> Self {
        let values = rows.as_flattened();
        let largest = values.iter().fold(f32::MIN_POSITIVE, |most, value| most.max(value.abs()));
        let scale = largest / f32::from(i8::MAX);
        let mut bytes = scale.to_le_bytes().to_vec();
        bytes.extend(values.iter().map(|value| (value / scale).round() as i8 as u8));
        Self(bytes.into())
    }

    #[inline(always)]
    fn scale(&self) -> f32 {
        self.0.first_chunk().map_or(0.0, |&bytes| f32::from_le_bytes(bytes))
    }

    #[inline(always)]
    fn rows(&self) -> &[[i8; COLUMNS]] {
        bytemuck::cast_slice(&self.0[size_of::<f32>()..]).as_chunks().0
    }

    /// The sum of some rows, unscaled.
    #[inline(always)]
    fn sum(&self, rows: &[u16]) -> [i16; COLUMNS] {
        let mut sum = [0; COLUMNS];
        for &row in rows {
            for (sum, &value) in sum.iter_mut().zip(&self.rows()[usize::from(row)]) {
                *sum += i16::from(value);
            }
        }
        sum
    }
}

pub(crate) struct Network {
    /// Of tokens in the window.
    pub(crate) embeddings: Matrix<WIDTH>,
    /// What each hidden unit reads.
    pub(crate) hidden: Matrix<INPUTS>,
    /// What each hidden unit adds to the expectation.
    pub(crate) output: Matrix<WIDTH>,
    /// Of words in the gap.
    pub(crate) fillers: Matrix<WIDTH>,
}

/// What the network expects in one gap.
#[derive(Clone, Copy)]
pub(crate) struct Expectation([f32; WIDTH]);

impl Network {
    /// `window` has `None` beyond the ends of the sentence.
    pub(crate) fn expect(&self, window: &[Option<Token>; WINDOW]) -> Expectation {
        simd::accelerated(
            #[inline(always)]
            || self.forward(window),
        )
    }

    #[inline(always)]
    fn forward(&self, window: &[Option<Token>; WINDOW]) -> Expectation {
        let mut inputs = [[0; WIDTH]; WINDOW];
        for (at, (input, token)) in inputs.iter_mut().zip(window).enumerate() {
            if let Some(token) = token {
                *input = self.embeddings.sum(token.rows_at(at));
            }
        }
        let mut sums = [0; HIDDEN];
        simd::dots(
            self.hidden.rows(),
            inputs.as_flattened().as_array().expect("a whole window"),
            &mut sums,
        );
        let mut expectation = [0.0; WIDTH];
        for (sum, output) in sums.into_iter().zip(self.output.rows()) {
            let activation = sum.max(0) as f32;
            for (expected, &weight) in expectation.iter_mut().zip(output) {
                *expected += activation * f32::from(weight);
            }
        }
        // Scaling commutes with each step above, so it is all done here.
        let scale = self.embeddings.scale() * self.hidden.scale() * self.output.scale();
        Expectation(expectation.map(|expected| expected * scale))
    }

    /// How much likelier `word` is in the gap than anywhere.
    pub(crate) fn gain(&self, expectation: &Expectation, word: &Token) -> Cost {
        let filler = self.fillers.sum(word.word_rows());
        // Eight running sums, because one would make each addition wait for the last.
        let mut sums = [0.0; 8];
        for (at, (&value, expected)) in filler.iter().zip(expectation.0).enumerate() {
            sums[at % 8] += f32::from(value) * expected;
        }
        Cost::from_nats(sums.iter().sum::<f32>() * self.fillers.scale())
    }
}
