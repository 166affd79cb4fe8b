//! The sequences that a request compares, and how they are rewritten first.

use std::borrow::Cow;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::Budget;
use crate::app::server::config::Limits;
use crate::app::server::problem::{Problem, require};
use crate::distance::{Sequence, Unit};
use crate::text::Normalizer;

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

/// What is done to each side before it is compared.
pub(super) struct Rewriting<'r> {
    pub(super) normalizer: Option<&'r Normalizer>,
    pub(super) sorts_words: bool,
}

impl Rewriting<'_> {
    pub(super) fn apply<'s>(
        &self,
        all: &'s [Symbols],
        budget: &mut Budget,
    ) -> Result<Cow<'s, [Symbols]>, Problem> {
        let mut all = match self.normalizer {
            Some(rules) => {
                all.iter().map(|it| it.normalized(rules, budget)).collect::<Result<_, _>>()?
            }
            None => Cow::Borrowed(all),
        };
        if self.sorts_words {
            all.to_mut().iter_mut().for_each(Symbols::sort_words);
        }
        Ok(all)
    }
}
