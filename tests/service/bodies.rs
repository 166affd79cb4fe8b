use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::json;

use crate::server::Server;

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_media_type_gives_the_format_and_the_encoding() {
    let server = Server::start(&[]);
    let corrected = |kind, body: &[u8]| {
        server.send("POST", "/correct", &[("content-type", kind)], body).json()["corrected"].clone()
    };
    for kind in ["text/html ; charset=utf-8", "application/xhtml+xml"] {
        assert_eq!(
            corrected(kind, b"<code> teh </code> my freind"),
            "<code> teh </code> my friend"
        );
    }
    assert_eq!(corrected("text/x-tex", br"\label{ teh } my freind"), r"\label{ teh } my friend");
    assert_eq!(corrected("text/plain; charset=iso-8859-1", "\u{feff}a café".as_bytes()), "a café");
    assert_eq!(
        corrected("text/html", b"<meta charset='koi8-r'>\xc4\xc1"),
        "<meta charset='koi8-r'>да"
    );
}

#[test]
fn a_form_is_read_only_if_it_has_a_text() {
    let server = Server::start(&[]);
    let send = |kind, body: &str| server.send("POST", "/correct", &[("content-type", kind)], body);
    let form = "application/x-www-form-urlencoded";
    assert_eq!(
        send(form, "text=my+freind%27s+color&language=en-GB").json()["corrected"],
        "my friend's colour"
    );
    assert_eq!(send(form, "language=en-GB&text=my+color").json()["corrected"], "my colour");
    assert_eq!(send(form, "text=12").json()["corrected"], "12");
    assert_eq!(send(form, "my freind & 1+1").json()["corrected"], "my friend & 1+1");
    send(form, "text=caf%E9").assert_problem(400, "UTF-8");
    send("multipart/form-data; boundary=b", "--b--").assert_problem(415, "multipart");
}

#[test]
fn options_in_the_query_hold_beside_a_json_body() {
    let server = Server::start(&[]);
    let corrected = |path, body| server.post(path, body).json()["corrected"].clone();
    let path = "/correct?language=en-GB&cache=1";
    assert_eq!(corrected(path, json!({"text": "my color"})), "my colour");
    assert_eq!(corrected(path, json!({"text": "my color", "language": "en-US"})), "my color");
}

#[test]
fn a_bad_parameter_does_not_hide_the_media_type() {
    let server = Server::start(&[]);
    for kind in ["text/html; charset", "text/html;;", "text/html; a=\"b"] {
        let reply =
            server.send("POST", "/correct", &[("content-type", kind)], "<code> teh </code>");
        assert_eq!(reply.json()["corrected"], "<code> teh </code>", "{kind}");
    }
}

#[test]
fn gzip_is_unpacked_within_the_limit() {
    let server = Server::start(&["--max-body", "100000"]);
    let send = |coding, body: &[u8]| {
        server.send("POST", "/correct", &[("content-encoding", coding)], body)
    };
    let packed = gzipped(br#"{"text": "my freind"}"#);
    assert_eq!(send("gzip", &packed).json()["corrected"], "my friend");
    send("gzip", &gzipped(&[b' '; 5_000_000])).assert_problem(413, "100000 bytes");
    send("gzip", &gzipped(b"").repeat(10_000)).assert_problem(413, "100000 bytes");
    send("gzip", &packed[..packed.len() - 4]).assert_problem(400, "gzip");
    send("br", &packed).assert_problem(415, "Content-Encoding");
}

#[test]
fn libreoffices_unencoded_form_is_taken_literally() {
    let server = Server::start(&[]);
    let offset = |body: &str| {
        server.send("POST", "/v2/check", &[], body).json()["matches"][0]["offset"].clone()
    };
    assert_eq!(offset("text=Salt & pepper, 5%25 + my freind&language=en-US"), 25);
    assert_eq!(offset("text=My freind&disabledRules=X&language=en-US&level=picky"), 3);
    assert_eq!(offset("text=5%25+my+freind&language=en-US"), 6);
}

#[test]
fn an_element_in_a_loaded_language_is_checked_as_that() {
    let server = Server::start(&[
        "--lexicon",
        concat!("de=", env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/german.txt"),
    ]);
    let text = "<p>My freind <i lang=de-AT>Strasse</i> <i lang=fr>freind</i></p>";
    let reply = server
        .post("/correct", json!({"text": text, "format": "html", "min_confidence": 0}))
        .json();
    assert_eq!(
        reply["corrected"],
        "<p>My friend <i lang=de-AT>Straße</i> <i lang=fr>freind</i></p>"
    );
}
