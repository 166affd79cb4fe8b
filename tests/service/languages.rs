use std::fs;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::server::Server;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

fn correct(server: &Server, language: &str, text: &str) -> Value {
    server.post("/correct", json!({"text": text, "language": language})).json()
}

#[test]
fn a_bad_file_in_a_folder_fails_only_its_own_language() {
    let folder = tempdir().unwrap();
    for ending in ["aff", "dic"] {
        let path = |name| folder.path().join(name).with_extension(ending);
        fs::copy(format!("{FIXTURES}/de.{ending}"), path("de_DE")).unwrap();
        fs::write(path("fr_FR"), if ending == "aff" { "SET RUNES\n" } else { "1\noui\n" }).unwrap();
    }
    let server = Server::start(&["--dictionaries", folder.path().to_str().unwrap()]);
    let reply = server.post("/correct", json!({"text": "oui", "language": "fr"}));
    assert!(reply.status >= 400 && reply.text.contains("RUNES"), "{reply:?}");
    let reply = correct(&server, "de", "Türenn");
    assert_eq!(reply["language"], "de-DE");
    assert_eq!(reply["misspellings"][0]["suggestions"][0]["text"], "Türen");
}

#[test]
fn counts_decide_between_equally_near_words() {
    let folder = tempdir().unwrap();
    for (counts, first) in [("Namen 9000\nNasen 1\n", "Namen"), ("Namen 1\nNasen 9000\n", "Nasen")]
    {
        let path = folder.path().join("counts.txt");
        fs::write(&path, counts).unwrap();
        let files = [format!("de={FIXTURES}/de.dic"), format!("de={}", path.display())];
        let server = Server::start(&["--lexicon", &files[0], "--frequencies", &files[1]]);
        assert_eq!(
            correct(&server, "de", "Napen")["misspellings"][0]["suggestions"][0]["text"],
            first
        );
    }
}

#[test]
fn auto_leaves_a_language_that_is_not_loaded_alone() {
    let server = Server::start(&[]);
    let english = correct(&server, "auto", "My freind is waiting for us at the station.");
    assert_eq!(english["corrected"], "My friend is waiting for us at the station.");
    let text = "Mein Freund wartet schon seit einer Stunde am Bahnhof auf uns, weil unser Zug nicht fährt.";
    let german = correct(&server, "auto", text);
    assert_eq!(json!([german["corrected"], german["complete"]]), json!([text, false]));
}

#[test]
fn each_dialect_has_its_own_spellings() {
    let server = Server::start(&[]);
    for (language, wrong) in [
        ("en", json!([])),
        ("en-CA", json!(["organise"])),
        ("en-AU", json!(["neighbor"])),
        ("en-US", json!(["organise", "colour"])),
    ] {
        let reply = correct(&server, language, "We organise the colour with a neighbor.");
        let found =
            reply["misspellings"].as_array().unwrap().iter().map(|found| found["word"].clone());
        assert_eq!(Value::from_iter(found), wrong, "{language}");
    }
}

#[test]
fn a_word_that_a_language_skips_does_not_count_for_it() {
    let folder = tempdir().unwrap();
    let dictionary = folder.path().join("ko.dic");
    fs::write(&dictionary, "2\n나무\n바다\n").unwrap();
    fs::write(dictionary.with_extension("aff"), "SET UTF-8\n").unwrap();
    let server = Server::start(&["--lexicon", &format!("ko={}", dictionary.display())]);
    assert_eq!(correct(&server, "auto", "The libary opens at nine.")["language"], "en");
    assert_eq!(correct(&server, "auto", "나무 바다")["language"], "ko");
}
