//! `--profiles` and `--lists`.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::server::Server;

fn serve(flag: &str, files: &[(&str, &[u8])]) -> (Server, TempDir) {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    (Server::start(&[flag, folder.path().to_str().unwrap()]), folder)
}

const PROFILE: &[u8] = include_bytes!("../fixtures/titles-v1.profile");

#[test]
fn each_tenant_has_only_its_own_words() {
    let files = [("art.profile", PROFILE), ("fuse.txt", b"Littelfuse"), ("empty.txt", b"")];
    let (server, _folder) = serve("--profiles", &files);
    let corrected = |profile: Value| {
        let request = json!({"text": "grumbacer littelfusse", "mode": "query", "profile": profile});
        server.post("/correct", request).text.to_lowercase()
    };
    for (profile, words) in
        [(json!("art"), [true, false]), (json!("fuse"), [false, true]), (Value::Null, [false; 2])]
    {
        let reply = corrected(profile);
        assert_eq!(["grumbacher", "littelfuse"].map(|word| reply.contains(word)), words, "{reply}");
    }
    server
        .post("/correct", json!({"text": "a", "profile": "../art"}))
        .assert_problem(422, "`profile`");

    let form = "language=en&dicts=elsewhere,art,art,empty&text=Grumbacer";
    assert!(server.send("POST", "/v2/check", &[], form).text.contains("Grumbacher"));
}

#[test]
fn a_bad_file_keeps_the_last_good_one_and_is_shown() {
    let (server, folder) = serve("--profiles", &[("art.profile", PROFILE)]);
    let ask = || server.post("/correct", json!({"text": "Grumbacer", "profile": "art"})).text;
    let before = ask();
    fs::write(folder.path().join("art.profile"), &PROFILE[..100]).unwrap();
    server.wait_until(|server| server.get("/profiles").json()["profiles"][0]["error"].is_string());
    assert_eq!(ask(), before);
    assert!(server.get("/metrics").text.contains(r#"folder="profiles",state="bad"} 1"#));
    server.wait_until(|server| server.log().contains("art.profile"));
}

#[test]
fn a_list_gives_the_matches_of_its_lines_and_is_followed() {
    let lines = ["Oak Door, 30 in.", "STEEL DOOR, 36 in.", "Steel nails", "Café table"];
    let (server, folder) = serve("--lists", &[("shop.txt", lines.join("\r\n").as_bytes())]);
    for metric in ["levenshtein", "keyboard", "jaro_winkler", "trigram"] {
        for normalize in [json!(null), json!({"lowercase": true, "strip_accents": true})] {
            let ask = |field: &str, value: Value| {
                let mut request = json!({"queries": ["door steel", "cafe"], "metric": metric, "limit": 3, "rank": "similarity", "sort_words": true});
                request["normalize"] = normalize.clone();
                request[field] = value;
                server.post("/nearest", request).json()["results"].clone()
            };
            let stored = ask("list", json!("shop"));
            assert!(stored.is_array() && stored == ask("candidates", json!(lines)), "{stored}");
        }
    }

    fs::write(folder.path().join("shop.txt"), "\n\nPine door\n").unwrap();
    let first = |server: &Server| {
        server.post("/nearest", json!({"query": "a", "list": "shop"})).json()["matches"][0].clone()
    };
    server.wait_until(|server| first(server)["candidate"] == "Pine door");
    assert_eq!(first(&server)["index"], 2);
    assert_eq!(server.get("/lists").json(), json!({"lists": [{"name": "shop", "loaded": true}]}));
}

#[test]
fn a_list_that_is_too_large_is_refused_by_name() {
    let (server, folder) = serve("--lists", &[]);
    fs::File::create(folder.path().join("vast.txt")).unwrap().set_len(129 << 20).unwrap();
    let ask = |server: &Server| server.post("/nearest", json!({"query": "a", "list": "vast"}));
    server.wait_until(|server| ask(server).text.contains("vast.txt"));
    ask(&server).assert_problem(422, "a list may have 134217728");
}

#[test]
fn a_list_beside_a_profile_has_the_last_word() {
    let rules = b"!Grumbacher\nwhitelist -> allow list\n";
    let files = [("art.profile", PROFILE), ("art.txt", rules), ("other.profile", PROFILE)];
    let (server, _folder) = serve("--profiles", &files);
    let ask = |profile| {
        let request = json!({"text": "Whitelist the Grumbacer paints.", "profile": profile});
        server.post("/correct", request).text
    };
    assert!(ask("art").contains("Allow list the") && !ask("art").contains("Grumbacher"));
    assert!(ask("other").contains("Whitelist the") && ask("other").contains("Grumbacher"));
}

#[test]
fn what_is_done_to_a_tenants_text_is_counted() {
    let (server, _folder) = serve("--profiles", &[("acme.txt", b"!utilize")]);
    server.post("/correct", json!({"text": "We recieve and utilize it.", "profile": "acme"}));
    server.post("/correct", json!({"texts": ["All is well.", "It is."]}));
    let metrics = server.get("/metrics").text;
    for line in [
        r#"words_total{language="en",profile="acme"} 5"#,
        r#"words_total{language="en",profile=""} 5"#,
        r#"findings_total{language="en",profile="acme",reason="unknown_word",applied="true"} 1"#,
        r#"findings_total{language="en",profile="acme",reason="rule",applied="false"} 1"#,
        r#"incomplete_total{language="en",profile="acme"} 0"#,
    ] {
        assert!(metrics.contains(line), "{line}\n{metrics}");
    }
}
