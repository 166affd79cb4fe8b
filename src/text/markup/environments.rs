//! LaTeX's environments, which other formats borrow for their maths.

use std::collections::VecDeque;

use foldhash::HashMap;

const MAX_NAME: usize = 40;

/// Parts of the names of environments that hold maths, code or drawings.
#[rustfmt::skip]
const NOT_PROSE: [&str; 25] = [
    "algorithmic", "align", "alltt", "array", "axis", "bibliography", "cases", "code", "comment",
    "console", "equation", "filecontents", "gather", "listing", "luacode", "math", "matrix",
    "minted", "multline", "picture", "split", "syntax", "tikz", "verb", "xy",
];

/// Environments that hold prose even where the format is not LaTeX.
#[rustfmt::skip]
const PROSE: [&str; 15] = [
    "abstract", "center", "definition", "description", "document", "enumerate", "figure", "frame",
    "itemize", "lemma", "proof", "quotation", "quote", "table", "theorem",
];

pub(super) fn holds_no_prose(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    NOT_PROSE.iter().any(|part| name.contains(part))
}

pub(super) fn surely_holds_prose(name: &str) -> bool {
    PROSE.contains(&name.trim_end_matches('*'))
}

/// The name in the braces that `rest` starts with.
pub(super) fn name(rest: &str) -> Option<&str> {
    let rest = rest.strip_prefix('{')?;
    Some(&rest[..rest.bytes().take(MAX_NAME).position(|byte| byte == b'}')?])
}

/// Where each environment of a source ends.
pub(super) struct Ends<'a>(HashMap<&'a str, VecDeque<usize>>);

impl<'a> Ends<'a> {
    pub(super) fn of(source: &'a str) -> Self {
        let mut ends: HashMap<_, VecDeque<_>> = HashMap::default();
        for (at, end) in source.match_indices("\\end") {
            if let Some(name) = name(&source[at + end.len()..]) {
                ends.entry(name).or_default().push_back(at + end.len() + name.len() + 2);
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
