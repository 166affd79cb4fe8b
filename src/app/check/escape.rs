//! File names and words stay text, whatever reads the output.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

/// Control characters, and those that reorder or break a line, are shown as escapes.
pub(crate) fn for_terminal(text: &str) -> String {
    let is_active =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if is_active(c) { c.escape_default().collect() } else { String::from(c) })
        .collect()
}

/// A name as `diff` writes it: in quotes and with octal escapes, unless it is plain.
pub(super) fn for_patch(path: &std::path::Path) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !b"\"\\".contains(byte);
    let bytes = path.as_os_str().as_encoded_bytes();
    let escape = |byte: &u8| match byte {
        b'\\' if cfg!(windows) => "/".into(),
        _ if is_plain(byte) || *byte == b' ' => char::from(*byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    let name: String = bytes.iter().map(escape).collect();
    if bytes.iter().all(is_plain) { name } else { format!("\"{name}\"") }
}

/// The message of a workflow command.
pub(super) fn for_github(text: &str) -> String {
    for_terminal(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

/// A property of a workflow command.
pub(super) fn for_github_property(text: &str) -> String {
    for_github(text).replace(':', "%3A").replace(',', "%2C")
}

/// A path as a URI reference.
pub(super) fn for_uri(path: &std::path::Path) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    let uri = percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED).to_string();
    let uri = if cfg!(windows) { uri.replace("%5C", "/") } else { uri };
    match path.has_root() {
        // RFC 8089 writes a drive as `file:///C:/`.
        true if !uri.starts_with('/') => format!("file:///{}", uri.replacen("%3A", ":", 1)),
        true => format!("file://{uri}"),
        false => uri,
    }
}

/// In a SARIF message, brackets make links and braces make placeholders.
pub(super) fn for_sarif(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('[', "\\[")
        .replace(']', "\\]")
        .replace('{', "{{")
        .replace('}', "}}")
}
