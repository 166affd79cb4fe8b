//! Which words go together.

use super::fingerprints::FingerprintTable;
use super::language_model::LanguageModel;
use super::network::{Matrix, Network};
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;

pub(crate) struct ContextModel {
    pub(crate) ngrams: LanguageModel,
    /// It takes far more text to train than the n-grams do.
    pub(crate) network: Option<Network>,
}

impl ContextModel {
    pub(super) fn read(sections: &Sections) -> Result<Self, Fault> {
        let table = |name| sections.get(name).map(FingerprintTable);
        let ngrams = LanguageModel {
            unigrams: sections.get("unigrams")?,
            ngrams: table("ngrams")?,
            class_pairs: sections.get("class pairs")?,
            class_triples: table("class triples")?,
            doublings: table("doublings")?,
        };
        let network = Network {
            embeddings: Matrix(sections.get("embeddings")?),
            hidden: Matrix(sections.get("hidden layer")?),
            output: Matrix(sections.get("output layer")?),
            fillers: Matrix(sections.get("fillers")?),
        };
        Ok(Self { ngrams, network: Some(network) })
    }
}
