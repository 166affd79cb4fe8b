//! The prose of AsciiDoc.

mod inline;

use std::iter::Peekable;
use std::ops::Range;

use super::landmarks::Flaw;
use super::markdown::front_matter;
use super::prose::Prose;
use super::seek::{Line, Lines, lines_from};

/// A block with one of these styles holds no prose.
#[rustfmt::skip]
const CODE_STYLES: [&str; 12] = [
    "asciimath", "comment", "ditaa", "graphviz", "latexmath", "listing", "literal", "mermaid", "pass",
    "plantuml", "source", "stem",
];

const ADMONITIONS: [&str; 5] = ["NOTE: ", "TIP: ", "IMPORTANT: ", "WARNING: ", "CAUTION: "];

struct Reader<'s, 'p> {
    source: &'s str,
    lines: Peekable<Lines<'s>>,
    prose: &'p mut Prose,
    /// A line of attributes has said that the next block is code.
    is_code_next: bool,
    /// The last paragraph was a term, whose description may be indented.
    follows_term: bool,
}

/// What a line is, by itself.
#[derive(PartialEq)]
enum Kind {
    Blank,
    Comment,
    /// It opens or closes a block that is not read.
    CodeDelimiter,
    /// It opens or closes a block of other blocks.
    Delimiter,
    /// In brackets, for the next block.
    Attributes,
    /// An attribute's definition, a macro or a list's continuation.
    Instruction,
    Heading,
    Item,
    Text,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let has_front_matter = source.starts_with("---\n") || source.starts_with("---\r");
    let body = if has_front_matter { front_matter::read(source, prose) } else { 0 };
    let lines = lines_from(source, body).peekable();
    let mut reader = Reader { source, lines, prose, is_code_next: false, follows_term: false };
    while let Some(line) = reader.lines.next() {
        reader.block(line.without_start(&['\u{feff}']));
    }
}

impl Reader<'_, '_> {
    fn block(&mut self, line: Line) {
        let text = line.text.trim_end();
        let is_title =
            text.strip_prefix('.').is_some_and(|it| it.starts_with(char::is_alphanumeric));
        match kind(line) {
            Kind::Blank => {}
            Kind::Comment => self.prose.landmarks.comments.push(line.span()),
            Kind::Attributes => self.is_code_next |= announces_code(text),
            Kind::Instruction => self.instruction(line),
            Kind::Text if is_title => self.text(line.after(1).span()),
            Kind::CodeDelimiter => self.skip_delimited(line),
            Kind::Delimiter if self.is_code_next => self.skip_delimited(line),
            Kind::Delimiter => {}
            Kind::Heading | Kind::Item | Kind::Text if self.is_code_next => self.skip_paragraph(),
            Kind::Heading => self.heading(line.without_start(&['=', '#']).trimmed()),
            // An indented paragraph is literal.
            Kind::Text if line.indent() > 0 && !self.follows_term => self.skip_paragraph(),
            Kind::Text if self.lines.next_if(|next| underlines(*next, line)).is_some() => {
                self.prose.landmarks.aligned.push(line.span());
                self.heading(line);
            }
            Kind::Item | Kind::Text => self.paragraph(line),
        }
    }

    fn heading(&mut self, title: Line) {
        self.prose.landmarks.add_heading(title.span(), title.text);
        self.text(title.span());
    }

    fn skip_paragraph(&mut self) {
        self.is_code_next = false;
        while self.lines.next_if(|next| !next.is_blank() && !is_delimiter(*next)).is_some() {}
    }

    /// A condition on one line has its text in its brackets. That may as well define an attribute.
    fn instruction(&mut self, line: Line) {
        let is_condition = line.text.starts_with("ifdef::") || line.text.starts_with("ifndef::");
        if let Some(opener) = line.text.find('[').filter(|_| is_condition) {
            let inside = line.after(opener + 1).trimmed();
            if inside.text.starts_with(char::is_uppercase) {
                self.text(inside.start..inside.end() - 1);
            }
        }
        self.skip_continued(line);
    }

    /// An attribute's value goes on after a backslash.
    fn skip_continued(&mut self, line: Line) {
        let mut is_continued = line.text.ends_with(" \\");
        while is_continued && let Some(next) = self.lines.next() {
            is_continued = next.text.ends_with(" \\");
        }
    }

