//! The corrector's public face.

use super::correction::Correction;
use super::lookup::lexicons::Lexicons;
use super::options::Options;
use super::pipeline;
use super::run::Run;
use super::trace::{Record, Shortcuts, Trace};
use crate::Model;
use crate::dictionary::usage::Usage;
use crate::learned::weights::{OpinionWeights, Weights};
use crate::lexicon::Lexicon;
use crate::markup::{Prose, Source};
use crate::rules::primary;

const UNLIMITED: &str = "nothing cancels an unlimited budget";

/// Checks texts against a lexicon. It only borrows, so it is cheap to make one for each text.
///
/// ```
/// use spelld::{Dialect, Lexicon, Options, Speller};
///
/// let team = Lexicon::from_words(["frobnicator"]);
/// let speller = Speller::english().dialect(Dialect::British).vocabulary(&team);
/// let correction = speller.correct("The frobnicator's neighbor", &Options::default());
/// assert_eq!(correction.corrected, "The frobnicator's neighbour");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Speller<'a> {
    lexicons: Lexicons<'a>,
    pub(crate) weights: &'a Weights,
    model: Option<&'a Model>,
    /// These stand in for the model's embedded weights, while those are fitted.
    pub(crate) opinion_weights: Option<&'a OpinionWeights>,
}

/// Which English spellings are right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `color`, `organize`.
    American,
    /// `colour`, and `organise` or `organize`.
    British,
    /// `colour`, `organize`, `tire`.
    Canadian,
    /// `colour`, `organise`, `program`.
    Australian,
}

impl<'a> Speller<'a> {
    /// A speller for the embedded lexicon, which accepts US and British spellings.
    pub fn english() -> Self {
        Self::new(Lexicon::english())
    }

