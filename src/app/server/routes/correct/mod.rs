//! `/correct`.

mod reply;

use std::cell::OnceCell;
use std::ops::Range;

use serde::Deserialize;

use self::reply::{Checked, CorrectReply};
use super::Route;
use super::batch::Batch;
use crate::app::languages::{Choice, tags};
use crate::app::server::checker::Checker;
use crate::app::server::job::{Context, Input};
use crate::app::server::problem::{Problem, require};
use crate::app::server::state::App;
use crate::app::server::text_body;
use crate::distance::Keyboard;
use crate::markup::{Prose, Source};
use crate::text::{Format, Offsets};
use crate::{Lexicon, Mode, Options};

const MAX_SUGGESTIONS: usize = 20;
const MAX_LANGUAGES: usize = 64;

/// What each text of a batch costs before its words do, in budget cells; and what telling its
/// language adds.
const TEXT_WORK: u64 = 10_000;
const DETECTION_WORK: u64 = 100_000;

/// Finds misspellings and corrects the sure ones.
///
/// A `text/plain`, `text/markdown`, `text/html` or `text/x-tex` body is the text itself, and the other fields go
/// in the query string. A form that has a field `text` is read as a form.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct CorrectRequest {
    /// Any text.
    text: Option<String>,
    /// In place of `text`: each is checked alone, and the limits hold for all together.
    texts: Option<Vec<String>>,
    /// A tag from `/languages`, or `auto` to check each passage in its own. The default, `en`, accepts
    /// every English dialect.
    language: Option<String>,
    /// The tags that `auto` may pick from; all that are served by default.
    languages: Option<Vec<String>>,
    /// 0 to 20, and 5 by default. 0 only detects.
    #[cfg_attr(test, schema(maximum = 20))]
    max_suggestions: Option<usize>,
    /// The caller's own words: accepted, with their possessives and regular inflections, and suggested.
    /// `wrong -> right` forces a fix, and `!word` forbids a word.
    words: Option<Vec<String>>,
    /// The name of one of the server's `/profiles`. Its language is then the default.
    profile: Option<String>,
    /// `prose` by default.
    mode: Option<Mode>,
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
    /// The confidence from which a first suggestion goes into `corrected`. The default follows the
    /// text and the word, from 0.5 up. For a query it is 0.5.
    #[cfg_attr(test, schema(minimum = 0, maximum = 1))]
    min_confidence: Option<f64>,
    /// Findings that are less likely than this to be mistakes are left out.
    #[cfg_attr(test, schema(minimum = 0, maximum = 1))]
    min_probability: Option<f64>,
    /// Where the writer is typing. The word that it touches is not finished, and is not judged.
    cursor: Option<usize>,
    /// The start and end of each stretch that stands for inline code, a mention or the like. They
    /// are never checked, and leave no gap in their sentence.
    skip: Option<Vec<[usize; 2]>>,
    /// The writer's errors for each word. Send back a reply's, and a new typo moves no mark elsewhere.
    #[cfg_attr(test, schema(minimum = 0, maximum = 1))]
    error_rate: Option<f64>,
    /// Whether the reply has `corrected`; true by default.
    apply: Option<bool>,
    /// `chars` by default.
    offsets: Option<Offsets>,
    #[serde(skip)]
    kept: Kept,
}

/// What a request has worked out, in case it is run again.
#[derive(Default)]
struct Kept {
    own_words: OnceCell<Lexicon>,
    /// For each text. Plain text has none, which then takes no room in a large batch.
    prose: OnceCell<Vec<Option<Box<Prose>>>>,
}

impl Route for CorrectRequest {
    type Reply<'a> = CorrectReply<'a>;

    fn parse(input: &Input) -> Result<Self, Problem> {
        text_body::parse(input)
    }

    fn answer(&self, context: &mut Context) -> Result<CorrectReply<'_>, Problem> {
        let batch = Batch::new(("text", &self.text), ("texts", &self.texts))?;
        let options = self.options()?;
        let own_words = self.own_words(context.limits.max_words)?;
        let files = match &self.profile {
            Some(name) => context.profile(name)?,
            None => Vec::new(),
        };
        let of_profile = files.iter().find_map(|file| file.lexicon.tag());
        let choice = self.choice(of_profile, context.app)?;
        if !batch.is_single {
            let each =
                TEXT_WORK + if matches!(choice, Choice::Auto(_)) { DETECTION_WORK } else { 0 };
            let work = batch.items.len() as u64 * each;
            context.budget.spend(work).map_err(Problem::halted("send fewer `texts`"))?;
        }
        let uses_model = self.use_model.unwrap_or(true);
        let vocabularies = files.iter().map(|file| &file.lexicon).chain(own_words).collect();
        let mut checker = Checker::new(context, options, vocabularies, uses_model);
        let mut sources = self.sources(batch.items, context);
        if batch.is_single
            && let Some(source) = sources.next()
        {
            return self.check(source, &choice, &mut checker).map(CorrectReply::One);
        }
        // A language that cannot be read is an error even in an empty batch.
        checker.divide(&choice, Source::new("", None))?;
        let results = sources.map(|source| self.check(source, &choice, &mut checker));
        Ok(CorrectReply::Many { results: results.collect::<Result<_, _>>()? })
    }
}

