//! Which web pages may call the server from a browser.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};

use super::problem::Problem;
use super::state::App;

/// Shows in a browser's list of requests, which is where its developer looks.
const WARNING: HeaderName = HeaderName::from_static("x-spelld-warning");
const NOT_ALLOWED: &str =
    "a browser hides this reply, since --allow-origin lacks the page's origin";

/// An origin is a scheme, a host and a port, so no more of one than this is logged.
const MAX_ORIGIN: usize = 300;

fn allows_all(origins: &[HeaderValue]) -> bool {
    origins.iter().any(|origin| origin == "*")
}

pub(super) fn cors(origins: &[HeaderValue], exposed: [HeaderName; 2]) -> CorsLayer {
    let origins =
        if allows_all(origins) { AllowOrigin::any() } else { AllowOrigin::list(origins.to_vec()) };
    CorsLayer::new()
        .allow_origin(origins)
        .allow_methods([Method::GET, Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers(exposed)
        .max_age(Duration::from_hours(1))
}

/// Says why a page of another origin gets nothing. Only a preflight is refused: extensions and
/// apps send an origin too, and may read any reply.
pub(super) async fn explain_refusals(
    State(app): State<Arc<App>>,
    request: Request,
    next: Next,
) -> Response {
    let Some(origin) = foreign_origin(request.headers(), &app.config.allow_origin) else {
        return next.run(request).await;
    };
    tracing::warn!(origin, "a browser's origin is not allowed; add it with --allow-origin");
    let is_preflight = request.method() == Method::OPTIONS
        && request.headers().contains_key(header::ACCESS_CONTROL_REQUEST_METHOD);
    let mut response = if is_preflight {
        Problem::OtherOrigin(origin).into_response()
    } else {
        next.run(request).await
    };
    response.headers_mut().insert(WARNING, HeaderValue::from_static(NOT_ALLOWED));
    response
}

/// The request's origin, unless that is the server's own or is `allowed`.
fn foreign_origin(headers: &HeaderMap, allowed: &[HeaderValue]) -> Option<String> {
    let origin = headers.get(header::ORIGIN)?;
    if allows_all(allowed) || allowed.contains(origin) {
        return None;
    }
    let origin = origin.to_str().ok()?;
    let has = |name: &str, value: &str| headers.get(name).is_some_and(|own| own == value);
    // Behind a proxy the hosts may differ, but the browser still knows.
    let is_own = origin.split_once("://").is_some_and(|(_, host)| has("host", host))
        || has("sec-fetch-site", "same-origin");
    (!is_own).then(|| origin.chars().take(MAX_ORIGIN).collect())
}
