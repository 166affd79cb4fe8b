//! A request's language, which may have to be loaded before the request is tried again.

use super::problem::Problem;
use crate::app::languages::{Detected, Detection, Language, Registry};

/// The language with this tag, or for `auto`, the one that `text` is in.
pub(super) fn choose<'a>(
    languages: &'a Registry,
    tag: &str,
    text: &str,
) -> Result<Detected<'a>, Problem> {
    if !tag.eq_ignore_ascii_case("auto") {
        let language = languages.find(tag)?;
        require_loaded(languages, language)?;
        language.lexicon()?;
        return Ok(Detected { language, confidence: 1.0, is_foreign: false });
    }
    let detection = Detection::of(text);
    let candidates = languages.candidates(&detection);
    candidates.iter().try_for_each(|language| require_loaded(languages, language))?;
    Ok(detection.best(&candidates))
}

pub(super) fn require_loaded(languages: &Registry, language: &Language) -> Result<(), Problem> {
    let place = || languages.all().element_offset(language).unwrap_or_default();
    if language.is_ready() { Ok(()) } else { Err(Problem::Loading(place())) }
}
