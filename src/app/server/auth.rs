//! Lets in the requests that have the API key.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, header};
use axum::middleware::Next;
use axum::response::Response;

use super::problem::Problem;
use super::state::App;

/// Passes if no key is needed, or if it is in the headers or is the `other` that was offered.
pub(super) fn check(app: &App, headers: &HeaderMap, other: Option<&str>) -> Result<(), Problem> {
    let Some(key) = &app.api_key else { return Ok(()) };
    let bearer = headers.get(header::AUTHORIZATION).and_then(|value| {
        let (scheme, token) = value.to_str().ok()?.split_once(' ')?;
        scheme.eq_ignore_ascii_case("bearer").then_some(token.trim())
    });
    let mut offered = bearer.into_iter().chain(other);
    let fits = offered.any(|offered| key.is(offered));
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
