//! Why a language cannot be used.

use super::installed::package;

#[derive(Debug, thiserror::Error)]
pub(crate) enum LanguageError {
    #[error("`{tag}` is not loaded; there are {}{}", loaded.join(", "), how_to_add(tag))]
    Unknown { tag: String, loaded: Vec<String> },
    #[error("there is no dictionary for `{0}`; {advice}", advice = how_to_install(.0))]
    NotInstalled(String),
    #[error("{0}")]
    Unreadable(String),
}

fn how_to_add(tag: &str) -> String {
    match package(tag) {
        Some(package) => format!(". To add it, install {package} and name it in --languages"),
        None => String::new(),
    }
}

fn how_to_install(tag: &str) -> String {
    match package(tag) {
        Some(package) => format!("install {package}, or put its .dic and .aff in $DICPATH"),
        None => "write a language's tag, such as de or pt-BR".to_owned(),
    }
}
