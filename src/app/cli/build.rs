//! `spelld lexicon build`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::Lexicon;
use crate::app::languages::{LanguageFiles, Registry};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A word, or a word and its count, on each line; or a Hunspell .dic
    #[arg(required_unless_present = "language")]
    list: Option<PathBuf>,
    /// In place of LIST, the dictionary that is installed for this language
    #[arg(long, value_name = "TAG", conflicts_with = "list")]
    language: Option<String>,
    /// Rank the words by a counted list or a wordfreq file; with --language, or by wordfreq's folder
    #[arg(long, value_name = "PATH")]
    frequencies: Option<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let Some(tag) = &args.language else {
        let list = args.list.as_deref().context("name a list or a --language")?;
        return compile(list, args.frequencies.as_deref(), &args.output);
    };
    let mut files = LanguageFiles { wanted: vec![tag.clone()], ..LanguageFiles::default() };
    match args.frequencies.clone() {
        Some(folder) if folder.is_dir() => files.frequency_folders.push(folder),
        Some(file) => files.frequencies.push((tag.replace('_', "-"), file)),
        None => {}
    }
    let registry = Registry::new(&files)?;
    let (dictionary, counts) = registry.find(tag)?.files().context("English is built in")?;
    compile(dictionary, counts, &args.output)
}

fn compile(list: &Path, frequencies: Option<&Path>, output: &Path) -> Result<()> {
    let progress = &mut |lines| eprintln!("read {lines} lines");
    let words = Lexicon::compile_ranked(list, frequencies, output, progress)?;
    Ok(writeln!(io::stdout(), "wrote {words} words to {}", output.display())?)
}
