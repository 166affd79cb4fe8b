//! A user's file as text, and back again in its own encoding.

use std::path::Path;

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::own_file;
use crate::text::decode::{charset_in_html, decode, encoding_of};

pub(crate) struct TextFile {
    /// Without its byte-order mark.
    pub(crate) text: String,
    encoding: &'static Encoding,
    pub(crate) bytes: Vec<u8>,
    mark: usize,
}

impl TextFile {
    pub(crate) fn read(path: &Path, is_html: bool) -> Result<Self> {
        Self::from_bytes(own_file::read(path)?, is_html)
    }

    pub(crate) fn from_bytes(bytes: Vec<u8>, is_html: bool) -> Result<Self> {
        let (encoding, mark) =
            encoding_of(&bytes, is_html.then(|| charset_in_html(&bytes)).flatten())?;
        let text = decode(&bytes, Some(encoding.name()))?.into_owned();
        Ok(Self { text, encoding, bytes, mark })
    }

    pub(crate) fn is_utf16(&self) -> bool {
        self.encoding == UTF_16LE || self.encoding == UTF_16BE
    }

    /// `None` if this file's encoding lacks one of the characters.
    pub(crate) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        if self.is_utf16() {
            let bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(bytes).collect());
        }
        let (bytes, _, is_lossy) = self.encoding.encode(text);
        (!is_lossy).then(|| bytes.into_owned())
    }

    /// The file's bytes, if it had this `text`.
    pub(crate) fn with_text(&self, text: &str) -> Result<Vec<u8>> {
        let (mark, old) = self.bytes.split_at(self.mark);
        let name = self.encoding.name();
        ensure!(
            self.encode(&self.text).is_some_and(|again| again == old),
            "writing it as {name} would change other bytes; save it as UTF-8"
        );
        Ok([
            mark,
            &self.encode(text).ok_or_else(|| {
                anyhow::anyhow!("{name} lacks a letter that it needs; save it as UTF-8")
            })?,
        ]
        .concat())
    }
}
