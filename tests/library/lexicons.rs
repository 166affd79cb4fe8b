use std::fs;
use std::path::Path;

use spelld::distance::Keyboard;
use spelld::{Lexicon, Speller};
use tempfile::tempdir;

use crate::correct::{findings, options};

const LIST: &str = include_str!("../fixtures/german.txt");

/// `LIST`, compiled in format version 1. Every release must read it; never regenerate it.
const VERSION_1: &[u8] = include_bytes!("../fixtures/german-v1.lexicon");

/// `tests/fixtures/de.dic` with the counts of `LIST`, in format version 2. Never regenerate it either.
const VERSION_2: &[u8] = include_bytes!("../fixtures/german-v2.lexicon");

/// The same in format version 3.
const VERSION_3: &[u8] = include_bytes!("../fixtures/german-v3.lexicon");

fn found(lexicon: &Lexicon, text: &str) -> String {
    findings(&Speller::new(lexicon), text, &options(|o| o.keyboard = Keyboard::Qwertz))
}

/// Writes the files into one folder, and opens the first.
fn open(files: &[(&str, &[u8])]) -> Result<Lexicon, String> {
    let folder = tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    Lexicon::open(folder.path().join(files[0].0)).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_is_the_list(bytes: &[u8]) {
    let lexicon = open(&[("list", bytes)]).unwrap();
    assert_eq!(found(&lexicon, "und Namen Nasen Straße Größe Häuser iPhone"), "");
    assert_eq!(
        found(&lexicon, "Nanen, Strase, Grosse, häuser, ipone"),
        "Nanen>Namen, Strase>Straße, Grosse>Größe, häuser>Häuser, ipone>iPhone"
    );
}

#[test]
fn a_list_reads_alike_however_it_was_saved() {
    let marked = format!("\u{feff}{}", LIST.replace('\n', "\r\n"));
    assert_is_the_list(LIST.as_bytes());
    assert_is_the_list(marked.as_bytes());
    assert_is_the_list(&marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_is_the_list(&LIST.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    assert_is_the_list(&encoding_rs::WINDOWS_1252.encode(LIST).0);
    assert_is_the_list(
        LIST.lines().rev().chain(LIST.lines()).collect::<Vec<_>>().join("\n\n").as_bytes(),
    );
}

#[test]
fn format_version_1_opens_whole() {
    assert_is_the_list(VERSION_1);
}

#[test]
fn edits_count_letters_rather_than_bytes() {
    let correction =
        Speller::new(&Lexicon::from_words(["привет"])).correct("превет", &options(|_| {}));
    let first = &correction.misspellings[0].suggestions[0];
    assert_eq!((first.text.as_str(), first.distance), ("привет", 1.0));
}

#[test]
fn a_word_with_too_many_letters_to_index_is_still_right() {
    let long = "한".repeat(30);
    let (words, text) = (format!("{long}\nwindow\n"), format!("{long} windwo"));
    let folder = tempdir().unwrap();
    let [list, compiled] = ["list", "compiled"].map(|name| folder.path().join(name));
    fs::write(&list, &words).unwrap();
    Lexicon::compile(&list, &compiled, |_| {}).unwrap();
    for lexicon in [Lexicon::from_words(words.lines()), Lexicon::open(&compiled).unwrap()] {
        let found = Speller::new(&lexicon).correct(&text, &Default::default()).misspellings;
        assert_eq!(
            Vec::from_iter(found.iter().map(|found| &found.suggestions[0].text)),
            ["window"]
        );
    }
}

#[test]
fn accents_may_be_left_out_or_spelled_out() {
    let words = Lexicon::from_words(["Größe", "Grosse", "Häuser", "Hausen", "schön", "schon"]);
    assert_eq!(
        found(&words, "Groesse, Hauser, schoen"),
        "Groesse>Größe, Hauser>Häuser, schoen>schön"
    );
}

#[test]
fn compiling_replaces_its_output_whole_or_not_at_all() {
    let folder = tempdir().unwrap();
    let (list, output) = (folder.path().join("list.txt"), folder.path().join("de.lexicon"));
    fs::write(&list, LIST).unwrap();
    assert_eq!(Lexicon::compile(&list, &output, |_| {}).unwrap(), 7);
    fs::write(&list, "Haus 1\nMaus;viele\n").unwrap();
    let error = Lexicon::compile(&list, &output, |_| {}).unwrap_err().to_string();
    assert!(error.contains("list.txt: line 2: `viele` is not a count"), "{error}");
    assert_is_the_list(&fs::read(&output).unwrap());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_damaged_or_newer_file_is_refused() {
    let refusal = |change: fn(&mut Vec<u8>)| {
        let mut file = VERSION_1.to_vec();
        change(&mut file);
        open(&[("de.lexicon", &file)]).unwrap_err()
    };
    assert!(refusal(|file| file[70] ^= 1).contains("de.lexicon: this compiled lexicon is damaged"));
    assert!(refusal(|file| file.truncate(300)).contains("cut short"));
    assert!(refusal(|file| file[8] = 200).contains("format version 200"));
    assert!(
        Lexicon::open(Path::new("absent.txt")).unwrap_err().to_string().starts_with("absent.txt: ")
    );
}

#[test]
fn a_hunspell_pair_brings_its_affixes_and_compounds() {
    let aff = b"SET ISO8859-1\nTRY enrt\nCOMPOUNDFLAG C\nSFX N Y 1\nSFX N 0 en .\n";
    let dic = b"2\nhaus/C\nt\xfcr/CN\n";
    let lexicon = open(&[("de.dic", dic), ("de.aff", aff)]).unwrap();
    assert_eq!(found(&lexicon, "türen haustür"), "");
    assert_eq!(found(&lexicon, "hauss"), "hauss>haus");
    assert_eq!(found(&lexicon, "türenn"), "türenn>türen");
    assert!(open(&[("de.dic", dic)]).unwrap_err().contains("de.aff: "));
    let refusal = open(&[("de.dic", dic), ("de.aff", b"SET RUNES\n")]).unwrap_err();
    assert!(refusal.contains("de.aff: ") && refusal.contains("RUNES"), "{refusal}");
}

#[test]
fn a_callers_word_may_be_hyphenated_with_a_dictionarys() {
    let aff = b"SET UTF-8\nWORDCHARS -\n";
    let lexicon = open(&[("de.dic", b"2\nHaus\nE-Mail\n"), ("de.aff", aff)]).unwrap();
    let own = Lexicon::from_words(["Quux"]);
    let speller = Speller::new(&lexicon).vocabulary(&own);
    assert_eq!(findings(&speller, "Quux-Haus", &options(|o| o.strict = true)), "");
}

#[test]
fn versions_2_and_3_open_with_their_rules_and_counts() {
    assert_has_rules_and_counts(VERSION_2);
    assert_has_rules_and_counts(VERSION_3);
}

#[track_caller]
fn assert_has_rules_and_counts(file: &[u8]) {
    let lexicon = open(&[("compiled", file)]).unwrap();
    assert_eq!(found(&lexicon, "Türen Haustür Namen Nasen Mist"), "");
    assert_eq!(found(&lexicon, "Türenn"), "Türenn>Türen");
    assert_eq!(found(&lexicon, "Nasenn"), "Nasenn>Nasen");
    let strict = options(|o| o.strict = true);
    assert_eq!(findings(&Speller::new(&lexicon), "Haustürn", &strict), "Haustürn>Haustüren");
    assert_eq!(found(&lexicon, "Naren"), "Naren>Namen");
}

#[test]
fn a_dictionarys_own_advice_is_followed() {
    let aff = "SET UTF-8\nNOSUGGEST !\nFORBIDDENWORD *\nREP 1\nREP f ph\nSFX S Y 1\nSFX S 0 s .\n";
    let dic = "4\nphotographe/S\nmerde/!\ncheval/S\nchevals/*\n";
    let lexicon = open(&[("fr.dic", dic.as_bytes()), ("fr.aff", aff.as_bytes())]).unwrap();
    let offered = |word| -> Vec<String> {
        let found =
            Speller::new(&lexicon).correct(word, &options(|o| o.strict = true)).misspellings;
        found.into_iter().flat_map(|found| found.suggestions).map(|fix| fix.text).collect()
    };
    assert_eq!(offered("fotographes")[0], "photographes");
    assert_eq!(offered("chevalss"), ["cheval"]);
    assert_eq!((offered("merdde"), found(&lexicon, "merde")), (vec![], String::new()));
}

#[test]
fn hunspell_is_asked_about_only_so_much_junk() {
    let lexicon = open(&[("de.dic", b"1\nhaus\n"), ("de.aff", b"SET UTF-8\n")]).unwrap();
    let check = |count: usize| {
        let junk: Vec<_> = ('a'..='z').take(count).map(|last| format!("hausshaus{last}")).collect();
        let options = options(|o| (o.max_unknown_words, o.strict) = (1, true));
        let correction = Speller::new(&lexicon).correct(&junk.join(" "), &options);
        (correction.misspellings.len(), correction.complete)
    };
    assert_eq!([check(1), check(26)], [(1, true), (2, false)]);
}
