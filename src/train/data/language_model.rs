//! Mixes the trigrams of speech with those of general and technical writing, then prunes and
//! quantises them.

use std::collections::BTreeMap;

use super::classes;
use super::sources::Sources;
use super::trigrams::{BREAK, Scores, Trigrams, sorted};
use super::vocabulary::Vocabulary;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::letter_costs::stored;
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::language_model::{
    CLASSES, DOUBLING, LanguageModel, Unigram, bigram_key, is_transparent, trigram_key,
};
use crate::text::chars::{fold, is_hyphen, unaccented};
use crate::text::{TokenKind, TokenMode, tokenize};

/// How many n-grams are kept, and how many there is room for. Each takes four bytes.
const KEPT: usize = 2_400_000;
const CAPACITY: usize = 2_600_000;

/// The shares of speech, of general writing and of technical writing in the mix.
const SHARES: [f64; 3] = [0.52, 0.22, 0.26];

/// A word that the model has never seen is at least this rare in it.
const UNSEEN_COST: Cost = Cost::from_nats(16.0);

/// Gives each word the number that its n-grams go by. The ends of a sentence come after the words.
struct Numbering<'a>(&'a Vocabulary);

impl Numbering<'_> {
    fn start(&self) -> u32 {
        self.0.lexicon.words().len() as u32
    }

    fn end(&self) -> u32 {
        self.start() + 1
    }

    /// Spellings that differ only by dialect or accents share a number.
    fn of(&self, key: &str) -> Option<u32> {
        let (words, key) =
            (self.0.lexicon.words(), self.0.american.get(key).map_or(key, |key| key));
        words.find(&unaccented(key)).or(words.find(key))
    }

    /// The words of each text as the corrector would read them.
    fn texts(&self, sources: &Sources, is_technical: bool) -> Vec<Vec<u32>> {
        let read = |sentence: &String| {
            let mut numbers = vec![BREAK, self.start()];
            for token in tokenize(sentence, TokenMode::Words).filter(|token| !is_transparent(token))
            {
                let key = fold(token.text.trim_end_matches('.'));
                match (token.kind, self.of(&key)) {
                    (TokenKind::Word | TokenKind::Abbreviation, Some(number)) => {
                        numbers.push(number)
                    }
                    (TokenKind::Word, None) => numbers
                        .extend(key.split(is_hyphen).map(|part| self.of(part).unwrap_or(BREAK))),
                    _ => numbers.push(BREAK),
                }
            }
            numbers.extend(sentence.ends_with(['.', '?', '!']).then(|| self.end()));
            numbers
        };
        let texts = sources
            .texts
            .iter()
            .filter(|text| !text.is_held_out && text.is_technical == is_technical);
        texts.map(|text| text.sentences.iter().flat_map(read).collect()).collect()
    }

    /// The model of speech, by these numbers. A British spelling gives way to its twin.
    fn spoken(&self, sources: &Sources) -> Trigrams {
        let (spoken, words) = (&sources.spoken, self.0.lexicon.words());
        let number = |(word, _): &(String, Scores)| match word.as_str() {
            "<s>" => Some(self.start()),
            "</s>" => Some(self.end()),
            word => self.of(word).filter(|&number| words.key(number) == word),
        };
        let numbers: Vec<Option<u32>> = spoken.words.iter().map(number).collect();
        let number = |word: u32| numbers[word as usize];
        let mut unigrams = vec![Scores::of(0.0); self.end() as usize + 1];
        for (number, (_, scores)) in numbers.iter().zip(&spoken.words) {
            if let Some(number) = *number {
                unigrams[number as usize] = *scores;
            }
        }
        // Nothing predicts the start of a sentence, so it is taken to be as common as the end.
        unigrams[self.start() as usize].probability = unigrams[self.end() as usize].probability;
        let pair = |&([a, b], scores): &([u32; 2], _)| Some(([number(a)?, number(b)?], scores));
        let triple = |&([a, b, c], probability): &([u32; 3], _)| {
            Some(([number(a)?, number(b)?, number(c)?], probability))
        };
        Trigrams {
            unigrams,
            // Speakers repeat words where writers do not.
            bigrams: spoken.bigrams.iter().filter_map(pair).filter(|([a, b], _)| a != b).collect(),
            trigrams: spoken
                .trigrams
                .iter()
                .filter_map(triple)
                .filter(|([a, b, c], _)| a != b && b != c)
                .collect(),
        }
    }
}

