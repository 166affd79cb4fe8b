//! The prose of Markdown.

use std::borrow::Cow;

use foldhash::HashMap;
use memchr::memmem;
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
    let source = &*with_admonitions_as_items(without_lone_returns(source));
    let (body, mut html, mut last_end_tags) =
        (body_start(source), html::Reader::default(), HashMap::default());
    // How deep we are inside an element that has no prose, and inside block quotes.
    let (mut hidden, mut quotes) = (0_usize, 0);
    // How many HTML elements were open when this block started. It closes those that it opens.
    let mut outer_elements = 0;
    for (event, range) in Parser::new_ext(&source[body..], EXTENSIONS).into_offset_iter() {
        let range = body + range.start..body + range.end;
        match event {
            Event::Start(_) if hidden > 0 => hidden += 1,
            Event::End(_) if hidden > 0 => hidden -= 1,
            _ if hidden > 0 => {}
            Event::Start(Tag::CodeBlock(_)) => hidden = 1,
            Event::Start(Tag::HtmlBlock) => {
                hidden = 1;
                html.unwind(outer_elements, prose);
                html.read(&unquoted(&source[range.clone()], quotes), range.start, prose);
                let is_coming = |name: &str| {
                    *last_end_tags
                        .entry(name.to_owned())
                        .or_insert_with(|| source.rfind(&format!("</{name}")))
                        >= Some(range.end)
                };
                html.close_stray_code(is_coming, prose);
                outer_elements = html.depth();
                prose.break_block(range.end);
            }
            Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. })
                if is_own_target(link_type) =>
            {
                hidden = 1;
                // The word before `[sic]` is exempt, so the corrector must see the mark.
                match &source[range.clone()] {
                    mark @ "[sic]" => prose.copy(mark, range.start),
                    _ => prose.placeholder(range.start),
                }
            }
            Event::Start(Tag::Link { dest_url, .. })
                if names_its_target(&source[range.clone()], &dest_url) =>
            {
                hidden = 1;
                prose.placeholder(range.start);
            }
            Event::Start(tag) if !is_inline(tag.to_end()) => {
                quotes += usize::from(matches!(tag, Tag::BlockQuote(_)));
                prose.break_block(range.start);
            }
            Event::End(tag) if !is_inline(tag) => {
                quotes -= usize::from(matches!(tag, TagEnd::BlockQuote(_)));
                if tag != TagEnd::Image {
                    html.unwind(outer_elements, prose);
                    outer_elements = html.depth();
                }
                prose.break_block(range.end);
            }
            Event::InlineHtml(_) => {
                html.read(&unquoted(&source[range.clone()], quotes), range.start, prose)
            }
            _ if !html.is_in_prose() => {}
            Event::Text(text) if *text == source[range.clone()] => prose.copy(&text, range.start),
            Event::Text(text) => prose.interpret(&text, range),
            Event::SoftBreak => prose.interpret("\n", range),
            Event::HardBreak => prose.protect("\n", range),
            Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_) => {
                prose.placeholder(range.start)
            }
            Event::FootnoteReference(_) => prose.break_word(range.start),
            _ => {}
        }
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

/// The body of an MkDocs admonition or tab is indented as code is. As an item of a list, under a
/// heading line of the same length, it is prose.
fn with_admonitions_as_items(source: Cow<'_, str>) -> Cow<'_, str> {
    const MARKS: [&str; 6] = ["!!! ", "??? ", "???+ ", "=== \"", "===+ \"", "===! \""];
    if !["!!!", "???", "==="]
        .iter()
        .any(|mark| memmem::find(source.as_bytes(), mark.as_bytes()).is_some())
    {
        return source;
    }
    let rewrite = |line: &str| {
        let heading = line.trim_start_matches([' ', '\t', '>']);
        if !MARKS.iter().any(|mark| heading.starts_with(mark)) {
            return line.to_owned();
        }
        // Only a title in quotes is prose.
        let title = heading.find(['"', '\r', '\n']).unwrap_or(heading.len());
        [&line[..line.len() - heading.len()], "-   ", &".".repeat(title - 4), &heading[title..]]
            .concat()
    };
    source.split_inclusive('\n').map(rewrite).collect()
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

/// Whether a link's text is the last part of its web address, as a project's name is.
fn names_its_target(link: &str, address: &str) -> bool {
    let name = address.trim_end_matches('/').rsplit('/').next().filter(|_| address.contains("://"));
    name.and_then(|name| link.strip_prefix('[')?.strip_prefix(name))
        .is_some_and(|rest| rest.starts_with(']'))
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link)
}
