//! Times rivals in alternation, so that a noisy machine slows them alike.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;

/// Shorter runs are repeated until they take this long.
const MIN_RUN: Duration = Duration::from_millis(20);

fn seconds<T>(work: &mut impl FnMut() -> T) -> f64 {
    let (start, mut runs) = (Instant::now(), 0);
    while runs == 0 || start.elapsed() < MIN_RUN {
        black_box(work());
        runs += 1;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// An argument to `cargo bench` keeps only the rows whose name contains it.
pub(crate) fn is_wanted(name: &str) -> bool {
    std::env::args().skip(1).all(|filter| filter.starts_with('-') || name.contains(&filter))
}

/// Prints both times for each of `items`, and the median of ours over theirs.
pub(crate) fn race<A, B>(
    name: &str,
    items: usize,
    mut ours: impl FnMut() -> A,
    mut theirs: impl FnMut() -> B,
) {
    if !is_wanted(name) {
        return;
    }
    let rounds: Vec<[f64; 2]> =
        (0..=ROUNDS).map(|_| [seconds(&mut ours), seconds(&mut theirs)]).skip(1).collect();
    let [ours, theirs] =
        [0, 1].map(|side| median(rounds.iter().map(|round| round[side]).collect()) / items as f64);
    report(name, ours, theirs, median(rounds.iter().map(|[ours, theirs]| ours / theirs).collect()));
}

pub(crate) fn report(name: &str, ours: f64, theirs: f64, ratio: f64) {
    let [ours, theirs] =
        [ours, theirs].map(|seconds| format!("{:.1?}", Duration::from_secs_f64(seconds)));
    println!("{name:58} {ours:>9} {theirs:>9}  ratio {ratio:.3}");
}

/// The lines of the file that `variable` names. Of a JSON line, its `text`.
pub(crate) fn lines(variable: &str) -> Option<Vec<String>> {
    let Ok(path) = std::env::var(variable) else {
        println!("skipped: {variable} names no file; see docs/performance.md");
        return None;
    };
    let file = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let text = |line: &str| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["text"].as_str()?.to_owned())
    };
    Some(file.lines().map(|line| text(line).unwrap_or_else(|| line.to_owned())).collect())
}
