//! Checks the texts of one request, within its limits.

use super::job::Context;
use super::languages;
use super::problem::Problem;
use super::queue::Tier;
use crate::app::languages::{Aids, Language};
use crate::correct::Quota;
use crate::distance::Keyboard;
use crate::markup::Source;
use crate::{Correction, Lexicon, Model, Options};

const ADVICE: &str = "send less text";

pub(super) struct Checker<'c> {
    context: &'c Context<'c>,
    options: Options,
    own_words: Option<&'c Lexicon>,
    model: Option<&'c Model>,
    quota: Quota,
}

impl<'c> Checker<'c> {
    pub(super) fn new(
        context: &'c Context<'c>,
        options: Options,
        own_words: Option<&'c Lexicon>,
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
        let model = context.app.model.as_ref().filter(|_| uses_model);
        Self { context, options, own_words, model, quota }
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
            languages::require_loaded(registry, declared)?;
        }
        let model = self.model.filter(|_| language.is_built_in());
        if model.is_some() && self.context.tier != Tier::Model {
            return Err(Problem::NeedsModel);
        }
        if self.context.tier == Tier::Instant && !language.is_built_in() {
            return Err(Problem::TooMuchWork(ADVICE));
        }
        self.options.keyboard = keyboard.unwrap_or(language.keyboard);
        let aids = Aids { own_words: self.own_words.as_slice(), model };
        registry
            .check(language, aids, source, &self.options, &mut self.quota)
            .map_err(Problem::halted(ADVICE))
    }
}
