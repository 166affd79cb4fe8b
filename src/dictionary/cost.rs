//! Probabilities as whole numbers that add up.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// Eight steps to a nat are fine enough for ranking, and let any cost of a word fit a byte.
const STEPS_PER_NAT: f32 = 8.0;

/// The frequencies of articles, pronouns and the like cost less than this.
pub(crate) const FUNCTION_WORD: Cost = Cost::from_nats(6.5);

/// Those of a language's hundred or so commonest words cost less than this.
pub(crate) const COMMONEST: Cost = Cost::from_nats(7.0);

/// Minus the natural logarithm of a probability, in nats. A difference of two costs is a cost too,
/// and is called a gain.
///
/// Only stored tables and the search's vector lanes hold costs as bare bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost(i32);

impl Cost {
    pub(crate) const ZERO: Self = Self(0);

    /// Above any cost that a word can have.
    pub(crate) const MAX: Self = Self(u16::MAX as i32);

    /// To the nearest eighth of a nat.
    pub(crate) const fn from_nats(nats: f32) -> Self {
        Self((nats * STEPS_PER_NAT).round() as i32)
    }

    /// The cost of `probability`, at most the highest that a table can hold. A table keeps 255 for
    /// what is impossible.
    pub(crate) fn of(probability: f64) -> Self {
        let steps = -probability.ln() * f64::from(STEPS_PER_NAT);
        Self(steps.round().clamp(0.0, 254.0) as i32)
    }

    pub(crate) const fn from_byte(byte: u8) -> Self {
        Self(byte as i32)
    }

    pub(crate) const fn from_signed_byte(byte: u8) -> Self {
        Self(byte as i8 as i32)
    }

    /// From a sum of stored bytes.
    pub(crate) const fn from_steps(steps: i32) -> Self {
        Self(steps)
    }

    pub(crate) const fn steps(self) -> i32 {
        self.0
    }

    /// What does not fit becomes the nearest that does.
    pub(crate) fn to_byte(self) -> u8 {
        self.0.clamp(0, u8::MAX.into()) as u8
    }

    #[cfg(feature = "train")]
    pub(crate) fn to_signed_byte(self) -> u8 {
        self.0.clamp(i8::MIN.into(), i8::MAX.into()) as u8
    }

    /// The gain of what is `ratio` times as likely as something else.
    #[cfg(feature = "train")]
    pub(crate) fn gain_of(ratio: f64) -> Self {
        Self((ratio.ln() * f64::from(STEPS_PER_NAT)).round() as i32)
    }

    pub(crate) fn nats(self) -> f32 {
        self.0 as f32 / STEPS_PER_NAT
    }

    pub(crate) fn probability(self) -> f64 {
        f64::from(-self.nats()).exp()
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Cost {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i32> for Cost {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<i32> for Cost {
    type Output = Self;

    fn div(self, divisor: i32) -> Self {
        Self(self.0 / divisor)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn adding_costs_multiplies_probabilities() {
        let both = Cost::of(0.1) + Cost::of(0.02);
        assert!((both.probability() / 0.002 - 1.0).abs() < 0.13);
        assert_eq!(Cost::of(0.0).to_byte(), 254);
        assert_eq!(Cost::from_nats(2.5).nats(), 2.5);
    }
}
