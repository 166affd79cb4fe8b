//! Lets a benchmark ask a masked language model directly.

use std::io;
use std::time::Instant;

use anyhow::Result;
use serde_json::json;

use crate::pretrained::Cloze;
use crate::{Budget, Model};

/// Answers the clozes on standard input, and prints the answers with the seconds that they took.
pub fn fill(name_or_folder: &str) -> Result<()> {
    let model = Model::open(name_or_folder)?;
    let clozes: Vec<Cloze> = serde_json::from_reader(io::stdin().lock())?;
    let start = Instant::now();
    let answers = model.fill(&clozes, &Budget::unlimited())?;
    let seconds = start.elapsed().as_secs_f64();
    let [_, windows] = model.work_done();
    Ok(serde_json::to_writer(
        io::stdout(),
        &json!({"answers": answers, "seconds": seconds, "windows": windows}),
    )?)
}
