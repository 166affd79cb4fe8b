//! `spelld check` and `spelld lsp`, run as a user would.

mod cases;
mod check;
mod folder;
mod learning;
mod lsp;
mod repository;
mod writing;
