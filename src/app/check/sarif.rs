//! Findings as SARIF 2.1.0.

use std::path::Path;

use serde_json::{Value, json};

use super::escape;
use super::finding::Finding;

pub(super) fn result(path: &Path, finding: &Finding, message: &str) -> Value {
    let Finding { start, end, misspelling, .. } = finding;
    let artifact = json!({"uri": escape::for_uri(path)});
    let region =
        json!({"startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1});
    let fix = |suggestion: &crate::Suggestion| {
        let replacement = json!({"deletedRegion": region, "insertedContent": {"text": suggestion.replacement.as_ref().unwrap_or(&suggestion.text)}});
        json!({"artifactChanges": [{"artifactLocation": artifact, "replacements": [replacement]}]})
    };
    json!({
        "ruleId": misspelling.kind,
        "level": "warning",
        "message": {"text": escape::for_sarif(message)},
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "fixes": misspelling.suggestions.iter().take(1).map(fix).collect::<Vec<_>>(),
        "properties": {"probability": misspelling.probability},
    })
}

/// All that comes before the results, which are printed as they come.
pub(super) fn opening() -> String {
    let rules = [
        rule(
            "non_word",
            "Unknown word",
            "The word is in no dictionary, and is likely a misspelling.",
        ),
        rule(
            "real_word",
            "Word that does not fit its context",
            "A similar word fits here far better.",
        ),
    ];
    let driver = json!({"name": "spelld", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    let log = r#""$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0""#;
    let run = format!(r#""tool":{{"driver":{driver}}},"columnKind":"unicodeCodePoints""#);
    format!(r#"{{{log},"runs":[{{{run},"results":["#)
}

pub(super) fn closing(is_successful: bool) -> String {
    format!(r#"],"invocations":[{{"executionSuccessful":{is_successful}}}]}}]}}"#)
}

fn rule(id: &str, short: &str, full: &str) -> Value {
    let help = "Correct the word. If it is right, add it or its phrase to .spelld-words.txt.";
    json!({
        "id": id,
        "shortDescription": {"text": short},
        "fullDescription": {"text": full},
        "help": {"text": help},
    })
}
