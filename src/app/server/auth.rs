//! The API key.

use std::fs;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use axum::extract::{Request, State};
use axum::http::{HeaderMap, header};
use axum::middleware::Next;
use axum::response::Response;
use subtle::ConstantTimeEq;

use super::{App, Config, Problem};
use crate::text::decode::decode;

pub(super) struct ApiKey(String);

impl ApiKey {
    pub(super) fn load(config: &Config) -> Result<Option<Self>> {
        let key = match (&config.api_key, &config.api_key_file) {
            (Some(key), _) => key.clone(),
            (None, Some(path)) => {
                let read = || anyhow::Ok(decode(&fs::read(path)?, None)?.trim().to_owned());
                read().with_context(|| path.display().to_string())?
            }
            (None, None) => return Ok(None),
        };
        ensure!(
            !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_graphic()),
            "the API key must be one or more printable ASCII characters, without spaces"
        );
        Ok(Some(Self(key)))
    }
}

/// Passes if no key is needed, or if it is in the headers or is the `other` that was offered.
pub(super) fn check(app: &App, headers: &HeaderMap, other: Option<&str>) -> Result<(), Problem> {
    let Some(ApiKey(key)) = &app.api_key else { return Ok(()) };
    let bearer = headers.get(header::AUTHORIZATION).and_then(|value| {
        let (scheme, token) = value.to_str().ok()?.split_once(' ')?;
        scheme.eq_ignore_ascii_case("bearer").then_some(token.trim())
    });
    let mut offered = bearer.into_iter().chain(other);
    let fits = offered.any(|offered| offered.as_bytes().ct_eq(key.as_bytes()).into());
    if fits { Ok(()) } else { Err(Problem::Unauthorized) }
}

pub(super) async fn require_key(
    State(app): State<Arc<App>>,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    check(&app, request.headers(), None)?;
    Ok(next.run(request).await)
}
