use proptest::prelude::*;
use spelld::distance::Keyboard;
use spelld::text::Format;
use spelld::{Correction, Dialect, Kind, Lexicon, Options, Speller};

use crate::awkward_text;
use crate::testing::seeded;

pub(crate) fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

/// Each finding as `word>first suggestion`.
pub(crate) fn findings(speller: &Speller, text: &str, options: &Options) -> String {
    let found = speller.correct(text, options).misspellings.into_iter().map(|found| {
        format!(
            "{}>{}",
            &text[found.span],
            found.suggestions.first().map_or("", |first| &first.text)
        )
    });
    found.collect::<Vec<_>>().join(", ")
}

fn english(text: &str) -> String {
    findings(&Speller::english(), text, &Options::default())
}

fn check(text: &str) -> Correction {
    Speller::english().correct(text, &Options::default())
}

#[test]
fn a_paragraph_is_corrected() {
    let typed = "Teh comittee will anounce its decison on Wensday,\r\nand we beleive it is definately final.";
    let meant = "The committee will announce its decision on Wednesday,\r\nand we believe it is definitely final.";
    assert_eq!(check(typed).corrected, meant);
}

#[test]
fn right_words_in_any_dress_pass() {
    for text in [
        "She doesn’t like the children's well-known songs.",
        "The ﬁnal hy\u{ad}phen of his re\u{301}sume\u{301} was naïve.",
        "Both colour and color are fine, and SO IS SHOUTING.",
    ] {
        assert_eq!(english(text), "");
    }
}

#[test]
fn what_is_not_prose_is_left_alone() {
    for token in [
        "https://exampel.org/recieve",
        "recieve@exampel.org",
        "/usr/lcoal/bni",
        "C:\\Usres\\tmep",
        "#recieve",
        "@recieve",
        "9fceb02d0ae598e9",
        "recieve_buffer",
        "recieveBuffer",
        "recieve()",
        "--recieve",
        "recieve.txt",
        "250mg",
        "привет",
        "こんにちは",
    ] {
        assert_eq!(english(&format!("Look at {token} today.")), "");
    }
    assert_eq!(english(&"x".repeat(65)), "");
    assert_eq!(english(&format!("{0}+recieve+{0}", "Zm9v".repeat(20))), "");
}

#[test]
fn part_of_a_word_is_not_judged_as_a_word() {
    for text in [
        "The court saw behavio[u]r that was (un)knowingly rude to the child(ren).",
        "It doesnâ€™t matter that she was naÃ¯ve.",
        "I don\u{fffd}t care for the caf\u{fffd}.",
        "It doesn&#39;t matter and I don&rsquo;t care.",
        "We need more infor-\nmation about neuro- and psychology.",
        "She said th...that she was goin' w/o me.",
    ] {
        assert_eq!(english(text), "");
    }
    assert_eq!(english("It is (realy) a *wrod*™."), "realy>really, wrod>word");
    assert_eq!(english("It was a one- misspeled word."), "misspeled>misspelled");
}

#[test]
fn a_contraction_gets_its_apostrophe_back() {
    for gap in [";", ",", "\"", "?", "`", "´", "‘", "′", "''", "' ", " '", " "] {
        let typed = format!("It doesn{gap}t matter, and I don{gap}t care if you{gap}ve left.");
        assert_eq!(check(&typed).corrected, "It doesn't matter, and I don't care if you've left.");
    }
    assert_eq!(english("It;s late and I;m off. DON;T SHOUT."), "It;s>It's, I;m>I'm, DON;T>DON'T");
    assert_eq!(english("Let 's' be a key of f(x,s), and open it?s=1 or it,s,t."), "");
    assert_eq!(english("The rows are I;Ll;0 and it;s;;4 here."), "");
}

#[test]
fn a_second_capital_is_a_slip_unless_it_makes_an_acronym() {
    assert_eq!(english("THe meeting is on MOnday."), "THe>The, MOnday>Monday");
    assert_eq!(english("I have two CDs, a BEd and three IDs that she OKed at 3 GHz."), "");
    assert_eq!(english("It makes a UUID (Universally Unique IDentifier) for you."), "");
    let own = Lexicon::from_words(["IRate"]);
    assert_eq!(findings(&Speller::english().vocabulary(&own), "IRate", &Options::default()), "");
}

