//! Keeps a fault of ours to the one file that meets it.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{Result, anyhow};

/// Runs `work`, and turns a panic in it into an error.
pub(crate) fn contained<T>(work: impl FnOnce() -> T) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| anyhow!("a fault in spelld stopped the check of this file; please report it"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_without_its_message() {
        assert_eq!(contained(|| 1).unwrap(), 1);
        let error = contained(|| panic!("private")).unwrap_err().to_string();
        assert!(error.contains("a fault in spelld") && !error.contains("private"));
    }
}
