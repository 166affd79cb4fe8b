//! The prose of Markdown.

mod brackets;
mod extensions;
pub(super) mod front_matter;

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

use super::prose::Prose;
use super::{html, meter};

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_WIKILINKS);

struct Reader<'s, 'p> {
    source: &'s str,
    prose: &'p mut Prose,
    html: html::Reader,
    /// For each element that has been asked about, where its last end tag is.
    last_end_tags: HashMap<String, Option<usize>>,
    /// How deep we are inside something that has no prose.
    hidden: usize,
    /// How deep we are inside block quotes.
    quotes: usize,
    /// How many HTML elements were open when this block started. It closes those that it opens.
    outer_elements: usize,
    /// The text so far of the heading that we are in.
    heading: Option<String>,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let body = front_matter::read(source, prose);
    read_from(source, body, prose);
}

/// For a part of another text, which has no front matter.
pub(super) fn read_body(source: &str, prose: &mut Prose) {
    read_from(source, 0, prose);
}

fn read_from(source: &str, body: usize, prose: &mut Prose) {
    prose.landmarks.hidden.extend(extensions::targets(source));
    let source = brackets::with_bounded_depth(without_lone_returns(source));
    let source = &*extensions::with_admonitions_as_items(source);
    let mut reader = Reader {
        source,
        prose,
        html: html::Reader::default(),
        last_end_tags: HashMap::default(),
        hidden: 0,
        quotes: 0,
        outer_elements: 0,
        heading: None,
    };
    let mut done = body;
    let events = Parser::new_ext(&source[body..], EXTENSIONS).into_offset_iter();
    for (event, range) in events.take_while(|_| meter::step()) {
        let range = body + range.start..body + range.end;
        reader.note_definitions(done..range.start);
        done = done.max(range.end);
        reader.follow_heading(&event, &range);
        reader.read(event, range);
    }
    reader.note_definitions(done..source.len());
}

impl Reader<'_, '_> {
    /// Only links' definitions lie between blocks, and writers use `[//]: # (this)` as a comment.
    fn note_definitions(&mut self, gap: Range<usize>) {
        if self.source.get(gap.clone()).is_some_and(|gap| gap.contains('[')) {
            self.prose.landmarks.comments.push(gap);
        }
    }

    fn follow_heading(&mut self, event: &Event, range: &Range<usize>) {
        match (event, &mut self.heading) {
            (Event::Start(Tag::Heading { id: None, .. }), _) => self.heading = Some(String::new()),
            (Event::Text(text) | Event::Code(text), Some(heading)) => heading.push_str(text),
            (Event::End(TagEnd::Heading(_)), Some(heading)) => {
                self.prose.landmarks.add_heading(range.clone(), heading);
                self.heading = None;
            }
            _ => {}
        }
    }

    fn read(&mut self, event: Event, range: Range<usize>) {
        let written = &self.source[range.clone()];
        match event {
            Event::Start(_) if self.hidden > 0 => self.hidden += 1,
            Event::End(_) if self.hidden > 0 => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            Event::Start(tag) => self.open(&tag, range),
            Event::End(tag) if !is_inline(tag) => self.close_block(tag, range.end),
            Event::InlineHtml(_) => {
                self.html.read(&unquoted(written, self.quotes), range.start, self.prose);
            }
            _ if !self.html.is_in_prose() => {}
            Event::Text(text) if *text == *written => self.prose.copy(&text, range.start),
            Event::Text(text) => self.prose.interpret(&text, range),
            Event::SoftBreak => self.prose.interpret("\n", range),
            Event::HardBreak => self.prose.protect("\n", range),
            Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_) => {
                self.prose.placeholder(range.start);
            }
            Event::FootnoteReference(_) => self.prose.break_word(range.start),
            _ => {}
        }
    }

    fn open(&mut self, tag: &Tag, range: Range<usize>) {
        let written = &self.source[range.clone()];
        match tag {
            Tag::CodeBlock(_) => self.hidden = 1,
            Tag::HtmlBlock => {
                self.hidden = 1;
                self.html_block(range);
            }
            Tag::Link { link_type, .. } | Tag::Image { link_type, .. }
                if is_own_target(*link_type) =>
            {
                self.hidden = 1;
                // The word before `[sic]` is exempt, so the corrector must see the mark.
                match written {
                    "[sic]" => self.prose.copy(written, range.start),
                    _ => self.prose.placeholder(range.start),
                }
            }
            Tag::Link { dest_url, .. } if names_its_target(written, dest_url) => {
                self.hidden = 1;
                self.prose.placeholder(range.start);
            }
            _ if is_inline(tag.to_end()) => {}
            _ => {
                self.quotes += usize::from(matches!(tag, Tag::BlockQuote(_)));
                self.prose.break_block(range.start);
            }
        }
    }

    fn html_block(&mut self, range: Range<usize>) {
        let source = self.source;
        self.html.unwind(self.outer_elements, self.prose);
        self.html.read(&unquoted(&source[range.clone()], self.quotes), range.start, self.prose);
        let is_coming = |name: &str| {
            let last = self.last_end_tags.entry(name.to_owned());
            *last.or_insert_with(|| source.rfind(&format!("</{name}"))) >= Some(range.end)
        };
        self.html.close_stray_code(is_coming, self.prose);
        self.outer_elements = self.html.depth();
        self.prose.break_block(range.end);
    }

    fn close_block(&mut self, tag: TagEnd, end: usize) {
        self.quotes -= usize::from(matches!(tag, TagEnd::BlockQuote(_)));
        if tag != TagEnd::Image {
            self.html.unwind(self.outer_elements, self.prose);
            self.outer_elements = self.html.depth();
        }
        self.prose.break_block(end);
    }
}

/// HTML that runs over several lines, with spaces for the marks of the `quotes` that it is in.
fn unquoted(html: &str, quotes: usize) -> Cow<'_, str> {
    if quotes == 0 {
        return html.into();
    }
    let unquote = |(number, line): (usize, &str)| {
        let (marks, rest) =
            line.split_at(line.len() - line.trim_start_matches([' ', '\t', '>']).len());
        marks.replacen('>', " ", if number > 0 { quotes } else { 0 }) + rest
    };
    html.split_inclusive('\n').enumerate().map(unquote).collect()
}

/// The parser mishandles lines that end in CR alone. LF is as long, so offsets stay the same.
fn without_lone_returns(source: &str) -> Cow<'_, str> {
    if !source.contains('\r') {
        return source.into();
    }
    let lines: Vec<String> = source.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
    lines.join("\r\n").into()
}

/// Whether a link's text also says where it leads, so that a correction would break it.
fn is_own_target(link_type: LinkType) -> bool {
    !matches!(
        link_type,
        LinkType::Inline | LinkType::Reference | LinkType::WikiLink { has_pothole: true }
    )
}

/// Whether a link's text is the last part of its web address, as a project's name is.
fn names_its_target(link: &str, address: &str) -> bool {
    let name = address.trim_end_matches('/').rsplit('/').next().filter(|_| address.contains("://"));
    name.and_then(|name| link.strip_prefix('[')?.strip_prefix(name))
        .is_some_and(|rest| rest.starts_with(']'))
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link)
}
