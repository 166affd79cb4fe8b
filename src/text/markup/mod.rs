//! One reader for each format, which tells a document's prose from its markup.

mod html;
mod markdown;
mod prose;

use serde::Deserialize;

pub(crate) use self::prose::{Prose, is_inert};

/// The markup that a text is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// No markup.
    #[default]
    Plain,
    /// CommonMark, with tables, footnotes, maths, wiki links and front matter.
    Markdown,
    /// HTML, whole or a fragment.
    Html,
}

impl Format {
    /// The prose of `source`. `None` for plain text, which is all prose.
    pub(crate) fn read(self, source: &str) -> Option<Prose> {
        let mut prose = Prose::default();
        match self {
            Self::Plain => return None,
            Self::Markdown => markdown::read(source, &mut prose),
            Self::Html => html::Reader::default().read(source, 0..source.len(), &mut prose),
        }
        Some(prose)
    }
}
