//! The cases in `tests/cases` that are requests. `docs/development.md` says what their fields mean.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::Value;
use tempfile::TempDir;

use crate::server::{Reply, Server, spelld};

/// The texts that we get wrong. `docs/accuracy.md` says why. Each must still fail, so that the list
/// stays true.
const KNOWN_FAILURES: &[&str] = &[
    // A right word is changed.
    "canva templates",
    "matcha powder",
    // A right word is flagged.
    "I daren't ask him again.",
    "I will bug Maria about it.",
    "List your adress(es) in order.",
    "The judge heard the motion ex parte.",
    "The top tertile had the highest risk.",
    "They will pay the amount we billed them.",
    "She studies law and he lives alone.",
    "We had idli for breakfast.",
    // A wrong word passes for a term.
    "Das ist mein Hobbie.",
    "He studies sikology.",
    "Restart the flurnix.",
    "one jalapeñp",
    // In another language, a wrong word passes for a loanword or a name.
    "Das ist aufjedenfall gut.",
    "Das ist ein Packet für dich.",
    "Fais cet exercise demain.",
    "La connection est lente.",
    // The right fix is not first, or not sure enough.
    "4x6treated lumber",
    "Aspetta un pò.",
    "Dammi un pò di pane.",
    "Das wär sehr nett von Ihnen.",
    "Il est parmis nous.",
    "jane air",
    "lap top stand",
    "tooth brush holder",
    "wir haben noch keine fliesen bestellt.",
    "wireless head phones",
    "thecatsatonthemat",
];

/// Numbers that differ by less are the same.
const TOLERANCE: f64 = 1e-3;

#[derive(Deserialize)]
struct Case {
    post: String,
    body: Value,
    /// The Debian package of the dictionary that it needs, and its profile.
    #[serde(default)]
    needs: String,
    status: Option<u16>,
    expect: Option<Value>,
    finds: Option<Vec<(String, Option<String>)>>,
    texts: Option<Vec<String>>,
    #[serde(default)]
    never: Vec<String>,
}

impl Case {
    fn needs_dictionary(&self) -> bool {
        self.needs.split_whitespace().any(|need| !need.starts_with("profile:"))
    }

    fn holds_for(&self, reply: &Reply) -> bool {
        let body = reply.json();
        let has_status = reply.status == self.status.unwrap_or(200);
        if !has_status || self.expect.as_ref().is_some_and(|part| !has_part(&body, part)) {
            return false;
        }
        if reply.status != 200 {
            return body["detail"].as_str().is_some_and(|detail| !detail.is_empty());
        }
        if let Some(expected) = &self.texts {
            return texts(body.get("tokens").unwrap_or(&body["sentences"])) == *expected;
        }
        let findings = body["misspellings"].as_array().map_or(&[][..], Vec::as_slice);
        let mut suggested = findings.iter().flat_map(|found| texts(&found["suggestions"]));
        !suggested.any(|text| self.never.contains(&text)) && self.has_findings(findings)
    }

    fn has_findings(&self, findings: &[Value]) -> bool {
        let Some(expected) = &self.finds else { return true };
        let agree = |(found, (word, first)): (&Value, &(String, Option<String>))| {
            found["word"] == *word
                && first.as_ref().is_none_or(|first| found["suggestions"][0]["text"] == *first)
        };
        findings.len() == expected.len() && findings.iter().zip(expected).all(agree)
    }

    /// The same text with the caller's own words is another input.
    fn is_known_failure(&self) -> bool {
        let text = self.body["text"].as_str().unwrap_or_default();
        KNOWN_FAILURES.contains(&text) && self.body.get("words").is_none()
    }
}

fn texts(items: &Value) -> Vec<String> {
    let items = items.as_array().unwrap().iter();
    items.map(|item| item["text"].as_str().unwrap().to_owned()).collect()
}

/// Objects may have more keys than the `part`, but lists must have the same length.
fn has_part(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (Value::Object(whole), Value::Object(part)) => {
            part.iter().all(|(key, part)| whole.get(key).is_some_and(|it| has_part(it, part)))
        }
        (Value::Array(whole), Value::Array(part)) => {
            whole.len() == part.len() && whole.iter().zip(part).all(|(a, b)| has_part(a, b))
        }
        (Value::Number(a), Value::Number(b)) => {
            (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() <= TOLERANCE
        }
        _ => whole == part,
    }
}

fn read(name: &str) -> Vec<Case> {
    let rows = std::fs::read_to_string(format!("tests/cases/{name}.jsonl")).unwrap();
    rows.lines().map(|row| serde_json::from_str(row).unwrap()).collect()
}

