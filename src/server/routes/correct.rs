//! `/correct`.

use axum::http::header;
use mime::Mime;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Route;
use crate::distance::Keyboard;
use crate::server::json::{self, Lazy};
use crate::server::problem::{Problem, require};
use crate::server::queue::{Context, Input, Tier};
use crate::text::decode::decode;
use crate::text::markup::Prose;
use crate::text::{Format, Offsets};
use crate::{Correction, Kind, Lexicon, Options, Speller, Suggestion};

const MAX_SUGGESTIONS: usize = 20;

/// Finds misspellings and corrects the sure ones.
///
/// A `text/plain`, `text/markdown` or `text/html` body is the text itself, and the other fields go
/// in the query string.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct CorrectRequest {
    /// Any text.
    text: String,
    /// A tag from `/languages`. The default, `en`, accepts US and British spellings.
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
    /// The confidence from which a first suggestion goes into `corrected`; 0.6 by default.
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
    /// False if there were so many unknown words that some got less than a full check.
    complete: bool,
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
        let media_type = input.head.headers.get(header::CONTENT_TYPE);
        let media_type = media_type.and_then(|value| value.to_str().ok()?.parse::<Mime>().ok());
        let format = match media_type.as_ref().map(Mime::essence_str) {
            Some("text/markdown") => "markdown",
            Some("text/html") => "html",
            Some("text/plain") => "plain",
            // curl labels whatever it sends as a form.
            other
                if other.is_some_and(|name| name.ends_with("json"))
                    || json::opens_object(&input.body) =>
            {
                return json::parse(&input.body);
            }
            _ if input.body.is_empty() => return json::parse(&input.body),
            _ => "plain",
        };
        let charset =
            media_type.as_ref().and_then(|media_type| media_type.get_param(mime::CHARSET));
        let text = decode(&input.body, charset.map(Into::into))?;
        let mut fields = query_fields(input.query());
        fields.entry("format").or_insert(format.into());
        require!(
            fields.insert("text".into(), text.into()).is_none(),
            "`text`: send it as the body, not in the query"
        );
        json::from_fields(fields)
    }

    fn answer(&self, context: &mut Context) -> Result<CorrectReply<'_>, Problem> {
        let language = context.app.languages.find(self.language.as_deref().unwrap_or("en"))?;
        let options = self.options(language.keyboard)?;
        let (own_words, team_words) =
            (self.own_words(context.limits.max_words)?, context.app.languages.team_words());
        let speller = language.speller(team_words.iter().chain(&own_words));
        let prose = options.format.read(&self.text);
        let Correction { corrected, misspellings, complete } =
            check(&speller, &self.text, prose.as_ref(), options, context)?;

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
    speller: &Speller,
    source: &str,
    prose: Option<&Prose>,
    options: Options,
    context: &Context,
) -> Result<Correction, Problem> {
    const ADVICE: &str = "send less text";
    if context.tier == Tier::Instant && speller.is_slow() {
        return Err(Problem::TooMuchWork(ADVICE));
    }
    let options = Options {
        max_unknown_words: context.limits.max_unknown_words,
        max_word_length: context.limits.max_word_length,
        ..options
    };
    let correction = speller
        .correct_prose(source, prose, &options, &context.budget)
        .map_err(Problem::halted(ADVICE))?;
    if context.tier != Tier::Heavy && !correction.complete {
        Err(Problem::TooMuchWork(ADVICE))
    } else {
        Ok(correction)
    }
}

/// A query string as JSON fields. `words` repeats, or is a list with commas.
fn query_fields(query: &str) -> Map<String, Value> {
    let mut fields = Map::new();
    let mut words = Vec::new();
    for (name, value) in form_urlencoded::parse(query.as_bytes()) {
        match &*name {
            "words" => words.extend(value.split(',').map(Value::from)),
            _ => {
                _ = fields
                    .insert(name.into(), value.parse().unwrap_or_else(|_| Value::from(&*value)))
            }
        }
    }
    fields.insert("words".into(), words.into());
    fields
}
