//! Corpora of marked misspellings, and how well a speller does on them.

mod report;
mod sample;

pub(crate) use self::report::Report;
pub(crate) use self::sample::Sample;
