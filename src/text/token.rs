//! The one tokenizer. It reads left to right in linear time and drops only white space.

use serde::Deserialize;
use unicode_segmentation::UnicodeSegmentation;

use super::{TokenKind, clitics, scan};

/// How finely to cut a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TokenMode {
    /// Words, numbers, addresses and punctuation.
    #[default]
    Words,
    /// As `Words`, with clitics split off: `did`, `n't`.
    Treebank,
    /// Whatever stands between white space.
    Whitespace,
    /// Each character as a reader sees it: a grapheme cluster.
    Characters,
}

/// A slice of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The token as it stands in the text.
    pub text: &'a str,
    /// The byte offset of its first character.
    pub start: usize,
    /// What it is.
    pub kind: TokenKind,
}

impl Token<'_> {
    /// The byte offset just past the token.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether this is something that a reader would count as a word.
    pub(crate) fn is_wordlike(&self) -> bool {
        !matches!(self.kind, TokenKind::Punctuation | TokenKind::Symbol | TokenKind::Emoji)
    }
}

/// Cuts `text` into tokens.
///
/// ```
/// use spelld::text::{TokenMode, tokenize};
///
/// let tokens: Vec<_> = tokenize("I didn't pay $5.50.", TokenMode::Treebank).map(|t| t.text).collect();
/// assert_eq!(tokens, ["I", "did", "n't", "pay", "$", "5.50", "."]);
/// ```
pub fn tokenize(text: &str, mode: TokenMode) -> impl Iterator<Item = Token<'_>> {
    Tokens::new(text, mode)
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    position: usize,
    mode: TokenMode,
    /// Split off the last word and still to be returned, last first.
    clitics: Vec<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, mode: TokenMode) -> Self {
        Self { text, position: 0, mode, clitics: Vec::new() }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<'a>> {
        if let Some(clitic) = self.clitics.pop() {
            return Some(clitic);
        }
        let start = self.position + scan::white_space(&self.text[self.position..]);
        let (before, rest) = self.text.split_at(start);
        if rest.is_empty() {
            return None;
        }
        let (length, kind) = match self.mode {
            TokenMode::Words | TokenMode::Treebank => scan::token(before, rest),
            TokenMode::Whitespace => classify(rest.split(char::is_whitespace).next()?),
            TokenMode::Characters => classify(rest.graphemes(true).next()?),
        };
        self.position = start + length;
        let mut token = Token { text: &rest[..length], start, kind };
        if self.mode == TokenMode::Treebank && kind == TokenKind::Word {
            while let Some(cut) = clitics::last_cut(token.text) {
                self.clitics.push(Token { text: &token.text[cut..], start: start + cut, kind });
                token.text = &token.text[..cut];
            }
        }
        Some(token)
    }
}

/// A ready-cut piece takes the kind of its first word-like token, or else of its first token.
fn classify(piece: &str) -> (usize, TokenKind) {
    let mut tokens = tokenize(piece, TokenMode::Words);
    let first = tokens.next();
    let telling = first.into_iter().chain(tokens).find(Token::is_wordlike).or(first);
    (piece.len(), telling.map_or(TokenKind::Symbol, |token| token.kind))
}
