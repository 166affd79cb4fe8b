//! The threads that load files and prepare lists. They are apart from the lanes, and a request that
//! waits for them holds no thread, so a load holds up nobody who does not need it.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;

use tokio::sync::watch;

use super::allocator;

/// Work on more bytes than this takes much memory while it runs, so it is done one at a time.
const LARGE: u64 = 4 << 20;
const THREADS_FOR_SMALL_WORK: usize = 4;

type Work = Box<dyn FnOnce() + Send>;

/// What a task has made. Those who have waited hold it, so it cannot go before they have used it.
type Product = Option<Arc<dyn Any + Send + Sync>>;

/// Its threads end with it.
pub(super) struct Loader {
    small: mpsc::Sender<Work>,
    large: mpsc::Sender<Work>,
}

impl Loader {
    pub(super) fn new() -> Self {
        Self { small: start_threads(THREADS_FOR_SMALL_WORK), large: start_threads(1) }
    }

    /// The `work` is on about so many `bytes`, and must not panic.
    pub(super) fn run(&self, bytes: u64, work: impl FnOnce() + Send + 'static) {
        let queue = if bytes > LARGE { &self.large } else { &self.small };
        let _ = queue.send(Box::new(work));
    }
}

fn start_threads(count: usize) -> mpsc::Sender<Work> {
    let (sender, receiver) = mpsc::channel::<Work>();
    let receiver = Arc::new(Mutex::new(receiver));
    for _ in 0..count {
        let receiver = receiver.clone();
        let next = move || receiver.lock().unwrap_or_else(PoisonError::into_inner).recv();
        thread::spawn(move || {
            while let Ok(work) = next() {
                work();
                allocator::trim();
            }
        });
    }
    sender
}

/// Work that is under way, which requests can wait for.
#[derive(Clone, Default)]
pub(super) struct Task(watch::Sender<Product>);

impl Task {
    pub(super) fn pending(&self) -> Pending {
        Pending(self.0.subscribe())
    }

    pub(super) fn is_awaited(&self) -> bool {
        !self.0.is_closed()
    }

    pub(super) fn finish(&self, product: Product) {
        self.0.send_replace(product);
    }
}

/// A request's claim on a task, and then on what that has made.
#[derive(Debug)]
pub(super) struct Pending(watch::Receiver<Product>);

impl Pending {
    pub(super) async fn finished(&mut self) {
        let _ = self.0.changed().await;
    }

    #[cfg(test)]
    pub(super) fn wait(mut self) -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        runtime.block_on(self.finished());
        self
    }
}
