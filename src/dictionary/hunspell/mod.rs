//! Hunspell dictionaries. `spellbook` judges words, and our own automaton finds their forms.

mod affixes;
mod conventions;
mod forms;
mod normalise;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use self::affixes::entries;
pub(crate) use self::forms::PART;
use self::normalise::{Normaliser, without_utf16};
use super::alphabet::Alphabet;
use super::conventions::Conventions;
use super::error::{Fault, LexiconError};
use super::format::Sections;
use super::search::automaton::Automaton;
use crate::text::chars::{Case, canonical};

/// The shortest part of a compound, in letters.
pub(crate) const MIN_PART: usize = 3;

/// A word takes longer to judge as the rules grow: about as long again for this many lines of them.
const LINES_PER_SLOWNESS: usize = 2000;
const MAX_SLOWNESS: usize = 24;

pub(crate) struct Hunspell {
    /// How many times as long as a usual dictionary it may take for a far search.
    pub(crate) slowness: usize,
    judge: spellbook::Dictionary,
    pub(crate) conventions: Conventions,
    pub(crate) forms: Automaton,
    /// Some of the forms, on a line each.
    pub(crate) samples: String,
    /// Stems with inner capitals, such as `GmbH`, by their keys.
    mixed_case: BTreeMap<String, String>,
    /// The normalised `.aff` and `.dic`.
    files: [Box<str>; 2],
}

/// Word processors also call plain word lists `.dic`. Hunspell's have an `.aff`, and start with a
/// number.
pub(super) fn is_dictionary(path: &Path, bytes: &[u8]) -> bool {
    let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii();
    let counted = !first_line.is_empty() && first_line.iter().all(u8::is_ascii_digit);
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dic"))
        && (counted || path.with_extension("aff").exists())
}

impl Hunspell {
    /// `dic` is the content of the file at `path`.
    pub(super) fn open(path: &Path, dic: &[u8]) -> Result<(Self, Alphabet), LexiconError> {
        let aff_path = path.with_extension("aff");
        let aff = fs::read(&aff_path).map_err(|error| Fault::from(error).at(&aff_path))?;
        Self::parse(&aff, dic).map_err(|fault| {
            if matches!(fault, Fault::Empty) { fault.at(path) } else { fault.at(&aff_path) }
        })
    }

    pub(crate) fn parse(aff: &[u8], dic: &[u8]) -> Result<(Self, Alphabet), Fault> {
        let (aff, dic) = (without_utf16(aff), without_utf16(dic));
        let mut normaliser = Normaliser::new(&aff)?;
        let (aff, dic) = (normaliser.aff(&aff), normaliser.dic(&dic));
        if !entries(&dic).any(|(stem, _)| stem.chars().all(|c| !c.is_control())) {
            return Err(Fault::Empty);
        }
        let conventions = conventions::parse(&aff);
        let (alphabet, forms, samples) = forms::build(&aff, &dic, conventions.casing);
        Ok((Self::new([aff.into(), dic.into()], conventions, forms, samples)?, alphabet))
    }

    fn new(
        files: [Box<str>; 2],
        conventions: Conventions,
        forms: Automaton,
        samples: String,
    ) -> Result<Self, Fault> {
        let judge = spellbook::Dictionary::new(&files[0], &files[1]).map_err(|error| {
            let line = files[0].lines().nth(error.line_number.unwrap_or(0).wrapping_sub(1));
            let name = line
                .and_then(|line| line.split(' ').next())
                .filter(|_| error.source == spellbook::ParseDictionaryErrorSource::Aff);
            Fault::Hunspell(format!("{}: {}", name.unwrap_or("a word"), error.kind))
        })?;
        let mixed = entries(&files[1]).map(|(stem, _)| stem).filter(|stem| {
            stem.chars().skip(1).any(char::is_uppercase) && stem.contains(char::is_lowercase)
        });
        let mixed_case =
            mixed.map(|stem| (conventions.casing.fold(stem), canonical(stem))).collect();
        let slowness = (files[0].lines().count() / LINES_PER_SLOWNESS).clamp(1, MAX_SLOWNESS);
        Ok(Self { slowness, judge, conventions, forms, samples, mixed_case, files })
    }

    pub(super) fn read(sections: &Sections, alphabet: &Alphabet) -> Result<Self, Fault> {
        let text = |name| {
            String::from_utf8(sections.get(name)?.to_vec())
                .map_err(|_| Fault::Damaged("its rules are unreadable"))
        };
        let (aff, forms) =
            (text("aff")?, Automaton::from_bytes(&sections.get("forms")?, alphabet)?);
        let conventions = conventions::parse(&aff);
        Self::new([aff.into(), text("dic")?.into()], conventions, forms, text("samples")?)
    }

    pub(super) fn to_sections(&self) -> [(&'static str, Vec<u8>); 4] {
        let [aff, dic] = self.files.each_ref().map(|file| file.as_bytes().to_vec());
        [
            ("aff", aff),
            ("dic", dic),
            ("forms", self.forms.to_bytes()),
            ("samples", self.samples.clone().into()),
        ]
    }

    pub(super) fn stems(&self) -> usize {
        entries(&self.files[1]).count()
    }

    /// Whether `word` is right as it is written, or with plain apostrophes and accents.
    pub(crate) fn accepts(&self, word: &str) -> bool {
        let plain = || word.split('\u{200c}').map(canonical).collect::<Vec<_>>().join("\u{200c}");
        self.judge.check(word)
            || !word.is_ascii()
                && Some(plain()).is_some_and(|plain| plain != word && self.judge.check(&plain))
    }

    /// How the word with this folded `key` is written, if it is one with `ending` after it.
    pub(crate) fn spelling(&self, key: &str, ending: &str) -> Option<String> {
        let in_case = |case| self.conventions.casing.apply(case, key);
        let mixed = self.mixed_case.get(key).cloned();
        let spellings = [key.to_owned()]
            .into_iter()
            .chain(std::iter::once_with(|| in_case(Case::Title)))
            .chain(mixed);
        // In capitals, `ß` is `SS`, so far more passes than is a word.
        let acronym = std::iter::once_with(|| in_case(Case::Upper))
            .filter(|_| key.len() <= 6 && !key.contains("ss"));
        spellings.chain(acronym).find(|spelling| self.judge.check(&[spelling, ending].concat()))
    }

    /// Whether `letters` are one to `parts` forms in a row.
    pub(crate) fn is_made_of_forms(&self, letters: &[u8], parts: usize) -> bool {
        let mut cuts = (1..)
            .zip(self.forms.starts(letters))
            .filter(|(_, weight)| weight.is_some())
            .map(|(cut, _)| cut);
        let goes_on = |cut: usize| {
            self.conventions.has_compounds
                && parts > 1
                && cut >= MIN_PART
                && letters.len() - cut >= MIN_PART
        };
        cuts.any(|cut| {
            cut == letters.len()
                || goes_on(cut) && self.is_made_of_forms(&letters[cut..], parts - 1)
        })
    }
}
