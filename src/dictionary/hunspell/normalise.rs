//! Rewrites a Hunspell pair in one plain dialect: UTF-8, a character for each flag, no aliases and
//! no comments. Real dictionaries bend the format in many ways, all of which Hunspell forgives.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use foldhash::HashMap;

use crate::dictionary::error::Fault;
use crate::text::decode::DecodeError;

/// Flags become the characters from here on.
const FIRST_FLAG: u32 = 0x4e00;

#[rustfmt::skip]
const FLAG_OPTIONS: [&str; 16] = [
    "CIRCUMFIX", "COMPOUNDBEGIN", "COMPOUNDEND", "COMPOUNDFLAG", "COMPOUNDFORBIDFLAG", "COMPOUNDMIDDLE",
    "COMPOUNDPERMITFLAG", "COMPOUNDROOT", "FORBIDDENWORD", "FORCEUCASE", "KEEPCASE", "NEEDAFFIX", "NOSUGGEST",
    "ONLYINCOMPOUND", "SUBSTANDARD", "WARN",
];

/// Each with how many values it takes.
#[rustfmt::skip]
const OPTIONS: [(&str, usize); 18] = [
    ("CHECKCOMPOUNDCASE", 0), ("CHECKCOMPOUNDDUP", 0), ("CHECKCOMPOUNDREP", 0), ("CHECKCOMPOUNDTRIPLE", 0),
    ("CHECKSHARPS", 0), ("COMPLEXPREFIXES", 0), ("COMPOUNDMIN", 1), ("COMPOUNDMORESUFFIXES", 0),
    ("COMPOUNDSYLLABLE", 2), ("COMPOUNDWORDMAX", 1), ("FORBIDWARN", 0), ("FULLSTRIP", 0), ("IGNORE", 1),
    ("KEY", 1), ("LANG", 1), ("SIMPLIFIEDTRIPLE", 0), ("SYLLABLENUM", 1), ("WORDCHARS", 1),
];

/// Each with how many values a row has.
#[rustfmt::skip]
const TABLES: [(&str, usize); 7] = [
    ("BREAK", 1), ("CHECKCOMPOUNDPATTERN", 2), ("COMPOUNDRULE", 1), ("ICONV", 2), ("MAP", 1), ("OCONV", 2), ("REP", 2),
];

/// Flags are bytes even in a UTF-8 file, so nothing is decoded until it has been split.
pub(super) struct Normaliser {
    encoding: &'static Encoding,
    flag_kind: Vec<u8>,
    aliases: Vec<String>,
    flags: HashMap<Vec<u8>, char>,
}

/// Rows that the file announces with their number.
struct Table {
    heading: String,
    rows: Vec<String>,
    rows_to_come: usize,
}

impl Table {
    fn new(heading: String, count: &[u8]) -> Self {
        Self { heading, rows: Vec::new(), rows_to_come: number(count).unwrap_or(0) }
    }
}

fn width_of(name: &str, widths: &[(&str, usize)]) -> Option<usize> {
    widths.iter().find(|&&(known, _)| known == name).map(|&(_, width)| width)
}

fn rows(file: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    lines(file)
        .map(|line| line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty()).collect())
}

fn lines(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file).split(|&byte| byte == b'\n' || byte == b'\r')
}

fn number(field: &[u8]) -> Option<usize> {
    let digits = field.iter().take_while(|byte| byte.is_ascii_digit()).count();
    str::from_utf8(&field[..digits]).ok()?.parse().ok()
}

/// An editor may have saved a file again as UTF-16, and left its `SET` line as it was.
pub(super) fn without_utf16(file: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(file).filter(|&(encoding, _)| encoding != UTF_8) {
        Some((encoding, _)) => format!("\u{feff}{}", encoding.decode(file).0).into_bytes().into(),
        None => file.into(),
    }
}

impl Normaliser {
    pub(super) fn new(aff: &[u8]) -> Result<Self, Fault> {
        let value = |name: &[u8]| {
            lines(aff)
                .filter(|line| line.starts_with(name))
                .flat_map(rows)
                .find_map(|row| row.get(1).copied().filter(|_| row[0] == name))
        };
        let encoding = match value(b"SET").map(String::from_utf8_lossy) {
            Some(name) => {
                let label =
                    name.replace("microsoft-cp", "windows-").replace("TIS620-2533", "tis-620");
                Encoding::for_label_no_replacement(label.as_bytes())
                    .ok_or(DecodeError::UnknownCharset(label))?
            }
            None => WINDOWS_1252,
        };
        let flag_kind = value(b"FLAG").unwrap_or_default().to_vec();
        let mut normaliser =
            Self { encoding, flag_kind, aliases: Vec::new(), flags: HashMap::default() };
        let aliases = lines(aff)
            .filter(|line| line.starts_with(b"AF"))
            .flat_map(rows)
            .filter(|row| row[0] == b"AF")
            .skip(1);
        normaliser.aliases =
            aliases.map(|row| normaliser.flags(row.get(1).copied().unwrap_or_default())).collect();
        Ok(normaliser)
    }

