//! Shared by the unit and the integration tests.

use proptest::test_runner::{Config, RngSeed};

/// A property test that tries the same `cases` inputs on every run. `FUZZ=N` tries `N` times as
/// many, drawn afresh.
pub(crate) fn seeded(cases: u32) -> Config {
    let (factor, rng_seed) = match std::env::var("FUZZ") {
        Ok(factor) => (factor.parse().expect("FUZZ is a whole number"), RngSeed::Random),
        Err(_) => (1, RngSeed::Fixed(1)),
    };
    let usual = Config::default();
    Config {
        cases: cases * factor,
        max_global_rejects: usual.max_global_rejects * factor,
        rng_seed,
        failure_persistence: None,
        ..usual
    }
}
