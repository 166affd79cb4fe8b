//! What has been learned about a language beyond its words. It comes in three parts, and a language
//! has those that it has. English's are embedded and read in place, in a layout that may change in
//! any release.

pub(crate) mod attestation;
pub(crate) mod confusions;
mod context;
mod errors;
pub(crate) mod features;
pub(crate) mod fingerprints;
pub(crate) mod forest;
pub(crate) mod judge;
pub(crate) mod language_model;
pub(crate) mod lists;
pub(crate) mod misreadings;
pub(crate) mod network;
pub(crate) mod onsets;
pub(crate) mod profile;
pub(crate) mod shape;
pub(crate) mod sound;
pub(crate) mod sound_key;
pub(crate) mod speech;
pub(crate) mod substrings;
#[cfg(test)]
mod testing;
pub(crate) mod weights;
mod weights_file;
mod word_facts;
pub(crate) mod word_parts;

pub(crate) use self::context::ContextModel;
pub(crate) use self::errors::ErrorModel;
pub(crate) use self::word_facts::WordFacts;
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;
use crate::dictionary::search::index::Index;

#[derive(Default)]
pub(crate) struct Learned {
    pub(crate) context: Option<ContextModel>,
    pub(crate) errors: Option<ErrorModel>,
    pub(crate) facts: Option<WordFacts>,
}

impl Learned {
    /// Reads all three parts. `sounds` is the index of the sound keys, unpacked.
    pub(crate) fn read(
        sections: &Sections,
        alphabet_size: usize,
        sounds: Index,
    ) -> Result<Self, Fault> {
        Ok(Self {
            context: Some(ContextModel::read(sections)?),
            errors: Some(ErrorModel::read(sections, alphabet_size, sounds)?),
            facts: Some(WordFacts::read(sections)?),
        })
    }
}
