//! The kinds of literal in which a comment's marks mean nothing, and where each ends.

use std::ops::Range;

use crate::markup::seek::{Line, lines_from};

/// No character, regular expression or delimiter has more bytes. A search that fails stops here.
const MAX_CHARACTER: usize = 12;
const MAX_REGEX: usize = 600;
const MAX_DELIMITER: usize = 64;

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
    /// This mark and a name, with lines below as far as that name.
    Heredoc(&'static str),
    /// No literal, but an operator that would be taken for the start of one.
    Operator(&'static str),
    /// The `://` of an address, in the text of JSX.
    Address,
    /// `R"name(so)name"`.
    CppRaw,
    CSharpString,
    /// `url(so)`.
    CssUrl,
    /// `[==[so]==]`.
    LuaLong,
    /// From `?>` to `<?`.
    OutsidePhp,
    /// `f"{so}"`, which may hold its own kind of quote.
    PythonFormat,
    /// `$'`, `?#`, and the data after `__END__`.
    RubyMark,
    /// `%w(so)`.
    RubyPercent,
    /// `r#"so"#`.
    RustRaw,
    /// An escaped character, `$'so'` or `${so}`.
    ShellMark,
    /// `$name$so$name$`.
    SqlDollar,
    SqlString,
    /// `#"so"#`.
    SwiftRaw,
    /// In quotes, or below a `|` or a `>`.
    YamlScalar,
}

/// What a literal needs of the scanner that has met it.
pub(super) trait Host<'s> {
    fn source(&self) -> &'s str;

    /// Scans the code within a string, and returns the place after its `closer`.
    fn inner_code(&mut self, start: usize, closer: u8) -> usize;

    fn expect_heredoc(&mut self, heredoc: Heredoc<'s>);
}

/// A here-document whose body is still to come.
pub(super) struct Heredoc<'s>(&'s str);

impl Heredoc<'_> {
    pub(super) fn end(&self, source: &str, body: usize) -> usize {
        let closes = |line: &Line| {
            let rest = line.trimmed().text.strip_prefix(self.0);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([';', ',', ')']))
        };
        lines_from(source, body).find(closes).map_or(source.len(), |line| line.next)
    }
}

impl Literal {
    pub(super) fn first_bytes(&self) -> &'static [u8] {
        match *self {
            Self::Escaped(mark)
            | Self::OneLine(mark)
            | Self::Raw(mark)
            | Self::Heredoc(mark)
            | Self::Operator(mark) => &mark.as_bytes()[..1],
            Self::Interpolated { quote, .. } => &quote.as_bytes()[..1],
            Self::Character | Self::SqlString => b"'",
            Self::CppRaw | Self::CSharpString | Self::RustRaw => b"\"",
            Self::PythonFormat => b"\"'",
            Self::Regex => b"/",
            Self::Address => b":",
            Self::CssUrl => b"(",
            Self::LuaLong => b"[",
            Self::OutsidePhp => b"?",
            Self::RubyMark => b"$?\n",
            Self::RubyPercent => b"%",
            Self::ShellMark => b"\\$",
            Self::SqlDollar => b"$",
            Self::SwiftRaw => b"#",
            Self::YamlScalar => b"\"'|>",
        }
    }

    /// Where it ends, if one starts `at`.
    pub(super) fn end(&self, scanner: &mut dyn Host, at: usize) -> Option<usize> {
        let source = scanner.source();
        let (before, rest) = source.split_at(at);
        let inside = |quote: &str| rest.starts_with(quote).then(|| at + quote.len());
        match *self {
            Self::Escaped(quote) => Some(escaped_end(source, inside(quote)?, quote, false)),
            Self::OneLine(quote) => Some(escaped_end(source, inside(quote)?, quote, true)),
            Self::Raw(quote) => Some(past(source, inside(quote)?, quote)),
            Self::Interpolated { quote, opener, has_escapes } => {
                Some(interpolated_end(scanner, inside(quote)?, [quote, opener], has_escapes))
            }
            Self::Character => character_end(source, at),
            Self::Regex => regex_end(source, at),
            Self::Heredoc(mark) => heredoc(scanner, inside(mark)?),
            Self::Operator(mark) => inside(mark),
            Self::Address => inside("://").filter(|_| before.ends_with(char::is_alphabetic)),
            Self::CppRaw if before.ends_with('R') => {
                let (name, _) = start_of(&rest[1..], MAX_DELIMITER).split_once('(')?;
                Some(past(source, at, &format!("){name}\"")))
            }
            Self::CSharpString => Some(c_sharp_end(scanner, at)),
            Self::CssUrl if before.ends_with("url") && !rest[1..].starts_with(['"', '\'']) => {
                Some(past(source, at, ")"))
            }
            Self::LuaLong => Some(long_bracket_end(source, at)?.1),
            Self::OutsidePhp => Some(php_start(source, inside("?>")?)),
            Self::PythonFormat => python_format_end(source, at),
            Self::RubyMark => ruby_mark_end(source, at),
            Self::RubyPercent => ruby_percent_end(source, at),
            Self::RustRaw => {
                let prefix = before.trim_end_matches('#');
                let closer = format!("\"{}", &before[prefix.len()..]);
                prefix.ends_with('r').then(|| past(source, at + 1, &closer))
            }
            Self::ShellMark => match rest.as_bytes() {
                [b'\\', _, ..] => Some(source.ceil_char_boundary(at + 2)),
                [b'$', b'\'', ..] => Some(escaped_end(source, at + 2, "'", false)),
                [b'$', b'{', ..] => Some(at + 1 + start_of(rest, MAX_REGEX).find('}')?),
                _ => None,
            },
            Self::SqlDollar => {
                let name = start_of(&rest[1..], MAX_DELIMITER).split_once('$')?.0;
                let is_name = name.chars().all(|c| c.is_alphabetic() || c == '_');
                let quote = &rest[..name.len() + 2];
                is_name.then(|| past(source, at + quote.len(), quote))
            }
            Self::SqlString => Some(sql_string_end(source, at)),
            Self::SwiftRaw => {
                let hashes = &rest[..run_length(rest, '#')];
                let quoted = &rest[hashes.len()..];
                let quote = ["\"\"\"", "\"", "/"].into_iter().find(|it| quoted.starts_with(it))?;
                Some(past(source, at + hashes.len() + quote.len(), &[quote, hashes].concat()))
            }
            Self::YamlScalar => yaml_scalar_end(source, at),
            Self::CppRaw | Self::CssUrl => None,
        }
    }
}

