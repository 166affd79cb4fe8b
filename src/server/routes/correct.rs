//! `/correct`.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::distance::Keyboard;
use crate::registry::{Aids, Detected, Language};
use crate::server::json::Lazy;
use crate::server::problem::{Problem, require};
use crate::server::queue::{Context, Input, Tier};
use crate::server::{languages, text_body};
use crate::text::markup::Source;
use crate::text::{Format, Offsets};
use crate::{Correction, Kind, Lexicon, ModelUse, Options, Suggestion};

const MAX_SUGGESTIONS: usize = 20;

/// Finds misspellings and corrects the sure ones.
///
/// A `text/plain`, `text/markdown`, `text/html` or `text/x-tex` body is the text itself, and the other fields go
/// in the query string. A form that has a field `text` is read as a form.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct CorrectRequest {
    /// Any text.
    text: String,
    /// A tag from `/languages`, or `auto`. The default, `en`, accepts every English dialect.
    language: Option<String>,
    /// 0 to 20, and 5 by default. 0 only detects.
    #[cfg_attr(test, schema(maximum = 20))]
    max_suggestions: Option<usize>,
    /// The caller's own words: accepted, with their possessives and regular inflections, and suggested.
    words: Option<Vec<String>>,
    /// The language's usual layout by default.
    keyboard: Option<Keyboard>,
    /// `plain` by default.
    format: Option<Format>,
    /// Whether to find valid words that their context makes wrong; true by default.
    real_words: Option<bool>,
    /// Whether to flag every unknown word, however likely it is meant; false by default.
    strict: Option<bool>,
    /// Whether to use the server's model, if it has one; true by default.
    use_model: Option<bool>,
    /// The confidence from which a first suggestion goes into `corrected`. In English, the default
    /// follows the text and the word, from 0.5 up. In other languages it is 0.58.
    #[cfg_attr(test, schema(minimum = 0, maximum = 1))]
    min_confidence: Option<f64>,
    /// `chars` by default.
    offsets: Option<Offsets>,
}

/// What the check found.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct CorrectReply<'a> {
    /// The tag of the language that was used.
    language: String,
    /// `text` with the applied suggestions, and every other byte unchanged.
    corrected: String,
    /// False if there were so many unknown words that some got less than a full check, or if
    /// `auto` found no language for the text.
    complete: bool,
    /// What the server's model did, if it was used.
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<ModelUse>,
    /// In order, and never overlapping.
    #[cfg_attr(test, schema(value_type = Vec<Misspelling>))]
    misspellings: Lazy<'a, Misspelling<'a>>,
}

/// A stretch of the text that is probably wrong.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Misspelling<'a> {
    start: usize,
    end: usize,
    /// The text from `start` to `end`.
    word: &'a str,
    kind: Kind,
    /// The probability that it is a mistake at all.
    probability: f64,
    /// Whether the first suggestion is in `corrected`.
    applied: bool,
    /// Likeliest first.
    suggestions: Vec<Suggestion>,
}

impl Route for CorrectRequest {
    type Reply<'a> = CorrectReply<'a>;

    fn parse(input: &Input) -> Result<Self, Problem> {
        text_body::parse(input)
    }

    fn answer(&self, context: &mut Context) -> Result<CorrectReply<'_>, Problem> {
        let prose = self.format.unwrap_or_default().read(&self.text);
        let source = Source::new(&self.text, prose.as_ref());
        let tag = self.language.as_deref().unwrap_or("en");
        let Detected { language, is_foreign, .. } =
            languages::choose(&context.app.languages, tag, source.prose_text())?;
        let options = self.options(language.keyboard)?;
        let own_words = self.own_words(context.limits.max_words)?;
        let Correction { corrected, misspellings, complete, model } = if is_foreign {
            Correction::new(&self.text, Vec::new(), false)
        } else {
            let uses_model = self.use_model.unwrap_or(true);
            check(language, own_words.as_ref(), uses_model, source, options, context)?
        };

        let mut convert = self.offsets.unwrap_or_default().converter(&self.text);
        let misspellings = misspellings.into_iter().map(move |found| {
            let crate::Misspelling { span, kind, probability, applied, suggestions } = found;
            let (word, span) = (&self.text[span.clone()], convert(span));
            Misspelling {
                start: span.start,
                end: span.end,
                word,
                kind,
                probability,
                applied,
                suggestions,
            }
        });
        Ok(CorrectReply {
            language: language.tag.clone(),
            corrected,
            complete,
            model,
            misspellings: Lazy::new(misspellings),
        })
    }
}

impl CorrectRequest {
    fn options(&self, keyboard: Keyboard) -> Result<Options, Problem> {
        let usual = Options::default();
        let options = Options {
            max_suggestions: self.max_suggestions.unwrap_or(usual.max_suggestions),
            keyboard: self.keyboard.unwrap_or(keyboard),
            format: self.format.unwrap_or(usual.format),
            real_words: self.real_words.unwrap_or(usual.real_words),
            strict: self.strict.unwrap_or(usual.strict),
            min_confidence: self.min_confidence.unwrap_or(usual.min_confidence),
            has_own_min_confidence: self.min_confidence.is_some(),
            ..usual
        };
        let Options { max_suggestions, min_confidence, .. } = options;
        require!(
            max_suggestions <= MAX_SUGGESTIONS,
            "`max_suggestions` is {max_suggestions}; it may be 0 to {MAX_SUGGESTIONS}"
        );
        require!(
            (0.0..=1.0).contains(&min_confidence),
            "`min_confidence` is {min_confidence:?}; it may be 0 to 1"
        );
        Ok(options)
    }

    fn own_words(&self, limit: usize) -> Result<Option<Lexicon>, Problem> {
        let entries = self.words.iter().flatten().map(String::as_str);
        let count: usize = entries.clone().map(|entry| entry.split_whitespace().count()).sum();
        require!(count <= limit, "`words` has {count} words; it may have {limit}");
        Ok((count > 0).then(|| Lexicon::from_words(entries)))
    }
}

/// Checks a text within the job's limits.
pub(in crate::server) fn check(
    language: &Language,
    own_words: Option<&Lexicon>,
    uses_model: bool,
    source: Source,
    options: Options,
    context: &Context,
) -> Result<Correction, Problem> {
    const ADVICE: &str = "send less text";
    let registry = &context.app.languages;
    for declared in source.languages().filter_map(|tag| registry.declared(Some(tag), language)) {
        languages::require_loaded(registry, declared)?;
    }
    let model = context.app.model.as_ref().filter(|_| uses_model && language.is_built_in());
    if model.is_some() && context.tier != Tier::Model {
        return Err(Problem::NeedsModel);
    }
    if context.tier == Tier::Instant && !language.is_built_in() {
        return Err(Problem::TooMuchWork(ADVICE));
    }
    let options = Options {
        max_unknown_words: context.limits.max_unknown_words,
        max_word_length: context.limits.max_word_length,
        max_model_checks: context.limits.max_model_checks,
        ..options
    };
    let mut budget = context.budget.clone();
    budget.needs_whole = matches!(context.tier, Tier::Instant | Tier::Quick);
    registry
        .check(language, Aids { own_words: own_words.as_slice(), model }, source, &options, &budget)
        .map_err(Problem::halted(ADVICE))
}
