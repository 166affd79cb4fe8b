//! The evidence that a rival was meant where a valid word stands.

use super::similarity::MIDDLING;
use crate::correct::candidate::{Candidate, Cause, Rival};
use crate::correct::document::Document;
use crate::correct::ranking::{Outcomes, Replacement};
use crate::dictionary::cost::nats;
use crate::dictionary::words::WordId;
use crate::model::features::{Features, RealWord};
use crate::model::language_model::{LanguageModel, Unigram};

/// A word that follows itself at a higher cost than this does so by mistake.
const SELDOM: f32 = 9.0;

/// Two classes that gain less than this seldom meet.
const ODD_PAIR: i32 = -8;

/// The outcomes for the valid word at `index`. `error_rate` is a logarithm.
pub(in crate::correct) fn rivals<'a>(
    document: &Document,
    index: usize,
    rivals: &[Rival],
    error_rate: f32,
) -> Outcomes<'a, RealWord> {
    let mut shared = Features::NONE;
    shared.set(RealWord::Base, true);
    shared.set(RealWord::AmidRare, document.rarity_around(index));
    shared.set(RealWord::AmidForeign, document.foreignness(index));
    let topic = document.topic(index);
    let weigh = |rival: &Rival| {
        let (model, typed) = (&document.lexicons.main.model()?.ngrams, document.words[index].id()?);
        let mut features = shared;
        describe_place(document, rival, &mut features);
        let is_slip = matches!(rival.cause, Cause::Doubled | Cause::Article);
        features.set(if is_slip { RealWord::SlipAtRate } else { RealWord::ErrorRate }, error_rate);
        match rival.cause {
            Cause::Confused | Cause::Split => {
                describe_use(document, typed, rival, &mut features);
                features.set(RealWord::Topic, topic(rival.confusion.meant));
                features.set(RealWord::TypedTopic, topic(typed));
                describe_words(document, typed, rival, &mut features);
                describe_fit(document, model, rival, &mut features);
            }
            Cause::Doubled => {
                let word = model.unigram(typed);
                features.set(RealWord::Doubled, true);
                features.set(RealWord::DoubledUnusual, nats(model.doubling_cost(word)) - SELDOM);
                features.set(RealWord::DoubledRarity, nats(word.cost) - MIDDLING);
            }
            Cause::Article => {
                let (next, articles) =
                    (document.unigrams[index + 1], [typed, rival.confusion.meant]);
                let fits = articles.map(|article| model.class_gain(model.unigram(article), next));
                features.set(RealWord::Article, true);
                features.set(RealWord::ArticleFits, nats(fits[0].max(fits[1])));
            }
        }
        let candidate = Candidate::listed([rival.confusion.meant]);
        Some((Replacement { words: rival.words.clone(), candidate }, features))
    };
    Outcomes {
        subject: index,
        replacements: rivals.iter().filter_map(weigh).collect(),
        none: Features::NONE,
    }
}

fn describe_words(
    document: &Document,
    typed: WordId,
    rival: &Rival,
    features: &mut Features<RealWord>,
) {
    let (lexicon, confusion) = (document.lexicons.main, rival.confusion);
    let (table, language) = (lexicon.words(), lexicon.rules());
    let (key, meant) = (table.key(typed), table.key(confusion.meant));
    let is_plural = |a, b| language.singular(a) == Some(b);
    features.set(RealWord::Edits, nats(confusion.cost));
    features.set(RealWord::Spoken, nats(confusion.spoken));
    features.set(RealWord::Homophone, confusion.homophone);
    features.set(RealWord::GainsApostrophe, !key.contains('\'') && meant.contains('\''));
    features.set(RealWord::LosesApostrophe, key.contains('\'') && !meant.contains('\''));
    features.set(RealWord::FirstLetter, key.chars().next() != meant.chars().next());
    features.set(RealWord::Joins, rival.cause == Cause::Split);
    features.set(RealWord::Number, is_plural(key, meant) || is_plural(meant, key));
    features.set(
        RealWord::PossessesNothing,
        meant.ends_with(language.possessive()) && !document.words[rival.words.end].is_prose(),
    );
    features.set(RealWord::Rarity, nats(table.cost(confusion.meant)) - MIDDLING);
    features.set(RealWord::TypedRarity, (nats(table.cost(typed)) - MIDDLING - 1.0).max(0.0));
    features.set(RealWord::TypedUnseen, (nats(table.cost(typed)) - MIDDLING - 3.0).max(0.0));
    features.set(RealWord::TypedLength, (key.len() as f32).ln());
}

