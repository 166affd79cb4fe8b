//! Rebuilds `lexicon/` from its sources.

mod attestations;
mod books;
mod classes;
mod confusions;
mod counts;
mod error_generator;
mod errors;
mod language_model;
mod lemmas;
mod network;
mod onsets;
mod people;
mod rare_words;
mod registers;
mod shapes;
mod sources;
mod speech;
mod sphinx;
mod synthetic;
mod trigrams;
mod vocabulary;
mod word_parts;
mod written;

use std::fs;
use std::path::Path;

use anyhow::Result;
use bytes::Bytes;

use self::sources::Sources;
pub use self::synthetic::make;
use self::vocabulary::Vocabulary;
use crate::dictionary::compiled;
use crate::dictionary::format::{self, Sections};
use crate::dictionary::search::index::Index;
use crate::dictionary::words::ID_BITS;
use crate::learned::{Learned, sound_key};
use crate::lexicon::Lexicon;

/// The named sections of `en.model`.
type NamedSections<'n> = Vec<(&'n str, Bytes)>;

/// These sections are learned with the help of all the others.
const LATE_SECTIONS: [&str; 6] =
    ["confusions", "attestations", "embeddings", "hidden layer", "output layer", "fillers"];

/// Writes `en.lexicon` and `en.model` into `folder`, from the unpacked packages in `packages` and
/// the lists in `folder`.
pub fn build(packages: &Path, folder: &Path) -> Result<()> {
    let sources = Sources::read(packages, folder)?;
    let vocabulary = Vocabulary::select(&sources);
    let words = compiled::write(vocabulary.lexicon.dictionary());

    let mut sections = error_model(&sources, &vocabulary);
    sections.extend(context_model(&sources, &vocabulary));
    sections.extend(word_facts(packages, &sources, &vocabulary)?);
    let early_lexicon = early_lexicon(&words, sections.clone())?;
    sections.extend(LATE_SECTIONS.into_iter().zip(late_sections(&early_lexicon, &sources)));

    fs::write(folder.join("en.lexicon"), words)?;
    Ok(fs::write(folder.join("en.model"), to_file(&sections))?)
}

/// English as it is before the [`LATE_SECTIONS`] are learned. `words` is the file of its dictionary.
fn early_lexicon(words: &[u8], mut early_sections: NamedSections) -> Result<Lexicon> {
    early_sections.extend(LATE_SECTIONS.map(|name| (name, Bytes::new())));
    let early_file = Sections::verified(to_file(&early_sections).into())?;
    let dictionary = compiled::read(&Sections::verified(words.to_vec().into())?)?;
    let fsts = [&early_file.get("sounds forward")?[..], &early_file.get("sounds backward")?];
    let sounds = Index::unpack(fsts, 1 << ID_BITS, &sound_key::alphabet())?;
    let learned = Learned::read(&early_file, dictionary.alphabet.size(), sounds)?;
    Ok(Lexicon::with_learned(dictionary, "en", learned))
}

fn to_file(sections: &NamedSections) -> Vec<u8> {
    let sections: Vec<(&str, &[u8])> = sections.iter().map(|(name, it)| (*name, &it[..])).collect();
    format::write(format::LEXICON, 1, &sections)
}

fn error_model(sources: &Sources, vocabulary: &Vocabulary) -> NamedSections<'static> {
    let lexicon = &vocabulary.lexicon;
    let pairs = sources.training_pairs(lexicon.words());
    let (letters, substrings) = errors::learn_spelling(lexicon.alphabet(), &pairs);
    let speech = speech::learn(sources, vocabulary, &pairs);
    let sounds = speech::sound_index(lexicon.words(), &speech);
    let [forward, backward] = sounds.fsts;
    vec![
        ("letter costs", letters.to_bytes().into()),
        ("substrings", substrings.0.0),
        ("sound costs", errors::learn_sounds(&pairs).to_bytes().into()),
        ("sound groups", sounds.groups.0),
        ("sounds forward", forward.into()),
        ("sounds backward", backward.into()),
        ("pronunciations", speech.pronunciations.0),
        ("chunks", speech.chunks.0),
        ("chunk costs", speech.costs),
    ]
}

fn context_model(sources: &Sources, vocabulary: &Vocabulary) -> NamedSections<'static> {
    let language = language_model::learn(sources, vocabulary);
    vec![
        ("unigrams", language.unigrams),
        ("ngrams", language.ngrams.0),
        ("class pairs", language.class_pairs),
        ("class triples", language.class_triples.0),
        ("doublings", language.doublings.0),
    ]
}

fn word_facts(
    packages: &Path,
    sources: &Sources,
    vocabulary: &Vocabulary,
) -> Result<NamedSections<'static>> {
    let lexicon = &vocabulary.lexicon;
    let foreign = written::foreign(packages)?;
    let foreign = foreign.iter().filter(|message| !message.is_held_out);
    let shapes = shapes::of_english(lexicon, sources, foreign.map(|message| &*message.text));
    let regularised = lemmas::regularised(packages, lexicon.words())?;
    Ok(vec![
        ("right shape", shapes.right.0.0),
        ("misspelled shape", shapes.misspelled.0.0),
        ("foreign shape", shapes.foreign.0.0),
        ("name shape", shapes.name.0.0),
        ("term shape", shapes.term.0.0),
        ("word parts", word_parts::table(sources).0),
        ("fixes", vocabulary.fixes(sources, &regularised)?.into()),
        ("lemmas", lemmas::table(packages, lexicon.words())?.into()),
        ("people", people::table(packages, lexicon.words())?.into()),
        ("onsets", onsets::table(sources, vocabulary).0),
    ])
}

/// In the order of [`LATE_SECTIONS`].
fn late_sections(lexicon: &Lexicon, sources: &Sources) -> [Bytes; 6] {
    let confusions = confusions::of_valid_words(lexicon, sources);
    let (network, attestations) = rayon::join(
        || network::learn(lexicon, &confusions, &sources.texts),
        || attestations::table(lexicon, sources),
    );
    [
        confusions.0.0,
        attestations.0,
        network.embeddings.0,
        network.hidden.0,
        network.output.0,
        network.fillers.0,
    ]
}
