//! The API key.

use std::fs;

use anyhow::{Context, Result, ensure};
use subtle::ConstantTimeEq;

use super::config::Config;
use crate::text::decode::decode;

pub(super) struct ApiKey(String);

impl ApiKey {
    pub(super) fn load(config: &Config) -> Result<Option<Self>> {
        let key = match (&config.api_key, &config.api_key_file) {
            (Some(key), _) => key.clone(),
            (None, Some(path)) => {
                let read = || anyhow::Ok(decode(&fs::read(path)?, None)?.trim().to_owned());
                read().with_context(|| path.display().to_string())?
            }
            (None, None) => return Ok(None),
        };
        ensure!(
            !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_graphic()),
            "the API key must be one or more printable ASCII characters, without spaces"
        );
        Ok(Some(Self(key)))
    }

    /// Takes the same time wherever the two differ.
    pub(super) fn is(&self, offered: &str) -> bool {
        offered.as_bytes().ct_eq(self.0.as_bytes()).into()
    }
}
