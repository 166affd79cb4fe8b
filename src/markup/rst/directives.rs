//! Which directives and fields hold prose.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Both its argument and its body are prose.
    AllProse,
    /// Its argument starts with a version, and the rest is prose.
    Versioned,
    /// Only its body is prose.
    ProseBody,
    Code,
    /// Its body is read if it starts as a sentence or a directive does, but is not changed.
    Unknown,
}

impl Content {
    /// Whether prose may start without a blank line before it.
    pub(super) fn follows_at_once(self) -> bool {
        matches!(self, Self::AllProse | Self::Versioned)
    }
}

/// `directive` is in lower case.
#[rustfmt::skip]
pub(super) fn content(directive: &str) -> Content {
    // A domain, as in `py:function`, makes no difference.
    match directive.rsplit(':').next().unwrap_or(directive) {
        "admonition" | "attention" | "caution" | "danger" | "epigraph" | "error" | "highlights" | "hint"
        | "important" | "note" | "pull-quote" | "replace" | "rubric" | "seealso" | "sidebar" | "tip"
        | "todo" | "topic" | "warning" => Content::AllProse,
        "deprecated" | "versionadded" | "versionchanged" | "versionremoved" => Content::Versioned,
        "attribute" | "autoclass" | "autofunction" | "automethod" | "automodule" | "class"
        | "classmethod" | "compound" | "confval" | "container" | "data" | "decorator" | "describe"
        | "envvar" | "exception" | "figure" | "function" | "glossary" | "hlist" | "list-table" | "macro"
        | "member" | "method" | "only" | "option" | "property" | "staticmethod" | "struct" | "tab"
        | "tab-item" | "tab-set" | "table" | "tabs" | "type" | "var" => Content::ProseBody,
        "autosummary" | "code" | "code-block" | "code-tab" | "csv-table" | "digraph" | "doctest"
        | "graph" | "graphviz" | "index" | "ipython" | "math" | "mermaid" | "meta" | "parsed-literal"
        | "plot" | "productionlist" | "raw" | "sourcecode" | "testcode" | "testoutput" | "testsetup"
        | "toctree" | "uml" => Content::Code,
        _ => Content::Unknown,
    }
}

/// Whether its argument is a title, though its body starts only after a blank line.
pub(super) fn has_title(directive: &str) -> bool {
    matches!(directive, "contents" | "csv-table" | "list-table" | "table")
}

/// A field that gives a type or a person holds none, and nor does one such as `:slug: a-name`.
pub(super) fn is_prose_field(name: &str, body: &str) -> bool {
    let kind = name.split(' ').next().unwrap_or(name).to_ascii_lowercase();
    let is_setting = kind == name && body.starts_with(char::is_lowercase) && !body.contains(' ');
    let is_listed = matches!(
        &*kind,
        "type" | "rtype" | "vartype" | "meta" | "author" | "authors" | "copyright"
    );
    !is_setting && !is_listed
}
