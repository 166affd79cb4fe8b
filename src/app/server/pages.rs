//! The routes that take no input and no turn in the queue.

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use serde::Serialize;

use super::folder::StoredFile;
use super::state::App;
use crate::app::languages::Language;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// The path and the text of each of the playground's scripts.
macro_rules! scripts {
    ($($name:literal),*) => {
        &[$((concat!("/playground/", $name), include_str!(concat!("playground/", $name)))),*]
    };
}

#[rustfmt::skip]
const SCRIPTS: &[(&str, &str)] = scripts![
    "align.js", "checker.js", "correct.js", "editor.js", "edits.js", "findings.js", "formats.js",
    "history.js", "menu.js", "page.js", "saved.js", "server.js", "settings.js", "view.js"
];

/// The server is up.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct Health {
    /// Always `ok`.
    status: &'static str,
    /// The release of spelld.
    version: &'static str,
}

/// What `language` may be.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct LanguageList<'a> {
    languages: &'a [Language],
}

/// What `profile` may be.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct ProfileList {
    profiles: Vec<StoredFile>,
}

/// What `list` may be.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct StoredLists {
    lists: Vec<StoredFile>,
}

/// These need no API key. The playground holds no data, and asks for the key itself.
pub(super) fn open() -> Router<Arc<App>> {
    let health = async || json(&Health { status: "ok", version: env!("CARGO_PKG_VERSION") });
    let mut router = Router::new()
        .route("/health", get(health))
        .route("/", file("text/html; charset=utf-8", include_str!("playground/index.html")))
        .route(
            "/playground/style.css",
            file("text/css; charset=utf-8", include_str!("playground/style.css")),
        )
        .route("/playground/icon.svg", file("image/svg+xml", include_str!("playground/icon.svg")));
    for (path, script) in SCRIPTS {
        router = router.route(path, file("text/javascript; charset=utf-8", script));
    }
    router
}

pub(super) fn guarded() -> Router<Arc<App>> {
    Router::new()
        .route("/languages", get(languages))
        .route("/profiles", get(profiles))
        .route("/lists", get(lists))
        .route("/metrics", get(metrics))
        .route("/openapi.yaml", file("application/yaml", include_str!("../../../openapi.yaml")))
}

async fn languages(State(app): State<Arc<App>>) -> Response {
    json(&LanguageList { languages: app.languages.all() })
}

async fn profiles(State(app): State<Arc<App>>) -> Response {
    json(&ProfileList { profiles: app.profiles.files() })
}

async fn lists(State(app): State<Arc<App>>) -> Response {
    json(&StoredLists { lists: app.lists.files() })
}

async fn metrics(State(app): State<Arc<App>>) -> impl IntoResponse {
    let media_type = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    app.metrics.count_files("profiles", &app.profiles.files());
    app.metrics.count_files("lists", &app.lists.files());
    ([(CONTENT_TYPE, media_type)], app.metrics.render(&app.queue, app.model.as_ref()))
}

fn json(reply: &impl Serialize) -> Response {
    ([(CONTENT_TYPE, "application/json")], serde_json::to_vec(reply).unwrap_or_default())
        .into_response()
}

fn file(media_type: &'static str, content: &'static str) -> MethodRouter<Arc<App>> {
    get(async move || {
        (
            [
                (CONTENT_TYPE, media_type),
                (CONTENT_SECURITY_POLICY, POLICY),
                (CACHE_CONTROL, "no-cache"),
            ],
            content,
        )
    })
}
