//! A request that has one item in a field of its own, or many in another.

use std::fmt::{self, Display};

use crate::app::server::problem::Problem;

pub(super) struct Batch<'b, T> {
    pub(super) items: &'b [T],
    /// Whether the one item came by itself, and so gets its reply by itself.
    pub(super) is_single: bool,
    field: &'static str,
}

impl<'b, T> Batch<'b, T> {
    /// Each argument is a field's name and its value.
    pub(super) fn new(
        (single, one): (&'static str, &'b Option<T>),
        (plural, many): (&'static str, &'b Option<Vec<T>>),
    ) -> Result<Self, Problem> {
        let fault = match (one, many) {
            (Some(_), None) => {
                return Ok(Self { items: one.as_slice(), is_single: true, field: single });
            }
            (None, Some(items)) => return Ok(Self { items, is_single: false, field: plural }),
            (None, None) => format!("missing field `{single}`"),
            (Some(_), Some(_)) => format!("`{plural}` stands alone"),
        };
        Err(Problem::Invalid(format!("{fault}; send `{single}`, or else `{plural}`")))
    }

    /// Names an item in an error.
    pub(super) fn name(&self, index: usize) -> impl Display {
        fmt::from_fn(move |formatter| match self.is_single {
            true => formatter.write_str(self.field),
            false => write!(formatter, "{}[{index}]", self.field),
        })
    }
}
