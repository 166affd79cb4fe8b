//! The evidence that ranking weighs. An outcome's score is the sum of its features, each times a
//! weight that `spelld-train fit` found and wrote to `lexicon/weights.tsv`.

use std::sync::LazyLock;

use crate::dictionary::cost::nats;
use crate::model::language_model::Fit;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Costs and gains are in nats. Most other features are 0 or 1.
        #[derive(Clone, Copy)]
        pub(crate) enum Feature {
            $($(#[$doc])* $name,)*
        }

        pub(crate) const NAMES: &[&str] = &[$(stringify!($name)),*];
    };
}

features! {
    // How the typed word differs from a candidate. Costs enter by their square roots, since a
    // writer who makes one error is likelier to make another.
    /// The cost of the edits, letter by letter.
    Letters,
    /// Their cost by substring rules.
    Substrings,
    /// The cost of writing the candidate's sounds as they were typed.
    Spoken,
    Edits,
    OneEdit,
    Swaps,
    /// Edits for each letter of the candidate.
    EditDensity,
    /// Typed letters that the candidate has nowhere.
    StrayLetters,
    OtherFirstLetter,
    SharedStart,
    SharedEnd,
    /// Only one of the two ends in `s`.
    OtherNumber,
    Longer,
    Shorter,
    SameConsonants,
    /// The candidate is the start of the typed word.
    RunsOn,
    CaseOnly,
    /// The pair is in the table of known misspellings.
    KnownFix,
    /// The typed word lacks only an apostrophe of a listed word.
    ApostropheOnly,
    SpacesAdded,

    // The candidate itself.
    Frequency,
    /// Its frequency again, for a word without a context.
    FrequencyAlone,
    /// Its cost in the trigram model.
    SpokenFrequency,
    NameForLowerCase,
    NameForCapital,
    Acronym,
    BritishOnly,
    /// A possessive so rare that the lexicon does not list it.
    UnlistedPossessive,
    /// A possessive with no word after it to possess.
    PossessesNothing,
    /// It stands elsewhere nearby.
    Echo,
    /// The parts of a `Fit`.
    LeftContext,
    RightContext,
    ClassContext,
    WrittenContext,

    // The doubted word is what the writer meant.
    Keep,
    KeepLength,
    KeepCapitalised,
    KeepCapitalisedFirst,
    KeepShouted,
    KeepAlone,
    KeepAmidErrors,
    KeepUncommon,
    KeepObscure,

    // It is wrong, but no candidate is right.
    Unlisted,
    UnlistedLength,

    // A valid word stands for a rival.
    Real,
    RealSlip,
    RealSpoken,
    RealHomophone,
    RealApostrophe,
    RealFirstLetter,
    RealJoins,
    /// One is the other with an `s`, so the choice is likelier the writer's than a slip.
    RealPlural,
    /// How much commoner the rival is, and how rare.
    RealFrequency,
    RealRarity,
    /// The rival's `Fit` less the typed word's.
    RealLeftContext,
    RealRightContext,
    RealClassContext,
    RealWrittenContext,
    /// On how many sides the rival makes a pair that the model has seen.
    RealAttested,
    /// On how many sides both words have one class, which then cannot tell them apart.
    RealSameClass,
    /// The typed word's length and rarity, and whether a comma is beside it.
    RealLength,
    RealTypedRarity,
    RealPaused,
}

pub(crate) const COUNT: usize = NAMES.len();

#[derive(Clone, Copy, Debug)]
pub(crate) struct Features(pub(crate) [f32; COUNT]);

impl Features {
    pub(super) const NONE: Self = Self([0.0; COUNT]);

    pub(super) fn set(&mut self, feature: Feature, value: impl Into<f32>) {
        self.0[feature as usize] = value.into();
    }

    pub(super) fn count(&mut self, feature: Feature, count: usize) {
        self.set(feature, count as f32);
    }

    pub(super) fn set_context(&mut self, fit: Fit) {
        self.set(Feature::LeftContext, nats(fit.left));
        self.set(Feature::RightContext, nats(fit.right));
        self.set(Feature::ClassContext, nats(fit.classes));
        self.set(Feature::WrittenContext, nats(fit.written));
    }

    pub(super) fn get(&self, feature: Feature) -> f32 {
        self.0[feature as usize]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Weights(pub(crate) [f32; COUNT]);

impl Weights {
    /// For a lexicon with a trained model, or for a bare word list.
    pub(crate) fn embedded(trained: bool) -> &'static Self {
        static WEIGHTS: LazyLock<[Weights; 2]> = LazyLock::new(|| [1, 2].map(Weights::column));
        &WEIGHTS[usize::from(!trained)]
    }

    /// A feature that has not been fitted yet weighs nothing.
    fn column(column: usize) -> Self {
        let rows = include_str!("../../lexicon/weights.tsv")
            .lines()
            .map(|row| row.split('\t').collect::<Vec<_>>());
        let weight = |name| rows.clone().find(|row| row[0] == name)?.get(column)?.parse().ok();
        Self(std::array::from_fn(|feature| weight(NAMES[feature]).unwrap_or(0.0)))
    }

    pub(crate) fn score(&self, features: &Features) -> f32 {
        // Eight running sums, because one would make each addition wait for the last.
        let mut sums = [0.0; 8];
        for (weights, values) in self.0.chunks(8).zip(features.0.chunks(8)) {
            for ((sum, weight), value) in sums.iter_mut().zip(weights).zip(values) {
                *sum += weight * value;
            }
        }
        sums.iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_feature_has_been_fitted() {
        let rows = include_str!("../../lexicon/weights.tsv").lines().skip(1);
        assert_eq!(rows.map(|row| row.split('\t').next().unwrap()).collect::<Vec<_>>(), NAMES);
    }
}
