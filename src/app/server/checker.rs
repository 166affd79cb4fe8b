//! Checks the texts of one request, within its limits.

use super::job::Context;
use super::problem::Problem;
use super::queue::Tier;
use crate::app::languages::{Aids, Choice, Division, Interruption, Language};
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

    /// Finds the language of each passage. One that is not loaded yet is loaded before the request is
    /// tried again.
    pub(super) fn divide(
        &mut self,
        choice: &Choice<'c>,
        source: Source,
    ) -> Result<Division<'c>, Problem> {
        if let Choice::Named(language) = choice {
            self.admit(language)?;
        }
        let registry = &self.context.app.languages;
        let outcome =
            registry.divide(source, choice, &self.own_words, &self.options, &mut self.quota);
        let division = outcome.map_err(|interruption| match interruption {
            Interruption::Halted(halt) => Problem::halted(ADVICE)(halt),
            Interruption::NotLoaded(language) => {
                Problem::Loading(registry.all().element_offset(language).unwrap_or_default())
            }
        })?;
        self.quota.check().map_err(Problem::halted(ADVICE))?;
        division.identified.language.lexicon()?;
        Ok(division)
    }

    /// Without a `keyboard`, it is each language's.
    pub(super) fn check(
        &mut self,
        division: &Division,
        keyboard: Option<Keyboard>,
        source: Source,
    ) -> Result<Correction, Problem> {
        division.languages().try_for_each(|language| self.admit(language))?;
        let registry = &self.context.app.languages;
        let aids = Aids { own_words: &self.own_words, model: self.model, keyboard };
        let outcome = registry.check(division, aids, source, &self.options, &mut self.quota);
        if self.quota.model_access == ModelAccess::Wanted {
            return Err(Problem::NeedsModel);
        }
        let parts = outcome.map_err(Problem::halted(ADVICE))?;
        let mut tally = self.context.tally.borrow_mut();
        for (language, correction) in &parts {
            tally.of_language(&language.tag).add(correction);
        }
        let whole = division.merge(source.text, parts, &self.options);
        if !whole.complete {
            tally.of_language(&division.identified.language.tag).incomplete += 1;
        }
        Ok(whole)
    }

    /// Only the embedded English is quick enough for the threads that read requests.
    fn admit(&self, language: &Language) -> Result<(), Problem> {
        match self.context.tier {
            Tier::Instant if !language.is_built_in() => Err(Problem::MustWait),
            _ => Ok(()),
        }
    }
}
