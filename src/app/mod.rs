//! The `spelld` program: its commands, and what only they use.

#[cfg(feature = "check")]
mod check;
pub mod cli;
mod language_flags;
pub(crate) mod languages;
#[cfg(feature = "check")]
mod learn;
#[cfg(feature = "lsp")]
mod lsp;
mod mode_flag;
mod model_flag;
mod piped;
#[cfg(any(feature = "check", feature = "lsp"))]
pub(crate) mod project;
#[cfg(feature = "server")]
pub(crate) mod server;
