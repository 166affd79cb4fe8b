//! SIGTERM and SIGINT stop the server; SIGHUP reads the team's words again.

use std::io;
use std::sync::Arc;

#[cfg(unix)]
use tokio::signal::unix::{SignalKind, signal};

use super::state::App;

/// Starts listening for signals at once. The future ends when one asks the server to stop.
#[cfg(unix)]
pub(super) fn stop() -> io::Result<impl Future<Output = ()>> {
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

/// Starts listening at once, so that a signal during a long start is kept and kills nobody. What it
/// returns starts to heed them.
#[cfg(unix)]
pub(super) fn hangup() -> io::Result<impl FnOnce(Arc<App>)> {
    let mut hangup = signal(SignalKind::hangup())?;
    Ok(move |app: Arc<App>| {
        tokio::spawn(async move {
            while hangup.recv().await.is_some() {
                let app = app.clone();
                let _ = tokio::task::spawn_blocking(move || reload(&app)).await;
            }
        });
    })
}

#[cfg(unix)]
fn reload(app: &App) {
    match app.languages.read_team_words(&app.config.words) {
        Ok(()) => tracing::info!("read the words again"),
        Err(error) => tracing::error!(%error, "kept the old words"),
    }
}

#[cfg(not(unix))]
pub(super) fn stop() -> io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}

#[cfg(not(unix))]
pub(super) fn hangup() -> io::Result<impl FnOnce(Arc<App>)> {
    Ok(drop)
}
