//! English clitics: where the Penn Treebank cuts them off, and what they stand for.

use super::chars::is_apostrophe;

/// Words that the Treebank cuts although they have no apostrophe, and where.
const FUSED: [(&str, usize); 6] =
    [("cannot", 3), ("gimme", 3), ("gonna", 3), ("gotta", 3), ("lemme", 3), ("wanna", 3)];

/// After these words, `'s` is a verb rather than a possessive.
const SUBJECTS: [&str; 13] = [
    "he", "here", "how", "it", "she", "that", "there", "this", "what", "when", "where", "who",
    "why",
];

/// The byte offset at which the last clitic of `word` starts.
pub(super) fn last_cut(word: &str) -> Option<usize> {
    if let Some(&(_, cut)) = FUSED.iter().find(|(fused, _)| word.eq_ignore_ascii_case(fused)) {
        return Some(cut);
    }
    let (at, mark) = word.char_indices().rev().take(3).find(|&(_, c)| is_apostrophe(c))?;
    let cut = match word[at + mark.len_utf8()..].to_ascii_lowercase().as_str() {
        "s" | "m" | "d" | "re" | "ve" | "ll" => at,
        "t" if word[..at].ends_with(['n', 'N']) => at - 1,
        _ => return None,
    };
    (cut > 0).then_some(cut)
}

/// `word` with its contractions written out, if it has any. Possessives stay.
pub(super) fn expand(word: &str) -> Option<String> {
    let mut host = word;
    let mut words = Vec::new();
    while let Some(cut) = last_cut(host) {
        let (stem, clitic) = host.split_at(cut);
        let is = |word: &str| stem.eq_ignore_ascii_case(word);
        words.push(match clitic.to_ascii_lowercase().replace(is_apostrophe, "'").as_str() {
            // "ain't" may be am, is, are, has or have.
            "n't" if !is("ai") => "not",
            "'m" => "am",
            "'d" => "would",
            "'re" => "are",
            "'ve" => "have",
            "'ll" => "will",
            "'s" if is("let") => "us",
            "'s" if SUBJECTS.iter().any(|subject| is(subject)) => "is",
            _ => break,
        });
        host = stem;
    }
    let negated = *words.last()? == "not";
    let (kept, ending) = match host.to_ascii_lowercase().as_str() {
        "ca" if negated => (host, "n"),
        "wo" if negated => (&host[..1], "ill"),
        "sha" if negated => (host, "ll"),
        _ => (host, ""),
    };
    words.push(ending);
    words.reverse();
    let added = words.join(" ");
    let shouted = !word.contains(char::is_lowercase);
    Some(kept.to_owned() + &if shouted { added.to_uppercase() } else { added })
}
