//! `language=auto`: the loaded language that knows most of the text's words.

use std::collections::BTreeSet;

use super::form::Form;
use crate::registry::{Language, Registry};
use crate::server::problem::{Problem, require};
use crate::text::{TokenKind, TokenMode, tokenize};

/// How many words are looked up.
const SAMPLE: usize = 200;

/// A text with this many distinct words, and less than this share of them known, is in some other
/// language. Underlining all of it would help nobody.
const FOREIGN: (usize, f64) = (12, 0.4);

pub(super) struct Choice<'a> {
    pub(super) language: &'a Language,
    /// The share of the words that the language knows, or 1 if the caller named it.
    pub(super) confidence: f64,
    pub(super) is_foreign: bool,
}

pub(super) fn choose<'a>(
    form: &Form,
    text: &str,
    languages: &'a Registry,
) -> Result<Choice<'a>, Problem> {
    let variants: Vec<&str> = form.list("preferredVariants").collect();
    match form.get("language") {
        None => {
            return Err(Problem::Invalid(
                "missing parameter `language`; send a tag or `auto`".into(),
            ));
        }
        Some("auto") => {}
        Some(tag) => {
            require!(
                variants.is_empty() || form.get("multilingual").is_some(),
                "`preferredVariants` needs `language=auto`"
            );
            return Ok(Choice {
                language: languages.find(tag)?,
                confidence: 1.0,
                is_foreign: false,
            });
        }
    }
    require!(
        variants.iter().all(|variant| variant.contains('-')),
        "`preferredVariants` takes tags with a dash, such as en-GB"
    );

    let words = tokenize(text, TokenMode::Words).filter(|token| token.kind == TokenKind::Word);
    let words: BTreeSet<&str> = words.take(SAMPLE).map(|token| token.text).collect();
    let rated = languages.all().iter().map(|language| {
        (words.iter().filter(|word| language.lexicon.knows(word)).count(), language)
    });
    // Of equals the first wins, and that is the English that accepts both dialects.
    let (known, detected) =
        rated.rev().max_by_key(|&(known, _)| known).expect("English is always there");
    let mut preferred = variants.into_iter().filter_map(|variant| languages.find(variant).ok());
    let confidence = known as f64 / words.len().max(1) as f64;
    Ok(Choice {
        language: preferred.find(|variant| variant.code() == detected.code()).unwrap_or(detected),
        confidence,
        is_foreign: words.len() >= FOREIGN.0 && confidence < FOREIGN.1,
    })
}