fn describe_fit(
    document: &Document,
    model: &LanguageModel,
    rival: &Rival,
    features: &mut Features<RealWord>,
) {
    let (typed, meant) =
        (&document.unigrams[rival.words.clone()], model.unigram(rival.confusion.meant));
    let fit = model.fit(&rival.context, [meant]) - model.fit(&rival.context, typed.iter().copied());
    let frequency =
        typed.iter().map(|word| i32::from(word.cost)).sum::<i32>() - i32::from(meant.cost);
    for (feature, gain) in [
        (RealWord::Frequency, frequency),
        (RealWord::Own, fit.own),
        (RealWord::Next, fit.next),
        (RealWord::Beyond, fit.beyond),
        (RealWord::ClassBefore, fit.classes[0]),
        (RealWord::ClassAfter, fit.classes[1]),
        (RealWord::ClassTriples, fit.class_triples),
        (RealWord::BookPairs, fit.books),
        (
            RealWord::NextMisread,
            if model.gain_ahead(&rival.context) < ODD_PAIR { fit.next + fit.classes[1] } else { 0 },
        ),
    ] {
        features.set(feature, nats(gain));
    }
    let classes = meant.classes.into_iter().zip(typed[0].classes);
    features.count(RealWord::SameClass, classes.filter(|(a, b)| a == b).count());
}

fn describe_place(document: &Document, rival: &Rival, features: &mut Features<RealWord>) {
    let (text, span, words) = (document.text, document.span(&rival.words), &rival.words);
    features.set(
        RealWord::Paused,
        text[span.end..].starts_with(',') || text[..span.start].ends_with(", "),
    );
    features.set(
        RealWord::Capitalised,
        words.clone().any(|at| document.is_capitalised(at) && document.words[at].text.len() > 1),
    );
    let unknown = [words.start - 1, words.end]
        .into_iter()
        .filter(|&at| document.unigrams[at] == Unigram::UNKNOWN);
    features.count(RealWord::AmidUnknown, unknown.count());
}

/// The language model takes `git` for a slip, which it is not in a text about Git.
fn describe_use(
    document: &Document,
    typed: WordId,
    rival: &Rival,
    features: &mut Features<RealWord>,
) {
    let meant = Some(rival.confusion.meant);
    let id = |at: usize| document.words[at].id();
    let (start, end) = (rival.words.start, rival.words.end);
    // How much more than by chance the other words of the document have it.
    let expected =
        document.words.len() as f32 * (-nats(document.lexicons.words().cost(typed))).exp();
    features.set(RealWord::Recurs, (document.uses(typed) as f32 / (expected + 1.0)).ln().max(0.0));
    let own = [
        document.pair_uses(id(start - 1), id(start)),
        document.pair_uses(id(start), id(start + 1)),
    ];
    features
        .set(RealWord::PairRecurs, own.map(|uses| (uses.max(1) as f32).ln()).iter().sum::<f32>());
    let rivals = [document.pair_uses(id(start - 1), meant), document.pair_uses(meant, id(end))];
    features.set(
        RealWord::RivalPairRecurs,
        rivals.map(|uses| (uses as f32).ln_1p()).iter().sum::<f32>(),
    );
}