impl CorrectRequest {
    /// Without a `language`, it is `auto` if there are `languages`, or else the profile's.
    fn choice<'a>(&self, of_profile: Option<&str>, app: &'a App) -> Result<Choice<'a>, Problem> {
        let among = self.languages.as_deref();
        let usual = if among.is_some() { Some("auto") } else { of_profile };
        let tag = self.language.as_deref().or(usual).unwrap_or("en");
        if let Some(among) = among {
            require!(tags::is_auto(tag), "`languages` needs `language` to be `auto`");
            require!(
                (1..=MAX_LANGUAGES).contains(&among.len()),
                "`languages` has {} tags; it may have 1 to {MAX_LANGUAGES}",
                among.len()
            );
        }
        let choice = app.languages.choice(tag, among.unwrap_or_default())?;
        Ok(match of_profile.and_then(|tag| app.languages.find(tag).ok()) {
            Some(usual) => choice.preferring(usual, self.mode.unwrap_or_default()),
            None => choice,
        })
    }

    /// Each of its `texts`, with its markup read.
    fn sources<'t>(
        &'t self,
        texts: &'t [String],
        context: &Context,
    ) -> impl Iterator<Item = Source<'t>> + use<'t> {
        let syntax = self.format.unwrap_or_default().syntax();
        let read = |text: &String| syntax.read_within(text, &context.budget).map(Box::new);
        let prose = self.kept.prose.get_or_init(|| texts.iter().map(read).collect());
        texts.iter().zip(prose).map(|(text, prose)| Source::new(text, prose.as_deref()))
    }

    fn check<'t, 'c>(
        &self,
        source: Source<'t>,
        choice: &Choice<'c>,
        checker: &mut Checker<'c>,
    ) -> Result<Checked<'t>, Problem> {
        let division = checker.divide(choice, source)?;
        let correction = checker.check(&division, self.keyboard, source)?;
        let tag = &division.identified.language.tag;
        let unit = self.offsets.unwrap_or_default();
        Ok(Checked::new(source.text, tag, correction, &checker.options, unit))
    }

    fn options(&self) -> Result<Options, Problem> {
        let usual = match self.min_confidence {
            Some(confidence) => Options::default().with_min_confidence(confidence),
            None => Options::default(),
        };
        let options = Options {
            max_suggestions: self.max_suggestions.unwrap_or(usual.max_suggestions),
            format: self.format.unwrap_or(usual.format),
            mode: self.mode.unwrap_or(usual.mode),
            real_words: self.real_words.unwrap_or(usual.real_words),
            strict: self.strict.unwrap_or(usual.strict),
            min_probability: self.min_probability.unwrap_or(usual.min_probability),
            cursor: self.bytes("cursor", self.cursor.as_slice())?.pop(),
            skip: self.skipped()?,
            error_rate: self.error_rate,
            apply: self.apply.unwrap_or(usual.apply),
            ..usual
        };
        let max_suggestions = options.max_suggestions;
        require!(
            max_suggestions <= MAX_SUGGESTIONS,
            "`max_suggestions` is {max_suggestions}; it may be 0 to {MAX_SUGGESTIONS}"
        );
        for (field, share) in [
            ("min_confidence", options.min_confidence),
            ("min_probability", options.min_probability),
            ("error_rate", options.error_rate.unwrap_or(0.0)),
        ] {
            require!((0.0..=1.0).contains(&share), "`{field}` is {share:?}; it may be 0 to 1");
        }
        Ok(options)
    }

    fn skipped(&self) -> Result<Vec<Range<usize>>, Problem> {
        let spans = self.skip.as_deref().unwrap_or_default();
        for (index, [start, end]) in spans.iter().enumerate() {
            require!(
                start <= end,
                "`skip[{index}]` is [{start}, {end}]; it may not end before it starts"
            );
        }
        let bytes = self.bytes("skip", spans.as_flattened())?;
        Ok(bytes.as_chunks().0.iter().map(|&[start, end]| start..end).collect())
    }

    /// The bytes of the text at the `offsets` that a `field` has.
    fn bytes(&self, field: &str, offsets: &[usize]) -> Result<Vec<usize>, Problem> {
        require!(
            offsets.is_empty() || self.text.is_some(),
            "`{field}` needs `text`, and not `texts`"
        );
        let text = self.text.as_deref().unwrap_or_default();
        let unit = self.offsets.unwrap_or_default();
        unit.to_bytes(text, offsets).map_err(|offset| {
            let length = unit.length(text);
            Problem::Invalid(if offset > length {
                format!("`{field}` has the offset {offset}; it may be 0 to {length}")
            } else {
                format!(
                    "`{field}` has the offset {offset}, which is within a character; see `offsets`"
                )
            })
        })
    }

    fn own_words(&self, limit: usize) -> Result<Option<&Lexicon>, Problem> {
        let entries = self.words.iter().flatten().map(String::as_str);
        let count: usize = entries.clone().map(|entry| entry.split_whitespace().count()).sum();
        require!(count <= limit, "`words` has {count} words; it may have {limit}");
        Ok((count > 0).then(|| self.kept.own_words.get_or_init(|| Lexicon::from_words(entries))))
    }
}
