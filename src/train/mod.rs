//! Rebuilds `lexicon/` from its sources, and fits the ranking weights. For maintainers.

mod attestations;
mod classes;
mod confusions;
mod counts;
mod error_generator;
mod errors;
mod files;
mod fit;
mod language_model;
mod lemmas;
mod shapes;
mod sources;
mod speech;
mod sphinx;
mod synthetic;
mod topics;
mod trigrams;
mod vocabulary;
mod written;

use std::fs;
use std::path::Path;

use anyhow::Result;

pub use self::fit::{FitArgs, fit};
use self::sources::Sources;
pub use self::synthetic::make;
use self::vocabulary::Vocabulary;
use crate::dictionary::format::{self, Sections};
use crate::lexicon::Lexicon;
use crate::model::lists::Lists;

/// Writes `en.lexicon` and `en.model` into `folder`, from the unpacked packages in `packages` and
/// the lists in `folder`.
pub fn build(packages: &Path, folder: &Path) -> Result<()> {
    let sources = Sources::read(packages, folder)?;
    let vocabulary = Vocabulary::select(&sources);
    let lexicon = &vocabulary.lexicon;
    let pairs = sources.training_pairs(lexicon.words());
    let (letter_costs, substrings) = errors::learn_spelling(lexicon.alphabet(), &pairs);
    let speech = speech::learn(&sources, &vocabulary, &pairs);
    let sounds = speech::sound_index(lexicon.words(), &speech);
    let language = language_model::learn(&sources, &vocabulary);
    let topics = topics::learn(lexicon.words(), &sources.texts, &written::definitions(packages)?);
    let foreign = written::foreign(packages)?;
    let foreign = foreign.iter().filter(|(_, is_held_out)| !is_held_out);
    let shapes =
        shapes::of_english(lexicon, &sources, foreign.map(|(message, _)| message.as_str()));

    let (letter_costs, sound_costs) =
        (letter_costs.to_bytes(), errors::learn_sounds(&pairs).to_bytes());
    let (fixes, lemmas) = (
        vocabulary.fixes(&sources, &lemmas::regularised(packages, lexicon.words())?)?,
        lemmas::table(packages, lexicon.words())?,
    );
    let model = |confusions: &Lists, attestations: &[u8]| {
        format::write(
            1,
            &[
                ("letter costs", &letter_costs),
                ("substrings", &substrings.0.0),
                ("sound costs", &sound_costs),
                ("sound groups", &sounds.groups.0),
                ("sounds forward", &sounds.fsts[0]),
                ("sounds backward", &sounds.fsts[1]),
                ("pronunciations", &speech.pronunciations.0),
                ("chunks", &speech.chunks.0),
                ("chunk costs", &speech.costs),
                ("unigrams", &language.unigrams),
                ("ngrams", &language.ngrams.0),
                ("class pairs", &language.class_pairs),
                ("class triples", &language.class_triples.0),
                ("book pairs", &language.book_pairs.0),
                ("doublings", &language.doublings.0),
                ("topics", &topics.0.0),
                ("right shape", &shapes.right.0.0),
                ("misspelled shape", &shapes.misspelled.0.0),
                ("foreign shape", &shapes.foreign.0.0),
                ("confusions", &confusions.0),
                ("fixes", &fixes),
                ("attestations", attestations),
                ("lemmas", &lemmas),
            ],
        )
    };

    // The last two sections come from searching with all the others.
    let words = lexicon.dictionary().to_bytes();
    let draft = Sections::verified(model(&Lists::build(&[]), &[]).into())?;
    let draft = Lexicon::read(&Sections::verified(words.clone().into())?, &draft)?;
    let finished = model(
        &confusions::of_valid_words(&draft, &sources),
        &attestations::table(&draft, &sources).0,
    );
    fs::write(folder.join("en.lexicon"), words)?;
    Ok(fs::write(folder.join("en.model"), finished)?)
}