pub(super) fn learn(sources: &Sources, vocabulary: &Vocabulary) -> LanguageModel {
    let numbering = Numbering(vocabulary);
    let words = vocabulary.lexicon.words();
    let frequencies = words.ids().map(|id| words.cost(id).probability());
    let prior: Vec<f64> = frequencies.chain([0.04; 2]).collect();
    let texts = [false, true].map(|is_technical| numbering.texts(sources, is_technical));
    let [general, technical] = texts.each_ref().map(|texts| Trigrams::estimate(texts, &prior));
    let parts = SHARES.into_iter().zip([numbering.spoken(sources), general, technical]);
    let mixed = Trigrams::mix(&parts.collect::<Vec<_>>());

    // A power below 1 keeps the commonest pairs from deciding every class.
    let weighted = |(pair, _): ([u32; 2], _)| (pair, mixed.joint(&pair).powf(0.75));
    let pairs: Vec<_> = sorted(&mixed.bigrams).into_iter().map(weighted).collect();
    let classes = classes::cluster(prior.len(), &pairs);
    let (model, ngrams) = mixed.prune(KEPT);

    let unigram = |number: u32| {
        let [cost, backoff] = quantise(model.unigrams[number as usize]);
        let [leading_class, trailing_class] = classes.of_word[number as usize];
        Unigram { id: number, cost, backoff, leading_class, trailing_class }
    };
    let is_seen = |&id: &u32| !classes.of_word[id as usize].contains(&0);
    let seen = words.ids().filter(is_seen).map(|id| (words.key(id), unigram(id)));
    let seen: BTreeMap<&str, Unigram> = seen.collect();
    let by_ending = classes_by_ending(&seen);
    let of_word = |id| {
        let key = words.key(id);
        let [leading_class, trailing_class] =
            by_ending.get(ending(key)).copied().unwrap_or_default();
        let cost = words.cost(id).max(UNSEEN_COST);
        let unseen = Unigram { leading_class, trailing_class, ..Unigram::with_cost(cost) };
        numbering.of(key).and_then(|number| seen.get(words.key(number)).copied()).unwrap_or(unseen)
    };
    let ends = [numbering.start(), numbering.end()].map(unigram);
    let entry = |[a, b, c]: [u32; 3]| match a {
        BREAK => (bigram_key(b, c), quantise(model.bigrams[&[b, c]])),
        _ => (trigram_key(a, b, c), quantise(Scores::of(model.trigrams[&[a, b, c]]))),
    };
    LanguageModel {
        unigrams: ends
            .into_iter()
            .chain(words.ids().map(of_word))
            .flat_map(Unigram::to_bytes)
            .collect(),
        ngrams: FingerprintTable::build(CAPACITY, ngrams.into_iter().map(entry)),
        class_triples: classes::triples(texts.iter().flatten(), &classes.of_word),
        class_pairs: classes.gains.into(),
        doublings: doublings(sources, &numbering),
    }
}

fn ending(key: &str) -> &str {
    &key[key.floor_char_boundary(key.len().saturating_sub(3))..]
}

/// The usual classes of the rarer words with each ending, for words that the model lacks.
fn classes_by_ending<'a>(known: &BTreeMap<&'a str, Unigram>) -> BTreeMap<&'a str, [u8; 2]> {
    let mut votes: BTreeMap<&str, [[u32; CLASSES]; 2]> = BTreeMap::new();
    for (word, unigram) in known {
        let votes = votes.entry(ending(word)).or_insert([[0; CLASSES]; 2]);
        votes[0][usize::from(unigram.leading_class)] += 1;
        votes[1][usize::from(unigram.trailing_class)] += 1;
    }
    let winner = |votes: [u32; CLASSES]| {
        (0..=u8::MAX).max_by_key(|&class| votes[usize::from(class)]).unwrap_or(0)
    };
    votes.into_iter().map(|(ending, votes)| (ending, votes.map(winner))).collect()
}

/// Smoothing makes `the the` as likely as `that that`, so these are counted apart. Manuals have too
/// many by mistake to be asked.
fn doublings(sources: &Sources, numbering: &Numbering) -> FingerprintTable {
    const PRIOR_USES: f64 = 200.0;
    let mut counts: BTreeMap<u32, [f64; 2]> = BTreeMap::new();
    let texts = sources.texts.iter().filter(|text| !text.is_held_out && !text.is_technical);
    for sentence in texts.flat_map(|text| &text.sentences) {
        let words: Vec<String> = sentence.split(' ').map(fold).collect();
        for (number, is_doubled) in
            words.array_windows().filter_map(|[a, b]| Some((numbering.of(a)?, a == b)))
        {
            let [uses, doubled] = counts.entry(number).or_default();
            *uses += 1.0;
            *doubled += f64::from(is_doubled);
        }
    }
    counts.retain(|_, [uses, _]| *uses > PRIOR_USES);
    let prior = PRIOR_USES * DOUBLING.probability();
    let entry = |(&number, [uses, doubled]): (&u32, &[f64; 2])| {
        (number.into(), [stored((doubled + prior) / (uses + PRIOR_USES)), 0])
    };
    FingerprintTable::build(counts.len() * 4, counts.iter().map(entry))
}

fn quantise(Scores { probability, backoff }: Scores) -> [u8; 2] {
    [stored(probability), (-Cost::gain_of(backoff)).to_signed_byte()]
}
