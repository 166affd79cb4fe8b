//! `spelld score`: accuracy on corpora of marked misspellings.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;

use crate::corpus::{Report, Sample};
use crate::{Lexicon, Speller};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Lines of {"text": ..., "errors": [[start, end, meant], ...]}, with offsets in code points
    #[arg(required = true)]
    corpora: Vec<PathBuf>,
    /// Score this word list, compiled lexicon or Hunspell .dic instead of English
    #[arg(long, value_name = "PATH")]
    lexicon: Option<PathBuf>,
    /// Print each miss and false alarm
    #[arg(long)]
    misses: bool,
    /// Print how often first suggestions of each confidence are right, over all the corpora
    #[arg(long)]
    calibration: bool,
    /// Check this many samples at a time, as the paragraphs of one text
    #[arg(long, value_name = "COUNT", default_value = "1")]
    join: NonZeroUsize,
    /// Leave out the samples with an error that the model was trained on
    #[arg(long)]
    unseen: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let own = args.lexicon.as_ref().map(Lexicon::open).transpose()?;
    let lexicon = own.as_ref().unwrap_or_else(|| Lexicon::english());
    let speller = Speller::new(lexicon);
    let mut output = io::stdout().lock();
    let mut calibration = [(0, 0); 11];
    for path in &args.corpora {
        let mut report = Report::default();
        let mut samples = Sample::read_all(path)?;
        samples.retain(|sample| !args.unseen || !sample.is_known_to(lexicon));
        for sample in samples.chunks(args.join.get()).map(Sample::join) {
            let misses = report.add(&sample, &speller.correct(&sample.text, &sample.options()));
            misses
                .iter()
                .filter(|_| args.misses)
                .try_for_each(|miss| writeln!(output, "{miss}"))?;
        }
        writeln!(output, "{:10} {report}", path.file_stem().unwrap_or_default().to_string_lossy())?;
        for (sum, (right, all)) in calibration.iter_mut().zip(report.calibration) {
            *sum = (sum.0 + right, sum.1 + all);
        }
    }
    for (tenths, (right, all)) in (0..).zip(calibration).filter(|_| args.calibration) {
        let (confidence, share) = (f64::from(tenths) / 10.0, right as f64 / all.max(1) as f64);
        writeln!(output, "confidence {confidence:.1}  right {share:.2}  of {all}")?;
    }
    Ok(())
}
