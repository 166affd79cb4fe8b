//! The prose of Markdown.

use std::borrow::Cow;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

use super::html;
use super::prose::Prose;

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_WIKILINKS);

pub(super) fn read(source: &str, prose: &mut Prose) {
    let source = &*without_lone_returns(source);
    let body = body_start(source);
    let mut html = html::Reader::default();
    // How deep we are inside an element that has no prose.
    let mut hidden = 0_usize;
    for (event, range) in Parser::new_ext(&source[body..], EXTENSIONS).into_offset_iter() {
        let range = body + range.start..body + range.end;
        match event {
            Event::Start(_) if hidden > 0 => hidden += 1,
            Event::End(_) if hidden > 0 => hidden -= 1,
            _ if hidden > 0 => {}
            Event::Start(Tag::CodeBlock(_)) => hidden = 1,
            Event::Start(Tag::HtmlBlock) => {
                hidden = 1;
                html.read(source, range.clone(), prose);
                prose.break_block(range.end);
            }
            Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. })
                if is_own_target(link_type) =>
            {
                hidden = 1;
                prose.placeholder(range.start);
            }
            Event::Start(tag) if !is_inline(tag.to_end()) => prose.break_block(range.start),
            Event::End(tag) if !is_inline(tag) => prose.break_block(range.end),
            Event::InlineHtml(_) => html.read(source, range, prose),
            Event::Text(_) if html.is_in_code() => {}
            Event::Text(text) if *text == source[range.clone()] => prose.copy(&text, range.start),
            Event::Text(text) => prose.interpret(&text, range),
            Event::SoftBreak | Event::HardBreak => prose.interpret("\n", range),
            Event::Code(_)
            | Event::InlineMath(_)
            | Event::DisplayMath(_)
            | Event::FootnoteReference(_) => {
                prose.placeholder(range.start);
            }
            _ => {}
        }
    }
}

/// The parser mishandles lines that end in CR alone. LF is as long, so offsets stay the same.
fn without_lone_returns(source: &str) -> Cow<'_, str> {
    if !source.contains('\r') {
        return source.into();
    }
    let lines: Vec<String> = source.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
    lines.join("\r\n").into()
}

/// Where the document starts, after any byte-order mark and front matter. The parser's own option
/// would also take prose between two rules further down for front matter.
fn body_start(source: &str) -> usize {
    let mark = source.len() - source.trim_start_matches('\u{feff}').len();
    let mut end = mark;
    let mut lines = source[mark..].split_inclusive('\n').map(|line| {
        end += line.len();
        (line.trim_end(), end)
    });
    let Some((fence @ ("---" | "+++"), _)) = lines.next() else { return mark };
    let mut lines = lines.peekable();
    let has_fields = lines.peek().is_some_and(|(line, _)| !line.is_empty());
    lines
        .find(|&(line, _)| has_fields && (line == fence || line == "..."))
        .map_or(mark, |(_, end)| end)
}

/// Whether a link's text also says where it leads, so that a correction would break it.
fn is_own_target(link_type: LinkType) -> bool {
    !matches!(
        link_type,
        LinkType::Inline | LinkType::Reference | LinkType::WikiLink { has_pothole: true }
    )
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link)
}
