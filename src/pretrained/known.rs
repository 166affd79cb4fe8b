//! The models that we have weights for.
#![cfg_attr(not(feature = "model"), allow(dead_code, reason = "no model can be opened"))]

/// In the order of their columns in `lexicon/opinion.tsv`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Known {
    Roberta,
    Distilbert,
}

impl Known {
    pub(crate) const ALL: [Self; 2] = [Self::Roberta, Self::Distilbert];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Roberta => "FacebookAI/roberta-base",
            Self::Distilbert => "distilbert/distilbert-base-uncased",
        }
    }

    /// Hugging Face also knows each without its owner.
    pub(super) fn named(name: &str) -> Option<Self> {
        let is_it = |known: &Self| {
            known.name() == name || known.name().split_once('/').is_some_and(|(_, own)| own == name)
        };
        Self::ALL.into_iter().find(is_it)
    }
}
