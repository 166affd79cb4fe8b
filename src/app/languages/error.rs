//! Why a language cannot be used.

#[derive(Debug, thiserror::Error)]
pub(crate) enum LanguageError {
    #[error("`{tag}` is not loaded; there are {}", loaded.join(", "))]
    Unknown { tag: String, loaded: Vec<String> },
    #[error("{0}")]
    Unreadable(String),
}
