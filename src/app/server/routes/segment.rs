//! `/tokenize` and `/sentences`.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::app::server::job::Context;
use crate::app::server::json::Lazy;
use crate::app::server::problem::Problem;
use crate::text::{Offsets, TokenKind, TokenMode, sentences, tokenize};

/// Cuts a text into tokens.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct TokenizeRequest {
    text: String,
    /// `words` by default.
    mode: Option<TokenMode>,
    /// `chars` by default.
    offsets: Option<Offsets>,
}

/// The tokens, in order. Only white space is left out.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct TokenizeReply<'a> {
    #[cfg_attr(test, schema(value_type = Vec<Token>))]
    tokens: Lazy<'a, Token<'a>>,
}

/// The text from `start` to `end`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Token<'a> {
    text: &'a str,
    start: usize,
    end: usize,
    kind: TokenKind,
}

impl Route for TokenizeRequest {
    type Reply<'a> = TokenizeReply<'a>;

    fn answer(&self, _: &mut Context) -> Result<TokenizeReply<'_>, Problem> {
        let mut convert = self.offsets.unwrap_or_default().converter(&self.text);
        let tokens = tokenize(&self.text, self.mode.unwrap_or_default()).map(move |token| {
            let span = convert(token.start..token.end());
            Token { text: token.text, start: span.start, end: span.end, kind: token.kind }
        });
        Ok(TokenizeReply { tokens: Lazy::new(tokens) })
    }
}

/// Cuts a text into sentences.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct SentencesRequest {
    text: String,
    /// `chars` by default.
    offsets: Option<Offsets>,
}

/// The sentences, in order, without the white space around them.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct SentencesReply<'a> {
    #[cfg_attr(test, schema(value_type = Vec<Sentence>))]
    sentences: Lazy<'a, Sentence<'a>>,
}

/// The text from `start` to `end`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Sentence<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl Route for SentencesRequest {
    type Reply<'a> = SentencesReply<'a>;

    fn answer(&self, _: &mut Context) -> Result<SentencesReply<'_>, Problem> {
        let mut convert = self.offsets.unwrap_or_default().converter(&self.text);
        let sentences = sentences(&self.text).into_iter().map(move |bytes| {
            let span = convert(bytes.clone());
            Sentence { text: &self.text[bytes], start: span.start, end: span.end }
        });
        Ok(SentencesReply { sentences: Lazy::new(sentences) })
    }
}
