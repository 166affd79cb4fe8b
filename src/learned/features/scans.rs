//! The evidence on a word of a scanned text, known or not.

use super::table::features;

features! {
    /// Was this printed where the word was read?
    ScanWord {
        // The word that was read.
        /// Any candidate starts here.
        Base,
        /// The word that was read is valid.
        Valid,
        /// Only the profile has it.
        ValidByProfile,
        /// The log odds that it is a mistake, by the first look that any unknown word gets.
        FirstLook,
        /// A list of rare words or names has it.
        Attested,
        /// It has a digit or a mark among its letters.
        Marked,
        /// It has a capital after a small letter.
        MixedCase,
        /// It has a capital that its place does not call for.
        Capitalised,
        /// The same, if it is valid.
        CapitalisedIfValid,
        /// It is all in capitals.
        Upper,
        /// The logarithm of its length.
        Length,
        /// It has two characters or fewer.
        Short,
        /// It is short and a full stop follows, or it stands after a number or beside code.
        MayBeAbbreviated,
        /// How unlikely the unknown word is as it stands.
        Strangeness,
        /// The logarithm of how often the document has the unknown word.
        Recurs,
        /// How sure it is that the words around it are in another language.
        AmidForeign,
        /// The logarithm of the source's error rate over the typical one, if the word is unknown.
        ErrorRate,
        /// The same if the word is valid, and no profile has counted the source's errors.
        ErrorRateIfValid,

        // How the two differ.
        /// Its log odds against valid words, by frequencies and misreadings alone.
        LeadOverValid,
        /// How unlikely its misreadings are, if the word is unknown.
        Misreading,
        /// How much likelier they are, for being made elsewhere in the document.
        MadeElsewhere,
        /// The logarithm of how often the profile has counted the rarest of them.
        Counted,
        /// How many misreadings it takes.
        Steps,
        /// The share of the characters that are misread.
        ShareMisread,
        /// How many whole letters were added or lost.
        Gaps,
        /// Only the ending differs, as between two forms of a word.
        OtherEnding,
        /// It joins several words.
        Joins,
        /// All the words that it joins are valid.
        JoinsValid,
        /// It adds a space.
        Splits,

        // The candidate.
        /// How rare it is, less the rarity of any other words that it takes in.
        Rarity,
        /// How far it is behind the best candidate, before the context is seen.
        Behind,
        /// It is a name, and the word that was read has no capital.
        NameForWord,
        /// It is no name, and the word that was read has a capital of its own.
        WordForName,
        /// Only the profile, the document or a list of rare words has it.
        Unlisted,
        /// The logarithm of how often the document has it.
        Uses,

        // Its place.
        /// How much better it fits, by trigrams and word classes.
        Context,
        /// The same, if the word is valid.
        ContextIfValid,
        /// How much better it fits, by the network.
        Network,
        /// The same, if the word is valid.
        NetworkIfValid,
        /// How much better it pairs with its neighbours, by the profile.
        Pairs,
        /// How many of its two pairs the document has elsewhere.
        PairsInDocument,
    }
}
