//! The language that a form names, or asks to have detected.

use super::form::Form;
use crate::app::languages::{Detected, Registry};
use crate::app::server::checker::Checker;
use crate::app::server::problem::{Problem, require};

pub(super) fn choose<'a>(
    form: &Form,
    text: &str,
    registry: &'a Registry,
    checker: &mut Checker<'a>,
) -> Result<Detected<'a>, Problem> {
    let variants: Vec<&str> = form.list("preferredVariants").collect();
    let missing = || Problem::Invalid("missing parameter `language`; send a tag or `auto`".into());
    // TeXstudio sends `<none>` until a dictionary has been chosen.
    let tag = form.get("language").ok_or_else(missing)?;
    if !matches!(tag, "auto" | "<none>") {
        require!(
            variants.is_empty() || form.get("multilingual").is_some(),
            "`preferredVariants` needs `language=auto`"
        );
        return checker.language(tag, text);
    }
    require!(
        variants.iter().all(|variant| variant.contains('-')),
        "`preferredVariants` takes tags with a dash, such as en-GB"
    );
    let detected = checker.language("auto", text)?;
    let mut preferred = variants.into_iter().filter_map(|variant| registry.find(variant).ok());
    let language = preferred
        .find(|variant| variant.code() == detected.language.code())
        .unwrap_or(detected.language);
    let Detected { language, .. } = checker.language(&language.tag, text)?;
    Ok(Detected { language, ..detected })
}
