//! `/stem` and `/counts`.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::Lexicon;
use crate::app::server::job::Context;
use crate::app::server::json::Lazy;
use crate::app::server::problem::{Problem, require};
use crate::text::{Counts, Stemmer, Token, TokenMode, Zipf, tokenize};

/// The stem or the dictionary form of each word.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct StemRequest {
    words: Option<Vec<String>>,
    /// In place of `words`: a text whose words are stemmed.
    text: Option<String>,
    /// `porter` by default.
    algorithm: Option<Algorithm>,
    /// For `snowball`: a tag such as `de`, or an English name. English by default.
    language: Option<String>,
}

/// `porter` is the original algorithm of 1980. `lemma` gives English dictionary forms.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
enum Algorithm {
    #[default]
    Porter,
    Snowball,
    Lemma,
}

/// The stems, in order.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct StemReply<'a> {
    #[cfg_attr(test, schema(value_type = Vec<Stem>))]
    stems: Lazy<'a, Stem<'a>>,
}

/// A word as sent, and its stem in lower case.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Stem<'a> {
    word: &'a str,
    stem: String,
}

impl Route for StemRequest {
    type Reply<'a> = StemReply<'a>;

    fn answer(&self, _: &mut Context) -> Result<StemReply<'_>, Problem> {
        require!(self.words.is_some() != self.text.is_some(), "send either `words` or `text`");
        let (algorithm, language) =
            (self.algorithm.unwrap_or_default(), self.language.as_deref().unwrap_or("en"));
        let snowball = Stemmer::snowball(language).ok_or_else(|| {
            let known = Stemmer::languages().collect::<Vec<_>>().join(", ");
            Problem::Invalid(format!("`language`: `{language}` has no stemmer; it may be {known}"))
        })?;
        require!(
            algorithm == Algorithm::Snowball || Stemmer::snowball("en") == Some(snowball),
            "`language`: `porter` and `lemma` know only English; set `algorithm` to `snowball`"
        );
        let stem = move |word| match algorithm {
            Algorithm::Porter => Stemmer::porter().stem(word),
            Algorithm::Snowball => snowball.stem(word),
            Algorithm::Lemma => Lexicon::english().lemma(word),
        };
        let tokens = tokenize(self.text.as_deref().unwrap_or_default(), TokenMode::Words);
        let words = tokens.filter(Token::is_wordlike).map(|token| token.text);
        let words = words.chain(self.words.iter().flatten().map(String::as_str));
        Ok(StemReply { stems: Lazy::new(words.map(move |word| Stem { word, stem: stem(word) })) })
    }
}

/// Word counts, ranks and a fit of Zipf's law.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct CountsRequest {
    text: String,
    /// Whether words that differ only in case are one; true by default.
    lowercase: Option<bool>,
    /// The most words to list; 100 by default.
    limit: Option<usize>,
}

/// The counts. Punctuation, symbols and emoji are not words.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct CountsReply {
    /// Words, with repeats.
    tokens: usize,
    /// Distinct words.
    types: usize,
    /// Commonest first, then in order of first use.
    words: Vec<WordCount>,
    /// Over all the words, whatever the `limit`. Null if there are fewer than two types.
    zipf: Option<Zipf>,
}

/// A word, how often it occurs, and its place from 1.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct WordCount {
    word: String,
    count: usize,
    rank: usize,
}

impl Route for CountsRequest {
    type Reply<'a> = CountsReply;

    fn answer(&self, _: &mut Context) -> Result<CountsReply, Problem> {
        let counts = Counts::of(&self.text, self.lowercase.unwrap_or(true));
        let (tokens, types, zipf) = (counts.tokens(), counts.words.len(), counts.zipf());
        let ranked = counts.words.into_iter().zip(1..).take(self.limit.unwrap_or(100));
        let words = ranked.map(|((word, count), rank)| WordCount { word, count, rank }).collect();
        Ok(CountsReply { tokens, types, words, zipf })
    }
}
