//! The last step: spans in the source as sent, and the corrected text.

use super::correction::{Correction, Kind, Misspelling, Suggestion};
use super::document::Document;
use super::options::Options;
use super::ranking::Ranking;
use crate::model::features::Feature;
use crate::text::chars::fold;
use crate::text::markup::{Prose, is_inert};

/// A ranking as the caller sees it, with its span in the document's text. `probability` is that
/// it is a mistake.
pub(super) fn misspelling<F: Feature>(
    document: &Document,
    ranking: &Ranking<F>,
    (kind, probability): (Kind, f32),
    options: &Options,
) -> Misspelling {
    let span = document.span(&ranking.words);
    let typed = &document.text[span.clone()];
    let key = fold(typed);
    // A valid word has competed with its rivals already.
    let scale = if kind == Kind::NonWord { probability } else { 1.0 };
    let suggestions = ranking.ranked.iter().filter_map(|(share, candidate)| {
        let text = candidate.render(document.lexicons.main, typed, || document.apostrophe(typed));
        let distance = options.keyboard.distance(&key, &fold(&text));
        (text != typed).then_some(Suggestion {
            text,
            distance,
            confidence: rounded(scale * share),
            replacement: None,
        })
    });
    let suggestions = suggestions.take(options.max_suggestions).collect();
    Misspelling { span, kind, probability: rounded(probability), applied: false, suggestions }
}

fn rounded(probability: f32) -> f64 {
    (f64::from(probability) * 1e4).round() / 1e4
}

/// `found` has spans in the `prose`, or in the `source` if there is no markup.
pub(super) fn correction(
    source: &str,
    prose: Option<&Prose>,
    mut found: Vec<Misspelling>,
    complete: bool,
    options: &Options,
) -> Correction {
    for Misspelling { span, applied, suggestions, .. } in &mut found {
        *applied =
            suggestions.first().is_some_and(|first| first.confidence >= options.min_confidence);
        if let Some(prose) = prose {
            let (in_source, is_replaceable) = prose.locate(span.clone());
            *applied = *applied && is_replaceable && is_inert(&suggestions[0].text);
            for suggestion in suggestions.iter_mut().filter(|_| !is_replaceable) {
                suggestion.replacement =
                    Some(prose.rewritten(source, span.clone(), &suggestion.text));
            }
            *span = in_source;
        }
    }
    Correction::new(source, found, complete)
}
