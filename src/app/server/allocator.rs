//! Gives the memory of a large request back to the system. Only glibc has to be told to.

#![allow(unsafe_code)]

/// A request with this many bytes may leave much behind.
const LARGE_REQUEST: usize = 2 << 20;

/// By default glibc raises these limits to suit the largest block that it has freed, so after one
/// huge request each thread keeps hundreds of megabytes.
pub(super) fn fix_thresholds() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these only set two of the allocator's limits, under its own lock.
    unsafe {
        const LARGE_BLOCK: libc::c_int = 4 << 20;
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE_BLOCK);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * LARGE_BLOCK);
    }
}

/// Trims if a request of `length` bytes was a large one.
pub(super) fn trim_after(length: usize) {
    if length >= LARGE_REQUEST {
        trim();
    }
}

/// Gives back the small blocks too.
pub(super) fn trim() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only touches free memory, under the allocator's locks.
    unsafe {
        libc::malloc_trim(0);
    }
}
