use serde_json::{Value, json};

use crate::server::{Reply, Server};

fn check(server: &Server, form: &[(&str, &str)]) -> Reply {
    let body = form_urlencoded::Serializer::new(String::new()).extend_pairs(form).finish();
    server.send("POST", "/v2/check", &[], body)
}

/// Each match's offset, length, first replacement and rule.
fn matches(reply: &Reply) -> Value {
    let brief = |m: &Value| {
        json!([m["offset"], m["length"], m["replacements"][0]["value"], m["rule"]["id"]])
    };
    reply.json()["matches"].as_array().unwrap().iter().map(brief).collect()
}

#[test]
fn a_match_has_what_clients_need() {
    let server = Server::start(&[]);
    let reply = check(&server, &[("text", "Hi 😀. My freind\nleft."), ("language", "en-US")]);
    assert_eq!(matches(&reply), json!([[10, 6, "friend", "MORFOLOGIK_RULE_EN_US"]]));
    let found = &reply.json()["matches"][0];
    assert_eq!(
        found["context"],
        json!({"text": "Hi 😀. My freind left.", "offset": 10, "length": 6})
    );
    assert_eq!(
        [&found["sentence"], &found["rule"]["category"]["id"]],
        ["My freind\nleft.", "TYPOS"]
    );
    assert_eq!(
        matches(&server.get("/v2/check?language=en-GB&text=the+harbor")),
        json!([[4, 6, "harbour", "MORFOLOGIK_RULE_EN_GB"]])
    );
    assert_eq!(
        server.get("/v2/languages").json()[1],
        json!({"name": "English (US)", "code": "en", "longCode": "en-US"})
    );
}

#[test]
fn offsets_count_markup_but_not_what_it_stands_for() {
    let data = json!({"annotation": [
        {"markup": "<wrng>"}, {"text": "Hello"}, {"markup": "<p>", "interpretAs": "\n\n"}, {"text": "My freind", "offset": 14},
    ]});
    let reply = check(&Server::start(&[]), &[("data", &data.to_string()), ("language", "auto")]);
    assert_eq!(matches(&reply), json!([[17, 6, "friend", "MORFOLOGIK_RULE_EN_US"]]));
}

#[test]
fn rules_and_categories_can_be_turned_off() {
    let server = Server::start(&[]);
    let rules = |form: &[(&str, &str)]| {
        let form =
            [&[("text", "My freind is much better then that."), ("language", "en-US")], form]
                .concat();
        matches(&check(&server, &form))
            .as_array()
            .unwrap()
            .iter()
            .map(|found| found[3].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(rules(&[]), ["MORFOLOGIK_RULE_EN_US", "CONFUSED_WORD"]);
    assert_eq!(rules(&[("disabledRules", "OTHER,MORFOLOGIK_RULE_EN_US")]), ["CONFUSED_WORD"]);
    assert_eq!(
        rules(&[("enabledOnly", "true"), ("enabledRules", "MORFOLOGIK_RULE_EN_US")]),
        ["MORFOLOGIK_RULE_EN_US"]
    );
    assert!(rules(&[("disabledCategories", "TYPOS")]).is_empty());
}

#[test]
fn auto_picks_the_language_that_knows_the_words() {
    let server = Server::start(&["--lexicon", "de-DE=tests/fixtures/german.txt"]);
    let auto = |text| {
        check(
            &server,
            &[("text", text), ("language", "auto"), ("preferredVariants", "en-GB,pt-PT")],
        )
        .json()
    };
    assert_eq!(auto("Namen und Häuser")["language"]["code"], "de-DE");
    assert_eq!(auto("Names and houses")["language"]["code"], "en-GB");
    let foreign = auto(
        "Tämä lause kirjoitettiin kielellä jota palvelin ei tunne lainkaan eikä siksi tarkista sanoja",
    );
    assert_eq!(
        json!([foreign["matches"], foreign["warnings"]["incompleteResults"]]),
        json!([[], true])
    );
}

#[test]
fn errors_take_the_protocols_form() {
    let server = Server::start(&["--api-key", "sesame"]);
    let key = ("apiKey", "sesame");
    assert_eq!(check(&server, &[("text", "a"), ("language", "en"), key]).status, 200);
    for (reply, status) in [
        (check(&server, &[("text", "a"), ("language", "en"), ("apiKey", "barley")]), 403),
        (check(&server, &[("text", "a"), key]), 400),
        (check(&server, &[("text", "a"), ("language", "tlh"), key]), 400),
        (check(&server, &[("data", "{"), ("language", "en"), key]), 400),
        (check(&server, &[("text", "a"), ("data", "{}"), ("language", "en"), key]), 400),
        (server.get("/v2/words"), 404),
    ] {
        assert!(reply.status == status && reply.text.starts_with("Error: "), "{reply:?}");
    }
}
