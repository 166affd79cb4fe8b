//! Gives a file new contents, and leaves all else about it as it was.
//!
//! A copy is renamed into its place, so that a crash leaves either the old file or the new. Where a
//! copy cannot stand for the file, such as one with a second name or another's owner, the file
//! itself is written over.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// Writes `bytes` to a file that need not exist yet.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.exists() {
        return write(path, None, bytes);
    }
    // Opened plainly, so that it gets the usual permissions rather than private ones.
    let mut file = tempfile::Builder::new().make_in(folder(path), |it| File::create_new(it))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

/// Writes `new` to a file, unless that no longer holds `old`.
#[cfg(any(feature = "check", feature = "lsp"))]
pub(crate) fn rewrite(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    write(path, Some(old), new)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn write(path: &Path, expected: Option<&[u8]>, new: &[u8]) -> io::Result<()> {
    let path = &fs::canonicalize(path)?;
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // Renaming needs no right to the file itself, so this is what asks for that.
    let open = || File::options().read(true).write(true).open(path);
    // What we generate has no attributes that matter more than that it is whole.
    let is_generated = expected.is_none();
    let twin = twin::of(&open()?, folder(path), new, is_generated)?;

    let mut file = open()?;
    let mut old = Vec::new();
    if expected.is_some() || twin.is_none() {
        file.read_to_end(&mut old)?;
    }
    if expected.is_some_and(|expected| expected != old) {
        return Err(io::Error::other("it has changed since it was read"));
    }
    match twin {
        Some(twin) => {
            // Windows does not replace a file that is open.
            drop(file);
            Ok(twin.persist(path)?)
        }
        None => overwrite(&mut file, &old, new),
    }
}

fn overwrite(file: &mut File, old: &[u8], new: &[u8]) -> io::Result<()> {
    let mut put = |bytes: &[u8], present: usize| {
        // What needs more room goes first, so that a full disk stops us before anything is lost.
        let (head, tail) = bytes.split_at(present.min(bytes.len()));
        for (at, part) in [(head.len(), tail), (0, head)] {
            file.seek(SeekFrom::Start(at as u64))?;
            file.write_all(part)?;
        }
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    put(new, old.len()).inspect_err(|_| _ = put(old, old.len()))
}

#[cfg(target_os = "linux")]
mod twin {
    use std::fs::File;
    use std::io::{self, Write};
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, linkat};
    use tempfile::TempPath;
    use xattr::FileExt;

    /// A file in `folder` that holds `bytes` and is otherwise just like `file`, if we can make one.
    /// It has no name until it is whole, so nothing is left behind if we are killed.
    pub(super) fn of(
        file: &File,
        folder: &Path,
        bytes: &[u8],
        _is_generated: bool,
    ) -> io::Result<Option<TempPath>> {
        if file.metadata()?.nlink() > 1 {
            return Ok(None);
        }
        let Ok(mut twin) = tempfile::tempfile_in(folder) else { return Ok(None) };
        twin.write_all(bytes)?;
        if copy_attributes(file, &twin).is_err() {
            return Ok(None);
        }
        twin.sync_all()?;
        let unnamed = format!("/proc/self/fd/{}", twin.as_raw_fd());
        let link = |name: &Path| Ok(linkat(CWD, &unnamed, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        Ok(tempfile::Builder::new().make_in(folder, link).ok().map(|it| it.into_temp_path()))
    }

    /// An access control list is an extended attribute too.
    fn copy_attributes(from: &File, to: &File) -> io::Result<()> {
        let metadata = from.metadata()?;
        fchown(to, Some(metadata.uid()), Some(metadata.gid()))?;
        // It may have got some from its folder.
        for name in to.list_xattr().into_iter().flatten() {
            if from.get_xattr(&name)?.is_none() {
                to.remove_xattr(&name)?;
            }
        }
        for name in from.list_xattr().into_iter().flatten() {
            to.set_xattr(&name, &from.get_xattr(&name)?.unwrap_or_default())?;
        }
        to.set_permissions(metadata.permissions())
    }
}

/// Other systems have attributes that we cannot copy.
#[cfg(not(target_os = "linux"))]
mod twin {
    use std::fs::File;
    use std::io::{self, Write};
    use std::path::Path;

    use tempfile::{NamedTempFile, TempPath};

    pub(super) fn of(
        file: &File,
        folder: &Path,
        bytes: &[u8],
        is_generated: bool,
    ) -> io::Result<Option<TempPath>> {
        if !is_generated {
            return Ok(None);
        }
        let Ok(mut twin) = NamedTempFile::new_in(folder) else { return Ok(None) };
        twin.write_all(bytes)?;
        twin.as_file().set_permissions(file.metadata()?.permissions())?;
        twin.as_file().sync_all()?;
        Ok(Some(twin.into_temp_path()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_has_changed_since_it_was_read_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.md");
        fs::write(&path, "old, and a new line").unwrap();
        let error = write(&path, Some(b"old"), b"new").unwrap_err();
        assert_eq!(error.to_string(), "it has changed since it was read");
        assert_eq!(fs::read(&path).unwrap(), b"old, and a new line");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
