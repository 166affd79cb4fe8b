//! What `spelld check` and `spelld lsp` share, so that they find the same: the nearest `spelld.toml`
//! of each file, its word lists and its baseline, and which files are prose at all.
#![cfg_attr(not(all(feature = "check", feature = "lsp")), allow(unused_imports))]

pub(crate) mod baseline;
mod cache;
mod changelog;
pub(crate) mod fault;
pub(crate) mod file_kind;
pub(crate) mod lines;
pub(crate) mod loaded;
pub(crate) mod own_file;
pub(crate) mod repository;
pub(crate) mod review;
pub(crate) mod safeguards;
mod settings;
mod text_file;
mod translation;

pub(crate) use self::cache::Projects;
pub(crate) use self::loaded::Caller;
pub(crate) use self::settings::{WORDS, absolute, patterns};
pub(crate) use self::text_file::TextFile;
