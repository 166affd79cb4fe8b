//! What the process may use: the limits of its container, or else the whole machine.

use std::fs;
use std::num::NonZero;

/// Where versions 2 and 1 of Linux's control groups show a container its own limit.
const MEMORY_LIMITS: [&str; 2] =
    ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];

/// The standard library heeds a container's CPU limit.
pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// So many `bytes`, or one part in `parts` of the memory limit if that is less.
pub(super) fn share_of_memory(bytes: usize, parts: usize) -> usize {
    let limit = MEMORY_LIMITS.iter().find_map(|path| fs::read_to_string(path).ok());
    share_of(&limit.unwrap_or_default(), bytes, parts)
}

fn share_of(limit: &str, bytes: usize, parts: usize) -> usize {
    limit.trim().parse::<usize>().map_or(bytes, |limit| bytes.min(limit / parts))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_low_limit_shrinks_a_share() {
        let limits = ["max\n", "", "9223372036854771712\n", "268435456\n"];
        assert_eq!(limits.map(|limit| share_of(limit, 256 << 20, 4) >> 20), [256, 256, 256, 64]);
    }
}
