//! Quoted speech, where writers spell words as they are spoken.

use memchr::{memchr_iter, memrchr_iter};

use super::Document;
use crate::text::chars::is_apostrophe;

/// How far to look on each side of a word, in bytes: a few sentences.
const HORIZON: usize = 200;

/// More dropped letters than this say no more.
const MAX_ELISIONS: usize = 3;

impl Document<'_> {
    /// The text before and after the word at `index`, as far as its paragraph and the horizon.
    fn surroundings(&self, index: usize) -> [&str; 2] {
        let word = &self.words[index];
        let start = self.text.ceil_char_boundary(word.start.saturating_sub(HORIZON));
        let end = self.text.floor_char_boundary(word.end() + HORIZON);
        let before = &self.text[start..word.start];
        let after = &self.text[word.end()..end];
        let is_break = |text: &str, at: usize| text[at..].starts_with("\n\n");
        let start = memrchr_iter(b'\n', before.as_bytes()).find(|&at| is_break(before, at));
        let end = memchr_iter(b'\n', after.as_bytes()).find(|&at| is_break(after, at));
        [&before[start.map_or(0, |at| at + 2)..], &after[..end.unwrap_or(after.len())]]
    }

    /// Whether the word at `index` stands between double quotes, or single ones that are curly.
    pub(in crate::correct) fn is_in_speech(&self, index: usize) -> bool {
        let [before, _] = self.surroundings(index);
        if before.is_ascii() {
            return before.rfind('"').is_some_and(|mark| opens_speech(before, mark));
        }
        let mut marks = before.rmatch_indices(['"', '“', '”', '‘', '’']).map(|(at, _)| at);
        // An apostrophe within a word closes nothing.
        let is_apostrophe = |at: usize| {
            before[at..].strip_prefix('’').is_some_and(|it| it.starts_with(char::is_alphabetic))
        };
        let is_double = |at: usize| !before[at..].starts_with(['‘', '’']);
        let last = marks.clone().find(|&at| !is_apostrophe(at));
        let last_double = marks.find(|&at| is_double(at));
        [last, last_double].into_iter().flatten().any(|mark| opens_speech(before, mark))
    }

    /// How many words near the one at `index` drop letters, as `goin’` and `’em` do.
    pub(in crate::correct) fn elisions_around(&self, index: usize) -> usize {
        let may_elide = |side: &&str| !side.is_ascii() || side.contains("n'");
        let sides = self.surroundings(index).into_iter().filter(may_elide);
        let words = sides.flat_map(str::split_whitespace);
        words.filter(|word| drops_letters(word)).take(MAX_ELISIONS).count()
    }
}

fn opens_speech(text: &str, mark: usize) -> bool {
    let follows_space = !text[..mark].ends_with(|c: char| !c.is_whitespace());
    text[mark..].starts_with(['“', '‘']) || text[mark..].starts_with('"') && follows_space
}

/// A plural's apostrophe and the marks of a quotation do not count.
fn drops_letters(word: &str) -> bool {
    let word = word.trim_matches(|c: char| !c.is_alphabetic() && !is_apostrophe(c));
    word.starts_with('’') || word.strip_suffix(is_apostrophe).is_some_and(|it| it.ends_with('n'))
}

#[cfg(test)]
mod tests {
    use crate::correct::testing::{index_of, with_draft};

    #[test]
    fn speech_lies_between_quotes_and_may_drop_letters() {
        for (text, in_speech, elisions) in [
            ("“I was singin’ to ’em about glosk,” she said.", true, 2),
            ("She said, ‘That’s glosk, I think.’", true, 0),
            ("‘Yes,’ said the glosk.", false, 0),
            ("She said, \"That is glosk.\"", true, 0),
            ("\"Yes,\" said the boys' glosk.", false, 0),
            ("“I was singin’\n\nThat is glosk.", false, 0),
        ] {
            with_draft(text, |draft, _| {
                let index = index_of(draft.document, "glosk");
                assert_eq!(draft.document.is_in_speech(index), in_speech, "{text}");
                assert_eq!(draft.document.elisions_around(index), elisions, "{text}");
            });
        }
    }
}
