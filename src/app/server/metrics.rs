//! Prometheus metrics. Labels come from the route table, never from a request, so they are bounded.

use std::sync::atomic::Ordering;
use std::time::Duration;

use prometheus_client::encoding::{EncodeLabelSet, text};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

use super::folder::StoredFile;
use super::queue::Queue;
use super::text_metrics::TextMetrics;
use crate::Model;
use crate::correct::Cache;

#[derive(Clone, Debug, Hash, PartialEq, Eq, EncodeLabelSet)]
struct Outcome {
    route: String,
    status: u16,
}

pub(super) struct Metrics {
    registry: Registry,
    pub(super) texts: TextMetrics,
    requests: Family<Outcome, Counter>,
    durations: Family<[(&'static str, String); 1], Histogram>,
    jobs: Family<[(&'static str, &'static str); 1], Gauge>,
    files: Family<[(&'static str, &'static str); 2], Gauge>,
    cache_lookups: Family<[(&'static str, &'static str); 1], Counter>,
    cache_bytes: Gauge,
    model_words: Counter,
    model_windows: Counter,
}

impl Metrics {
    pub(super) fn new() -> Self {
        let mut registry = Registry::with_prefix("spelld");
        let mut metrics = Self {
            texts: TextMetrics::registered_in(&mut registry),
            registry,
            requests: Family::default(),
            durations: Family::new_with_constructor(|| {
                Histogram::new(exponential_buckets(0.000_125, 2.0, 17))
            }),
            jobs: Family::default(),
            files: Family::default(),
            cache_lookups: Family::default(),
            cache_bytes: Gauge::default(),
            model_words: Counter::default(),
            model_windows: Counter::default(),
        };
        let Self { registry, requests, durations, jobs, files, model_words, model_windows, .. } =
            &mut metrics;
        registry.register(
            "files",
            "Files in a followed folder, of which `listed` counts all",
            files.clone(),
        );
        registry.register("requests", "Requests answered", requests.clone());
        registry.register(
            "request_duration_seconds",
            "Time from a request's headers to its reply",
            durations.clone(),
        );
        registry.register("jobs", "Jobs waiting or running", jobs.clone());
        registry.register(
            "model_words",
            "Words that the model was asked about",
            model_words.clone(),
        );
        registry.register(
            "model_windows",
            "Windows of text that it read for those",
            model_windows.clone(),
        );
        let lookups = metrics.cache_lookups.clone();
        metrics.registry.register("cache_lookups", "Look-ups in the cache of words", lookups);
        let bytes = metrics.cache_bytes.clone();
        metrics.registry.register("cache_bytes", "Memory that the cache of words holds", bytes);
        metrics
    }

    pub(super) fn record(&self, route: &str, status: u16, duration: Duration) {
        self.requests.get_or_create(&Outcome { route: route.to_owned(), status }).inc();
        self.durations
            .get_or_create(&[("route", route.to_owned())])
            .observe(duration.as_secs_f64());
    }

    pub(super) fn count_files(&self, folder: &'static str, files: &[StoredFile]) {
        let loaded = files.iter().filter(|file| file.loaded).count();
        let bad = files.iter().filter(|file| file.error.is_some()).count();
        for (state, count) in [("listed", files.len()), ("loaded", loaded), ("bad", bad)] {
            self.files.get_or_create(&[("folder", folder), ("state", state)]).set(count as i64);
        }
    }

    pub(super) fn render(&self, queue: &Queue, model: Option<&Model>) -> String {
        let counters = [&self.model_words, &self.model_windows];
        for (counter, count) in
            counters.into_iter().zip(model.into_iter().flat_map(Model::work_done))
        {
            counter.inner().store(count as u64, Ordering::Relaxed);
        }
        let cache = Cache::shared().usage();
        self.cache_bytes.set(cache.bytes as i64);
        for (outcome, count) in [("hit", cache.hits), ("miss", cache.misses)] {
            let counter = self.cache_lookups.get_or_create(&[("outcome", outcome)]);
            counter.inner().store(count, Ordering::Relaxed);
        }
        for (lane, length) in queue.lengths() {
            self.jobs.get_or_create(&[("lane", lane)]).set(length as i64);
        }
        let mut page = String::new();
        text::encode(&mut page, &self.registry).expect("writing to a string cannot fail");
        page
    }
}
