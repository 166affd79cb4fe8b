//! How well what has been fitted does.

use rayon::prelude::*;

use super::args::FitArgs;
use super::corpora::{Folded, Set};
use crate::train::corpus::Report;
use crate::{Correction, Speller};

/// Prints the line of one set.
pub(super) fn print<'s>(
    set: &Set,
    speller_for: impl Fn(&Folded) -> Speller<'s> + Sync,
    args: &FitArgs,
) {
    let check = |folded: &Folded| {
        let mut options = folded.sample.options();
        if let Some(min_confidence) = args.min_confidence {
            options = options.with_min_confidence(min_confidence);
        }
        speller_for(folded).correct(&folded.sample.text, &options)
    };
    let corrections: Vec<Correction> = set.samples.par_iter().map(check).collect();
    let mut report = Report::default();
    for (folded, correction) in set.samples.iter().zip(&corrections) {
        let misses = report.add(&folded.sample, correction);
        for miss in misses.iter().filter(|_| args.misses) {
            println!("{}\t{miss}", set.name);
        }
    }
    println!("{:26} {report}", set.name);
}
