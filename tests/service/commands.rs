use std::fs;
use std::net::TcpListener;

use serde_json::json;
use tempfile::tempdir;

use crate::server::{Server, spelld};

/// Whether the command succeeded, its output, and its error output.
fn run(arguments: &[&str]) -> (bool, String, String) {
    let output = spelld().env("SPELLD_LISTEN", "127.0.0.1:0").args(arguments).output().unwrap();
    (
        output.status.success(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn a_mistake_gets_one_clear_line() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap().to_string();
    for (arguments, cause) in [
        (["--listen", &address], "cannot listen on 127.0.0.1"),
        (["--listen", "8080"], "write a host and a port"),
        (["--lisen", "8080"], "--listen"),
        (["--lexicon", "german.txt"], "such as de=german.txt"),
        (["--words", "absent.txt"], "absent.txt: "),
        (["--api-key", ""], "the API key must be"),
        (["score", "Cargo.toml"], "Cargo.toml: line 1"),
    ] {
        let (succeeded, _, error) = run(&arguments);
        assert!(!succeeded && error.lines().count() == 1 && error.contains(cause), "{error}");
    }
}

#[test]
fn healthcheck_follows_the_server() {
    let server = Server::start(&["--api-key", "sesame"]);
    assert!(run(&["healthcheck", "--listen", &server.address]).0);
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    assert!(!run(&["healthcheck", "--listen", &silent.local_addr().unwrap().to_string()]).0);
}

#[test]
fn a_built_lexicon_is_served() {
    let folder = tempdir().unwrap();
    let [list, built] =
        ["de.txt", "de.lexicon"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&list, "Namen\nNasen\n".repeat(60_000)).unwrap();
    let (succeeded, output, progress) = run(&["lexicon", "build", &list, "-o", &built]);
    assert!(succeeded && output.starts_with("wrote 2 words") && progress == "read 100000 lines\n");
    let server = Server::start(&["--lexicon", &format!("de={built}")]);
    assert_eq!(
        server.get("/languages").json()["languages"][8],
        json!({"tag": "de", "name": "de", "keyboard": "qwertz"})
    );
    let reply = server.post("/correct", json!({"text": "Nanen", "language": "de_AT"})).json();
    assert_eq!(reply["misspellings"][0]["suggestions"][0]["text"], "Namen");
}

#[test]
fn score_counts_hits_misses_and_alarms() {
    let folder = tempdir().unwrap();
    let corpus = folder.path().join("mine.jsonl");
    let rows = [
        json!({"text": "é my freind", "errors": [[5, 11, "friend"]]}),
        json!({"text": "a wierd cat", "errors": [[8, 11, "dog"]]}),
    ];
    fs::write(&corpus, rows.map(|row| format!("{row}\n")).concat()).unwrap();
    let (_, output, _) = run(&["score", "--misses", corpus.to_str().unwrap()]);
    assert!(
        output.contains("miss\t\"cat\"\t\"dog\"") && output.contains("alarm\t\"wierd\""),
        "{output}"
    );
    assert!(output.contains("errors     2  first  50.0"), "{output}");
}

#[test]
fn explain_gives_the_evidence_that_adds_up_to_each_score() {
    let (succeeded, output, _) = run(&["explain", "The libary is shut."]);
    assert!(succeeded && output.starts_with("\"libary\": a mistake with probability"), "{output}");
    let mut lines = output.lines().skip_while(|line| !line.contains("\"library\": probability"));
    let score: f32 = lines.next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    let terms = lines.map_while(|line| line.split_once(" = ")?.0.trim().parse::<f32>().ok());
    assert!((terms.sum::<f32>() - score).abs() < 0.1, "{output}");
}

#[test]
fn explain_asks_for_no_confidence_above_one() {
    let (_, output, _) = run(&["explain", "--all", "She plays the sikology teacher."]);
    assert!(output.contains("to be shown, and none is enough to change it"), "{output}");
}

#[test]
fn explain_says_what_moved_the_judge_and_names_a_veto() {
    let (_, output, _) = run(&["explain", "--markdown", "The **lib**ary is shut."]);
    assert!(output.contains("not changed; the best suggestion is \"library\""), "{output}");
    assert!(output.contains("Veto Markup: "), "{output}");
    let judged = output.lines().skip_while(|line| !line.contains("The judge: is it a mistake?"));
    let credit = |line: &str| Some(line.split_once(" for ")?.0.trim().parse::<f32>().ok()?.abs());
    let credits: Vec<f32> = judged.skip(2).map_while(credit).collect();
    assert!(credits.len() > 3 && credits.is_sorted_by(|a, b| a >= b), "{output}");
}
