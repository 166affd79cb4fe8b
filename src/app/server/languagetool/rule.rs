//! The rules that clients see our findings under, and may switch off.

use serde::Serialize;

use crate::Kind;
use crate::rules::primary;

#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub(super) struct Rule {
    id: String,
    /// Another id by which a client may switch it on or off.
    #[serde(skip)]
    alias: Option<String>,
    description: &'static str,
    issue_type: &'static str,
    pub(super) category: Category,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct Category {
    pub(super) id: &'static str,
    name: &'static str,
}

impl Rule {
    /// Clients know a spelling rule by its id, and then offer to add the word to a dictionary.
    pub(super) fn of(kind: Kind, tag: &str) -> Self {
        let tag = if tag == "en" { "EN_US".into() } else { tag.to_uppercase().replace('-', "_") };
        let usual = format!("MORFOLOGIK_RULE_{tag}");
        let (id, alias) = match (kind, german_id(&tag)) {
            (Kind::NonWord, Some(id)) => (id.to_owned(), Some(usual)),
            (Kind::NonWord, None) => (usual, None),
            (Kind::RealWord, _) => ("CONFUSED_WORD".to_owned(), None),
        };
        let description = match kind {
            Kind::NonWord => "Unknown word",
            Kind::RealWord => "Word that does not fit its context",
        };
        Self {
            id,
            alias,
            description,
            issue_type: "misspelling",
            category: Category { id: "TYPOS", name: "Spelling" },
        }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        [&self.id].into_iter().chain(&self.alias).map(String::as_str)
    }
}

/// LanguageTool's German has a speller of its own for each country.
fn german_id(tag: &str) -> Option<&'static str> {
    match tag {
        "DE_AT" => Some("AUSTRIAN_GERMAN_SPELLER_RULE"),
        "DE_CH" => Some("SWISS_GERMAN_SPELLER_RULE"),
        _ => (primary(tag) == "DE").then_some("GERMAN_SPELLER_RULE"),
    }
}
