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
        /// The error rate again, if they sound the same.
        HomophoneAtRate,
        /// One letter is missing, and nothing else differs.
        DropsLetter,
        /// One key was hit in place of its neighbour, or along with it.
        KeySlip,
        /// They are forms of one word.
        Inflection,
        /// The error rate again, for forms of one word, which good spellers mistake too.
        InflectionAtRate,
        /// The rival is the typed word with an ending.
        AddsEnding,
        /// The typed word is the rival with an ending.
        DropsEnding,
        /// Only an apostrophe differs.
        ApostropheOnly,
        /// Both are among the commonest words.
        FunctionWords,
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
        /// The same on the web and in books.
        WrittenFrequency,
        /// How rare the rival is.
        Rarity,
        /// The logarithm of the typed word's length.
        TypedLength,

        // How much better the rival fits.
        /// How much better the network finds that the rival suits the words around it.
        Network,
        /// Its lead by the network, if they are forms of one word.
        InflectionNetwork,
        /// Its lead by trigrams, if they are forms of one word.
        InflectionTrigrams,
        /// Its lead by trigrams, if it is two words joined.
        JoinsTrigrams,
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
        /// The next word's evidence again, if the word after it shows that it was misread.
        NextMisread,
        /// On how many sides both have one word class, which then cannot tell them apart.
        SameClass,

        // The place.
        /// It stands in quoted speech.
        InSpeech,
        /// How many words near it drop letters, as in dialect.
        AmidElisions,
        /// It stands by itself in quotes.
        Quoted,
        /// It has a capital that its place does not call for.
        Capitalised,
        /// It has a capital, and is only listed as a name.
        Name,
        /// It has a capital, and is a common name as well as a word.
        MayBeName,
        /// The words around it look like another language.
        AmidForeign,

        // The document's own use.
        /// How much more than by chance this text uses the typed word.
        Recurs,
        /// How much more than by chance this text uses the rival.
        RivalRecurs,
        /// How often this text has the typed word beside these neighbours.
        PairRecurs,
        /// How often this text has the rival beside these neighbours.
        RivalPairRecurs,
        /// How much better the rival fits, by the profile.
        ProfileContext,
        /// How much the profile's counts raise the rival, less what they raise the typed word.
        ProfileFrequency,
        /// How many of the typed word's two pairs the profile has.
        ProfilePairs,

        // Doubled words and articles.
        /// The next word is the same.
        Doubled,
        /// How seldom edited text has this word twice.
        DoubledUnusual,
        /// How rare the doubled word is.
        DoubledRarity,
        /// How readily a phrase ends with the first of the two.
        DoubledEndsPhrase,
        /// The next word's first sound calls for the other article.
        Article,
        /// The next word is in capitals, and may be read out in full.
        ArticleOfAcronym,
        /// How well the next word's class follows an article.
        ArticleFits,
        /// How well the network finds that an article suits this place.
        ArticleNetwork,
        /// The error rate, for doubled words and articles, which good spellers get wrong too.
        SlipAtRate,
    }
}

features! {
    /// What are a rival's log odds likely to be, once all the evidence is in?
    Estimate {
        /// How badly the typed word fits its place.
        Misfit,
        /// How rare the rival is.
        Rarity,
        /// The cost of the edits between them.
        Edits,
        /// How well the rival's word class fits.
        Classes,
        /// The rival's lead by trigrams.
        Lead,
        /// They sound the same.
        Homophone,
        /// They are forms of one word.
        Inflection,
        /// Any estimate starts here. It is raised, so that few rivals do better than estimated.
        Base,
        /// The logarithm of the writer's error rate, over the typical one.
        ErrorRate,
        /// The logarithm of the typed word's length.
        Length,
    }
}

features! {
    /// Was another form meant where this valid word stands, in a language with no context of its own?
    Variant {
        // How the two differ.
        /// Only their accents differ.
        Accents,
        /// The rival has more accents.
        AddsAccent,
        /// One has a letter twice where the other has it once.
        DoubledLetter,
        /// Their endings differ.
        Ending,
        /// Only their last letters differ.
        LastLetter,
        /// One is the other with one more letter at its end.
        FinalLetter,
        /// The endings differ by more than one edit.
        FarEnding,
        /// Their endings differ, and so little is left that they may be unrelated.
        ShortStem,
        /// The logarithm of the writer's error rate, over the typical one, for accents.
        AccentsAtRate,
        /// The same for other differences.
        OthersAtRate,

        // How common they are.
        /// How much commoner the rival is in the profile.
        Frequency,
        /// The same, for accents.
        FrequencyOfAccents,
        /// How much commoner it is by the language's counts.
        CountedFrequency,
        /// The same, for accents.
        CountedFrequencyOfAccents,
        /// The logarithm of the rival's uses in the profile.
        Uses,
        /// The profile lacks the typed word.
        TypedAbsent,

        // How much better the rival fits, by the profile.
        /// How much better it follows the two words before it.
        Own,
        /// How much better the next two words follow it.
        Next,
        /// Both again, for accents.
        FitOfAccents,
        /// How much better its ending suits those of its neighbours.
        EndingsBeside,
        /// How much better its ending suits those of the words beyond them.
        EndingsApart,
        /// How well the typed word's ending suits those of its neighbours, if that is badly.
        TypedEndingsClash,
        /// How many of the rival's two pairs have been seen.
        Pairs,
        /// How many of the typed word's two pairs have been seen.
        TypedPairs,

        // The place.
        /// It has a capital.
        Capitalised,
        /// The words around it look like another language.
        AmidForeign,

        // An accent more, by the language's counts alone.
        /// The rival is the typed word with one more accent.
        Unaccented,
        /// How much commoner it is.
        UnaccentedLead,
        /// How rare the typed word is.
        UnaccentedCost,
        /// The logarithm of the writer's error rate, over the typical one.
        UnaccentedAtRate,
        /// How many of the text's unknown words only lack accents, as a logarithm.
        UnaccentedElsewhere,

        // Two words for one, by those counts.
        /// The rival is the typed word and the next in one.
        Split,
        /// How much commoner it is than the two would be in a row by chance.
        SplitLead,
        /// How much commoner it is than the rarer of the two.
        SplitLeadOverRarer,
        /// The logarithm of the shorter one's length.
        SplitLength,
        /// The second has a capital, as has the rival.
        SplitNoun,
        /// The logarithm of the writer's error rate, over the typical one.
        SplitAtRate,

        // Doubled words.
        /// The next word is the same.
        Doubled,
        /// The logarithm of the doubled word's length.
        DoubledLength,
        /// The logarithm of how often the profile has this word twice.
        DoubledUses,
    }
}
