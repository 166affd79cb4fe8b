//! The prose of LaTeX: the body, and the arguments that are known to print.

mod commands;
mod cursor;
mod declarations;
mod languages;

use std::ops::Range;

use self::commands::Meaning;
use self::cursor::Cursor;
use self::declarations::Declarations;
use super::environments::{self, Ends};
use super::meter;
use super::prose::Prose;
use super::seek::{line_end, lines};

/// What some marks print as. TeX's backticks would otherwise pass for signs of code.
const LIGATURES: [(&str, &str); 6] =
    [("``", "“"), ("''", "”"), ("`", "‘"), ("---", "—"), ("--", "–"), ("~", "\u{a0}")];

struct Reader<'a> {
    cursor: Cursor<'a>,
    prose: &'a mut Prose,
    ends: Ends<'a>,
    declarations: Declarations<'a>,
    groups: Vec<Group>,
    /// For each open environment, the language that was being read when it began.
    environments: Vec<Option<u8>>,
}

/// An open group, or an optional argument that prints.
struct Group {
    start: usize,
    kind: GroupKind,
    /// The language that was being read when it opened.
    outer_language: Option<u8>,
}

#[derive(Clone, Copy, PartialEq)]
enum GroupKind {
    Inline,
    /// A text of its own.
    Block,
    /// A theorem's title, in brackets.
    Title,
    /// The same for a section, whose long title follows.
    ShortTitle,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let mut reader = Reader {
        cursor: Cursor::new(source),
        prose,
        ends: Ends::of(source),
        declarations: Declarations::of(source),
        groups: Vec::new(),
        environments: Vec::new(),
    };
    let is_live = |at: usize| {
        !source[..at]
            .trim_end_matches([' ', '\t'])
            .ends_with(|c| c != '\n' && c != '\r' && c != '}' && c != '\u{feff}')
    };
    let body = source.match_indices("\\begin{document}").map(|(at, _)| at).find(|&at| is_live(at));
    if let Some(body) = body {
        reader.note_comments(0..body);
        reader.read_title(body);
        reader.cursor.at = reader.cursor.at.max(body);
    }
    while !reader.cursor.rest().is_empty() && meter::step() {
        reader.step();
    }
    reader.prose.landmarks.comments.sort_by_key(|comment| comment.start);
}

