//! Finds where MDX's JavaScript and tags end, without parsing them.

use crate::markup::seek::{line_end, lines_from, next_line};

/// A search that fails has read to the end of the source. After this many none is tried, so that
/// the time stays linear. Valid MDX has none.
const MAX_FAILURES: usize = 8;

/// A string or a comment on one line is at most this many bytes.
const MAX_STRING: usize = 2000;

pub(super) struct Script<'s> {
    source: &'s str,
    failures: usize,
}

impl<'s> Script<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        Self { source, failures: 0 }
    }

    fn search(&mut self, find: impl FnOnce(&str) -> Option<usize>) -> Option<usize> {
        let found = (self.failures < MAX_FAILURES).then(|| find(self.source)).flatten();
        self.failures += usize::from(found.is_none());
        found
    }

    /// Just after the brace that closes the one at `start`.
    pub(super) fn braces_end(&mut self, start: usize) -> Option<usize> {
        self.search(|source| brackets_end(source, start))
    }

    /// Just after the `>` of the tag that opens at `start`.
    pub(super) fn tag_end(&mut self, start: usize) -> Option<usize> {
        self.search(|source| {
            let mut at = start + 1;
            loop {
                at += source[at..].find(['>', '{', '"', '\''])?;
                at = match source.as_bytes()[at] {
                    b'>' => return Some(at + 1),
                    b'{' => brackets_end(source, at)?,
                    quote => at + 2 + source[at + 1..].find(char::from(quote))?,
                };
            }
        })
    }

    pub(super) fn closing_tag_end(&mut self, name: &str, from: usize) -> Option<usize> {
        let tag = format!("</{name}>");
        self.search(|source| Some(from + source[from..].find(&tag)? + tag.len()))
    }

    /// An `import` or an `export` goes on to a blank line that is in no bracket or template.
    pub(super) fn statements_end(&mut self, start: usize) -> usize {
        let source = self.source;
        let mut at = start;
        while let Some(skipped) = source[at..].find(['{', '[', '(', '`', '"', '\'', '\n', '\r']) {
            at += skipped;
            if source[at..].starts_with(['\n', '\r']) {
                at = next_line(source, at);
                if lines_from(source, at).next().is_none_or(|line| line.is_blank()) {
                    return at;
                }
            } else if source[at..].starts_with(['{', '[', '(']) {
                at = self.search(|source| brackets_end(source, at)).unwrap_or(at + 1);
            } else {
                at = self.search(|source| literal_end(source, at)).unwrap_or(at + 1);
            }
        }
        source.len()
    }
}

/// Just after the bracket that closes the one at `start`.
fn brackets_end(source: &str, start: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let (opener, closer) = match bytes[start] {
        b'[' => (b'[', b']'),
        b'(' => (b'(', b')'),
        _ => (b'{', b'}'),
    };
    let mut depth = 0;
    let mut at = start;
    loop {
        let byte = *bytes.get(at)?;
        if byte == opener {
            depth += 1;
        } else if byte == closer {
            depth -= 1;
        }
        at = literal_end(source, at)?;
        if depth == 0 {
            return Some(at);
        }
    }
}

/// Just after the string or comment at `at`, or else after that byte.
fn literal_end(source: &str, at: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let last = at.checked_sub(1).map_or(b' ', |last| bytes[last]);
    Some(match bytes[at..] {
        [b'/', b'*', ..] => at + 4 + source[at + 2..].find("*/")?,
        // In the text of a tag, these may be an address and an apostrophe.
        [b'/', b'/', ..] if last != b':' => line_end(source, at),
        [b'\'', ..] if last.is_ascii_alphanumeric() => at + 1,
        [b'\\', b'"' | b'\'' | b'\\', ..] => at + 2,
        [b'`', ..] => at + 1 + quoted_length(&bytes[at + 1..], b'`')?,
        [quote @ (b'"' | b'\''), ref rest @ ..] => {
            at + 1 + quoted_length(&rest[..rest.len().min(MAX_STRING)], quote).unwrap_or(0)
        }
        _ => at + 1,
    })
}

/// With its closing `quote`. Only a template may go on to another line.
fn quoted_length(inside: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    while *inside.get(at)? != quote {
        if inside[at] == b'\n' && quote != b'`' {
            return None;
        }
        at += if inside[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
