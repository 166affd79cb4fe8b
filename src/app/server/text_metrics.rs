//! The metrics on what was done to texts. No label comes from a text, and each has few values.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use prometheus_client::encoding::EncodeLabelSet;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::registry::Registry;

use super::tally::Tally;

/// The first so many profiles that are used have a label each, and the rest share one.
const MAX_PROFILES: usize = 100;
const OTHER_PROFILES: &str = "(other)";

#[derive(Clone, Debug, Hash, PartialEq, Eq, EncodeLabelSet)]
struct TextLabels {
    language: String,
    profile: String,
}

#[derive(Clone, Debug, Hash, PartialEq, Eq, EncodeLabelSet)]
struct FindingLabels {
    language: String,
    profile: String,
    reason: String,
    applied: &'static str,
}

#[derive(Default)]
pub(super) struct TextMetrics {
    words: Family<TextLabels, Counter>,
    incomplete: Family<TextLabels, Counter>,
    findings: Family<FindingLabels, Counter>,
    labelled_profiles: Mutex<HashSet<String>>,
}

impl TextMetrics {
    pub(super) fn registered_in(registry: &mut Registry) -> Self {
        let metrics = Self::default();
        registry.register("words", "Words checked", metrics.words.clone());
        registry.register(
            "findings",
            "Findings, and so changes if applied",
            metrics.findings.clone(),
        );
        registry.register(
            "incomplete",
            "Texts that got less than a full check",
            metrics.incomplete.clone(),
        );
        metrics
    }

    pub(super) fn record(&self, tally: Tally) {
        let profile = self.label_of_profile(&tally.profile);
        for counts in tally.languages {
            let text = TextLabels { language: escaped(&counts.tag), profile: profile.clone() };
            self.words.get_or_create(&text).inc_by(counts.words);
            self.incomplete.get_or_create(&text).inc_by(counts.incomplete);
            for findings in counts.findings {
                let reason = serde_json::to_value(findings.reason).unwrap_or_default();
                let labels = FindingLabels {
                    language: text.language.clone(),
                    profile: text.profile.clone(),
                    reason: reason.as_str().unwrap_or_default().to_owned(),
                    applied: if findings.is_applied { "true" } else { "false" },
                };
                self.findings.get_or_create(&labels).inc_by(findings.count);
            }
        }
    }

    fn label_of_profile(&self, name: &str) -> String {
        if name.is_empty() {
            return String::new();
        }
        let mut labelled = self.labelled_profiles.lock().unwrap_or_else(PoisonError::into_inner);
        if labelled.len() < MAX_PROFILES && !labelled.contains(name) {
            labelled.insert(name.to_owned());
        }
        if labelled.contains(name) { escaped(name) } else { OTHER_PROFILES.to_owned() }
    }
}

/// Names come from files, and the encoder writes a label's value as it is.
fn escaped(name: &str) -> String {
    name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn profiles_past_the_limit_share_a_label() {
        let metrics = TextMetrics::default();
        let label = |number: usize| metrics.label_of_profile(&format!("\"{number}"));
        let labels: HashSet<String> = (0..2 * MAX_PROFILES).map(label).collect();
        assert_eq!(labels.len(), MAX_PROFILES + 1);
        assert_eq!([label(0), label(MAX_PROFILES)], ["\\\"0", OTHER_PROFILES]);
    }
}
