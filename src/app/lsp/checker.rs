//! Checks documents on a thread of its own, so that an edit can cancel a check.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::document::Document;
use crate::app::project::review::{MAX_FILE_SIZE, Review, Reviewed, Skip};
use crate::app::project::{Projects, fault};
use crate::markup::{Source, Syntax};
use crate::pretrained::Memo;
use crate::{Budget, Model};

#[derive(Clone)]
pub(super) struct Job {
    uri: String,
    path: Option<PathBuf>,
    folder: Option<PathBuf>,
    syntax: Option<&'static Syntax>,
    text: Arc<String>,
    cursor: Option<usize>,
    error_rate: Option<f64>,
    is_stale: Arc<AtomicBool>,
}

pub(super) struct Outcome {
    pub(super) uri: String,
    pub(super) is_stale: Arc<AtomicBool>,
    /// `None` if not even the defaults could check it.
    pub(super) reviewed: Option<Reviewed>,
    /// What is wrong with the document's project.
    pub(super) problem: Option<String>,
}

impl Job {
    pub(super) fn of(document: &Document) -> Self {
        Self {
            uri: document.uri.clone(),
            path: document.path.clone(),
            folder: document.folder.clone(),
            syntax: document.syntax,
            text: document.text.clone(),
            cursor: document.cursor(),
            error_rate: document.error_rate,
            is_stale: document.is_stale.clone(),
        }
    }

    /// If the project cannot be read, the defaults stand in for it.
    fn run(self, projects: &Projects, model: Option<&Model>) -> Outcome {
        let (reviewed, problem) = match self.check(self.folder.as_deref(), projects, model) {
            Ok(reviewed) => (Some(reviewed), None),
            Err(problem) => {
                let without_project = self.check(None, projects, model);
                // The editor's own languages may be at fault too.
                let by_defaults = |_| self.check(None, &Projects::default(), model);
                (without_project.or_else(by_defaults).ok(), Some(problem))
            }
        };
        Outcome { uri: self.uri, is_stale: self.is_stale, reviewed, problem }
    }

    fn check(
        &self,
        folder: Option<&Path>,
        projects: &Projects,
        model: Option<&Model>,
    ) -> Result<Reviewed, String> {
        let Some(syntax) = self.syntax else { return Ok(Reviewed::Skipped(Skip::OtherKind)) };
        let in_project = self.path.as_ref().filter(|_| self.folder.is_some());
        if in_project.is_some_and(|path| projects.excludes(path, false)) {
            return Ok(Reviewed::Skipped(Skip::Excluded));
        }
        if self.text.len() as u64 > MAX_FILE_SIZE {
            return Err(format!("a document of more than {MAX_FILE_SIZE} bytes is not checked"));
        }
        let project = projects.of(folder)?;
        let baseline = projects.baseline(folder)?;
        let review = Review {
            path: self.path.as_deref(),
            min_probability: project.min_probability.unwrap_or(0.0),
            baseline: baseline.as_deref(),
            model,
            cursor: self.cursor,
            error_rate: self.error_rate,
            ..Review::of(syntax)
        };
        let budget = Budget::unlimited().cancelled_by(self.is_stale.clone());
        let outcome = fault::contained(|| {
            let prose = syntax.read_within(&self.text, &budget);
            review.run(&project, Source::new(&self.text, prose.as_ref()), &budget)
        });
        outcome.flatten().map_err(|error| error.to_string())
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
