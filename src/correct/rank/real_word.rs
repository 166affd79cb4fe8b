//! The evidence that a rival was meant where a valid word stands.

use super::similarity::MIDDLING;
use crate::correct::candidate::Rival;
use crate::correct::document::Document;
use crate::correct::features::{Feature, Features};
use crate::dictionary::cost::nats;
use crate::dictionary::words::WordId;

pub(super) fn features(document: &Document, typed: WordId, rival: &Rival) -> Features {
    let Document { lexicons, text, words, unigrams, .. } = document;
    let Rival { words: std::ops::Range { start, end }, confusion: rival, fit, attested } = *rival;
    let (table, language, unigram) =
        (lexicons.words(), lexicons.language(), lexicons.main.unigram(rival.meant));
    let (word, key, meant) = (&words[start], table.key(typed), table.key(rival.meant));
    let typed_cost: i32 = unigrams[start..end].iter().map(|unigram| i32::from(unigram.cost)).sum();

    let mut features = Features::NONE;
    features.set(Feature::Real, true);
    features.set(Feature::RealSlip, nats(rival.cost));
    features.set(Feature::RealSpoken, nats(rival.spoken));
    features.set(Feature::RealHomophone, rival.homophone);
    features.set(Feature::RealApostrophe, key.contains('\'') != meant.contains('\''));
    features.set(Feature::RealFirstLetter, key.chars().next() != meant.chars().next());
    features.set(Feature::RealJoins, end - start > 1);
    let is_plural = |a, b| language.singular(a) == Some(b);
    features.set(Feature::RealPlural, is_plural(key, meant) || is_plural(meant, key));
    features.set(Feature::RealFrequency, nats(typed_cost - i32::from(unigram.cost)));
    features.set(Feature::RealRarity, nats(table.cost(rival.meant)) - MIDDLING);
    features.set(Feature::RealLeftContext, nats(fit.left));
    features.set(Feature::RealRightContext, nats(fit.right));
    features.set(Feature::RealClassContext, nats(fit.classes));
    features.set(Feature::RealWrittenContext, nats(fit.written));
    features.count(Feature::RealAttested, attested);
    let classes = unigram.classes.into_iter().zip(unigrams[start].classes);
    features.count(Feature::RealSameClass, classes.filter(|(a, b)| a == b).count());
    features.set(Feature::RealLength, (key.len() as f32).ln());
    features.set(
        Feature::RealPaused,
        text[word.end()..].starts_with(',') || text[..word.start].ends_with(", "),
    );
    features.set(Feature::RealTypedRarity, (nats(table.cost(typed)) - MIDDLING - 1.0).max(0.0));
    features.set(
        Feature::PossessesNothing,
        meant.ends_with(language.possessive()) && !document.words[end].is_prose(),
    );
    features
}
