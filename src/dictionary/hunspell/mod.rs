//! Hunspell dictionaries. `spellbook` judges words, and our own automaton finds their forms.

mod affixes;
mod conventions;
mod forms;
mod judge;
mod normalise;

use std::fs;
use std::iter::once_with;
use std::path::Path;
use std::sync::OnceLock;

use bytes::Bytes;

use self::affixes::entries;
use self::forms::Forms;
pub(crate) use self::forms::PART;
use self::judge::Judge;
use self::normalise::{Normaliser, without_utf16};
use super::alphabet::{Alphabet, Letters};
use super::conventions::Conventions;
use super::error::{Fault, LexiconError};
use super::search::automaton::Automaton;
use super::search::end::Certainty;
use super::words::MAX_LETTERS;
use crate::text::chars::{Case, canonical};

/// The shortest part of a compound, in letters.
pub(crate) const MIN_PART: usize = 3;

/// A word takes longer to judge as the rules grow: about as long again for this many lines of them.
const LINES_PER_SLOWNESS: usize = 2000;
const MAX_SLOWNESS: usize = 24;

pub(crate) struct Hunspell {
    /// How many times as long as a usual dictionary it may take for a far search.
    pub(crate) slowness: usize,
    /// It takes most of a language's memory and time to open, and telling a text's language needs
    /// none. So that of a compiled file is built on first use.
    judge: OnceLock<Option<Judge>>,
    pub(crate) conventions: Conventions,
    pub(crate) forms: Automaton,
    /// A compiled file of version 2 has none, and is sure of no form.
    pub(super) forbidden: Automaton,
    /// That of both automata.
    alphabet: Alphabet,
    pub(super) texts: Texts,
}

