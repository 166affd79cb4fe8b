//! The words of a language: their table, the index that finds near ones, and their files.

pub(crate) mod alphabet;
pub(crate) mod automaton;
mod band;
pub(crate) mod conventions;
pub(crate) mod cost;
mod error;
pub(crate) mod files;
pub(crate) mod format;
pub(crate) mod frequencies;
pub(crate) mod frequent;
pub(crate) mod hunspell;
pub(crate) mod index;
pub(crate) mod letter_costs;
mod list;
pub(crate) mod prefix;
pub(crate) mod search;
mod store;
pub(crate) mod trie;
pub(crate) mod typed;
pub(crate) mod usage;
pub(crate) mod words;

pub(crate) use self::error::Fault;
pub use self::error::LexiconError;
pub(crate) use self::store::Dictionary;
