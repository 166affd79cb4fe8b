//! The prose of source code: its comments and docstrings, each read in its own markup.
//!
//! A small scanner finds them. It only has to step over a language's literals, so a language is a
//! few lines of [`grammars`], where a parser would add megabytes and a C compiler for each.

mod comments;
mod grammar;
pub(super) mod grammars;
mod literals;
mod scanner;
mod shapes;
mod tags;

pub(super) use self::grammar::Grammar;
use self::scanner::Scan;
use super::landmarks::Flaw;
use super::prose::Prose;

pub(super) fn read(grammar: &Grammar, source: &str, prose: &mut Prose) {
    prose.trusts_code = true;
    let Scan { comments: mut all, left_open } = scanner::scan(grammar, source);
    prose.landmarks.flaw = left_open.map(Flaw::LeftOpen);
    prose.landmarks.comments = all.iter().map(|comment| comment.inside.clone()).collect();
    if grammar.is_go {
        comments::drop_cgo_preambles(source, &mut all);
    }
    for group in all.chunk_by(|above, below| comments::are_one_text(source, above, below)) {
        let mut text = comments::text(grammar, source, group);
        prose.landmarks.doubtful.append(&mut text.landmarks.doubtful);
        prose.embed(&text, grammar.markup);
        prose.break_block(group[group.len() - 1].span.end);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::markup::{Flaw, Syntax};

    /// In each source, `yes` stands in the prose and `no` outside it.
    #[test]
    fn only_comments_are_prose() {
        for (language, source) in [
            ("c", "char *a = \"// no\", b = '\"'; /* yes */ int c = 1'000; // yes"),
            ("cpp", "auto a = R\"x()\" // no\n)x\"; // yes"),
            ("csharp", "var a = @\"\\\"\" // no\" + $\"{f(\"// no\")}\"; /// yes <c>no</c>"),
            ("css", "a { b: url(//no/*no*/); c: '/* no */' } /* yes */"),
            ("go", "a := `\n// no` // yes\n\n/* no */\nimport \"C\"\n// yes\n// Output: no"),
            ("go", "//go:build no\n//sys\tf(no int) (no int) = no\n//sysnb no()\n// yes"),
            (
                "java",
                "/**\n * yes {@code no {\n * no }} yes\n * @param no yes\n * @author no\n */ \"\"\"\n// no\"\"\"",
            ),
            (
                "javascript",
                "a = /[/*]no/; b = `${`// no`} // no`; c = d / e; // yes\nf(<a b='//no'>no's // no {/* yes */}</a>, <T>(c) => 1) // yes",
            ),
            ("kotlin", "val a = \"${\"// no\"}\" /* yes /* yes */ yes */ no"),
            ("lua", "a = [==[\n]] -- no]==] --[[ yes ]] no -- yes"),
            ("php", "// no <?php $a = <<<END\n# no\nEND; #[no]\n# yes ?> // no"),
            (
                "python",
                "def f():\n    \"\"\"yes\n\n    >>> no\n    \"\"\"\n    g(\n\"\"\"no\"\"\"\n)\n    a = '# no' # yes\n# type: no",
            ),
            (
                "ruby",
                "a = \"#{\"# no\"}\" + %w(# no) + <<~A # yes\n# no\nA\n=begin\nyes\n=end\n__END__\n# no",
            ),
            ("ruby", "class <<self\na << B; a<<b; a <<\" b\"\n# yes"),
            ("ruby", "<<'A B'\n# no\nA B\n<<\"\"\n# no\n\n# yes"),
            (
                "rust",
                "fn f<'a>(b: &'a str) { r#\"\" // no\"#; '\"'; } /// yes `no`\n/// ```\n/* yes */",
            ),
            (
                "shell",
                "#!/no\necho $# no a#no \\# no \"$(echo \"# no\")\" <<'A' # yes\n# no\nA\n# yes",
            ),
            ("shell", "cat << usage\n# no\nusage\ncat<<_A\n# no\n_A\n: $((a << B))\n# yes"),
            ("sql", "select 'it''s -- no', $a$ -- no $a$ /*+ no */\n-- yes"),
            ("swift", "let a = #\"\" // no\"# + \"\\(f(\"// no\"))\" // yes"),
            ("toml", "a = '''\n# no''' # yes"),
            ("yaml", "a: it's#no # yes\nb: '# no'\nc: |\n  # no\n# yes"),
        ] {
            let prose = Syntax::named(language).unwrap().read(source).unwrap().text;
            let count = |text: &str| text.matches("yes").count();
            assert!(
                count(&prose) == count(source) && !prose.contains("no"),
                "{language}: {prose:?}"
            );
        }
    }

    #[test]
    fn what_is_left_open_is_noted_with_its_place() {
        for (language, source, opener) in [
            ("c", "int a; /* b", "/*"),
            ("python", "a = 1\nb = \"\"\"c", "\""),
            ("rust", "fn a() { b();", "{"),
            ("shell", "cat <<END\nEND.\n", "\n"),
            ("sql", "select 'a", "'"),
        ] {
            let prose = Syntax::named(language).unwrap().read(source).unwrap();
            assert_eq!(prose.landmarks.flaw, source.find(opener).map(Flaw::LeftOpen), "{source}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn each_word_of_the_prose_is_where_it_is_said_to_be(
            source in r#"(word|é|[ \n\r"'`/*#\\{}()\[\]<>$%@|:=?-]|//|/\*|\*/|"""|<\?|<<A|--|\$\{|\{@|@param |r#|f"|=begin){0,30}"#,
        ) {
            for syntax in Syntax::all().filter(|syntax| syntax.is_code()) {
                let prose = syntax.read(&source).unwrap();
                for (at, word) in prose.text.match_indices("word") {
                    let span = prose.locate(at..at + word.len()).0;
                    prop_assert!(source[span.clone()].contains(word));
                    prop_assert!(prose.landmarks.is_in_comment(span.start));
                }
            }
        }
    }
}
