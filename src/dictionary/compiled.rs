//! A dictionary as the sections of a compiled file. `docs/formats.md` gives the layout.

use bytes::Bytes;

use super::alphabet::Alphabet;
use super::error::Fault;
use super::format::{self, Sections};
use super::house_rules::HouseRule;
use super::hunspell::{Hunspell, Texts};
use super::search::automaton::{Automaton, Builder, State};
use super::search::index::{self, Index};
use super::store::Dictionary;
use super::words::Words;

const WORD_TABLES: [&str; 3] = ["text", "records", "slots"];
const INDEX_TABLES: [&str; 4] = ["forward nodes", "forward ids", "backward nodes", "backward ids"];

/// Tables are in the byte order of the machine that wrote them, which this shows.
const BYTE_ORDER: [u8; 4] = 1_u32.to_ne_bytes();

const UNREADABLE_FORMS: Fault = Fault::Damaged("its forms are unreadable");

type Section = (&'static str, Vec<u8>);

pub(crate) fn read(sections: &Sections) -> Result<Dictionary, Fault> {
    let alphabet = Alphabet::new(String::from_utf8_lossy(&sections.get("alphabet")?).chars());
    match sections.get("byte order") {
        Ok(order) if order == BYTE_ORDER[..] => read_in_place(sections, alphabet),
        Ok(_) => Err(Fault::Damaged("it was compiled on a machine with another byte order")),
        Err(_) => unpack(sections, alphabet),
    }
}

/// A Hunspell dictionary is written as version 3. A word list is written as version 1, which is
/// far smaller.
pub(crate) fn write(dictionary: &Dictionary) -> Vec<u8> {
    let alphabet: String = dictionary.alphabet.letters().map(|(_, letter)| letter).collect();
    let (version, rest) = match &dictionary.hunspell {
        Some(hunspell) => (3, tables(dictionary, hunspell)),
        None => (1, packed(dictionary)),
    };
    let mut sections = vec![("alphabet", alphabet.as_bytes())];
    sections.extend(rest.iter().map(|(name, bytes)| (*name, &bytes[..])));
    format::write(format::LEXICON, version, &sections)
}

/// Version 3.
fn read_in_place(sections: &Sections, alphabet: Alphabet) -> Result<Dictionary, Fault> {
    let words = Words::in_place(all(sections, WORD_TABLES)?)
        .ok_or(Fault::Damaged("its table of words is unreadable"))?;
    let index = Index::in_place(all(sections, INDEX_TABLES)?, words.len(), &alphabet)
        .ok_or(Fault::Damaged("its index is unreadable"))?;
    let automaton =
        |name| Automaton::in_place(sections.get(name)?, &alphabet).ok_or(UNREADABLE_FORMS);
    let [aff, dic, samples] = all(sections, ["aff", "dic", "samples"])?;
    let texts = Texts { aff, dic, samples };
    let hunspell =
        Hunspell::new(texts, automaton("arcs")?, automaton("forbidden arcs")?, &alphabet);
    let mut dictionary = Dictionary::with_index(words, alphabet, index);
    dictionary.hunspell = Some(hunspell);
    dictionary.shape = sections.get("shape").ok();
    Ok(dictionary)
}

fn tables(dictionary: &Dictionary, hunspell: &Hunspell) -> Vec<Section> {
    let Texts { aff, dic, samples } = &hunspell.texts;
    let mut sections = vec![
        ("byte order", BYTE_ORDER.to_vec()),
        ("aff", aff.to_vec()),
        ("dic", dic.to_vec()),
        ("samples", samples.to_vec()),
        ("arcs", hunspell.forms.to_table()),
        ("forbidden arcs", hunspell.forbidden.to_table()),
    ];
    sections.extend(WORD_TABLES.into_iter().zip(dictionary.words.to_tables()));
    sections.extend(INDEX_TABLES.into_iter().zip(dictionary.index().to_tables()));
    sections.extend(dictionary.shape.as_ref().map(|shape| ("shape", shape.to_vec())));
    sections
}

/// Versions 1 and 2.
fn unpack(sections: &Sections, alphabet: Alphabet) -> Result<Dictionary, Fault> {
    let [spellings, attributes, forward, backward] =
        all(sections, ["spellings", "attributes", "forward", "backward"])?;
    let words = Words::from_sections(&spellings, &attributes)?;
    let index = Index::unpack([&forward, &backward], words.len(), &alphabet)?;
    let mut dictionary = Dictionary::with_index(words, alphabet, index);
    if sections.get("aff").is_ok() {
        dictionary.hunspell = Some(unpack_hunspell(sections, &dictionary.alphabet)?);
    }
    let phrases = sections.get("phrases").unwrap_or_default();
    dictionary.phrases = String::from_utf8_lossy(&phrases).lines().map(Into::into).collect();
    let rules = sections.get("rules").unwrap_or_default();
    dictionary.house_rules =
        String::from_utf8_lossy(&rules).lines().filter_map(HouseRule::parse).collect();
    Ok(dictionary)
}

fn unpack_hunspell(sections: &Sections, alphabet: &Alphabet) -> Result<Hunspell, Fault> {
    let forms = Automaton::unpack(&sections.get("forms")?, alphabet).ok_or(UNREADABLE_FORMS)?;
    // A view would keep the whole file in memory.
    let [aff, dic, samples] =
        all(sections, ["aff", "dic", "samples"])?.map(|text| Bytes::copy_from_slice(&text));
    let forbidden = Builder::default().finish(State::NOTHING, alphabet);
    Hunspell::new(Texts { aff, dic, samples }, forms, forbidden, alphabet).with_judge()
}

fn packed(dictionary: &Dictionary) -> Vec<Section> {
    let [spellings, attributes] = dictionary.words.to_sections();
    let [forward, backward] = index::compile(dictionary.keys());
    let mut sections = vec![
        ("spellings", spellings),
        ("attributes", attributes),
        ("forward", forward),
        ("backward", backward),
    ];
    if !dictionary.phrases.is_empty() {
        let lines = dictionary.phrases.iter().flat_map(|phrase| phrase.bytes().chain(*b"\n"));
        sections.push(("phrases", lines.collect()));
    }
    if !dictionary.house_rules.is_empty() {
        sections.push(("rules", dictionary.house_rules.to_string().into_bytes()));
    }
    sections
}

fn all<const N: usize>(sections: &Sections, names: [&str; N]) -> Result<[Bytes; N], Fault> {
    for name in names {
        sections.get(name)?;
    }
    Ok(names.map(|name| sections.get(name).unwrap_or_default()))
}
