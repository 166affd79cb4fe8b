//! What the HTML standard says of each element, as far as prose depends on it.

use html5gum::State;

/// What a tag means for the text around it.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::markup) enum Role {
    /// A word may run through it.
    Inline,
    /// It parts words, but not sentences.
    Space,
    Block,
}

pub(in crate::markup) fn role(name: &str) -> Role {
    match name {
        "a" | "abbr" | "b" | "bdi" | "bdo" | "big" | "cite" | "code" | "data" | "dfn" | "em"
        | "font" | "i" | "kbd" | "mark" | "math" | "nobr" | "s" | "samp" | "small" | "span"
        | "strike" | "strong" | "time" | "tt" | "u" | "var" | "wbr" => Role::Inline,
        "br" | "del" | "img" | "ins" | "q" | "sub" | "sup" | "svg" => Role::Space,
        _ => Role::Block,
    }
}

pub(in crate::markup) fn holds_no_prose(name: &str) -> bool {
    matches!(
        name,
        "code"
            | "iframe"
            | "kbd"
            | "listing"
            | "math"
            | "noembed"
            | "noframes"
            | "noscript"
            | "plaintext"
            | "pre"
            | "samp"
            | "script"
            | "style"
            | "svg"
            | "tt"
            | "var"
            | "xmp"
    )
}

/// It has no content and no end tag.
pub(super) fn is_void(name: &str) -> bool {
    matches!(
        name,
        "area"
            | "base"
            | "br"
            | "col"
            | "embed"
            | "hr"
            | "img"
            | "input"
            | "link"
            | "meta"
            | "param"
            | "source"
            | "track"
            | "wbr"
    )
}

/// Its end tag closes it even across a block.
pub(super) fn is_formatting(name: &str) -> bool {
    matches!(
        name,
        "a" | "b"
            | "big"
            | "code"
            | "em"
            | "font"
            | "i"
            | "nobr"
            | "s"
            | "small"
            | "strike"
            | "strong"
            | "tt"
            | "u"
    )
}

pub(super) fn is_foreign(name: &str) -> bool {
    matches!(name, "math" | "svg")
}

pub(super) fn is_in_table(name: &str) -> bool {
    matches!(name, "caption" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr")
}

/// It cannot stand in a paragraph, and so ends one.
pub(super) fn ends_paragraph(name: &str) -> bool {
    matches!(
        name,
        "address"
            | "article"
            | "aside"
            | "blockquote"
            | "center"
            | "dd"
            | "details"
            | "dialog"
            | "div"
            | "dl"
            | "dt"
            | "fieldset"
            | "figcaption"
            | "figure"
            | "footer"
            | "form"
            | "h1"
            | "h2"
            | "h3"
            | "h4"
            | "h5"
            | "h6"
            | "header"
            | "hr"
            | "li"
            | "listing"
            | "main"
            | "menu"
            | "nav"
            | "ol"
            | "p"
            | "pre"
            | "section"
            | "summary"
            | "table"
            | "ul"
            | "xmp"
    )
}

/// The open elements that its start tag ends, and those beyond which it does not look for them.
pub(super) fn siblings(name: &str) -> (&'static [&'static str], &'static [&'static str]) {
    match name {
        "li" => (&["li"], &["ol", "ul", "menu", "table", "blockquote", "pre"]),
        "dd" | "dt" => (&["dd", "dt"], &["dl", "table", "blockquote", "pre"]),
        "td" | "th" => (&["td", "th", "caption"], &["table"]),
        "tr" => (&["tr", "td", "th", "caption"], &["table"]),
        "tbody" | "tfoot" | "thead" => {
            (&["tbody", "tfoot", "thead", "tr", "td", "th", "caption"], &["table"])
        }
        "option" => (&["option"], &["select"]),
        _ => (&[], &[]),
    }
}

/// How its content is tokenized, if no tags are read in it.
pub(super) fn raw_text(name: &str) -> Option<State> {
    match name {
        "textarea" | "title" => Some(State::RcData),
        "iframe" | "noembed" | "noframes" | "style" | "xmp" => Some(State::RawText),
        "script" => Some(State::ScriptData),
        "plaintext" => Some(State::PlainText),
        _ => None,
    }
}
