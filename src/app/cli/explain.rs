//! `spelld explain`: the evidence behind each finding, and what each piece weighs.

use std::io::{self, Write};
use std::ops::Range;

use anyhow::Result;

use super::speller_flags::SpellerFlags;
use crate::correct::trace::{Claim, Decision, Outcome, Shortcuts};
use crate::text::Format;
use crate::{Misspelling, Mode, Options};

/// How many outcomes of a ranking are shown in full.
const SHOWN_OUTCOMES: usize = 3;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The text to check
    text: String,
    /// Read the text as Markdown
    #[arg(long)]
    markdown: bool,
    /// Read the text as a search query
    #[arg(long)]
    query: bool,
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
    let mode = if args.query { Mode::Query } else { Mode::Prose };
    let options = Options { format, mode, ..Options::default() };
    let (correction, mut decisions) = speller.trace(&args.text, &options, Shortcuts::Taken);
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
        for decision in decisions.iter().filter(|decision| covers(&span, &decision.subject)) {
            explain(&mut output, decision, speller.weights_for(decision.table))?;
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

fn explain(output: &mut impl Write, decision: &Decision, weights: &[f32]) -> io::Result<()> {
    let score = |outcome: &Outcome| outcome.score(weights);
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
        list_evidence(output, decision, outcome, weights)?;
    }
    Ok(())
}

/// One line for each feature that is not 0, the weightiest first.
fn list_evidence(
    output: &mut impl Write,
    decision: &Decision,
    outcome: &Outcome,
    weights: &[f32],
) -> io::Result<()> {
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
