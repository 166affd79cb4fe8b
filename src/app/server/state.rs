//! What all requests share.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::Result;
use tokio::sync::OnceCell;

use super::api_key::ApiKey;
use super::config::Config;
use super::folder::Folder;
use super::lists::List;
use super::metrics::Metrics;
use super::profiles::Vocabulary;
use super::queue::Queue;
use crate::Model;
use crate::app::languages::Registry;

pub(super) struct App {
    pub(super) config: Config,
    pub(super) api_key: Option<Arc<ApiKey>>,
    pub(super) languages: Registry,
    pub(super) profiles: Arc<Folder<Vocabulary>>,
    pub(super) lists: Arc<Folder<List>>,
    pub(super) model: Option<Model>,
    /// For each language, lets requests wait for it without holding a thread.
    pub(super) loads: Vec<OnceCell<()>>,
    pub(super) queue: Queue,
    pub(super) metrics: Metrics,
    pub(super) stopping: AtomicBool,
}

impl App {
    pub(super) fn new(config: Config) -> Result<Arc<Self>> {
        let languages = config.languages.registry(None)?;
        languages.load_named()?;
        languages.read_team_words(&config.words)?;
        // The model would otherwise take every core of the machine.
        #[cfg(feature = "model")]
        let _ = rayon::ThreadPoolBuilder::new().num_threads(config.load.workers).build_global();
        Ok(Arc::new(Self {
            api_key: ApiKey::load(&config)?,
            loads: languages.all().iter().map(|_| OnceCell::new()).collect(),
            languages,
            profiles: Folder::follow(config.profiles.as_deref(), config.max_loaded)?,
            lists: Folder::follow(config.lists.as_deref(), config.max_loaded)?,
            model: config.model.open()?,
            queue: Queue::new(&config),
            metrics: Metrics::new(),
            stopping: AtomicBool::new(false),
            config,
        }))
    }

    #[cfg(any(test, fuzzing))]
    pub(super) fn with_flags(flags: &str) -> Arc<Self> {
        use clap::{Args, FromArgMatches};

        let command = Config::augment_args(clap::Command::new("serve").no_binary_name(true));
        let matches = command.get_matches_from(flags.split_whitespace());
        Self::new(Config::from_arg_matches(&matches).unwrap()).unwrap()
    }
}
