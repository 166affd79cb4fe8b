//! In each of these texts, `wierd` stands where there is no prose, and `freind` where there is.

use spelld::text::Format;
use spelld::{Lexicon, Options, Speller};

use crate::correct::findings;
use crate::markup::{corrected, found};

fn assert_only_prose_is_checked(format: Format, texts: &[&str]) {
    for text in texts {
        let expected = vec!["freind>friend"; text.matches("freind").count()].join(", ");
        for ending in ["\n", "\r\n"] {
            assert_eq!(found(format, &text.replace('\n', ending)), expected, "{text:?}");
        }
    }
}

#[test]
fn latex() {
    assert_only_prose_is_checked(
        Format::Latex,
        &[
            "\\label {wierd} \\cite [p. 3] {wierd} \\includegraphics[a]\n  {wierd} my freind",
            "\\setlength {\\a} {wierd} \\cite{a} {\\em my freind} and \\href {a%20b} {my freind}",
            "\\begin {verbatim}\nwierd\n\\end {verbatim} my freind",
            "\\lstnewenvironment{sample}{}{}\n\\begin{sample}\nwierd\n\\end{sample}",
            "\\begin{usecases}\nMy freind\n\\end{usecases}\\begin{dcases} wierd \\end{dcases}",
            "\\emph{\\verb|%|} \\ref{a} my freind\nand my freind",
            "Mail | my freind",
            "\\MakeShortVerb{\\|} See |wierd| and my freind",
            "\\DefineShortVerb{\\+} \\lstMakeShortInline[a=b]! See +wierd+, !wierd! | my freind",
            "\\label% why\n  % and how\n  {wierd} \\if0 wierd \\fi my freind",
            "\\begin{lemma}[My freind] Then $a$. \\end{lemma}\\caption[My freind]{My freind}",
            "If \\alpha<3 and my freind has x>2",
            "\\iffalse \\final \\ifnum1=1 \\fi wierd \\else my freind \\fi",
            "% spelld:ignore wierd\n\\begin{document}\nA wierd freind\n\\end{document}",
            "\\begin{verbatim}\n% spelld:disable\n\\end{verbatim} my freind",
        ],
    );
}

#[test]
fn markdown() {
    assert_only_prose_is_checked(
        Format::Markdown,
        &[
            "---\n\nslug: wierd\ntitle: \"My freind\"\ndescription: >\n  For my freind\ntags: wierd\n---\n",
            "{\n  \"slug\": \"wierd\",\n  \"title\": \"My freind\"\n}\n\nMy freind",
            "Title: My freind\nSlug: wierd\n\nMy freind",
            "Note: my freind left.\nHint: ask my freind.",
            "import wierd from 'a';\nimport {\n  wierd\n} from 'b'\n\nimport duty is for my freind",
            "---\n\nMy freind left.\n\n---\n",
            "{%- highlight ruby -%}\nwierd\n\nwierd\n{%- endhighlight -%}\nMy freind",
            "{{% highlight go %}}\nwierd\n{{% /highlight %}}\n{{< note >}}\nMy freind\n{{< /note >}}",
            "--8<-- \"wierd\"\n\n--8<--\nwierd\n--8<--\n\n::: a.wierd\n    wierd: 1\n\n::: tip My freind",
            "!!! Ask my freind\n\n??? Is it my freind?",
            "- spell-checker: disable it\n\n`<!-- cspell:disable -->`\n\n    // cspell:disable\n\nMy freind",
            "[//]: # (spelld:ignore wierd)\n\nA wierd freind",
            "{# spelld:ignore wierd #}\nA wierd freind",
        ],
    );
}

#[test]
fn html() {
    assert_only_prose_is_checked(
        Format::Html,
        &[
            "<img src=wierd alt=\"My freind\"><a title='My &lt;freind' href=\"wierd\">a</a>",
            "<img alt=wierd><link title=\"wierd\"><code title=\"wierd\"></code>",
            "<script>// vale off</script><p>spell-checker: disable</p><p>My freind</p>",
        ],
    );
}

