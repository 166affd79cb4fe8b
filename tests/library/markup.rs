use proptest::prelude::*;
use spelld::Speller;
use spelld::text::Format;

use crate::correct::{findings, options};
use crate::testing::seeded;

fn found(format: Format, text: &str) -> String {
    findings(&Speller::english(), text, &options(|o| o.format = format))
}

fn corrected(format: Format, text: &str) -> String {
    Speller::english()
        .correct(text, &options(|o| (o.format, o.min_confidence) = (format, 0.0)))
        .corrected
}

#[test]
fn markdown_is_checked_for_its_prose_alone() {
    let document = "---\ntitel: wrng\n---\n# A wierd title\n\nRun `wrng` on [the freind](wrng/page).\n\n\
        ```\nwrng\n```\n\n    wrng\n\n<!-- wrng -->\n\n| a speach |\n|---|\n| $wrng$ [[wrng]] |\n";
    for text in [
        document.to_owned(),
        format!("\u{feff}{}", document.replace('\n', "\r\n")),
        document.replace('\n', "\r"),
    ] {
        assert_eq!(
            found(Format::Markdown, &text),
            "wierd>weird, freind>friend, speach>speech",
            "{text:?}"
        );
    }
}

#[test]
fn html_is_checked_for_its_prose_alone() {
    let page = "<!doctype html><style>wrng{}</style><p class=wrng title='a > wrng'>A wierd caf&eacute;</p>\
        <script>if (a<b) wrng('</p>')</script><!-- wrng --><pre><b>wrng</b></pre><td>one</td><td>two</td>";
    assert_eq!(found(Format::Html, page), "wierd>weird");
}

#[test]
fn words_join_across_inline_markup_and_then_stay_as_they_are() {
    assert_eq!(found(Format::Html, "<b>S</b>pelling is im<wbr>portant"), "");
    assert_eq!(found(Format::Markdown, "**S**pelling is important"), "");
    assert_eq!(found(Format::Html, "my <b>fre</b>ind"), "fre</b>ind>friend");
    assert_eq!(corrected(Format::Html, "my <b>fre</b>ind"), "my <b>fre</b>ind");
}

#[test]
fn spans_are_in_the_source_as_sent() {
    assert_eq!(
        corrected(Format::Html, "&lt;&#x1F600;&gt; my <i>fre&#105;nd</i>"),
        "&lt;&#x1F600;&gt; my <i>friend</i>"
    );
    assert_eq!(
        corrected(Format::Markdown, "> \\* my *freind* &amp;\n> a wierd one"),
        "> \\* my *friend* &amp;\n> a weird one"
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn corrections_never_touch_markup(
        text in r"(teh|fre|ind|beauti|ful|alot|dont| | | |\n|\n\n|\*\*|`|<b>|</b>|<p>|<br>|\[|\]\(u\)|# |> |\|){0,24}",
    ) {
        let markup = |text: &str| text.replace(|c: char| c.is_alphabetic() || " '-".contains(c), "");
        for format in [Format::Markdown, Format::Html] {
            prop_assert_eq!(markup(&corrected(format, &text)), markup(&text));
        }
    }
}
