//! Word lists as people and spreadsheets write them: a word on each line, perhaps with a count.

use crate::dictionary::error::Fault;
use crate::dictionary::house_rules::HouseRule;
use crate::text::decode::lines;

/// What the first column of a header is usually called.
const HEADINGS: [&str; 9] =
    ["word", "words", "term", "terms", "token", "lemma", "wort", "mot", "palabra"];

/// A header and the titles above it take at most this many rows.
const MAX_PREAMBLE: usize = 4;

/// What a spreadsheet's last row is called, in part.
const TOTALS: [&str; 7] = ["total", "totaal", "sum", "gesamt", "somme", "razem", "итого"];
const MIN_UNLABELLED: usize = 6;

const PROGRESS_EVERY: usize = 100_000;

/// Each word, phrase or rule with its count, which is 1 where none is given.
pub(in crate::dictionary) fn parse(
    text: &str,
    progress: &mut dyn FnMut(usize),
) -> Result<Vec<(String, f64)>, Fault> {
    let mut rows = (1..)
        .zip(lines(text))
        .map(|(line, row)| (line, fields(row)))
        .filter(|(_, fields)| !fields.is_empty());
    let opening: Vec<_> = rows.by_ref().take(MAX_PREAMBLE + 1).collect();
    let preamble = preamble(&opening);
    let (mut counts, mut sum) = (Vec::new(), 0.0);
    let mut rows = opening.into_iter().skip(preamble).chain(rows).peekable();
    while let Some((line, fields)) = rows.next() {
        if rows.peek().is_none() && is_total(&fields, counts.len(), sum) {
            break;
        }
        let (entry, count) = entry(&fields).map_err(|cause| Fault::Line { line, cause })?;
        sum += count;
        counts.push((entry.to_owned(), count));
        if line % PROGRESS_EVERY == 0 {
            progress(line);
        }
    }
    Ok(counts)
}

/// The fields of a row that are not empty, without its comment.
fn fields(row: &str) -> Vec<&str> {
    let row = row.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if row.trim_start_matches('"').starts_with('#')
        || row.starts_with("//")
        || row.starts_with("sep=")
    {
        return Vec::new();
    }
    let row =
        [" #", "\t#"].iter().fold(row, |row, comment| row.split(comment).next().unwrap_or(row));
    let whole = unquote(row.trim_end_matches([',', ';', '\t', ' ']));
    if HouseRule::parse(whole).is_some() || has_comma_as_in_prose(whole) {
        return vec![whole];
    }
    // A comma may also group the digits of a count, so it separates only when nothing else does.
    let spaced = row
        .split_once(' ')
        .is_some_and(|(word, rest)| !word.contains(',') && count(rest).is_some());
    let separator = ['\t', ';'].into_iter().find(|&mark| row.contains(mark));
    let separator = separator.unwrap_or(if row.contains(',') && !spaced { ',' } else { '\t' });
    let mut quoted = false;
    let fields = row.split(|c| {
        quoted ^= c == '"';
        c == separator && !quoted
    });
    let mut fields: Vec<&str> = fields.map(unquote).filter(|field| !field.is_empty()).collect();
    if let [only] = fields[..] {
        let mut cuts = only.match_indices(char::is_whitespace).map(|(at, _)| only.split_at(at));
        if let Some((word, rest)) = cuts.by_ref().take(8).find(|(_, rest)| is_meant_as_count(rest))
        {
            fields = vec![unquote(word), unquote(rest)];
        }
    }
    fields
}

/// As `Zorblat, Inc.` has. With a number after it, the comma parts two columns.
fn has_comma_as_in_prose(row: &str) -> bool {
    let mut parts = row.split(',');
    let first = parts.next().unwrap_or_default();
    let is_text = |part: &str| !is_numeric(part) && !part.contains(['\t', ';', '"']);
    row.contains(',')
        && is_text(first)
        && !HEADINGS.contains(&first.to_lowercase().as_str())
        && parts.all(|part| part.starts_with(' ') && is_text(part))
}

/// The end of `Zorblat 360 Pro` or `Bolt 18V` is part of a name.
fn is_meant_as_count(rest: &str) -> bool {
    is_numeric(rest) && (count(rest).is_some() || !rest.contains(char::is_alphabetic))
}

fn unquote(field: &str) -> &str {
    field.trim_matches(|c: char| c.is_whitespace() || c == '"')
}

fn is_numeric(field: &str) -> bool {
    unquote(field).trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
}

/// How many of the opening rows are titles and a header.
fn preamble(rows: &[(usize, Vec<&str>)]) -> usize {
    let has_count =
        |fields: &[&str]| fields.len() > 1 && fields.iter().any(|field| count(field).is_some());
    let first_count = rows.iter().position(|(_, fields)| has_count(fields));
    let is_header =
        |fields: &[&str]| fields.len() > 1 && !fields.iter().any(|field| is_numeric(field));
    let is_named = |(index, (_, fields)): (usize, &(usize, Vec<&str>))| {
        let mut names = fields.iter().flat_map(|field| field.split_whitespace());
        let named =
            names.next().is_some_and(|name| HEADINGS.contains(&name.to_lowercase().as_str()));
        // A lone "word" may be just that, and accepting it does no harm.
        named && (is_header(fields) || first_count == Some(index + 1) && names.next().is_some())
    };
    let named = rows.iter().enumerate().take(first_count.unwrap_or(1)).position(is_named);
    let above_counts = || first_count?.checked_sub(1).filter(|&index| is_header(&rows[index].1));
    named.or_else(above_counts).map_or(0, |index| index + 1)
}

