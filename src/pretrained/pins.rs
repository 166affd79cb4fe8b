//! The very files that our weights were fitted to.

use super::known::Known;

pub(super) const CONFIG: &str = "config.json";
pub(super) const TOKENIZER: &str = "tokenizer.json";
pub(super) const TENSORS: &str = "model.safetensors";

pub(super) struct Pin {
    pub(super) name: &'static str,
    pub(super) size: u64,
    pub(super) sha256: &'static str,
}

pub(super) fn commit(known: Known) -> &'static str {
    match known {
        Known::Roberta => "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
        Known::Distilbert => "12040accade4e8a0f71eabdb258fecc2e7e948be",
    }
}

/// Its config, its tokenizer and its tensors.
pub(super) fn files(known: Known) -> [Pin; 3] {
    let pin = |name, size, sha256| Pin { name, size, sha256 };
    match known {
        Known::Roberta => [
            pin(CONFIG, 481, "ef0185e2aae6e06c5f105a285006952c340e20c7dbf43c86ec82601b13fc45e9"),
            pin(
                TOKENIZER,
                1_355_863,
                "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
            ),
            pin(
                TENSORS,
                498_818_054,
                "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
            ),
        ],
        Known::Distilbert => [
            pin(CONFIG, 483, "69c94b0222d5d1f4b0ad027ca7416cdafb98378cbbb8305d0bf47c9365c60c83"),
            pin(
                TOKENIZER,
                466_062,
                "ce64fce797c24f68df90b40a3f74f579b336a493db14bd583fd520ea0d8c9a98",
            ),
            pin(
                TENSORS,
                267_954_768,
                "5e3f1108e3cb34ee048634875d8482665b65ac713291a7e32396fb18f6ff0063",
            ),
        ],
    }
}
