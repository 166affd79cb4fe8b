use std::ops::Range;

use proptest::prelude::*;
use spelld::Lexicon;
use spelld::text::{
    Counts, DateOrder, NormalForm, Normalizer, Offsets, Stemmer, TokenKind, TokenMode, sentences,
    tokenize,
};

use crate::awkward_text;
use crate::testing::seeded;

fn cut(text: &str, mode: TokenMode) -> String {
    tokenize(text, mode).map(|token| token.text).collect::<Vec<_>>().join("|")
}

#[test]
fn these_stay_whole() {
    for (kind, texts) in [
        (TokenKind::Word, "state-of-the-art o'clock nai\u{308}ve co\u{ad}op R&D 250ml"),
        (TokenKind::Abbreviation, "m.p.h. Ph.D. Prof. e.g."),
        (TokenKind::Number, "12,345.67 31/12/99 9:45 21st .5"),
        (TokenKind::Url, "https://example.org/a_(b)?c=d www.example.org example.org/path"),
        (TokenKind::Email, "first.last+tag@example.org"),
        (TokenKind::Hashtag, "#spelling"),
        (TokenKind::Mention, "@some_team"),
        (TokenKind::Emoji, ":-) <3 👩‍👩‍👧 🇳🇿 👍🏽 1️⃣"),
    ] {
        for text in texts.split(' ') {
            let sentence = format!("see [{text}], then");
            let token = tokenize(&sentence, TokenMode::Words).nth(2).unwrap();
            assert_eq!((token.text, token.kind), (text, kind));
        }
    }
}

#[test]
fn each_mode_cuts_in_its_own_way() {
    let text = "I can’t, né 你好";
    assert_eq!(cut(text, TokenMode::Words), "I|can’t|,|né|你|好");
    assert_eq!(cut(text, TokenMode::Treebank), "I|ca|n’t|,|né|你|好");
    assert_eq!(cut(text, TokenMode::Whitespace), "I|can’t,|né|你好");
    assert_eq!(cut("ne\u{301} 🇳🇿", TokenMode::Characters), "n|e\u{301}|🇳🇿");
    assert_eq!(cut("shouldn't've cannot", TokenMode::Treebank), "should|n't|'ve|can|not");
}

#[test]
fn sentences_end_at_the_bars() {
    for marked in [
        "Prof. Turing paid 3.50 for it.|It was cheap.",
        "J. R. R. Tolkien wrote it.|Read it!",
        "They moved to the U.S.|The move was hard.",
        "The U.S. Senate met.",
        "It opened in 1932.[4][^b]|It shut.¹|See it.[1, 2]|Go.",
        "Wait... what was that?|Nothing.",
        "“Why?” she asked.|(Nobody knew.)|“Go home.”|They did.",
        "Steps:\n|1. Open it.\n|2. Close it.",
        "A heading\r\n\r\n|A line\nthat wraps.",
    ] {
        let text = marked.replace('|', " ");
        let found: Vec<_> = sentences(&text).into_iter().map(|span| &text[span]).collect();
        assert_eq!(found, marked.split('|').map(str::trim).collect::<Vec<_>>());
    }
}

#[test]
fn each_option_rewrites_its_own_part() {
    let normal = |set: fn(&mut Normalizer), text| {
        let mut normalizer = Normalizer::default();
        set(&mut normalizer);
        normalizer.normalize(text)
    };
    assert_eq!(normal(|_| {}, " A\u{301}\t ﬁn. "), "Á ﬁn.");
    assert_eq!(normal(|n| n.form = NormalForm::Nfkc, "ﬁn²"), "fin2");
    assert_eq!(normal(|n| n.lowercase = true, "ÉCOLE"), "école");
    assert_eq!(normal(|n| n.strip_punctuation = true, "No,it's 3.5!"), "No it's 3.5");
    assert_eq!(normal(|n| n.strip_accents = true, "crème हिंदी"), "creme हिंदी");
    assert_eq!(
        normal(|n| n.expand_contractions = true, "It's Ada's; I won't"),
        "It is Ada's; I will not"
    );
    assert_eq!(
        normal(|n| n.spell_numbers = true, "1,021 12th 0.5"),
        "one thousand twenty-one twelfth zero point five"
    );
    assert_eq!(
        normal(|n| n.iso_dates = Some(DateOrder::Mdy), "2/29/24 2/29/23"),
        "2024-02-29 2/29/23"
    );
    assert_eq!(normal(|n| n.join_abbreviations = true, "the U.N. and Dr. No"), "the UN and Dr. No");
    assert_eq!(
        normal(|n| n.mask_addresses = true, "a@example.org, www.example.org."),
        "EMAIL, URL."
    );
}

#[test]
fn what_is_said_alike_is_normalised_alike() {
    let mut normalizer = Normalizer::default();
    normalizer.strip_punctuation = true;
    normalizer.strip_accents = true;
    normalizer.spell_numbers = true;
    for (written, said) in [
        ("$1, $5.20, £0.01", "one dollar five dollars twenty cents one penny"),
        ("-$3 million", "minus three million dollars"),
        ("−4°, 12.5% (5 €)", "minus four degrees twelve point five percent five euros"),
        ("5%-6%, A-4 - 7", "five percent six percent A-4 seven"),
        ("2 $3", "two three dollars"),
        ("Forty‑two, 42nd, high-risk", "Forty two forty second high-risk"),
        ("Æsir’s CÆSAR, Łódź, STRAẞE", "Aesir's CAESAR Lodz STRASSE"),
        ("「はい」、OK、안녕,하세요", "はいOK 안녕 하세요"),
    ] {
        assert_eq!(normalizer.normalize(written), said);
    }
}

