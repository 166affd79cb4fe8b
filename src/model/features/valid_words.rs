//! The evidence on a word that the lexicon has, but that its context may make wrong.

use super::table::features;

features! {
    /// Was another word meant where this valid one stands?
    RealWord {
        /// Any rival starts here.
        Base,
        /// The logarithm of the writer's error rate, over the typical one.
        ErrorRate,

        // How the two differ.
        /// The cost of the edits between them.
        Edits,
        /// How much worse the typed word spells the rival's sounds.
        Spoken,
        /// They sound the same.
        Homophone,
        /// Only the rival has an apostrophe.
        GainsApostrophe,
        /// Only the typed word has an apostrophe.
        LosesApostrophe,
        /// They start with different letters.
        FirstLetter,
        /// Two words would become one.
        Joins,
        /// One is the other with an `s`.
        Number,
        /// The rival is a possessive with no word after it to possess.
        PossessesNothing,

        // How common they are.
        /// How much commoner the rival is.
        Frequency,
        /// How rare the rival is.
        Rarity,
        /// How rare the typed word is.
        TypedRarity,
        /// By how much the typed word is too rare to have contexts of its own.
        TypedUnseen,
        /// The logarithm of the typed word's length.
        TypedLength,

        // How much better the rival fits.
        /// How much better the rival follows the two words before it.
        Own,
        /// How much better the next word follows the rival.
        Next,
        /// How much better the word after that follows.
        Beyond,
        /// How much better the rival's word class follows the last word's.
        ClassBefore,
        /// How much better the next word's class follows the rival's.
        ClassAfter,
        /// How much better the rival's word class fits among two others.
        ClassTriples,
        /// How much more often books have the rival beside these neighbours.
        BookPairs,
        /// The next word's evidence again, if the word after it shows that it was misread.
        NextMisread,
        /// How well the rival suits the topic of the words nearby.
        Topic,
        /// How well the typed word suits that topic.
        TypedTopic,
        /// On how many sides both have one word class, which then cannot tell them apart.
        SameClass,

        // The place.
        /// A comma is beside it.
        Paused,
        /// It has a capital that its place does not call for.
        Capitalised,
        /// How many of its neighbours the language model does not know.
        AmidUnknown,
        /// The words around it look like another language.
        AmidForeign,
        /// A rare word is near, which shows specialist writing.
        AmidRare,

        // The document's own use.
        /// How much more than by chance this text uses the typed word.
        Recurs,
        /// How often this text has the typed word beside these neighbours.
        PairRecurs,
        /// How often this text has the rival beside these neighbours.
        RivalPairRecurs,

        // Doubled words and articles.
        /// The next word is the same.
        Doubled,
        /// How seldom edited text has this word twice.
        DoubledUnusual,
        /// How rare the doubled word is.
        DoubledRarity,
        /// The next word's first sound calls for the other article.
        Article,
        /// How well the next word's class follows an article.
        ArticleFits,
        /// The error rate, for doubled words and articles, which good spellers get wrong too.
        SlipAtRate,
    }
}
