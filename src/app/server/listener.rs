//! Accepts connections, bounds their number and their patience, and lets them finish.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;

use super::state::App;

const BACKLOG: u32 = 4096;

/// The most that a connection buffers, which also bounds a request's head.
const BUFFER: usize = 128 << 10;

/// How long open connections get to deliver a request that was already on its way.
const LINGER: Duration = Duration::from_millis(250);

pub(super) fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // Lets a restarted server have its port back at once. On Windows it would let two share it.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)
}

/// Serves until `stop`, and then until the requests in flight are answered.
pub(super) async fn run(listener: TcpListener, router: Router, app: &App, stop: impl Future) {
    let load = &app.config.load;
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(load.header_timeout).max_buf_size(BUFFER);
    let (open, slots) = (GracefulShutdown::new(), Arc::new(Semaphore::new(load.max_connections)));
    let accept =
        async || anyhow::Ok((slots.clone().acquire_owned().await?, listener.accept().await?.0));
    let mut stop = pin!(stop);
    loop {
        let accepted = tokio::select! {
            accepted = accept() => accepted,
            _ = &mut stop => break,
        };
        let Ok((slot, stream)) =
            accepted.inspect_err(|error| tracing::warn!(%error, "cannot accept"))
        else {
            // Out of file descriptors, most likely. Some will be free soon.
            sleep(Duration::from_millis(100)).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let mut stream = TimeoutWriter::new(stream);
        stream.set_timeout(Some(load.body_timeout));
        let service = TowerToHyperService::new(router.clone());
        let connection = open.watch(http.serve_connection(TokioIo::new(Box::pin(stream)), service));
        tokio::spawn(async move { (connection.await, drop(slot)) });
    }

    tracing::info!(connections = open.count(), "stopping");
    app.stopping.store(true, Ordering::Relaxed);
    drop(listener);
    if open.count() > 0 {
        sleep(LINGER).await;
    }
    if timeout(load.body_timeout + load.request_timeout, open.shutdown()).await.is_err() {
        tracing::warn!("stopped with connections still open");
    }
}
