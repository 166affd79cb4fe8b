//! Which matches a caller wants.

use serde::Deserialize;

/// What makes one match better than another. By `distance`, short candidates are favoured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rank {
    #[default]
    Distance,
    Similarity,
}

#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// The most matches for a query.
    pub(crate) limit: usize,
    /// The largest distance.
    pub(crate) max: Option<f64>,
    pub(crate) min_similarity: f64,
    pub(crate) rank: Rank,
}

impl Wanted {
    pub(in crate::distance) fn nearest(limit: usize, max: Option<f64>) -> Self {
        Self { limit, max, min_similarity: 0.0, rank: Rank::Distance }
    }
}
