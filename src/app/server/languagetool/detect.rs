//! The language that a form names, or those that it asks to have detected.

use super::form::Form;
use crate::app::languages::{Choice, Language, Registry};
use crate::app::server::problem::{Problem, require};

pub(super) fn choice<'a>(form: &Form, registry: &'a Registry) -> Result<Choice<'a>, Problem> {
    let variants: Vec<&str> = form.list("preferredVariants").collect();
    let missing = || Problem::Invalid("missing parameter `language`; send a tag or `auto`".into());
    // TeXstudio sends `<none>` until a dictionary has been chosen.
    let tag = form.get("language").ok_or_else(missing)?;
    if !matches!(tag, "auto" | "<none>") {
        require!(
            variants.is_empty() || form.get("multilingual").is_some(),
            "`preferredVariants` needs `language=auto`"
        );
        return Ok(registry.choice(tag, &[])?);
    }
    require!(
        variants.iter().all(|variant| variant.contains('-')),
        "`preferredVariants` takes tags with a dash, such as en-GB"
    );
    // A client names its user's languages, whether or not this server has them.
    let served = |name| {
        let mut languages: Vec<&Language> = Vec::new();
        for language in form.list(name).filter_map(|tag| registry.find(tag).ok()) {
            if languages.iter().all(|known| known.tag != language.tag) {
                languages.push(language);
            }
        }
        languages
    };
    let mut preferences = registry.any();
    preferences.only = served("preferredLanguages");
    preferences.except = served("noopLanguages");
    preferences.varieties = served("preferredVariants");
    Ok(Choice::Auto(preferences))
}
