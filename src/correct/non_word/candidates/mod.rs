//! Finds what a word may stand for. An unknown word's candidates do not depend on its context, so
//! they serve every use of it.

mod prefixes;
mod rejoinings;
mod terms;

pub(super) use self::rejoinings::rejoinings;
pub(super) use self::terms::TrustedTerms;
use crate::correct::document::{Document, with_apostrophe};
use crate::correct::lookup::candidate::{Candidate, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::orthography;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::search::{Reach, search};
use crate::dictionary::usage::Usage;
use crate::lexicon::Lexicon;
use crate::text::look_alike::{has_l_for_i, unstretched};

/// A vocabulary is small, so it can be searched further than a language: two slips anywhere.
const AMONG_OWN_WORDS: Reach = Reach {
    edits: Cost::from_nats(12.5),
    anchored_edits: Cost::from_nats(17.5),
    start: 3,
    total: Cost::MAX,
    beam: Cost::from_nats(8.0),
    count: 8,
};

/// However long a run of one letter is, it is cut to this, and so counts as one letter too many.
const LONGEST_RUN: usize = 3;

/// The word at `index`, ready to be searched for.
pub(super) fn input<'d>(document: &Document<'d>, index: usize) -> InputWord<'d> {
    let lexicons = document.lexicons;
    let word = &document.words[index];
    let mut key = search_key(document, word.text);
    let is_respelled = key != lexicons.main.casing().fold(word.text);
    let mut is_possessive = false;
    if let Some(stem) = key.strip_suffix(lexicons.rules().possessive())
        && lexicons.bare(&key) == stem
        && !lexicons.lists(&key)
    {
        key.truncate(stem.len());
        is_possessive = true;
    }
    InputWord {
        is_possessive,
        is_respelled,
        precedes_hyphen: document.precedes_hyphen(index),
        disguised: lexicons.disguised_in(word.text),
        uses: document.terms.find(&key).map_or(1, |term| document.terms.all[term].uses),
        ..InputWord::new(lexicons, key, lexicons.case_of(word.text))
    }
}

/// `word` folded, with the letters that it plainly stands for in place of its stand-ins.
fn search_key(document: &Document, word: &str) -> String {
    let lexicons = document.lexicons;
    if let Some(key) = lexicons.in_own_script(word) {
        return key;
    }
    // An apostrophe is only at the end of a word if it has strayed there, or stands for an accent.
    let key = lexicons.main.casing().fold(word);
    let key = unstretched(key.trim_end_matches(['\'', '`']), LONGEST_RUN);
    let is_disguised = key.contains(char::is_numeric)
        || has_l_for_i(word)
        || !lexicons.main.alphabet().covers(&key);
    if is_disguised && let Some(&id) = lexicons.disguised_in(word).first() {
        return lexicons.words().key(id).to_owned();
    }
    with_apostrophe(&key)
        .or_else(|| document.orthography.transliterated(lexicons, &key))
        .unwrap_or(key)
}

/// Every candidate worth ranking, with these `terms` of the document.
pub(in crate::correct) fn find(
    input: &InputWord,
    terms: impl Iterator<Item = Part>,
) -> Vec<Candidate> {
    let lexicon = input.lexicons.main;
    let mut candidates = orthography::of(lexicon).near(input);
    for part in terms.chain(own_words(input)) {
        add(lexicon, &mut candidates, part);
    }
    // Word facts know the language's prefixes, and such a word is then not doubted at all.
    if lexicon.facts().is_none() {
        let is_word = |key: &str| lexicon.dictionary().lists(key);
        candidates.retain(|other| !prefixes::drops_one(&input.key, &other.key(lexicon), is_word));
    }
    if input.is_possessive {
        candidates.retain(|other| !other.adds_possessive && !other.key(lexicon).contains('\''));
        for candidate in &mut candidates {
            candidate.adds_possessive = true;
        }
    }
    // A regular plural takes no second `s`.
    candidates.retain(|other| !(other.adds_possessive && is_plural(lexicon, other)));
    candidates
}

/// `part` takes the place of the language's entry for it only if it has other capitals.
fn add(lexicon: &Lexicon, candidates: &mut Vec<Candidate>, part: Part) {
    let is_it = |other: &Candidate| match &other.parts[..] {
        [other] => other.spelling(lexicon) == part.spelling(lexicon),
        _ => false,
    };
    if !candidates.iter().any(|other| !other.adds_possessive && is_it(other)) {
        let key = part.key(lexicon);
        candidates.retain(|other| other.key(lexicon) != key);
        candidates.push(Candidate::of(part));
    }
}

fn is_plural(lexicon: &Lexicon, candidate: &Candidate) -> bool {
    let key = candidate.key(lexicon);
    lexicon.rules().singular(&key).is_some() && lexicon.lemma(&key) != key
}

/// The words of the vocabularies that are near the typed one.
pub(in crate::correct) fn own_words(input: &InputWord) -> Vec<Part> {
    let lexicons = input.lexicons;
    let near = |vocabulary: &&Lexicon| {
        let typed = vocabulary.typed(&input.key, lexicons.keyboard);
        own_words_of(vocabulary, input, &typed, AMONG_OWN_WORDS)
    };
    lexicons.vocabularies.iter().flat_map(near).collect()
}

/// Those of one `vocabulary`. The word is `typed` in that one's alphabet.
pub(in crate::correct) fn own_words_of(
    vocabulary: &Lexicon,
    input: &InputWord,
    typed: &Typed,
    reach: Reach,
) -> Vec<Part> {
    let words = vocabulary.words();
    // That the text has the same spelling once is no fix for it.
    let is_wanted = |id| !words.usage(id).contains(Usage::UNSURE) || words.key(id) != input.key;
    let hits = search(vocabulary.dictionary().index(), typed, reach, &is_wanted);
    hits.iter().filter_map(|hit| input.lexicons.own_part(words, hit.id)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::non_word::detect::first_look;
    use crate::correct::testing::{index_of, with_draft};

    fn offered(text: &str, word: &str) -> Vec<String> {
        with_draft(text, |draft, run| {
            let document = draft.document;
            let index = index_of(document, word);
            let terms = TrustedTerms::among(document, &first_look(document, run));
            let input = input(document, index);
            let found = find(&input, terms.near(&input));
            found.iter().map(|found| document.render(found, &(index..index + 1))).collect()
        })
    }

    #[test]
    fn each_way_of_looking_finds_its_own_kind() {
        for (typed, meant) in [
            ("gardn", "garden"),
            ("sikology", "psychology"),
            ("forbthe", "for the"),
            ("thisisagoodday", "this is a good day"),
            ("Gardners's", "Gardner's"),
            ("heeeeeeelp", "help"),
            ("he1lo", "hello"),
            ("ca5t", "cart"),
            ("ca5t", "cat"),
            ("le,on", "lemon"),
            ("unsychronized", "unsynchronized"),
            ("inParis", "in Paris"),
            ("doesn;t", "doesn't"),
        ] {
            let found = offered(typed, typed);
            assert!(found.iter().any(|found| found == meant), "{typed}: {found:?}");
        }
    }

    #[test]
    fn a_name_that_the_document_trusts_is_a_candidate() {
        let text = "We asked Quilbrex. We paid Quilbrex. We thanked Quilbrex. We left Quilbrx.";
        assert!(offered(text, "Quilbrx").contains(&"Quilbrex".to_owned()));
        assert!(!offered("We left Quilbrx.", "Quilbrx").contains(&"Quilbrex".to_owned()));
    }
}
