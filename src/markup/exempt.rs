//! Takes out of a text's prose its templates, and what its writer has exempted.

use super::directives::{self, Directive};
use super::landmarks::merged;
use super::prose::Prose;
use super::templates;

/// Plain text has no comments of its own, so it borrows these.
const BORROWED_OPENERS: [&str; 7] = ["<!--", "#", "//", "/*", "%", ";;", "{{!--"];

/// A template's comments stand in what a reader takes for prose.
const TEMPLATE_OPENERS: [&str; 6] = ["{#", "{#-", "{{/*", "{{!", "{{!--", "<%#"];

/// For a `source` whose comments are not known. Without `prose`, all of it is prose.
pub(crate) fn in_plain_text(source: &str, prose: Option<Prose>) -> Option<Prose> {
    let is_comment = |directive: &Directive| {
        let before = directive.before(source);
        let is_bare =
            (before.is_empty() || before.ends_with(['\n', '\r'])) && directive.is_closed_up;
        is_bare || BORROWED_OPENERS.iter().any(|opener| before.ends_with(opener))
    };
    let mut exempt = directives::find(source, is_comment);
    let is_prose = |at| prose.as_ref().is_none_or(|prose| prose.covers(at));
    exempt.ranges.extend(templates::find(source, is_prose));
    if exempt.ranges.is_empty() {
        return prose;
    }
    Some(without(prose.unwrap_or_else(|| Prose::plain(source)), exempt))
}

/// For a `source` whose reader has noted its comments.
pub(super) fn in_markup(source: &str, mut prose: Prose) -> Prose {
    let is_comment = |directive: &Directive| {
        let before = directive.before(source);
        prose.landmarks.is_in_comment(directive.start)
            || prose.covers(directive.start)
                && TEMPLATE_OPENERS.iter().any(|opener| before.ends_with(opener))
    };
    let mut exempt = directives::find(source, is_comment);
    exempt.ranges.extend(templates::find(source, |at| prose.covers(at)));
    exempt.ranges.append(&mut prose.landmarks.hidden);
    if exempt.ranges.is_empty() { prose } else { without(prose, exempt) }
}

fn without(prose: Prose, exempt: directives::Exempt) -> Prose {
    let mut prose = prose.without(&merged(exempt.ranges));
    prose.accepted.extend(exempt.words);
    prose
}
