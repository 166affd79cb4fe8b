use std::fs;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::server::{Server, rest_of};

#[test]
fn the_key_guards_all_but_health_and_the_playground() {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, "\u{feff}sesame\r\n").unwrap();
    let server = Server::start(&["--api-key-file", file.path().to_str().unwrap()]);
    assert_eq!(
        ["/health", "/", "/metrics", "/languages"].map(|path| server.get(path).status),
        [200, 200, 401, 401]
    );
    let with = |key| server.send("POST", "/correct", &[("authorization", key)], r#"{"text": ""}"#);
    with("Bearer sesam").assert_problem(401, "API key");
    assert_eq!(with("").header("www-authenticate"), "Bearer");
    assert_eq!(with("Bearer sesame").status, 200);

    fs::write(&file, "barley\n").unwrap();
    server.wait_until(|_| with("Bearer barley").status == 200);
    with("Bearer sesame").assert_problem(401, "API key");
}

#[test]
fn only_listed_origins_are_allowed() {
    let allowed = |server: &Server, method, origin| {
        let headers = [("origin", origin), ("access-control-request-method", "POST")];
        server
            .send(method, "/correct", &headers, "")
            .header("access-control-allow-origin")
            .to_owned()
    };
    let server = Server::start(&["--allow-origin", "app://obsidian.md", "--api-key", "sesame"]);
    assert_eq!(
        ["OPTIONS", "POST"].map(|method| allowed(&server, method, "app://obsidian.md")),
        ["app://obsidian.md"; 2]
    );
    assert_eq!(allowed(&server, "POST", "https://example.org"), "");
    assert_eq!(allowed(&Server::start(&[]), "POST", "app://obsidian.md"), "");
}

#[test]
fn a_page_of_another_origin_is_told_of_the_flag() {
    let server = Server::start(&[]);
    let send = |method, origin: &str| {
        let headers = [("origin", origin), ("access-control-request-method", "POST")];
        server.send(method, "/correct", &headers, if method == "POST" { "Hello." } else { "" })
    };
    assert_eq!(send("POST", &format!("http://{}", server.address)).header("x-spelld-warning"), "");
    send("OPTIONS", "https://example.org")
        .assert_problem(403, "--allow-origin https://example.org");
    let reply = send("POST", "https://example.org");
    assert!(reply.status == 200 && reply.header("x-spelld-warning").contains("--allow-origin"));
    server.wait_until(|server| server.log().matches("--allow-origin").count() == 2);
}