#[test]
fn stems_and_lemmas() {
    let words = ["caresses", "ponies", "hopping", "filing", "generalizations", "dying"];
    assert_eq!(
        words.map(|word| Stemmer::porter().stem(word)),
        ["caress", "poni", "hop", "file", "gener", "dy"]
    );
    assert_eq!(Stemmer::snowball("English").unwrap().stem("dying"), "die");
    assert_eq!(Stemmer::snowball("tlh"), None);
    let words = [
        "am", "are", "is", "flew", "walkers", "mice", "stopped", "happier", "news", "this", "xyzzy",
    ];
    let lemmas =
        ["be", "be", "be", "fly", "walker", "mouse", "stop", "happy", "news", "this", "xyzzy"];
    assert_eq!(words.map(|word| Lexicon::english().lemma(word)), lemmas);
}

#[test]
fn counts_that_follow_zipfs_law_fit_it_exactly() {
    let text = ["c ".repeat(4), "A a! ".repeat(6), "d ".repeat(3), "b ".repeat(6)].concat();
    let counts = Counts::of(&text, true);
    assert_eq!(
        counts.words,
        [("a", 12), ("b", 6), ("c", 4), ("d", 3)].map(|(word, count)| (word.to_owned(), count))
    );
    let zipf = counts.zipf().unwrap();
    assert!((zipf.exponent - 1.0).abs() < 1e-9 && (zipf.constant - 12.0).abs() < 1e-9);
    assert_eq!(Counts::of(&text, false).words.len(), 5);
    assert_eq!(Counts::of("one one", true).zipf(), None);
}

#[track_caller]
fn assert_covers(text: &str, spans: impl Iterator<Item = Range<usize>>) {
    let mut done = 0;
    for span in spans {
        assert!(done <= span.start && span.start < span.end);
        assert_eq!(text[done..span.start].trim(), "");
        done = span.end;
    }
    assert_eq!(text[done..].trim(), "");
}

fn normalizers() -> impl Strategy<Value = Normalizer> {
    any::<[bool; 9]>().prop_map(|flags| {
        let (mut n, dates, compatible);
        n = Normalizer::default();
        [
            n.lowercase,
            n.strip_punctuation,
            n.strip_accents,
            n.expand_contractions,
            n.spell_numbers,
            n.join_abbreviations,
            n.mask_addresses,
            dates,
            compatible,
        ] = flags;
        n.iso_dates = dates.then_some(DateOrder::Dmy);
        n.form = if compatible { NormalForm::Nfkc } else { NormalForm::Nfc };
        n
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn tokens_and_sentences_lose_nothing_but_white_space(text in awkward_text()) {
        for mode in [TokenMode::Words, TokenMode::Treebank, TokenMode::Whitespace, TokenMode::Characters] {
            assert_covers(&text, tokenize(&text, mode).map(|token| token.start..token.end()));
            prop_assert!(tokenize(&text, mode).all(|token| text[token.start..token.end()] == *token.text));
        }
        assert_covers(&text, sentences(&text).into_iter());
        prop_assert!(sentences(&text).into_iter().all(|span| text[span.clone()].trim().len() == span.len()));
    }

    #[test]
    fn spans_slice_alike_in_every_unit(text in awkward_text()) {
        let (chars, units): (Vec<char>, Vec<u16>) = (text.chars().collect(), text.encode_utf16().collect());
        let (mut in_chars, mut in_units) = (Offsets::Chars.converter(&text), Offsets::Utf16.converter(&text));
        for token in tokenize(&text, TokenMode::Words) {
            prop_assert_eq!(String::from_iter(&chars[in_chars(token.start..token.end())]), token.text);
            prop_assert_eq!(String::from_utf16(&units[in_units(token.start..token.end())]).unwrap(), token.text);
        }
    }

    #[test]
    fn normalising_twice_equals_normalising_once(text in awkward_text(), normalizer in normalizers()) {
        let once = normalizer.normalize(&text);
        prop_assert_eq!(normalizer.normalize(&once), once);
    }

    #[test]
    fn stems_are_lower_case(word in awkward_text(), language in prop::sample::select(Stemmer::languages().collect::<Vec<_>>())) {
        let stems = [Stemmer::porter().stem(&word), Stemmer::snowball(language).unwrap().stem(&word), Lexicon::english().lemma(&word)];
        prop_assert!(!stems.concat().contains(|c: char| c.is_ascii_uppercase()), "{:?}", stems);
    }
}

#[test]
fn a_stem_gains_no_space_and_norwegian_has_three_codes() {
    assert!(!Stemmer::snowball("el").unwrap().stem("απ΄το").contains(' '));
    assert_eq!(["nb", "nn-NO"].map(Stemmer::snowball), [Stemmer::snowball("norwegian"); 2]);
}
