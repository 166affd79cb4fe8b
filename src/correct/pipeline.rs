//! The stages in their order.

use super::correction::{Correction, corrected};
use super::decide::apply;
use super::document::Document;
use super::document::draft::Draft;
use super::lookup::lexicons::Lexicons;
use super::non_word::ErrorRate;
use super::options::Mode;
use super::query::Query;
use super::run::Run;
use super::scan::Scan;
use super::{non_word, real_word, rescore};
use crate::Halt;
use crate::markup::Source;
use crate::text::sentence::Splitter;

pub(super) fn correct(
    lexicons: &Lexicons,
    source: Source,
    run: &mut Run,
) -> Result<Correction, Halt> {
    let options = run.options;
    let lexicons = &Lexicons { keyboard: options.keyboard, ..lexicons.clone() };
    let edited = source.being_edited(&options.skip, options.cursor);
    let source = Source::new(source.text, edited.as_ref().or(source.prose));
    let mut correction = match options.mode {
        Mode::Prose | Mode::Ocr => correct_prose(lexicons, source, run)?,
        Mode::Query => correct_query(lexicons, source, run)?,
    };
    correction.error_rate = options.error_rate.unwrap_or(correction.estimated_error_rate);
    if options.apply {
        correction.corrected = corrected(source.text, &correction.misspellings);
    }
    Ok(correction)
}

fn correct_query(lexicons: &Lexicons, source: Source, run: &mut Run) -> Result<Correction, Halt> {
    let mut query = Query::read(lexicons, source, run);
    let findings = query.findings(run)?;
    run.quota.check()?;
    Ok(apply::correction(&query.document, findings, run))
}

/// A vast text is checked in sections, which bounds the memory.
fn correct_prose(lexicons: &Lexicons, source: Source, run: &mut Run) -> Result<Correction, Halt> {
    let mut sentences = Splitter::new(source.prose_text());
    let mut sections = Vec::new();
    loop {
        let document = Document::read(lexicons, source, &mut sentences, run)?;
        let correction = match document.mode {
            Mode::Ocr => correct_scanned_section(&document, run)?,
            _ => correct_section(&document, run)?,
        };
        if sections.is_empty() && !document.is_full {
            return Ok(correction);
        }
        sections.push(correction);
        if !document.is_full {
            return Ok(Correction::merged(sections));
        }
    }
}

fn correct_section(document: &Document, run: &mut Run) -> Result<Correction, Halt> {
    let mut draft = Draft::of(document, run.options);
    let mut suspects = non_word::first_look(document, run);
    let mut findings = non_word::findings(&mut draft, &mut suspects, run)?;
    let error_rate = ErrorRate::of(document, &suspects, run.options);
    if run.options.real_words {
        findings.extend(real_word::findings(&draft, error_rate.relative(), run)?);
    }
    let model = match run.model {
        Some(model) => Some(rescore::rescore(model, document, &mut findings, run)?),
        None => None,
    };
    run.quota.check()?;
    let correction = apply::correction(document, findings, run);
    Ok(Correction { model, estimated_error_rate: error_rate.reported(), ..correction })
}

fn correct_scanned_section(document: &Document, run: &mut Run) -> Result<Correction, Halt> {
    let scan = Scan::read(document, run)?;
    let findings = scan.findings(run)?;
    run.quota.check()?;
    let correction = apply::correction(document, findings, run);
    Ok(Correction { estimated_error_rate: scan.error_rate.reported(), ..correction })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use crate::correct::trace::Shortcuts;
    use crate::text::chars::Case;
    use crate::{Correction, Kind, Lexicon, Misspelling, Options, Speller};

    /// A common word, often with a slip or a capital.
    fn word() -> impl Strategy<Value = String> {
        (0..14_u32, any::<u32>(), 0..12_usize, "[a-z]?").prop_map(|(bits, id, at, slip)| {
            let key = Lexicon::english().words().key(id % (4 << bits));
            let case = if id % 3 == 0 { Case::Title } else { Case::Lower };
            match key.split_at_checked(at) {
                Some((head, tail)) if at > 2 => case.apply(&[head, &slip, tail].concat()),
                _ => key.to_owned(),
            }
        })
    }

    fn text() -> impl Strategy<Value = String> {
        prop::collection::vec(word(), 1..40).prop_map(|words| words.join(" "))
    }

    fn starts(correction: &Correction) -> Vec<usize> {
        correction.misspellings.iter().map(|found| found.span.start).collect()
    }

    fn without_shortcuts(text: &str, options: &Options) -> Correction {
        Speller::english().trace(text, options, Shortcuts::Avoided).0
    }

    /// The findings that are likelier than `min_probability`: of a check that looks for all, and
    /// of one that leaves the others out.
    fn likelier_than(min_probability: f64, text: &str, kind: Kind) -> [Vec<Misspelling>; 2] {
        [Options::default(), Options { min_probability, ..Options::default() }].map(|options| {
            let mut found = Speller::english().correct(text, &options).misspellings;
            found.retain(|it| it.kind == kind && it.probability > min_probability);
            found
        })
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn leaving_out_faint_unknown_words_changes_no_other(text in text(), min_probability in 0.0..1.0_f64) {
            let [expected, found] = likelier_than(min_probability, &text, Kind::NonWord);
            prop_assert_eq!(found, expected);
        }

        #[test]
        fn detection_alone_flags_what_suggesting_does(word in word()) {
            let text = format!("We saw the {word}, and left.");
            let options = Options { real_words: false, ..Options::default() };
            let alone = Speller::english().correct(&text, &Options { max_suggestions: 0, ..options.clone() });
            prop_assert_eq!(starts(&alone), starts(&Speller::english().correct(&text, &options)));
        }
    }

    #[test]
    fn leaving_out_faint_findings_loses_one_valid_word_in_100() {
        let mut runner = TestRunner::new(crate::testing::seeded(1));
        let mut lost = 0;
        let mut all = 0;
        for _ in 0..1500 {
            let (text, min_probability) =
                (text(), 0.0..1.0_f64).new_tree(&mut runner).unwrap().current();
            let [expected, found] = likelier_than(min_probability, &text, Kind::RealWord);
            assert!(found.iter().all(|it| expected.contains(it)), "{text}");
            lost += expected.len() - found.len();
            all += expected.len();
        }
        assert!(all > 300 && lost * 100 <= all, "{lost} of {all}");
    }

    #[test]
    fn few_rivals_that_the_screens_dismiss_would_have_been_applied() {
        let mut runner = TestRunner::new(crate::testing::seeded(1));
        let mut kept = 0;
        let mut all = 0;
        for _ in 0..1500 {
            let text = text().new_tree(&mut runner).unwrap().current();
            let screened = starts(&Speller::english().correct(&text, &Options::default()));
            for found in without_shortcuts(&text, &Options::default()).misspellings {
                if found.applied && found.kind == Kind::RealWord {
                    kept += usize::from(screened.contains(&found.span.start));
                    all += 1;
                }
            }
        }
        assert!(all > 100 && kept * 100 >= all * 90, "{kept} of {all}");
    }
}
