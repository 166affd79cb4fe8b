//! The evidence on a finding once a masked language model has read its sentence.

use super::table::features;

features! {
    /// Was another word meant, given the model's reading?
    ValidOpinion {
        /// Any rival starts here.
        Base,
        /// Its log odds by the embedded evidence.
        Embedded,
        /// The logarithm of the writer's error rate, over the typical one.
        ErrorRate,
        /// How much likelier the model finds it than the typed word.
        Lead,
        /// That lead again, only where it is against the rival.
        Deficit,
        /// That lead again, if one of the two is the start of the other.
        LeadOfEnding,
        /// How likely the model finds it, among all words.
        Likelihood,
        /// How many more pieces it has than the typed word.
        ExtraPieces,
        /// One of the two is the start of the other.
        Ending,
        /// Only the rival has an apostrophe.
        GainsApostrophe,
        /// Only the typed word has an apostrophe.
        LosesApostrophe,
        /// The lead again, if either is a possessive.
        LeadOfPossessive,
        /// The lead again, in quoted speech or amid dropped letters.
        LeadInSpeech,
        /// The typed word has a capital.
        Capitalised,
        /// Two words would become one.
        Joins,
        /// It is one word of two that are the same.
        Doubled,
    }
}

features! {
    /// Which candidate was meant, given the model's reading?
    UnknownOpinion {
        /// The logarithm of its share by the embedded evidence.
        Embedded,
        /// How much less likely the model finds it than the best.
        Shortfall,
        /// How many pieces it has.
        Pieces,
        /// How many spaces it has.
        Spaces,
        /// It has an apostrophe.
        Apostrophe,
    }
}
