//! What LaTeX's commands print.

/// What a command means for the prose.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// Its argument is part of the sentence, after this many that are not prose.
    Inline(usize),
    /// Its argument is a text of its own, after this many that are not prose.
    Block(usize),
    /// It ends a sentence, and takes no argument in braces.
    Break,
    /// It prints nothing, and takes no argument.
    Declaration,
    /// The rest of its group is code.
    Typewriter,
    /// Its arguments are not prose, and it prints nothing in their place.
    Invisible,
    /// Its argument is code, between two of any character.
    Verbatim,
    /// The rest of its line is not prose.
    Definition,
    /// It puts this combining mark on the next letter.
    Accent(char),
    Letter(&'static str),
    /// Neither its arguments nor what it prints are prose.
    Unknown,
}

pub(super) fn meaning(name: &str) -> Meaning {
    use Meaning::*;
    match name {
        "alert" | "emph" | "enquote" | "fbox" | "hl" | "MakeLowercase" | "MakeUppercase"
        | "mbox" | "sout" | "text" | "textbf" | "textit" | "textmd" | "textnormal"
        | "textquote" | "textrm" | "textsc" | "textsf" | "textsl" | "textup" | "uline"
        | "underline" | "hbox" | "centerline" | "hyperref" | "only" | "uncover"
        | "texorpdfstring" => Inline(0),
        "colorbox" | "href" | "hyperlink" | "hypertarget" | "raisebox" | "textcolor" => Inline(1),
        "blockquote" | "caption" | "chapter" | "endnote" | "footnote" | "footnotetext"
        | "framesubtitle" | "frametitle" | "marginpar" | "paragraph" | "part" | "section"
        | "subcaption" | "subparagraph" | "subsection" | "subsubsection" | "subtitle"
        | "thanks" | "title" | "epigraph" | "abstract" | "intertext" => Block(0),
        "captionof" | "parbox" => Block(1),
        "multicolumn" | "multirow" => Block(2),
        "item" | "par" | "newline" | "maketitle" | "hline" | "toprule" | "midrule"
        | "bottomrule" | "bigskip" | "medskip" | "smallskip" | "newpage" | "clearpage" => Break,
        "bf" | "bfseries" | "centering" | "em" | "footnotesize" | "Huge" | "huge" | "it"
        | "itshape" | "LARGE" | "Large" | "large" | "noindent" | "normalfont" | "normalsize"
        | "protect" | "raggedright" | "relax" | "rm" | "rmfamily" | "sc" | "scriptsize"
        | "scshape" | "sf" | "sffamily" | "sl" | "small" | "tiny" | "fi" | "else" | "iftrue"
        | "/" | "@" | "!" => Declaration,
        "tt" | "ttfamily" => Typewriter,
        "color" | "hspace" | "index" | "label" | "vspace" | "footnotemark" | " " | "\n" | "\r"
        | "\t" | "," | ";" | ":" | "quad" | "qquad" => Invisible,
        "lstinline" | "path" | "Verb" | "verb" | "url" => Verbatim,
        "def" | "edef" | "gdef" | "input" | "let" | "xdef" | "font" => Definition,
        "'" => Accent('\u{301}'),
        "`" => Accent('\u{300}'),
        "^" => Accent('\u{302}'),
        "\"" => Accent('\u{308}'),
        "~" => Accent('\u{303}'),
        "=" => Accent('\u{304}'),
        "." => Accent('\u{307}'),
        "c" => Accent('\u{327}'),
        "H" => Accent('\u{30b}'),
        "k" => Accent('\u{328}'),
        "r" => Accent('\u{30a}'),
        "u" => Accent('\u{306}'),
        "v" => Accent('\u{30c}'),
        _ => LETTERS
            .iter()
            .find(|(known, _)| *known == name)
            .map_or(Unknown, |(_, letter)| Letter(letter)),
    }
}

#[rustfmt::skip]
const LETTERS: [(&str, &str); 22] = [
    ("aa", "å"), ("AA", "Å"), ("ae", "æ"), ("AE", "Æ"), ("i", "i"), ("j", "j"), ("l", "ł"), ("L", "Ł"),
    ("o", "ø"), ("O", "Ø"), ("oe", "œ"), ("OE", "Œ"), ("ss", "ß"), ("-", "\u{ad}"), ("&", "&"),
    ("%", "%"), ("$", "$"), ("#", "#"), ("_", "_"), ("dots", "…"), ("ldots", "…"), ("textquoteright", "’"),
];

/// Whether the command's optional argument prints, as a section's short title does.
pub(super) fn has_short_form(name: &str) -> bool {
    name.ends_with("section")
        || matches!(name, "caption" | "chapter" | "paragraph" | "part" | "title")
}

/// Whether `group`, which starts with its brace, sets some text in another style. Then it is no
/// command's argument.
pub(super) fn is_styled(group: &str) -> bool {
    let name =
        group.strip_prefix("{\\").and_then(|it| it.split(|c: char| !c.is_alphabetic()).next());
    name.is_some_and(|name| meaning(name) == Meaning::Declaration)
}