fn entry<'a>(fields: &[&'a str]) -> Result<(&'a str, f64), String> {
    match *fields {
        [word] => Ok((word, 1.0)),
        [word, number] => match (count(number), count(word)) {
            (Some(count), _) => Ok((word, count)),
            // As `uniq -c` writes them.
            (None, Some(count)) => Ok((number, count)),
            (None, None) => {
                let shown: String = number.chars().take(24).collect();
                Err(format!(
                    "`{}` is not a count; write a word, or a word and a number from 0 up",
                    shown.escape_debug()
                ))
            }
        },
        // A rank may come before the word, and anything after its count.
        _ => {
            let at = fields.iter().position(|field| count(field).is_none()).unwrap_or(0);
            let mut numbers = fields[at + 1..]
                .iter()
                .chain(fields[..at].iter().rev())
                .filter_map(|field| count(field));
            let found = numbers.next().map(|count| (fields[at], count));
            found.ok_or_else(|| {
                format!(
                    "{} columns and no count; write a word, or a word and a count",
                    fields.len()
                )
            })
        }
    }
}

/// Whether a last row adds up the `words` above it. In a short list that could be chance, so it
/// must also be labelled as a total, or not at all.
fn is_total(fields: &[&str], words: usize, sum: f64) -> bool {
    let is_label = |field: &&str| {
        is_numeric(field) || TOTALS.iter().any(|total| field.to_lowercase().contains(total))
    };
    words > 1
        && fields
            .iter()
            .filter_map(|field| count(field))
            .any(|count| (count - sum).abs() <= sum * 1e-6)
        && (words >= MIN_UNLABELLED || fields.iter().all(is_label))
}

/// A count such as `1200`, `1,200`, `1 200`, `1.2e3` or `0,5`. A word with 0 is still listed.
fn count(field: &str) -> Option<f64> {
    let field = unquote(field);
    let mut groups = field.split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']);
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    let grouped =
        leads && groups.all(|group| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit()));
    let plain = if grouped {
        field.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    } else {
        field.replace(',', ".")
    };
    let count = plain
        .parse::<f64>()
        .ok()
        .filter(|count| is_numeric(field) && (0.0..1e30).contains(count))?;
    Some(count.max(1e-12))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        match parse(text, &mut |_| {}) {
            Ok(counts) => counts.iter().map(|(word, count)| format!("{word}={count} ")).collect(),
            Err(fault) => fault.to_string(),
        }
    }

    #[test]
    fn layouts_of_one_list_read_alike() {
        for text in [
            "Haus 1200\nMaus 3\n",
            "Haus\t1200\r\nMaus\t3\r\n",
            "Haus 1,200\rMaus  3 # rare\r",
            "word count\nHaus 1200\nMaus 3",
            "word,count\nHaus,1200\n,\nMaus, 3,\n",
            "sep=;\nMy list;\n\nBegriff;Anzahl\nHaus;1.200\nMaus;3,0\n",
            "# nouns\n\"Haus\",\"1,200\"\n\"Maus\",\"3\"\n",
            "1200\tHaus\n3\tMaus\n",
            "Haus,1200,noun\nMaus,3,noun\nTotal,1203,\n",
            "rank\tword\tcount\n1\tHaus\t1200\n2\tMaus\t3\n\t\t1203\n",
        ] {
            assert_eq!(read(text), "Haus=1200 Maus=3 ", "for {text:?}");
        }
    }

    #[test]
    fn words_need_no_counts() {
        assert_eq!(read("word\nC#\nNew York\nHaus 2\n"), "word=1 C#=1 New York=1 Haus=2 ");
    }

    #[test]
    fn names_and_rules_are_read_whole() {
        for entry in ["Zorblat 360 Pro", "Bolt 18V", "Zorblat, Inc.", "win 7 -> Windows 7", "!a, b"]
        {
            assert_eq!(read(&format!("{entry} # why\nHaus 2")), format!("{entry}=1 Haus=2 "));
        }
        assert_eq!(read("Zorblat 360 Pro 7"), "Zorblat 360 Pro=7 ");
    }

    #[test]
    fn a_word_is_no_total_by_chance() {
        assert_eq!(read("Haus 1\nMaus 2\nLaus 3\n"), "Haus=1 Maus=2 Laus=3 ");
    }

    #[test]
    fn a_bad_row_is_named() {
        assert!(read("Haus,1\n\nMaus,many\n").starts_with("line 3: `many` is not a count"));
        assert!(read("word,count\nHaus,n/a\nMaus,3\n").starts_with("line 2: `n/a` is not a count"));
        assert!(read("Haus 1\nMaus -3\n").starts_with("line 2: `-3` is not a count"));
        assert!(read("Haus,1\nMaus,n,f\n").starts_with("line 2: 3 columns"));
    }
}
