//! Checks documents on a thread of its own, so that an edit can cancel a check.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::document::Document;
use crate::masked::Memo;
use crate::project::{Projects, Syntax};
use crate::{Budget, Misspelling, Model, Options};

#[derive(Clone)]
pub(super) struct Job {
    uri: String,
    path: Option<PathBuf>,
    syntax: Syntax,
    text: Arc<String>,
    is_stale: Arc<AtomicBool>,
}

pub(super) struct Outcome {
    pub(super) uri: String,
    pub(super) is_stale: Arc<AtomicBool>,
    pub(super) findings: Vec<Misspelling>,
    /// What is wrong with the document's project.
    pub(super) problem: Option<String>,
}

impl Job {
    pub(super) fn of(Document { uri, path, syntax, text, is_stale, .. }: &Document) -> Self {
        Self {
            uri: uri.clone(),
            path: path.clone(),
            syntax: *syntax,
            text: text.clone(),
            is_stale: is_stale.clone(),
        }
    }

    /// If the project cannot be read, the defaults stand in for it.
    pub(super) fn run(self, projects: &Projects, model: Option<&Model>) -> Outcome {
        let budget = Budget::unlimited().cancelled_by(self.is_stale.clone());
        let check = |folder: Option<&Path>| {
            let project = projects.of(folder)?;
            if self.path.as_ref().is_some_and(|path| project.excludes(path, false)) {
                return Ok(Vec::new());
            }
            let correction =
                project.check(&self.text, self.syntax, None, model, Options::default(), &budget);
            correction.map(|correction| correction.misspellings).map_err(|error| error.to_string())
        };
        let (findings, problem) = match check(self.path.as_ref().and_then(|path| path.parent())) {
            Ok(findings) => (findings, None),
            Err(problem) => (check(None).unwrap_or_default(), Some(problem)),
        };
        Outcome { uri: self.uri, is_stale: self.is_stale, findings, problem }
    }
}

/// With a `model`, each job has two outcomes: the embedded one at once, and the model's when it is
/// ready. The threads end when the sender is dropped.
pub(super) fn start(
    projects: Arc<Projects>,
    model: Option<Model>,
) -> (Sender<Job>, Receiver<Outcome>) {
    let (done, outcomes) = unbounded();
    let for_model = model.map(|mut model| {
        model.memo = Some(Memo::default());
        spawn(projects.clone(), Some(model), done.clone(), None)
    });
    (spawn(projects, None, done, for_model), outcomes)
}

/// Starts a thread that does each job that is still wanted, and then passes it to the `next`.
fn spawn(
    projects: Arc<Projects>,
    model: Option<Model>,
    done: Sender<Outcome>,
    next: Option<Sender<Job>>,
) -> Sender<Job> {
    let (jobs, waiting) = unbounded::<Job>();
    thread::spawn(move || {
        for job in waiting.iter().filter(|job| !job.is_stale.load(Ordering::Relaxed)) {
            if done.send(job.clone().run(&projects, model.as_ref())).is_err() {
                break;
            }
            if let Some(next) = &next {
                let _ = next.send(job);
            }
        }
    });
    jobs
}
