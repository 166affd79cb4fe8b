//! A program written against the releases from 64e4af6 to 9410422. It names every public item with its
//! type, so it stops compiling if one changes. Add to it at each release; never change what is here.

#![allow(clippy::type_complexity, reason = "the types are the point")]

use std::error::Error;
use std::fmt::Debug;
use std::ops::{AddAssign, Range};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde::Serialize;
use serde::de::DeserializeOwned;
use spelld::distance::*;
use spelld::text::*;
use spelld::*;

/// Each type has all of these traits, and can be shared between threads.
macro_rules! implement {
    ([$($traits:tt)*] $($type:ty),*) => {{
        fn has<T: Debug + Send + Sync + $($traits)*>() {}
        $(has::<$type>();)*
    }};
}

macro_rules! fields {
    ($type:ty: $($field:ident: $of:ty),*) => {
        let _ = |value: &$type| { $(let _: &$of = &value.$field;)* };
    };
}

const _: fn() = || {
    implement!([Sized] Lexicon);
    implement!([Error] LexiconError, Halt, CostError, WarpError);
    implement!([Clone] Budget, Speller, Options, Explanation, Costs, Scores, Measure, Sequence);
    implement!([Clone + PartialEq] Correction, Misspelling, Alignment, CostError, LocalAlignment);
    implement!([Clone + PartialEq + Serialize] Suggestion, Operation, Warping, Zipf);
    implement!([Clone + Eq] WarpError, Bpe, Counts);
    implement!([Copy + PartialEq] Score, Match, Stemmer, Zipf);
    implement!([Copy + Eq] Halt, Dialect, Token);
    implement!([Copy + Eq + Serialize] Kind, Edit, ErrorRate, Keyboard, DateOrder, NormalForm, TokenKind);
    implement!([Copy + Eq + Default + DeserializeOwned] Keyboard, Unit, NormalForm, Offsets, Format, TokenMode);
    implement!([Clone + Default + Serialize + DeserializeOwned] Normalizer);
    implement!([Default] Options, ErrorRate);
    implement!([DeserializeOwned] DateOrder);
    implement!([AddAssign] ErrorRate);
    implement!([From<Halt>] WarpError);
    implement!([From<&'static str> + FromIterator<&'static str>] Sequence);
};

const _: fn() = || {
    fields!(Options: max_suggestions: usize, keyboard: Keyboard, format: Format, real_words: bool);
    fields!(Options: min_confidence: f64, max_unknown_words: usize, max_word_length: usize);
    fields!(Correction: corrected: String, misspellings: Vec<Misspelling>, complete: bool);
    fields!(Misspelling: span: Range<usize>, kind: Kind, applied: bool, suggestions: Vec<Suggestion>);
    fields!(Suggestion: text: String, distance: f64, confidence: f64);
    fields!(Explanation: matrix: Vec<Vec<f64>>, count: u64, alignments: Vec<Alignment>);
    fields!(Operation: op: Edit, source: String, target: String, cost: f64);
    fields!(Operation: source_index: usize, target_index: usize);
    fields!(Alignment: cost: f64, operations: Vec<Operation>);
    fields!(Warping: distance: f64, path: Vec<[usize; 2]>);
    fields!(ErrorRate: hits: usize, substitutions: usize, deletions: usize, insertions: usize);
    fields!(ErrorRate: reference_length: usize);
    fields!(LocalAlignment: source_span: Range<usize>, target_span: Range<usize>, alignment: Alignment);
    fields!(Score: distance: f64, similarity: f64);
    fields!(Match: index: usize, distance: f64);
    fields!(Counts: words: Vec<(String, usize)>);
    fields!(Zipf: exponent: f64, constant: f64);
    fields!(Normalizer: lowercase: bool, strip_punctuation: bool, strip_accents: bool, form: NormalForm);
    fields!(Normalizer: expand_contractions: bool, spell_numbers: bool, iso_dates: Option<DateOrder>);
    fields!(Normalizer: join_abbreviations: bool, mask_addresses: bool);
    fields!(Token: text: &str, start: usize, kind: TokenKind);
};

