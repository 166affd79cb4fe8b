//! One reader for each format, which tells a document's prose from its markup.

mod asciidoc;
mod code;
mod commit;
mod directives;
mod editing;
mod environments;
mod exempt;
mod html;
mod landmarks;
mod latex;
pub(crate) mod links;
mod markdown;
mod mdx;
mod meter;
mod prose;
mod rst;
mod seek;
mod syntax;
mod templates;

use std::ops::Range;

#[cfg(feature = "lsp")]
pub(crate) use self::editing::word_at;
#[cfg(feature = "server")]
pub(crate) use self::exempt::in_plain_text;
pub(crate) use self::landmarks::Flaw;
pub(crate) use self::prose::{PLACEHOLDER, Prose, is_inert};
pub(crate) use self::syntax::Syntax;
use crate::text::Format;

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

    /// Its prose without the spans to `skip` and the word at the `cursor`, if there are any.
    pub(crate) fn being_edited(
        self,
        skip: &[Range<usize>],
        cursor: Option<usize>,
    ) -> Option<Prose> {
        editing::hide(self.text, self.prose, skip, cursor)
    }

    /// Its prose with only these `spans` of that, which ascend.
    #[cfg(feature = "cli")]
    pub(crate) fn only(self, spans: &[Range<usize>]) -> Prose {
        match self.prose {
            Some(prose) => prose.only(spans),
            None => Prose::plain(self.text).only(spans),
        }
    }

    /// Why its prose cannot be trusted, if it cannot.
    pub(crate) fn flaw(self) -> Option<Flaw> {
        self.prose?.landmarks.flaw
    }
}

impl Format {
    pub(crate) fn syntax(self) -> &'static Syntax {
        match self {
            Self::Plain => &syntax::PLAIN,
            Self::Markdown => &syntax::MARKDOWN,
            Self::Html => &syntax::HTML,
            Self::Latex => &syntax::LATEX,
            Self::Mdx => &syntax::MDX,
            Self::Rst => &syntax::RST,
            Self::Asciidoc => &syntax::ASCIIDOC,
        }
    }

    /// The prose of `source`. `None` if all of it is prose.
    pub(crate) fn read(self, source: &str) -> Option<Prose> {
        self.syntax().read(source)
    }
}
