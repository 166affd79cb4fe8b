//! An open document, and what was found in it.

use std::ops;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::client::Client;
use super::protocol::{Change, Position, Range, TextDocument, path_of};
use crate::Misspelling;
use crate::app::project::file_kind::FileKind;
use crate::app::project::lines::{Locator, line_starts};
use crate::markup::{Syntax, word_at};
use crate::text::{Format, Offsets};

/// After this long without a key, the last word counts as finished.
const PAUSE: Duration = Duration::from_secs(2);

/// An editor may send several keys at once. An edit with more bytes was pasted.
const MAX_TYPED: usize = 24;

/// The error rate is held until the text's own is this many times higher or lower.
const CLEAR_CHANGE: f64 = 2.0;

/// What editors call mail, notes and the like. They have no reader, but are mostly prose.
const TEXT_MODES: [&str; 7] =
    ["fundamental", "log-edit", "mail", "message", "org", "outline", "txt"];

pub(super) struct Document {
    pub(super) uri: String,
    pub(super) path: Option<PathBuf>,
    /// Where its project is looked for. Without a path, that is the workspace. Without trust, it has none.
    pub(super) folder: Option<PathBuf>,
    /// `None` for code that we cannot read.
    pub(super) syntax: Option<&'static Syntax>,
    /// It is [`FileKind::Unknown`] if it is only taken for plain text.
    pub(super) kind: FileKind,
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
    /// The writer's, which is held so that marks do not move far from the cursor.
    pub(super) error_rate: Option<f64>,
    /// Where the last edit left the cursor, and when, if it was typed in a word.
    typing: Option<(usize, Instant)>,
}

impl Document {
    pub(super) fn open(
        TextDocument { uri, version, language_id, text }: TextDocument,
        client: &Client,
    ) -> Self {
        let path = path_of(&uri);
        let text = text.unwrap_or_default();
        let folder = match &path {
            Some(path) => path.parent().map(Into::into),
            None => client.workspaces.first().cloned(),
        };
        let kind = kind_of(language_id.as_deref(), path.as_deref(), &text);
        Self {
            uri,
            folder: folder.filter(|_| client.is_trusted),
            syntax: match kind {
                FileKind::Readable(syntax) => Some(syntax),
                FileKind::Unknown => Some(Format::Plain.syntax()),
                FileKind::CodeOrData => None,
            },
            kind,
            path,
            text: text.into(),
            version,
            unit: client.unit,
            findings: None,
            ignored: Vec::new(),
            is_stale: Arc::default(),
            error_rate: None,
            typing: None,
        }
    }

    pub(super) fn edit(&mut self, Change { range, text }: Change) {
        let span = range.map_or(0..self.text.len(), |range| self.span(range));
        // Some editors send a whole line or the whole text for each key.
        let old = &self.text.as_bytes()[span.clone()];
        let is_same = |(a, b): &(&u8, u8)| *a == b;
        let head = old.iter().zip(text.bytes()).take_while(is_same).count();
        let backward = old[head..].iter().rev().zip(text.bytes().skip(head).rev());
        let cursor = text.len() - backward.take_while(is_same).count();
        let is_typed = cursor - head <= MAX_TYPED;
        let cursor = span.start + cursor;
        Arc::make_mut(&mut self.text).replace_range(span, &text);
        let is_in_word = is_typed && word_at(&self.text, cursor).is_some();
        self.typing = is_in_word.then(|| (cursor, Instant::now()));
        if !is_typed {
            self.error_rate = None;
        }
    }

    /// Where a word is being typed.
    pub(super) fn cursor(&self) -> Option<usize> {
        self.typing.map(|(cursor, _)| cursor)
    }

    /// Holds the `estimate` of the last check, unless it is near the rate that is held. Tells
    /// whether that check therefore had the wrong rate.
    pub(super) fn revise_error_rate(&mut self, estimate: f64) -> bool {
        let held = *self.error_rate.get_or_insert(estimate);
        let has_changed = held.max(estimate) > CLEAR_CHANGE * held.min(estimate);
        if has_changed {
            self.error_rate = Some(estimate);
        }
        has_changed
    }

    pub(super) fn has_paused(&self) -> bool {
        self.typing.is_some_and(|(_, last_key)| last_key.elapsed() >= PAUSE)
    }

    /// Takes the last word as finished, and tells whether one was being typed.
    pub(super) fn stop_typing(&mut self) -> bool {
        self.typing.take().is_some()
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
        let message = found.message(&self.text);
        json!({"range": range, "severity": severity, "source": "spelld", "code": found.kind, "message": message})
    }
}

/// By what the editor calls the text's `language`, or else by its name or its first line.
fn kind_of(language: Option<&str>, path: Option<&Path>, text: &str) -> FileKind {
    let by_name = path.map_or(FileKind::Unknown, FileKind::of);
    let language = language.filter(|name| !name.is_empty() && !TEXT_MODES.contains(name));
    let kind = match (language.map(FileKind::named), by_name) {
        // An editor calls anything text that it has no mode for, and may take MDX for Markdown.
        (None, _) => by_name,
        (Some(FileKind::Readable(syntax)), _) if syntax.is_plain() => by_name,
        (_, FileKind::Readable(syntax)) if syntax.name() == "mdx" => by_name,
        (Some(FileKind::Unknown), FileKind::Unknown) => match FileKind::of_script(text) {
            FileKind::Unknown => FileKind::CodeOrData,
            script => script,
        },
        (Some(FileKind::Unknown), _) => by_name,
        (Some(by_language), _) => by_language,
    };
    if matches!(kind, FileKind::Unknown) { FileKind::of_script(text) } else { kind }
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

    #[test]
    fn the_error_rate_is_held_until_it_has_clearly_changed() {
        let item =
            TextDocument { uri: String::new(), version: None, language_id: None, text: None };
        let mut document = Document::open(item, &Client::of(&Value::Null));
        let changes = [0.01, 0.019, 0.006, 0.03, 0.02].map(|rate| document.revise_error_rate(rate));
        assert_eq!(changes, [false, false, false, true, false]);
        assert_eq!(document.error_rate, Some(0.03));
        document.edit(Change { range: None, text: "pasted ".repeat(9) });
        assert_eq!(document.error_rate, None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn a_span_comes_back_from_its_range(text in "(a|é|😀|\n|\r\n|\ra){1,12}", at: prop::sample::Index, unit in 0..3_usize) {
            let item = TextDocument { uri: String::new(), version: None, language_id: None, text: Some(text.clone()) };
            let unit = [Offsets::Chars, Offsets::Utf16, Offsets::Utf8][unit];
            let document = Document::open(item, &Client { unit, ..Client::of(&Value::Null) });
            let start = text.floor_char_boundary(at.index(text.len()));
            let span = start - usize::from(text[..start].ends_with('\r') && text[start..].starts_with('\n'))..text.len();
            prop_assert_eq!(document.span(document.ranges()(&span)), span);
        }
    }
}
