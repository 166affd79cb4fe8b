//! A unified diff of a file's own bytes, which `git apply`, `patch -p1` and `patch -p0` all take.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use similar::{DiffOp, DiffTag, group_diff_ops};

use super::escape;
use crate::app::project::absolute;

/// How many lines are shown around a change.
const CONTEXT: usize = 3;

/// How far ahead to look for the next line that has not changed.
const LOOK_AHEAD: usize = 8;

pub(super) fn between(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    // Those programs end a line only at LF.
    let [old, new] =
        [old, new].map(|it| it.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let name = escape::for_patch(&name(path));
    let mut patch = format!("--- {name}\n+++ {name}\n").into_bytes();
    for hunk in group_diff_ops(changes(&old, &new), CONTEXT) {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let from = lines(first.old_range().start..last.old_range().end);
        let to = lines(first.new_range().start..last.new_range().end);
        patch.extend(format!("@@ -{from} +{to} @@\n").bytes());
        for change in hunk {
            if change.tag() == DiffTag::Equal {
                add_lines(&mut patch, b' ', &old[change.old_range()]);
            } else {
                add_lines(&mut patch, b'-', &old[change.old_range()]);
                add_lines(&mut patch, b'+', &new[change.new_range()]);
            }
        }
    }
    patch
}

/// Fixes move no line, and at most join two. So one pass pairs the lines, where a general search
/// for the shortest patch is quadratic.
fn changes(old: &[&[u8]], new: &[&[u8]]) -> Vec<DiffOp> {
    let mut changes = Vec::new();
    let (mut old_index, mut new_index) = (0, 0);
    while old_index < old.len() || new_index < new.len() {
        let [old, new] = [&old[old_index..], &new[new_index..]];
        let len = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let change = if len > 0 {
            DiffOp::Equal { old_index, new_index, len }
        } else {
            let (old_len, new_len) = changed_lines(old, new);
            DiffOp::Replace { old_index, old_len, new_index, new_len }
        };
        (old_index, new_index) = (change.old_range().end, change.new_range().end);
        changes.push(change);
    }
    changes
}

/// How many lines at the start of `old` have become how many at the start of `new`.
fn changed_lines(old: &[&[u8]], new: &[&[u8]]) -> (usize, usize) {
    let joined = old.len().saturating_sub(new.len());
    let mut lengths = (1..=LOOK_AHEAD).flat_map(|new_len| {
        (0..=joined.min(LOOK_AHEAD)).map(move |more| (new_len + more, new_len))
    });
    let found = lengths.find(|&(old_len, new_len)| old.get(old_len) == new.get(new_len));
    let (old_len, new_len) = found.unwrap_or((1, 1));
    (old_len.min(old.len()), new_len.min(new.len()))
}

/// With `./` before it, one name serves whether or not its first part is dropped. A link is named
/// by its target, since those programs follow none.
fn name(path: &Path) -> PathBuf {
    let [file, here] =
        [path, Path::new(".")].map(|it| fs::canonicalize(it).unwrap_or_else(|_| absolute(it)));
    Path::new(".").join(file.strip_prefix(here).unwrap_or(path))
}

fn lines(range: Range<usize>) -> String {
    format!("{},{}", range.start + 1, range.len())
}

fn add_lines(patch: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        patch.push(sign);
        patch.extend(*line);
        if !line.ends_with(b"\n") {
            patch.extend(b"\n\\ No newline at end of file\n");
        }
    }
}
