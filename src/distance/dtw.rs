//! Dynamic time warping within a Sakoe-Chiba (1978) window: O(n w) time, and a byte for each cell.

use serde::Serialize;

use crate::{Budget, Halt};

/// What a cell costs, and each of its dimensions, in budget cells.
const CELL_WORK: usize = 32;
const DIMENSION_WORK: usize = 4;

/// The cheapest way to stretch two series onto each other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct Warping {
    /// The sum of Euclidean distances along the path.
    pub distance: f64,
    /// The source and target index of each pair of points, in order.
    pub path: Vec<[usize; 2]>,
}

/// Why two series cannot be warped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarpError {
    /// A series has no points.
    #[error("`source` and `target` each need at least one point")]
    Empty,
    /// The points differ in length.
    #[error("the first point of `source` has {0} numbers and another has {1}; all need the same")]
    Ragged(usize, usize),
    /// The numbers are not finite, or their distances are not.
    #[error("the numbers in `source` and `target` are too large to add up; scale them down")]
    Overflow,
    /// The work was refused or called off.
    #[error(transparent)]
    Halted(#[from] Halt),
}

/// Warps two series of points. Paired indexes differ by at most `window`, or by the difference in
/// length if that is more.
///
/// ```
/// let (slow, fast) = ([[1.0], [2.0], [2.0], [3.0]], [[1.0], [2.0], [3.0]]);
/// let warping = spelld::distance::dtw(&slow, &fast, None, &mut spelld::Budget::unlimited())?;
/// assert_eq!(warping.path, [[0, 0], [1, 1], [2, 1], [3, 2]]);
/// # Ok::<(), spelld::distance::WarpError>(())
/// ```
pub fn dtw<P: AsRef<[f64]>>(
    source: &[P],
    target: &[P],
    window: Option<usize>,
    budget: &mut Budget,
) -> Result<Warping, WarpError> {
    let (m, n) = (source.len(), target.len());
    let dimensions = source.first().filter(|_| n > 0).ok_or(WarpError::Empty)?.as_ref().len();
    let mut lengths = source.iter().chain(target).map(|point| point.as_ref().len());
    if let Some(other) = lengths.find(|&length| length != dimensions) {
        return Err(WarpError::Ragged(dimensions, other));
    }
    let window = window.unwrap_or(usize::MAX).clamp(m.abs_diff(n), m.max(n));
    let columns = |i: usize| i.saturating_sub(window)..(i + window + 1).min(n);
    let width = n.min(2 * window + 1);
    budget.spend((m * width).saturating_mul(CELL_WORK + dimensions * DIMENSION_WORK) as u64)?;

    // For each cell, how many rows and columns its best path last moved, as two bits.
    let mut moves = vec![0_u8; m * width];
    let (mut above, mut row) = (vec![f64::INFINITY; n + 1], vec![f64::INFINITY; n + 1]);
    row[0] = 0.0;
    for (i, point) in source.iter().enumerate() {
        std::mem::swap(&mut above, &mut row);
        row[columns(i).start] = f64::INFINITY;
        for (j, last_move) in columns(i).zip(&mut moves[i * width..]) {
            let others = [(above[j + 1], 0b10), (row[j], 0b01)];
            let cheaper =
                |best: (f64, u8), next: (f64, u8)| if next.0 < best.0 { next } else { best };
            let (cost, step) = others.into_iter().fold((above[j], 0b11), cheaper);
            (row[j + 1], *last_move) = (cost + euclidean(point.as_ref(), target[j].as_ref()), step);
        }
    }
    if !row[n].is_finite() {
        return Err(WarpError::Overflow);
    }
    let back = |&[i, j]: &[usize; 2]| {
        let step = usize::from(moves[i * width + j - columns(i).start]);
        ([i, j] != [0, 0]).then(|| [i - (step >> 1), j - (step & 1)])
    };
    let mut path: Vec<_> = std::iter::successors(Some([m - 1, n - 1]), back).collect();
    path.reverse();
    Ok(Warping { distance: row[n], path })
}

fn euclidean(a: &[f64], b: &[f64]) -> f64 {
    match (a, b) {
        ([a], [b]) => (a - b).abs(),
        _ => a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + (a - b) * (a - b)).sqrt(),
    }
}
