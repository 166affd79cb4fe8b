//! The evidence on a word that the lexicon lacks.

use super::table::features;

features! {
    /// Is this unknown word a mistake?
    FirstLook {
        /// Any unknown word starts here.
        Base,
        /// The logarithm of the writer's error rate, over the typical one.
        ErrorRate,
        /// It is the whole text, so its writer is asking about it.
        Asked,

        // How it is written here.
        /// It has a capital that its place does not call for.
        Capitalised,
        /// It has a capital where any word would.
        CapitalisedFirst,
        /// It is in capitals, and its neighbours are not.
        Acronym,
        /// It has a capital, and stands beside a name.
        BesideName,
        /// It has a capital, as has an ordinary word beside it.
        BesideCapital,
        /// It has a capital, and follows a title.
        AfterTitle,
        /// It has a capital, as have all the words around it.
        InHeading,
        /// It stands in quoted speech.
        InSpeech,
        /// How many words near it drop letters, as in dialect.
        AmidElisions,
        /// Unknown words crowd around it, more than in the rest of the text.
        Crowded,
        /// It stands by itself in quotes or brackets.
        Quoted,
        /// It is part of a hyphenated word.
        Hyphenated,
        /// The words around it look like another language.
        AmidForeign,
        /// It follows an unknown name, as a species does its genus.
        AfterUnknownName,
        /// It is short and follows a number, as a unit does.
        AfterNumber,
        /// No space parts it from a name in code.
        TouchesCode,
        /// It is short and has a full stop, in a language whose abbreviations we do not know.
        MayBeAbbreviated,

        // Its letters.
        /// The logarithm of its length.
        Length,
        /// It has letters that the language does not use.
        Accented,
        /// How unlikely its average letter is in a right word.
        MeanSurprisal,
        /// How unlikely its worst letter is in a right word.
        WorstSurprisal,
        /// How much likelier its letters are in a misspelling.
        LooksMisspelled,
        /// How much likelier its letters are in another language.
        LooksForeign,
        /// It has a capital, and its letters are so much likelier in a name.
        LooksLikeName,
        /// How much likelier its letters are in a term of science.
        LooksLikeTerm,
        /// Look-alikes or a stray key hide a word in it, and it is no name and no derived word.
        LookAlike,
        /// It has a digit.
        Digit,
        /// It has a mark within it.
        StrayMark,
        /// It is a word with a name right behind it.
        RunsIntoName,
        /// It is long and in lower case, and its letters are so much stranger than any word's.
        Mash,
        /// It is an old spelling, or has a neighbouring language's letters.
        Outdated,
        /// Accents would make it a word.
        LacksAccents,
        /// It is listed as a name, with a capital.
        LacksCapital,
        /// It is listed with capitals: an acronym, a brand, or a name in code.
        LacksCapitals,
        /// It is listed with capitals, but this text has none anywhere.
        NoCapitalsAtAll,

        // How it is formed.
        /// It is a listed word behind a prefix.
        Prefixed,
        /// It is a listed word with one or two affixes.
        Derived,
        /// It is built of the parts that terms have.
        OfWordParts,
        /// It is two listed words.
        Compound,
        /// It is two words that often stand side by side, one of them very common.
        RunTogether,

        // Where it has been seen.
        /// It is a known misspelling.
        KnownMisspelling,
        /// It is a known misspelling, but also a rare word.
        KnownButListed,
        /// It is a known misspelling, but is written as a name.
        KnownAsName,
        /// It is a known misspelling, but also a listed name, and has its capital.
        KnownButName,
        /// The error rate again, since careful writers make known mistakes too.
        KnownAtRate,
        /// A large dictionary lists it.
        Uncommon,
        /// Only very large dictionaries list it.
        Obscure,
        /// Only a list of species and terms of science has it.
        Specialist,
        /// It is a term of computing.
        Technical,
        /// It is an English word in another language.
        Loanword,
        /// So are the words around it.
        LoanwordAmidForeign,
        /// It is a listed name, and has its capital.
        Name,
        /// It is a listed name, but in lower case.
        NameInLowerCase,
        /// How common it is on the web, if nothing else vouches for it.
        OnWeb,
        /// It has a capital, as it mostly has on the web.
        CapitalOnWeb,
        /// How common it is on the web, if it is a known misspelling.
        KnownOnWeb,
        /// How widely edited text uses it.
        InManuals,

        // The document's own use of it.
        /// The logarithm of its uses in this text.
        Recurs,
        /// It also stands in this text's code.
        InCode,
        /// It is a known misspelling, but also stands in this text's code.
        KnownInCode,
        /// This text has other forms of it.
        OtherForms,
    }
}

