//! Ukkonen's band: a path that strays `k` diagonals pays for `k` insertions and `k` deletions, so
//! a bound on the cost is a bound on the cells worth computing.

use std::ops::Range;

use super::side::Side;
use crate::Halt;

/// Above any real cost, and safe to add to.
pub(super) const UNBOUNDED: i64 = i64::MAX / 2;

/// How far the first band strays.
const FIRST_STRAY: i64 = 32;

/// The lengths of two sequences, and the least that a gap in each can cost.
#[derive(Clone, Copy)]
pub(super) struct Gaps {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) delete: i64,
    pub(super) insert: i64,
}

impl Gaps {
    pub(super) fn of(source: Side, target: Side) -> Self {
        let least = |side: Side| side.gaps.iter().copied().min().unwrap_or(0);
        Self {
            rows: source.len(),
            columns: target.len(),
            delete: least(source),
            insert: least(target),
        }
    }

    /// What the difference in length alone costs.
    fn floor(self) -> i64 {
        self.rows.saturating_sub(self.columns) as i64 * self.delete
            + self.columns.saturating_sub(self.rows) as i64 * self.insert
    }

    /// The band that holds every path costing `limit` or less. It is the same read backward.
    pub(super) fn band(self, limit: i64) -> Band {
        let Self { rows, columns, .. } = self;
        let affordable = (limit - self.floor()).max(0).checked_div(self.delete + self.insert);
        // Two more, because a swap reads cells beside its path.
        let stray = affordable.unwrap_or(UNBOUNDED).min(rows.min(columns) as i64) as usize + 2;
        let left = rows.saturating_sub(columns) + stray;
        Band { left, right: columns.saturating_sub(rows) + stray, columns }
    }
}

/// The cells `(i, j)` with `i - left <= j <= i + right`.
#[derive(Clone, Copy)]
pub(super) struct Band {
    left: usize,
    right: usize,
    columns: usize,
}

impl Band {
    /// The target symbols to compare with the source symbol at `row`.
    pub(super) fn row(self, row: usize) -> Range<usize> {
        row.saturating_sub(self.left).min(self.columns)..(row + self.right + 1).min(self.columns)
    }

    pub(super) fn width(self) -> usize {
        (self.left + self.right + 1).min(self.columns)
    }
}

/// Doubles a bound on the distance until a pass stays within it, which makes its answer certain.
/// A pass returns the cost of some path, or [`UNBOUNDED`] if it gave up.
pub(super) fn widen(
    gaps: Gaps,
    mut max: i64,
    mut pass: impl FnMut(Band, i64) -> Result<i64, Halt>,
) -> Result<Option<i64>, Halt> {
    if gaps.floor() > max {
        return Ok(None);
    }
    let mut slack = FIRST_STRAY * (gaps.delete + gaps.insert);
    loop {
        let guess = gaps.floor().saturating_add(slack).min(max);
        // A guess that saves little is not worth the risk of a wasted pass.
        let limit =
            if gaps.band(guess).width() * 4 >= gaps.band(max).width() { max } else { guess };
        let cost = pass(gaps.band(limit), limit)?;
        if cost <= limit || limit == max {
            return Ok((cost <= limit).then_some(cost));
        }
        max = max.min(cost);
        slack = slack.saturating_mul(2);
    }
}

/// How many symbols two sequences share at the start, and then at the end.
#[inline]
pub(super) fn shared_ends<S: PartialEq>(a: &[S], b: &[S]) -> (usize, usize) {
    let start = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let ends = a[start..].iter().rev().zip(b[start..].iter().rev());
    (start, ends.take_while(|(x, y)| x == y).count())
}
