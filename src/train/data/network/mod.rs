//! Trains the network to tell each word of the texts from the words that it is confused with, and
//! from random ones.

mod learner;

use fastrand::Rng;

use self::learner::{Learner, Opponent};
use super::written::Text;
use crate::Lexicon;
use crate::correct::window;
use crate::dictionary::words::WordId;
use crate::learned::confusions::ConfusionSets;
use crate::learned::network::{BEFORE, Network, Token, WINDOW};

/// General text is the smaller part of ours and the larger part of users', so it is read more often.
const GENERAL_PASSES: usize = 4;
const TECHNICAL_PASSES: usize = 1;

/// How many random words each word is set against.
const RANDOM_OPPONENTS: usize = 4;

/// Each word counts as seen this often more than it was.
const PRIOR_USES: f32 = 0.5;

type Sentence = Vec<(Token, Option<WordId>)>;

/// `lexicon` has all of its model but the network.
pub(super) fn learn(lexicon: &Lexicon, confusions: &ConfusionSets, texts: &[Text]) -> Network {
    let mut sentences: Vec<Sentence> = Vec::new();
    let mut order: Vec<usize> = Vec::new();
    for text in texts.iter().filter(|text| !text.is_held_out) {
        let first = sentences.len();
        sentences.extend(window::sentences(lexicon, &text.sentences.join("\n\n")));
        for _ in 0..if text.is_technical { TECHNICAL_PASSES } else { GENERAL_PASSES } {
            order.extend(first..sentences.len());
        }
    }
    let mut random = Rng::with_seed(1);
    random.shuffle(&mut order);
    let running_words: Vec<WordId> =
        order.iter().flat_map(|&at| &sentences[at]).filter_map(|&(_, id)| id).collect();
    let opponents = Opponents::new(lexicon, confusions, &running_words);

    let mut learner = Learner::new(&mut random);
    let mut against = Vec::new();
    for (done, &at) in order.iter().enumerate() {
        let progress = done as f32 / order.len() as f32;
        for (index, &(_, id)) in sentences[at].iter().enumerate() {
            let Some(id) = id else { continue };
            opponents.draw(id, &mut random, &mut against);
            let window = window_at(&sentences[at], index);
            learner.step(&window, &opponents.fillers[id as usize], &against, progress, &mut random);
        }
    }
    learner.finish()
}

fn window_at(sentence: &Sentence, index: usize) -> [Option<Token>; WINDOW] {
    std::array::from_fn(|place| Some(sentence.get((index + place).checked_sub(BEFORE)?)?.0))
}

struct Opponents<'w> {
    running_words: &'w [WordId],
    /// By id, as are the next two.
    fillers: Vec<Token>,
    log_uses: Vec<f32>,
    /// If one word has another here, that has it too. Otherwise their odds would be learned wrong.
    confused: Vec<Vec<WordId>>,
}

impl<'w> Opponents<'w> {
    fn new(lexicon: &Lexicon, confusions: &ConfusionSets, running_words: &'w [WordId]) -> Self {
        let words = lexicon.words();
        let mut uses = vec![0_u32; words.len()];
        for &id in running_words {
            uses[id as usize] += 1;
        }
        let mut confused = vec![Vec::new(); words.len()];
        for typed in words.ids().filter(|&id| uses[id as usize] > 0) {
            for meant in confusions.of(typed).map(|confusion| confusion.meant) {
                confused[typed as usize].push(meant);
                confused[meant as usize].push(typed);
            }
        }
        for others in &mut confused {
            others.sort_unstable();
            others.dedup();
        }
        Self {
            running_words,
            fillers: words
                .ids()
                .map(|id| Token::filler(lexicon.unigram(id), words.key(id)))
                .collect(),
            log_uses: uses.iter().map(|&uses| (uses as f32 + PRIOR_USES).ln()).collect(),
            confused,
        }
    }

    /// Fills `opponents` for one use of `word`. The head starts leave the network to learn only
    /// what the context adds to each word's frequency.
    fn draw(&self, word: WordId, random: &mut Rng, opponents: &mut Vec<Opponent>) {
        opponents.clear();
        for &other in &self.confused[word as usize] {
            let head_start = self.log_uses[other as usize] - self.log_uses[word as usize];
            opponents.push(Opponent { token: self.fillers[other as usize], head_start });
        }
        for _ in 0..RANDOM_OPPONENTS {
            // It is drawn by its frequency, which cancels that.
            let other = self.running_words[random.usize(..self.running_words.len())];
            opponents.push(Opponent { token: self.fillers[other as usize], head_start: 0.0 });
        }
    }
}
