//! How well fitted weights do.

use rayon::prelude::*;

use super::args::FitArgs;
use super::corpora::Set;
use crate::Speller;
use crate::correct::trace::{Claim, Decision, Shortcuts};
use crate::learned::features::{Calibration, Feature};
use crate::train::corpus::{Report, Sample};
use crate::{Correction, Kind};

/// The screen is measured where this share of the words is doubted.
const DOUBTED: f64 = 0.02;

/// Prints a line for each set. `speller_for` gives the speller for a set and a fold.
pub(super) fn print<'w, 's>(
    sets: &[Set<'w>],
    speller_for: impl Fn(&Set<'w>, usize) -> Speller<'s> + Sync,
    args: &FitArgs,
) {
    for set in sets {
        let checks: Vec<(Correction, Screen)> = set
            .samples
            .par_iter()
            .map(|it| check(&speller_for(set, it.fold), &it.sample, args))
            .collect();
        let mut report = Report::default();
        let mut screen = Screen::default();
        for (folded, (correction, own)) in set.samples.iter().zip(checks) {
            let misses = report.add(&folded.sample, &correction);
            for miss in misses.iter().filter(|_| args.misses) {
                println!("{}\t{miss}", set.name);
            }
            screen.merge(own);
        }
        println!("{:18} {report}  screen {:4.1}", set.name, screen.recall());
    }
}

fn check(speller: &Speller, sample: &Sample, args: &FitArgs) -> (Correction, Screen) {
    let mut options = sample.options();
    options.min_confidence = args.min_confidence.unwrap_or(options.min_confidence);
    let (correction, decisions) = speller.trace(&sample.text, &options, Shortcuts::Taken);
    let flagged = correction.misspellings.iter().filter(|found| found.kind == Kind::NonWord);
    let is_flagged =
        |start, end| flagged.clone().any(|it| it.span.start < end && start < it.span.end);
    let errors = sample.errors.iter().filter(|error| !is_flagged(error.span.start, error.span.end));
    let valid_words = decisions.iter().filter(|it| it.table.name == Calibration::TABLE.name);
    let screen = Screen {
        words: sample.words,
        errors: errors.count(),
        doubts: valid_words.map(|decision| Doubt::of(speller, sample, decision)).collect(),
    };
    (correction, screen)
}

/// The valid words that a second opinion would be asked about.
#[derive(Default)]
struct Screen {
    words: usize,
    /// Those that are not flagged as unknown words.
    errors: usize,
    doubts: Vec<Doubt>,
}

struct Doubt {
    /// That any rival was meant.
    odds: f32,
    has_right_rival: bool,
}

impl Doubt {
    fn of(speller: &Speller, sample: &Sample, decision: &Decision) -> Self {
        let mut doubt = Self { odds: 0.0, has_right_rival: false };
        for outcome in &decision.outcomes {
            if let Claim::Replacement { span, text } = &outcome.claim {
                doubt.odds += outcome.score(speller.weights.calibration.values()).exp();
                doubt.has_right_rival |= sample.is_corrected_by(span, text);
            }
        }
        doubt
    }
}

impl Screen {
    fn merge(&mut self, other: Self) {
        self.words += other.words;
        self.errors += other.errors;
        self.doubts.extend(other.doubts);
    }

    /// The percentage of the errors that have their right rival among the most doubted words.
    fn recall(mut self) -> f64 {
        self.doubts.sort_by(|a, b| b.odds.total_cmp(&a.odds));
        self.doubts.truncate((DOUBTED * self.words as f64) as usize);
        let found = self.doubts.iter().filter(|doubt| doubt.has_right_rival).count();
        100.0 * found as f64 / self.errors.max(1) as f64
    }
}
