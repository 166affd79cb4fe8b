//! Hands libFuzzer's inputs to the target that `PARSER` names.

#![no_main]

use std::sync::LazyLock;

use spelld::fuzz::{TARGETS, Target};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    let target = TARGETS.iter().find(|target| target.0 == name).expect("PARSER names a target");
    // libFuzzer's hook would also stop at a panic that the library expects and catches.
    drop(std::panic::take_hook());
    target.1
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| TARGET(input));
