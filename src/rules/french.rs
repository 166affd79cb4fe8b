//! French's rules.

use super::language_rules::Rules;

pub(super) struct French;

impl Rules for French {
    /// As in `nous nous levons`, `en en parlant`, `faire faire` and `non non`.
    fn may_double(&self, key: &str) -> Option<bool> {
        Some(["en", "faire", "non", "nous", "oui", "très", "vous"].contains(&key))
    }
}
