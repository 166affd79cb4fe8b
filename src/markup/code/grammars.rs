//! The grammar of each programming language.

use super::grammar::{Blocks, Grammar};
use super::literals::Literal::{self, *};
use crate::markup::{markdown, rst};

const C_LIKE: Grammar = Grammar {
    line_comments: &["//"],
    comments_follow_space: false,
    block_comments: Blocks::Flat,
    code_comments: &[],
    literals: &[OneLine("\""), Character],
    has_docstrings: false,
    closes_brackets: true,
    other_dialects: &[],
    markup: markdown::read_body,
    indents_examples: false,
    is_go: false,
};

const NESTING: Grammar = Grammar { block_comments: Blocks::Nested, ..C_LIKE };
const HASHED: Grammar = Grammar { line_comments: &["#"], block_comments: Blocks::None, ..C_LIKE };

/// A string in which `opener` starts some code.
const fn interpolated(quote: &'static str, opener: &'static str) -> Literal {
    Interpolated { quote, opener, has_escapes: true }
}

pub(in crate::markup) const C: Grammar =
    Grammar { literals: &[CppRaw, OneLine("\""), Character], closes_brackets: false, ..C_LIKE };

pub(in crate::markup) const CSHARP: Grammar = Grammar {
    literals: &[CSharpString, Character, Label("#region"), Label("#endregion")],
    closes_brackets: false,
    ..C_LIKE
};

pub(in crate::markup) const CSS: Grammar =
    Grammar { line_comments: &[], literals: &[OneLine("\""), OneLine("'"), CssUrl], ..C_LIKE };

pub(in crate::markup) const GO: Grammar = Grammar {
    literals: &[OneLine("\""), Raw("`"), Character],
    indents_examples: true,
    is_go: true,
    ..C_LIKE
};

pub(in crate::markup) const JAVA: Grammar =
    Grammar { literals: &[Escaped("\"\"\""), OneLine("\""), Character], ..C_LIKE };

pub(in crate::markup) const JAVASCRIPT: Grammar = Grammar {
    literals: &[OneLine("\""), OneLine("'"), interpolated("`", "${"), Jsx, Regex],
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
    literals: &[Escaped("\""), Escaped("'"), LuaLong],
    ..C_LIKE
};

pub(in crate::markup) const PHP: Grammar = Grammar {
    line_comments: &["//", "#"],
    literals: &[
        OutsidePhp,
        interpolated("\"", "{$"),
        Escaped("'"),
        Escaped("`"),
        PhpHeredoc,
        Data("__halt_compiler"),
    ],
    ..C_LIKE
};

pub(in crate::markup) const PYTHON: Grammar = Grammar {
    literals: &[PythonFormat, Escaped("\"\"\""), Escaped("'''"), OneLine("\""), OneLine("'")],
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
        RubyHeredoc,
        RubyPercent,
        RubyRegex,
        Data("\n__END__"),
    ],
    indents_examples: true,
    ..HASHED
};

pub(in crate::markup) const RUST: Grammar = Grammar {
    // The compiler's own tests expect these messages.
    code_comments: &["//~"],
    literals: &[RustRaw, Escaped("\""), Character],
    ..NESTING
};

pub(in crate::markup) const SHELL: Grammar = Grammar {
    comments_follow_space: true,
    literals: &[ShellQuoted, ShellHeredoc, ShellCase],
    closes_brackets: false,
    ..HASHED
};

const ANY_SQL: Grammar = Grammar {
    line_comments: &["--"],
    code_comments: &["/*+", "/*!", "/*M!"],
    closes_brackets: false,
    ..NESTING
};

const MYSQL: Grammar = Grammar {
    line_comments: &["--", "#"],
    block_comments: Blocks::Flat,
    literals: &[Escaped("'"), Escaped("\""), Raw("`")],
    ..ANY_SQL
};

const SQL_SERVER: Grammar = Grammar { literals: &[Raw("'"), Raw("\""), SqlBracketed], ..ANY_SQL };

pub(in crate::markup) const SQL: Grammar = Grammar {
    literals: &[SqlString, Raw("\""), SqlDollar, SqlCopiedRows],
    other_dialects: &[MYSQL, SQL_SERVER],
    ..ANY_SQL
};

pub(in crate::markup) const SWIFT: Grammar = Grammar {
    literals: &[
        SwiftRaw,
        interpolated("\"\"\"", "\\("),
        interpolated("\"", "\\("),
        Operator("/)"),
        Regex,
    ],
    ..NESTING
};

pub(in crate::markup) const TOML: Grammar =
    Grammar { literals: &[TomlLong, OneLine("\""), Raw("'")], ..HASHED };

pub(in crate::markup) const YAML: Grammar = Grammar {
    comments_follow_space: true,
    literals: &[YamlScalar],
    closes_brackets: false,
    ..HASHED
};
