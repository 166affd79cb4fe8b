//! Where work runs: in one of three bounded lanes off the async threads, or at once if it is tiny.
//!
//! A request starts in the lowest tier that its size allows, under that tier's limits. If it proves
//! to need more, it starts again in the next. So a keystroke never waits for a document. A
//! request that needs the model starts again in a lane of its own, and so holds up no other.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::body::Body;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::body::{self, Paced};
use super::config::Limits;
use super::{App, Config, Problem, allocator};
use crate::Budget;

/// The largest request that is tried at once, in bytes. Handing it to a thread would cost as much
/// as answering it.
const TINY: usize = 512;

/// The largest request that starts in the quick lane, in bytes.
const SMALL: usize = 8 << 10;

/// How many times longer the quick lane's queue is.
const QUICK_QUEUE_FACTOR: usize = 16;

/// One job with the model keeps every core busy. A second lets a short text pass a long one.
const MODEL_JOBS: usize = 2;

/// How many replies of the largest size may be on their way out at once.
const LARGEST_REPLIES: usize = 4;

/// A request that has arrived whole.
pub(super) struct Input {
    pub(super) head: Parts,
    pub(super) body: Vec<u8>,
}

impl Input {
    pub(super) fn query(&self) -> &str {
        self.head.uri.query().unwrap_or_default()
    }
}

/// What a job may use.
pub(super) struct Context<'a> {
    pub(super) app: &'a App,
    pub(super) limits: &'a Limits,
    pub(super) budget: Budget,
    pub(super) tier: Tier,
}

/// Below `Heavy`, a job that reports too much work gets another try.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tier {
    Instant,
    Quick,
    Heavy,
    Model,
}

/// Turns a request into the JSON of its reply.
pub(super) type Job = fn(&Input, &mut Context) -> Result<Vec<u8>, Problem>;

pub(super) struct Queue {
    instant: Limits,
    quick: Arc<Lane>,
    heavy: Arc<Lane>,
    model: Arc<Lane>,
    /// Counts slices of large replies.
    outbox: Arc<Semaphore>,
}

struct Lane {
    /// One for each job that is waiting or running.
    places: Arc<Semaphore>,
    capacity: usize,
    threads: Arc<Semaphore>,
    limits: Limits,
    tier: Tier,
}

impl Queue {
    pub(super) fn new(Config { limits, load, .. }: &Config) -> Self {
        let lane = |waiting: usize, limits, tier| {
            let running = if tier == Tier::Model { MODEL_JOBS } else { load.workers };
            let capacity = waiting + running;
            let [places, threads] = [capacity, running].map(|count| Semaphore::new(count).into());
            Arc::new(Lane { places, capacity, threads, limits, tier })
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
                tight(1 << 20, 64, 10_000_000),
                Tier::Quick,
            ),
            heavy: lane(waiting, limits.clone(), Tier::Heavy),
            model: lane(load.max_model_queue.into(), limits.clone(), Tier::Model),
            outbox: Semaphore::new(LARGEST_REPLIES * limits.max_reply.div_ceil(body::SLICE)).into(),
        }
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

