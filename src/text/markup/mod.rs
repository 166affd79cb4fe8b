//! One reader for each format, which tells a document's prose from its markup.

mod directives;
mod environments;
mod html;
mod latex;
mod markdown;
mod prose;
mod seek;
mod templates;

use std::ops::Range;

use serde::Deserialize;

pub(crate) use self::prose::{PLACEHOLDER, Prose, is_inert};

/// The markup that a text is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// No markup.
    #[default]
    Plain,
    /// CommonMark, with tables, footnotes, maths, wiki links, admonitions and front matter.
    Markdown,
    /// HTML, whole or a fragment.
    Html,
    /// LaTeX, whole or a fragment.
    Latex,
}

/// A text as it was sent, with its prose if it has markup.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) prose: Option<&'a Prose>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(text: &'a str, prose: Option<&'a Prose>) -> Self {
        Self { text, prose }
    }

    /// The text that is checked.
    pub(crate) fn prose_text(self) -> &'a str {
        self.prose.map_or(self.text, |prose| &prose.text)
    }

    /// Where a span of the prose came from.
    pub(crate) fn locate(self, span: Range<usize>) -> Range<usize> {
        match self.prose {
            Some(prose) => prose.locate(span).0,
            None => span,
        }
    }

    /// The tags of the languages that its markup declares.
    pub(crate) fn languages(self) -> impl Iterator<Item = &'a str> {
        self.prose.into_iter().flat_map(Prose::languages)
    }
}

impl Format {
    /// The prose of `source`. `None` if all of it is prose.
    pub(crate) fn read(self, source: &str) -> Option<Prose> {
        let mut prose = Prose::default();
        match self {
            Self::Plain => return without_exemptions(source, None),
            Self::Markdown => markdown::read(source, &mut prose),
            Self::Html => html::Reader::default().read(source, 0, &mut prose),
            Self::Latex => latex::read(source, &mut prose),
        }
        without_exemptions(source, Some(prose))
    }
}

/// The `prose` of `source`, less its templates and what the writer has exempted.
pub(crate) fn without_exemptions(source: &str, prose: Option<Prose>) -> Option<Prose> {
    let directives::Exempt { mut ranges, words } = directives::find(source);
    ranges
        .extend(templates::find(source, |at| prose.as_ref().is_none_or(|prose| prose.covers(at))));
    if ranges.is_empty() {
        return prose;
    }
    let mut prose = prose.unwrap_or_else(|| Prose::plain(source)).without(&merged(ranges));
    prose.accepted.extend(words);
    Some(prose)
}

fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, last| {
        let overlaps = next.start <= last.end;
        last.end = if overlaps { last.end.max(next.end) } else { last.end };
        overlaps
    });
    ranges
}