impl Reader<'_> {
    /// For a part of the source that is not read.
    fn note_comments(&mut self, span: Range<usize>) {
        for line in lines(&self.cursor.source[span.clone()]) {
            if let Some(mark) = line.text.find('%') {
                let comment = span.start + line.start + mark..span.start + line.end();
                self.prose.landmarks.comments.push(comment);
            }
        }
    }

    /// The title is all that a preamble prints.
    fn read_title(&mut self, body: usize) {
        let preamble = &self.cursor.source[..body];
        let Some(title) = ["\n\\title{", "\n\\title[", "}\\title{"]
            .iter()
            .find_map(|title| preamble.rfind(title))
        else {
            return;
        };
        self.cursor.at = title + 1;
        self.step();
        while !self.groups.is_empty() && self.cursor.at < body && meter::step() {
            self.step();
        }
    }

    fn step(&mut self) {
        let start = self.cursor.at;
        if let Some((_, printed)) = LIGATURES.iter().find(|(mark, _)| self.cursor.eat(mark)) {
            return self.prose.protect(printed, start..self.cursor.at);
        }
        // Nobody doubles braces around a space but in a template.
        if self.cursor.rest().starts_with("{{ ") {
            self.cursor.skip_group();
            return self.prose.placeholder(start);
        }
        let short_verbs = &self.declarations.short_verbs;
        if let Some(mark) = self.cursor.rest().chars().next()
            && short_verbs.contains(&mark)
        {
            self.cursor.eat_char();
            self.cursor.skip_delimited(mark);
            return self.prose.placeholder(start);
        }
        match self.cursor.eat_char() {
            "\\" => self.command(start),
            "%" => {
                self.prose.landmarks.comments.push(start..line_end(self.cursor.source, start));
                self.cursor.skip_comment();
            }
            "{" => self.open_group(start, GroupKind::Inline),
            "]" if self.is_in_brackets() => self.close_group(),
            "}" => self.close_group(),
            "&" => self.prose.break_block(start),
            "$" => {
                let closer = if self.cursor.eat("$") { "$$" } else { "$" };
                self.skip_maths(closer, start);
            }
            _ => {
                self.cursor.eat_while(|c| !"\\%{}]&$`'-~".contains(c) && !short_verbs.contains(&c));
                self.prose.copy(&self.cursor.source[start..self.cursor.at], start);
            }
        }
    }

    fn is_in_brackets(&self) -> bool {
        let kind = self.groups.last().map(|group| group.kind);
        matches!(kind, Some(GroupKind::Title | GroupKind::ShortTitle))
    }

    fn open_group(&mut self, start: usize, kind: GroupKind) {
        self.groups.push(Group { start, kind, outer_language: self.prose.language() });
    }

    fn close_group(&mut self) {
        let Some(Group { kind, outer_language, .. }) = self.groups.pop() else { return };
        self.prose.set_language(outer_language);
        if kind != GroupKind::Inline {
            self.prose.break_block(self.cursor.at);
        }
        if kind == GroupKind::ShortTitle {
            self.enter('{', GroupKind::Block);
        }
    }

    fn enter(&mut self, opener: char, kind: GroupKind) -> bool {
        let is_there = self.cursor.enter(opener);
        if is_there {
            self.open_group(self.cursor.at - 1, kind);
        }
        is_there
    }

    fn skip_maths(&mut self, closer: &'static str, start: usize) {
        self.cursor.skip_past(closer);
        self.prose.placeholder(start);
    }

    fn command(&mut self, start: usize) {
        match self.cursor.command() {
            "(" => self.skip_maths("\\)", start),
            "[" => self.skip_maths("\\]", start),
            "begin" => self.begin(start),
            "end" => {
                let is_last = environments::name(self.cursor.rest()) == Some("document");
                self.cursor.skip_group();
                if let Some(outer_language) = self.environments.pop() {
                    self.prose.set_language(outer_language);
                }
                if is_last {
                    self.note_comments(self.cursor.at..self.cursor.source.len());
                    self.cursor.at = self.cursor.source.len();
                }
                self.prose.break_block(start);
            }
            "\\" => {
                self.cursor.skip_options();
                self.prose.break_block(start);
            }
            // Its mark needs no braces, and starts no code here.
            "lstMakeShortInline" => {
                self.cursor.skip_options();
                if !self.cursor.skip_group() {
                    self.cursor.eat_char();
                }
            }
            "selectlanguage" => {
                let language = self.named_language();
                self.prose.break_word(start);
                self.prose.set_language(language);
            }
            "foreignlanguage" => {
                let language = self.named_language();
                if self.enter('{', GroupKind::Inline) {
                    self.prose.set_language(language);
                }
            }
            "iffalse" => self.cursor.skip_conditional(),
            "if" if is_false_condition(self.cursor.rest()) => self.cursor.skip_conditional(),
            name => self.follow(commands::meaning(name), name, start),
        }
    }

    fn begin(&mut self, start: usize) {
        let name = environments::name(self.cursor.rest()).unwrap_or_default();
        self.cursor.skip_group();
        if self.declarations.holds_no_prose(name) {
            match self.ends.after(name, self.cursor.at) {
                Some(end) => self.cursor.at = end,
                None => self.cursor.skip_past("\\end{"),
            }
            return self.unknown(start);
        }
        self.prose.break_block(start);
        self.environments.push(self.prose.language());
        match name {
            _ if name.starts_with("otherlanguage") => {
                let language = self.named_language();
                self.prose.set_language(language);
            }
            "frame" | "block" => self.argument(0, GroupKind::Block),
            _ if self.declarations.is_theorem(name) => _ = self.enter('[', GroupKind::Title),
            _ if commands::is_styled(self.cursor.rest()) => {}
            "abstract" | "center" | "document" | "flushleft" | "flushright" | "quotation"
            | "quote" | "titlepage" | "verse" => {}
            _ => self.cursor.skip_arguments(),
        }
    }

    /// Reads the argument in which babel or polyglossia is told a language.
    fn named_language(&mut self) -> Option<u8> {
        self.cursor.skip_options();
        let start = self.cursor.at;
        if !self.cursor.skip_group() {
            return self.prose.language();
        }
        let name =
            self.cursor.source[start..self.cursor.at].trim_matches(|c: char| !c.is_alphabetic());
        Some(self.prose.declare_language(languages::tag(name)))
    }

    fn follow(&mut self, meaning: Meaning, name: &str, start: usize) {
        match meaning {
            Meaning::Inline(1) if name == "href" => {
                self.cursor.skip_verbatim(name);
                self.argument(0, GroupKind::Inline);
            }
            Meaning::Inline(skipped) => self.argument(skipped, GroupKind::Inline),
            Meaning::Block(skipped) => {
                self.prose.break_block(start);
                self.cursor.skip_modifiers();
                if !(commands::has_short_form(name) && self.enter('[', GroupKind::ShortTitle)) {
                    self.argument(skipped, GroupKind::Block);
                }
            }
            Meaning::Break => self.prose.break_block(start),
            Meaning::Declaration if name.len() > 1 => self.cursor.skip_spaces(),
            Meaning::Declaration => {}
            Meaning::Typewriter => {
                if let Some(group) = self.groups.last() {
                    self.cursor.leave_group(group.start);
                    self.prose.placeholder(start);
                    self.close_group();
                }
            }
            Meaning::Invisible => {
                if name.len() > 1 && !name.ends_with("quad") {
                    self.cursor.skip_arguments();
                }
                self.prose.break_word(start);
            }
            Meaning::Verbatim => {
                self.cursor.skip_verbatim(name);
                self.unknown(start);
            }
            Meaning::Definition => {
                self.cursor.skip_line();
                self.unknown(start);
            }
            Meaning::Accent(mark) => self.accent(mark, start),
            Meaning::Letter(letter) => {
                if letter.starts_with(char::is_alphabetic) {
                    self.cursor.skip_spaces();
                }
                self.prose.protect(letter, start..self.cursor.at);
            }
            Meaning::Unknown => {
                if name.starts_with(char::is_alphabetic) {
                    self.cursor.skip_arguments();
                }
                self.unknown(start);
            }
        }
    }

    /// Something is printed that is not prose. The word before it is whole, as before `\cite`.
    fn unknown(&mut self, start: usize) {
        if self.prose.text.ends_with(char::is_alphabetic) {
            self.prose.break_word(start);
        }
        self.prose.placeholder(start);
    }

    /// Enters the argument that prints, after `skipped` that do not.
    fn argument(&mut self, skipped: usize, kind: GroupKind) {
        for _ in 0..skipped {
            self.cursor.skip_options();
            self.cursor.skip_group();
        }
        self.cursor.skip_options();
        self.enter('{', kind);
    }

    fn accent(&mut self, mark: char, start: usize) {
        self.cursor.skip_spaces();
        let is_braced = self.cursor.eat("{");
        let letter = match self.cursor.rest() {
            // A dotless i or j.
            rest if rest.starts_with("\\i") || rest.starts_with("\\j") => {
                self.cursor.at += 2;
                self.cursor.skip_spaces();
                &rest[1..2]
            }
            rest if rest.starts_with(char::is_alphabetic) => self.cursor.eat_char(),
            _ => "",
        };
        if is_braced && !self.cursor.eat("}") {
            self.open_group(start, GroupKind::Inline);
        }
        match letter {
            "" => self.prose.placeholder(start),
            _ => self.prose.protect(&format!("{letter}{mark}"), start..self.cursor.at),
        }
    }
}

/// `\if0` compares `0` with the next character, so people write it for `\iffalse`.
fn is_false_condition(condition: &str) -> bool {
    condition.starts_with('0') && !condition.starts_with("00")
}