const _: fn() = || {
    use {CostError::*, Edit::*, Keyboard::*, TokenKind::*, TokenMode::*};
    let _ = ([Halt::OverBudget, Halt::Cancelled], [Dialect::American, Dialect::British]);
    let _ = ([Kind::NonWord, Kind::RealWord], [Edit::Match, Substitute, Insert, Delete, Transpose]);
    let _ = [OutOfRange("", 0.0), TooFine(0.0, 0.0), CostedMatch, TooManySymbols(0)];
    let _ = ([InexactDamerau, UselessScores], [Qwerty, Qwertz, Azerty, Dvorak, Colemak]);
    let _ = [WarpError::Empty, WarpError::Ragged(0, 0), WarpError::Overflow];
    let _ = (WarpError::Halted(Halt::Cancelled), [Unit::Char, Unit::Grapheme, Unit::Word]);
    let _ = ([DateOrder::Dmy, DateOrder::Mdy], [NormalForm::Nfc, NormalForm::Nfkc]);
    let _ = [Offsets::Chars, Offsets::Utf16, Offsets::Utf8];
    let _ = [Format::Plain, Format::Markdown, Format::Html];
    let _ = [Word, Number, Abbreviation, Url, Email, Hashtag, Mention, Emoji, Punctuation, Symbol];
    let _ = [Words, Treebank, Whitespace, Characters];
};

