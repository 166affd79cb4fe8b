//! The kinds of literal in which a comment's marks mean nothing, and where each ends.

mod host;
mod jsx;
mod php;
mod prefixed;
mod quotes;
mod regex;
mod ruby;
mod shell;
mod sql;
mod yaml;

pub(super) use self::host::{End, Heredoc, Host, LeftOpen};
pub(super) use self::php::start_of_code;
pub(super) use self::quotes::long_bracket;
use self::quotes::{escaped, last_word, past, run_length};
use crate::markup::seek::line_end;

#[derive(PartialEq)]
pub(super) enum Literal {
    /// Between two of this quote, with backslash escapes.
    Escaped(&'static str),
    /// The same, but a line's end closes it too.
    OneLine(&'static str),
    /// Without escapes.
    Raw(&'static str),
    /// With code in brackets, which `opener` starts.
    Interpolated {
        quote: &'static str,
        opener: &'static str,
        has_escapes: bool,
    },
    /// `'x'`, and not a lifetime or a separator of digits.
    Character,
    Regex,
    /// No literal, but marks that would be taken for the start of one.
    Operator(&'static str),
    /// The rest of the line after this is a label.
    Label(&'static str),
    /// The rest of the file after this is data.
    Data(&'static str),
    CppRaw,
    CSharpString,
    /// `url(so)`.
    CssUrl,
    Jsx,
    /// `[==[so]==]`.
    LuaLong,
    /// From `?>` to `<?`.
    OutsidePhp,
    PhpHeredoc,
    PythonFormat,
    RubyHeredoc,
    RubyMark,
    RubyPercent,
    RubyRegex,
    RustRaw,
    ShellCase,
    ShellHeredoc,
    ShellQuoted,
    /// `[so]`.
    SqlBracketed,
    SqlCopiedRows,
    SqlDollar,
    SqlString,
    /// `#"so"#`.
    SwiftRaw,
    /// Between three quotes, of which the last may have two more before them.
    TomlLong,
    YamlScalar,
}

impl Literal {
    pub(super) fn first_bytes(&self) -> &'static [u8] {
        match *self {
            Self::Escaped(mark)
            | Self::OneLine(mark)
            | Self::Raw(mark)
            | Self::Operator(mark)
            | Self::Label(mark)
            | Self::Data(mark)
            | Self::Interpolated { quote: mark, .. } => &mark.as_bytes()[..1],
            Self::Character | Self::SqlString => b"'",
            Self::CppRaw | Self::CSharpString | Self::RustRaw => b"\"",
            Self::PythonFormat | Self::TomlLong => b"\"'",
            Self::Regex | Self::RubyRegex => b"/",
            Self::CssUrl => b"(",
            Self::Jsx | Self::PhpHeredoc | Self::RubyHeredoc | Self::ShellHeredoc => b"<",
            Self::LuaLong | Self::SqlBracketed => b"[",
            Self::OutsidePhp => b"?",
            Self::RubyMark => b"$?:. ",
            Self::RubyPercent => b"%",
            Self::ShellCase => b"c",
            Self::ShellQuoted => b"\\'`\"$(",
            Self::SqlCopiedRows => b";",
            Self::SqlDollar => b"$",
            Self::SwiftRaw => b"#",
            Self::YamlScalar => b"\"'|>:-",
        }
    }

    /// Where it ends, if one starts `at`.
    pub(super) fn end(&self, host: &mut dyn Host, at: usize) -> Option<End> {
        let source = host.source();
        let (before, rest) = source.split_at(at);
        let inside = |quote: &str| rest.starts_with(quote).then(|| at + quote.len());
        Some(match *self {
            Self::Escaped(quote) => escaped(source, inside(quote)?, quote),
            Self::OneLine(quote) => {
                Ok(quotes::one_line(source, inside(quote)?, rest.as_bytes()[0]))
            }
            Self::Raw(quote) => past(source, inside(quote)?, quote),
            Self::Interpolated { quote, opener, has_escapes } => {
                quotes::interpolated(host, inside(quote)?, [quote, opener], has_escapes)
            }
            Self::Character => Ok(quotes::character(source, at)?),
            Self::Regex => Ok(regex::on_one_line(source, at)?),
            Self::Operator(mark) => Ok(inside(mark)?),
            Self::Label(mark) => Ok(line_end(source, inside(mark)?)),
            Self::Data(mark) => inside(mark).map(|_| Ok(source.len()))?,
            Self::CppRaw => prefixed::cpp_raw(source, at)?,
            Self::CSharpString => prefixed::c_sharp(source, at),
            Self::CssUrl => css_url(source, at, last_word(before))?,
            Self::Jsx => jsx::element(host, at)?,
            Self::LuaLong => long_bracket(source, at)?.map(|bracket| bracket.end),
            Self::OutsidePhp => Ok(start_of_code(source, inside("?>")?)),
            Self::PhpHeredoc => Ok(php::heredoc(host, at)?),
            Self::PythonFormat => prefixed::python_format(source, at)?,
            Self::RubyHeredoc => Ok(ruby::heredoc(host, at)?),
            Self::RubyMark => Ok(ruby::mark(source, at)?),
            Self::RubyPercent => ruby::percent(host, at)?,
            Self::RubyRegex => regex::interpolated(host, at)?,
            Self::RustRaw => prefixed::rust_raw(source, at)?,
            Self::ShellCase => shell::case(host, at)?,
            Self::ShellHeredoc => Ok(shell::heredoc(host, at)?),
            Self::ShellQuoted => shell::quoted(host, at)?,
            Self::SqlBracketed => past(source, at, "]"),
            Self::SqlCopiedRows => sql::copied_rows(source, at)?,
            Self::SqlDollar => sql::dollar_quoted(source, at)?,
            Self::SqlString => sql::string(source, at),
            Self::SwiftRaw => swift_raw(source, at)?,
            Self::TomlLong => toml_long(source, at)?,
            Self::YamlScalar => yaml::scalar(host, at)?,
        })
    }
}

fn css_url(source: &str, at: usize, function: &str) -> Option<End> {
    let is_quoted = source[at + 1..].trim_start().starts_with(['"', '\'']);
    (function.eq_ignore_ascii_case("url") && !is_quoted).then(|| past(source, at, ")"))
}

fn swift_raw(source: &str, at: usize) -> Option<End> {
    let (hashes, quoted) = source[at..].split_at(run_length(&source[at..], '#'));
    let quote = ["\"\"\"", "\"", "/"].into_iter().find(|quote| quoted.starts_with(quote))?;
    Some(past(source, at + hashes.len() + quote.len(), &[quote, hashes].concat()))
}

fn toml_long(source: &str, at: usize) -> Option<End> {
    let (end, mark) = match quotes::opening_quote(&source[at..]) {
        quote @ "\"\"\"" => (escaped(source, at + 3, quote), '"'),
        quote @ "'''" => (past(source, at + 3, quote), '\''),
        _ => return None,
    };
    Some(end.map(|end| end + run_length(&source[end..], mark).min(2)))
}
