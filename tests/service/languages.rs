use std::fs;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::server::{Server, spelld};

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

const ENGLISH: &str = "My freind is waiting for us at the station.";
const GERMAN: &str = "Wir haben den ganzen Abend auf den Zug gewatret.";

/// A folder with a small German, as `de_DE`.
fn installed_german() -> TempDir {
    let folder = tempdir().unwrap();
    let words = GERMAN.replace("gewatret", "gewartet").replace('.', "").replace(' ', "\n");
    fs::write(folder.path().join("de_DE.dic"), format!("9\n{words}\n")).unwrap();
    fs::write(folder.path().join("de_DE.aff"), "SET UTF-8\n").unwrap();
    folder
}

fn bilingual() -> Server {
    let folder = installed_german();
    Server::start(&["--dictionaries", folder.path().to_str().unwrap(), "--languages", "de"])
}

fn findings(reply: &Value) -> Value {
    let found = reply["misspellings"].as_array().unwrap().iter();
    found.map(|found| json!([found["word"], found["language"]])).collect()
}

#[test]
fn each_passage_is_checked_in_its_own_language_or_left_alone() {
    let server = bilingual();
    let english = json!(["freind", "en"]);
    let german = json!(["gewatret", "de"]);
    for text in [format!("{ENGLISH} {GERMAN}"), format!("{ENGLISH}\n\n> \"{GERMAN}\"")] {
        let ask = |mut body: Value| {
            body["text"] = json!(text);
            findings(&server.post("/correct", body).json())
        };
        assert_eq!(ask(json!({"language": "auto"})), json!([english, german]));
        assert_eq!(
            ask(json!({"language": "auto", "format": "markdown"})),
            json!([english, german])
        );
        assert_eq!(ask(json!({"languages": ["de"]})), json!([german]));
        assert_eq!(ask(json!({"language": "en"})), json!([english]));
        assert_eq!(ask(json!({"language": "de"})), json!([german]));
    }
    let reply =
        server.post("/correct", json!({"text": "a", "language": "en", "languages": ["de"]}));
    reply.assert_problem(422, "`auto`");
}

#[test]
fn a_named_language_leaves_one_that_is_not_served_alone_unless_it_is_strict() {
    let server = Server::start(&[]);
    let text = format!("{ENGLISH} Nous avons bien reçu votre demande et nous vous répondrons.");
    assert_eq!(findings(&correct(&server, "en", &text)), json!([["freind", "en"]]));
    let strict = server.post("/correct", json!({"text": text, "strict": true})).json();
    assert!(strict["misspellings"].as_array().unwrap().len() > 3, "{strict}");
}

#[test]
fn latex_declares_a_language_until_its_group_ends() {
    let server = bilingual();
    for german in [
        r"\foreignlanguage{ngerman}{Zug gewatret}",
        r"{\selectlanguage{german} Zug gewatret}",
        r"\begin{otherlanguage*}{ngerman}Zug gewatret\end{otherlanguage*}",
        r"\selectlanguage{ngerman} Zug gewatret \selectlanguage{english}",
    ] {
        let text = format!("{german}\n\n{ENGLISH}");
        let reply = server.post("/correct", json!({"text": text, "format": "latex"})).json();
        assert_eq!(findings(&reply), json!([["gewatret", "de"], ["freind", "en"]]), "{german}");
    }
}

#[test]
fn languagetool_limits_the_choice_and_names_each_rule() {
    let server = bilingual();
    let english = "MORFOLOGIK_RULE_EN_US";
    let german = "GERMAN_SPELLER_RULE";
    for (parameter, rules) in [
        ("level=default", json!([english, german])),
        ("preferredLanguages=de,xx", json!([german])),
        ("noopLanguages=de", json!([english])),
        ("disabledRules=GERMAN_SPELLER_RULE", json!([english])),
        ("disabledRules=MORFOLOGIK_RULE_DE", json!([english])),
    ] {
        let text = format!("{ENGLISH} {GERMAN}").replace(' ', "+");
        let form = format!("language=auto&{parameter}&text={text}");
        let reply = server.send("POST", "/v2/check", &[], form).json();
        let found = reply["matches"].as_array().unwrap().iter().map(|it| it["rule"]["id"].clone());
        assert_eq!(Value::from_iter(found), rules, "{parameter}");
    }
}

#[test]
fn a_missing_language_names_its_package() {
    let refusal = spelld().args(["serve", "--languages", "zu"]).output().unwrap();
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("install hunspell-zu,"));
    let reply = Server::start(&[]).post("/correct", json!({"text": "a", "language": "de-DE"}));
    reply.assert_problem(422, "install hunspell-de-de");
}

#[test]
#[ignore = "needs Debian's dictionaries, which .ci/run installs"]
fn counts_in_another_script_or_language_do_no_harm() {
    let counts = std::env::var("WORDFREQ").unwrap();
    let wrong = format!("sv={counts}/large_ru.msgpack.gz");
    let flags = ["--languages", "sr,sv", "--frequencies", &counts, "--frequencies", &wrong];
    let server = Server::start(&flags);
    assert_eq!(
        correct(&server, "sr", "То је велики пробелм.")["corrected"],
        "То је велики проблем."
    );
    assert!(server.log().contains("these counts are not of `sv`"), "{}", server.log());
}

#[test]
#[ignore = "needs Debian's dictionaries, which .ci/run installs"]
fn a_reformed_french_spelling_is_never_changed() {
    let server = Server::start(&["--languages", "fr"]);
    let text = "Le chemin disparait dans la nuit.";
    let request = json!({"text": text, "language": "fr", "min_confidence": 0, "strict": true});
    let reply = server.post("/correct", request).json();
    assert_eq!(reply["misspellings"][0]["suggestions"][0]["text"], "disparaît");
    assert_eq!(reply["corrected"], text);
}

#[test]
#[ignore = "needs Debian's dictionaries, which .ci/run installs"]
fn two_words_of_a_scan_are_not_read_as_a_new_compound() {
    let server = Server::start(&["--languages", "de"]);
    let text = "Zum Beispiel sind konqueror and firefox beides Webbrowser.";
    let request = json!({"text": text, "language": "de", "mode": "ocr", "strict": true});
    let reply = server.post("/correct", request).json().to_string();
    assert!(!reply.to_lowercase().contains("endfirefox"), "{reply}");
}
