//! Every kind of text that can be read: what it is called, how its files are named, and its reader.

use super::code::{Grammar, grammars};
use super::landmarks::Flaw;
use super::prose::{Prose, Read};
use super::{asciidoc, code, commit, html, latex, markdown, mdx, meter, rst};
use crate::Budget;

pub(crate) struct Syntax {
    /// Ours first, and then what editors call it.
    pub(super) names: &'static [&'static str],
    /// Of its files' names, in lower case.
    pub(super) endings: &'static [&'static str],
    pub(super) media_types: &'static [&'static str],
    /// What opens and closes a comment that can follow any file's last line.
    pub(crate) comment: Option<[&'static str; 2]>,
    pub(super) reader: Reader,
}

pub(super) enum Reader {
    /// All of it is prose.
    None,
    Markup(Read),
    /// Only its comments are prose.
    Code(&'static Grammar),
}

const ANGLED_COMMENT: Option<[&str; 2]> = Some(["<!-- ", " -->"]);

pub(super) static PLAIN: Syntax = Syntax {
    names: &["plain", "plaintext", "text"],
    endings: &["text", "txt"],
    media_types: &["text/plain"],
    comment: None,
    reader: Reader::None,
};

pub(super) static MARKDOWN: Syntax = Syntax {
    names: &["markdown", "gfm", "quarto", "rmd"],
    endings: &["markdown", "md", "mdown", "mkd", "qmd", "rmd"],
    media_types: &["text/markdown", "text/x-markdown"],
    comment: ANGLED_COMMENT,
    reader: Reader::Markup(markdown::read),
};

pub(super) static MDX: Syntax = Syntax {
    names: &["mdx", "markdown.mdx"],
    endings: &["mdx"],
    media_types: &["text/mdx"],
    // Without a blank line, it could be taken for part of an `export`.
    comment: Some(["\n{/* ", " */}"]),
    reader: Reader::Markup(mdx::read),
};

pub(super) static HTML: Syntax = Syntax {
    names: &["html", "mhtml", "xhtml"],
    endings: &["htm", "html", "xhtml"],
    media_types: &["text/html", "application/xhtml+xml"],
    comment: ANGLED_COMMENT,
    reader: Reader::Markup(html::read),
};

pub(super) static LATEX: Syntax = Syntax {
    names: &["latex", "plaintex", "tex"],
    endings: &["latex", "ltx", "tex"],
    media_types: &["text/x-tex", "text/x-latex", "application/x-tex", "application/x-latex"],
    comment: Some(["% ", ""]),
    reader: Reader::Markup(latex::read),
};

pub(super) static RST: Syntax = Syntax {
    names: &["rst", "restructuredtext"],
    endings: &["rst"],
    media_types: &["text/x-rst", "text/prs.fallenstein.rst"],
    comment: Some(["\n.. ", ""]),
    reader: Reader::Markup(rst::read),
};

pub(super) static ASCIIDOC: Syntax = Syntax {
    names: &["asciidoc", "adoc"],
    endings: &["adoc", "asciidoc"],
    media_types: &["text/asciidoc", "text/x-asciidoc"],
    comment: Some(["// ", ""]),
    reader: Reader::Markup(asciidoc::read),
};

static COMMIT: Syntax = Syntax {
    names: &["commit", "git-commit", "gitcommit", "scminput"],
    endings: &["commit_editmsg", "merge_msg", "squash_msg", "tag_editmsg"],
    media_types: &[],
    comment: None,
    reader: Reader::Markup(commit::read),
};

static DOCUMENTS: [&Syntax; 8] = [&PLAIN, &MARKDOWN, &MDX, &HTML, &LATEX, &RST, &ASCIIDOC, &COMMIT];

const fn language(
    names: &'static [&'static str],
    endings: &'static [&'static str],
    comment: Option<[&'static str; 2]>,
    grammar: &'static Grammar,
) -> Syntax {
    Syntax { names, endings, media_types: &[], comment, reader: Reader::Code(grammar) }
}

const SLASHES: Option<[&str; 2]> = Some(["// ", ""]);
const HASH: Option<[&str; 2]> = Some(["# ", ""]);
const DASHES: Option<[&str; 2]> = Some(["-- ", ""]);

