//! The files of `--lists`: a candidate on each line, for `/nearest`.

mod lines;
mod list;
mod prepared;

pub(super) use self::list::List;
pub(super) use self::prepared::Preparation;
