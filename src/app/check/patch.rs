//! A unified diff of a file's own bytes, which `git apply`, `patch -p1` and `patch -p0` all take.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use similar::{Algorithm, DiffTag, capture_diff_slices, group_diff_ops};

use super::escape;
use crate::app::project::absolute;

/// How many lines are shown around a change.
const CONTEXT: usize = 3;

pub(super) fn between(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    // Those programs end a line only at LF.
    let [old, new] =
        [old, new].map(|it| it.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let name = escape::for_patch(&name(path));
    let mut patch = format!("--- {name}\n+++ {name}\n").into_bytes();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT) {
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
