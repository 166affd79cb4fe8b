//! What a comparison finds.

/// How far apart two sequences are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The least total cost of edits.
    pub distance: f64,
    /// 1 minus the distance over the largest possible for these lengths and costs.
    pub similarity: f64,
}
