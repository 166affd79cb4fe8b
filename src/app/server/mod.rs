//! The HTTP service, and the only part of the crate that is asynchronous.
//!
//! A request passes the `listener` and the `middleware`, and `dispatch` finds it a thread in the
//! `queue`. There its `job` runs: one of the `routes`, or `languagetool`.

mod allocator;
mod api_key;
mod auth;
mod body;
mod checker;
mod config;
mod container;
mod dispatch;
mod folder;
mod job;
mod json;
mod languagetool;
mod listener;
mod lists;
mod loader;
mod metrics;
mod middleware;
#[cfg(test)]
mod openapi;
mod origins;
mod pages;
mod problem;
mod profiles;
mod queue;
mod rewriting;
mod routes;
mod signals;
mod state;
mod tally;
mod text_body;
mod text_metrics;

use std::io::{self, Write};
use std::sync::Arc;

use anyhow::{Context, Result};
use axum::Router;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};

pub(crate) use self::config::{Address, Config};
use self::problem::Problem;
use self::state::App;

/// Serves until the process is told to stop.
pub(crate) fn serve(config: Config) -> Result<()> {
    allocator::fix_thresholds();
    crate::set_cache_size(config.max_cache);
    let _flushes_logs = start_logging(config.log_level);
    let threads = config.load.workers.min(container::cores());
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(threads).enable_all().build()?;
    let outcome = runtime.block_on(async {
        // A model may take minutes to download, and the first process in a container ignores any
        // signal that it does not handle.
        let mut stop = Box::pin(signals::stop()?);
        let reload_on_hangup = signals::hangup()?;
        let app = tokio::select! {
            app = tokio::task::spawn_blocking(|| App::new(config)) => app??,
            () = &mut stop => return Ok(()),
        };
        reload_on_hangup(app.clone());
        let address = app.config.address.listen;
        let listener =
            listener::bind(address).with_context(|| format!("cannot listen on {address}"))?;
        // A closed standard output is no reason not to serve.
        let _ = writeln!(io::stdout(), "spelld is listening on http://{}", listener.local_addr()?);
        listener::run(listener, router(&app), &app, stop).await;
        Ok(())
    });
    runtime.shutdown_background();
    outcome
}

fn router(app: &Arc<App>) -> Router {
    let guard = axum::middleware::from_fn_with_state(app.clone(), auth::require_key);
    let router = routes::router()
        .merge(pages::guarded())
        .route_layer(guard)
        .merge(pages::open())
        .method_not_allowed_fallback(async || Problem::WrongMethod)
        .merge(languagetool::router())
        .fallback(async || Problem::NotFound);
    middleware::wrap(router, app).with_state(app.clone())
}

/// Answers one request without a socket.
#[cfg(all(any(test, fuzzing), feature = "check"))]
pub(crate) fn status_of(request: axum::extract::Request) -> u16 {
    use hyper::service::Service;

    static ROUTER: std::sync::LazyLock<Router> =
        std::sync::LazyLock::new(|| router(&App::with_flags("--max-work 10000000")));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
    let reply = hyper_util::service::TowerToHyperService::new(ROUTER.clone()).call(request);
    runtime.block_on(reply).unwrap().status().as_u16()
}

fn start_logging(level: tracing::level_filters::LevelFilter) -> WorkerGuard {
    // If nobody reads the log, lines are dropped rather than requests held up.
    let (writer, guard) =
        NonBlockingBuilder::default().buffered_lines_limit(8192).finish(io::stderr());
    let format = tracing_subscriber::fmt().json().flatten_event(true).with_target(false);
    format.with_max_level(level).with_writer(writer).init();
    // A panic's message may quote the text that caused it.
    std::panic::set_hook(Box::new(|panic| {
        tracing::error!(location = panic.location().map(ToString::to_string), "panic");
    }));
    guard
}