/// A folder with the profile of the titles that have this `name`.
fn profiles(name: &str, flags: &[String]) -> TempDir {
    let folder = TempDir::new().unwrap();
    let mut learn = spelld();
    learn.args(["learn", &format!("tests/cases/titles/{name}.txt")]).args(flags);
    let output = learn.arg("-o").arg(folder.path().join(format!("{name}.profile"))).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
    folder
}

#[track_caller]
fn assert_all_hold(server: &Server, cases: &[Case]) {
    assert!(!cases.is_empty());
    let mut surprises = Vec::new();
    for case in cases {
        let reply = server.post(&case.post, case.body.clone());
        match (case.holds_for(&reply), case.is_known_failure()) {
            (false, false) => surprises.push(format!("{} fails with {}", case.body, reply.text)),
            (true, true) => surprises.push(format!("{} no longer fails", case.body)),
            _ => {}
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn cases_hold() {
    let profiles = profiles("novels", &[]);
    let server = Server::start(&["--profiles", profiles.path().to_str().unwrap()]);
    let files = [
        "context",
        "correct",
        "distance",
        "editing",
        "europe",
        "everyday",
        "formats",
        "languages",
        "markup",
        "names",
        "normalizing",
        "queries",
        "reading",
        "records",
        "scans",
        "search",
        "services",
        "text",
        "trust",
        "typing",
    ];
    let mut cases: Vec<Case> = files.into_iter().flat_map(read).collect();
    cases.retain(|case| !case.needs_dictionary());
    assert_all_hold(&server, &cases);
}

#[test]
#[ignore = "needs Debian's dictionaries, which .ci/run installs"]
fn cases_hold_in_other_languages() {
    let folder = std::env::var("HUNSPELL").unwrap_or("/usr/share/hunspell".into());
    let mut flags =
        ["--dictionaries", &folder, "--request-timeout", "240"].map(String::from).to_vec();
    let mut cases = read("languages");
    cases.retain(Case::needs_dictionary);
    assert_all_hold_once_loaded(&flags, &cases);

    // Writers' own mistakes are judged with the counts that the manual recommends.
    let counts = std::env::var("WORDFREQ").expect("WORDFREQ names the folder of wordfreq's data");
    flags.push(format!("--frequencies={counts}"));
    let german = ["--languages=de".into(), format!("--frequencies={counts}")];
    let profiles = profiles("feinkost", &german);
    flags.push(format!("--profiles={}", profiles.path().display()));
    let mut cases = read("natives");
    cases.extend(
        ["europe", "scans", "search"].into_iter().flat_map(read).filter(Case::needs_dictionary),
    );
    assert_all_hold_once_loaded(&flags, &cases);
}

#[test]
#[ignore = "needs Debian's dictionaries, which .ci/run installs"]
fn auto_tells_each_language_from_all_the_others() {
    let folder = std::env::var("HUNSPELL").unwrap_or("/usr/share/hunspell".into());
    let names = "ca da_DK de_DE es_ES fa_IR fr he_IL hu_HU ko nl pl_PL ru_RU tr_TR".split(' ');
    let flags =
        Vec::from_iter(names.map(|name| format!("--lexicon={}={folder}/{name}.dic", &name[..2])));
    let server = Server::start(&Vec::from_iter(flags.iter().map(String::as_str)));
    for (tag, text) in [
        ("en", "My freind left early and we all went home."),
        ("de", "Wir haben gestern Abend lange auf den Zug gewartet."),
        ("es", "Ayer esperamos el tren durante mucho tiempo."),
        ("fr", "Hier soir, nous avons longtemps attendu le train."),
        ("ko", "우리는 어제 저녁에 기차를 오래 기다렸다."),
        ("nl", "We hebben gisteravond lang op de trein gewacht."),
        ("pl", "Wczoraj wieczorem długo czekaliśmy na pociąg."),
        ("ru", "Вчера вечером мы долго ждали поезд."),
        ("tr", "Dün akşam treni uzun süre bekledik."),
    ] {
        let reply = server.post("/correct", serde_json::json!({"text": text, "language": "auto"}));
        assert_eq!(reply.json()["language"], tag, "{text}");
    }
}

#[track_caller]
fn assert_all_hold_once_loaded(flags: &[String], cases: &[Case]) {
    let server = Server::start(&Vec::from_iter(flags.iter().map(String::as_str)));
    // A request that waits for a large dictionary may get no findings in time.
    let tags: BTreeSet<_> =
        cases.iter().filter_map(|case| case.body["language"].as_str()).collect();
    for tag in tags {
        server.post("/correct", serde_json::json!({"text": "a", "language": tag}));
    }
    assert_all_hold(&server, cases);
}
