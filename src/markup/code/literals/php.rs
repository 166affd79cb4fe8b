//! PHP's own literals.

use super::host::{Heredoc, Host};
use super::quotes::{is_in_name, past};
use super::ruby;

/// Where the code goes on, after text that is printed as it is. A file may well end in such text.
pub(in crate::markup::code) fn start_of_code(source: &str, from: usize) -> usize {
    past(source, from, "<?").unwrap_or(source.len())
}

pub(super) fn heredoc(host: &mut dyn Host, at: usize) -> Option<usize> {
    let source = host.source();
    let (name, after) = ruby::name(source[at..].strip_prefix("<<<")?.trim_start_matches(' '))?;
    let may_follow = |next| !is_in_name(next);
    host.expect_heredoc(Heredoc { name: name.into(), indents: &[' ', '\t'], may_follow });
    Some(source.len() - after.len())
}
