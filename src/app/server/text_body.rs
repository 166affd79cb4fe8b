//! Requests whose body may be the text itself, or a form, in place of JSON.

use axum::http::{HeaderMap, header};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::job::Input;
use super::json;
use super::problem::{Problem, require};
use crate::markup::Syntax;
use crate::text::decode::{charset_in_html, decode};

pub(super) fn parse<T: DeserializeOwned>(input: &Input) -> Result<T, Problem> {
    let ContentType { essence, charset } = ContentType::of(&input.head.headers);
    let mut fields = Map::new();
    let format = match (Syntax::with_media_type(&essence), &*essence) {
        (Some(syntax), _) => syntax.name(),
        _ if essence.ends_with("json")
            || json::opens_object(&input.body)
            || input.body.is_empty() =>
        {
            return parse_json(input);
        }
        // curl labels whatever it sends as a form.
        (_, "" | "application/x-www-form-urlencoded") if is_form(&input.body) => {
            add_fields(&mut fields, &input.body)?;
            add_fields(&mut fields, input.query().as_bytes())?;
            return json::from_fields(fields);
        }
        _ => "plain",
    };
    add_fields(&mut fields, input.query().as_bytes())?;
    require!(!fields.contains_key("text"), "`text`: send it as the body, not in the query");
    let is_html = *fields.entry("format").or_insert(format.into()) == "html";
    let declared = charset.as_deref().or_else(|| charset_in_html(&input.body).filter(|_| is_html));
    fields.insert("text".into(), decode(&input.body, declared)?.into());
    json::from_fields(fields)
}

pub(super) fn parse_json<T: DeserializeOwned>(input: &Input) -> Result<T, Problem> {
    if input.query().is_empty() {
        return json::parse(&input.body);
    }
    json::from_fields(json_fields::<T>(input)?)
}

/// The fields of a JSON body, and those fields of `T` that only the query has. Its other parameters
/// may be for a proxy or a cache.
pub(super) fn json_fields<T: DeserializeOwned>(
    input: &Input,
) -> Result<Map<String, Value>, Problem> {
    let mut fields = json::fields(&input.body)?;
    let mut options = Map::new();
    add_fields(&mut options, input.query().as_bytes())?;
    for (name, value) in options.into_iter().filter(|(name, _)| json::has_field::<T>(name)) {
        fields.entry(name).or_insert(value);
    }
    Ok(fields)
}

/// Whether `body` has a field `text`, with only other fields before it.
fn is_form(body: &[u8]) -> bool {
    let is_field = |field: &&[u8]| {
        let name = field.split(|&byte| byte == b'=').next().unwrap_or_default();
        name.len() < field.len()
            && name.iter().all(|&byte| byte.is_ascii_lowercase() || byte == b'_')
            && (name == b"text" || !field.contains(&b'\n'))
    };
    body.split(|&byte| byte == b'&').take_while(is_field).any(|field| field.starts_with(b"text="))
}

/// In lower case. A parameter that cannot be read costs only itself.
struct ContentType {
    essence: String,
    charset: Option<String>,
}

impl ContentType {
    fn of(headers: &HeaderMap) -> Self {
        let value = headers.get(header::CONTENT_TYPE).map_or(&[][..], |value| value.as_bytes());
        let value = String::from_utf8_lossy(value).to_ascii_lowercase();
        let mut parts = value.split(';');
        let essence = parts.next().unwrap_or_default().trim().into();
        let charset =
            parts.filter_map(|part| part.split_once('=')).find(|it| it.0.trim() == "charset");
        let charset = charset.map(|(_, name)| name.trim().trim_matches('"'));
        Self { essence, charset: charset.filter(|name| !name.is_empty()).map(Into::into) }
    }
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
            ("text" | "profile", field) => *field = value.into(),
            (_, field) => *field = value.parse().unwrap_or_else(|_| Value::from(&*value)),
        }
    }
    Ok(())
}
