//! What every request goes through: an id, a log line, metrics, CORS and compression.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use axum::Router;
use axum::extract::{MatchedPath, Request, State};
use axum::http::{HeaderName, HeaderValue, Method, header};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use tower_http::CompressionLevel;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use tower_http::compression::predicate::SizeAbove;

use super::origins;
use super::problem::Problem;
use super::state::App;

const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// A smaller reply fits one packet as it is.
const MIN_COMPRESSED: SizeAbove = SizeAbove::new(1024);

pub(super) fn wrap(router: Router<Arc<App>>, app: &Arc<App>) -> Router<Arc<App>> {
    let mut router = router.layer((
        CompressionLayer::new().quality(CompressionLevel::Fastest).compress_when(MIN_COMPRESSED),
        CatchPanicLayer::custom(|_| Problem::Panicked.into_response()),
    ));
    if !app.config.allow_origin.is_empty() {
        let exposed = [REQUEST_ID, header::RETRY_AFTER];
        router = router.layer(origins::cors(&app.config.allow_origin, exposed));
    }
    router.layer((
        from_fn_with_state(app.clone(), observe),
        from_fn_with_state(app.clone(), origins::explain_refusals),
    ))
}

/// Logs the route that matched, and nothing of the URL as sent: it may hold text and keys.
async fn observe(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let (start, id) = (Instant::now(), request_id(&request));
    let matched = request.extensions().get::<MatchedPath>().cloned();
    let method = [Method::GET, Method::POST, Method::HEAD, Method::OPTIONS]
        .into_iter()
        .find(|known| known == request.method());

    let mut response = next.run(request).await;

    let (route, status) =
        (matched.as_ref().map_or("other", MatchedPath::as_str), response.status().as_u16());
    let elapsed = start.elapsed();
    app.metrics.record(route, status, elapsed);
    let (method, micros) =
        (method.as_ref().map_or("other", Method::as_str), elapsed.as_micros() as u64);
    tracing::info!(id = id.to_str().ok(), method, route, status, micros, "request");
    let headers = response.headers_mut();
    headers.insert(REQUEST_ID, id);
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    if app.stopping.load(Ordering::Relaxed) {
        headers.insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

/// The caller's id if it looks like one, and otherwise a new one.
fn request_id(request: &Request) -> HeaderValue {
    let is_id = |id: &&HeaderValue| {
        (1..=64).contains(&id.len())
            && id.as_bytes().iter().all(|b| b.is_ascii_alphanumeric() || b"-_.".contains(b))
    };
    let fresh = || {
        HeaderValue::try_from(format!("{:016x}", fastrand::u64(..))).expect("hex is a header value")
    };
    request.headers().get(REQUEST_ID).filter(is_id).cloned().unwrap_or_else(fresh)
}
