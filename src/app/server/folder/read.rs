//! Reads one file of a followed folder.

use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use bytes::Bytes;

use super::stored::{Failure, Stored};
use super::watch::Version;

pub(super) enum Reading {
    Whole(Bytes, Version),
    /// Somebody has written to it since it was listed.
    Disturbed(Version),
}

pub(super) fn read<T: Stored>(
    path: &Path,
    listed: &Version,
    max_bytes: usize,
) -> Result<Reading, Failure> {
    let file = File::open(path)?;
    let before = Version::of(&file.metadata()?);
    if before.length > T::MAX_FILE_SIZE {
        return Err(Failure::malformed(format_args!(
            "it has {} bytes, and a {} may have {}",
            before.length,
            T::FIELD,
            T::MAX_FILE_SIZE
        )));
    }
    let length = usize::try_from(before.length).unwrap_or(usize::MAX);
    Failure::unless_within(length, max_bytes)?;
    let mut source = Vec::with_capacity(length);
    (&file).take(before.length).read_to_end(&mut source)?;
    let after = Version::of(&file.metadata()?);
    if after.is_written_since(listed) || after.is_written_since(&before) {
        return Ok(Reading::Disturbed(after));
    }
    Ok(Reading::Whole(source.into(), before))
}

pub(super) fn parse<T: Stored>(
    source: Bytes,
    ending: &str,
    max_bytes: usize,
) -> Result<T, Failure> {
    if source.trim_ascii().is_empty() {
        return Err(Failure::Empty);
    }
    // A panic would leave its requests waiting.
    let parsed = catch_unwind(AssertUnwindSafe(|| T::parse(source, ending, max_bytes)));
    let contents = parsed.map_err(|_| Failure::malformed("it cannot be read"))??;
    Failure::unless_within(contents.size(), max_bytes)?;
    Ok(contents)
}
