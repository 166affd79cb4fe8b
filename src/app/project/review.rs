//! Checks one file's text by its project's settings.

use std::path::Path;

use anyhow::Result;

use super::baseline::Baseline;
use super::loaded::Project;
use super::{changelog, file_kind, translation};
use crate::app::languages::{Aids, Division, Interruption};
use crate::correct::Quota;
use crate::markup::{Source, Syntax};
use crate::{Budget, Correction, Mode, Model, Options};

/// A change to a file needs this confidence, since it may go in unread. `docs/accuracy.md` says how
/// many are right from there.
pub(crate) const MIN_CONFIDENCE: f64 = 0.96;

/// No document that people write comes near this many bytes.
pub(crate) const MAX_FILE_SIZE: u64 = 16 << 20;

/// Why a file is not checked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skip {
    OtherKind,
    Excluded,
    CommentsOff,
    Generated,
    List,
    OtherLanguage,
    NotText,
    Link,
}

impl Skip {
    /// It follows a count of files, as in "3 generated".
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::OtherKind => "of a kind that spelld does not read",
            Self::Excluded => "excluded",
            Self::CommentsOff => "of source code, since `comments` is false",
            Self::Generated => "generated",
            Self::List => "listing words or packages",
            Self::OtherLanguage => "in another language",
            Self::NotText => "not text",
            Self::Link => "behind a symbolic link",
        }
    }
}

pub(crate) enum Reviewed {
    /// With only what is to be reported, and without `corrected`.
    Checked {
        correction: Correction,
        /// The tags of those that it was checked in, the main one first.
        languages: Vec<String>,
    },
    Skipped(Skip),
}

pub(crate) struct Review<'a> {
    /// Absolute.
    pub(crate) path: Option<&'a Path>,
    pub(crate) syntax: &'static Syntax,
    /// The user has named the syntax, so the text is read whatever it looks like.
    pub(crate) is_syntax_given: bool,
    pub(crate) is_strict: bool,
    pub(crate) min_probability: f64,
    /// Without one, the corrector chooses.
    pub(crate) min_confidence: Option<f64>,
    pub(crate) mode: Mode,
    pub(crate) baseline: Option<&'a Baseline>,
    pub(crate) model: Option<&'a Model>,
    /// These two are as in [`Options`].
    pub(crate) cursor: Option<usize>,
    pub(crate) error_rate: Option<f64>,
}

impl Review<'_> {
    pub(crate) fn of(syntax: &'static Syntax) -> Self {
        Self {
            path: None,
            syntax,
            is_syntax_given: false,
            is_strict: false,
            min_probability: 0.0,
            min_confidence: Some(MIN_CONFIDENCE),
            mode: Mode::Prose,
            baseline: None,
            model: None,
            cursor: None,
            error_rate: None,
        }
    }

    pub(crate) fn run(
        &self,
        project: &Project,
        source: Source,
        budget: &Budget,
    ) -> Result<Reviewed> {
        if let Some(skip) = self.reason_to_skip(project, source.text) {
            return Ok(Reviewed::Skipped(skip));
        }
        let mut options = Options {
            strict: self.is_strict,
            real_words: project.real_words,
            min_probability: self.min_probability,
            cursor: self.cursor,
            error_rate: self.error_rate,
            mode: self.mode,
            apply: false,
            ..Options::default()
        };
        if let Some(min_confidence) = self.min_confidence {
            options = options.with_min_confidence(min_confidence);
        }
        if self.mode == Mode::Ocr {
            // A scanned book has more unknown words than any request may. Its size bounds the work.
            options.max_unknown_words = usize::MAX;
        }
        let division = self.divide(project, source, &options, budget)?;
        if self.is_foreign(project, &division) {
            return Ok(Reviewed::Skipped(Skip::OtherLanguage));
        }
        let mut correction = self.check(project, &division, source, &options, budget)?;
        // New typos raise the writer's error rate, which would bring up faint doubts on lines that
        // nobody has touched. So they are judged again at the rate that the baseline had.
        let is_rate_estimated = self.error_rate.is_none();
        if self.baseline.is_some() && is_rate_estimated && correction.misspellings.len() > 1 {
            options.uncounted = correction.misspellings.iter().map(|it| it.span.start).collect();
            correction = self.check(project, &division, source, &options, budget)?;
        }
        let languages = division.languages().map(|language| language.tag.clone()).collect();
        Ok(Reviewed::Checked { correction, languages })
    }

    /// With only what is to be reported.
    fn check(
        &self,
        project: &Project,
        division: &Division,
        source: Source,
        options: &Options,
        budget: &Budget,
    ) -> Result<Correction> {
        let aids =
            Aids { own_words: &Vec::from_iter(&project.words), model: self.model, keyboard: None };
        let quota = &mut Quota::new(options, budget.clone());
        let parts = project.registry.check(division, aids, source, options, quota)?;
        let mut correction = division.merge(source.text, parts, options);

        if changelog::is_changelog(self.path, source.text) {
            changelog::drop_mentions(source.text, &mut correction.misspellings);
        }
        if let Some((baseline, path)) = self.baseline.zip(self.path) {
            baseline.excuse(path, source.text, &mut correction.misspellings);
        }
        Ok(correction)
    }

    fn reason_to_skip(&self, project: &Project, text: &str) -> Option<Skip> {
        if self.is_syntax_given {
            None
        } else if self.syntax.is_code() && !project.reads_comments {
            Some(Skip::CommentsOff)
        } else if self.syntax.is_code() && file_kind::is_generated(text) {
            Some(Skip::Generated)
        } else if self.syntax.is_plain()
            && self.path.is_some_and(|path| file_kind::is_list(path, text))
        {
            Some(Skip::List)
        } else {
            None
        }
    }

    /// Loads whichever languages that takes.
    fn divide<'p>(
        &self,
        project: &'p Project,
        source: Source,
        options: &Options,
        budget: &Budget,
    ) -> Result<Division<'p>> {
        let registry = &project.registry;
        let choice = registry.choice(&project.language, &project.languages)?;
        let own_words = Vec::from_iter(&project.words);
        loop {
            let quota = &mut Quota::new(options, budget.clone());
            match registry.divide(source, &choice, &own_words, options, quota) {
                Ok(division) => {
                    division.identified.language.lexicon()?;
                    return Ok(division);
                }
                Err(Interruption::Halted(halt)) => return Err(halt.into()),
                // A language keeps its error, which only matters if the text is in it.
                Err(Interruption::NotLoaded(language)) => _ = language.lexicon(),
            }
        }
    }

    /// Whether the text as a whole is in a language that the project does not have.
    fn is_foreign(&self, project: &Project, division: &Division) -> bool {
        let identified = &division.identified;
        let is_only_english = division.languages().all(|language| language.is_built_in());
        // A poor scan may have as few known words as a translation.
        let is_insisted_on =
            self.is_strict || self.mode == Mode::Ocr || project.is_language_insisted_on;
        // Nobody translates source files, and `io/` or `user_id.go` only looks like a language's tag.
        let path = if self.syntax.is_code() { None } else { self.path };
        let may_be_translation = identified.language.is_built_in() && is_only_english;
        identified.is_foreign
            || may_be_translation && !is_insisted_on && translation::is_one(identified, path)
    }
}
