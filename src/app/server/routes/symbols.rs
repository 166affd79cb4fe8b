//! The sequences that a request compares.

use std::borrow::Cow;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::Budget;
use crate::app::server::config::Limits;
use crate::app::server::problem::{Problem, require};
use crate::app::server::rewriting::Rewriting;
use crate::distance::{Sequence, Unit};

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

    /// Whether nothing is left of it once it is `rewritten`. It is then like nothing else.
    pub(super) fn is_emptied_to(&self, rewritten: &Self) -> bool {
        rewritten.is_empty() && !self.is_empty()
    }

    fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::List(symbols) => symbols.is_empty(),
        }
    }

    pub(super) fn rewritten(
        &self,
        rewriting: &Rewriting,
        budget: &mut Budget,
    ) -> Result<Self, Problem> {
        let rewritten = match self {
            Self::Text(text) => rewriting.text(text, budget).map(Self::Text),
            Self::List(symbols) => rewriting.symbols(symbols, budget).map(Self::List),
        };
        rewritten.map_err(Problem::halted("send less text"))
    }

    pub(super) fn all_rewritten<'s>(
        all: &'s [Self],
        rewriting: &Rewriting,
        budget: &mut Budget,
    ) -> Result<Cow<'s, [Self]>, Problem> {
        if rewriting.changes_nothing() {
            return Ok(all.into());
        }
        all.iter().map(|one| one.rewritten(rewriting, budget)).collect()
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
