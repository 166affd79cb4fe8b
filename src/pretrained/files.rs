//! Finds a model's files: in a folder, or by its name.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::error::Fault;
use super::hub::Hub;
use super::known::Known;
use super::pins::{self, CONFIG, TENSORS, TOKENIZER};

pub(super) struct Files {
    pub(super) tokenizer: PathBuf,
    pub(super) tensors: PathBuf,
}

pub(super) fn locate(name_or_folder: &str) -> Result<(Known, Files), Fault> {
    let folder = Path::new(name_or_folder);
    if folder.is_dir() {
        let files = Files { tokenizer: folder.join(TOKENIZER), tensors: folder.join(TENSORS) };
        return Ok((described_by(&folder.join(CONFIG))?, files));
    }
    let known = Known::named(name_or_folder)
        .ok_or_else(|| Fault::Unknown { name: name_or_folder.into() })?;
    let hub = Hub::from_environment();
    let fetch = |pin: &pins::Pin| {
        let path = hub.fetch(known.name(), pins::commit(known), pin);
        path.map_err(|cause| Fault::Unavailable { model: known.name(), file: pin.name, cause })
    };
    let [config, tokenizer, tensors] = pins::files(known);
    // With its config, the cache's folder can be mounted and opened like any other.
    fetch(&config)?;
    Ok((known, Files { tokenizer: fetch(&tokenizer)?, tensors: fetch(&tensors)? }))
}

fn described_by(config: &Path) -> Result<Known, Fault> {
    #[derive(Deserialize)]
    struct Config {
        model_type: String,
    }
    let text = fs::read(config).map_err(|error| Fault::unreadable(config, error))?;
    let Config { model_type } =
        serde_json::from_slice(&text).map_err(|error| Fault::unreadable(config, error))?;
    match &*model_type {
        "roberta" => Ok(Known::Roberta),
        "distilbert" => Ok(Known::Distilbert),
        _ => Err(Fault::Other { path: config.into() }),
    }
}