fn start_of(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

fn end_of(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

fn run_length(text: &str, mark: char) -> usize {
    text.chars().take(MAX_DELIMITER).take_while(|&c| c == mark).count()
}

/// Just after the next `closer`, or else the end of the source.
fn past(source: &str, from: usize, closer: &str) -> usize {
    source[from..].find(closer).map_or(source.len(), |at| from + at + closer.len())
}

fn escaped_end(source: &str, mut at: usize, quote: &str, ends_with_line: bool) -> usize {
    let bytes = source.as_bytes();
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [b'\n', ..] if ends_with_line => return at,
            _ if bytes[at..].starts_with(quote.as_bytes()) => return at + quote.len(),
            _ => at += 1,
        }
    }
    bytes.len()
}

fn interpolated_end(
    scanner: &mut dyn Host,
    mut at: usize,
    [quote, opener]: [&str; 2],
    has_escapes: bool,
) -> usize {
    let bytes = scanner.source().as_bytes();
    while at < bytes.len() {
        let rest = &bytes[at..];
        if opener == "{" && rest.starts_with(b"{{") {
            at += 2;
        } else if rest.starts_with(opener.as_bytes()) {
            let closer = if opener.ends_with('(') { b')' } else { b'}' };
            at = scanner.inner_code(at + opener.len(), closer);
        } else if rest.starts_with(quote.as_bytes()) {
            // A long string may end with quotes of its own.
            let more = if quote.len() > 1 { run_length(&scanner.source()[at..], '"') } else { 1 };
            return at + more;
        } else {
            at += if has_escapes && rest[0] == b'\\' { 2 } else { 1 };
        }
    }
    bytes.len()
}

fn character_end(source: &str, at: usize) -> Option<usize> {
    let inside = start_of(&source[at + 1..], MAX_CHARACTER);
    let first = inside.chars().next()?;
    let length = if first == '\\' { 2 + inside.get(2..)?.find('\'')? } else { first.len_utf8() };
    inside[length..].starts_with('\'').then_some(at + length + 2)
}

