//! The corrector's decisions, written down for fitting.

use std::ops::Range;

use super::document::Document;
use super::observer::Observer;
use super::ranking::{Outcomes, Replacement};
use crate::model::features::{Feature, Features};
use crate::text::markup::Prose;

/// Ranges are bytes of the source.
#[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only fitting reads all of it"))]
pub(crate) struct Decision {
    /// Which features it weighs.
    pub(crate) table: &'static str,
    pub(crate) subject: Range<usize>,
    pub(crate) replacements: Vec<(Range<usize>, String, Vec<f32>)>,
    /// The evidence for none of the replacements; or, for the detector, that it is a mistake.
    pub(crate) features: Vec<f32>,
}

pub(super) struct Recorder<'a> {
    pub(super) prose: Option<&'a Prose>,
    pub(super) decisions: Vec<Decision>,
}

impl Recorder<'_> {
    fn locate(&self, span: Range<usize>) -> Range<usize> {
        self.prose.map_or(span.clone(), |prose| prose.locate(span).0)
    }
}

impl Observer for Recorder<'_> {
    const SCREENS: bool = false;

    fn detecting<F: Feature>(&mut self, document: &Document, index: usize, features: &Features<F>) {
        let (subject, features) =
            (self.locate(document.words[index].span()), features.0.as_ref().to_vec());
        self.decisions.push(Decision {
            table: F::TABLE,
            subject,
            replacements: Vec::new(),
            features,
        });
    }

    fn ranking<F: Feature>(&mut self, document: &Document, outcomes: &Outcomes<F>) {
        let spell = |(Replacement { words, candidate }, features): &(Replacement, Features<F>)| {
            let span = document.span(words);
            let text =
                candidate.render(document.lexicons.main, &document.text[span.clone()], || '\'');
            (self.locate(span), text, features.0.as_ref().to_vec())
        };
        self.decisions.push(Decision {
            table: F::TABLE,
            subject: self.locate(document.words[outcomes.subject].span()),
            replacements: outcomes.replacements.iter().map(spell).collect(),
            features: outcomes.none.0.as_ref().to_vec(),
        });
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::{Correction, Kind, Lexicon, Options, Speller};

    /// Common words, some of them with a slip or a capital.
    fn text() -> impl Strategy<Value = String> {
        let word =
            (0..14_u32, any::<u32>(), 0..12_usize, "[a-z]?").prop_map(|(bits, id, at, slip)| {
                let key = Lexicon::english().words().key(id % (4 << bits));
                match key.split_at_checked(at) {
                    Some((head, tail)) if at > 2 && id % 3 == 0 => {
                        crate::text::chars::Case::Title.apply(&[head, &slip, tail].concat())
                    }
                    Some((head, tail)) if at > 2 => [head, &slip, tail].concat(),
                    _ => key.to_owned(),
                }
            });
        prop::collection::vec(word, 1..40).prop_map(|words| words.join(" "))
    }

    fn spans(correction: &Correction) -> Vec<usize> {
        correction.misspellings.iter().map(|found| found.span.start).collect()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn words_that_the_first_look_dismisses_would_not_have_been_flagged(text in text()) {
            let options = Options { real_words: false, ..Options::default() };
            let screened = Speller::english().correct(&text, &options);
            prop_assert_eq!(screened, Speller::english().record(&text, &options).0);
        }

        #[test]
        fn leaving_out_faint_findings_changes_no_other(text in text(), min_probability in 0.0..1.0_f32) {
            let likely = |options| {
                let found = Speller::english().correct(&text, &options).misspellings.into_iter();
                found.filter(|found| found.probability > min_probability.into()).collect::<Vec<_>>()
            };
            prop_assert_eq!(likely(Options { min_probability, ..Options::default() }), likely(Options::default()));
        }

        #[test]
        fn detection_alone_flags_what_suggesting_does(word in text().prop_map(|text| text.rsplit(' ').next().unwrap().to_owned())) {
            let (text, options) = (format!("We saw the {word}, and left."), Options { real_words: false, ..Options::default() });
            let alone = Speller::english().correct(&text, &Options { max_suggestions: 0, ..options });
            prop_assert_eq!(spans(&alone), spans(&Speller::english().correct(&text, &options)));
        }
    }

    #[test]
    fn few_rivals_that_the_screens_dismiss_would_have_been_applied() {
        use proptest::strategy::ValueTree;
        let mut runner = proptest::test_runner::TestRunner::new(crate::testing::seeded(1));
        let (mut kept, mut all) = (0, 0);
        for _ in 0..1500 {
            let text = text().new_tree(&mut runner).unwrap().current();
            let screened = spans(&Speller::english().correct(&text, &Options::default()));
            let (full, decisions) = Speller::english().record(&text, &Options::default());
            assert!(decisions.iter().all(|decision| !decision.table.is_empty()
                && text.get(decision.subject.clone()).is_some()));
            for found in full
                .misspellings
                .iter()
                .filter(|found| found.applied && found.kind == Kind::RealWord)
            {
                (kept, all) = (kept + usize::from(screened.contains(&found.span.start)), all + 1);
            }
        }
        assert!(all > 100 && kept * 100 >= all * 90, "{kept} of {all}");
    }
}
