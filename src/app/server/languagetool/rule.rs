//! The rules that clients see our findings under, and may switch off.

use serde::Serialize;

use crate::Kind;
use crate::app::languages::Language;

#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub(super) struct Rule {
    pub(super) id: String,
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
    pub(super) fn of(kind: Kind, language: &Language) -> Self {
        let tag = if language.tag == "en" { "en-US" } else { &language.tag };
        let (id, description) = match kind {
            Kind::NonWord => (
                format!("MORFOLOGIK_RULE_{}", tag.to_uppercase().replace('-', "_")),
                "Unknown word",
            ),
            Kind::RealWord => ("CONFUSED_WORD".to_owned(), "Word that does not fit its context"),
        };
        Self {
            id,
            description,
            issue_type: "misspelling",
            category: Category { id: "TYPOS", name: "Spelling" },
        }
    }
}
