//! Takes a request through the tiers until one can answer it.
//!
//! A request starts in the lowest tier that its size allows, under that tier's limits. If it proves
//! to need more, it starts again in the next. So a keystroke never waits for a document. A
//! request that needs the model starts again in a lane of its own, and so holds up no other.
//! What it has parsed and read goes with it, and the cache keeps the words that it has looked at.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use axum::extract::Request;
use axum::response::Response;
use tokio::time::{Instant, timeout_at};

use super::body::Length;
use super::job::{Context, Input, Job};
use super::loader::Pending;
use super::problem::Problem;
use super::queue::Tier;
use super::state::App;
use super::{allocator, body};
use crate::Budget;

/// The largest request that is tried at once, in bytes. Handing it to a thread would cost as much
/// as answering it.
const TINY: usize = 512;

/// The largest request that starts in the quick lane, in bytes.
const SMALL: usize = 8 << 10;

/// How long one request may wait for files to load, in all.
const MAX_WAIT_FOR_FILES: Duration = Duration::from_secs(60);

/// How one run of a job has ended.
enum Outcome<J> {
    Answered(Vec<u8>),
    Stopped(Problem, J),
}

/// What follows a run that has stopped.
enum Step {
    RetryIn(Tier),
    /// The language at this place in the registry must be loaded first.
    Load(usize),
    WaitFor(Pending),
}

/// Reads `request`, and answers it with `job` as soon as there is a thread.
pub(super) async fn submit(
    app: &Arc<App>,
    request: Request,
    mut job: impl Job,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let query_length = head.uri.query().map_or(0, str::len);
    // An upload takes no place in a lane, and only as much of the inbox as has arrived.
    let mut room = app.queue.no_room();
    let admit = |length| match length {
        Length::Announced(bytes) if bytes > SMALL => app.queue.heavy.enter().map(drop),
        Length::Received(bytes) if bytes > SMALL => app.queue.widen(&mut room, bytes),
        _ => Ok(()),
    };
    let body = body::read(body, &head.headers, &app.config, admit).await?;
    drop(room);
    let mut tier = first_tier(query_length + body.len());
    let input = Arc::new(Input { head, body });

    let patience = app.config.load.request_timeout;
    let mut deadline = Instant::now() + patience;
    let last_wait_ends = Instant::now() + MAX_WAIT_FOR_FILES;
    // Each holds what it has waited for, so that no other request's load can evict that first.
    let mut claims = Vec::new();
    loop {
        let running = timeout_at(deadline, run(app, tier, &input, job));
        let problem;
        (problem, job) = match running.await.map_err(|_| Problem::Overloaded)?? {
            Outcome::Answered(reply) => return app.queue.send(reply),
            Outcome::Stopped(problem, job) => (problem, job),
        };
        match next_step(tier, problem)? {
            Step::RetryIn(next) => tier = next,
            Step::Load(language) => {
                load(app, language).await;
                // A language loads only once, and the largest take longer than a request may.
                deadline = Instant::now() + patience;
            }
            Step::WaitFor(mut pending) => {
                // It has no place in a lane meanwhile, so its body counts as an upload's does.
                let mut room = app.queue.no_room();
                app.queue.widen(&mut room, input.body.len())?;
                let waiting = timeout_at(last_wait_ends, pending.finished());
                waiting.await.map_err(|_| Problem::Overloaded)?;
                claims.push(pending);
                deadline = Instant::now() + patience;
            }
        }
    }
}

fn first_tier(bytes: usize) -> Tier {
    if bytes <= TINY {
        Tier::Instant
    } else if bytes <= SMALL {
        Tier::Quick
    } else {
        Tier::Heavy
    }
}

fn next_step(tier: Tier, problem: Problem) -> Result<Step, Problem> {
    if let Problem::Pending(pending) = problem {
        return Ok(Step::WaitFor(pending));
    }
    let needs_more = problem.is_about_size() || matches!(problem, Problem::MustWait);
    match (&problem, tier) {
        (Problem::Loading(language), _) => Ok(Step::Load(*language)),
        (Problem::NeedsModel, _) => Ok(Step::RetryIn(Tier::Model)),
        (_, Tier::Instant) if needs_more => Ok(Step::RetryIn(Tier::Quick)),
        (_, Tier::Quick) if needs_more => Ok(Step::RetryIn(Tier::Heavy)),
        _ => Err(problem),
    }
}

async fn run<J: Job>(
    app: &Arc<App>,
    tier: Tier,
    input: &Arc<Input>,
    mut job: J,
) -> Result<Outcome<J>, Problem> {
    let work = {
        let app = app.clone();
        let input = input.clone();
        move |budget| {
            let limits = app.queue.limits(tier);
            let mut context =
                Context { app: &app, limits, budget, tier, tally: RefCell::default() };
            let outcome = match job(&input, &mut context) {
                Ok(reply) => {
                    app.metrics.texts.record(context.tally.take());
                    // What it has kept is to be given back too.
                    drop(job);
                    Outcome::Answered(reply)
                }
                Err(problem) => Outcome::Stopped(problem.beyond(&context.budget), job),
            };
            allocator::trim_after(input.body.len());
            outcome
        }
    };
    let Some(lane) = app.queue.lane(tier) else {
        let budget = Budget::cells(app.queue.limits(tier).max_work);
        return catch_unwind(AssertUnwindSafe(|| work(budget))).map_err(|_| Problem::Panicked);
    };
    lane.run(lane.enter()?, work).await
}

/// Loads a language on a thread outside the lanes. Other requests for it wait here.
async fn load(app: &Arc<App>, language: usize) {
    let loader = app.clone();
    let load = async || {
        // The language keeps any error, and the job reports it when it runs again.
        let loading = move || loader.languages.all()[language].lexicon().is_ok();
        let _ = tokio::task::spawn_blocking(loading).await;
    };
    app.loads[language].get_or_init(load).await;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::server::job::{Reply, kept};

    async fn outcome(app: &Arc<App>, bytes: usize, job: fn(&Input, &mut Context) -> Reply) -> u16 {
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
    async fn a_job_keeps_what_it_has_read_through_every_tier() {
        let mut read_in = None;
        let job = move |_: &Input, context: &mut Context| {
            let first = *kept(&mut read_in, || Ok(context.tier))?;
            match context.tier {
                Tier::Heavy if first == Tier::Instant => Ok(Vec::new()),
                _ => Err(Problem::MustWait),
            }
        };
        assert!(submit(&App::with_flags(""), Request::default(), job).await.is_ok());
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
