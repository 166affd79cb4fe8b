use proptest::prelude::*;
use spelld::Speller;
use spelld::text::Format;

use crate::correct::{findings, options};
use crate::testing::seeded;

pub(crate) fn found(format: Format, text: &str) -> String {
    findings(&Speller::english(), text, &options(|o| o.format = format))
}

pub(crate) fn corrected(format: Format, text: &str) -> String {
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
    let page = "<!doctype html><style>wrng{}</style><p class=wrng id='a > wrng'>A wierd caf&eacute;</p>\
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
fn a_word_with_markup_in_it_has_a_replacement_that_keeps_the_markup() {
    for (format, text, replacement) in [
        (Format::Html, "a <b>S</b>peling test", "S</b>pelling"),
        (Format::Html, "my <b>fre</b>ind", "friend</b>"),
        (Format::Latex, r"an um\-brela", r"um\-brella"),
    ] {
        let found = Speller::english().correct(text, &options(|o| o.format = format)).misspellings;
        assert_eq!(found[0].suggestions[0].replacement.as_deref(), Some(replacement));
    }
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

const FORMATS: [Format; 4] = [Format::Plain, Format::Markdown, Format::Html, Format::Latex];
const MORE_FORMATS: [Format; 3] = [Format::Mdx, Format::Rst, Format::Asciidoc];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "teh", "freind", "é", "😀", " ", " ", "\n", "\r", "\r\n", "\n\n", "    ", "> ", "!!! a", "=== \"", "{", "}", "{{", "}}", "{%",
    "%}", "%", "$", ":", "\\", "\\(", "\\)", "\\'", "\\c", "\\i", "\\-", "\\verb", "\\emph", "\\tt", "\\href", "\\title{",
    "\\begin{math}", "\\end{math}", "\\begin{document}", "[", "]", "|", "`", "<", ">", "<code>", "</code>", "<td>", "<svg>",
    "<script>", "<i lang=fr>", "</i>", "<!--", "-->", "&eacute;", "spelld:disable", "spelld:enable", "cspell:disable-next-line",
    "cspell:ignore ", "[sic]", "import ", "<A ", "/>", "'", "\"", "```", "/*", "*/", ".. ", "::", "note:: ", ":a:", "``", "*", "_",
    "+-+", "== ==", "----", "---\n", "title: ", "<<", "link:", "+", "#", "- ", "<a alt=\"", "\\iffalse", "\\fi", "\\section[",
];

#[test]
fn templates_shortcodes_and_maths_are_no_prose_in_any_format() {
    for template in [
        "{{ emailadress }}",
        "{% if wrng %}",
        "<% wrng < 3 %>",
        "*|wrng name|*",
        ":thumbsup:",
        ":wrng::wrng:",
        "\\( wrng + x \\)",
        "\\[ wrng = 1 \\]",
        "\\begin{align*} wrng\n\nwrng \\end{align*}",
    ] {
        // LaTeX takes `%` for a comment.
        for format in
            FORMATS.into_iter().filter(|&format| format != Format::Latex || !template.contains('%'))
        {
            assert_eq!(
                found(format, &format!("Give {template} to my freind.")),
                "freind>friend",
                "{template} {format:?}"
            );
        }
    }
    assert_eq!(
        found(Format::Plain, "We removed %d librar%s, ${ wrng } and { wrng } from propert{{ s }}."),
        ""
    );
}

#[test]
fn an_opener_without_a_closer_hides_at_most_its_paragraph() {
    for opener in
        ["{{", "{%", "<%", "${", "\\(", "\\[", "\\begin{equation}", "$", "\\label{", "<code>"]
    {
        for format in FORMATS {
            let text = format!(
                "<p>One {opener} thing.</p>\n\n<p>My freind has {{{{ a }}}} and \\(b\\).</p>"
            );
            assert_eq!(found(format, &text), "freind>friend", "{opener} {format:?}");
        }
    }
    assert_eq!(found(Format::Markdown, "Put `{{` by my freind, and `}}` last."), "freind>friend");
}

#[test]
fn what_the_writer_exempts_is_left_alone() {
    for text in [
        "<!-- spelld:disable -->\nwierd\n\nwierd\n<!-- spelld:enable -->\n\nmy freind",
        "<!-- vale off -->\n\nwierd\n\n<!-- vale on -->\n\nmy freind",
        "wierd <!-- cSpell:disable-line -->\r\n\r\nmy freind",
        "<!-- spell-checker: disable-next-line -->\r\nwierd\n\nmy freind",
        "So wierd. <!-- spelld:ignore wierd, other-->\n\nWierd, my freind",
        "a wierd [sic] or \"wierd\" (sic) freind",
    ] {
        for format in [Format::Plain, Format::Markdown, Format::Html] {
            assert_eq!(found(format, text), "freind>friend", "{text:?} {format:?}");
        }
    }
    assert_eq!(
        found(Format::Markdown, "Write `<!-- spelld:disable -->`, my freind."),
        "freind>friend"
    );
    assert_eq!(
        found(Format::Html, "<div spellcheck=false>wierd <b spellcheck=true>my freind</b></div>"),
        "freind>friend"
    );
    assert_eq!(
        found(Format::Html, "<p lang=en-GB>my freind <i lang=fr>un problema</i>"),
        "freind>friend"
    );
}

#[test]
fn optional_endings_and_alternatives_are_checked_but_paths_are_not() {
    let text =
        "Take the adress(es) in red/yelow/green from src/lib/utlis, docs/instal or qx/wrng/qy.";
    assert_eq!(found(Format::Plain, text), "adress>address, yelow>yellow");
}

#[test]
fn admonitions_and_tabs_are_prose() {
    let text = "!!! wrng \"A wierd title\"\n\n    My freind.\n\n    === \"One\"\n\n        A speach.\n\n            wrng\n";
    assert_eq!(found(Format::Markdown, text), "wierd>weird, freind>friend, speach>speech");
}

#[test]
fn latex_is_checked_for_what_it_prints() {
    let document = r#"\documentclass{wrng}
\title{A wierd title} \newcommand{\wrng}[1]{wrng

wrng}
\begin{document}
\section*{My freind}\label{wrng} % wrng
See~\cite[wrng]{wrng}, \verb|wrng|, {\tt wrng} and $wrng \$ wrng$ in a ``speach''\footnote{With an adress}.
A caf\'e, a na\"{\i}ve fa\c cade, an um\-brella and \href{http://a.b/%20}{a \emph{realy} good link}.
\begin{verbatim}
wrng
\end{verbatim}
\end{document} wrng"#;
    assert_eq!(
        found(Format::Latex, document),
        "wierd>weird, freind>friend, speach>speech, adress>address, realy>really"
    );
    assert_eq!(
        corrected(Format::Latex, r"my \emph{freind} and an um\-brela"),
        r"my \emph{friend} and an um\-brela"
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn corrections_never_touch_markup(
        text in r"(teh|fre|ind|beauti|ful|alot|dont| | | |\n|\n\n|\*\*|`|<b>|</b>|<p>|<br>|\[|\]\(u\)|# |> |\|){0,24}",
    ) {
        // A doubled word takes the line break between its copies with it.
        let lines: Vec<Vec<&str>> = text.lines().map(|it| it.split_whitespace().collect()).collect();
        let is_doubled = |[a, b]: &[Vec<&str>; 2]| {
            a.last().zip(b.first()).is_some_and(|(last, first)| {
                let is_mark = |c: char| !c.is_alphabetic();
                last.rsplit(is_mark).next() == first.split(is_mark).next()
            })
        };
        prop_assume!(!lines.array_windows().any(is_doubled));
        let markup = |text: &str| text.replace(|c: char| c.is_alphabetic() || " '-".contains(c), "");
        for format in [Format::Markdown, Format::Html] {
            prop_assert_eq!(markup(&corrected(format, &text)), markup(&text));
        }
    }

    #[test]
    fn every_reader_changes_only_the_spans_that_it_reports(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..24)) {
        let text = pieces.concat();
        for format in FORMATS.into_iter().chain(MORE_FORMATS) {
            let correction = Speller::english().correct(&text, &options(|o| (o.format, o.min_confidence) = (format, 0.0)));
            let mut rebuilt = text.clone();
            for found in correction.misspellings.iter().rev() {
                prop_assert!(text.get(found.span.clone()).is_some_and(|word| !word.is_empty()));
                if found.applied {
                    rebuilt.replace_range(found.span.clone(), &found.suggestions[0].text);
                }
            }
            prop_assert_eq!(rebuilt, correction.corrected);
        }
    }
}