#[test]
fn strings_hosts_calls_and_patterns_are_code() {
    assert_eq!(english("So we can''t go."), "can''t>can't");
    for text in [
        "select 'so we can''t go'",
        "select 'so it doesn''t go'",
        "Get it from recieve.us/this/good/name now.",
        "We then call recieve.all() on it.",
        "It matches send|recieve|drop in the log.",
    ] {
        assert_eq!(english(text), "");
    }
}

/// Everyday words and marks. Some letters have a form of another length that folds to the same.
fn disguised_text() -> impl Strategy<Value = String> {
    const WORDS: &str = "a|an|A|the|the|x|I|u|s|t|x-ray|FTP|THe|its|it's|dont|don't|dogs'|'bout|then|my|\
        self|recieve|recieved|alot|ofthe|beauti|ful|sooo|goin'|maketh|wh-what|Dr.|(|)|[sic]|,|.|-|'|\"";
    let word = prop::sample::select(WORDS.split('|').collect::<Vec<_>>());
    let word = (word, any::<prop::sample::Index>(), 0..9).prop_map(|(word, at, form)| {
        let at = at.index(word.len());
        let letter = word.as_bytes()[at];
        let shifted = |first: u32| char::from_u32(first + u32::from(letter - b'!')).unwrap();
        let disguised = match form {
            0 => shifted(0xff01).to_string(),
            1 if letter.is_ascii_lowercase() => shifted(0x1d3da).to_string(),
            2 => format!("{}\u{ad}", letter as char),
            3 => format!("{}\u{301}", letter as char),
            _ => return word.to_owned(),
        };
        [&word[..at], &disguised, &word[at + 1..]].concat()
    });
    prop::collection::vec(word, 1..12).prop_map(|words| words.join(" "))
}

#[test]
fn suggestions_follow_the_writers_style() {
    assert_eq!(english("Recieve it, or RECIEVE IT"), "Recieve>Receive, RECIEVE>RECEIVE");
    let strict = options(|o| o.strict = true);
    assert_eq!(english("We flew to chicago."), "");
    assert_eq!(findings(&Speller::english(), "We flew to chicago.", &strict), "chicago>Chicago");
    assert_eq!(english("I dont know."), "dont>don't");
    assert_eq!(english("It’s odd that I dont know."), "dont>don’t");
    assert_eq!(english("a well-knwon freind's house"), "knwon>known, freind's>friend's");
}

#[test]
fn a_dialect_accepts_only_its_own_spellings() {
    let found = |dialect| {
        findings(
            &Speller::english().dialect(dialect),
            "The colour of the harbor",
            &Options::default(),
        )
    };
    assert_eq!(found(Dialect::American), "colour>color");
    assert_eq!(found(Dialect::British), "harbor>harbour");
}

#[test]
fn far_misspellings_are_reached_by_sound() {
    assert_eq!(english("sikology"), "sikology>psychology");
    assert_eq!(english("nessasary"), "nessasary>necessary");
}

#[test]
fn context_chooses_among_candidates() {
    assert_eq!(english("We walked acress the street."), "acress>across");
    assert_eq!(english("She won best supporting acress."), "acress>actress");
    assert_eq!(english("We wlaked acress teh street."), "wlaked>walked, acress>across, teh>the");
}

#[test]
fn real_words_are_flagged_only_on_request_and_evidence() {
    let text = "This is much better then that.";
    assert_eq!(english(text), "then>than");
    assert_eq!(check(text).misspellings[0].kind, Kind::RealWord);
    assert_eq!(findings(&Speller::english(), text, &options(|o| o.real_words = false)), "");
    assert_eq!(english("two"), "");
    let doubted = "She studies law and he lives alone.";
    assert_eq!(check(doubted).corrected, doubted);
    assert_eq!(english("We ate, and then we left. Their form was there."), "");
}

#[test]
fn only_what_follows_makes_or_unmakes_a_possessive() {
    assert_eq!(english("It is small, so its layout may change. Its limit covers two."), "");
    assert_eq!(english("Open your project's ~/notes folder."), "");
    assert_eq!(english("I think its a good plan."), "its>it's");
}

#[test]
fn a_name_that_the_text_uses_is_meant_unless_it_is_a_known_misspelling() {
    assert_eq!(english("We use Tokio. Tokio is fast, and Tokio is safe."), "");
    let habit = check("It was Febuary. Febuary is cold, and Febuary is short.");
    assert_eq!(habit.corrected, "It was February. February is cold, and February is short.");
}

