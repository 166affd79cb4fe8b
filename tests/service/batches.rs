//! Many texts or queries in one request, and the options for matching names.

use serde_json::json;

use crate::server::Server;

#[test]
fn each_text_of_a_batch_gets_the_reply_that_it_would_get_alone() {
    let server = Server::start(&[]);
    let texts = ["My freind left.", "", "😀 The flurnx is better then ours."];
    let alone = texts
        .map(|text| server.post("/correct", json!({"text": text, "words": ["flurnix"]})).json());
    let batch = server.post("/correct", json!({"texts": texts, "words": ["flurnix"]})).json();
    assert_eq!(batch, json!({"results": alone}));
    assert_eq!(server.post("/correct", json!({"texts": []})).json(), json!({"results": []}));
}

#[test]
fn the_limits_hold_for_a_whole_batch() {
    let server = Server::start(&["--max-unknown-words", "2", "--max-work", "1000000"]);
    let texts = ["my freind", "we recieve it", "it is wierd", "all is well"];
    let reply = server.post("/correct", json!({"texts": texts, "real_words": false})).json();
    let complete = [0, 1, 2, 3].map(|at| reply["results"][at]["complete"] == true);
    assert_eq!(complete, [true, true, false, true]);
    server.post("/correct", json!({"texts": vec![""; 1000]})).assert_problem(422, "fewer `texts`");
    let names = vec!["a name"; 1000];
    server
        .post("/nearest", json!({"queries": names, "candidates": names}))
        .assert_problem(422, "fewer");
}

#[test]
fn an_error_names_its_item() {
    let server = Server::start(&["--max-sequence", "3"]);
    for (route, body, item) in [
        ("/correct", json!({"texts": ["a", 1]}), "`texts[1]`"),
        ("/correct", json!({"texts": ["a"], "text": "a"}), "`texts` stands alone"),
        ("/nearest", json!({"queries": ["a", "long"], "candidates": []}), "`queries[1]`"),
        ("/nearest", json!({"query": "a", "candidates": ["a", "b", "long"]}), "`candidates[2]`"),
        ("/nearest", json!({"candidates": []}), "missing field `query`"),
        ("/distance", json!({"pairs": [["a", "b"], ["a", "long"]]}), "`pairs[1][1]`"),
    ] {
        server.post(route, body).assert_problem(422, item);
    }
}

#[test]
fn names_are_rewritten_for_comparing_and_returned_as_sent() {
    let reply = Server::start(&[]).post(
        "/nearest",
        json!({
            "queries": ["GARCIA, JOSE"], "candidates": ["JOSIE GRACIA", "José García"],
            "normalize": {"lowercase": true, "strip_accents": true, "strip_punctuation": true},
            "sort_words": true, "metric": "jaro_winkler",
        }),
    );
    let expected =
        json!({"index": 1, "candidate": "José García", "distance": 0.0, "similarity": 1.0});
    assert_eq!(reply.json(), json!({"results": [{"matches": [expected]}]}));
}

#[test]
fn jaro_winkler_refuses_the_options_of_edits() {
    let server = Server::start(&[]);
    for (route, field, value) in [
        ("/distance", "costs", json!({"insert": 2})),
        ("/distance", "keyboard", json!("dvorak")),
        ("/align", "mode", json!("global")),
        ("/align", "mode", json!("local")),
    ] {
        let body = json!({"source": "a", "target": "b", "metric": "jaro_winkler", field: value});
        server.post(route, body).assert_problem(422, "`jaro_winkler`");
    }
}

#[test]
fn the_counts_of_a_teams_words_rank_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shop.txt");
    let corrected = |list: &str, text: &str| {
        std::fs::write(&path, list).unwrap();
        let server = Server::start(&["--words", path.to_str().unwrap()]);
        server.post("/correct", json!({"text": text})).json()["corrected"].clone()
    };
    assert_eq!(corrected("mouse 4000\n", "wireles mose"), "wireless mouse");
    assert_eq!(corrected("zorbix 9000\nzorbax 2\n", "a zorbex"), "a zorbix");
    assert_eq!(corrected("zorbix 2\nzorbax 9000\n", "a zorbex"), "a zorbax");
}

#[test]
fn too_much_work_says_how_much_would_fit() {
    let server = Server::start(&["--max-work", "3000000"]);
    let [source, target] = ["ab", "cd"].map(|letters| letters.repeat(100));
    let pairs = |count| json!({"pairs": vec![[&source, &target]; count], "metric": "keyboard"});
    let queries = |count| json!({"queries": vec![&source; count], "candidates": [target], "metric": "keyboard"});
    let requests: [(&str, &dyn Fn(usize) -> serde_json::Value); 2] =
        [("/distance", &pairs), ("/nearest", &queries)];
    for (route, request) in requests {
        let refusal = server.post(route, request(500)).text;
        let rest = refusal.split_once("the first ").unwrap().1;
        let count: usize = rest.split(' ').next().unwrap().parse().unwrap();
        assert_eq!(
            [count, count + 1].map(|count| server.post(route, request(count)).status),
            [200, 422]
        );
    }
    let series = vec![0; 5000];
    server
        .post("/dtw", json!({"source": series, "target": series}))
        .assert_problem(422, "% of it would fit");
}
