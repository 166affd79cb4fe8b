//! The words of a language: their table, the index that finds near ones, and their files.

pub(crate) mod alphabet;
pub(crate) mod compiled;
pub(crate) mod conventions;
pub(crate) mod cost;
mod error;
pub(crate) mod files;
pub(crate) mod format;
pub(crate) mod frequent;
pub(crate) mod house_rules;
pub(crate) mod hunspell;
pub(crate) mod open;
pub(crate) mod search;
pub(crate) mod segment;
mod slots;
mod store;
pub(crate) mod table;
pub(crate) mod usage;
pub(crate) mod words;

pub(crate) use self::error::Fault;
pub use self::error::LexiconError;
pub(crate) use self::store::Dictionary;