const _: fn(&Path, &Options) = |path, options| {
    let budget = Budget::cells(1_u64).cancelled_by(Arc::new(AtomicBool::new(false)));
    let _: [Budget; 2] = [budget, Budget::unlimited()];
    let _: Result<Lexicon, LexiconError> = Lexicon::open(path);
    let _: Result<usize, LexiconError> = Lexicon::compile(path, "", |_: usize| {});
    let (english, own): (&'static Lexicon, Lexicon) =
        (Lexicon::english(), Lexicon::from_words([""]));
    let _: (Costs, String) = (english.typo_costs(Keyboard::Qwerty), english.lemma(""));
    let _: Correction = Speller::new(&own).vocabulary(&own).correct("", options);
    let _: Speller<'static> = Speller::english().dialect(Dialect::British);
};

const _: fn(&Measure, &Sequence, &Alignment, &mut Budget) = |measure, a, alignment, budget| {
    let _: [fn() -> Costs; 4] = [Costs::levenshtein, Costs::indel, Costs::osa, Costs::damerau];
    let _: [fn(Costs, f64) -> Costs; 4] =
        [Costs::insert, Costs::delete, Costs::substitute, Costs::transpose];
    let costs = Costs::keyboard(Keyboard::Qwerty).symbol("", String::new(), 0.0);
    let _: Result<Measure, CostError> = Measure::new(&costs);
    let _: Result<Option<Score>, Halt> = measure.distance(a, a, Some(0.0), budget);
    let _: Result<Option<Alignment>, Halt> = measure.align(a, a, Some(0.0), budget);
    let _: Result<Explanation, Halt> = measure.explain(a, a, 1_usize, budget);
    let _: Result<Vec<Match>, Halt> = measure.nearest(a, &[], 1_usize, Some(0.0), budget);
    let scores: Result<Scores, CostError> = Scores::new(0.0, 0.0, 0.0);
    let _: Result<LocalAlignment, Halt> = scores.unwrap().align(a, a, budget);
    let _: Result<Warping, WarpError> = dtw(&[[0.0]], &[[0.0]], Some(1_usize), budget);
    let _: (Vec<[usize; 2]>, [String; 3]) = (alignment.trace(), alignment.display());
    let _: Option<String> = alignment.steps(a, a).next();
    let _: (f64, usize) = (ErrorRate::of(alignment).rate(), levenshtein("", ""));
    let _: (usize, bool) = (Sequence::new("", Unit::Word).len(), a.is_empty());
};

const _: fn(&Bpe, &Counts, &Normalizer) = |bpe, counts, normalizer| {
    let _: [Bpe; 2] = [Bpe::train("", 1_usize), Bpe::from_merges(Vec::<[String; 2]>::new())];
    let _: (&[[String; 2]], [Vec<String>; 2]) =
        (bpe.merges(), [bpe.encode(""), bpe.vocabulary("")]);
    let _: (Counts, usize, Option<Zipf>) = (Counts::of("", true), counts.tokens(), counts.zipf());
    let _: (usize, Range<usize>) = (Offsets::Utf8.length(""), Offsets::Utf8.converter("")(0..0));
    let _: (Vec<Range<usize>>, String) = (sentences(""), normalizer.normalize(""));
    let _: (String, Option<Stemmer>) = (Stemmer::porter().stem(""), Stemmer::snowball(""));
    let _: Option<&'static str> = Stemmer::languages().next();
    let _: Option<usize> = tokenize("", TokenMode::Words).next().map(|token: Token| token.end());
};

#[test]
fn variants_keep_their_numbers() {
    let last =
        [Dialect::British as u8, Format::Html as u8, Kind::RealWord as u8, TokenKind::Symbol as u8];
    assert_eq!(last, [1, 2, 1, 9]);
}

// What the releases up to 9410422 have added.

const _: fn() = || {
    implement!([Sized] Model);
    implement!([Error] ModelError);
    implement!([Clone] TrigramIndex);
    implement!([Copy] JaroWinkler);
    implement!([Copy + Eq + Serialize] ModelUse, Reason);
    implement!([Copy + Eq + Default + DeserializeOwned] Mode);

    fields!(Options: mode: Mode, strict: bool, max_model_checks: usize, min_probability: f64);
    fields!(Options: cursor: Option<usize>, skip: Vec<Range<usize>>, error_rate: Option<f64>, apply: bool);
    fields!(Correction: model: Option<ModelUse>, error_rate: f64, estimated_error_rate: f64);
    fields!(ModelUse: name: &'static str, checked: usize, skipped: usize);
    fields!(Misspelling: reason: Reason, probability: f64);
    fields!(Suggestion: replacement: Option<String>);

    use Reason::*;
    let _ = [UnknownWord, ConfusedWord, DoubledWord, Article, OtherDialect, Capitals, SplitWord];
    let _ = ([Mode::Prose, Mode::Query], [Dialect::Canadian, Dialect::Australian]);
    let _ = [Format::Latex, Format::Mdx, Format::Rst, Format::Asciidoc];
};

const _: fn(&Path, &Model, &Misspelling, &Profile) = |path, model, found, profile| {
    let _: (Result<Model, ModelError>, &'static str) = (Model::open(""), model.name());
    let _: Speller = Speller::english().model(model);
    let _: (Options, String) = (Options::default().with_min_confidence(0.5), found.message(""));
    let mut learner: Learner =
        Learner::new(Lexicon::english()).max_memory(1_usize).min_count(1_u32);
    learner.read("", Format::Plain);
    let _: Option<Profile> = learner.finish();
    let _: (&Lexicon, &[(String, String)]) = (profile.vocabulary(), profile.typos());
    let _: Result<(), LexiconError> = profile.save(path);
};

const _: fn(&Measure, &Sequence, &mut Budget) = |measure, a, budget| {
    let no_pairs: &[[Sequence; 2]] = &[];
    let _: Result<Vec<Option<Score>>, Halt> = measure.distances(no_pairs, Some(0.0), budget);
    let _: Result<Vec<Vec<Match>>, Halt> =
        measure.nearest_each(&[], &[], 1_usize, Some(0.0), budget);
    let _: Result<Option<Score>, Halt> = JaroWinkler.distance(a, a, Some(0.0), budget);
    let _: Result<Vec<Match>, Halt> = JaroWinkler.nearest(a, &[], 1_usize, Some(0.0), budget);
    let _: Result<Vec<Vec<Match>>, Halt> =
        JaroWinkler.nearest_each(&[], &[], 1_usize, Some(0.0), budget);
    let _: Result<Vec<Match>, Halt> =
        TrigramIndex::new([""]).nearest("", 1_usize, Some(0.0), budget);
    let _: f64 = trigram_similarity("", "");
};

#[test]
fn later_variants_keep_their_numbers() {
    let last = [
        Dialect::Australian as u8,
        Format::Asciidoc as u8,
        Mode::Query as u8,
        Reason::SplitWord as u8,
    ];
    assert_eq!(last, [3, 6, 1, 6]);
}