/// Whether a value, and not an operator, may follow `before`.
fn expects_value(before: &str) -> bool {
    const KEYWORDS: [&str; 13] = [
        "and", "case", "elsif", "if", "in", "match", "not", "or", "return", "split", "unless",
        "when", "yield",
    ];
    let before = before.trim_end_matches([' ', '\t']);
    let word = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    before.is_empty()
        || before.ends_with(|c| "\n(,=:[!&|?{;>~".contains(c))
        || KEYWORDS.contains(&word)
}

fn regex_end(source: &str, at: usize) -> Option<usize> {
    if !expects_value(&source[..at]) {
        return None;
    }
    let mut is_in_class = false;
    let mut bytes = source.bytes().skip(at + 1).take(MAX_REGEX).zip(at + 2..);
    loop {
        match bytes.next()? {
            (b'\n', _) => return None,
            (b'\\', _) => _ = bytes.next(),
            (b'[', _) => is_in_class = true,
            (b']', _) => is_in_class = false,
            (b'/', end) if !is_in_class => return Some(end),
            _ => {}
        }
    }
}

/// Notes the here-document whose name follows `at`, and returns where that name ends.
fn heredoc(scanner: &mut dyn Host, at: usize) -> Option<usize> {
    let source = scanner.source();
    let rest = &source[at..];
    if rest.starts_with('<') {
        return Some(at + 1);
    }
    let marked = rest.trim_start_matches(['-', '~']).trim_start_matches(' ');
    let (name, after) = match marked.starts_with(['\'', '"']) {
        true => quoted_name(marked)?,
        false => bare_name(marked.trim_start_matches('\\'))?,
    };
    let is_marked = rest.starts_with(['-', '~', '\'', '"']);
    if !is_marked && is_operator(source[..at].trim_end_matches('<'), name) {
        return None;
    }
    scanner.expect_heredoc(Heredoc(name));
    Some(source.len() - after.len())
}

/// Whether the `<<` between `before` and `name` is a shift, or Ruby's way to append.
fn is_operator(before: &str, name: &str) -> bool {
    let line = end_of(before, MAX_DELIMITER).rsplit('\n').next().unwrap_or_default();
    let is_arithmetic = line.contains("((") || name.starts_with(char::is_numeric);
    let is_usual_name = !name.contains(char::is_lowercase) || ["eof", "end", "eot"].contains(&name);
    is_arithmetic || !(is_usual_name || before.ends_with([' ', '(']))
}

/// The name in the quotes that `text` starts with, which may be anything, and what follows them.
fn quoted_name(text: &str) -> Option<(&str, &str)> {
    let (quote, inside) = text.split_at(1);
    let (name, _) = start_of(inside, MAX_DELIMITER).split_once(quote)?;
    // Ruby appends a string with the same mark, and such a string often starts with a space or an escape.
    let is_name = !name.contains(['\n', '\\']) && name.trim() == name;
    is_name.then(|| (name, &inside[name.len() + 1..]))
}

fn bare_name(text: &str) -> Option<(&str, &str)> {
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &text[..text.len() - after.len()];
    (!name.is_empty()).then_some((name, after))
}

fn c_sharp_end(scanner: &mut dyn Host, at: usize) -> usize {
    let source = scanner.source();
    let prefix = &source[source[..at].trim_end_matches(['$', '@']).len()..at];
    let quotes = run_length(&source[at..], '"');
    let is_verbatim = prefix.contains('@');
    if quotes >= 3 && !is_verbatim {
        return past(source, at + quotes, &source[at..at + quotes]);
    }
    let mut end = at;
    // In a verbatim string, a doubled quote stands for one.
    while end == at || is_verbatim && source[end..].starts_with('"') {
        end = match prefix.contains('$') {
            true => interpolated_end(scanner, end + 1, ["\"", "{"], !is_verbatim),
            false if is_verbatim => past(source, end + 1, "\""),
            false => escaped_end(source, end + 1, "\"", true),
        };
    }
    end
}

/// The inside and the end of the long bracket that opens `at`.
pub(super) fn long_bracket_end(source: &str, at: usize) -> Option<(Range<usize>, usize)> {
    let level = run_length(&source[at + 1..], '=');
    let inside = source.len() - source[at + 1 + level..].strip_prefix('[')?.len();
    let closer = format!("]{}]", "=".repeat(level));
    let found = source[inside..].find(&closer).map_or(source.len(), |length| inside + length);
    Some((inside..found, source.len().min(found + closer.len())))
}

pub(super) fn php_start(source: &str, from: usize) -> usize {
    past(source, from, "<?")
}

