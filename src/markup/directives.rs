//! The comments with which a writer exempts text, for spelld or for another checker.

use std::ops::Range;

use memchr::memmem;

use super::seek::{line_end, next_line};
use crate::text::chars::fold;

/// What stands before the colon.
const CHECKERS: [&str; 5] = ["spelld", "cspell", "spell-checker", "spellchecker", "codespell"];

/// Vale's comments have no colon. Each of these is what stands before its command.
const VALE: &str = "vale";
const VALE_SPELLING: &str = "vale Vale.Spelling =";

#[derive(Default)]
pub(super) struct Exempt {
    /// In no order. They may overlap.
    pub(super) ranges: Vec<Range<usize>>,
    /// Folded.
    pub(super) words: Vec<String>,
}

/// Something like `spelld:disable`.
pub(super) struct Directive {
    pub(super) start: usize,
    /// No space follows its colon, so it cannot be a sentence.
    pub(super) is_closed_up: bool,
    checker: &'static str,
    /// In lower case.
    command: String,
    /// Just after the command.
    end: usize,
}

impl Directive {
    fn new(source: &str, start: usize, checker: &'static str) -> Self {
        // A colon or a space follows the checker's name.
        let rest = &source[start + checker.len() + 1..];
        let command = rest.strip_prefix(' ').unwrap_or(rest);
        let is_in_name = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'-';
        let length = command.bytes().take_while(is_in_name).count();
        Self {
            start,
            is_closed_up: command.len() == rest.len() && !checker.starts_with(VALE),
            checker,
            command: command[..length].trim_end_matches('-').to_ascii_lowercase(),
            end: source.len() - command.len() + length,
        }
    }

    /// The source before it, without the spaces between.
    pub(super) fn before<'s>(&self, source: &'s str) -> &'s str {
        source[..self.start].trim_end_matches([' ', '\t'])
    }

    /// Whether it is only spoken of, or is part of a sentence such as `Spellchecker: off for now`.
    fn is_prose(&self, source: &str) -> bool {
        let goes_on = source[self.end..].trim_start_matches(' ').starts_with(char::is_alphabetic);
        let takes_words = matches!(&*self.command, "ignore" | "words" | "word");
        let opening = self.before(source);
        let is_quoted = opening.trim_end_matches([' ', '<', '!', '-', '#', '%', '/', '*', '{']);
        opening.ends_with(char::is_alphanumeric)
            || is_quoted.ends_with('`')
            || goes_on && !takes_words && !self.is_closed_up
    }
}

/// What the directives of `source` exempt. Only those count for which `is_comment` holds.
pub(super) fn find(source: &str, is_comment: impl Fn(&Directive) -> bool) -> Exempt {
    let mut exempt = Exempt::default();
    let mut disabled_from = None;
    let mut line = 0..0;
    let mut exempted_next = None;
    for directive in all(source).filter(|it| !it.is_prose(source) && is_comment(it)) {
        let Directive { start, mut end, .. } = directive;
        if start >= line.end {
            let last_break = source[line.end..start].rfind(['\n', '\r']);
            line = last_break.map_or(line.end, |at| line.end + at + 1)..line_end(source, start);
        }
        match (directive.checker, &*directive.command) {
            (_, "disable" | "off") | (VALE_SPELLING, "no") => {
                disabled_from = disabled_from.or(Some(start))
            }
            (_, "enable" | "on") | (VALE_SPELLING, "yes") => {
                exempt.ranges.extend(disabled_from.take().map(|it| it..start))
            }
            ("codespell", "ignore") | (_, "disable-line" | "ignore-line") => {
                exempt.ranges.push(line.clone());
            }
            (_, "disable-next-line" | "disable-next" | "ignore-next-line")
                if exempted_next != Some(line.end) =>
            {
                exempted_next = Some(line.end);
                exempt.ranges.push(line.end..line_end(source, next_line(source, line.end)));
            }
            (_, "ignore" | "words" | "word") => {
                let is_listed = |c: char| c.is_alphanumeric() || " \t,;'’_-".contains(c);
                let list = source[end..].split(|c| !is_listed(c)).next().unwrap_or_default();
                let words = list.split([' ', '\t', ',', ';']).map(|it| it.trim_end_matches('-'));
                exempt.words.extend(words.filter(|word| !word.is_empty()).map(fold));
                end += list.len();
            }
            _ => continue,
        }
        exempt.ranges.push(start..end);
    }
    exempt.ranges.extend(disabled_from.map(|from| from..source.len()));
    exempt
}

/// In order.
fn all(source: &str) -> impl Iterator<Item = Directive> {
    let bytes = source.as_bytes();
    let mut starts: Vec<_> = memmem::find_iter(bytes, "vale o").map(|at| (at, VALE)).collect();
    let settings = memmem::find_iter(bytes, "vale Vale.Spelling = ");
    starts.extend(settings.map(|at| (at, VALE_SPELLING)));
    for colon in memchr::memchr_iter(b':', bytes) {
        for checker in CHECKERS {
            if let Some(start) = colon.checked_sub(checker.len())
                && bytes[start..colon].eq_ignore_ascii_case(checker.as_bytes())
            {
                starts.push((start, checker));
            }
        }
    }
    starts.sort_unstable();
    starts.into_iter().map(|(start, checker)| Directive::new(source, start, checker))
}
