//! `--mode`, which says what kind of text a command is given.

use crate::Mode;

#[derive(clap::Args)]
pub(crate) struct ModeFlag {
    /// What kind of text it is: prose, a search query, or ocr for a scan or a PDF [default: prose]
    #[arg(long, value_name = "NAME", value_parser = parse)]
    pub(crate) mode: Option<Mode>,
}

impl ModeFlag {
    pub(crate) fn is_ocr(&self) -> bool {
        self.mode == Some(Mode::Ocr)
    }
}

fn parse(name: &str) -> Result<Mode, &'static str> {
    serde_json::from_value(name.into()).map_err(|_| "write prose, query or ocr")
}
