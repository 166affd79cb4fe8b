//! `/dtw`.

use serde::Deserialize;

use super::Route;
use super::symbols::require_length;
use crate::app::server::job::Context;
use crate::app::server::problem::Problem;
use crate::distance::{Warping, dtw};

/// Dynamic time warping of two series.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct DtwRequest {
    source: Vec<Point>,
    target: Vec<Point>,
    /// Paired indexes differ by at most this, or by the difference in length if that is more.
    window: Option<usize>,
}

/// A number, or a vector as long as all the others.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged, expecting = "expected a number or an array of numbers")]
enum Point {
    Number(f64),
    Vector(Vec<f64>),
}

impl AsRef<[f64]> for Point {
    fn as_ref(&self) -> &[f64] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::Vector(numbers) => numbers,
        }
    }
}

impl Route for DtwRequest {
    type Reply<'a> = Warping;

    fn answer(&self, context: &mut Context) -> Result<Warping, Problem> {
        require_length("source", self.source.len(), context.limits)?;
        require_length("target", self.target.len(), context.limits)?;
        Ok(dtw(&self.source, &self.target, self.window, &mut context.budget)?)
    }
}
