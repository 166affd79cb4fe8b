//! Numbers and dates, written out.

#[rustfmt::skip]
const SMALL: [&str; 20] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
];
const TENS: [&str; 8] =
    ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
pub(super) const SCALES: [&str; 7] =
    ["hundred", "thousand", "million", "billion", "trillion", "quadrillion", "quintillion"];

/// A whole number, a decimal or an ordinal in English words. Dates, times and the like give `None`.
pub(super) fn spell(number: &str) -> Option<String> {
    if let Some(digits) =
        ["st", "nd", "rd", "th"].iter().find_map(|ending| number.strip_suffix(ending))
    {
        return Some(ordinal(cardinal(whole_number(digits)?)));
    }
    let (whole, fraction) =
        number.split_once('.').map_or((number, None), |(whole, fraction)| (whole, Some(fraction)));
    let whole = match whole_number(whole) {
        Some(value) => cardinal(value),
        None if whole.is_empty() => SMALL[0].to_owned(),
        // A code such as 007, or more than there are names for.
        None => digit_by_digit(whole)?,
    };
    match fraction {
        Some(digits) => Some(format!("{whole} point {}", digit_by_digit(digits)?)),
        None => Some(whole),
    }
}

/// Whether `word` is a number or an ordinal from `twenty-one` to `ninety-ninth`, in any case.
pub(super) fn is_hyphenated(word: &str) -> bool {
    let Some((tens, units)) = word.split_once('-') else { return false };
    let is_units = |name: &&str| {
        units.eq_ignore_ascii_case(name) || units.eq_ignore_ascii_case(&ordinal((*name).to_owned()))
    };
    TENS.iter().any(|name| tens.eq_ignore_ascii_case(name)) && SMALL[1..10].iter().any(is_units)
}

fn whole_number(digits: &str) -> Option<u64> {
    let grouped = digits.split(',').skip(1).all(|group| group.len() == 3);
    let padded = digits.len() > 1 && digits.starts_with('0');
    digits.replace(',', "").parse().ok().filter(|_| grouped && !padded)
}

fn digit_by_digit(digits: &str) -> Option<String> {
    let names = digits.chars().map(|digit| Some(SMALL[digit.to_digit(10)? as usize]));
    Some(names.collect::<Option<Vec<_>>>()?.join(" "))
}

fn cardinal(value: u64) -> String {
    let (head, rest, joint) = match value {
        0..20 => return SMALL[value as usize].to_owned(),
        20..100 => (TENS[value as usize / 10 - 2].to_owned(), value % 10, '-'),
        _ => {
            let scale = value.ilog10() / 3;
            let unit = 1000_u64.pow(scale).max(100);
            (format!("{} {}", cardinal(value / unit), SCALES[scale as usize]), value % unit, ' ')
        }
    };
    if rest == 0 { head } else { format!("{head}{joint}{}", cardinal(rest)) }
}

fn ordinal(cardinal: String) -> String {
    #[rustfmt::skip]
    const IRREGULAR: [(&str, &str); 8] = [
        ("one", "first"), ("two", "second"), ("three", "third"), ("five", "fifth"), ("eight", "eighth"),
        ("nine", "ninth"), ("twelve", "twelfth"), ("y", "ieth"),
    ];
    let irregular = IRREGULAR
        .iter()
        .find_map(|(ending, form)| Some(cardinal.strip_suffix(ending)?.to_owned() + form));
    irregular.unwrap_or(cardinal + "th")
}

/// A real date such as `13/04/2022` as `2022-04-13`. Two-digit years run from 1969 to 2068, as in
/// POSIX.
pub(super) fn iso_date(date: &str, day_first: bool) -> Option<String> {
    let separator = date.chars().find(|c| matches!(c, '/' | '.' | '-'))?;
    let [first, second, third] = date.splitn(4, separator).collect::<Vec<_>>()[..] else {
        return None;
    };
    let (year, month, day) = match (first.len(), second.len(), third.len()) {
        (4, 1 | 2, 1 | 2) => (first, second, third),
        // With dots and a short year, it is likelier a version number.
        (1, 1 | 2, 2) | (2, 1, 2) if separator == '.' => return None,
        (1 | 2, 1 | 2, 2 | 4) if day_first => (third, second, first),
        (1 | 2, 1 | 2, 2 | 4) => (third, first, second),
        _ => return None,
    };
    let (month, day): (u8, u8) = (month.parse().ok()?, day.parse().ok()?);
    let year = match (year.parse::<u16>().ok()?, year.len()) {
        (year @ 69.., 2) => 1900 + year,
        (year, 2) => 2000 + year,
        (year, _) => year,
    };
    let days = match month {
        2 => 28 + u8::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return None,
    };
    (1..=days).contains(&day).then(|| format!("{year:04}-{month:02}-{day:02}"))
}
