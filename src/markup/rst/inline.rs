//! The markup within a paragraph of reStructuredText.

use crate::markup::meter;
use crate::markup::prose::Prose;
use crate::markup::seek::Seeker;

/// Reads `text`, which stands at `start` in the source.
pub(super) fn read(text: &str, start: usize, prose: &mut Prose) {
    let mut seeker = Seeker::new(text);
    let mut done = 0;
    let mut at = 0;
    while let Some(skipped) = text[at..].find(['`', '*', '|', '[', '\\'])
        && meter::step()
    {
        at += skipped;
        let (markup_start, end) = match text.as_bytes()[at] {
            b'\\' => {
                at = text.ceil_char_boundary(text.len().min(at + 2));
                continue;
            }
            b'*' => (at, emphasis_end(text, at)),
            b'[' => (at, citation_end(text, at)),
            b'|' => (at, substitution_end(text, at, &mut seeker)),
            _ => (role_start(text, at).max(done), backquoted_end(text, at, &mut seeker)),
        };
        let Some(end) = end else {
            at += 1;
            continue;
        };
        prose.copy(&text[done..markup_start], start + done);
        if let Some(title) = link_title(&text[at..end]) {
            let title_start = start + at + 1;
            prose.copy(title, title_start);
            // A link with one underscore can be used again by its title.
            if text[..end].ends_with("`_") {
                prose.landmarks.add_heading(title_start..title_start + title.len(), title);
            }
        } else if !text[at..].starts_with('*') {
            prose.placeholder(start + markup_start);
        }
        at = end;
        done = end;
    }
    prose.copy(&text[done..], start + done);
}

/// After the stars at `at`, if a word is on just one side of them.
fn emphasis_end(text: &str, at: usize) -> Option<usize> {
    let end = at + if text[at..].starts_with("**") { 2 } else { 1 };
    let is_within_word = text[..at].ends_with(char::is_alphanumeric)
        && text[end..].starts_with(char::is_alphanumeric);
    (!is_within_word).then_some(end)
}

fn substitution_end(text: &str, at: usize, seeker: &mut Seeker) -> Option<usize> {
    let closer = seeker.find("|", at + 1)?;
    let name = &text[at + 1..closer];
    (!name.is_empty() && name.trim() == name).then_some(closer + 1)
}

/// After a reference to a citation or a footnote, such as `[#name]_`.
fn citation_end(text: &str, at: usize) -> Option<usize> {
    let is_in_label = |c: char| c.is_alphanumeric() || "#*-_.".contains(c);
    let after = text[at + 1..].trim_start_matches(is_in_label).strip_prefix("]_")?;
    Some(text.len() - after.len())
}

/// Where the `:role:` before the backquote at `at` starts, or else `at`.
fn role_start(text: &str, at: usize) -> usize {
    let is_in_role = |c: char| c.is_ascii_alphanumeric() || ":_-+.".contains(c);
    let start = text[..at].trim_end_matches(is_in_role).len();
    let word = &text[start..at];
    word.find(':').filter(|_| word.ends_with(':')).map_or(at, |colon| start + colon)
}

/// After a literal, some interpreted text or a reference.
fn backquoted_end(text: &str, at: usize, seeker: &mut Seeker) -> Option<usize> {
    let quote = if text[at..].starts_with("``") { "``" } else { "`" };
    let closer = seeker.find(quote, at + quote.len() + 1)?;
    Some(text.len() - text[closer..].trim_start_matches(['`', '_']).len())
}

/// The title of `` `title <target>` ``, unless it is a name such as a class's.
fn link_title(markup: &str) -> Option<&str> {
    let inside = markup.strip_prefix('`')?.trim_end_matches('_').strip_suffix(">`")?;
    let title = inside.rsplit_once('<')?.0.trim_end();
    (!title.starts_with('`') && title.contains(char::is_whitespace)).then_some(title)
}
