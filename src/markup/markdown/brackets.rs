//! Bounds how deep brackets nest, because the parser keeps about 100 bytes for each open one.

use std::borrow::Cow;
use std::collections::VecDeque;

/// A bracket with this many open ones inside it starts no link.
const MAX_DEPTH: usize = 1000;

/// Is as long as a bracket, and means nothing in Markdown.
const INERT: &str = "%";

/// `source` with another mark for each bracket that is open for too long.
pub(super) fn with_bounded_depth(mut source: Cow<'_, str>) -> Cow<'_, str> {
    let mut open = VecDeque::new();
    let mut start = 0;
    while let Some(offset) = memchr::memchr2(b'[', b']', &source.as_bytes()[start..]) {
        let at = start + offset;
        start = at + 1;
        if source[at..].starts_with(']') {
            open.pop_back();
            continue;
        }
        open.push_back(at);
        if open.len() > MAX_DEPTH
            && let Some(outermost) = open.pop_front()
        {
            source.to_mut().replace_range(outermost..=outermost, INERT);
        }
    }
    source
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_outermost_of_too_many_open_brackets_go() {
        let links = "[é](b) ".repeat(2 * MAX_DEPTH);
        assert!(matches!(with_bounded_depth(links.as_str().into()), Cow::Borrowed(_)));

        let deep = format!("{}é](b)", "[".repeat(MAX_DEPTH));
        assert_eq!(with_bounded_depth(format!("[a] [[{deep}").into()), format!("[a] %%{deep}"));
    }
}