features! {
    /// How does it compare with its best candidate?
    BestCandidate {
        /// It has a capital.
        Capitalised,
        /// It is written as a name, and the candidate is an ordinary word.
        NameForWord,
        /// It has a capital, and the candidate is a name so rare that many others are near it.
        NameForRareName,
        /// It has a capital, and so has its known fix.
        KnownFixIsName,
        /// How many letters it has.
        Length,
        /// It lacks only a hyphen.
        HyphenOnly,
        /// It lacks only spaces.
        SpaceOnly,
        /// It has accents, in a language that has none, and the candidate does not.
        DropsAccents,
        /// One of the two is the other with an affix.
        AffixOnly,
        /// Both are one stem with one ending, spelled in two ways.
        SameStem,
        /// How much better the candidate fits this place.
        Context,
        /// How much likelier its letters are as a slip than as a word of their own.
        Likelihood,
        /// How much commoner the candidate is on the web.
        Outnumbers,
        /// How much commoner the candidate is by the language's counts.
        Commoner,
        /// The language's counts have it, though its dictionary does not.
        Counted,
        /// How rare it is by those counts.
        CountedCost,
        /// How much commoner it is by those than a slip for the candidate would be.
        CountedBeyondSlips,
        /// The profile has it too, though too seldom to accept it.
        InProfile,
        /// How much commoner it is on the web than a slip for the candidate would be.
        BeyondSlips,
        /// It is long, and sounds like the candidate.
        SoundsRight,
        /// It is long, and one edit in its middle is all that differs.
        InnerSlip,
        /// How unlikely the candidate's own average letter is in a right word.
        CandidateSurprisal,
        /// How much likelier the candidate's own letters are in a misspelling.
        CandidateLooksMisspelled,
        /// How much likelier the candidate's own letters are in another language.
        CandidateLooksForeign,
        /// Only letters at its end differ.
        EndOnly,
        /// Only a vocabulary has the candidate, and the two differ in their endings alone.
        FormOfOwnWord,
        /// The candidate is a name.
        Name,
    }
}