#[test]
fn rare_derived_and_foreign_words_are_not_rewritten() {
    for text in [
        "The deprecation of both schemas was announced.",
        "Her unflashy rebinding of the keys was praised.",
        "We wrote to Mrs. Recieve and Prof. Anne Shuld.",
        "He wrote back. Das Wetter ist heute sehr schlecht und wir bleiben hier. We agreed.",
        "The sky was gray, and his judgment was sound.",
    ] {
        assert_eq!(check(text).corrected, text);
    }
}

#[test]
fn strict_flags_every_unknown_word() {
    let text = "We flew from Ouagadougou with Saravanan and a zygodactyl bird.";
    let flagged = |strict| {
        let found = Speller::english().correct(text, &options(|o| o.strict = strict));
        assert_eq!(found.corrected, text);
        found.misspellings.into_iter().map(|found| &text[found.span]).collect::<Vec<_>>()
    };
    assert!(flagged(false).is_empty());
    assert_eq!(flagged(true), ["Saravanan", "zygodactyl"]);
}

#[test]
fn a_careless_writer_is_doubted_more() {
    let probability = |rest: &str| {
        let found = Speller::english()
            .correct(&format!("We saw the Grnad hall. {rest}"), &options(|o| o.strict = true));
        found.misspellings[0].probability
    };
    assert!(
        probability("It was realy wierd and definately old.")
            > probability("It was really weird and definitely old.")
    );
}

#[test]
fn the_documents_own_terms_are_candidates() {
    let text = "The zorblaxian parser is new. A zorblaxian tree is flat. Each zorblaxian node is small, and no zorblaxain leaf is shared.";
    assert_eq!(english(text), "zorblaxain>zorblaxian");
}

#[test]
fn a_doubled_word_is_a_slip_unless_writers_double_it() {
    assert_eq!(check("She sat on the\nthe chair.").corrected, "She sat on the chair.");
    assert_eq!(english("She had had enough, and said that that was all. Ha ha ha."), "");
}

#[test]
fn the_article_goes_by_sound() {
    assert_eq!(english("It took a hour to find an university."), "a>an, an>a");
    assert_eq!(english("It took an hour to find a university, an MRI and a one-off grant."), "");
}

#[test]
fn look_alikes_are_read_as_letters() {
    assert_eq!(
        english("Send the p\u{430}per t0day, or ho1d it."),
        "p\u{430}per>paper, t0day>today, ho1d>hold"
    );
    assert_eq!(english("Add 250ml, then run sha256 over IPv6 for 5 μs in mode1."), "");
}

#[test]
fn words_run_together_at_the_start_are_no_name() {
    assert_eq!(english("Ifyou can, come early."), "Ifyou>If you");
}

#[test]
fn forms_that_nobody_writes_are_not_offered() {
    let offered = |text| {
        let found = Speller::english()
            .correct(text, &options(|o| o.max_suggestions = 20))
            .misspellings
            .remove(0);
        found.suggestions.into_iter().map(|suggestion| suggestion.text).collect::<Vec<_>>()
    };
    assert!(!offered("studentss").contains(&"students's".into()));
    assert!(!offered("Febuarys").contains(&"Februaries".into()));
}

#[test]
fn letters_and_accented_names_are_meant() {
    assert_eq!(english("Martín says that š is a letter, unlike C's strings."), "");
}

#[test]
fn words_that_sound_alike_in_fast_speech_are_rivals() {
    assert_eq!(english("It was an optical allusion."), "allusion>illusion");
    assert_eq!(english("She took is hand."), "is>his");
}

#[test]
fn an_acronym_is_not_judged_as_the_word_that_it_spells() {
    assert_eq!(english("This is much better THEN that."), "");
    assert_eq!(english("THIS IS MUCH BETTER THEN THAT."), "THEN>THAN");
}

#[test]
fn spaces_are_added_dropped_and_moved() {
    assert_eq!(english("Thanks alot, and seeyousoon."), "alot>a lot, seeyousoon>see you soon");
    assert_eq!(english("It was a beauti ful day."), "beauti ful>beautiful");
    assert_eq!(english("Please open th ewindow."), "th ewindow>the window");
    assert_eq!(english("We did it togather."), "togather>together");
    assert_eq!(english("I use javascript daily."), "");
}

#[test]
fn names_and_terms_are_spared_but_their_misspellings_are_not() {
    assert_eq!(english("We deployed Kubernetes and nginx in Ouagadougou for UNHCR."), "");
    assert_eq!(
        english("We flew to Austrailia in Febuary."),
        "Austrailia>Australia, Febuary>February"
    );
}

