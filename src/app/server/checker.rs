//! Checks the texts of one request, within its limits.

use super::job::Context;
use super::problem::Problem;
use super::queue::Tier;
use crate::app::languages::{Aids, Detected, Detection, Language, Registry};
use crate::correct::{ModelAccess, Quota};
use crate::distance::Keyboard;
use crate::markup::Source;
use crate::{Correction, Lexicon, Model, Options};

const ADVICE: &str = "send less text";

pub(super) struct Checker<'c> {
    context: &'c Context<'c>,
    pub(super) options: Options,
    own_words: Vec<&'c Lexicon>,
    model: Option<&'c Model>,
    quota: Quota,
}

impl<'c> Checker<'c> {
    pub(super) fn new(
        context: &'c Context<'c>,
        options: Options,
        own_words: Vec<&'c Lexicon>,
        uses_model: bool,
    ) -> Self {
        let options = Options {
            max_unknown_words: context.limits.max_unknown_words,
            max_word_length: context.limits.max_word_length,
            max_model_checks: context.limits.max_model_checks,
            ..options
        };
        let mut quota = Quota::new(&options, context.budget.clone());
        quota.needs_whole = matches!(context.tier, Tier::Instant | Tier::Quick);
        if context.tier != Tier::Model {
            quota.model_access = ModelAccess::Withheld;
        }
        let model = context.app.model.as_ref().filter(|_| uses_model);
        Self { context, options, own_words, model, quota }
    }

    /// The language with this tag, or for `auto`, the one that `text` is in.
    pub(super) fn language(&mut self, tag: &str, text: &str) -> Result<Detected<'c>, Problem> {
        let registry = &self.context.app.languages;
        if !tag.eq_ignore_ascii_case("auto") {
            let language = registry.find(tag)?;
            require_loaded(registry, language)?;
            language.lexicon()?;
            return Ok(Detected { language, confidence: 1.0, is_foreign: false });
        }
        let detection = Detection::of(text);
        let candidates = registry.candidates(&detection, &mut self.quota);
        candidates.iter().try_for_each(|language| require_loaded(registry, language))?;
        let detected = detection.best(&candidates, &mut self.quota);
        self.quota.check().map_err(Problem::halted(ADVICE))?;
        Ok(detected)
    }

    /// Without a `keyboard`, it is the language's.
    pub(super) fn check(
        &mut self,
        language: &Language,
        keyboard: Option<Keyboard>,
        source: Source,
    ) -> Result<Correction, Problem> {
        let registry = &self.context.app.languages;
        for declared in source.languages().filter_map(|tag| registry.declared(Some(tag), language))
        {
            require_loaded(registry, declared)?;
        }
        let model = self.model.filter(|_| language.is_built_in());
        if self.context.tier == Tier::Instant && !language.is_built_in() {
            return Err(Problem::MustWait);
        }
        self.options.keyboard = keyboard.unwrap_or(language.keyboard);
        let aids = Aids { own_words: &self.own_words, model };
        let outcome = registry.check(language, aids, source, &self.options, &mut self.quota);
        if self.quota.model_access == ModelAccess::Wanted {
            return Err(Problem::NeedsModel);
        }
        outcome.map_err(Problem::halted(ADVICE))
    }
}

/// A language that is not loaded yet is loaded before the request is tried again.
fn require_loaded(registry: &Registry, language: &Language) -> Result<(), Problem> {
    let place = || registry.all().element_offset(language).unwrap_or_default();
    if language.is_ready() { Ok(()) } else { Err(Problem::Loading(place())) }
}
