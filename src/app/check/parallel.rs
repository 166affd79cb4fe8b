//! Work on every core, with the outcomes in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Does the `work` for each item, and hands each with its outcome to `take`, until that breaks off.
pub(super) fn in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(&T, R) -> ControlFlow<()>,
) {
    if let [only] = items {
        let _ = take(only, work(only));
        return;
    }
    let next = AtomicUsize::new(0);
    let work_through = |sender: mpsc::Sender<(usize, R)>| {
        loop {
            let place = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(place) else { break };
            if sender.send((place, work(item))).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        let (sender, outcomes) = mpsc::channel();
        let cores = thread::available_parallelism().map_or(1, usize::from);
        for sender in vec![sender; cores.min(items.len())] {
            scope.spawn(|| work_through(sender));
        }
        let mut early = BTreeMap::new();
        let mut due = 0;
        for (place, outcome) in outcomes {
            early.insert(place, outcome);
            while let Some(outcome) = early.remove(&due) {
                if take(&items[due], outcome).is_break() {
                    return;
                }
                due += 1;
            }
        }
    });
}
