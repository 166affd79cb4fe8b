//! Fits the weights and the judge on the corrector's own decisions in marked text. Every fit starts
//! from nothing, so the same inputs give the same files.

mod args;
mod corpora;
mod fitter;
mod labels;
mod manifest;
mod opinion;
mod output;
mod scores;
mod screen;
mod solver;
mod trees;
mod twins;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;

pub use self::args::FitArgs;
use self::corpora::{FOLDS, Set};
use self::fitter::Fitted;
use self::manifest::{Corpus, ENGLISH};
use crate::Lexicon;
use crate::learned::weights::{Column, Weights};

/// Fits each column, prints its scores, and writes the files into the project's folder.
pub fn fit(args: &FitArgs) -> Result<()> {
    let corpora = manifest::read(&args.folder.join("corpora.tsv"))?;
    let mut columns = Vec::new();
    for column in [Column::AllParts, Column::WithCounts, Column::DictionaryAlone] {
        if args.only.is_none_or(|only| only as usize == column as usize) {
            columns.push((column, fit_column(args, &corpora, column)?));
        }
    }
    if args.hold_out { Ok(()) } else { output::write_weights(&args.folder, &columns) }
}

fn fit_column(args: &FitArgs, corpora: &[Corpus], column: Column) -> Result<Weights> {
    let is_own = |corpus: &&Corpus| (corpus.language == ENGLISH) == (column == Column::AllParts);
    let corpora: Vec<&Corpus> = corpora.iter().filter(is_own).collect();
    let lexicons = open_lexicons(&corpora, column, &args.inputs)?;
    let mut sets = Vec::new();
    for corpus in corpora {
        let lexicon = lexicons.get(&*corpus.language).unwrap_or(Lexicon::english());
        sets.extend(Set::all_of(corpus, lexicon, &args.inputs)?);
    }
    let folds = if args.by_language { fold_by_language(&mut sets) } else { FOLDS };

    let fitted = Fitted::from_nothing(&mut sets, &args.inputs)?;
    if !args.hold_out {
        println!("{column:?}, as shipped");
        for set in &sets {
            scores::print(set, |folded| set.speller(folded, &fitted.weights), args);
        }
    }
    let fits_opinions = column == Column::AllParts && !args.model.is_empty();
    if args.hold_out || fits_opinions {
        let by_fold: Vec<Weights> = (0..folds).map(|fold| fitted.without(&sets, fold)).collect();
        for set in &mut sets {
            // A profile is learned with weights too, which must not have seen its text's marks.
            if let Some(fold) = set.corpus.fold.and(set.samples.first()).map(|it| it.fold) {
                set.learn_profiles(&args.inputs, &by_fold[fold])?;
            }
        }
        println!("{column:?}, held out");
        for set in &sets {
            scores::print(set, |folded| set.speller(folded, &by_fold[folded.fold]), args);
        }
        if fits_opinions {
            opinion::fit(&sets, &by_fold, args)?;
        }
    }
    Ok(fitted.weights)
}

/// Those of the languages other than English, by their tags.
fn open_lexicons<'c>(
    corpora: &[&'c Corpus],
    column: Column,
    inputs: &Path,
) -> Result<BTreeMap<&'c str, Lexicon>> {
    let mut lexicons = BTreeMap::new();
    for tag in corpora.iter().map(|corpus| corpus.language.as_str()) {
        if tag != ENGLISH && !lexicons.contains_key(tag) {
            let counts = inputs.join(format!("{tag}.msgpack.gz"));
            let counts = (column == Column::WithCounts).then_some(counts.as_path());
            let lexicon = Lexicon::open_ranked(&inputs.join(format!("{tag}.dic")), counts)?;
            lexicons.insert(tag, lexicon.in_language(tag));
        }
    }
    Ok(lexicons)
}

/// Makes a fold of each language, and counts them.
fn fold_by_language(sets: &mut [Set]) -> usize {
    let mut folds = BTreeMap::new();
    for set in sets {
        let next = folds.len();
        let fold = *folds.entry(&set.corpus.language).or_insert(next);
        for folded in &mut set.samples {
            folded.fold = fold;
        }
    }
    folds.len()
}
