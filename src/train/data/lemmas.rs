//! Works out each inflected word's lemma from WordNet's exception lists and suffix rules.
//!
//! Without its sentence a form may have several: `saw` is a noun, and the past of `see`. The one
//! tagged most often in WordNet's own corpus wins.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;

use crate::dictionary::cost::Cost;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::Words;
use crate::train::files::read_text;

type Rules = &'static [(&'static str, &'static str)];

/// Each part of speech: its files' name, its digits in sense keys, and its regular endings.
const PARTS: [(&str, &str, Rules); 4] = [
    (
        "noun",
        "1",
        &[
            ("s", ""),
            ("ses", "s"),
            ("xes", "x"),
            ("zes", "z"),
            ("ches", "ch"),
            ("shes", "sh"),
            ("men", "man"),
            ("ies", "y"),
        ],
    ),
    (
        "verb",
        "2",
        &[("s", ""), ("ies", "y"), ("es", ""), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")],
    ),
    ("adj", "35", &[("er", ""), ("est", ""), ("er", "e"), ("est", "e")]),
    ("adv", "4", &[]),
];

/// A regular form is seldom this much commoner than its lemma, so `his` is not of `hi`.
const MAX_EXCESS: Cost = Cost::from_nats(3.0);

/// An FST set whose keys are a form, a space and its lemma.
pub(super) fn table(packages: &Path, words: &Words) -> Result<Vec<u8>> {
    let file = |name: &str| wordnet(packages, name);
    let cost = |key: &str| {
        words
            .find(key)
            .filter(|&id| words.usage(id).intersects(Usage::ANY_DIALECT))
            .map(|id| words.cost(id))
    };
    let senses = file("cntlist.rev")?;
    // For each form, its best reading so far and that reading's weight.
    let mut best: BTreeMap<String, (u32, String)> = BTreeMap::new();
    for (part, digits, rules) in PARTS {
        let index = file(&format!("index.{part}"))?;
        let lemmas: BTreeSet<&str> =
            index.lines().filter_map(|line| line.split(' ').next()).collect();
        let tagged = tag_counts(&senses, digits);
        let mut offer = |form: &str, lemma: &str, bonus: u32| {
            let weight = 4 * tagged.get(lemma).copied().unwrap_or(0) + bonus;
            if best.get(form).is_none_or(|known| weight > known.0) {
                best.insert(form.to_owned(), (weight, lemma.to_owned()));
            }
        };
        let exceptions = file(&format!("{part}.exc"))?;
        let exceptions: BTreeMap<&str, &str> =
            exceptions.lines().filter_map(|line| line.split_once(' ')).collect();
        let pasts = exceptions.iter().filter(|(form, _)| !form.ends_with("ing"));
        let with_own_past: BTreeSet<&str> = pasts.map(|(_, lemma)| *lemma).collect();
        for (form, lemmas) in exceptions.iter().filter(|(form, _)| !form.contains('_')) {
            for lemma in lemmas.split(' ') {
                offer(form, lemma, 2);
            }
        }
        for form in words.ids().map(|id| words.key(id)) {
            if lemmas.contains(form) {
                // WordNet lists many a participle as an adjective that its corpus never has.
                let is_participle = part == "adj" && form.ends_with("ed");
                offer(form, form, u32::from(!is_participle));
            }
            if exceptions.contains_key(form) || form.ends_with("ss") {
                continue;
            }
            for (ending, base) in rules {
                let Some(stem) = form.strip_suffix(ending) else { continue };
                let lemma = [stem, base].concat();
                let has_other_reading = *ending == "es" || lemmas.contains(&*format!("{lemma}e"));
                let would_differ = !takes_plainly(&lemma, ending)
                    || *ending == "ed" && with_own_past.contains(&*lemma);
                if lemma.len() < 2 || base.is_empty() && has_other_reading && would_differ {
                    continue;
                }
                let plausible = cost(&lemma)
                    .zip(cost(form))
                    .is_some_and(|(lemma, form)| lemma <= form + MAX_EXCESS);
                let short_noun = part == "noun" && lemma.len() < 3;
                if plausible && !short_noun && lemmas.contains(lemma.as_str()) {
                    offer(form, &lemma, 0);
                }
            }
        }
    }
    let inflected = best.iter().filter(|(form, (_, lemma))| *form != lemma);
    let keys: BTreeSet<String> =
        inflected.map(|(form, (_, lemma))| format!("{form} {lemma}")).collect();
    Ok(fst::Set::from_iter(keys)?.into_fst().into_inner())
}

/// Whether English spelling adds `ending` to `lemma` as they are. `sit` makes `sits` and `sitting`,
/// so `sites` and `siting` are forms of another word.
fn takes_plainly(lemma: &str, ending: &str) -> bool {
    let is_vowel = |letter: &u8| b"aeiou".contains(letter);
    match (ending, lemma.as_bytes()) {
        ("s", _) => true,
        ("es", _) => ["s", "x", "z", "ch", "sh", "o"].iter().any(|end| lemma.ends_with(end)),
        (_, [.., before, vowel, last]) => {
            is_vowel(before) || !is_vowel(vowel) || is_vowel(last) || b"wxy".contains(last)
        }
        _ => true,
    }
}

/// What a learner writes for each irregular form, with that form: `choosed` for `chose`.
pub(super) fn regularised(packages: &Path, words: &Words) -> Result<Vec<(String, String)>> {
    let listed =
        |key: &str| words.find(key).is_some_and(|id| words.usage(id).contains(Usage::SUGGESTED));
    let mut pairs = Vec::new();
    for (part, ending) in [("noun", "s"), ("verb", "ed")] {
        let exceptions = wordnet(packages, &format!("{part}.exc"))?;
        for (form, lemma) in exceptions.lines().filter_map(|line| line.split_once(' ')) {
            let attach = |stem: &str| {
                stem.strip_suffix('e').filter(|_| ending == "ed").unwrap_or(stem).to_owned()
                    + ending
            };
            let doubled = attach(&[lemma, &lemma[lemma.len() - 1..]].concat());
            let is_past = !form.ends_with("ing") && !form.ends_with('s');
            if listed(form) && listed(lemma) && (part == "noun" || is_past) {
                let wrong = [attach(lemma), attach(form), doubled]
                    .into_iter()
                    .take(if part == "noun" { 2 } else { 3 });
                pairs.extend(
                    wrong.filter(|typed| !listed(typed)).map(|typed| (typed, form.to_owned())),
                );
            }
        }
    }
    Ok(pairs)
}

pub(super) fn wordnet(packages: &Path, name: &str) -> Result<String> {
    read_text(&packages.join("usr/share/wordnet").join(name))
}

/// How often each lemma was tagged as a part of speech. A line is `lemma%2:30:00:: rank count`.
fn tag_counts<'a>(senses: &'a str, digits: &str) -> BTreeMap<&'a str, u32> {
    let mut counts = BTreeMap::new();
    for (lemma, sense) in senses.lines().filter_map(|line| line.split_once('%')) {
        if sense.starts_with(|digit| digits.contains(digit)) {
            *counts.entry(lemma).or_default() +=
                sense.rsplit(' ').next().and_then(|count| count.parse().ok()).unwrap_or(0);
        }
    }
    counts
}
