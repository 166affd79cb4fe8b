//! Turns the bytes of a user's file into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Why bytes could not be read as text.
#[derive(Debug, thiserror::Error)]
pub(crate) enum DecodeError {
    #[error("the charset `{0}` is unknown; try utf-8, utf-16 or windows-1252")]
    UnknownCharset(String),
    #[error("line {line} is not valid {encoding}; save the text as UTF-8")]
    Malformed { encoding: &'static str, line: usize },
    #[error("it holds NUL bytes, so it is binary data or UTF-32; save the text as UTF-8")]
    Binary,
}

/// Decodes by a byte-order mark, else the declared charset, else as UTF-8, else by detection.
/// Nothing is ever replaced: bytes that do not fit the encoding are an error.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    charset: Option<&str>,
) -> Result<Cow<'a, str>, DecodeError> {
    let (encoding, mark) = encoding_of(bytes, charset)?;
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if malformed {
        let line = text.split('\u{fffd}').next().map_or(0, |good| good.matches('\n').count()) + 1;
        return Err(DecodeError::Malformed { encoding: encoding.name(), line });
    }
    if text.contains('\0') { Err(DecodeError::Binary) } else { Ok(text) }
}

/// The encoding that [`decode`] takes, and the length of the byte-order mark.
pub(crate) fn encoding_of(
    bytes: &[u8],
    charset: Option<&str>,
) -> Result<(&'static Encoding, usize), DecodeError> {
    let declared = |label: &str| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| DecodeError::UnknownCharset(label.to_owned()))
    };
    match Encoding::for_bom(bytes) {
        Some(marked) => Ok(marked),
        None => Ok((charset.map_or_else(|| Ok(detect(bytes)), declared)?, 0)),
    }
}

/// The charset that a `<meta>` tag or an XML declaration names, where a browser would look for it.
pub(crate) fn charset_in_html(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).to_ascii_lowercase();
    let live = start.split("<!--").enumerate().map(|(number, part)| {
        if number == 0 { part } else { part.split_once("-->").unwrap_or_default().1 }
    });
    let encoding = live.flat_map(|part| part.split('<')).find_map(|tag| {
        let name = [("meta", "charset"), ("?xml", "encoding")]
            .into_iter()
            .find(|(element, _)| tag.starts_with(element))?
            .1;
        let value = tag
            .split('>')
            .next()?
            .split_once(name)?
            .1
            .trim_start()
            .strip_prefix('=')?
            .trim_start_matches([' ', '"', '\'']);
        Encoding::for_label_no_replacement(
            value.split([' ', '"', '\'', ';', '/']).next()?.as_bytes(),
        )
    })?;
    // A tag that could be read as ASCII is not in UTF-16.
    Some(encoding.output_encoding().name())
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    if !bytes.contains(&0) && str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // UTF-16 without a mark shows in the zero bytes of its spaces and Latin letters.
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even && odd * 20 > bytes.len() => return UTF_16LE,
        (even, odd) if even > 4 * odd && even * 20 > bytes.len() => return UTF_16BE,
        _ => {}
    }
    // Legacy text is seldom valid UTF-8 by chance, so a few bad bytes among good ones are damage.
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (
            valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            invalid + chunk.invalid().len(),
        )
    });
    if valid >= invalid {
        return UTF_8;
    }
    // A few accents are too little to detect by, and are most often Western European.
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() < 4 {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + (1 << 18))];
    detector.feed(sample, start + sample.len() == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// The lines of `text`, whether they end in LF, CRLF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
