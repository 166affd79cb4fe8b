//! Where work waits and runs: three bounded lanes off the async threads, each with its own limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::body::Body;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::body::{self, Paced};
use super::config::{Config, Limits};
use super::problem::Problem;
use crate::Budget;

/// How many times longer the quick lane's queue is.
const QUICK_QUEUE_FACTOR: usize = 16;

/// One job with the model keeps every core busy. A second lets a short text pass a long one.
const MODEL_JOBS: usize = 2;

/// How many bodies of the largest size may be on their way in at once.
const LARGEST_UPLOADS: usize = 64;

/// How many replies of the largest size may be on their way out at once.
const LARGEST_REPLIES: usize = 4;

/// Below `Heavy`, a job that reports too much work gets another try.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tier {
    Instant,
    Quick,
    Heavy,
    Model,
}

/// A job holds one from when it enters a lane until it has run.
pub(super) type Place = OwnedSemaphorePermit;

pub(super) struct Queue {
    instant: Limits,
    quick: Lane,
    pub(super) heavy: Lane,
    model: Lane,
    /// Counts slices of large bodies that are still arriving.
    inbox: Arc<Semaphore>,
    /// Counts slices of large replies.
    outbox: Arc<Semaphore>,
}

pub(super) struct Lane {
    /// One for each job that is waiting or running.
    places: Arc<Semaphore>,
    capacity: usize,
    threads: Arc<Semaphore>,
    limits: Limits,
}

impl Queue {
    pub(super) fn new(Config { limits, load, .. }: &Config) -> Self {
        let lane = |waiting: usize, running: usize, limits| {
            let capacity = waiting + running;
            let [places, threads] = [capacity, running].map(|count| Semaphore::new(count).into());
            Lane { places, capacity, threads, limits }
        };
        let tight = |max_reply, max_unknown_words, max_work| Limits {
            max_reply: limits.max_reply.min(max_reply),
            max_unknown_words: limits.max_unknown_words.min(max_unknown_words),
            max_work: limits.max_work.min(max_work),
            ..limits.clone()
        };
        let waiting = usize::from(load.max_queue);
        Self {
            // A fraction of a millisecond, and a few milliseconds.
            instant: tight(1 << 15, 4, 400_000),
            quick: lane(
                waiting.max(1) * QUICK_QUEUE_FACTOR,
                load.workers,
                tight(1 << 20, 64, 10_000_000),
            ),
            heavy: lane(waiting, load.workers, limits.clone()),
            model: lane(load.max_model_queue.into(), MODEL_JOBS, limits.clone()),
            inbox: Semaphore::new(LARGEST_UPLOADS * limits.max_body.div_ceil(body::SLICE)).into(),
            outbox: Semaphore::new(LARGEST_REPLIES * limits.max_reply.div_ceil(body::SLICE)).into(),
        }
    }

    /// An instant job runs where it is, in no lane.
    pub(super) fn lane(&self, tier: Tier) -> Option<&Lane> {
        match tier {
            Tier::Instant => None,
            Tier::Quick => Some(&self.quick),
            Tier::Heavy => Some(&self.heavy),
            Tier::Model => Some(&self.model),
        }
    }

    pub(super) fn limits(&self, tier: Tier) -> &Limits {
        self.lane(tier).map_or(&self.instant, |lane| &lane.limits)
    }

    /// Each lane's name, and how many jobs are waiting or running in it.
    pub(super) fn lengths(&self) -> [(&'static str, usize); 3] {
        let length = |lane: &Lane| lane.capacity - lane.places.available_permits();
        [
            ("quick", length(&self.quick)),
            ("heavy", length(&self.heavy)),
            ("model", length(&self.model)),
        ]
    }

    /// What a body has of the inbox before any of it has arrived.
    pub(super) fn no_room(&self) -> OwnedSemaphorePermit {
        self.inbox.clone().try_acquire_many_owned(0).expect("the inbox is never closed")
    }

    /// Makes `room` enough for a body of which this many `bytes` have arrived.
    pub(super) fn widen(
        &self,
        room: &mut OwnedSemaphorePermit,
        bytes: usize,
    ) -> Result<(), Problem> {
        let lacking = (bytes / body::SLICE).saturating_sub(room.num_permits());
        let more = self.inbox.clone().try_acquire_many_owned(lacking as u32);
        room.merge(more.map_err(|_| Problem::Overloaded)?);
        Ok(())
    }

    pub(super) fn send(&self, reply: Vec<u8>) -> Result<Response, Problem> {
        let body = match reply.len() / body::SLICE {
            0 => Body::from(reply),
            slices => {
                let room = self.outbox.clone().try_acquire_many_owned(slices as u32);
                Body::new(Paced::new(reply, room.map_err(|_| Problem::Overloaded)?))
            }
        };
        let mut response = Response::new(body);
        response
            .headers_mut()
            .insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json"));
        Ok(response)
    }
}

impl Lane {
    pub(super) fn enter(&self) -> Result<Place, Problem> {
        self.places.clone().try_acquire_owned().map_err(|_| Problem::Overloaded)
    }

    /// Waits for a thread, and runs `work` on it. The budget is cancelled if this future is dropped.
    pub(super) async fn run<T: Send + 'static>(
        &self,
        place: Place,
        work: impl FnOnce(Budget) -> T + Send + 'static,
    ) -> Result<T, Problem> {
        let thread = self.threads.clone().acquire_owned().await.map_err(|_| Problem::Overloaded)?;
        let caller = Caller::default();
        let budget = Budget::cells(self.limits.max_work).cancelled_by(caller.has_gone.clone());
        let running = tokio::task::spawn_blocking(move || {
            // Held until the work really ends, whether or not anyone still waits for it.
            let _permits = (place, thread);
            work(budget)
        });
        running.await.map_err(|_| Problem::Panicked)
    }
}

/// Dropped with the request's future: on a timeout, or when the connection closes.
#[derive(Default)]
struct Caller {
    has_gone: Arc<AtomicBool>,
}

impl Drop for Caller {
    fn drop(&mut self) {
        self.has_gone.store(true, Ordering::Relaxed);
    }
}