    fn send(&self, reply: Vec<u8>) -> Result<Response, Problem> {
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

/// Reads `request`, and answers it with `job` as soon as there is a thread.
pub(super) async fn submit(
    app: &Arc<App>,
    request: Request,
    job: Job,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let query_length = head.uri.query().map_or(0, str::len);
    // A large body takes its place before it takes memory.
    let mut heavy_place = None;
    let admit = |length: usize| {
        if query_length + length > SMALL && heavy_place.is_none() {
            heavy_place = Some(app.queue.heavy.enter()?);
        }
        Ok(())
    };
    let body = body::read(body, &head.headers, &app.config, admit).await?;
    let input = Arc::new(Input { head, body });
    let length = query_length + input.body.len();
    loop {
        let work = async {
            let model = &app.queue.model;
            match answer(app, &input, length, heavy_place.take(), job).await {
                Err(Problem::NeedsModel) => model.run(model.enter()?, app, &input, job).await,
                outcome => outcome,
            }
        };
        let reply = tokio::time::timeout(app.config.load.request_timeout, work).await;
        match reply.map_err(|_| Problem::Overloaded)? {
            // A language loads only once, and the largest take longer than a request may.
            Err(Problem::Loading(language)) => load(app, language).await,
            reply => return app.queue.send(reply?),
        }
    }
}

/// Tries the tiers in turn, from the lowest that a request of this `length` may start in.
async fn answer(
    app: &Arc<App>,
    input: &Arc<Input>,
    length: usize,
    place: Option<OwnedSemaphorePermit>,
    job: Job,
) -> Result<Vec<u8>, Problem> {
    let Queue { instant, quick, heavy, .. } = &app.queue;
    if length <= TINY {
        let mut context = Context {
            app,
            limits: instant,
            budget: Budget::cells(instant.max_work),
            tier: Tier::Instant,
        };
        match catch_unwind(AssertUnwindSafe(|| job(input, &mut context))) {
            Ok(Err(problem)) if problem.is_about_size() => {}
            outcome => return outcome.map_err(|_| Problem::Panicked)?,
        }
    }
    if length <= SMALL {
        match quick.run(quick.enter()?, app, input, job).await {
            Err(problem) if problem.is_about_size() => {}
            outcome => return outcome,
        }
    }
    heavy.run(place.map_or_else(|| heavy.enter(), Ok)?, app, input, job).await
}

/// Loads a language on a thread outside the lanes. Other requests for it wait here.
async fn load(app: &Arc<App>, language: usize) {
    let loader = app.clone();
    let load = async || {
        drop(
            tokio::task::spawn_blocking(move || drop(loader.languages.all()[language].lexicon()))
                .await,
        )
    };
    app.loads[language].get_or_init(load).await;
}

impl Lane {
    fn enter(&self) -> Result<OwnedSemaphorePermit, Problem> {
        self.places.clone().try_acquire_owned().map_err(|_| Problem::Overloaded)
    }

    async fn run(
        self: &Arc<Self>,
        place: OwnedSemaphorePermit,
        app: &Arc<App>,
        input: &Arc<Input>,
        job: Job,
    ) -> Result<Vec<u8>, Problem> {
        let thread = self.threads.clone().acquire_owned().await.map_err(|_| Problem::Overloaded)?;
        let caller = Caller::default();
        let budget = Budget::cells(self.limits.max_work).cancelled_by(caller.has_gone.clone());
        let (lane, app, input) = (self.clone(), app.clone(), input.clone());
        let running = tokio::task::spawn_blocking(move || {
            // Held until the work really ends, whether or not anyone still waits for it.
            let _permits = (place, thread);
            let mut context = Context { app: &app, limits: &lane.limits, budget, tier: lane.tier };
            let reply = job(&input, &mut context);
            allocator::trim_after(input.body.len());
            reply
        });
        running.await.map_err(|_| Problem::Panicked)?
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

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    async fn outcome(app: &Arc<App>, bytes: usize, job: Job) -> u16 {
        let reply = submit(app, Request::new(vec![0; bytes].into()), job).await;
        reply.map_or_else(|problem| problem.status(), |reply| reply.status()).as_u16()
    }

    fn until_cancelled(_: &Input, context: &mut Context) -> Result<Vec<u8>, Problem> {
        while context.budget.check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(Vec::new())
    }

    async fn heavy_lane_reaches(app: &App, length: usize) {
        let reached = async {
            while app.queue.lengths()[1].1 != length {
                tokio::task::yield_now().await;
            }
        };
        tokio::time::timeout(Duration::from_secs(30), reached).await.unwrap();
    }

    #[tokio::test]
    async fn a_full_heavy_lane_refuses_large_jobs_and_lets_small_ones_by() {
        let app = App::with_flags("--workers 1 --max-queue 1 --request-timeout 60");
        let callers = [app.clone(), app.clone()].map(|app| {
            tokio::spawn(async move { outcome(&app, SMALL + 1, until_cancelled).await })
        });
        heavy_lane_reaches(&app, 2).await;
        assert_eq!(outcome(&app, SMALL + 1, |_, _| Ok(Vec::new())).await, 503);
        assert_eq!(outcome(&app, SMALL, |_, _| Ok(Vec::new())).await, 200);
        assert_eq!(outcome(&app, 1, |_, _| Err(Problem::TooMuchWork(""))).await, 503);

        callers.iter().for_each(tokio::task::JoinHandle::abort);
        heavy_lane_reaches(&app, 0).await;
        assert_eq!(outcome(&app, SMALL + 1, |_, _| Ok(Vec::new())).await, 200);
    }

    #[tokio::test]
    async fn a_job_that_overruns_is_refused_and_stopped() {
        let app = App::with_flags("--request-timeout 0.05");
        assert_eq!(outcome(&app, SMALL + 1, until_cancelled).await, 503);
        heavy_lane_reaches(&app, 0).await;
    }

    #[tokio::test]
    async fn a_panic_costs_one_request() {
        let app = App::with_flags("--workers 1 --max-queue 0");
        for bytes in [1, SMALL, SMALL + 1] {
            assert_eq!(outcome(&app, bytes, |_, _| panic!("on purpose")).await, 500);
            assert_eq!(outcome(&app, bytes, |_, _| Ok(Vec::new())).await, 200);
        }
    }
}
