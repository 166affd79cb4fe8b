//! Reads one file's prose for the learner.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, ensure};
use encoding_rs::Decoder;

use crate::app::project::TextFile;
use crate::app::project::file_kind::FileKind;
use crate::markup::Syntax;
use crate::text::decode::{DecodeError, encoding_of};

/// Plain text is read this many bytes at a time.
const BLOCK: u64 = 1 << 20;

/// The syntax of the file at `path`, if it has markup, and so must be read whole.
pub(super) fn markup_of(path: &Path, given: Option<&'static Syntax>) -> Option<&'static Syntax> {
    match given.map_or_else(|| FileKind::of(path), FileKind::Readable) {
        FileKind::Readable(syntax) if !syntax.is_plain() => Some(syntax),
        _ => None,
    }
}

/// Gives `hear` the prose of the file at `path`, which may be `-`, in one piece or several. With
/// `markup`, it may have `max_markup` bytes.
pub(super) fn read(
    path: &Path,
    markup: Option<&Syntax>,
    max_markup: u64,
    hear: impl FnMut(&str),
) -> Result<()> {
    let file: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    match markup {
        Some(syntax) => read_markup(file, syntax, max_markup, hear),
        None => stream(file, hear),
    }
}

fn read_markup(
    file: impl Read,
    syntax: &Syntax,
    max_bytes: u64,
    mut hear: impl FnMut(&str),
) -> Result<()> {
    let mut bytes = Vec::new();
    file.take(max_bytes + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= max_bytes,
        "it has more than the {max_bytes} bytes of markup that can be read at once with this \
         --max-memory; split it, or read it with --format plain"
    );
    let text = TextFile::from_bytes(bytes, syntax.name() == "html")?.text;
    hear(syntax.read(&text).as_ref().map_or(&text, |prose| &prose.text));
    Ok(())
}

/// Each piece ends with a line, or failing that with a word.
fn stream(mut file: impl Read, mut hear: impl FnMut(&str)) -> Result<()> {
    let mut decoding = Decoding::default();
    let mut text = String::new();
    let mut block = Vec::new();
    loop {
        block.clear();
        (&mut file).take(BLOCK).read_to_end(&mut block)?;
        let is_last = (block.len() as u64) < BLOCK;
        // A lone byte at its end could be of any encoding, and the next ones tell.
        if !is_last && !block.last().is_some_and(u8::is_ascii) {
            (&mut file).take(char::MAX.len_utf8() as u64).read_to_end(&mut block)?;
        }
        text.push_str(&decoding.next(&block, is_last)?);
        if is_last {
            hear(&text);
            return Ok(());
        }
        let last_break = text.rfind(['\n', '\r']).or_else(|| text.rfind(' '));
        let end = last_break.filter(|&at| text.len() - at < BLOCK as usize).unwrap_or(text.len());
        hear(&text[..end]);
        text.drain(..end);
    }
}

/// The first block that is not plain ASCII tells the encoding. Nothing is ever replaced.
#[derive(Default)]
struct Decoding {
    decoder: Option<Decoder>,
    lines_done: usize,
}

impl Decoding {
    fn next(&mut self, block: &[u8], is_last: bool) -> Result<String, DecodeError> {
        if self.decoder.is_none() && (!block.is_ascii() || block.contains(&0)) {
            // A block may end within a character.
            let sample = match str::from_utf8(block) {
                Err(error) if error.error_len().is_none() && !is_last => {
                    &block[..error.valid_up_to()]
                }
                _ => block,
            };
            self.decoder = Some(encoding_of(sample, None)?.0.new_decoder_with_bom_removal());
        }
        let mut text = String::new();
        if let Some(decoder) = &mut self.decoder {
            text.reserve(decoder.max_utf8_buffer_length(block.len()).unwrap_or_default());
            let (outcome, _) =
                decoder.decode_to_string_without_replacement(block, &mut text, is_last);
            if outcome != encoding_rs::DecoderResult::InputEmpty {
                let line = self.lines_done + text.matches('\n').count() + 1;
                return Err(DecodeError::Malformed { encoding: decoder.encoding().name(), line });
            }
        } else {
            text.push_str(&String::from_utf8_lossy(block));
        }
        self.lines_done += text.matches('\n').count();
        if text.contains('\0') { Err(DecodeError::Binary) } else { Ok(text) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn streamed(parts: &[&[u8]]) -> Result<String> {
        let mut text = String::new();
        stream(&parts.concat()[..], |piece| text.push_str(piece))?;
        Ok(text)
    }

    #[test]
    fn an_accent_is_read_however_late_it_comes() {
        for length in [0, BLOCK - 3, 2 * BLOCK] {
            let start = vec![b'\n'; length as usize];
            for end in [b"Cr\xe8me", "Crème".as_bytes()] {
                assert_eq!(streamed(&[&start, end]).unwrap().trim(), "Crème");
            }
        }
    }

    #[test]
    fn damaged_text_is_refused_with_its_line() {
        let lines = vec![b'\n'; BLOCK as usize];
        let error = streamed(&["Crème".as_bytes(), &lines, b"Jalape\xf1o"]).unwrap_err();
        assert!(error.to_string().starts_with(&format!("line {} is not valid UTF-8", BLOCK + 1)));
    }
}
