//! The prose of LaTeX: the body, and the arguments that are known to print.

mod commands;
mod cursor;

use self::commands::Meaning;
use self::cursor::Cursor;
use super::environments::{self, Ends};
use super::prose::Prose;

/// What some marks print as. TeX's backticks would otherwise pass for signs of code.
const LIGATURES: [(&str, &str); 6] =
    [("``", "“"), ("''", "”"), ("`", "‘"), ("---", "—"), ("--", "–"), ("~", "\u{a0}")];

struct Reader<'a> {
    cursor: Cursor<'a>,
    prose: &'a mut Prose,
    ends: Ends<'a>,
    /// Where each open group starts, and whether it is a text of its own.
    groups: Vec<(usize, bool)>,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let mut reader =
        Reader { cursor: Cursor::new(source), prose, ends: Ends::of(source), groups: Vec::new() };
    let is_live = |at: usize| {
        !source[..at]
            .trim_end_matches([' ', '\t'])
            .ends_with(|c| c != '\n' && c != '\r' && c != '}' && c != '\u{feff}')
    };
    let body = source.match_indices("\\begin{document}").map(|(at, _)| at).find(|&at| is_live(at));
    if let Some(body) = body {
        reader.read_title(body);
        reader.cursor.at = reader.cursor.at.max(body);
    }
    while !reader.cursor.rest().is_empty() {
        reader.step();
    }
}

impl Reader<'_> {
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
        while !self.groups.is_empty() && self.cursor.at < body {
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
        match self.cursor.eat_char() {
            "\\" => self.command(start),
            "%" => self.cursor.skip_comment(),
            "{" => self.groups.push((start, false)),
            "}" => self.close_group(),
            "&" => self.prose.break_block(start),
            "$" => {
                let closer = if self.cursor.eat("$") { "$$" } else { "$" };
                self.skip_maths(closer, start);
            }
            // Manuals make this their short form of `\verb`.
            "|" => {
                self.cursor.skip_delimited('|');
                self.prose.placeholder(start);
            }
            _ => {
                self.cursor.eat_while(|c| !"\\%{}&$|`'-~".contains(c));
                self.prose.copy(&self.cursor.source[start..self.cursor.at], start);
            }
        }
    }

    fn close_group(&mut self) {
        if self.groups.pop().is_some_and(|(_, is_block)| is_block) {
            self.prose.break_block(self.cursor.at);
        }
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
            "end" | "\\" => {
                if self.cursor.eat("{document}") {
                    self.cursor.at = self.cursor.source.len();
                }
                self.cursor.skip_options();
                if self.cursor.source[start..].starts_with("\\end") {
                    self.cursor.skip_group();
                }
                self.prose.break_block(start);
            }
            "iffalse" => self.cursor.skip_conditional(),
            name => self.follow(commands::meaning(name), name, start),
        }
    }

    fn begin(&mut self, start: usize) {
        let name = environments::name(self.cursor.rest()).unwrap_or_default();
        self.cursor.skip_group();
        if environments::holds_no_prose(name) {
            match self.ends.after(name, self.cursor.at) {
                Some(end) => self.cursor.at = end,
                None => self.cursor.skip_past("\\end{"),
            }
            return self.unknown(start);
        }
        self.prose.break_block(start);
        match name {
            "frame" | "block" => self.argument(0, true),
            _ => self.cursor.skip_arguments(),
        }
    }

    fn follow(&mut self, meaning: Meaning, name: &str, start: usize) {
        match meaning {
            Meaning::Inline(skipped) => self.argument(skipped, false),
            Meaning::Block(skipped) => {
                self.prose.break_block(start);
                self.argument(skipped, true);
            }
            Meaning::Break => self.prose.break_block(start),
            Meaning::Declaration if name.len() > 1 => self.cursor.skip_spaces(),
            Meaning::Declaration => {}
            Meaning::Typewriter => {
                if let Some(&(group, _)) = self.groups.last() {
                    self.cursor.leave_group(group);
                    self.prose.placeholder(start);
                    self.close_group();
                }
            }
            Meaning::Invisible => {
                if name.len() > 1 {
                    self.cursor.skip_arguments();
                }
                self.prose.break_word(start);
            }
            Meaning::Verbatim => {
                self.cursor.eat("*");
                if name != "verb" {
                    self.cursor.skip_options();
                }
                let opener = self.cursor.eat_char().chars().next().unwrap_or('}');
                self.cursor.skip_delimited(if opener == '{' { '}' } else { opener });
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
    fn argument(&mut self, skipped: usize, is_block: bool) {
        for _ in 0..skipped {
            self.cursor.skip_options();
            // An address may hold a bare `%`, which is no comment there.
            if self.cursor.rest().starts_with("{http") {
                self.cursor.skip_delimited('}');
            } else {
                self.cursor.skip_group();
            }
        }
        self.cursor.skip_options();
        let start = self.cursor.at;
        self.cursor.skip_spaces();
        match self.cursor.eat("{") {
            true => self.groups.push((self.cursor.at - 1, is_block)),
            false => self.cursor.at = start,
        }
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
            self.groups.push((start, false));
        }
        match letter {
            "" => self.prose.placeholder(start),
            _ => self.prose.protect(&format!("{letter}{mark}"), start..self.cursor.at),
        }
    }
}
