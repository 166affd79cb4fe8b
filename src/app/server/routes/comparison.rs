//! What the routes that compare sequences share.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::app::server::config::Limits;
use crate::app::server::problem::{Problem, require};
use crate::distance::{Costs, Keyboard, Measure, Sequence, Unit};
use crate::text::Normalizer;
use crate::{Budget, Lexicon};

/// Advice for a comparison that is too much work.
pub(super) const SET_MAX: &str = "set a low `max`, or send shorter or fewer sequences";

/// A string, or an array of ready-made symbols.
#[derive(Clone, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged, expecting = "expected a string or an array of strings")]
pub(super) enum Symbols {
    Text(String),
    List(Vec<String>),
}

impl Symbols {
    /// `field` names this in an error.
    pub(super) fn sequence(
        &self,
        field: impl Display,
        unit: Unit,
        limits: &Limits,
    ) -> Result<Sequence<'_>, Problem> {
        let sequence = match self {
            Self::Text(text) => Sequence::new(text, unit),
            Self::List(symbols) => symbols.iter().map(String::as_str).collect(),
        };
        require_length(field, sequence.len(), limits)?;
        Ok(sequence)
    }

    /// A ready-made symbol of which nothing is left is dropped.
    pub(super) fn normalized(
        &self,
        rules: &Normalizer,
        budget: &mut Budget,
    ) -> Result<Self, Problem> {
        let mut normal =
            |text| rules.normalize_within(text, budget).map_err(Problem::halted("send less text"));
        match self {
            Self::Text(text) => Ok(Self::Text(normal(text)?)),
            Self::List(list) => {
                let mut list: Vec<_> =
                    list.iter().map(|symbol| normal(symbol)).collect::<Result<_, _>>()?;
                list.retain(|symbol| !symbol.is_empty());
                Ok(Self::List(list))
            }
        }
    }

    /// Ready-made symbols count as words.
    pub(super) fn sort_words(&mut self) {
        match self {
            Self::Text(text) => {
                let mut words: Vec<&str> = text.split_whitespace().collect();
                words.sort_unstable();
                *text = words.join(" ");
            }
            Self::List(list) => list.sort_unstable(),
        }
    }
}

pub(super) fn require_length(
    field: impl Display,
    length: usize,
    limits: &Limits,
) -> Result<(), Problem> {
    let limit = limits.max_sequence;
    require!(length <= limit, "`{field}`: a sequence has {length} symbols; it may have {limit}");
    Ok(())
}

/// One pair in two fields of its own, or many in `pairs`.
pub(super) enum Pairs<'a> {
    One([&'a Symbols; 2]),
    Many(&'a [[Symbols; 2]]),
}

impl<'a> Pairs<'a> {
    pub(super) fn new(
        [first, second]: [&str; 2],
        one: [&'a Option<Symbols>; 2],
        many: &'a Option<Vec<[Symbols; 2]>>,
    ) -> Result<Self, Problem> {
        let missing = match (one, many) {
            ([Some(a), Some(b)], None) => return Ok(Self::One([a, b])),
            ([None, None], Some(pairs)) => return Ok(Self::Many(pairs)),
            (_, Some(_)) => "`pairs` stands alone".to_owned(),
            ([None, _], None) => format!("missing field `{first}`"),
            ([_, None], None) => format!("missing field `{second}`"),
        };
        Err(Problem::Invalid(format!("{missing}; send `{first}` and `{second}`, or else `pairs`")))
    }
}

/// What each edit costs. `indel` has substitutions at 2. `osa` adds swaps of adjacent symbols, and
/// `damerau` lets edits come between a swapped pair. `keyboard` is `osa` with neighbouring keys at
/// 0.5. `typo` is minus ln P of typing `source` for `target`, by the corrector's letter model.
/// `jaro_winkler` is for names, and is no sum of edits, so `/align` cannot use it.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub(super) enum Metric {
    #[default]
    Levenshtein,
    Indel,
    Osa,
    Damerau,
    Keyboard,
    Typo,
    JaroWinkler,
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

pub(super) fn measure(
    metric: Metric,
    keyboard: Keyboard,
    custom: Option<&CustomCosts>,
) -> Result<Measure, Problem> {
    let mut costs = match metric {
        Metric::Levenshtein => Costs::levenshtein(),
        Metric::Indel => Costs::indel(),
        Metric::Osa => Costs::osa(),
        Metric::Damerau => Costs::damerau(),
        Metric::Keyboard => Costs::keyboard(keyboard),
        Metric::Typo => Lexicon::english().typo_costs(keyboard),
        Metric::JaroWinkler => return Err(Problem::Invalid("`jaro_winkler` has no costs".into())),
    };
    if let Some(custom) = custom {
        costs = custom.insert.into_iter().fold(costs, Costs::insert);
        costs = custom.delete.into_iter().fold(costs, Costs::delete);
        costs = custom.substitute.into_iter().fold(costs, Costs::substitute);
        costs = custom.transpose.into_iter().fold(costs, Costs::transpose);
        for SymbolCost { from, to, cost } in custom.symbols.iter().flatten() {
            costs = costs.symbol(from, to, *cost);
        }
    }
    Ok(Measure::new(&costs)?)
}

/// Declares a request with its own fields and then the shared ones. `serde(flatten)` would lose the
/// names of fields from errors.
macro_rules! comparison {
    ($(#[$doc:meta])* struct $name:ident { $($own:tt)* }) => {
        $(#[$doc])*
        #[derive(serde::Deserialize)]
        #[cfg_attr(test, derive(utoipa::ToSchema))]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name {
            $($own)*
            /// `levenshtein` by default.
            metric: Option<super::comparison::Metric>,
            costs: Option<super::comparison::CustomCosts>,
            /// How strings are cut into symbols; `char` by default.
            unit: Option<crate::distance::Unit>,
            /// For the `keyboard` and `typo` metrics; `qwerty` by default.
            keyboard: Option<crate::distance::Keyboard>,
            /// The largest distance of interest. A low one saves work.
            #[cfg_attr(test, schema(minimum = 0))]
            max: Option<f64>,
        }

        impl $name {
            fn require_max(&self) -> Result<(), Problem> {
                let is_allowed = self.max.is_none_or(|max| max >= 0.0);
                crate::app::server::problem::require!(is_allowed, "`max` is negative; it may be 0 or more");
                Ok(())
            }

            fn measure(&self) -> Result<crate::distance::Measure, Problem> {
                self.require_max()?;
                let metric = self.metric.unwrap_or_default();
                let keyboard = self.keyboard.unwrap_or_default();
                super::comparison::measure(metric, keyboard, self.costs.as_ref())
            }

            fn sequence<'a>(
                &self,
                field: impl std::fmt::Display,
                symbols: &'a Symbols,
                context: &Context,
            ) -> Result<crate::distance::Sequence<'a>, Problem> {
                symbols.sequence(field, self.unit.unwrap_or_default(), context.limits)
            }
        }
    };
}
pub(super) use comparison;