#[test]
fn detection_alone_flags_the_same_names() {
    let text = "We flew from Ouagadougou to Austrailia with Micheal and Saravanan.";
    let flagged = |max_suggestions| {
        let options = options(|o| o.max_suggestions = max_suggestions);
        let found = Speller::english().correct(text, &options).misspellings;
        found.into_iter().map(|found| &text[found.span]).collect::<Vec<_>>()
    };
    assert!(flagged(0).contains(&"Austrailia"));
    assert_eq!(flagged(0), flagged(5));
}

#[test]
fn offensive_words_pass_but_are_never_offered() {
    assert_eq!(english("What a bastard."), "");
    let offered = Speller::english()
        .correct("basterd", &options(|o| o.max_suggestions = 20))
        .misspellings
        .remove(0);
    assert!(offered.suggestions.iter().all(|suggestion| suggestion.text != "bastard"));
}

#[test]
fn a_vocabulary_is_accepted_and_suggested() {
    let own = Lexicon::from_words(["frobnicator", "QuuxDB"]);
    let found = |text| findings(&Speller::english().vocabulary(&own), text, &Options::default());
    assert_eq!(found("The frobnicator's log is in QuuxDB, as are all frobnicators."), "");
    assert_eq!(found("The frobnicater is in quuxdb."), "frobnicater>frobnicator, quuxdb>QuuxDB");
}

#[test]
fn a_vocabulary_moves_no_word_that_it_has_nothing_to_do_with() {
    let text = "That is wierd, and I recieve the acress.";
    let far_off = Lexicon::from_words(["zzyzx"]);
    let with_it = Speller::english().vocabulary(&far_off).correct(text, &Options::default());
    assert_eq!(with_it, check(text));
}

#[test]
fn the_keyboard_decides_between_equal_words() {
    let words = Lexicon::from_words(["bob", "dart", "daft", "dast", "dant"]);
    let on =
        |keyboard| findings(&Speller::new(&words), "dabt", &options(|o| o.keyboard = keyboard));
    assert_eq!(on(Keyboard::Qwerty), "dabt>dant");
    assert_ne!(on(Keyboard::Dvorak), "dabt>dant");
    let own = Lexicon::from_words(["brimtel", "brimxel"]);
    let on = |keyboard| {
        findings(
            &Speller::english().vocabulary(&own),
            "brimzel",
            &options(|o| o.keyboard = keyboard),
        )
    };
    assert_eq!(
        [on(Keyboard::Qwerty), on(Keyboard::Qwertz)],
        ["brimzel>brimxel", "brimzel>brimtel"]
    );
}

#[test]
fn options_bound_what_is_offered_and_applied() {
    let with = |set: fn(&mut Options)| Speller::english().correct("a wierd freind", &options(set));
    let offered = |correction: &Correction| {
        correction.misspellings.iter().map(|m| m.suggestions.len()).collect::<Vec<_>>()
    };
    assert_eq!(offered(&with(|o| o.max_suggestions = 0)), [0, 0]);
    assert_eq!(offered(&with(|o| o.max_suggestions = 1)), [1, 1]);
    assert_eq!(offered(&with(|o| o.max_word_length = 5)).len(), 1);
    let limited = with(|o| o.max_unknown_words = 1);
    assert_eq!(
        (limited.corrected.as_str(), limited.complete, offered(&limited)[1]),
        ("a weird freind", false, 0)
    );
    assert_eq!(with(|o| o.min_confidence = 1.1).corrected, "a wierd freind");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn only_applied_spans_change(
        text in prop_oneof![awkward_text(), disguised_text()],
        format in prop::sample::select(vec![Format::Plain, Format::Markdown, Format::Html]),
        min_confidence in 0.0..1.0,
    ) {
        let options = options(|o| (o.format, o.min_confidence) = (format, min_confidence));
        let correction = Speller::english().correct(&text, &options);
        let (mut rebuilt, mut done) = (String::new(), 0);
        for found in &correction.misspellings {
            prop_assert!(done <= found.span.start && !found.span.is_empty());
            let kept = if found.applied { &found.suggestions[0].text } else { &text[found.span.clone()] };
            rebuilt.extend([&text[done..found.span.start], kept]);
            done = found.span.end;
            prop_assert!(found.suggestions.is_sorted_by(|a, b| a.confidence >= b.confidence));
            prop_assert!(found.suggestions.iter().map(|s| s.confidence).sum::<f64>() < found.probability + 0.001);
        }
        prop_assert_eq!(rebuilt + &text[done..], &*correction.corrected);
        prop_assert_eq!(Speller::english().correct(&text, &options), correction);
    }
}
