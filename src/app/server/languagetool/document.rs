//! The text to check: plain, or annotated with its markup.

use std::ops::Range;

use serde::Deserialize;

use super::form::Form;
use crate::app::server::problem::Problem;
use crate::markup::{Prose, in_plain_text};
use crate::text::sentences;

pub(super) struct Document {
    /// Text and markup together, which is what offsets count.
    pub(super) source: String,
    pub(super) prose: Option<Prose>,
}

#[derive(Deserialize)]
struct Data {
    text: Option<String>,
    annotation: Option<Vec<Annotation>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Annotation {
    text: Option<String>,
    markup: Option<String>,
    interpret_as: Option<String>,
}

impl Document {
    pub(super) fn read(form: &Form) -> Result<Self, Problem> {
        let invalid = |detail: &str| Problem::Invalid(detail.to_owned());
        let data = match (form.get("text"), form.get("data")) {
            (Some(text), None) => return Ok(Self::plain(text.into())),
            (None, Some(data)) => {
                serde_json::from_str(data).map_err(|error| invalid(&format!("`data`: {error}")))?
            }
            _ => return Err(invalid("send either `text` or `data`, as a form")),
        };
        let annotations = match data {
            Data { text: Some(text), annotation: None } => {
                return Ok(Self::plain(text));
            }
            Data { text: None, annotation: Some(annotations) } => annotations,
            _ => return Err(invalid("`data` needs either `text` or `annotation`")),
        };
        let (mut source, mut prose) = (String::new(), Prose::default());
        for annotation in annotations {
            let start = source.len();
            match annotation {
                Annotation { text: Some(text), markup: None, interpret_as: None } => {
                    source.push_str(&text);
                    prose.copy(&text, start);
                }
                Annotation { text: None, markup: Some(markup), interpret_as } => {
                    source.push_str(&markup);
                    prose.interpret(&interpret_as.unwrap_or_default(), start..source.len());
                }
                _ => {
                    return Err(invalid(
                        "each `annotation` needs either `text`, or `markup` and perhaps `interpretAs`",
                    ));
                }
            }
        }
        Ok(Self { prose: in_plain_text(&source, Some(prose)), source })
    }

    fn plain(source: String) -> Self {
        Self { prose: in_plain_text(&source, None), source }
    }

    pub(super) fn prose_text(&self) -> &str {
        self.prose.as_ref().map_or(&self.source, |prose| &prose.text)
    }

    /// Each sentence without its markup, and its bytes in the source.
    pub(super) fn sentences(&self) -> Vec<(Range<usize>, &str)> {
        let text = self.prose_text();
        let in_source = |span: Range<usize>| match &self.prose {
            Some(prose) => prose.locate(span).0,
            None => span,
        };
        sentences(text).into_iter().map(|span| (in_source(span.clone()), &text[span])).collect()
    }
}
