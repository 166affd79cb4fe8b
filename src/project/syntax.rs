//! What kind of text a file holds, told by its name.

use std::path::Path;

use crate::text::Format;
use crate::text::markup::{Prose, without_exemptions};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Syntax {
    Markup(Format),
    CommitMessage,
}

impl Syntax {
    pub(crate) const PLAIN: Self = Self::Markup(Format::Plain);

    pub(crate) fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        Some(Self::Markup(match name.rsplit_once('.').unwrap_or((&name, "")) {
            ("commit_editmsg" | "merge_msg" | "tag_editmsg" | "squash_msg", "") => {
                return Some(Self::CommitMessage);
            }
            (_, "markdown" | "md" | "mdown" | "mdx" | "mkd") => Format::Markdown,
            (_, "htm" | "html" | "xhtml") => Format::Html,
            (_, "latex" | "ltx" | "tex") => Format::Latex,
            ("cmakelists" | "constraints" | "requirements" | "robots", "txt") => return None,
            (_, "text" | "txt")
            | (
                "changelog" | "changes" | "contributing" | "install" | "news" | "readme" | "todo",
                "",
            ) => Format::Plain,
            _ => return None,
        }))
    }

    /// By a format's name, or what an editor calls it.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(Self::Markup(match name {
            "commit" | "git-commit" | "gitcommit" | "scminput" => return Some(Self::CommitMessage),
            "plain" | "plaintext" | "text" => Format::Plain,
            "gfm" | "markdown" | "mdx" => Format::Markdown,
            "html" | "mhtml" | "xhtml" => Format::Html,
            "latex" | "plaintex" | "tex" => Format::Latex,
            _ => return None,
        }))
    }

    pub(super) fn read(self, text: &str) -> Option<Prose> {
        match self {
            Self::Markup(format) => format.read(text),
            Self::CommitMessage => without_exemptions(text, Some(commit_message(text))),
        }
    }
}

/// Comments, trailers and the diff below Git's scissors are not the message.
fn commit_message(text: &str) -> Prose {
    let is_trailer = |line: &str| {
        line.split_once(": ").is_some_and(|(key, _)| key.contains('-') && !key.contains(' '))
    };
    let (mut prose, mut start) = (Prose::default(), 0);
    for line in text
        .split_inclusive('\n')
        .take_while(|line| !line.contains("-- >8 --") && !line.starts_with("diff --git "))
    {
        match line.starts_with('#') || is_trailer(line) {
            true => prose.interpret("\n\n", start..start),
            false => prose.copy(line, start),
        }
        start += line.len();
    }
    prose
}
