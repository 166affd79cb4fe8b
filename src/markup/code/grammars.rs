//! The grammar of each programming language.

use super::grammar::{Blocks, Grammar};
use super::literals::Literal::{self, *};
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

pub(in crate::markup) const C: Grammar =
    Grammar { literals: &[CppRaw, OneLine("\""), Character], ..C_LIKE };

pub(in crate::markup) const CSHARP: Grammar =
    Grammar { literals: &[CSharpString, Character], ..C_LIKE };

pub(in crate::markup) const CSS: Grammar =
    Grammar { line_comments: &[], literals: &[OneLine("\""), OneLine("'"), CssUrl], ..C_LIKE };

pub(in crate::markup) const GO: Grammar =
    Grammar { literals: &[OneLine("\""), Raw("`"), Character], ..C_LIKE };

pub(in crate::markup) const JAVA: Grammar =
    Grammar { literals: &[Escaped("\"\"\""), OneLine("\""), Character], ..C_LIKE };

pub(in crate::markup) const JAVASCRIPT: Grammar = Grammar {
    literals: &[OneLine("\""), OneLine("'"), interpolated("`", "${"), Address, Regex],
    ..C_LIKE
};

pub(in crate::markup) const KOTLIN: Grammar = Grammar {
    literals: &[
        Interpolated { quote: "\"\"\"", opener: "${", has_escapes: false },
        interpolated("\"", "${"),
        OneLine("`"),
        Character,
    ],
    ..NESTING
};

pub(in crate::markup) const LUA: Grammar = Grammar {
    line_comments: &["--"],
    block_comments: Blocks::Lua,
    literals: &[OneLine("\""), OneLine("'"), LuaLong],
    ..C_LIKE
};

pub(in crate::markup) const PHP: Grammar = Grammar {
    line_comments: &["//", "#"],
    literals: &[OutsidePhp, interpolated("\"", "{$"), Escaped("'"), Escaped("`"), Heredoc("<<<")],
    ..C_LIKE
};

pub(in crate::markup) const PYTHON: Grammar = Grammar {
    literals: &[Escaped("\"\"\""), Escaped("'''"), PythonFormat, OneLine("\""), OneLine("'")],
    has_docstrings: true,
    markup: rst::read,
    ..HASHED
};

pub(in crate::markup) const RUBY: Grammar = Grammar {
    block_comments: Blocks::Ruby,
    literals: &[
        RubyMark,
        interpolated("\"", "#{"),
        Escaped("'"),
        interpolated("`", "#{"),
        Operator("<< "),
        Operator("<<self"),
        Heredoc("<<"),
        RubyPercent,
        Regex,
    ],
    ..HASHED
};

pub(in crate::markup) const RUST: Grammar =
    Grammar { literals: &[RustRaw, Escaped("\""), Character], ..NESTING };

pub(in crate::markup) const SHELL: Grammar = Grammar {
    comments_follow_space: true,
    literals: &[ShellMark, interpolated("\"", "$("), Raw("'"), Heredoc("<<")],
    ..HASHED
};

pub(in crate::markup) const SQL: Grammar = Grammar {
    line_comments: &["--"],
    literals: &[SqlString, Raw("\""), Raw("`"), SqlDollar],
    ..C_LIKE
};

pub(in crate::markup) const SWIFT: Grammar = Grammar {
    literals: &[SwiftRaw, interpolated("\"\"\"", "\\("), interpolated("\"", "\\("), Regex],
    ..NESTING
};

pub(in crate::markup) const TOML: Grammar =
    Grammar { literals: &[Escaped("\"\"\""), Raw("'''"), OneLine("\""), Raw("'")], ..HASHED };

pub(in crate::markup) const YAML: Grammar =
    Grammar { comments_follow_space: true, literals: &[YamlScalar], ..HASHED };
