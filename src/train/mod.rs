//! Rebuilds `lexicon/` from its sources, and fits the ranking weights. For maintainers.

mod classes;
mod confusions;
mod context;
mod errors;
mod fit;
mod lemmas;
mod sources;
mod speech;
mod sphinx;
mod vocabulary;

use std::fs;
use std::path::Path;

use anyhow::Result;

pub use self::fit::fit;
use self::sources::Sources;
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
    let context = context::compress(&sources, &vocabulary);

    let (letter_costs, sound_costs) =
        (letter_costs.to_bytes(), errors::learn_sounds(&pairs).to_bytes());
    let (fixes, lemmas) = (
        vocabulary.fixes(&sources, &lemmas::regularised(packages, lexicon.words())?)?,
        lemmas::table(packages, lexicon.words())?,
    );
    let model = |confusions: &Lists, rare: &[u8]| {
        format::write(&[
            ("letter costs", &letter_costs),
            ("substrings", &substrings.0.0),
            ("sound costs", &sound_costs),
            ("sound groups", &sounds.groups.0),
            ("sounds forward", &sounds.fsts[0]),
            ("sounds backward", &sounds.fsts[1]),
            ("pronunciations", &speech.pronunciations.0),
            ("chunks", &speech.chunks.0),
            ("chunk costs", &speech.costs),
            ("unigrams", &context.unigrams),
            ("ngrams", &context.ngrams.0),
            ("classes", &context.classes),
            ("written pairs", &context.written.0),
            ("confusions", &confusions.0),
            ("fixes", &fixes),
            ("rare", rare),
            ("lemmas", &lemmas),
        ])
    };

    // The last two sections come from searching with all the others.
    let words = lexicon.dictionary().to_bytes();
    let draft = Sections::verified(
        model(&Lists::build(&[]), fst::Map::default().as_fst().as_bytes()).into(),
    )?;
    let draft = Lexicon::read(&Sections::verified(words.clone().into())?, &draft)?;
    let finished = model(
        &confusions::of_valid_words(&draft, &sources),
        &confusions::of_rare_words(&draft, &vocabulary.rare)?,
    );
    fs::write(folder.join("en.lexicon"), words)?;
    Ok(fs::write(folder.join("en.model"), finished)?)
}
