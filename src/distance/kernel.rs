//! Picks the fastest kernel that is exact for some costs.

use super::band::{self, Gaps};
use super::bit_parallel::UnitMetric;
use super::side::Side;
use super::ticks::TickCosts;
use super::{Sequence, damerau, weighted};
use crate::{Budget, Halt};

pub(super) fn ticks(
    costs: &TickCosts,
    source: &Sequence,
    target: &Sequence,
    limit: i64,
    budget: &mut Budget,
) -> Result<Option<i64>, Halt> {
    if let (Some(metric), Some(a), Some(b)) = (unit_metric(costs), source.ascii(), target.ascii()) {
        return metric.distance(a, b, limit, budget);
    }
    let [source, target] = costs.number(source, target, budget)?;
    ticks_between(costs, source.side(), target.side(), limit, budget)
}

pub(super) fn ticks_between(
    costs: &TickCosts,
    source: Side,
    target: Side,
    limit: i64,
    budget: &mut Budget,
) -> Result<Option<i64>, Halt> {
    if let Some(metric) = unit_metric(costs) {
        return metric.distance(source.symbols, target.symbols, limit, budget);
    }
    let (_, source, target) = costs.trim(source, target);
    band::widen(Gaps::of(source, target), limit, |band, limit| {
        if costs.unrestricted {
            Ok(damerau::solve(costs, source, target, band, budget)?.cost)
        } else {
            weighted::distance(costs, source, target, band, limit, budget)
        }
    })
}

/// The bit-parallel metric that these costs are a multiple of, if any.
pub(super) fn unit_metric(costs: &TickCosts) -> Option<UnitMetric> {
    match (costs.dearest, costs.transpose) {
        _ if !costs.is_uniform() || costs.unrestricted => None,
        ([1, 1, 1], None | Some(2..)) => Some(UnitMetric::Levenshtein),
        ([1, 1, 1], Some(1)) => Some(UnitMetric::Osa),
        ([1, 1, (2..)], None | Some(2..)) => Some(UnitMetric::Indel),
        _ => None,
    }
}
