//! `spelld explain`: the evidence behind each finding, and what each piece weighs.

use std::io::{self, Write};
use std::ops::Range;

use anyhow::Result;

use super::speller_flags::SpellerFlags;
use crate::app::mode_flag::ModeFlag;
use crate::correct::trace::{Bar, Claim, Decision, Judgement, Outcome, Shortcuts};
use crate::learned::features::{Summary, weighted_sum};
use crate::learned::forest::Forest;
use crate::learned::judge::Judge;
use crate::learned::weights::logistic;
use crate::text::Format;
use crate::{Misspelling, Mode, Options};

/// How many outcomes of a ranking are shown in full.
const SHOWN_OUTCOMES: usize = 3;

/// How many of the features that moved the judge are shown.
const SHOWN_CREDITS: usize = 8;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The text to check
    text: String,
    /// Read the text as Markdown
    #[arg(long)]
    markdown: bool,
    /// The same as --mode query
    #[arg(long, conflicts_with = "mode")]
    query: bool,
    #[command(flatten)]
    mode: ModeFlag,
    /// Also explain the words that were doubted, and left alone
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    speller: SpellerFlags,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let files = args.speller.open()?;
    let speller = files.speller();
    let format = if args.markdown { Format::Markdown } else { Format::Plain };
    let mode = if args.query { Mode::Query } else { args.mode.mode.unwrap_or_default() };
    let options = Options { format, mode, ..Options::default() };
    let (correction, record) = speller.trace(&args.text, &options, Shortcuts::Taken);
    let mut decisions = record.decisions;
    // The sort is stable, so each word's decisions stay in their order.
    decisions.sort_by_key(|decision| decision.subject.start);

    let mut subjects: Vec<Range<usize>> =
        correction.misspellings.iter().map(|found| found.span.clone()).collect();
    if args.all {
        let doubted = decisions.chunk_by(|a, b| a.subject == b.subject).map(|all| &all[0].subject);
        let left_alone: Vec<_> =
            doubted.filter(|word| !subjects.iter().any(|span| covers(span, word))).collect();
        subjects.extend(left_alone.into_iter().cloned());
        subjects.sort_by_key(|span| span.start);
    }

    let mut output = io::stdout().lock();
    if subjects.is_empty() {
        writeln!(output, "Nothing was found. With --all, doubted words are explained too.")?;
    }
    for span in subjects {
        let found = correction.misspellings.iter().find(|found| found.span == span);
        writeln!(output, "{:?}: {}", &args.text[span.clone()], verdict(found))?;
        for bar in record.bars.iter().filter(|bar| bar.span.start == span.start) {
            let Bar { name, shown_from, applied_from, .. } = bar;
            let to_be_applied = if *applied_from > 1.0 {
                "none is enough to change it".into()
            } else {
                format!("{applied_from:.2} to be applied")
            };
            let needs = format!("{shown_from:.2} to be shown, and {to_be_applied}");
            writeln!(output, "  For {name}, the confidence must be {needs}.")?;
        }
        for (_, veto) in record.vetoes.iter().filter(|(vetoed, _)| covers(vetoed, &span)) {
            writeln!(output, "  Veto {veto:?}: {}.", veto.reason())?;
        }
        for judgement in record.judgements.iter().filter(|it| covers(&span, &it.subject)) {
            explain_judgement(&mut output, judgement, speller.weights.judge(judgement.doubted))?;
        }
        for decision in decisions.iter().filter(|decision| covers(&span, &decision.subject)) {
            explain_decision(&mut output, decision)?;
        }
        writeln!(output)?;
    }
    Ok(())
}

fn covers(span: &Range<usize>, word: &Range<usize>) -> bool {
    span.start <= word.start && word.end <= span.end
}

