//! What a LaTeX source says about its own environments.

use foldhash::HashSet;

use crate::text::markup::environments;

/// Each declares an environment whose body is not read.
#[rustfmt::skip]
const OF_CODE: [&str; 8] = [
    "\\lstnewenvironment", "\\DefineVerbatimEnvironment", "\\CustomVerbatimEnvironment", "\\newtcblisting",
    "\\NewTCBListing", "\\DeclareTCBListing", "\\excludecomment", "\\newverbatim",
];

/// Each makes `|code|` short for `\verb|code|`.
#[rustfmt::skip]
const OF_SHORT_VERB: [&str; 6] = [
    "\\MakeShortVerb", "\\DefineShortVerb", "\\lstMakeShortInline", "{ltxdoc}", "{ltxguide}", "{l3doc}",
];

/// Their optional argument is a title.
#[rustfmt::skip]
const THEOREMS: [&str; 9] = [
    "conjecture", "corollary", "definition", "example", "lemma", "proof", "proposition", "remark", "theorem",
];

pub(super) struct Declarations<'s> {
    code: HashSet<&'s str>,
    theorems: HashSet<&'s str>,
    pub(super) has_short_verb: bool,
}

impl<'s> Declarations<'s> {
    pub(super) fn of(source: &'s str) -> Self {
        let declared_by = |command: &'static str| {
            let uses =
                source.match_indices(command).map(move |(at, _)| &source[at + command.len()..]);
            uses.filter_map(|rest| environments::name(rest.trim_start_matches('*')))
        };
        Self {
            code: OF_CODE.into_iter().flat_map(declared_by).collect(),
            theorems: declared_by("\\newtheorem").chain(THEOREMS).collect(),
            has_short_verb: OF_SHORT_VERB.iter().any(|command| source.contains(command)),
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
