//! How a request asks for sequences to be compared.

use serde::Deserialize;

use crate::Lexicon;
use crate::app::server::problem::{Problem, require};
use crate::distance::{Costs, Keyboard, Measure, Metric};

/// Advice for a comparison that is too much work.
pub(super) const SET_MAX: &str = "set a low `max`, or send shorter or fewer sequences";

/// What each edit costs. `indel` has substitutions at 2. `osa` adds swaps of adjacent symbols, and
/// `damerau` lets edits come between a swapped pair. `keyboard` is `osa` with neighbouring keys at
/// 0.5. `typo` is minus ln P of typing `source` for `target`, by the corrector's letter model.
/// `jaro_winkler` is for people's names, and `trigram` for titles and addresses. Those two are no
/// sums of edits, so `/align` cannot use them.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema), schema(as = Metric))]
#[serde(rename_all = "snake_case")]
pub(super) enum MetricName {
    #[default]
    Levenshtein,
    Indel,
    Osa,
    Damerau,
    Keyboard,
    Typo,
    JaroWinkler,
    Trigram,
}

/// Costs that replace the metric's. Each is finite and not negative, and may be fractional.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields, expecting = "an object")]
pub(super) struct CustomCosts {
    insert: Option<f64>,
    delete: Option<f64>,
    substitute: Option<f64>,
    /// Setting this allows swaps under any metric.
    transpose: Option<f64>,
    /// Costs for single symbols. Later entries win.
    symbols: Option<Vec<SymbolCost>>,
}

/// The cost of one edit.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields, expecting = "an object")]
struct SymbolCost {
    /// The source's symbol, or empty for an insertion.
    from: String,
    /// The target's symbol, or empty for a deletion.
    to: String,
    cost: f64,
}

impl CustomCosts {
    fn laid_over(&self, mut costs: Costs) -> Costs {
        if let Some(cost) = self.insert {
            costs = costs.insert(cost);
        }
        if let Some(cost) = self.delete {
            costs = costs.delete(cost);
        }
        if let Some(cost) = self.substitute {
            costs = costs.substitute(cost);
        }
        if let Some(cost) = self.transpose {
            costs = costs.transpose(cost);
        }
        for SymbolCost { from, to, cost } in self.symbols.iter().flatten() {
            costs = costs.symbol(from, to, *cost);
        }
        costs
    }
}

/// The fields that `/distance`, `/nearest` and `/align` share. Each request has its own copy of
/// them, since `serde(flatten)` would lose the names of fields from errors.
pub(super) struct Comparison<'r> {
    pub(super) metric: Option<MetricName>,
    pub(super) costs: Option<&'r CustomCosts>,
    pub(super) keyboard: Option<Keyboard>,
    pub(super) max: Option<f64>,
}

impl Comparison<'_> {
    pub(super) fn to_metric(&self) -> Result<Metric, Problem> {
        require!(self.max.is_none_or(|max| max >= 0.0), "`max` is negative; it may be 0 or more");
        let keyboard = self.keyboard.unwrap_or_default();
        let mut costs = match self.metric.unwrap_or_default() {
            MetricName::Levenshtein => Costs::levenshtein(),
            MetricName::Indel => Costs::indel(),
            MetricName::Osa => Costs::osa(),
            MetricName::Damerau => Costs::damerau(),
            MetricName::Keyboard => Costs::keyboard(keyboard),
            MetricName::Typo => Lexicon::english().typo_costs(keyboard),
            MetricName::JaroWinkler => return self.without_edits(Metric::JaroWinkler),
            MetricName::Trigram => return self.without_edits(Metric::Trigram),
        };
        if let Some(custom) = self.costs {
            costs = custom.laid_over(costs);
        }
        Ok(Metric::Edits(Measure::new(&costs)?.into()))
    }

    /// Refuses the fields that only a sum of edits can use.
    fn without_edits(&self, metric: Metric) -> Result<Metric, Problem> {
        let name = metric.name();
        require!(self.costs.is_none(), "`costs`: `{name}` has no edits to cost");
        require!(self.keyboard.is_none(), "`keyboard`: `{name}` uses no keyboard");
        Ok(metric)
    }
}
