//! `spelld score`: accuracy on corpora of marked misspellings.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;

use super::speller_flags::SpellerFlags;
use crate::app::mode_flag::ModeFlag;
use crate::train::corpus::{Report, Sample};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Lines of {"text": ..., "errors": [[start, end, meant], ...]}, with offsets in code points
    #[arg(required = true)]
    corpora: Vec<PathBuf>,
    /// Print each miss and false alarm
    #[arg(long)]
    misses: bool,
    /// Print how often first suggestions of each confidence are right, over all the corpora
    #[arg(long)]
    calibration: bool,
    /// Check this many samples at a time, as the paragraphs of one text
    #[arg(long, value_name = "COUNT", default_value = "1")]
    join: NonZeroUsize,
    /// Count only the misspellings that the model was not trained on
    #[arg(long)]
    unseen: bool,
    #[command(flatten)]
    mode: ModeFlag,
    #[command(flatten)]
    speller: SpellerFlags,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let files = args.speller.open()?;
    let speller = files.speller();
    let mut output = io::stdout().lock();
    let mut overall = Report::default();
    for path in &args.corpora {
        let mut samples = Sample::read_all(path)?;
        for sample in &mut samples {
            sample.mode = args.mode.mode.unwrap_or(sample.mode);
            if args.unseen {
                sample.disregard_errors_known_to(files.lexicon());
            }
        }
        let mut report = Report::default();
        for sample in samples.chunks(args.join.get()).map(Sample::join) {
            let misses = report.add(&sample, &speller.correct(&sample.text, &sample.options()));
            if args.misses && !misses.is_empty() {
                writeln!(output, "{}", misses.join("\n"))?;
            }
        }
        writeln!(output, "{:10} {report}", path.file_stem().unwrap_or_default().display())?;
        overall.calibration.merge(&report.calibration);
        overall.valid_word_calibration.merge(&report.valid_word_calibration);
    }
    if args.calibration {
        write!(output, "{}", overall.calibration.lines("confidence"))?;
        write!(output, "{}", overall.valid_word_calibration.lines("valid-words"))?;
    }
    Ok(())
}
