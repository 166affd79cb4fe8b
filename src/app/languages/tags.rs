//! Which of several tags is the one that somebody means.

use super::language::Language;
use crate::rules::primary;

pub(crate) fn is_auto(tag: &str) -> bool {
    tag.eq_ignore_ascii_case("auto")
}

/// Whether `text` has the form of a tag, such as `de` or `pt_BR`.
pub(crate) fn is_tag(text: &str) -> bool {
    let is_subtag =
        |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric());
    text.split(['-', '_']).all(is_subtag)
}

/// How far `tag` is from the one that is `wanted`, unless it is another language's. The tag itself
/// is nearest; then `de` for `de-AT`; then `de-DE`; then any `de-*`.
pub(super) fn distance(wanted: &str, tag: &str) -> Option<usize> {
    let code = primary(wanted);
    if !primary(tag).eq_ignore_ascii_case(code) {
        return None;
    }
    let likeliest = [wanted.replace('_', "-"), code.to_owned(), format!("{code}-{code}")];
    let place = likeliest.iter().position(|other| other.eq_ignore_ascii_case(tag));
    Some(place.unwrap_or(likeliest.len()))
}

/// Of those that are equally near, the first.
pub(super) fn find<'l>(all: &'l [Language], wanted: &str) -> Option<&'l Language> {
    let related = all.iter().filter_map(|it| Some((distance(wanted, &it.tag)?, it)));
    related.min_by_key(|&(distance, _)| distance).map(|(_, language)| language)
}
