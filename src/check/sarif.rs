//! Findings as SARIF 2.1.0.

use std::path::Path;

use serde_json::{Value, json};

use super::escape;
use super::file::Finding;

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

pub(super) fn log(results: Vec<Value>) -> Value {
    let rules = json!([
        {"id": "non_word", "shortDescription": {"text": "Unknown word"}},
        {"id": "real_word", "shortDescription": {"text": "Word that does not fit its context"}},
    ]);
    let driver = json!({"name": "spelld", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}],
    })
}