#[test]
fn mdx() {
    assert_only_prose_is_checked(
        Format::Mdx,
        &[
            "import wierd from 'a'\n\nexport const a = {\n  b: 'wierd',\n\n  wierd: `}`,\n}\n\nMy freind",
            "We\nimport it for my freind. {a.map(wierd => <b>it's {wierd}</b>)} {/* wierd */} My freind",
            "<A b={{ c: '>wierd' }}\n  wierd=\"a > wierd\">\n\n      My freind\n  ```js\n  wierd {\n  ```\n</A>",
            "<A>    My freind `{ wierd` and <code>wierd</code> if a < b.</A>",
            "{/* spelld:ignore wierd */}\nA wierd freind",
        ],
    );
}

#[test]
fn restructured_text() {
    assert_only_prose_is_checked(
        Format::Rst,
        &[
            "My freind\n=========\n\nRun ``wierd`` or :py:func:`wierd` for *my freind*, |wierd| `wierd`_::\n\n  wierd\n\n  wierd\n\nMy freind",
            ".. code-block:: wierd\n   :name: wierd\n\n   A wierd thing is here.\n\n.. note:: My freind\n\n   My freind",
            "See [wierd]_.\n\n.. table:: My freind\n   :name: wierd\n\n.. image:: wierd\n   :alt: This is my freind",
            ".. _wierd:\n\n.. a wierd\n   wierd comment\n\n.. [1] My freind\n\n>>> wierd\nwierd",
            ":param wierd: My freind\n:type a: wierd\n\n- See `my freind <http://a/wierd>`_::\n\n    wierd\n\n  My freind",
            "+-----------+\n| My freind |\n+-----------+\n\n.. spelld:ignore wierd\n\nSo wierd",
        ],
    );
}

#[test]
fn asciidoc() {
    assert_only_prose_is_checked(
        Format::Asciidoc,
        &[
            "= My freind\n:wierd: wierd\n\n[source]\nwierd\n\n----\nwierd\n\nwierd\n----\n\n wierd\n\n// wierd",
            ".My freind\n====\nNOTE: Ask *my freind* about `wierd`, +wierd+, {wierd} or <<wierd,my freind>>.\n====",
            "* See https://a.b/wierd[my freind] and image:wierd.png[wierd] [[wierd]]\n\ninclude::wierd[]",
            "|===\n|My freind 2+a|My freind\n|===\n\n////\nwierd\n////",
        ],
    );
}

#[test]
fn a_fix_that_would_break_the_markup_is_only_suggested() {
    for (format, text) in [
        (Format::Markdown, "## My freind\n\nSee [above](#my-freind)."),
        (Format::Markdown, "---\ntitle: 'I dont know'\n---\n"),
        (Format::Html, "<img alt='I dont know'>"),
        (Format::Rst, "The libary\n==========\n"),
    ] {
        assert_ne!(found(format, text), "");
        assert_eq!(corrected(format, text), text);
    }
    assert_eq!(corrected(Format::Markdown, "## My freind\n\n[a](#b)"), "## My friend\n\n[a](#b)");
}

#[test]
fn filler_latin_is_left_alone() {
    assert_only_prose_is_checked(
        Format::Html,
        &["<li>Fusce dapibus</li><li>Tempor</li><p>My freind"],
    );
}

#[test]
fn a_listed_phrase_silences_the_valid_words_in_it() {
    let own = Lexicon::from_words(["Bigger Then Ever"]);
    let speller = Speller::english().vocabulary(&own);
    let found = |text| findings(&speller, text, &Options::default());
    assert_eq!(found("Our show is much bigger then ever."), "");
    assert_eq!(found("Our show is much bigger then yours."), "then>than");
}

#[test]
fn whatever_is_left_open_costs_linear_time() {
    for piece in
        ["{ ", "<A ", "`` ", "<a b=\"", "\\iffalse ", ":a:`", "<<a ", "[a ", "+a ", "# a\n"]
    {
        for format in [Format::Mdx, Format::Rst, Format::Asciidoc, Format::Latex] {
            // A reader that took more would be stopped, and leave the check incomplete.
            let text = piece.repeat(10_000);
            let mut options = Options::default();
            options.format = format;
            let correction = Speller::english().correct(&text, &options);
            assert!(correction.complete && correction.corrected == text, "{piece:?} as {format:?}");
        }
    }
}
