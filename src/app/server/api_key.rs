//! The API key. One that is in a file is followed, so that it can be rotated without a restart.

use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock, Weak};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use subtle::ConstantTimeEq;

use super::config::Config;
use crate::text::decode::decode;

/// How often the file is read. A key is taken once two readings agree, so never half of one.
const INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct ApiKey(RwLock<String>);

impl ApiKey {
    pub(super) fn load(config: &Config) -> Result<Option<Arc<Self>>> {
        let key = match (&config.api_key, &config.api_key_file) {
            (Some(key), _) => checked(key)?,
            (None, Some(path)) => read(path)?,
            (None, None) => return Ok(None),
        };
        let key = Arc::new(Self(key.into()));
        // A pipe can be read only once.
        if let Some(path) = config.api_key_file.clone().filter(|path| path.is_file()) {
            let weak = Arc::downgrade(&key);
            thread::spawn(move || Self::follow(&weak, &path));
        }
        Ok(Some(key))
    }

    fn follow(key: &Weak<Self>, path: &Path) {
        let mut last = Ok(String::new());
        loop {
            thread::sleep(INTERVAL);
            let Some(key) = key.upgrade() else { return };
            let reading = read(path).map_err(|error| format!("{error:#}"));
            match &reading {
                Ok(new) if reading == last && !key.is(new) => {
                    key.0.write().unwrap_or_else(PoisonError::into_inner).clone_from(new);
                    tracing::info!("took the new API key");
                }
                Err(error) if reading != last => tracing::error!(error, "kept the old API key"),
                _ => {}
            }
            last = reading;
        }
    }

    /// Takes the same time wherever the two differ.
    pub(super) fn is(&self, offered: &str) -> bool {
        let key = self.0.read().unwrap_or_else(PoisonError::into_inner);
        offered.as_bytes().ct_eq(key.as_bytes()).into()
    }
}

fn read(path: &Path) -> Result<String> {
    let name = || path.display().to_string();
    let bytes = fs::read(path).with_context(name)?;
    checked(decode(&bytes, None).with_context(name)?.trim())
}

fn checked(key: &str) -> Result<String> {
    ensure!(
        !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_graphic()),
        "the API key must be one or more printable ASCII characters, without spaces"
    );
    Ok(key.to_owned())
}
