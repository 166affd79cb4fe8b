//! Reads requests with errors that name the field, and writes replies of bounded size.

use std::cell::Cell;
use std::io::{self, Write};

use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::problem::Problem;

/// serde's names for types, and a caller's.
const PLAIN_WORDS: [(&str, &str); 5] = [
    ("expected usize", "expected a whole number from 0 up"),
    ("expected f64", "expected a number"),
    ("expected a sequence", "expected an array"),
    ("expected string or map", "expected a string"),
    ("unknown variant", "unknown value"),
];

/// The body without its byte-order mark or leading white space.
fn bare(body: &[u8]) -> &[u8] {
    body.strip_prefix("\u{feff}".as_bytes()).unwrap_or(body).trim_ascii_start()
}

pub(super) fn opens_object(body: &[u8]) -> bool {
    bare(body).starts_with(b"{")
}

pub(super) fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Problem> {
    match serde_json::from_slice(bare(body)) {
        Ok(request) if opens_object(body) => Ok(request),
        // Only a bad request pays for a good message.
        _ => {
            let mut fields = fields(body)?;
            fields.values_mut().for_each(drop_zero_fractions);
            from_fields(fields)
        }
    }
}

/// To JSON Schema, and to a program that only has floats, `2.0` is a whole number.
fn drop_zero_fractions(value: &mut Value) {
    let float = value.as_f64().filter(|_| value.is_f64());
    if let Some(whole) = float.filter(|&it| it == f64::from(it as u32)) {
        *value = (whole as u32).into();
    } else if let Value::Array(items) = value {
        items.iter_mut().for_each(drop_zero_fractions);
    }
}

pub(super) fn fields(body: &[u8]) -> Result<Map<String, Value>, Problem> {
    match serde_json::from_slice(bare(body)) {
        Ok(Value::Object(fields)) => Ok(fields),
        Ok(_) => Err(Problem::Invalid("the body must be a JSON object".into())),
        Err(error) => Err(Problem::Unreadable(format!("the body is not valid JSON: {error}"))),
    }
}

pub(super) fn from_fields<T: DeserializeOwned>(fields: Map<String, Value>) -> Result<T, Problem> {
    serde_path_to_error::deserialize(Value::Object(fields)).map_err(|error| {
        let plainer = |cause: String, (jargon, plain)| cause.replace(jargon, plain);
        let cause = PLAIN_WORDS.into_iter().fold(error.inner().to_string(), plainer);
        Problem::Invalid(match error.path().iter().len() {
            0 => cause,
            _ => format!("`{}`: {cause}", error.path()),
        })
    })
}

/// Whether a request of this type may have a field of this `name`.
pub(super) fn has_field<T: DeserializeOwned>(name: &str) -> bool {
    let probe = Map::from_iter([(name.to_owned(), Value::Null)]);
    !T::deserialize(probe).is_err_and(|error| error.to_string().starts_with("unknown field"))
}

pub(super) fn write(reply: &impl Serialize, limit: usize) -> Result<Vec<u8>, Problem> {
    let mut output = Bounded { bytes: Vec::with_capacity(1024), limit };
    serde_json::to_writer(&mut output, reply).map_err(|_| Problem::ReplyTooLarge(limit))?;
    Ok(output.bytes)
}

struct Bounded {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// An array whose items are made as they are written, so that the reply's limit also bounds memory
/// and time.
pub(super) struct Lazy<'a, T>(Cell<Option<Box<dyn Iterator<Item = T> + 'a>>>);

impl<'a, T> Lazy<'a, T> {
    pub(super) fn new(items: impl Iterator<Item = T> + 'a) -> Self {
        Self(Cell::new(Some(Box::new(items))))
    }
}

impl<T: Serialize> Serialize for Lazy<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn a_whole_number_may_have_a_point() {
        let parse = |body: &str| parse::<BTreeMap<String, Vec<usize>>>(body.as_bytes()).ok();
        assert_eq!(parse(r#"{"at": [2.0, 3e1]}"#).unwrap()["at"], [2, 30]);
        assert_eq!([parse(r#"{"at": [2.5]}"#), parse(r#"{"at": [-1.0]}"#)], [None, None]);
    }
}
