//! Languages by their tags: where their files are, and which of them each passage of a text is in.

mod choice;
mod division;
mod error;
mod files;
mod identify;
mod installed;
mod interruption;
mod language;
mod registry;
pub(crate) mod tags;

#[cfg(feature = "server")]
pub(crate) use self::choice::Choice;
pub(crate) use self::division::Division;
#[cfg(feature = "server")]
pub(crate) use self::error::LanguageError;
pub(crate) use self::files::LanguageFiles;
pub(crate) use self::identify::Identified;
pub(crate) use self::interruption::Interruption;
#[cfg(feature = "server")]
pub(crate) use self::language::Language;
pub(crate) use self::registry::{Aids, Registry};
