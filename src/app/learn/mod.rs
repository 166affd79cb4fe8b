//! `spelld learn`: turns texts into a profile.

mod source;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use super::check::{self, Target, for_terminal};
use super::language_flags::LanguageFlags;
use super::mode_flag::ModeFlag;
use super::project::review::MAX_FILE_SIZE;
use crate::learner::ROUNDS;
use crate::markup::Syntax;
use crate::{Learner, Profile};

/// Progress is shown after each so many words.
const STEP: u64 = 1_000_000;

/// How many typos the summary names, and how many misreadings.
const TYPOS_SHOWN: usize = 20;

/// What the program itself and the language take, in bytes.
const OVERHEAD: usize = 48 << 20;

/// Reading markup takes up to this many times its size. The worst is a file of tiny paragraphs.
const MARKUP_GROWTH: u64 = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Files and folders of text, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The profile to write, such as shop.profile
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The language of the text; by default that of --languages or --lexicon, or else en
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    #[command(flatten)]
    languages: LanguageFlags,
    /// Read each file as this format, whatever it is called
    #[arg(long, value_name = "NAME", value_parser = syntax)]
    format: Option<&'static Syntax>,
    #[command(flatten)]
    mode: ModeFlag,
    /// Leave out the words, pairs and triples that the text has fewer times
    #[arg(long, default_value_t = 1, value_name = "N")]
    min_count: u32,
    /// Drop the rarest counts, to keep within this much memory
    #[arg(long, default_value_t = 1000, value_name = "MEGABYTES", value_parser = clap::value_parser!(u32).range(64..))]
    max_memory: u32,
    /// Name every word that was taken for a typo, and not only the commonest
    #[arg(long)]
    all_typos: bool,
}

fn syntax(name: &str) -> Result<&'static Syntax, &'static str> {
    Syntax::named(name).ok_or("write a format that `spelld check` reads, such as plain or markdown")
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let registry = args.languages.registry(args.language.as_deref())?;
    let tag = args.language.as_deref().or(args.languages.only_tag()).unwrap_or("en");
    let files = check::files_under(&args.paths)?;
    ensure!(
        !files.iter().any(|file| is_same_file(&file.path, &args.output)),
        "{}: this is one of the texts; name another file with -o",
        args.output.display()
    );
    let memory = (args.max_memory as usize).saturating_mul(1_000_000) - OVERHEAD;
    let max_markup = MAX_FILE_SIZE.min(memory as u64 / 2 / MARKUP_GROWTH);
    let for_markup = largest_markup(&files, args.format, max_markup) * MARKUP_GROWTH;
    let mut learner = Learner::new(registry.find(tag)?.lexicon()?)
        .variety(tag)
        .mode(args.mode.mode.unwrap_or_default())
        .min_count(args.min_count)
        .max_memory(memory - for_markup as usize);
    for file in files {
        let markup = source::markup_of(&file.path, args.format);
        let outcome = source::read(&file.path, markup, max_markup, |prose| {
            let before = learner.words_read() / STEP;
            learner.read_prose(prose);
            if learner.words_read() / STEP > before {
                show_progress(learner.words_read() / STEP);
            }
        });
        match outcome.with_context(|| file.path.display().to_string()) {
            Err(error) if !file.is_named => {
                eprintln!("warning: {}", for_terminal(&format!("{error:#}")))
            }
            outcome => outcome?,
        }
    }
    let words_read = learner.words_read();
    let profile = learner.finish_with_progress(show_round).context(match words_read {
        0 => "the text has no words",
        _ => "the text has no word as often as --min-count asks",
    })?;
    profile.save(&args.output)?;
    Ok(summarise(args, words_read, &profile)?)
}

/// By whichever names. Opening a pipe would wait for its writer, so only regular files are compared.
fn is_same_file(input: &Path, output: &Path) -> bool {
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input == Path::new("-") { Handle::stdin().ok() } else { regular(input) };
    input.is_some() && input == regular(output)
}

/// In bytes, up to `most`. A pipe may have any size.
fn largest_markup(files: &[Target], format: Option<&'static Syntax>, most: u64) -> u64 {
    let with_markup = files.iter().filter(|file| source::markup_of(&file.path, format).is_some());
    let size =
        |file: &Target| file.path.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
    with_markup.map(|file| size(file).unwrap_or(most).min(most)).max().unwrap_or(0)
}

fn show_progress(millions: u64) {
    // On a terminal, each line takes the place of the last.
    let back = if millions > 1 && io::stderr().is_terminal() { "\x1b[F" } else { "" };
    let _ = writeln!(io::stderr(), "{back}read {millions} million words");
}

fn show_round(number: usize) {
    let _ = writeln!(io::stderr(), "correcting and counting, round {number} of {ROUNDS}");
}

fn summarise(args: &Args, words_read: u64, profile: &Profile) -> io::Result<()> {
    let mut output = io::stdout().lock();
    let ngrams = profile.vocabulary().profile().map(|it| &it.ngrams);
    let [words, pairs, triples] = [0, 1, 2].map(|order| ngrams.map_or(0, |it| it.len(order)));
    writeln!(output, "Read {words_read} words, and wrote {}.", args.output.display())?;
    writeln!(
        output,
        "It has {words} distinct words and marks, {pairs} pairs and {triples} triples."
    )?;
    writeln!(
        output,
        "Words that are new to the language, and now accepted: {}.",
        profile.own_words
    )?;
    if profile.is_pruned {
        writeln!(output, "The rarest counts were dropped, to keep within --max-memory.")?;
    }
    if profile.is_sampled {
        writeln!(output, "It was learned from a sample of pages, from all over the text.")?;
    }
    let typos = profile.typos();
    let shown = if args.all_typos { typos.len() } else { TYPOS_SHOWN };
    writeln!(output, "Words that were taken for typos: {}.", typos.len())?;
    for (typed, meant) in typos.iter().take(shown) {
        writeln!(output, "  {}", for_terminal(&format!("{typed} -> {meant}")))?;
    }
    if typos.len() > shown {
        writeln!(output, "  ... and more, which --all-typos names")?;
    }
    if args.mode.is_ocr() {
        let misreadings = profile.misreadings();
        writeln!(output, "Ways in which the source errs: {}.", misreadings.len())?;
        for (read, printed) in misreadings.iter().take(TYPOS_SHOWN) {
            writeln!(output, "  {}", for_terminal(&format!("\"{read}\" for \"{printed}\"")))?;
        }
    }
    Ok(())
}
