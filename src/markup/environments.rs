//! LaTeX's environments, which other formats borrow for their maths.

use std::collections::VecDeque;

use foldhash::HashMap;

const MAX_NAME: usize = 40;

/// Environments that hold maths, code or drawings.
#[rustfmt::skip]
const NOT_PROSE: [&str; 41] = [
    "alltt", "asy", "bash", "cases", "comment", "cpp", "dcases", "displaymath", "dmath", "filecontents",
    "flalign", "gather", "gathered", "haskell", "java", "julia", "lisp", "math", "matlab", "multline",
    "multlined", "numcases", "pyblock", "pyconsole", "python", "rcases", "sageblock", "schunk", "shell",
    "sinput", "soutput", "split", "sql", "subnumcases", "syntax", "terminal", "verb", "xalignat", "xml",
    "xy", "yaml",
];

/// So do those whose names start or end with one of these, as `lstlisting` and `pmatrix` do.
#[rustfmt::skip]
const NOT_PROSE_AFFIXES: [&str; 17] = [
    "algorithmic", "align", "array", "axis", "bibliography", "code", "console", "equation", "equations",
    "listing", "matrix", "minted", "pgf", "picture", "tikz", "tikzcd", "verbatim",
];

/// Environments that hold prose even where the format is not LaTeX.
#[rustfmt::skip]
const PROSE: [&str; 15] = [
    "abstract", "center", "definition", "description", "document", "enumerate", "figure", "frame",
    "itemize", "lemma", "proof", "quotation", "quote", "table", "theorem",
];

pub(super) fn holds_no_prose(name: &str) -> bool {
    let name = name.trim_end_matches('*').to_ascii_lowercase();
    let is_affix = |affix: &&str| name.starts_with(affix) || name.ends_with(affix);
    NOT_PROSE.contains(&&*name) || NOT_PROSE_AFFIXES.iter().any(is_affix)
}

pub(super) fn surely_holds_prose(name: &str) -> bool {
    PROSE.contains(&name.trim_end_matches('*'))
}

/// The name in the braces that `rest` starts with, after any spaces.
pub(super) fn name(rest: &str) -> Option<&str> {
    let rest = rest.trim_start_matches([' ', '\t']).strip_prefix('{')?;
    Some(&rest[..rest.bytes().take(MAX_NAME).position(|byte| byte == b'}')?])
}

/// Where each environment of a source ends.
pub(super) struct Ends<'a>(HashMap<&'a str, VecDeque<usize>>);

impl<'a> Ends<'a> {
    pub(super) fn of(source: &'a str) -> Self {
        let mut ends: HashMap<_, VecDeque<_>> = HashMap::default();
        for (at, end) in source.match_indices("\\end") {
            let rest = source[at + end.len()..].trim_start_matches([' ', '\t']);
            if let Some(name) = name(rest) {
                let opener = source.len() - rest.len();
                ends.entry(name).or_default().push_back(opener + name.len() + "{}".len());
            }
        }
        Self(ends)
    }

    /// Just after the next `\end` of this name. It must be asked about ascending positions.
    pub(super) fn after(&mut self, name: &str, from: usize) -> Option<usize> {
        let ends = self.0.get_mut(name)?;
        while ends.pop_front_if(|&mut end| end <= from).is_some() {}
        ends.front().copied()
    }
}
