//! English's rules.

use super::Language;
use crate::text::chars::CONTRACTED;

pub(crate) struct English;

impl Language for English {
    fn clitics(&self) -> &'static [&'static str] {
        &["'s", "'ll", "'d", "'ve"]
    }

    fn unmarked_possessive<'k>(&self, key: &'k str) -> Option<&'k str> {
        key.strip_suffix('s')
    }

    fn differ_in_tense(&self, a: &str, b: &str) -> bool {
        a.ends_with('s') && b.ends_with("ed") || b.ends_with('s') && a.ends_with("ed")
    }

    /// One letter is a symbol, unless it is `I`.
    fn contracts(&self, stem: &str, ending: &str) -> bool {
        ending.len() <= 2 && CONTRACTED.contains(&ending) && (stem.len() != 1 || stem == "i")
    }

    fn inflects_acronyms(&self, ending: &str) -> bool {
        matches!(ending, "s" | "es" | "ed" | "ing" | "'s" | "'d")
    }

    fn unclipped(&self, key: &str) -> Option<String> {
        key.ends_with("in").then(|| format!("{key}g"))
    }

    fn paradigm<'k>(&self, key: &'k str) -> Option<(&'k str, &'static [&'static str])> {
        const ENDINGS: &[&str] = &["", "e", "s", "ed", "ing", "ly", "y", "ies", "ful"];
        let stems = ENDINGS.iter().filter_map(|ending| {
            key.strip_suffix(ending).filter(|_| !key.ends_with("ss") || ending.is_empty())
        });
        Some((stems.filter(|stem| stem.len() > 3).min_by_key(|stem| stem.len())?, ENDINGS))
    }

    /// `un` is not among them, since learners put it for `in`.
    #[rustfmt::skip]
    fn free_prefixes(&self) -> &'static [&'static str] {
        &[
            "anti", "auto", "bio", "counter", "cyber", "eco", "electro", "geo", "hyper", "inter",
            "macro", "mega", "meta", "micro", "mini", "mis", "multi", "nano", "neuro", "non", "over",
            "post", "pre", "pseudo", "psycho", "semi", "socio", "sub", "super", "ultra", "under",
        ]
    }
}
