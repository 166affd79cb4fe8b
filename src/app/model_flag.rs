//! `--model`, which several commands share.

use crate::pretrained::{Model, ModelError};

#[derive(clap::Args)]
pub(crate) struct ModelFlag {
    /// Take a second opinion from FacebookAI/roberta-base or distilbert/distilbert-base-uncased
    #[arg(long, env = "SPELLD_MODEL", value_name = "NAME_OR_FOLDER")]
    model: Option<String>,
}

impl ModelFlag {
    /// An empty name is none, so that a variable can be cleared.
    pub(crate) fn open(&self) -> Result<Option<Model>, ModelError> {
        self.model.as_deref().filter(|name| !name.is_empty()).map(Model::open).transpose()
    }
}
