//! The files that a project has or names. It may be a stranger's, so no file may hang us or fill
//! the memory, and no link may lead a write out of it.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Twice the largest profile that `spelld learn` has made.
const MAX_BYTES: u64 = 256 << 20;

/// The length of a file that is safe to read. A file of `/proc` may say 0 and have no end, so it
/// is never read past this.
pub(super) fn length(path: &Path) -> Result<u64> {
    let file = fs::metadata(path)?;
    ensure!(file.is_file(), "it is not a regular file");
    ensure!(file.len() <= MAX_BYTES, "it has more than {MAX_BYTES} bytes");
    Ok(file.len())
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let length = length(path)?;
    let mut bytes = Vec::new();
    File::open(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Makes sure that a dictionary or its counts can be read to their end.
pub(super) fn vet(path: &Path) -> Result<()> {
    let length = length(path).with_context(|| path.display().to_string())?;
    ensure!(length > 0, "{}: it is empty", path.display());
    Ok(())
}

/// Makes sure that writing to `path` would change nothing outside the project in `folder`.
pub(crate) fn require_within(folder: &Path, path: &Path) -> Result<()> {
    // A link that leads nowhere is replaced, and not followed.
    let Ok(target) = fs::canonicalize(path) else { return Ok(()) };
    let is_within = fs::canonicalize(folder).is_ok_and(|folder| target.starts_with(folder));
    let is_of_git = target.iter().any(|part| part == ".git");
    ensure!(
        !path.is_symlink() || is_within && !is_of_git,
        "{}: it is a link that leaves the project, so it is not written",
        path.display()
    );
    Ok(())
}