fn verdict(found: Option<&Misspelling>) -> String {
    let Some(found) = found else { return "left alone".into() };
    let mistake = format!("a mistake with probability {:.2}", found.probability);
    let Some(first) = found.suggestions.first() else { return mistake };
    let action = if found.applied { "changed to" } else { "not changed; the best suggestion is" };
    format!("{mistake}; {action} {:?}, with confidence {:.2}", first.text, first.confidence)
}

fn explain_judgement(
    output: &mut impl Write,
    judgement: &Judgement,
    judge: &Judge,
) -> io::Result<()> {
    writeln!(output, "  The judge: is it a mistake?")?;
    list_credits(output, judgement, &judge.mistake, Summary::Prior)?;
    if let Claim::Replacement { text, .. } = &judgement.best {
        writeln!(output, "  The judge: if so, was {text:?} meant?")?;
        list_credits(output, judgement, &judge.fix, Summary::Share)?;
    }
    Ok(())
}

/// One line for each of the features that moved the `forest` most from the odds at its `start`.
fn list_credits(
    output: &mut impl Write,
    judgement: &Judgement,
    forest: &Forest,
    start: Summary,
) -> io::Result<()> {
    let evidence = &judgement.evidence;
    let before = evidence[start as usize];
    let after = before + forest.score(evidence);
    let probability = logistic(after);
    writeln!(output, "    yes: probability {probability:.2}, score {before:+.2} to {after:+.2}")?;

    let tables = judgement.doubted.tables().iter();
    let features = tables.flat_map(|table| table.features.iter().zip(table.meanings));
    let mut lines: Vec<_> =
        forest.credits(evidence).into_iter().zip(evidence).zip(features).collect();
    lines.sort_by(|((a, _), _), ((b, _), _)| b.abs().total_cmp(&a.abs()));
    for ((credit, value), (name, meaning)) in lines.into_iter().take(SHOWN_CREDITS) {
        writeln!(output, "      {credit:+6.2} for {value:5.2}  {name}: {meaning}")?;
    }
    Ok(())
}

fn explain_decision(output: &mut impl Write, decision: &Decision) -> io::Result<()> {
    let weights = &decision.weights;
    let score = |outcome: &Outcome| weighted_sum(&outcome.features, weights);
    let mut outcomes: Vec<&Outcome> = decision.outcomes.iter().collect();
    outcomes.sort_by(|a, b| score(b).total_cmp(&score(a)));
    let highest = score(outcomes[0]);
    let odds = |outcome: &Outcome| (score(outcome) - highest).exp();
    let total: f32 = decision.outcomes.iter().map(odds).sum();

    writeln!(output, "  {}", decision.table.question)?;
    for outcome in outcomes.into_iter().take(SHOWN_OUTCOMES) {
        let name = match &outcome.claim {
            Claim::Mistake => "yes".into(),
            Claim::NoMistake => "no".into(),
            Claim::Replacement { text, .. } => format!("{text:?}"),
            Claim::NoReplacement => "none".into(),
        };
        let probability = odds(outcome) / total;
        writeln!(output, "    {name}: probability {probability:.2}, score {:+.2}", score(outcome))?;
        list_evidence(output, decision, outcome)?;
    }
    Ok(())
}

/// One line for each feature that is not 0, the weightiest first.
fn list_evidence(
    output: &mut impl Write,
    decision: &Decision,
    outcome: &Outcome,
) -> io::Result<()> {
    let weights = &decision.weights;
    let values = &outcome.features;
    let mut present: Vec<usize> = (0..values.len()).filter(|&at| values[at] != 0.0).collect();
    let effect = |at: usize| values[at] * weights[at];
    present.sort_by(|&a, &b| effect(b).abs().total_cmp(&effect(a).abs()));
    for at in present {
        let sum = format!("{:+6.2} = {:5.2} x {:+5.2}", effect(at), values[at], weights[at]);
        let table = decision.table;
        writeln!(output, "      {sum}  {}: {}", table.features[at], table.meanings[at])?;
    }
    Ok(())
}
