//! `wrong -> right` and `!word` in a word list.

use proptest::prelude::*;
use spelld::text::Format;
use spelld::{Correction, Lexicon, Mode, Options, Reason, Speller};

use crate::awkward_text;
use crate::correct::options;
use crate::testing::seeded;

fn check(rules: &str, text: &str, options: &Options) -> Correction {
    let list = Lexicon::from_words(rules.lines());
    Speller::english().vocabulary(&list).correct(text, options)
}

fn corrected(rules: &str, text: &str) -> String {
    check(rules, text, &Options::default()).corrected
}

#[test]
fn a_forced_fix_follows_the_writers_case_and_lines() {
    let rules = "whitelist -> allow list\nmaster branch -> main branch";
    assert_eq!(corrected(rules, "Whitelist the WHITELIST."), "Allow list the ALLOW LIST.");
    assert_eq!(corrected(rules, "Use the Master\nbranch."), "Use the Main\nbranch.");
}

#[test]
fn a_rule_with_capitals_is_about_them() {
    assert_eq!(corrected("Github -> GitHub", "Github is GitHub."), "GitHub is GitHub.");
}

#[test]
fn a_rule_leaves_code_and_longer_words_alone() {
    let text = "The `master` of master.rs, the masters and the task-master.";
    let markdown = options(|it| it.format = Format::Markdown);
    assert!(check("master -> main", text, &markdown).misspellings.is_empty());
}

#[test]
fn a_forbidden_word_is_reported_and_never_offered() {
    let found = check("!receive", "We receive it, and they recieve it.", &Options::default());
    assert_eq!(found.misspellings[0].reason, Reason::Rule);
    let mut offered = found.misspellings.iter().flat_map(|it| &it.suggestions);
    assert!(offered.all(|it| it.text != "receive"));
}

#[test]
fn a_suggestion_is_held_to_the_rules_too() {
    assert_eq!(corrected("receive -> get", "We recieve it."), "We get it.");
}

#[test]
fn rules_hold_in_a_query_and_in_a_compiled_list() {
    let folder = tempfile::tempdir().unwrap();
    let [list, compiled] = ["list.txt", "list.lexicon"].map(|name| folder.path().join(name));
    std::fs::write(&list, "steven king -> stephen king\n").unwrap();
    Lexicon::compile(&list, &compiled, |_| {}).unwrap();
    let rules = Lexicon::open(compiled).unwrap();
    let query = options(|it| it.mode = Mode::Query);
    let found = Speller::english().vocabulary(&rules).correct("Steven King -steven", &query);
    assert_eq!(found.corrected, "Stephen King -steven");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn findings_never_overlap_whatever_the_rules(
        wrong in awkward_text(),
        text in awkward_text(),
        is_query: bool,
    ) {
        let rules = format!("the -> a b\n!its\nteh the -> x\n{} -> y", wrong.replace('\n', " "));
        let options = options(|it| it.mode = if is_query { Mode::Query } else { Mode::Prose });
        let found = check(&rules, &format!("{text} {wrong}"), &options).misspellings;
        prop_assert!(found.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
    }
}
