//! Where the language model's taste is no evidence against a valid word.

use foldhash::HashMap;

use crate::correct::candidate::Rival;
use crate::correct::document::{Document, Word};
use crate::correct::ranking::Ranking;
use crate::dictionary::cost::nats;
use crate::dictionary::words::WordId;
use crate::model::language_model::Unigram;
use crate::text::chars::{Case, is_apostrophe};

/// A difference of this many cost steps says nothing.
const TOSS_UP: i32 = 4;

/// A word that costs more than this many nats is a text's topic if it stands unchallenged twice.
const UNCOMMON: f32 = 9.0;

/// The model would mistake an acronym, a letter, their plurals, or a word cut short.
pub(in crate::correct) fn is_testable(document: &Document, index: usize) -> bool {
    let word = &document.words[index];
    let is_letter = word.text.get(1..).is_some_and(|rest| {
        rest.starts_with(is_apostrophe)
            && crate::text::chars::fold(rest) == document.lexicons.language().possessive()
    });
    !(document.stands_alone(index)
        || document.is_acronym(index)
        || Case::of(word.text) == Case::Mixed
        || is_letter
        || document.text[word.end()..].starts_with(is_apostrophe))
}

/// Tense is the writer's choice, and only the words that follow can make or unmake a possessive.
pub(in crate::correct) fn is_plausible(document: &Document, rival: &Rival) -> bool {
    let (lexicon, end) = (document.lexicons.main, rival.words.end);
    let (Some(model), Some(typed)) = (lexicon.model(), document.words[rival.words.start].id())
    else {
        return false;
    };
    let (language, meant) = (lexicon.language(), rival.confusion.meant);
    let [a, b] = [typed, meant].map(|id| lexicon.words().key(id));
    let changes_tense = language.differ_in_tense(a, b) && lexicon.lemma(a) == lexicon.lemma(b);
    let (typed, next) = (document.unigrams[end - 1], document.unigrams[end]);
    let by_class = model.language.class_gain(lexicon.unigram(meant), next)
        - model.language.class_gain(typed, next);
    let may_precede = next != Unigram::UNKNOWN && rival.fit.right + by_class >= -TOSS_UP;
    !changes_tense
        && (a.ends_with(language.possessive()) == b.ends_with(language.possessive()) || may_precede)
}

/// The model takes `git` for a slip, which it is not in a text about Git.
pub(in crate::correct) fn spare_topics(document: &Document, rankings: &mut Vec<Ranking>) {
    let (table, words) = (document.lexicons.words(), &document.words);
    let suspect = |ranking: &Ranking| {
        words[ranking.words.start].id().filter(|&id| nats(table.cost(id)) > UNCOMMON)
    };
    let mut unchallenged: HashMap<WordId, isize> = HashMap::default();
    for id in rankings.iter().filter_map(suspect) {
        *unchallenged.entry(id).or_default() -= 1;
    }
    for id in words.iter().filter_map(Word::id) {
        if let Some(uses) = unchallenged.get_mut(&id) {
            *uses += 1;
        }
    }
    rankings.retain(|ranking| suspect(ranking).is_none_or(|id| unchallenged[&id] < 2));
}
