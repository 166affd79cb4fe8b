//! The evidence on a word of a search query, known or not.

use super::table::features;

features! {
    /// Was this meant in place of a word of the query?
    QueryWord {
        // The typed word.
        /// Any candidate starts here.
        Base,
        /// The language lacks the typed word.
        Unknown,
        /// The typed word is a known misspelling.
        KnownMisspelling,
        /// A list of rare words or names has the typed word.
        Attested,
        /// How common the unknown word is on the web.
        OnWeb,
        /// The unknown word is a regular form of a known one.
        InflectsWord,
        /// The logarithm of the typed word's length.
        Length,
        /// The same, if the typed word is valid.
        LengthIfValid,
        /// The typed word has three letters or fewer.
        Short,
        /// A digit touches the typed word.
        BesideDigit,
        /// How rare the typed word is, in the profile and the language together.
        TypedRarity,
        /// The profile lacks the typed word.
        TypedAbsent,
        /// The profile has the typed word, and does not trust it.
        TypedTypo,
        /// The logarithm of how often the profile has the typed word.
        TypedUses,
        /// The typed word is in no language, list or profile, and not on the web.
        TypedNowhere,
        /// How many of its two pairs the profile has seen.
        TypedPairs,

        // How the two differ.
        /// The candidate's log odds against none, by the ranker of prose.
        Ranker,
        /// The same, if the typed word is valid.
        RankerIfValid,
        /// How far that score is behind the best.
        Behind,
        /// The root of the edits' cost.
        Letters,
        /// The same, if the typed word is valid.
        LettersIfValid,
        /// The root of the cost of writing its sounds as they were typed.
        Spoken,
        /// It is one edit away.
        OneEdit,
        /// It has the same letters in another order.
        SameLetters,
        /// It is another word that is said alike.
        SoundsAlike,
        /// It starts with another letter.
        OtherFirstLetter,
        /// It is the known fix of the typed word.
        KnownFix,
        /// One is the other with a final `s`.
        Number,
        /// They are other forms of one word.
        Inflection,
        /// It is the start of the typed word.
        Shortens,
        /// It adds spaces. Whoever leaves out one may well leave out more.
        Splits,
        /// It only adds spaces.
        SpacesOnly,
        /// It joins two words.
        Joins,
        /// It joins two valid words.
        JoinsValid,
        /// How much likelier the joined word is here than the two apart.
        JoinedLikelier,
        /// It only parts a word from a digit.
        PartsFromDigit,
        /// It parts a right word from a size or a model's name.
        LacksSpace,

        // The candidate.
        /// How rare it is, in the profile and the language together.
        Rarity,
        /// The same, if the typed word is valid.
        RarityIfValid,
        /// How many of its words the profile lacks.
        Absent,
        /// Only the profile has it.
        Own,
        /// The profile has it, and it is one edit from a word that is nowhere.
        NearInProfile,
        /// The logarithm of how often the profile has its two words in a row.
        InnerPair,

        // Its place.
        /// How much better it follows the words before it, by the profile.
        Before,
        /// How much better the next words follow it, by the profile.
        After,
        /// Both again, if the typed word is valid.
        ContextIfValid,
        /// How many of its two pairs the profile has seen.
        Pairs,
        /// The profile lacks the typed word, and this share of a neighbour's uses are beside it.
        CompletesPhrase,
        /// How much better it fits, by the language.
        Context,
    }
}
