//! The evidence that each decision weighs. Costs and gains are in nats, and most other features
//! are 0 or 1.

/// The features of one decision.
pub(crate) trait Feature: Copy {
    const TABLE: &str;
    const NAMES: &[&str];
    const ZEROS: Self::Values;
    type Values: AsRef<[f32]> + AsMut<[f32]> + Copy + std::fmt::Debug;

    fn index(self) -> usize;
}

macro_rules! features {
    ($(#[$about:meta])* $table:ident { $($(#[$doc:meta])* $name:ident,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum $table {
            $($(#[$doc])* $name,)*
        }

        impl Feature for $table {
            const TABLE: &str = stringify!($table);
            const NAMES: &[&str] = &[$(stringify!($name)),*];
            const ZEROS: Self::Values = [0.0; _];
            type Values = [f32; [$(stringify!($name)),*].len()];

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}

features! {
    /// Is an unknown word a mistake? This much is known before any search.
    FirstLook {
        Base,
        /// The logarithm of the writer's error rate.
        ErrorRate,
        /// The word is the whole text, so its writer is asking about it.
        Asked,

        // How it is written here.
        Capitalised,
        /// Where any word would be.
        CapitalisedFirst,
        Acronym,
        /// Beside a name, or beside an ordinary word that has a capital, as in a heading.
        BesideName,
        BesideCapital,
        AfterTitle,
        Hyphenated,
        /// How much likelier the words around it are in another language.
        AmidForeign,
        /// The rarity of the rarest right word nearby, which shows specialist writing.
        AmidRare,

        // Its letters.
        Length,
        Accented,
        /// Its cost among right words: for each letter, and at the worst one.
        MeanSurprisal,
        WorstSurprisal,
        /// How much likelier its letters are in a misspelling, and in another language.
        LooksMisspelled,
        LooksForeign,
        /// Like-shaped letters would make it a word, or accents would.
        LookAlike,
        LacksAccents,
        /// It is listed with capitals: as a name; or as an acronym, a brand or a name in code.
        LacksCapital,
        LacksCapitals,

        // How it is formed.
        /// A listed word behind a prefix; or with one or two affixes of any kind.
        Prefixed,
        Derived,
        /// Two listed words.
        Compound,
        /// Two words that often stand side by side, one of them very common.
        RunTogether,

        // Where it has been seen.
        /// As a misspelling: one that is no word, or one that is a rare word too.
        KnownMisspelling,
        KnownButListed,
        /// The error rate again, since careful writers make these mistakes too.
        KnownAtRate,
        Uncommon,
        Obscure,
        Specialist,
        Technical,
        /// An English word in another language.
        Loanword,
        /// A listed name, with its capital or without.
        Name,
        NameInLowerCase,
        /// Its level on the web, and that again if something else vouches for it too.
        OnWeb,
        OnWebToo,
        /// The web has it mostly with a capital, as it is here.
        CapitalOnWeb,
        InManuals,

        // The document's own use of it.
        Recurs,
        InCode,
        /// It is a known misspelling, but in code it is a name.
        KnownInCode,
        OtherForms,
    }
}

features! {
    /// Is it a mistake, given the best candidate?
    SecondLook {
        Base,
        /// The log odds of the first look, and some of its features again.
        FirstLook,
        ErrorRate,
        Capitalised,
        Length,
        /// The log odds of the best candidate against none.
        Strength,
        /// The ranker's features of these names.
        OneEdit,
        KnownFix,
        ApostropheOnly,
        /// Only the spaces differ, or only the capitals.
        SpaceOnly,
        CaseOnly,
        /// One word is the other with an affix.
        AffixOnly,
        /// Both are one stem with one ending, spelled in two ways.
        SameStem,
        /// How much better than the typed word the candidate fits its place.
        Context,
        /// How much likelier the typed letters are as a slip for it than as a word of their own.
        Likelihood,
        /// How much commoner it is on the web, if both are there.
        Outnumbers,
        /// The logarithm of its uses in the document.
        InDocument,
        /// Only the document has it.
        DocumentTerm,
        /// It is a name.
        Name,
    }
}

features! {
    /// Which candidate was meant?
    NonWord {
        // How the typed word differs from it. Costs enter by their square roots, since a writer
        // who makes one error is likelier to make another.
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
        /// Only one of the two ends as a plural does.
        OtherNumber,
        Longer,
        Shorter,
        SameConsonants,
        /// The candidate is the start of the typed word.
        RunsOn,
        CaseOnly,
        /// Only like-shaped letters differ.
        LookAlike,
        /// The language or its dictionary lists the change as a common one.
        Respelled,
        /// Only accents differ; and the typed word has none at all.
        AccentsOnly,
        AccentsOmitted,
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
        UnigramCost,
        NameForLowerCase,
        NameForCapital,
        Acronym,
        BritishOnly,
        /// A possessive so rare that the lexicon does not list it.
        UnlistedPossessive,
        /// A possessive with no word after it to possess.
        PossessesNothing,
        /// The logarithm of its uses in the document, if it is no everyday word.
        InDocument,
        /// Only the document has it.
        DocumentTerm,
        /// A form from a Hunspell dictionary: without a count, with affixes, and made of several.
        Uncounted,
        Affixes,
        Compounded,
        /// Its letters' cost among right words, which stands in for a count.
        Surprisal,
        /// The parts of a `Fit`.
        LeftContext,
        RightContext,
        ClassPairs,
        ClassTriples,
        BookPairs,
        /// How well it suits the topic of the words nearby.
        Topic,

        // No candidate is right.
        Unlisted,
        UnlistedLength,
    }
}

features! {
    /// Was a rival meant where a valid word stands?
    RealWord {
        Base,
        ErrorRate,

        // How the two differ.
        Edits,
        Spoken,
        Homophone,
        GainsApostrophe,
        LosesApostrophe,
        FirstLetter,
        /// Two words would become one.
        Joins,
        /// One is the plural of the other, so the choice is likelier the writer's than a slip.
        Number,
        /// A possessive with no word after it to possess.
        PossessesNothing,

        // How common they are.
        /// How much commoner the rival is, and how rare.
        Frequency,
        Rarity,
        /// How rare the typed word is, and by how much it is too rare to have contexts of its own.
        TypedRarity,
        TypedUnseen,
        TypedLength,

        // The rival's `Fit` less the typed word's.
        Own,
        Next,
        Beyond,
        ClassBefore,
        ClassAfter,
        ClassTriples,
        BookPairs,
        /// `Next` again, if the word beyond shows that the model has misread the next one.
        NextMisread,
        /// How well the rival, and the typed word, suit the topic of the words nearby.
        Topic,
        TypedTopic,
        /// On how many sides both words have one class, which then cannot tell them apart.
        SameClass,

        // The place.
        /// A comma is beside it.
        Paused,
        /// It has a capital that it need not have.
        Capitalised,
        /// Its neighbours that the model does not know.
        AmidUnknown,
        AmidForeign,
        AmidRare,

        // The document's own use: of the typed word, of its pairs, and of the rival's pairs.
        Recurs,
        PairRecurs,
        RivalPairRecurs,

        /// The rival is one word of two that are the same.
        Doubled,
        /// How seldom edited text has it twice, and its frequency cost.
        DoubledUnusual,
        DoubledRarity,
        /// The next word's first sound calls for the rival, which is the other article.
        Article,
        /// How well that word's class follows the rival.
        ArticleFits,
        /// The error rate for these two kinds, which good spellers make too.
        SlipAtRate,
    }
}

/// A value for each feature, or a weight for each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Features<F: Feature>(pub(crate) F::Values);

impl<F: Feature> Features<F> {
    pub(crate) const NONE: Self = Self(F::ZEROS);

    #[inline]
    pub(crate) fn set(&mut self, feature: F, value: impl Into<f32>) {
        self.0.as_mut()[feature.index()] = value.into();
    }

    #[inline]
    pub(crate) fn count(&mut self, feature: F, count: usize) {
        self.set(feature, count as f32);
    }

    #[inline]
    pub(crate) fn get(&self, feature: F) -> f32 {
        self.0.as_ref()[feature.index()]
    }

    /// The sum of the values, each times its weight.
    pub(crate) fn score(&self, weights: &Self) -> f32 {
        // Eight running sums, because one would make each addition wait for the last.
        let mut sums = [0.0; 8];
        for (weights, values) in weights.0.as_ref().chunks(8).zip(self.0.as_ref().chunks(8)) {
            for ((sum, weight), value) in sums.iter_mut().zip(weights).zip(values) {
                *sum += weight * value;
            }
        }
        sums.iter().sum()
    }
}
