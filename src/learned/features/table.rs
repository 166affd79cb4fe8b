//! A named set of features, and a value for each.

use crate::dictionary::cost::Cost;

/// Describes the features of one decision.
#[derive(Debug, PartialEq)]
pub(crate) struct Table {
    pub(crate) name: &'static str,
    /// What the decision asks.
    pub(crate) question: &'static str,
    pub(crate) features: &'static [&'static str],
    /// What each feature says.
    pub(crate) meanings: &'static [&'static str],
}

/// One of the features of a decision.
pub(crate) trait Feature: Copy {
    const TABLE: &Table;
    const ZEROS: Self::Values;
    type Values: AsRef<[f32]> + AsMut<[f32]> + Copy + std::fmt::Debug;

    fn index(self) -> usize;
}

/// Declares an enum of features, and its [`Table`].
macro_rules! features {
    (#[doc = $question:literal] $table:ident { $(#[doc = $meaning:literal] $name:ident,)* }) => {
        #[doc = $question]
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum $table {
            $(#[doc = $meaning] $name,)*
        }

        impl super::table::Feature for $table {
            const TABLE: &super::table::Table = &super::table::Table {
                name: stringify!($table),
                question: $question.trim_ascii(),
                features: &[$(stringify!($name)),*],
                meanings: &[$($meaning.trim_ascii()),*],
            };
            const ZEROS: Self::Values = [0.0; _];
            type Values = [f32; [$(stringify!($name)),*].len()];

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}

pub(super) use features;

/// What a feature can be set to.
pub(crate) trait Value {
    fn to_f32(self) -> f32;
}

impl Value for f32 {
    fn to_f32(self) -> f32 {
        self
    }
}

impl Value for bool {
    fn to_f32(self) -> f32 {
        self.into()
    }
}

impl Value for usize {
    fn to_f32(self) -> f32 {
        self as f32
    }
}

impl Value for Cost {
    fn to_f32(self) -> f32 {
        self.nats()
    }
}

/// A value for each feature, or a weight for each. All are 0 at first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Features<F: Feature>(F::Values);

impl<F: Feature> Default for Features<F> {
    fn default() -> Self {
        Self(F::ZEROS)
    }
}

impl<F: Feature> Features<F> {
    #[inline]
    pub(crate) fn set(&mut self, feature: F, value: impl Value) {
        self.0.as_mut()[feature.index()] = value.to_f32();
    }

    #[inline]
    pub(crate) fn get(&self, feature: F) -> f32 {
        self.0.as_ref()[feature.index()]
    }

    pub(crate) fn values(&self) -> &[f32] {
        self.0.as_ref()
    }

    pub(crate) fn values_mut(&mut self) -> &mut [f32] {
        self.0.as_mut()
    }

    /// The sum of the values, each times its weight.
    pub(crate) fn score(&self, weights: &Self) -> f32 {
        weighted_sum(self.values(), weights.values())
    }
}

#[inline]
pub(crate) fn weighted_sum(values: &[f32], weights: &[f32]) -> f32 {
    // Eight running sums, because one would make each addition wait for the last.
    let mut sums = [0.0; 8];
    let (whole_weights, last_weights) = weights.as_chunks::<8>();
    let (whole_values, last_values) = values.as_chunks::<8>();
    for (weights, values) in whole_weights.iter().zip(whole_values) {
        for lane in 0..8 {
            sums[lane] += weights[lane] * values[lane];
        }
    }
    for ((sum, weight), value) in sums.iter_mut().zip(last_weights).zip(last_values) {
        *sum += weight * value;
    }
    sums.iter().sum()
}
