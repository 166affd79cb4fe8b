//! The markup within a paragraph of AsciiDoc.

use crate::markup::meter;
use crate::markup::prose::Prose;
use crate::markup::seek::Seeker;

/// The text in the brackets of these macros prints.
const PRINTING_MACROS: [&str; 6] = ["footnote:", "http:", "https:", "link:", "mailto:", "xref:"];

struct Reader<'t, 'p> {
    text: &'t str,
    /// Where it stands in the source.
    start: usize,
    /// How much of it has been added or dropped.
    done: usize,
    /// No macro's name starts before this.
    last_bracket: usize,
    seeker: Seeker<'t>,
    prose: &'p mut Prose,
}

/// Reads `text`, which stands at `start` in the source.
pub(super) fn read(text: &str, start: usize, prose: &mut Prose) {
    let mut reader =
        Reader { text, start, done: 0, last_bracket: 0, seeker: Seeker::new(text), prose };
    let mut at = 0;
    while let Some(skipped) = text[at..].find(['`', '+', '{', '<', '[', '*', '_', '#', '|'])
        && meter::step()
    {
        at += skipped;
        reader.markup(at);
        at = reader.done.max(at + 1);
    }
    reader.keep(text.len());
}

impl Reader<'_, '_> {
    fn keep(&mut self, end: usize) {
        self.prose.copy(&self.text[self.done..end], self.start + self.done);
        self.done = end;
    }

    fn hide(&mut self, start: usize, end: usize) {
        self.keep(start);
        self.prose.placeholder(self.start + start);
        self.done = end;
    }

    fn hide_through(&mut self, at: usize, closer: &'static str) {
        if let Some(found) = self.seeker.find(closer, at + closer.len()) {
            self.hide(at, found + closer.len());
        }
    }

    fn markup(&mut self, at: usize) {
        let rest = &self.text[at..];
        let follows_word = self.text[..at].ends_with(char::is_alphanumeric);
        match rest.as_bytes() {
            [b'`', b'`', ..] => self.hide_through(at, "``"),
            // These make curly quotes and apostrophes.
            [b'`', b'"' | b'\'', ..] if !self.text[..at].ends_with(char::is_whitespace) => {
                self.keep(at);
                self.done = at + 1;
            }
            [b'`', ..] if self.text[..at].ends_with(['"', '\'']) && self.closes_quote(at) => {
                self.keep(at);
                self.done = at + 1;
            }
            [b'`', ..] => self.hide_through(at, "`"),
            [b'+', b'+', b'+', ..] => self.hide_through(at, "+++"),
            [b'+', b'+', ..] if !follows_word => self.hide_through(at, "++"),
            [b'+', next, ..] if !follows_word && !next.is_ascii_whitespace() => {
                self.hide_through(at, "+");
            }
            [b'{', ..] => self.attribute(at),
            [b'<', b'<', ..] => self.cross_reference(at),
            [b'[', ..] => self.brackets(at),
            [b'|', ..] => self.cell(at),
            [mark @ (b'*' | b'_' | b'#'), ..] => {
                let length = if rest.as_bytes().get(1) == Some(mark) { 2 } else { 1 };
                let precedes_word = rest[length..].starts_with(char::is_alphanumeric);
                // As in `snake_case` and `#12`.
                let is_literal = precedes_word && (follows_word || *mark == b'#');
                if !is_literal {
                    self.keep(at);
                    self.done = at + length;
                }
            }
            _ => {}
        }
    }

    fn closes_quote(&mut self, at: usize) -> bool {
        let closer = self.seeker.find("`", at + 1);
        closer.is_some_and(|closer| self.text[closer + 1..].starts_with(['"', '\'']))
    }

    /// Before a slash, it is the start of an address, which [`Self::brackets`] needs whole.
    fn attribute(&mut self, at: usize) {
        let Some(closer) = self.seeker.find("}", at) else { return };
        let path = self.text[closer..].split([' ', '\n', '[', '{']).next().unwrap_or_default();
        if self.text[closer + path.len()..].starts_with('[') {
            self.macro_text(at, closer + path.len(), true);
        } else {
            self.hide(at, closer + 1);
        }
    }

    fn cross_reference(&mut self, at: usize) {
        let Some(closer) = self.seeker.find(">>", at) else { return };
        match self.text[at..closer].find(',') {
            Some(comma) => {
                self.keep(at);
                self.done = at + comma + 1;
                self.keep(closer);
                self.done = closer + 2;
            }
            None => self.hide(at, closer + 2),
        }
    }

    /// A macro's attributes, an anchor, or the role of the text that follows.
    fn brackets(&mut self, at: usize) {
        let Some(closer) = self.seeker.find("]", at) else { return };
        let before = &self.text[self.done.max(self.last_bracket)..at];
        let word = before.rsplit([' ', '\t', '\n', '\r', '(']).next().unwrap_or_default();
        self.last_bracket = at;
        if word.contains(':') {
            let prints = PRINTING_MACROS.iter().any(|name| word.contains(name));
            // A footnote follows its word without a space.
            let start = at - word.len() + word.find("footnote:").unwrap_or(0);
            self.macro_text(start, at, prints);
        } else if self.text[at + 1..].starts_with(['[', '.', '#']) {
            self.keep(at);
            self.done = self.text.len() - self.text[closer..].trim_start_matches([']', '#']).len();
        }
    }

    /// Reads a macro that runs from `start`, and whose brackets open at `opener`.
    fn macro_text(&mut self, start: usize, opener: usize, prints: bool) {
        let Some(closer) = self.seeker.find("]", opener) else { return self.hide(start, opener) };
        let inside = &self.text[opener + 1..closer];
        if !prints || !inside.contains(' ') || inside.contains(['=', '`', '{']) {
            return self.hide(start, closer + 1);
        }
        self.keep(start);
        self.prose.break_word(self.start + start);
        self.done = opener + 1;
        self.keep(closer);
        self.done = closer + 1;
    }

    /// A table's cell may have a specifier before its bar, as in `2+a|`.
    fn cell(&mut self, at: usize) {
        let is_in_specifier = |c: char| c.is_ascii_digit() || "+*.<>^".contains(c);
        let before = &self.text[self.done..at];
        let bare = before.strip_suffix(['a', 'd', 'e', 'h', 'l', 'm', 's']).unwrap_or(before);
        let bare = bare.trim_end_matches(is_in_specifier);
        let has_specifier = !bare.ends_with(|c: char| !c.is_whitespace());
        self.keep(if has_specifier { self.done + bare.len() } else { at });
        self.prose.break_block(self.start + at);
        self.done = at + 1;
        // A literal or monospaced cell holds code.
        if has_specifier && before.ends_with(['l', 'm']) {
            self.done = self.seeker.find("|", at + 1).unwrap_or(self.text.len());
        }
    }
}
