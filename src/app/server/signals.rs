//! SIGTERM and SIGINT stop the server; SIGHUP reads the team's words again.

use std::io;
use std::sync::Arc;

use super::state::App;

/// Starts listening for signals at once. The future ends when one asks the server to stop.
#[cfg(unix)]
pub(super) fn watch(app: &Arc<App>) -> io::Result<impl Future + use<>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut hangup = signal(SignalKind::hangup())?;
    let app = app.clone();
    tokio::spawn(async move {
        while hangup.recv().await.is_some() {
            let app = app.clone();
            let reload = move || match app.languages.read_team_words(&app.config.words) {
                Ok(()) => tracing::info!("read the words again"),
                Err(error) => tracing::error!(%error, "kept the old words"),
            };
            let _ = tokio::task::spawn_blocking(reload).await;
        }
    });
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
pub(super) fn watch(_: &Arc<App>) -> io::Result<impl Future + use<>> {
    Ok(tokio::signal::ctrl_c())
}
