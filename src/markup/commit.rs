//! The prose of a commit message.

use super::prose::Prose;
use super::seek::lines;

/// Comments, trailers and the diff below Git's scissors are not the message.
pub(super) fn read(source: &str, prose: &mut Prose) {
    for line in lines(source) {
        if line.text.contains("-- >8 --") || line.text.starts_with("diff --git ") {
            return;
        }
        if line.text.starts_with('#') {
            prose.landmarks.comments.push(line.span());
            prose.break_block(line.start);
        } else if is_trailer(line.text) {
            prose.break_block(line.start);
        } else {
            prose.copy(&source[line.start..line.next], line.start);
        }
    }
}

fn is_trailer(line: &str) -> bool {
    line.split_once(": ").is_some_and(|(key, _)| key.contains('-') && !key.contains(' '))
}
