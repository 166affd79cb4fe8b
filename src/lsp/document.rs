//! An open document, and what was found in it.

use std::ops;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Value, json};

use super::protocol::{Change, Position, Range, TextDocument, path_of};
use crate::project::Syntax;
use crate::project::lines::{Locator, line_starts};
use crate::text::Offsets;
use crate::{Kind, Misspelling};

pub(super) struct Document {
    pub(super) uri: String,
    pub(super) path: Option<PathBuf>,
    pub(super) syntax: Syntax,
    pub(super) text: Arc<String>,
    pub(super) version: Option<i64>,
    /// What columns count.
    unit: Offsets,
    /// `None` from an edit until it has been checked.
    pub(super) findings: Option<Vec<Misspelling>>,
    /// Words that are not shown while it is open.
    pub(super) ignored: Vec<String>,
    /// Set when the latest check is no longer wanted.
    pub(super) is_stale: Arc<AtomicBool>,
}

impl Document {
    pub(super) fn open(
        TextDocument { uri, version, language_id, text }: TextDocument,
        unit: Offsets,
    ) -> Self {
        let path = path_of(&uri);
        // An editor calls anything text that it has no mode for.
        let named = language_id
            .and_then(|name| Syntax::named(&name))
            .filter(|&syntax| syntax != Syntax::PLAIN);
        let syntax = named.or_else(|| Syntax::of(path.as_ref()?)).unwrap_or(Syntax::PLAIN);
        Self {
            uri,
            path,
            syntax,
            text: text.unwrap_or_default().into(),
            version,
            unit,
            findings: None,
            ignored: Vec::new(),
            is_stale: Arc::default(),
        }
    }

    pub(super) fn edit(&mut self, Change { range, text }: Change) {
        let span = range.map_or(0..self.text.len(), |range| self.span(range));
        Arc::make_mut(&mut self.text).replace_range(span, &text);
    }

    /// Calls off any check, and forgets what was found.
    pub(super) fn outdate(&mut self) {
        std::mem::take(&mut self.is_stale).store(true, Ordering::Relaxed);
        self.findings = None;
    }

    pub(super) fn span(&self, Range { start, end }: Range) -> ops::Range<usize> {
        let [start, end] = [start, end].map(|position| self.offset(position));
        start.min(end)..start.max(end)
    }

    /// A position beyond its line is at the line's end, as the protocol asks.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let mut starts = std::iter::once(0).chain(line_starts(&self.text, 0, self.text.len()));
        let Some(start) = starts.nth(line) else { return self.text.len() };
        let (line, mut column) =
            (self.text[start..].split(['\n', '\r']).next().unwrap_or_default(), 0);
        let is_beyond = |c: char| {
            column += self.unit.length(c.encode_utf8(&mut [0; 4]));
            column > character
        };
        start + line.find(is_beyond).unwrap_or(line.len())
    }

    /// Converts spans, which should ascend.
    pub(super) fn ranges(&self) -> impl FnMut(&ops::Range<usize>) -> Range {
        let mut locator = Locator::new(&self.text, self.unit);
        move |span| {
            let [start, end] = [span.start, span.end]
                .map(|at| locator.locate(at))
                .map(|(line, character)| Position { line, character });
            Range { start, end }
        }
    }

    pub(super) fn shown(&self) -> impl Iterator<Item = &Misspelling> {
        self.findings
            .iter()
            .flatten()
            .filter(|found| !self.ignored.iter().any(|word| *word == self.text[found.span.clone()]))
    }

    pub(super) fn diagnostic(&self, found: &Misspelling, range: Range, severity: u8) -> Value {
        let word = &self.text[found.span.clone()];
        let problem =
            if found.kind == Kind::NonWord { "may be misspelled" } else { "may be the wrong word" };
        let advice = found
            .suggestions
            .first()
            .map(|first| format!(" Did you mean \"{}\"?", first.text))
            .unwrap_or_default();
        json!({"range": range, "severity": severity, "source": "spelld", "code": found.kind, "message": format!("\"{word}\" {problem}.{advice}")})
    }
}

impl Drop for Document {
    fn drop(&mut self) {
        self.outdate();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn a_span_comes_back_from_its_range(text in "(a|é|😀|\n|\r\n|\ra){1,12}", at: prop::sample::Index, unit in 0..3_usize) {
            let item = TextDocument { uri: String::new(), version: None, language_id: None, text: Some(text.clone()) };
            let document = Document::open(item, [Offsets::Chars, Offsets::Utf16, Offsets::Utf8][unit]);
            let start = text.floor_char_boundary(at.index(text.len()));
            let span = start - usize::from(text[..start].ends_with('\r') && text[start..].starts_with('\n'))..text.len();
            prop_assert_eq!(document.span(document.ranges()(&span)), span);
        }
    }
}