    fn skip_delimited(&mut self, opener: Line) {
        self.is_code_next = false;
        let delimiter = if opener.text.starts_with("```") { "```" } else { opener.text.trim_end() };
        let closer = self.lines.find(|line| line.text.trim_end() == delimiter);
        if closer.is_none() {
            self.prose.landmarks.flaw = Some(Flaw::LeftOpen(opener.start));
        }
        if delimiter.starts_with('/') {
            let end = closer.map_or(self.source.len(), |closer| closer.end());
            self.prose.landmarks.comments.push(opener.start..end);
        }
    }

    fn paragraph(&mut self, first: Line) {
        let mut text = after_marker(first.trimmed()).unwrap_or(first);
        if let Some(label) = ADMONITIONS.iter().find(|label| text.text.starts_with(**label)) {
            text = text.after(label.len());
        }
        let mut end = first.end();
        while let Some(next) = self.lines.next_if(|next| kind(*next) == Kind::Text) {
            end = next.end();
        }
        self.text(text.start..end);
    }

    fn text(&mut self, span: Range<usize>) {
        self.follows_term = self.source[span.clone()].trim_end().ends_with("::");
        inline::read(&self.source[span.clone()], span.start, self.prose);
        self.prose.break_block(span.end);
    }
}

/// Whether a line of `attributes` says that the next block is code, or a table with a column of it.
fn announces_code(attributes: &str) -> bool {
    let style = attributes[1..].split([',', ']', '%', '#', '.']).next().unwrap_or_default();
    let columns = attributes.split_once("cols=").map_or("", |(_, rest)| rest);
    let columns = columns.trim_start_matches('"').split(['"', ']']).next().unwrap_or_default();
    let has_literal_column = !columns.contains('=') && columns.contains('l');
    CODE_STYLES.contains(&style.trim_matches('"'))
        || attributes.starts_with("[,")
        || has_literal_column
}

/// The rule below a title is within one character of its length.
fn underlines(rule: Line, title: Line) -> bool {
    let [rule, title] = [rule, title].map(|line| line.text.trim_end());
    let is_rule = "=-~^+".chars().any(|mark| rule.trim_start_matches(mark).is_empty());
    is_rule && rule.len() > 1 && rule.len().abs_diff(title.chars().count()) <= 1
}

fn is_delimiter(line: Line) -> bool {
    matches!(kind(line), Kind::Delimiter | Kind::CodeDelimiter)
}

fn kind(line: Line) -> Kind {
    let text = line.text.trim_end();
    let is_run_of = |marks: &str| {
        text.len() >= 4 && marks.chars().any(|mark| text.trim_start_matches(mark).is_empty())
    };
    let first_word = text.split(' ').next().unwrap_or_default();
    let defines = first_word.len() > 2 && first_word.starts_with(':') && first_word.ends_with(':');
    let is_macro =
        text.ends_with(']') && first_word.split_once("::").is_some_and(|it| !it.1.is_empty());
    if text.is_empty() {
        Kind::Blank
    } else if is_run_of("-.+/") || text.starts_with("```") || matches!(text, ",===" | ":===") {
        Kind::CodeDelimiter
    } else if is_run_of("=*_") || text == "--" || text.starts_with("|===") {
        Kind::Delimiter
    } else if text.starts_with("//") {
        Kind::Comment
    } else if text.starts_with('[') && text.ends_with(']') && !has_text_after_anchor(text) {
        Kind::Attributes
    } else if defines || is_macro || text == "+" {
        Kind::Instruction
    } else if text.len() > first_word.len()
        && text.starts_with(['=', '#'])
        && first_word.trim_matches(['=', '#']).is_empty()
    {
        Kind::Heading
    } else if after_marker(line.trimmed()).is_some() {
        Kind::Item
    } else {
        Kind::Text
    }
}

fn has_text_after_anchor(line: &str) -> bool {
    line.starts_with("[[") && line.split_once("]]").is_some_and(|(_, rest)| rest.len() > 1)
}

/// What follows the marker of a list's item or a callout, if `line` has one.
fn after_marker(line: Line) -> Option<Line> {
    let (marker, _) = line.text.split_once([' ', '\t'])?;
    let is_bullet = !marker.is_empty() && marker.trim_matches(['*', '.', '-']).is_empty();
    let count = marker.strip_suffix(['.', '>']).map(|count| count.trim_start_matches('<'));
    let is_numbered = count.is_some_and(|count| count == "." || count.parse::<u8>().is_ok());
    (is_bullet || is_numbered).then(|| line.after(marker.len()).trimmed())
}
