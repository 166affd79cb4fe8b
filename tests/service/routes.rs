use serde_json::{Value, json};

use crate::server::Server;

#[test]
fn every_example_in_the_served_document_is_the_real_answer() {
    let server = Server::start(&[]);
    let document: Value = yaml_serde::from_str(&server.get("/openapi.yaml").text).unwrap();
    let example = |part: &Value| part["content"]["application/json"].get("example").cloned();
    let mut tried = 0;
    for (path, item) in document["paths"].as_object().unwrap() {
        if let Some(request) = example(&item["post"]["requestBody"]) {
            assert_eq!(
                Some(server.post(path, request).json()),
                example(&item["post"]["responses"]["200"])
            );
            tried += 1;
        }
    }
    assert_eq!(tried, 13);
}

#[test]
fn spans_come_in_the_unit_asked_for() {
    let server = Server::start(&[]);
    for (offsets, start) in [("chars", 9), ("utf16", 10), ("utf8", 13)] {
        let reply =
            server.post("/correct", json!({"text": "😀 café a freind", "offsets": offsets})).json();
        let found = &reply["misspellings"][0];
        assert_eq!(
            json!([found["start"], found["end"], found["word"]]),
            json!([start, start + 6, "freind"])
        );
    }
}

#[test]
fn a_text_body_reads_alike_however_it_was_saved() {
    let server = Server::start(&[]);
    let text = "A naïve café’s freind\r\n";
    let marked = format!("\u{feff}{text}");
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    for (label, body) in [
        ("text/plain", text.into()),
        ("text/plain", marked.clone().into()),
        ("text/plain", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("text/plain; charset=UTF-16BE", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("text/plain; charset=\"windows-1252\"", legacy.clone()),
        ("application/x-www-form-urlencoded", legacy),
    ] {
        let reply = server
            .send(
                "POST",
                "/correct?language=en_gb&max_suggestions=1",
                &[("content-type", label)],
                body,
            )
            .json();
        assert_eq!(
            [&reply["corrected"], &reply["language"]],
            ["A naïve café’s friend\r\n", "en-GB"],
            "{label}"
        );
    }
    let plain =
        |label, body: &[u8]| server.send("POST", "/correct", &[("content-type", label)], body);
    plain("text/plain; charset=utf-8", b"ok\ncaf\xe9")
        .assert_problem(400, "line 2 is not valid UTF-8");
    plain("text/plain", b"caf\xc3\xa9\ncaf\xe9").assert_problem(400, "line 2 is not valid UTF-8");
    plain("text/plain; charset=klingon", b"ok").assert_problem(400, "`klingon` is unknown");
}

#[test]
fn json_needs_no_label_and_may_have_a_mark() {
    let server = Server::start(&[]);
    let form = [("content-type", "application/x-www-form-urlencoded")];
    assert_eq!(
        server.send("POST", "/correct", &form, "\u{feff}{\"text\": \"a freind\"}").json()["corrected"],
        "a friend"
    );
}

#[test]
fn a_bad_field_is_named() {
    let server = Server::start(&[]);
    for (path, body, detail) in [
        ("/correct", json!({}), "missing field `text`"),
        ("/correct", json!({"text": "", "lang": "en"}), "unknown field `lang`"),
        ("/correct", json!({"text": 1}), "`text`: invalid type"),
        ("/correct", json!({"text": "", "language": "tlh"}), "there are en, en-US, en-GB"),
        ("/correct", json!({"text": "", "max_suggestions": 21}), "it may be 0 to 20"),
        ("/correct", json!({"text": "", "keyboard": "abc"}), "`qwerty`"),
        ("/distance", json!(["a", "b"]), "must be a JSON object"),
        ("/distance", json!({"source": "a"}), "missing field `target`"),
        (
            "/distance",
            json!({"source": "a", "target": "b", "costs": {"insert": -1}}),
            "`insert` is -1",
        ),
        ("/align", json!({"source": "a", "target": "b", "scores": {}}), "`scores` needs `mode`"),
        ("/dtw", json!({"source": [[1, 2]], "target": [1]}), "all need the same"),
        ("/normalize", json!({"text": "", "iso_dates": true}), "`iso_dates`"),
        (
            "/stem",
            json!({"words": [], "algorithm": "snowball", "language": "tlh"}),
            "has no stemmer",
        ),
        ("/bpe/encode", json!({"text": "", "merges": [], "version": 2}), "`version` is 2"),
    ] {
        server.post(path, body).assert_problem(422, detail);
    }
    server.send("POST", "/distance", &[], "{").assert_problem(400, "not valid JSON");
    server.get("/nowhere").assert_problem(404, "no such route");
    server.get("/correct").assert_problem(405, "`Allow`");
    assert_eq!(server.get("/correct").header("allow"), "POST");
}

#[test]
fn each_limit_is_a_flag() {
    let flags = "--max-body 20000 --max-reply 30000 --max-words 1 --max-unknown-words 1 --max-sequence 3000 \
        --max-work 600000 --max-matrix 9 --max-alignments 2";
    let server = Server::start(&flags.split(' ').collect::<Vec<_>>());
    let (a, b) = ("a".repeat(3000), "b".repeat(3000));
    server.post("/correct", json!({"text": a.repeat(7)})).assert_problem(413, "20000 bytes");
    for (path, body, detail) in [
        ("/tokenize", json!({"text": a, "mode": "characters"}), "30000 bytes"),
        ("/correct", json!({"text": "", "words": ["a", "b"]}), "`words` has 2"),
        ("/distance", json!({"source": a.repeat(2), "target": ""}), "it may have 3000"),
        ("/distance", json!({"source": a, "target": b, "metric": "keyboard"}), "`max`"),
        ("/align", json!({"source": "abcd", "target": "abc", "matrix": true}), "9 cells"),
        ("/align", json!({"source": "", "target": "", "max_alignments": 3}), "1 to 2"),
    ] {
        server.post(path, body).assert_problem(422, detail);
    }
    assert_eq!(
        server.post("/distance", json!({"source": a, "target": b, "max": 3})).json()["distance"],
        Value::Null
    );
    assert_eq!(
        server.post("/correct", json!({"text": "a wierd freind"})).json()["complete"],
        false
    );
}

#[test]
fn work_that_a_body_multiplies_is_counted() {
    let server = Server::start(&["--max-work", "50000000", "--max-unknown-words", "10"]);
    let symbol = "a".repeat(100_000);
    for (path, body) in [
        (
            "/nearest",
            json!({"query": [symbol], "candidates": vec!["a"; 1000], "metric": "keyboard"}),
        ),
        (
            "/align",
            json!({"source": [symbol, "a", "a"], "target": "bbb", "metric": "indel", "max_alignments": 50}),
        ),
        ("/normalize", json!({"text": "ﷺ".repeat(30_000), "form": "nfkc"})),
    ] {
        server.post(path, body).assert_problem(422, "more work");
    }
    assert_eq!(
        server.post("/correct", json!({"text": "then there form of ".repeat(2000)})).json()["complete"],
        false
    );
}

#[test]
fn a_small_request_that_is_much_work_is_still_answered_in_full() {
    let server = Server::start(&[]);
    let words: Vec<String> = (0..200_u8)
        .map(|n| format!("qu{}{}zle", (b'a' + n / 26) as char, (b'a' + n % 26) as char))
        .collect();
    assert_eq!(server.post("/correct", json!({"text": words.join(" ")})).json()["complete"], true);
    let pair = json!({"source": "a".repeat(3000), "target": "b".repeat(3000), "metric": "damerau"});
    assert_eq!(server.post("/distance", pair).json()["distance"], 3000.0);
}

#[test]
fn error_rates_pool_over_pairs() {
    let reply =
        Server::start(&[]).post("/wer", json!({"pairs": [["a b c", "a x c"], ["", "y z"]]})).json();
    assert_eq!(
        json!([reply["wer"], reply["insertions"], reply["results"][1]["wer"]]),
        json!([1.0, 2, 2.0])
    );
}

#[test]
fn the_playground_loads_nothing_from_elsewhere() {
    let server = Server::start(&[]);
    let page = server.get("/");
    assert!(page.header("content-security-policy").starts_with("default-src 'none'"));
    let files: Vec<_> =
        page.text.split('"').filter(|part| part.starts_with("playground/")).collect();
    assert!(
        !files.is_empty() && files.iter().all(|file| server.get(&format!("/{file}")).status == 200)
    );
}

#[test]
fn a_min_confidence_that_is_given_holds_even_if_it_is_the_usual_one() {
    let server = Server::start(&[]);
    let text = "We saw a graffe. The bost was slow. She had a pont. It is a wite one. Thats al.";
    let reply = server.post("/correct", json!({"text": text, "min_confidence": 0.58})).json();
    let findings = reply["misspellings"].as_array().unwrap();
    assert!(findings.len() > 3);
    for found in findings {
        let is_sure = found["suggestions"][0]["confidence"].as_f64().unwrap() >= 0.58;
        assert_eq!(found["applied"], is_sure, "{found}");
    }
}