#[test]
fn logs_and_metrics_hold_no_text_or_keys() {
    let server = Server::start(&["--api-key", "secret1"]);
    let key = ("authorization", "Bearer secret1");
    server.get("/v2/check?language=en&apiKey=secret1&text=secret2");
    server.get("/secret3");
    let reply =
        server.send("POST", "/correct", &[key, ("x-request-id", "last-one")], r#"{"secret4": 1}"#);
    assert_eq!(reply.header("x-request-id"), "last-one");
    server.wait_until(|server| server.log().contains("last-one"));
    let (log, metrics) = (server.log(), server.send("GET", "/metrics", &[key], "").text);
    assert!(!log.contains("secret") && !metrics.contains("secret"), "{log}{metrics}");
    let last: Value = serde_json::from_str(log.lines().last().unwrap()).unwrap();
    assert_eq!(json!([last["route"], last["status"]]), json!(["/correct", 422]));
    assert!(
        metrics.contains(r#"spelld_requests_total{route="other",status="404"} 1"#),
        "{metrics}"
    );
}

#[test]
fn large_replies_are_compressed_on_request() {
    let server = Server::start(&[]);
    let body = json!({"text": "word ".repeat(20_000)}).to_string();
    let [plain, packed] = ["identity", "gzip"]
        .map(|coding| server.send("POST", "/tokenize", &[("accept-encoding", coding)], &body));
    assert_eq!(plain.json()["tokens"].as_array().unwrap().len(), 20_000);
    assert_eq!(packed.header("content-encoding"), "gzip");
    assert!(packed.text.len() < plain.text.len() / 2);
}

#[test]
fn slow_callers_are_dropped() {
    let server = Server::start(&["--header-timeout", "0.2", "--body-timeout", "0.2"]);
    assert_eq!(rest_of(server.connect("POST /correct HTTP/1.1\r\n")), "");
    let reply =
        rest_of(server.connect("POST /correct HTTP/1.1\r\nhost: x\r\ncontent-length: 9\r\n\r\n{"));
    assert!(reply.starts_with("HTTP/1.1 408"), "{reply}");
}

#[test]
fn overload_refuses_large_jobs_and_spares_small_ones() {
    let server = Server::start(&[
        "--workers=1",
        "--max-queue=0",
        "--max-work=1000000000000000",
        "--request-timeout=600",
    ]);
    let is_busy =
        |server: &Server| server.get("/metrics").text.contains(r#"spelld_jobs{lane="heavy"} 1"#);
    let large = || server.post("/correct", json!({"text": "word ".repeat(10_000)}));
    // This would take minutes, and ends when its caller hangs up.
    let pair = ["ab".repeat(25_000), "cd".repeat(25_000)];
    let job = json!({"pairs": vec![pair; 20], "metric": "damerau"}).to_string();
    let head = format!("POST /distance HTTP/1.1\r\nhost: x\r\ncontent-length: {}", job.len());
    let occupant = server.connect(&format!("{head}\r\n\r\n{job}"));
    server.wait_until(is_busy);
    large().assert_problem(503, "too busy");
    assert_eq!(large().header("retry-after"), "1");
    assert_eq!(
        [server.get("/health").status, server.post("/correct", json!({"text": "teh"})).status],
        [200, 200]
    );
    drop(occupant);
    server.wait_until(|server| !is_busy(server));
    assert_eq!(large().status, 200);
}

#[cfg(unix)]
#[test]
fn sigterm_finishes_what_is_in_flight() {
    use std::io::{Read, Write};

    let mut server = Server::start(&[]);
    let mut caller = server.connect(
        "POST /correct HTTP/1.1\r\nhost: x\r\nexpect: 100-continue\r\ncontent-length: 8\r\n\r\n",
    );
    caller.read_exact(&mut [0; "HTTP/1.1 100".len()]).unwrap();
    server.signal("TERM");
    server.wait_until(|server| server.log().contains("stopping"));
    caller.write_all(b"a freind").unwrap();
    assert!(rest_of(caller).contains(r#""corrected":"a friend""#));
    assert!(server.process.wait().unwrap().success());
}

#[cfg(unix)]
#[test]
fn sighup_reads_the_teams_words_again_unless_they_are_bad() {
    let words = NamedTempFile::new().unwrap();
    fs::write(&words, "frobnicator\n").unwrap();
    let server = Server::start(&["--words", words.path().to_str().unwrap()]);
    let flagged = || {
        server
            .post("/correct", json!({"text": "a frobnicator, a quuxifier", "strict": true}))
            .json()["misspellings"][0]["word"]
            .clone()
    };
    assert_eq!(flagged(), "quuxifier");
    for (list, logged) in [("quuxifier\n", "read the words again"), ("a,1\nb,many\n", "line 2")] {
        fs::write(&words, list).unwrap();
        server.signal("HUP");
        server.wait_until(|server| server.log().contains(logged));
        assert_eq!(flagged(), "frobnicator");
    }
}

#[test]
fn a_word_that_comes_again_is_a_hit_unless_there_is_no_cache() {
    for (bytes, has_hits) in [("1000000", true), ("0", false)] {
        let server = Server::start(&["--max-cache", bytes]);
        let [first, second] = [(); 2].map(|()| server.post("/correct", json!({"text": "freind"})));
        assert_eq!(first.text, second.text);
        let metrics = server.get("/metrics").text;
        let expected = format!(r#"cache_lookups_total{{outcome="hit"}} {}"#, u8::from(has_hits));
        assert!(metrics.contains(&expected), "{metrics}");
    }
}
