//! What `spelld check` and `spelld lsp` share, so that they find the same: the nearest `spelld.toml`
//! of each file, and its word lists.

mod cache;
pub(crate) mod lines;
pub(crate) mod loaded;
mod settings;
mod syntax;
mod text_file;

pub(crate) use self::cache::Projects;
pub(crate) use self::syntax::Syntax;
pub(crate) use self::text_file::TextFile;
