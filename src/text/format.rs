//! The formats that a caller can name.

use serde::Deserialize;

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
    /// Markdown with JavaScript and JSX.
    Mdx,
    /// reStructuredText, with Sphinx's directives and roles.
    Rst,
    /// AsciiDoc.
    Asciidoc,
}
