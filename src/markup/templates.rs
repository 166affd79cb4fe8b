//! What is not prose in any format: templates, merge tags, emoji shortcodes and maths.

use std::cell::LazyCell;
use std::ops::Range;

use wide::u8x16;

use super::environments::{self, Ends};
use super::seek::Seeker;

/// How far the closer may be from its opener.
#[derive(Clone, Copy)]
enum Extent {
    /// One name, perhaps with a space on each side.
    Name,
    Paragraph,
    /// Anywhere before the opener comes again.
    Block,
}

#[rustfmt::skip]
const DELIMITERS: [(&str, &str, Extent); 16] = [
    ("{{", "}}", Extent::Paragraph), ("{%", "%}", Extent::Block), ("{#", "#}", Extent::Paragraph),
    ("{", "}", Extent::Name), ("${", "}", Extent::Paragraph), ("#{", "}", Extent::Paragraph),
    ("%{", "}", Extent::Paragraph), ("%%", "%%", Extent::Name), ("%", "%", Extent::Name),
    ("<%", "%>", Extent::Block), ("<?", "?>", Extent::Block), ("<<", ">>", Extent::Name),
    ("[%", "%]", Extent::Paragraph), ("*|", "|*", Extent::Paragraph),
    ("\\(", "\\)", Extent::Paragraph), ("\\[", "\\]", Extent::Paragraph),
];

/// The tags of Jekyll, Hexo and Hugo whose bodies are code, each with a part of its end tag.
#[rustfmt::skip]
const CODE_TAGS: [(&str, &str, &str); 9] = [
    ("{%", "highlight", "endhighlight"), ("{%", "codeblock", "endcodeblock"), ("{%", "code", "endcode"),
    ("{%", "mermaid", "endmermaid"), ("{{", "highlight", "/highlight"), ("{{", "code", "/code"),
    ("{{", "mermaid", "/mermaid"), ("{{", "katex", "/katex"), ("{{", "math", "/math"),
];

const MAX_NAME: usize = 64;

/// Their ranges in `source`, ascending. `is_prose` tells where an opener counts.
pub(super) fn find(source: &str, is_prose: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut seeker = Seeker::new(source);
    let mut ends = LazyCell::new(|| Ends::of(source));
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(start) = next_opener(&source.as_bytes()[at..]).map(|skipped| at + skipped) {
        let rest = &source[start..];
        let mut pairs = DELIMITERS
            .iter()
            .filter(|(opener, ..)| opener.as_bytes()[0] == rest.as_bytes()[0])
            .filter(|(opener, ..)| rest.starts_with(opener) && is_prose(start + opener.len() - 1));
        let end = match pairs.find_map(|pair| closed(source, start, pair, &mut seeker)) {
            Some(end) => code_block_end(rest, end, &mut seeker).or(Some(end)),
            None if rest.starts_with("\\begin") && is_prose(start + 1) => {
                let name = environments::name(&rest["\\begin".len()..]);
                let name = name.filter(|name| !environments::surely_holds_prose(name));
                name.and_then(|name| ends.after(name, start))
            }
            None => shortcode(source, start),
        };
        found.extend(end.map(|end| start..end));
        at = end.unwrap_or(start + 1);
    }
    found
}

/// If `rest` starts with a tag whose body is code, and that tag ends at `body`, where the block ends.
fn code_block_end(rest: &str, body: usize, seeker: &mut Seeker) -> Option<usize> {
    let (opener, inside) = rest.split_at_checked(2)?;
    let inside = inside.trim_start_matches(['<', '%', '-', ' ']);
    let name = &inside[..name_length(inside, b"_-")];
    let (.., end_tag) = CODE_TAGS.iter().find(|tag| (tag.0, tag.1) == (opener, name))?;
    let end_tag = seeker.find(end_tag, body)?;
    let closer = if opener == "{%" { "%}" } else { "}}" };
    Some(seeker.find(closer, end_tag)? + closer.len())
}

/// The place of the first byte that may open a template.
fn next_opener(bytes: &[u8]) -> Option<usize> {
    const FIRST_BYTES: [u8; 9] = *b"{$#%<[*\\:";
    let is_plain = |chunk: &&[u8; 16]| {
        let found = |byte| u8x16::from_array(**chunk).simd_eq(u8x16::splat(byte));
        FIRST_BYTES.into_iter().fold(u8x16::ZERO, |any, byte| any | found(byte)).none()
    };
    let plain = 16 * bytes.as_chunks().0.iter().take_while(is_plain).count();
    Some(
        plain
            + bytes[plain..]
                .iter()
                .position(|byte| FIRST_BYTES.iter().any(|first| first == byte))?,
    )
}

/// Where the template that opens at `start` ends.
fn closed(
    source: &str,
    start: usize,
    &(opener, closer, extent): &(&'static str, &'static str, Extent),
    seeker: &mut Seeker,
) -> Option<usize> {
    let inside = start + opener.len();
    match extent {
        Extent::Name => {
            // `5% of 10%` and `100%sure%` are not.
            let padding = if opener == "%" { "" } else { " " };
            let rest = source[inside..].strip_prefix(padding).unwrap_or(&source[inside..]);
            let (name, rest) = rest.split_at(name_length(rest, b"_.-$"));
            let after = rest.strip_prefix(padding).unwrap_or(rest).strip_prefix(closer)?;
            (name.len() > 1).then_some(source.len() - after.len())
        }
        Extent::Paragraph => seeker.past_in_paragraph(closer, inside),
        Extent::Block => seeker.past_in_paragraph(closer, inside).or_else(|| {
            let end = seeker.find(closer, inside)?;
            seeker
                .find(opener, inside)
                .is_none_or(|again| again > end)
                .then_some(end + closer.len())
        }),
    }
}

/// Where the `:shortcode:` at `start` ends.
fn shortcode(source: &str, start: usize) -> Option<usize> {
    let rest = source[start..].strip_prefix(':')?;
    let (name, after) = rest.split_at(name_length(rest, b"_+-"));
    let is_alone = !source[..start].ends_with(char::is_alphanumeric)
        || !after.get(1..)?.starts_with(char::is_alphanumeric);
    (is_alone && !name.is_empty() && after.starts_with(':')).then_some(start + name.len() + 2)
}

fn name_length(rest: &str, marks: &[u8]) -> usize {
    rest.bytes()
        .take(MAX_NAME)
        .take_while(|byte| byte.is_ascii_alphanumeric() || marks.contains(byte))
        .count()
}