    /// Text in a legacy encoding is never valid UTF-8 throughout by chance.
    fn encoding_of(&self, file: &[u8]) -> &'static Encoding {
        if !file.is_ascii() && str::from_utf8(file).is_ok() { UTF_8 } else { self.encoding }
    }

    fn flag(&mut self, name: &[u8]) -> char {
        if let Some(&flag) = self.flags.get(name) {
            return flag;
        }
        let flag = char::from_u32(FIRST_FLAG + self.flags.len() as u32).unwrap_or('\u{e000}');
        *self.flags.entry(name.to_vec()).or_insert(flag)
    }

    fn flags(&mut self, field: &[u8]) -> String {
        match &self.flag_kind[..] {
            b"long" => field.chunks_exact(2).map(|name| self.flag(name)).collect(),
            b"num" => field
                .split(|&byte| byte == b',')
                .filter_map(number)
                .map(|name| self.flag(&name.to_le_bytes()))
                .collect(),
            b"UTF-8" => {
                field.chunk_by(|_, next| next & 0xc0 == 0x80).map(|name| self.flag(name)).collect()
            }
            _ => field.chunks(1).map(|name| self.flag(name)).collect(),
        }
    }

    /// The flags behind a slash, which may be an alias.
    fn class(&mut self, field: &[u8]) -> String {
        if self.aliases.is_empty() {
            return self.flags(field);
        }
        let alias = number(field).and_then(|alias| self.aliases.get(alias.checked_sub(1)?));
        alias.cloned().unwrap_or_default()
    }

    pub(super) fn aff(&mut self, aff: &[u8]) -> String {
        let encoding = self.encoding_of(aff);
        let text = |field: &[u8]| encoding.decode_without_bom_handling(field).0.into_owned();
        let mut normalised = String::from("SET UTF-8\nFLAG UTF-8\n");
        let mut tables: Vec<Table> = Vec::new();
        for row in rows(aff) {
            let [name, values @ ..] = &row[..] else { continue };
            let name = text(name);
            let name = if name == "PSEUDOROOT" { "NEEDAFFIX" } else { &name };
            if FLAG_OPTIONS.contains(&name) {
                if let Some(flag) = self.first_flag(values) {
                    normalised += &format!("{name} {flag}\n");
                }
            } else if let Some(width) = width_of(name, &OPTIONS)
                && let Some(values) = values.get(..width)
            {
                normalised += name;
                normalised.extend(values.iter().map(|value| format!(" {}", text(value))));
                normalised += "\n";
            } else if let Some(width) = width_of(name, &TABLES) {
                self.add_table_row(&mut tables, name, values, width, &text);
            } else if name == "PFX" || name == "SFX" {
                self.add_affix_row(&mut tables, name, values, &text);
            }
        }
        for Table { heading, rows, .. } in tables {
            // An empty `BREAK` table means something: it turns the default breaks off.
            if !rows.is_empty() || heading == "BREAK" {
                normalised += &format!("{heading} {}\n", rows.len());
                normalised.extend(rows.into_iter().map(|row| row + "\n"));
            }
        }
        normalised
    }

    fn first_flag(&mut self, values: &[&[u8]]) -> Option<char> {
        self.flags(values.first()?).chars().next()
    }

    /// The first row with a name says how many follow. Any beyond those are dropped.
    fn add_table_row(
        &mut self,
        tables: &mut Vec<Table>,
        name: &str,
        values: &[&[u8]],
        width: usize,
        text: &impl Fn(&[u8]) -> String,
    ) {
        let Some(table) = tables.iter_mut().find(|table| table.heading == name) else {
            let count = values.first().copied().unwrap_or_default();
            tables.push(Table::new(name.to_owned(), count));
            return;
        };
        if table.rows_to_come > 0 {
            table.rows_to_come -= 1;
            if values.len() >= width {
                table.rows.push(self.table_row(name, values, width, text));
            }
        }
    }

    /// A heading is `SFX flag Y count`, and a rule is `SFX flag strip append/flags condition`.
    fn add_affix_row(
        &mut self,
        tables: &mut Vec<Table>,
        name: &str,
        values: &[&[u8]],
        text: &impl Fn(&[u8]) -> String,
    ) {
        let [_, first, second, rest @ ..] = values else { return };
        let Some(flag) = self.first_flag(values) else { return };
        let start = format!("{name} {flag}");
        if let Some(table) = tables.last_mut()
            && table.rows_to_come > 0
            && table.heading.starts_with(&start)
        {
            let (append, class) = self.with_flags(second, text, true);
            let append = if append.is_empty() { "0" } else { &append };
            let condition = rest.first().map(|field| text(field));
            let condition = condition.as_deref().filter(|&text| is_condition(text)).unwrap_or(".");
            table.rows_to_come -= 1;
            table.rows.push(format!("{start} {} {append}{class} {condition}", text(first)));
        } else if matches!(*first, b"Y" | b"N") {
            tables.push(Table::new(format!("{start} {}", text(first)), second));
        }
    }

    fn table_row(
        &mut self,
        name: &str,
        values: &[&[u8]],
        width: usize,
        text: &impl Fn(&[u8]) -> String,
    ) -> String {
        let values: Vec<String> = match name {
            "COMPOUNDRULE" => vec![self.compound_rule(values[0])],
            "CHECKCOMPOUNDPATTERN" => {
                let values = values.iter().take(3).take_while(|value| !value.starts_with(b"#"));
                values
                    .map(|value| <[String; 2]>::from(self.with_flags(value, text, false)).concat())
                    .collect()
            }
            _ => values[..width].iter().map(|value| text(value)).collect(),
        };
        format!("{name} {}", values.join(" "))
    }

    /// Flags of several bytes stand in brackets.
    fn compound_rule(&mut self, rule: &[u8]) -> String {
        let is_mark = |byte: &u8| b"()*?".contains(byte);
        let piece = |piece: &[u8]| match piece {
            b"(" | b")" => String::new(),
            [mark @ (b'*' | b'?')] => char::from(*mark).into(),
            flags => self.flags(flags),
        };
        let mut rule: Vec<char> = rule
            .chunk_by(|a, b| !is_mark(a) && !is_mark(b))
            .map(piece)
            .collect::<String>()
            .chars()
            .collect();
        // A mark needs a flag before it.
        rule.dedup_by(|mark, before| mark.is_ascii() && before.is_ascii());
        String::from_iter(rule).trim_start_matches(['*', '?']).to_owned()
    }

    /// A field's text, and its flags with their slash.
    fn with_flags(
        &mut self,
        field: &[u8],
        text: &impl Fn(&[u8]) -> String,
        may_be_alias: bool,
    ) -> (String, String) {
        let Some(slash) = field.iter().position(|&byte| byte == b'/') else {
            return (text(field), String::new());
        };
        let flags = if may_be_alias {
            self.class(&field[slash + 1..])
        } else {
            self.flags(&field[slash + 1..])
        };
        (text(&field[..slash]), if flags.is_empty() { flags } else { format!("/{flags}") })
    }

    pub(super) fn dic(&mut self, dic: &[u8]) -> String {
        let encoding = self.encoding_of(dic);
        let mut normalised = String::with_capacity(dic.len());
        let mut count = 0;
        for line in lines(dic).skip(1) {
            // Notes on a word follow a tab, or look like ` po:noun`.
            let is_note = |at: usize| {
                line[at] == b'\t' || line[at] == b' ' && line.get(at + 3) == Some(&b':')
            };
            let entry = line[..(0..line.len()).find(|&at| is_note(at)).unwrap_or(line.len())]
                .trim_ascii_end();
            let slash = (1..entry.len()).find(|&at| entry[at] == b'/' && entry[at - 1] != b'\\');
            let word =
                encoding.decode_without_bom_handling(&entry[..slash.unwrap_or(entry.len())]).0;
            // No token has a space or a slash in it, but a phrase keeps its words from compounding.
            if word.is_empty() || word.starts_with([' ', '#']) || word.contains(['/', '\\']) {
                continue;
            }
            let flags = slash
                .and_then(|at| entry[at + 1..].split(|&byte| byte == b' ').next())
                .map(|flags| self.class(flags))
                .unwrap_or_default();
            normalised.extend([&*word, if flags.is_empty() { "" } else { "/" }, &flags, "\n"]);
            count += 1;
        }
        normalised.insert_str(0, &format!("{count}\n"));
        normalised
    }
}

/// Whether its brackets pair up, with something between them.
fn is_condition(condition: &str) -> bool {
    let mut parts = condition.split('[');
    let is_class = |part: &str| {
        part.split_once(']')
            .is_some_and(|(class, rest)| !matches!(class, "" | "^") && !rest.contains(']'))
    };
    parts.next().is_some_and(|start| !start.contains(']')) && parts.all(is_class)
}
