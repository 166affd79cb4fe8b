//! `/bpe/train` and `/bpe/encode`.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::app::server::job::Context;
use crate::app::server::problem::{Problem, require};
use crate::text::Bpe;

/// Callers store merges, so what they mean has a version. `docs/text.md` defines each.
const MERGES_VERSION: usize = 1;

/// Learns byte-pair merges from a text. The caller keeps them.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct BpeTrainRequest {
    text: String,
    /// How many merges to learn. Fewer come back if the pairs run out.
    merges: usize,
}

/// What was learned.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct BpeTrainReply {
    /// The format of `merges`; store it with them.
    version: usize,
    /// The left and right symbol of each merge, in order. `</w>` ends each word.
    merges: Vec<[String; 2]>,
    /// The text's characters and `</w>`, then the result of each merge.
    vocabulary: Vec<String>,
}

impl Route for BpeTrainRequest {
    type Reply<'a> = BpeTrainReply;

    fn answer(&self, context: &mut Context) -> Result<BpeTrainReply, Problem> {
        let bpe = Bpe::train_within(&self.text, self.merges, &mut context.budget)
            .map_err(Problem::halted("ask for fewer `merges`, or send less text"))?;
        Ok(BpeTrainReply {
            version: MERGES_VERSION,
            vocabulary: bpe.vocabulary(&self.text),
            merges: bpe.merges().to_vec(),
        })
    }
}

/// Cuts a text into tokens with merges that were learned earlier.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct BpeEncodeRequest {
    text: String,
    merges: Vec<[String; 2]>,
    /// The `version` that came with the merges; 1 by default.
    version: Option<usize>,
}

/// The tokens. Joined, they give the words, each followed by `</w>`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct BpeEncodeReply {
    tokens: Vec<String>,
}

impl Route for BpeEncodeRequest {
    type Reply<'a> = BpeEncodeReply;

    fn answer(&self, _: &mut Context) -> Result<BpeEncodeReply, Problem> {
        let version = self.version.unwrap_or(1);
        require!(
            version == MERGES_VERSION,
            "`version` is {version}; this spelld reads merges of version {MERGES_VERSION}"
        );
        Ok(BpeEncodeReply { tokens: Bpe::from_merges(self.merges.clone()).encode(&self.text) })
    }
}
