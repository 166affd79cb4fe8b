//! Probabilities as small whole numbers that add up.

/// Costs are minus the natural logarithm of a probability, in this many steps to 1.
pub(crate) const STEPS_PER_NAT: f32 = 8.0;

/// A probability as a cost. 255 is kept for "impossible".
pub(crate) fn cost_of(probability: f64) -> u8 {
    (-probability.ln() * f64::from(STEPS_PER_NAT)).round().clamp(0.0, 254.0) as u8
}

pub(crate) fn nats(cost: impl Into<i32>) -> f32 {
    cost.into() as f32 / STEPS_PER_NAT
}
