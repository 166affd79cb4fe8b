//! Requests whose body may be the text itself, or a form, in place of JSON.

use axum::http::{HeaderMap, header};
use mime::Mime;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::json;
use super::problem::{Problem, require};
use super::queue::Input;
use crate::text::decode::{charset_in_html, decode};

pub(super) fn parse<T: DeserializeOwned>(input: &Input) -> Result<T, Problem> {
    let (media_type, mut fields) = (media_type(&input.head.headers), Map::new());
    let format = match media_type.as_ref().map_or("", Mime::essence_str) {
        "text/markdown" | "text/x-markdown" => "markdown",
        "text/html" | "application/xhtml+xml" => "html",
        "text/x-tex" | "text/x-latex" | "application/x-tex" | "application/x-latex" => "latex",
        "text/plain" => "plain",
        // curl labels whatever it sends as a form.
        other
            if other.ends_with("json")
                || json::opens_object(&input.body)
                || input.body.is_empty() =>
        {
            return json::parse(&input.body);
        }
        "" | "application/x-www-form-urlencoded" if input.body.starts_with(b"text=") => {
            add_fields(&mut fields, &input.body)?;
            add_fields(&mut fields, input.query().as_bytes())?;
            return json::from_fields(fields);
        }
        _ => "plain",
    };
    add_fields(&mut fields, input.query().as_bytes())?;
    require!(!fields.contains_key("text"), "`text`: send it as the body, not in the query");
    let is_html = *fields.entry("format").or_insert(format.into()) == "html";
    let declared = media_type
        .as_ref()
        .and_then(|media_type| media_type.get_param(mime::CHARSET))
        .map(Into::into);
    let text =
        decode(&input.body, declared.or_else(|| charset_in_html(&input.body).filter(|_| is_html)))?;
    fields.insert("text".into(), text.into());
    json::from_fields(fields)
}

/// HTTP allows white space around a parameter, and `mime` does not.
fn media_type(headers: &HeaderMap) -> Option<Mime> {
    let parts = headers.get(header::CONTENT_TYPE)?.to_str().ok()?.split(';').map(str::trim);
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(";").parse().ok()
}

/// Adds a form's parameters as JSON fields. `words` repeats, or is a list with commas.
fn add_fields(fields: &mut Map<String, Value>, form: &[u8]) -> Result<(), Problem> {
    let is_utf8 = percent_encoding::percent_decode(form).decode_utf8().is_ok();
    is_utf8
        .then_some(())
        .ok_or_else(|| Problem::Unreadable("a form or a query must be in UTF-8".into()))?;
    for (name, value) in form_urlencoded::parse(form) {
        let field = fields.entry(&*name).or_insert_with(|| Value::Array(Vec::new()));
        match (&*name, field) {
            ("words", Value::Array(words)) => words.extend(value.split(',').map(Value::from)),
            ("text", field) => *field = value.into(),
            (_, field) => *field = value.parse().unwrap_or_else(|_| Value::from(&*value)),
        }
    }
    Ok(())
}