features! {
    /// Which candidate was meant?
    NonWord {
        // How the typed word differs from it. Costs enter by their square roots, since a writer
        // who makes one error is likelier to make another.
        /// The root of the edits' cost, letter by letter.
        Letters,
        /// That cost itself.
        EditCost,
        /// The root of the edits' cost, by runs of letters.
        Substrings,
        /// The root of the cost of writing its sounds as they were typed.
        Spoken,
        /// How many edits away it is.
        Edits,
        /// It is one edit away.
        OneEdit,
        /// The cost of its sounds again, if it is one edit away. A finger's slip has no sound.
        SpokenIfOneEdit,
        /// One key was hit in place of its neighbour.
        NeighbourKey,
        /// One key was hit along with its neighbour.
        BrushedKey,
        /// How many pairs of letters were swapped.
        Swaps,
        /// Edits for each four of its letters.
        EditDensity,
        /// Typed letters that it has nowhere.
        StrayLetters,
        /// It starts with another letter.
        OtherFirstLetter,
        /// How many of the first four letters are the same.
        SharedStart,
        /// How many of the last three letters are the same.
        SharedEnd,
        /// Only one of the two ends as a plural does.
        OtherNumber,
        /// How many more letters it has.
        Longer,
        /// How many fewer letters it has.
        Shorter,
        /// It has the same consonants.
        SameConsonants,
        /// It is the start of the typed word.
        RunsOn,
        /// Only its capitals differ.
        CaseOnly,
        /// Only look-alikes or a stray key differ.
        LookAlike,
        /// The language or its dictionary lists the change as a common one.
        Respelled,
        /// Only its accents differ.
        AccentsOnly,
        /// Only its accents differ, and none was typed.
        AccentsOmitted,
        /// It is the known fix of the typed word.
        KnownFix,
        /// Only its apostrophe was left out.
        ApostropheOnly,
        /// How many spaces it adds.
        SpacesAdded,
        /// It moves the space between the typed word and a neighbour.
        MovesSpace,

        // Which kinds of edit it takes. These stand in for an error model, where there is none.
        /// How many vowels were typed for other vowels.
        OtherVowels,
        /// How many consonants were typed for others that sound like them.
        AkinConsonants,
        /// How many letters were typed twice for once, or once for twice.
        Doublings,
        /// How many letters that are often silent were added or left out.
        SilentLetters,
        /// How many of its accents were left out.
        MissingAccents,
        /// How many typed accents it lacks.
        DroppedAccents,
        /// How many of its accents were typed as other accents.
        OtherAccents,
        /// Its last letter was left out.
        LastLetterMissing,
        /// Another letter was typed for its last.
        OtherLastLetter,
        /// How rare it is, if only its apostrophe was left out. Almost any word may look elided.
        RarityIfElided,
        /// It is said much as the typed word would be.
        SoundsAlike,
        /// It is, but for its vowels.
        ConsonantsSoundAlike,
        /// It is two words, and one is among the language's shortest or commonest.
        SplitsOffParticle,

        // The candidate itself.
        /// How rare it is.
        Frequency,
        /// How rare it is, for a word without a context.
        FrequencyAlone,
        /// How rare it is in the trigram model.
        UnigramCost,
        /// It is a name, and was typed in lower case.
        NameForLowerCase,
        /// It is a name, and was typed with a capital.
        NameForCapital,
        /// It lacks a capital in a language where every noun has one.
        NounForLowerCase,
        /// It is an acronym, and was not typed as one.
        Acronym,
        /// It is not an American spelling.
        BritishOnly,
        /// It is a possessive so rare that the lexicon does not list it.
        UnlistedPossessive,
        /// It is a possessive with no word after it to possess.
        PossessesNothing,
        /// The logarithm of its uses in this text, if it is no everyday word.
        InDocument,
        /// Only this text has it.
        DocumentTerm,
        /// The dictionary's rules make it, and it has no count.
        Uncounted,
        /// How many affixes the dictionary's rules gave it.
        Affixes,
        /// The dictionary's rules made it of several words.
        Compounded,
        /// How much less likely its letters are than the typed ones.
        Surprisal,

        // Its place.
        /// How well the network finds that it suits the words around it.
        Network,
        /// How well it follows the two words before it.
        LeftContext,
        /// How well the next two words follow it.
        RightContext,
        /// How well its word class fits each neighbour's.
        ClassPairs,
        /// How well its word class fits among two others.
        ClassTriples,
        /// How well it fits among its neighbours, by the profile.
        ProfileContext,
        /// How well its ending suits theirs, by the profile.
        ProfileEndings,

        // No candidate is right.
        /// The word meant is none of the candidates.
        Unlisted,
        /// The typed word's length, for that outcome.
        UnlistedLength,
    }
}

impl NonWord {
    /// Those that only a context model gives.
    pub(crate) const OF_CONTEXT: [Self; 5] = [
        Self::Network,
        Self::LeftContext,
        Self::RightContext,
        Self::ClassPairs,
        Self::ClassTriples,
    ];
}
