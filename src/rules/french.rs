//! French's rules.

use super::language_rules::Rules;

pub(super) struct French;

impl Rules for French {
    /// As in `nous nous levons`, `en en parlant` and `faire faire`.
    fn may_double(&self, key: &str) -> Option<bool> {
        Some(["en", "faire", "nous", "très", "vous"].contains(&key))
    }
}
