//! LanguageTool's replies, with every field that one of its clients requires.

use std::ops::Range;

use serde::Serialize;

use super::document::Document;
use super::rule::Rule;
use crate::app::languages::{Identified, Language};
use crate::app::server::json::Lazy;
use crate::text::Offsets;
use crate::{Kind, Misspelling};

/// How many characters of context go on each side of a match.
const CONTEXT: usize = 40;

/// Each match repeats its sentence, so an endless one is cut to this many bytes.
const MAX_SENTENCE: usize = 1000;

/// Gives each struct LanguageTool's style of names, and a schema.
macro_rules! wire_types {
    ($($item:item)*) => {$(
        #[derive(Serialize)]
        #[cfg_attr(test, derive(utoipa::ToSchema))]
        #[serde(rename_all = "camelCase")]
        $item
    )*};
}

wire_types! {
    pub(in crate::app::server) struct ListedLanguage<'a> {
        name: &'a str,
        code: &'a str,
        long_code: &'a str,
    }

    pub(in crate::app::server) struct CheckReply<'a> {
        software: Software,
        warnings: Warnings,
        language: CheckedLanguage<'a>,
        #[cfg_attr(test, schema(value_type = Vec<RuleMatch>))]
        matches: Lazy<'a, RuleMatch<'a>>,
    }

    struct Software {
        name: &'static str,
        version: &'static str,
        build_date: &'static str,
        api_version: u8,
        premium: bool,
        status: &'static str,
    }

    struct Warnings {
        incomplete_results: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        incomplete_results_reason: Option<&'static str>,
    }

    struct CheckedLanguage<'a> {
        name: &'a str,
        code: &'a str,
        detected_language: DetectedLanguage<'a>,
    }

    struct DetectedLanguage<'a> {
        name: &'a str,
        code: &'a str,
        confidence: f64,
    }

    /// Offsets are UTF-16 code units into the text with its markup.
    struct RuleMatch<'a> {
        message: String,
        short_message: &'static str,
        offset: usize,
        length: usize,
        replacements: Vec<Replacement>,
        context: Excerpt,
        sentence: &'a str,
        r#type: MatchType,
        rule: Rule,
        ignore_for_incomplete_sentence: bool,
        context_for_sure_match: u8,
    }

    struct Replacement {
        value: String,
    }

    struct Excerpt {
        text: String,
        offset: usize,
        length: usize,
    }

    struct MatchType {
        type_name: &'static str,
    }
}

impl<'a> From<&'a Language> for ListedLanguage<'a> {
    fn from(language: &'a Language) -> Self {
        Self { name: &language.name, code: language.code(), long_code: &language.tag }
    }
}

impl<'a> CheckReply<'a> {
    pub(super) fn new(
        document: &'a Document,
        identified: &Identified<'a>,
        found: Vec<Misspelling>,
        complete: bool,
    ) -> Self {
        let Language { name, tag: code, .. } = identified.language;
        let reason = match () {
            _ if identified.is_foreign => {
                Some("The text is not in a language that this server has.")
            }
            _ if !complete => Some("The text has too many unknown words to check each in full."),
            _ => None,
        };
        let sentences = if found.is_empty() { Vec::new() } else { document.sentences() };
        let mut convert = Offsets::Utf16.converter(&document.source);
        let matches = found.into_iter().map(move |found| {
            let sentence =
                sentences.get(sentences.partition_point(|(span, _)| span.end <= found.span.start));
            let sentence =
                sentence.map_or("", |&(_, text)| &text[..text.floor_char_boundary(MAX_SENTENCE)]);
            let (short_message, type_name) = match found.kind {
                Kind::NonWord => ("Spelling", "UnknownWord"),
                Kind::RealWord => ("Word choice", "Other"),
            };
            let span = convert(found.span.clone());
            RuleMatch {
                message: found.message(&document.source),
                short_message,
                offset: span.start,
                length: span.len(),
                replacements: found
                    .suggestions
                    .into_iter()
                    .map(|s| Replacement { value: s.text })
                    .collect(),
                context: Excerpt::around(&document.source, found.span),
                sentence,
                r#type: MatchType { type_name },
                rule: Rule::of(found.kind, &found.language),
                ignore_for_incomplete_sentence: false,
                context_for_sure_match: 0,
            }
        });
        Self {
            software: Software {
                name: "spelld",
                version: env!("CARGO_PKG_VERSION"),
                // Builds are reproducible, so they have no date.
                build_date: "",
                api_version: 1,
                premium: false,
                status: "",
            },
            warnings: Warnings {
                incomplete_results: reason.is_some(),
                incomplete_results_reason: reason,
            },
            language: CheckedLanguage {
                name,
                code,
                detected_language: DetectedLanguage {
                    name,
                    code,
                    confidence: identified.confidence,
                },
            },
            matches: Lazy::new(matches),
        }
    }
}

impl Excerpt {
    fn around(source: &str, span: Range<usize>) -> Self {
        let (before, after) = (&source[..span.start], &source[span.end..]);
        let start = before.char_indices().nth_back(CONTEXT - 1).map_or(0, |(at, _)| at);
        let end = after.char_indices().nth(CONTEXT).map_or(after.len(), |(at, _)| at);
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let head = [dots(start > 0), &before[start..]].concat();
        let text = [&head, &source[span.clone()], &after[..end], dots(end < after.len())].concat();
        Self {
            text: text.replace(['\n', '\r'], " "),
            offset: Offsets::Utf16.length(&head),
            length: Offsets::Utf16.length(&source[span]),
        }
    }
}