fn python_format_end(source: &str, at: usize) -> Option<usize> {
    let prefix = source[..at].trim_end_matches(['r', 'R']);
    prefix
        .strip_suffix(['f', 'F'])
        .filter(|rest| !rest.ends_with(char::is_alphanumeric) || rest.ends_with(['r', 'R']))?;
    let quote = source.as_bytes()[at];
    let mut depth = 0_usize;
    let mut bytes = source.bytes().skip(at + 1).take(MAX_REGEX).zip(at + 2..);
    loop {
        match bytes.next()? {
            (b'\n', _) => return None,
            (b'\\', _) => _ = bytes.next(),
            (b'{', end) if depth == 0 && source[end..].starts_with('{') => _ = bytes.next(),
            (b'{', _) => depth += 1,
            (b'}', _) => depth = depth.saturating_sub(1),
            (byte, end) if byte == quote && depth == 0 => return Some(end),
            _ => {}
        }
    }
}

fn ruby_mark_end(source: &str, at: usize) -> Option<usize> {
    match source.as_bytes()[at..] {
        [b'$', b'"' | b'\'' | b'`' | b'/', ..] => Some(at + 2),
        [b'?', b'"' | b'\'' | b'#', ..] if source[..at].ends_with([' ', '(']) => Some(at + 2),
        _ => source[at..].starts_with("\n__END__").then_some(source.len()),
    }
}

fn ruby_percent_end(source: &str, at: usize) -> Option<usize> {
    let rest = &source[at + 1..];
    let typed = rest.strip_prefix(['q', 'Q', 'w', 'W', 'i', 'I', 'r', 's', 'x']);
    // With a space on its left alone, it starts the argument of a call without brackets.
    let is_value = expects_value(&source[..at]) || source[..at].ends_with(' ');
    let quoted = typed.or(is_value.then_some(rest))?;
    let opener =
        quoted.bytes().next().filter(|byte| byte.is_ascii_punctuation() && *byte != b'=')?;
    let closer = match opener {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        b'<' => b'>',
        same => same,
    };
    let mut depth = 0;
    let mut bytes = quoted.bytes().zip(source.len() - quoted.len() + 1..).skip(1);
    while let Some((byte, end)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            _ if byte == closer && depth == 0 => return Some(end),
            _ if byte == closer => depth -= 1,
            _ if byte == opener => depth += 1,
            _ => {}
        }
    }
    Some(source.len())
}

/// MySQL escapes a quote with a backslash, and others do not. It is taken for an escape if a letter
/// follows, as in `'it\'s'`.
fn sql_string_end(source: &str, at: usize) -> usize {
    let mut end = past(source, at + 1, "'");
    while source[..end].ends_with("\\'") && source[end..].starts_with(char::is_alphanumeric) {
        end = past(source, end, "'");
    }
    end
}

fn yaml_scalar_end(source: &str, at: usize) -> Option<usize> {
    let before = source[..at].trim_end_matches([' ', '\t']);
    // A tag or an anchor may come first.
    let near = end_of(before, MAX_DELIMITER);
    let is_tagged =
        near.rsplit(char::is_whitespace).next().is_some_and(|it| it.starts_with(['!', '&']));
    let is_spaced = before.len() < at;
    let opens_value = before.is_empty()
        || before.ends_with(['\n', '[', '{'])
        || is_spaced && (is_tagged || before.ends_with([':', '-', ',', '?']));
    match source.as_bytes()[at] {
        _ if !opens_value => None,
        b'"' => Some(escaped_end(source, at + 1, "\"", false)),
        b'\'' => {
            let mut end = past(source, at + 1, "'");
            while source[end..].starts_with('\'') {
                end = past(source, end + 1, "'");
            }
            Some(end)
        }
        _ => {
            let header = source[at + 1..].trim_start_matches(|c: char| "+- 123456789".contains(c));
            if !header.starts_with(['\n', '\r', '#']) {
                return None;
            }
            let own_line = source[..at].rfind('\n').map_or(0, |end| end + 1);
            let mut lines = lines_from(source, own_line);
            let outer = lines.next()?.indent();
            let mut filled = lines.filter(|line| !line.is_blank()).peekable();
            let indent = filled.peek().map_or(0, Line::indent).max(outer + 1);
            Some(filled.find(|line| line.indent() < indent).map_or(source.len(), |it| it.start))
        }
    }
}
