//! What a LaTeX source says about its own environments.

use foldhash::HashSet;

use crate::markup::environments;

/// Each declares an environment whose body is not read.
#[rustfmt::skip]
const OF_CODE: [&str; 8] = [
    "\\lstnewenvironment", "\\DefineVerbatimEnvironment", "\\CustomVerbatimEnvironment", "\\newtcblisting",
    "\\NewTCBListing", "\\DeclareTCBListing", "\\excludecomment", "\\newverbatim",
];

/// Each takes a mark, such as `|`, and makes `|code|` short for `\verb|code|`.
const OF_SHORT_VERB: [&str; 3] = ["\\MakeShortVerb", "\\DefineShortVerb", "\\lstMakeShortInline"];

/// These classes do so for the bar.
const CLASSES_WITH_SHORT_VERB: [&str; 3] = ["{ltxdoc}", "{ltxguide}", "{l3doc}"];

/// The options before such a mark have at most this many bytes.
const MAX_OPTIONS: usize = 200;

/// Their optional argument is a title.
#[rustfmt::skip]
const THEOREMS: [&str; 9] = [
    "conjecture", "corollary", "definition", "example", "lemma", "proof", "proposition", "remark", "theorem",
];

pub(super) struct Declarations<'s> {
    code: HashSet<&'s str>,
    theorems: HashSet<&'s str>,
    /// The marks that code stands between.
    pub(super) short_verbs: Vec<char>,
}

impl<'s> Declarations<'s> {
    pub(super) fn of(source: &'s str) -> Self {
        let after = |command: &'static str| {
            let uses = source.match_indices(command);
            uses.map(move |(at, _)| source[at + command.len()..].trim_start_matches('*'))
        };
        let declared_by = |command| after(command).filter_map(environments::name);
        let mut short_verbs: Vec<char> =
            OF_SHORT_VERB.into_iter().flat_map(after).filter_map(short_verb).collect();
        if CLASSES_WITH_SHORT_VERB.iter().any(|class| source.contains(class)) {
            short_verbs.push('|');
        }
        short_verbs.sort_unstable();
        short_verbs.dedup();
        Self {
            code: OF_CODE.into_iter().flat_map(declared_by).collect(),
            theorems: declared_by("\\newtheorem").chain(THEOREMS).collect(),
            short_verbs,
        }
    }

    pub(super) fn holds_no_prose(&self, name: &str) -> bool {
        self.code.contains(name.trim_end_matches('*'))
            || environments::holds_no_prose(name) && !self.is_theorem(name)
    }

    pub(super) fn is_theorem(&self, name: &str) -> bool {
        self.theorems.contains(name.trim_end_matches('*'))
    }
}

/// The mark in `arguments` such as `{\|}` or `[style=c]!`.
fn short_verb(arguments: &str) -> Option<char> {
    let arguments = &arguments[..arguments.floor_char_boundary(MAX_OPTIONS)];
    let after_options = match arguments.strip_prefix('[') {
        Some(options) => options.split_once(']')?.1,
        None => arguments,
    };
    let mark = after_options.trim_start_matches([' ', '{', '\\']).chars().next()?;
    (mark.is_ascii_punctuation() && mark != '}').then_some(mark)
}
