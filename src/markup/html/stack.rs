//! The open elements, closed as a browser would close them. One thing differs: a browser opens
//! `<code>` again after its parent's end, which would hide the rest of the document.

use super::elements::{self, Role};

/// Deeper elements are not tracked unless they hide text, which keeps each step short.
const MAX_DEPTH: usize = 128;

/// What an element passes on to its content.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    pub(super) is_hidden: bool,
    /// Within SVG or MathML.
    pub(super) is_foreign: bool,
    pub(super) spellcheck_is_off: bool,
    pub(super) language: Option<u8>,
}

impl Scope {
    pub(super) fn is_prose(self) -> bool {
        !self.is_hidden && !self.spellcheck_is_off
    }
}

#[derive(Default)]
pub(super) struct Stack(Vec<(String, Scope)>);

impl Stack {
    pub(super) fn scope(&self) -> Scope {
        self.0.last().map(|&(_, scope)| scope).unwrap_or_default()
    }

    pub(super) fn depth(&self) -> usize {
        self.0.len()
    }

    pub(super) fn truncate(&mut self, depth: usize) {
        self.0.truncate(depth);
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    pub(super) fn push(&mut self, name: String, scope: Scope) {
        if self.0.len() < MAX_DEPTH || self.0.len() == MAX_DEPTH && !scope.is_prose() {
            self.0.push((name, scope));
        }
    }

    /// Closes what the start tag of `name` implies.
    pub(super) fn make_room_for(&mut self, name: &str) {
        let (siblings, bounds) = elements::siblings(name);
        if !siblings.is_empty() {
            let within = self
                .0
                .iter()
                .rposition(|(open, _)| bounds.contains(&&**open))
                .map_or(0, |at| at + 1);
            let outermost =
                self.0[within..].iter().position(|(open, _)| siblings.contains(&&**open));
            self.0.truncate(outermost.map_or(self.0.len(), |at| within + at));
        }
        if elements::ends_paragraph(name) {
            let is_island = |(open, _): &(String, _)| open == "foreignobject";
            if let Some(drawing) = self
                .0
                .iter()
                .position(|(_, scope)| scope.is_foreign)
                .filter(|_| !self.0.iter().any(is_island))
            {
                self.0.truncate(drawing);
            }
            self.close("p");
        }
    }

    /// Closes what the end tag of `name` does.
    pub(super) fn close(&mut self, name: &str) {
        let is_bound = |open: &str| {
            open == "table"
                || !elements::is_in_table(name) && elements::is_in_table(open)
                || open == "foreignobject" && name == "p"
        };
        let Some(at) = self.0.iter().rposition(|(open, _)| open == name || is_bound(open)) else {
            return;
        };
        let crosses_block = self.0[at + 1..].iter().any(|(open, _)| elements::ends_paragraph(open));
        if self.0[at].0 != name {
            return;
        }
        if elements::role(name) == Role::Block || elements::is_foreign(name) || !crosses_block {
            self.0.truncate(at);
        } else if elements::is_formatting(name) {
            self.0.remove(at);
            for index in at..self.0.len() {
                let is_inherited = index > 0 && self.0[index - 1].1.is_hidden;
                self.0[index].1.is_hidden =
                    is_inherited || elements::holds_no_prose(&self.0[index].0);
            }
        }
    }
}
