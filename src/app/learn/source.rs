//! Reads one file's prose for the learner.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::app::project::TextFile;
use crate::app::project::file_kind::FileKind;
use crate::app::project::review::MAX_FILE_SIZE;
use crate::markup::Syntax;
use crate::text::decode::{DecodeError, encoding_of};

/// Plain text is read this many bytes at a time.
const BLOCK: u64 = 1 << 20;

/// Gives `hear` the prose of the file at `path`, which may be `-`, in one piece or several.
pub(super) fn read(
    path: &Path,
    syntax: Option<&'static Syntax>,
    hear: impl FnMut(&str),
) -> Result<()> {
    let file: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    match syntax.map_or_else(|| FileKind::of(path), FileKind::Readable) {
        FileKind::Readable(syntax) if !syntax.is_plain() => read_markup(file, syntax, hear),
        _ => stream(file, hear),
    }
}

fn read_markup(file: impl Read, syntax: &Syntax, mut hear: impl FnMut(&str)) -> Result<()> {
    let mut bytes = Vec::new();
    file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
    let advice = "split it, or read it with --format plain";
    ensure!(
        bytes.len() as u64 <= MAX_FILE_SIZE,
        "it has more than {MAX_FILE_SIZE} bytes; {advice}"
    );
    let text = TextFile::from_bytes(bytes, syntax.name() == "html")?.text;
    hear(syntax.read(&text).as_ref().map_or(&text, |prose| &prose.text));
    Ok(())
}

/// The first block tells the encoding. Each piece ends with a line, or failing that with a word.
fn stream(mut file: impl Read, mut hear: impl FnMut(&str)) -> Result<()> {
    let mut block = Vec::new();
    (&mut file).take(BLOCK).read_to_end(&mut block)?;
    // A full block may end within a character.
    let sample = match str::from_utf8(&block) {
        Err(error) if error.error_len().is_none() && block.len() as u64 == BLOCK => {
            &block[..error.valid_up_to()]
        }
        _ => &block,
    };
    let mut decoder = encoding_of(sample, None)?.0.new_decoder_with_bom_removal();
    let mut text = String::new();
    while !block.is_empty() {
        text.reserve(decoder.max_utf8_buffer_length(block.len()).unwrap_or_default());
        let _ = decoder.decode_to_string(&block, &mut text, false);
        ensure!(!text.contains('\0'), DecodeError::Binary);
        let last_break = text.rfind(['\n', '\r']).or_else(|| text.rfind(' '));
        let end = last_break.filter(|&at| text.len() - at < BLOCK as usize).unwrap_or(text.len());
        hear(&text[..end]);
        text.drain(..end);
        block.clear();
        (&mut file).take(BLOCK).read_to_end(&mut block)?;
    }
    hear(&text);
    Ok(())
}
