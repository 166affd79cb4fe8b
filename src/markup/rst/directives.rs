//! Which directives and fields hold prose.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Both its argument and its body are prose.
    AllProse,
    /// Its argument is a version, and prose may follow on the next line.
    Versioned,
    /// Only its body is prose.
    ProseBody,
    Code,
    /// Its body is prose if it starts as a sentence does.
    Unknown,
}

impl Content {
    /// Whether prose may start without a blank line before it.
    pub(super) fn follows_at_once(self) -> bool {
        matches!(self, Self::AllProse | Self::Versioned)
    }
}

#[rustfmt::skip]
pub(super) fn content(directive: &str) -> Content {
    // A domain, as in `py:function`, makes no difference.
    match directive.rsplit(':').next().unwrap_or(directive) {
        "admonition" | "attention" | "caution" | "danger" | "error" | "hint" | "important" | "note"
        | "rubric" | "seealso" | "sidebar" | "tip" | "todo" | "topic" | "warning" => Content::AllProse,
        "deprecated" | "versionadded" | "versionchanged" | "versionremoved" => Content::Versioned,
        "attribute" | "class" | "compound" | "confval" | "container" | "data" | "describe" | "envvar"
        | "epigraph" | "exception" | "figure" | "function" | "glossary" | "highlights" | "hlist"
        | "list-table" | "method" | "only" | "option" | "pull-quote" | "tab" | "tab-item" | "tab-set"
        | "table" | "tabs" => Content::ProseBody,
        "autosummary" | "code" | "code-block" | "csv-table" | "digraph" | "doctest" | "graph"
        | "graphviz" | "index" | "ipython" | "math" | "mermaid" | "meta" | "parsed-literal" | "plot"
        | "productionlist" | "raw" | "sourcecode" | "testcode" | "testoutput" | "testsetup"
        | "toctree" => Content::Code,
        _ => Content::Unknown,
    }
}

/// Whether its argument is a title, though its body starts only after a blank line.
pub(super) fn has_title(directive: &str) -> bool {
    matches!(directive, "contents" | "csv-table" | "list-table" | "table")
}

/// A field that gives a type or a person holds none.
pub(super) fn is_prose_field(name: &str) -> bool {
    let kind = name.split(' ').next().unwrap_or(name).to_ascii_lowercase();
    !matches!(&*kind, "type" | "rtype" | "vartype" | "meta" | "author" | "authors" | "copyright")
}
