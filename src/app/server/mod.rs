//! The HTTP service, and the only part of the crate that is asynchronous.
//!
//! A request passes the `listener` and the `middleware`, waits in `queue` for a thread, and is
//! answered there by one of the `routes` or by `languagetool`.

mod allocator;
mod auth;
mod body;
mod checker;
mod config;
mod json;
mod languages;
mod languagetool;
mod listener;
mod metrics;
mod middleware;
#[cfg(test)]
mod openapi;
mod pages;
mod problem;
mod queue;
mod routes;
mod signals;
mod text_body;

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result};
use axum::Router;
use tokio::sync::OnceCell;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};

use self::auth::ApiKey;
pub(crate) use self::config::{Address, Config};
use self::metrics::Metrics;
use self::problem::Problem;
use self::queue::Queue;
use crate::Model;
use crate::app::languages::{LanguageFiles, Registry};

/// What all requests share.
struct App {
    config: Config,
    api_key: Option<ApiKey>,
    languages: Registry,
    model: Option<Model>,
    /// For each language, lets requests wait for it without holding a thread.
    loads: Vec<OnceCell<()>>,
    queue: Queue,
    metrics: Metrics,
    stopping: AtomicBool,
}

impl App {
    fn new(config: Config) -> Result<Arc<Self>> {
        let Config { lexicon: lexicons, frequencies, dictionaries, .. } = &config;
        let languages = Registry::new(&LanguageFiles { lexicons, frequencies, dictionaries })?;
        languages.load_named()?;
        languages.read_team_words(&config.words)?;
        Ok(Arc::new(Self {
            api_key: ApiKey::load(&config)?,
            loads: languages.all().iter().map(|_| OnceCell::new()).collect(),
            languages,
            model: config.model.open()?,
            queue: Queue::new(&config),
            metrics: Metrics::new(),
            stopping: AtomicBool::new(false),
            config,
        }))
    }

    #[cfg(any(test, fuzzing))]
    fn with_flags(flags: &str) -> Arc<Self> {
        use clap::{Args, FromArgMatches};

        let command = Config::augment_args(clap::Command::new("serve").no_binary_name(true));
        let matches = command.get_matches_from(flags.split_whitespace());
        Self::new(Config::from_arg_matches(&matches).unwrap()).unwrap()
    }
}

/// Serves until the process is told to stop.
pub(crate) fn serve(config: Config) -> Result<()> {
    allocator::fix_thresholds();
    let app = App::new(config)?;
    let _flushes_logs = start_logging(app.config.log_level);
    let runtime = tokio::runtime::Runtime::new()?;
    let outcome = runtime.block_on(async {
        let address = app.config.address.listen;
        let listener =
            listener::bind(address).with_context(|| format!("cannot listen on {address}"))?;
        let stop = signals::watch(&app)?;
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