#[rustfmt::skip]
static LANGUAGES: [Syntax; 17] = [
    language(&["c", "cpp", "cuda", "cuda-cpp"], &["c", "cc", "cpp", "cu", "cxx", "h", "hh", "hpp", "hxx"], SLASHES, &grammars::C),
    language(&["csharp", "cs"], &["cs"], SLASHES, &grammars::CSHARP),
    language(&["css"], &["css"], Some(["/* ", " */"]), &grammars::CSS),
    language(&["go"], &["go"], SLASHES, &grammars::GO),
    language(&["java"], &["java"], SLASHES, &grammars::JAVA),
    language(&["javascript", "javascriptreact", "typescript", "typescriptreact", "node"],
        &["cjs", "cts", "js", "jsx", "mjs", "mts", "ts", "tsx"], SLASHES, &grammars::JAVASCRIPT),
    language(&["kotlin"], &["kt", "kts"], SLASHES, &grammars::KOTLIN),
    language(&["lua"], &["lua"], DASHES, &grammars::LUA),
    // After `?>`, a comment would be printed.
    language(&["php"], &["php"], None, &grammars::PHP),
    language(&["python"], &["py", "pyi"], HASH, &grammars::PYTHON),
    language(&["ruby"], &["gemfile", "gemspec", "rake", "rakefile", "rb"], HASH, &grammars::RUBY),
    language(&["rust"], &["rs"], SLASHES, &grammars::RUST),
    language(&["shell", "bash", "sh", "shellscript", "zsh"], &["bash", "sh", "zsh"], HASH, &grammars::SHELL),
    language(&["sql"], &["sql"], DASHES, &grammars::SQL),
    language(&["swift"], &["swift"], SLASHES, &grammars::SWIFT),
    language(&["toml"], &["toml"], HASH, &grammars::TOML),
    language(&["yaml"], &["yaml", "yml"], HASH, &grammars::YAML),
];

impl Syntax {
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        DOCUMENTS.into_iter().chain(&LANGUAGES)
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|syntax| syntax.names.contains(&name))
    }

    /// `ending` is in lower case. A name without a dot is its own ending.
    pub(crate) fn with_ending(ending: &str) -> Option<&'static Self> {
        Self::all().find(|syntax| syntax.endings.contains(&ending))
    }

    pub(crate) fn with_media_type(media_type: &str) -> Option<&'static Self> {
        DOCUMENTS.into_iter().find(|syntax| syntax.media_types.contains(&media_type))
    }

    pub(crate) fn name(&self) -> &'static str {
        self.names[0]
    }

    pub(crate) fn is_plain(&self) -> bool {
        matches!(self.reader, Reader::None)
    }

    pub(crate) fn is_code(&self) -> bool {
        matches!(self.reader, Reader::Code(_))
    }

    /// The prose of `source`. `None` if all of it is prose.
    pub(crate) fn read(&self, source: &str) -> Option<Prose> {
        self.read_within(source, &Budget::unlimited())
    }

    /// The same, but it stops when the `budget` is cancelled.
    #[inline(never)] // A test counts the instructions within it.
    pub(crate) fn read_within(&self, source: &str, budget: &Budget) -> Option<Prose> {
        meter::run(source.len(), budget, || self.read_metered(source)).unwrap_or_else(|| {
            let mut nothing = Prose::default();
            nothing.landmarks.flaw = Some(Flaw::Unread);
            Some(nothing)
        })
    }

    fn read_metered(&self, source: &str) -> Option<Prose> {
        let mut prose = Prose::default();
        match &self.reader {
            Reader::None => return super::exempt::in_plain_text(source, None),
            Reader::Markup(read) => read(source, &mut prose),
            Reader::Code(grammar) => code::read(grammar, source, &mut prose),
        }
        prose.landmarks.finish(source);
        Some(super::exempt::in_markup(source, prose))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_or_ending_is_in_two_rows() {
        for syntax in Syntax::all() {
            let is_it = |found: Option<&Syntax>| found.unwrap().name() == syntax.name();
            assert!(syntax.names.iter().all(|name| is_it(Syntax::named(name))));
            assert!(syntax.endings.iter().all(|ending| is_it(Syntax::with_ending(ending))));
        }
    }

    #[test]
    fn the_pre_commit_hook_takes_the_files_of_each_syntax() {
        let hooks = include_str!("../../.pre-commit-hooks.yaml");
        let listed: Vec<&str> = hooks.split(['|', ' ', '\n']).collect();
        for syntax in Syntax::all().filter(|syntax| syntax.name() != COMMIT.name()) {
            let mut endings = syntax.endings.iter().filter(|ending| !ending.ends_with("file"));
            assert!(endings.all(|ending| listed.contains(ending)), "{}", syntax.name());
        }
    }

    #[test]
    fn each_syntax_obeys_its_own_comment() {
        for syntax in Syntax::all() {
            let Some([opener, closer]) = syntax.comment else { continue };
            let prose = syntax.read(&format!("a\n{opener}spelld:ignore quux{closer}\n")).unwrap();
            assert!(prose.accepted.iter().eq(["quux"]), "{}", syntax.name());
        }
    }
}
