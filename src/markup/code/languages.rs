//! One row for each programming language.

use super::literals::Literal::{self, *};
use super::{Blocks, Grammar};
use crate::markup::syntax::{Reader, Syntax};
use crate::markup::{markdown, rst};

const C_LIKE: Grammar = Grammar {
    line_comments: &["//"],
    comments_follow_space: false,
    block_comments: Blocks::Flat,
    literals: &[OneLine("\""), Character],
    has_docstrings: false,
    markup: markdown::read_body,
};

const NESTING: Grammar = Grammar { block_comments: Blocks::Nested, ..C_LIKE };
const HASHED: Grammar = Grammar { line_comments: &["#"], block_comments: Blocks::None, ..C_LIKE };

/// A string in which `opener` starts some code.
const fn interpolated(quote: &'static str, opener: &'static str) -> Literal {
    Interpolated { quote, opener, has_escapes: true }
}

const fn row(
    names: &'static [&'static str],
    endings: &'static [&'static str],
    comment: Option<[&'static str; 2]>,
    grammar: Grammar,
) -> Syntax {
    Syntax { names, endings, media_types: &[], comment, reader: Reader::Code(grammar) }
}

const SLASHES: Option<[&str; 2]> = Some(["// ", ""]);
const HASH: Option<[&str; 2]> = Some(["# ", ""]);
const DASHES: Option<[&str; 2]> = Some(["-- ", ""]);

#[rustfmt::skip]
pub(in crate::markup) static LANGUAGES: [Syntax; 17] = [
    row(&["c", "cpp", "cuda", "cuda-cpp"], &["c", "cc", "cpp", "cu", "cxx", "h", "hh", "hpp", "hxx"], SLASHES,
        Grammar { literals: &[CppRaw, OneLine("\""), Character], ..C_LIKE }),
    row(&["csharp", "cs"], &["cs"], SLASHES,
        Grammar { literals: &[CSharpString, Character], ..C_LIKE }),
    row(&["css"], &["css"], Some(["/* ", " */"]),
        Grammar { line_comments: &[], literals: &[OneLine("\""), OneLine("'"), CssUrl], ..C_LIKE }),
    row(&["go"], &["go"], SLASHES,
        Grammar { literals: &[OneLine("\""), Raw("`"), Character], ..C_LIKE }),
    row(&["java"], &["java"], SLASHES,
        Grammar { literals: &[Escaped("\"\"\""), OneLine("\""), Character], ..C_LIKE }),
    row(&["javascript", "javascriptreact", "typescript", "typescriptreact", "node"],
        &["cjs", "cts", "js", "jsx", "mjs", "mts", "ts", "tsx"], SLASHES,
        Grammar { literals: &[OneLine("\""), OneLine("'"), interpolated("`", "${"), Address, Regex], ..C_LIKE }),
    row(&["kotlin"], &["kt", "kts"], SLASHES,
        Grammar { literals: &[Interpolated { quote: "\"\"\"", opener: "${", has_escapes: false },
                              interpolated("\"", "${"), OneLine("`"), Character], ..NESTING }),
    row(&["lua"], &["lua"], DASHES,
        Grammar { line_comments: &["--"], block_comments: Blocks::Lua,
                  literals: &[OneLine("\""), OneLine("'"), LuaLong], ..C_LIKE }),
    // After `?>`, a comment would be printed.
    row(&["php"], &["php"], None,
        Grammar { line_comments: &["//", "#"],
                  literals: &[OutsidePhp, interpolated("\"", "{$"), Escaped("'"), Escaped("`"), Heredoc("<<<")], ..C_LIKE }),
    row(&["python"], &["py", "pyi"], HASH,
        Grammar { literals: &[Escaped("\"\"\""), Escaped("'''"), PythonFormat, OneLine("\""), OneLine("'")],
                  has_docstrings: true, markup: rst::read, ..HASHED }),
    row(&["ruby"], &["gemfile", "gemspec", "rake", "rakefile", "rb"], HASH,
        Grammar { block_comments: Blocks::Ruby,
                  literals: &[RubyMark, interpolated("\"", "#{"), Escaped("'"), interpolated("`", "#{"),
                              Operator("<< "), Operator("<<self"), Heredoc("<<"), RubyPercent, Regex], ..HASHED }),
    row(&["rust"], &["rs"], SLASHES,
        Grammar { literals: &[RustRaw, Escaped("\""), Character], ..NESTING }),
    row(&["shell", "bash", "sh", "shellscript", "zsh"], &["bash", "sh", "zsh"], HASH,
        Grammar { comments_follow_space: true,
                  literals: &[ShellMark, interpolated("\"", "$("), Raw("'"), Heredoc("<<")], ..HASHED }),
    row(&["sql"], &["sql"], DASHES,
        Grammar { line_comments: &["--"], literals: &[SqlString, Raw("\""), Raw("`"), SqlDollar], ..C_LIKE }),
    row(&["swift"], &["swift"], SLASHES,
        Grammar { literals: &[SwiftRaw, interpolated("\"\"\"", "\\("), interpolated("\"", "\\("), Regex], ..NESTING }),
    row(&["toml"], &["toml"], HASH,
        Grammar { literals: &[Escaped("\"\"\""), Raw("'''"), OneLine("\""), Raw("'")], ..HASHED }),
    row(&["yaml"], &["yaml", "yml"], HASH,
        Grammar { comments_follow_space: true, literals: &[YamlScalar], ..HASHED }),
];