    /// A speller for any lexicon.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        Self::with_weights(lexicon, lexicon.weights())
    }

    pub(crate) fn with_weights(lexicon: &'a Lexicon, weights: &'a Weights) -> Self {
        Self { lexicons: Lexicons::of(lexicon), weights, model: None, opinion_weights: None }
    }

    /// Accepts only one dialect's spellings.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        let usage = match dialect {
            Dialect::American => Usage::AMERICAN,
            Dialect::British => Usage::BRITISH,
            Dialect::Canadian => Usage::CANADIAN,
            Dialect::Australian => Usage::AUSTRALIAN,
        };
        // The commonest word is in every dialect that the lexicon tells apart.
        let words = self.lexicons.words();
        let is_marked = words.ids().next().is_some_and(|id| words.usage(id).contains(usage));
        self.lexicons.dialect = if is_marked { usage } else { Usage::ANY_DIALECT };
        self
    }

    /// Also accepts and suggests these words, with their possessives and regular inflections. Their
    /// counts rank them, and so does their context if they are a [profile](crate::Learner).
    pub fn vocabulary(mut self, words: &'a Lexicon) -> Self {
        self.lexicons.vocabularies.push(words);
        self
    }

    /// Takes a second opinion from `model` on the words that are in doubt, which is far slower. It
    /// is only for the embedded English, and any other lexicon goes without.
    pub fn model(mut self, model: &'a Model) -> Self {
        if self.lexicons.main.is_embedded_english() {
            self.model = Some(model);
        }
        self
    }

    /// Finds the misspellings in `text`, and corrects those it is sure of. Markup that declares
    /// another language is skipped.
    pub fn correct(&self, text: &str, options: &Options) -> Correction {
        let prose = self.own_prose(text, options);
        let source = Source::new(text, prose.as_ref());
        pipeline::correct(&self.lexicons, source, &mut self.run(options)).expect(UNLIMITED)
    }

    /// Checks a text whose markup has been read, and takes its work from `quota`.
    #[cfg(feature = "cli")]
    pub(crate) fn correct_source(
        &self,
        source: Source,
        options: &Options,
        quota: &mut super::Quota,
    ) -> Result<Correction, crate::Halt> {
        let mut run = Run { quota: quota.take_for_next_text(), ..self.run(options) };
        let correction = pipeline::correct(&self.lexicons, source, &mut run);
        *quota = run.quota;
        correction
    }

    /// As [`Self::correct`], with every decision on the way.
    pub(crate) fn trace(
        &self,
        text: &str,
        options: &Options,
        shortcuts: Shortcuts,
    ) -> (Correction, Record) {
        let prose = self.own_prose(text, options);
        let source = Source::new(text, prose.as_ref());
        let mut run = self.run(options);
        run.trace = Trace::recording(shortcuts);
        let correction = pipeline::correct(&self.lexicons, source, &mut run).expect(UNLIMITED);
        (correction, run.trace.record.unwrap_or_default())
    }

    /// Each word of `text` as the screen of valid words would see it.
    #[cfg(feature = "train")]
    pub(crate) fn screened(
        &self,
        text: &str,
        options: &Options,
    ) -> Vec<super::trace::ScreenedWord> {
        let prose = self.own_prose(text, options);
        let mut run = self.run(options);
        run.trace = Trace::recording(Shortcuts::Avoided);
        run.trace.screened = Some(Vec::new());
        let source = Source::new(text, prose.as_ref());
        pipeline::correct(&self.lexicons, source, &mut run).expect(UNLIMITED);
        run.trace.screened.unwrap_or_default()
    }

    #[cfg(feature = "train")]
    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.lexicons.main
    }

    fn run<'r>(&'r self, options: &'r Options) -> Run<'r> {
        let mut run = Run::new(self.weights, options);
        run.model = self.model;
        run.opinion_weights = self.opinion_weights;
        run
    }

    /// The prose of `text`, without what its markup declares to be in another language.
    fn own_prose(&self, text: &str, options: &Options) -> Option<Prose> {
        let prose = options.format.read(text)?;
        let Some(first_declared) = prose.languages().next() else { return Some(prose) };
        // A lexicon that does not know its language is taken to be in the first that is declared.
        let own = self.lexicons.main.code().unwrap_or(primary(first_declared));
        let is_own = |tag: &str| primary(tag).eq_ignore_ascii_case(own);
        Some(prose.in_language(|tag| tag.is_none_or(is_own)))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::LazyLock;

    use proptest::prelude::*;

    use super::*;
    use crate::Mode;
    use crate::correct::lookup::cache::Cache;
    use crate::distance::Keyboard;

    const TINY: usize = 40_000;

    /// Few words in many dresses, so that each comes again in other circumstances.
    fn text() -> impl Strategy<Value = String> {
        const WORDS: &str = "teh|Teh|TEH|teh's|teh-|nieghbor|y7ou|you|grumbacer|Grumbacer|Quilbrex|Quilbrx|\
            Quilbrexs|thecat|the|oil|piant|Nanen|nanen|Haus|haus|Hauss|Hauss-|Tuer|Tür|und|.";
        let word = prop::sample::select(Vec::from_iter(WORDS.split('|')));
        prop::collection::vec(word, 1..12).prop_map(|words| words.join(" "))
    }

    fn options() -> impl Strategy<Value = Options> {
        let mode = prop::sample::select(&[Mode::Prose, Mode::Query, Mode::Ocr][..]);
        let keyboard = prop::sample::select(&Keyboard::ALL[..2]);
        let limit = prop::sample::select(&[1, 3, 10_000][..]);
        (mode, keyboard, limit).prop_map(|(mode, keyboard, max_unknown_words)| Options {
            mode,
            keyboard,
            max_unknown_words,
            strict: true,
            ..Options::default()
        })
    }

    /// Those of different tenants, languages and dialects.
    fn spellers() -> Vec<Speller<'static>> {
        fn fixture(name: &str) -> Lexicon {
            Lexicon::open(format!("tests/fixtures/{name}")).unwrap()
        }
        static GERMAN: LazyLock<Lexicon> = LazyLock::new(|| fixture("german-v2.lexicon"));
        static PROFILE: LazyLock<Lexicon> = LazyLock::new(|| fixture("titles-v1.profile"));
        static OWN: LazyLock<Lexicon> =
            LazyLock::new(|| Lexicon::from_words(["Quilbrex", "Thecat"]));
        vec![
            Speller::english(),
            Speller::english().dialect(Dialect::British),
            Speller::english().vocabulary(&PROFILE),
            Speller::english().vocabulary(&OWN),
            Speller::new(&GERMAN),
            Speller::new(&GERMAN).vocabulary(&OWN),
        ]
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn no_answer_depends_on_what_was_asked_before(
            requests in prop::collection::vec((prop::sample::select(spellers()), text(), options()), 30),
        ) {
            let [none, tiny, large] = [0, TINY, 1 << 30].map(Cache::new);
            for (speller, text, options) in &requests {
                let [cold, crowded, warm] = [&none, &tiny, &large].map(|cache| {
                    let lexicons = Lexicons { cache, ..speller.lexicons.clone() };
                    Speller { lexicons, ..speller.clone() }.correct(text, options)
                });
                prop_assert_eq!(&crowded, &cold);
                prop_assert_eq!(&warm, &cold);
            }
            prop_assert!(none.usage().hits == 0 && large.usage().misses < none.usage().misses);
            prop_assert!(tiny.usage().bytes <= TINY as u64 + 64);
        }
    }
}
