//! A request's parameters. Those that only matter to grammar checking are ignored.

use foldhash::HashMap;

use super::rule::Rule;
use crate::app::server::job::Input;
use crate::app::server::problem::{Problem, require};

/// Old names that LanguageTool refuses, each with its successor.
const RETIRED: [(&str, &str); 4] = [
    ("enabled", "enabledRules"),
    ("disabled", "disabledRules"),
    ("preferredvariants", "preferredVariants"),
    ("autodetect", "language=auto"),
];

/// The protocol's parameters that may stand between `text` and `language`.
#[rustfmt::skip]
const PARAMETERS: [&str; 18] = [
    "altLanguages", "apiKey", "data", "dicts", "disabledCategories", "disabledRules", "enabledCategories",
    "enabledOnly", "enabledRules", "level", "mode", "motherTongue", "multilingual", "noopLanguages",
    "preferredLanguages", "preferredVariants", "useragent", "username",
];

pub(super) struct Form(HashMap<String, String>);

impl Form {
    /// The body is a form whatever its label, and the query string overrides it.
    pub(super) fn read(input: &Input) -> Self {
        let (literal, encoded) = unencoded_text(&input.body)
            .map_or((None, &input.body[..]), |(text, rest)| (Some(text), rest));
        let encoded =
            [encoded, input.query().as_bytes()].into_iter().flat_map(form_urlencoded::parse);
        let literal = literal.map(|text| ("text".to_owned(), text.into()));
        let encoded = encoded.map(|(name, value)| (name.into_owned(), value.into_owned()));
        Self(literal.into_iter().chain(encoded).collect())
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| &**value)
    }

    pub(super) fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        self.get(name).unwrap_or_default().split(',').map(str::trim).filter(|item| !item.is_empty())
    }

    fn is_enabled_only(&self) -> bool {
        matches!(self.get("enabledOnly"), Some("true" | "yes"))
    }

    pub(super) fn validate(&self) -> Result<(), Problem> {
        for (old, new) in RETIRED {
            require!(self.get(old).is_none(), "`{old}` is no longer a parameter; use `{new}`");
        }
        let has = |name| self.list(name).next().is_some();
        if self.is_enabled_only() {
            require!(
                has("enabledRules") || has("enabledCategories"),
                "`enabledOnly` needs `enabledRules` or `enabledCategories`"
            );
            require!(
                !has("disabledRules") && !has("disabledCategories"),
                "`enabledOnly` cannot go with disabled rules or categories"
            );
        }
        Ok(())
    }

    pub(super) fn enables(&self, rule: &Rule) -> bool {
        let names = |list, id: &str| self.list(list).any(|item| item == id);
        let names_rule = |list| rule.ids().any(|id| names(list, id));
        // Such a client asks a second time for the rules that read one sentence, as ours do.
        if self.get("mode") == Some("textLevelOnly") || names_rule("disabledRules") {
            return false;
        }
        let by_category = match self.is_enabled_only() {
            true => names("enabledCategories", rule.category.id),
            false => !names("disabledCategories", rule.category.id),
        };
        by_category || names_rule("enabledRules")
    }
}

/// LibreOffice does not encode its text. If `body` is such a form: its text, and the rest.
fn unencoded_text(body: &[u8]) -> Option<(&str, &[u8])> {
    let value = str::from_utf8(body).ok()?.strip_prefix("text=")?;
    let mut text = &value[..value.rfind("&language=")?];
    let is_parameter =
        |field: &str| field.split_once('=').is_some_and(|(name, _)| PARAMETERS.contains(&name));
    while let Some((before, _)) = text.rsplit_once('&').filter(|(_, field)| is_parameter(field)) {
        text = before;
    }
    // No encoder leaves these.
    let is_bare_sign = |field: &str| !field.contains('=');
    let is_literal =
        text.contains(|c: char| !c.is_ascii_graphic()) || text.split('&').skip(1).any(is_bare_sign);
    is_literal.then_some((text, &value.as_bytes()[text.len()..]))
}