/// In UTF-8, which is checked when each is first read.
pub(super) struct Texts {
    /// These two are normalised.
    pub(super) aff: Bytes,
    pub(super) dic: Bytes,
    /// Some of the forms, on a line each.
    pub(super) samples: Bytes,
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
        let Forms { alphabet, offered, forbidden, samples } =
            forms::build(&aff, &dic, conventions.casing);
        let texts = Texts { aff: aff.into(), dic: dic.into(), samples: samples.into() };
        Ok((Self::new(texts, offered, forbidden, &alphabet).with_judge()?, alphabet))
    }

    pub(super) fn new(
        texts: Texts,
        forms: Automaton,
        forbidden: Automaton,
        alphabet: &Alphabet,
    ) -> Self {
        let aff = String::from_utf8_lossy(&texts.aff);
        let slowness = (aff.lines().count() / LINES_PER_SLOWNESS).clamp(1, MAX_SLOWNESS);
        let conventions = conventions::parse(&aff);
        Self {
            slowness,
            judge: OnceLock::new(),
            conventions,
            forms,
            forbidden,
            alphabet: alphabet.clone(),
            texts,
        }
    }

    /// Builds the judge now, to tell what is wrong with the rules.
    pub(super) fn with_judge(self) -> Result<Self, Fault> {
        let judge = Some(self.build_judge()?).into();
        Ok(Self { judge, ..self })
    }

    fn build_judge(&self) -> Result<Judge, Fault> {
        Judge::new(&self.texts.aff, &self.texts.dic, self.conventions.casing)
    }

    /// `None` only if a compiled file was forged, since its rules were read when it was written.
    fn judge(&self) -> Option<&Judge> {
        self.judge.get_or_init(|| self.build_judge().ok()).as_ref()
    }

    /// Without a judge, no word is called wrong.
    fn is_right(&self, word: &str) -> bool {
        self.is_plain_form(word) || self.judge().is_none_or(|judge| judge.accepts(word))
    }

    /// Whether the automata show `word` to be right, which is far quicker than stripping affixes.
    fn is_plain_form(&self, word: &str) -> bool {
        let is_plain = |letters: Letters| {
            self.forms.certainty(&letters) == Certainty::Plain
                && self.forbidden.weight(&letters).is_none()
        };
        word.len() <= MAX_LETTERS && self.alphabet.encode_exactly(word).is_some_and(is_plain)
    }

    pub(super) fn stems(&self) -> usize {
        entries(&String::from_utf8_lossy(&self.texts.dic)).count()
    }

    pub(crate) fn samples(&self) -> impl Iterator<Item = &str> {
        str::from_utf8(&self.texts.samples).unwrap_or_default().lines()
    }

    /// Whether `word` is right as it is written, or with plain apostrophes and accents.
    pub(crate) fn accepts(&self, word: &str) -> bool {
        let plain = || word.split('\u{200c}').map(canonical).collect::<Vec<_>>().join("\u{200c}");
        self.is_right(word)
            || !word.is_ascii()
                && Some(plain()).is_some_and(|plain| plain != word && self.is_right(&plain))
    }

    /// How the word with this folded `key` is written, if it is one with `ending` after it.
    pub(crate) fn spelling(&self, key: &str, ending: &str) -> Option<String> {
        let in_case = |case| self.conventions.casing.apply(case, key);
        // Rejecting a word is slow, so a name is first tried with its capital. But its letters may
        // also make an ordinary compound.
        let has_capital = ending.is_empty()
            && !self.conventions.has_compounds
            && !key.contains('-')
            && self.forms.certainty(&self.alphabet.encode(key)) == Certainty::NotLower;
        let cases =
            if has_capital { [Case::Title, Case::Lower] } else { [Case::Lower, Case::Title] };
        let usual = cases.into_iter().map(|case| match case {
            Case::Lower => key.to_owned(),
            case => in_case(case),
        });
        let mixed = once_with(|| self.judge()?.in_mixed_case(key).map(Into::into)).flatten();
        // In capitals, `ß` is `SS`, so far more passes than is a word.
        let acronym =
            once_with(|| in_case(Case::Upper)).filter(|_| key.len() <= 6 && !key.contains("ss"));
        usual
            .chain(mixed)
            .chain(acronym)
            .find(|spelling| self.is_right(&[spelling, ending].concat()))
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const OPTIONS: &str =
        "SET UTF-8\nFORBIDDENWORD x\nNEEDAFFIX n\nCIRCUMFIX c\nONLYINCOMPOUND o\n";

    fn rules(kind: &'static str, flag: char) -> impl Strategy<Value = String> {
        let row = "(0|0|a|ab) (0|[abA]{1,2})(|||/[PSTxnco]) (\\.|\\.|a|b|\\[\\^a\\]b)";
        ("Y|Y|N", prop::collection::vec(row, 1..3)).prop_map(move |(crosses, rows)| {
            let heading = format!("{kind} {flag} {crosses} {}\n", rows.len());
            rows.iter().fold(heading, |all, row| all + &format!("{kind} {flag} {row}\n"))
        })
    }

    /// Every string of up to six of two letters.
    fn all_words() -> impl Iterator<Item = String> {
        (2..128_u32).map(|bits| {
            (0..bits.ilog2()).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }).collect()
        })
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(1500))]

        #[test]
        fn the_judge_accepts_every_plain_form(
            tables in (rules("PFX", 'P'), rules("SFX", 'S'), rules("SFX", 'T')),
            stems in prop::collection::vec("[abA][ab]{0,3}/P?S?T?(|||[xnco])", 1..6),
        ) {
            let aff = [OPTIONS, &tables.0, &tables.1, &tables.2].concat();
            let dic = format!("9\nababab\n{}\n", stems.join("\n"));
            let (hunspell, _) = Hunspell::parse(aff.as_bytes(), dic.as_bytes()).unwrap();
            for word in all_words().filter(|word| hunspell.is_plain_form(word)) {
                prop_assert!(hunspell.judge().unwrap().accepts(&word), "{word}");
            }
        }
    }

    #[test]
    fn a_form_is_plain_unless_something_makes_an_exception() {
        let aff = format!("{OPTIONS}PFX P Y 1\nPFX P 0 un .\nSFX S Y 1\nSFX S 0 s .\n");
        let dic = "4\ntie/PS\nsheep/S\nsheeps/x\nParis\n";
        let (hunspell, _) = Hunspell::parse(aff.as_bytes(), dic.as_bytes()).unwrap();
        let words = ["tie", "unties", "sheep", "sheeps", "paris", "Ties"];
        assert_eq!(
            words.map(|it| hunspell.is_plain_form(it)),
            [true, true, true, false, false, false]
        );
    }
}
