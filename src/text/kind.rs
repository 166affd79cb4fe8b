//! The kinds of token.

use serde::Serialize;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TokenKind {
    /// Letters, perhaps with digits, apostrophes or hyphens inside; or one Han character.
    Word,
    /// A number, date, time or ordinal.
    Number,
    /// `Dr.`, `m.p.h.` or an initial.
    Abbreviation,
    /// A web address, with or without its scheme.
    Url,
    /// A mail address.
    Email,
    /// `#topic`.
    Hashtag,
    /// `@name`.
    Mention,
    /// An emoji sequence or an emoticon.
    Emoji,
    /// A punctuation mark, or a run such as `...`.
    Punctuation,
    /// Anything else.
    Symbol,
}
