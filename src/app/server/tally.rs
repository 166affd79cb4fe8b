//! What one request has done to its texts. It goes into the metrics once the request has succeeded,
//! since a job may be run several times.

use crate::{Correction, Reason};

#[derive(Default)]
pub(super) struct Tally {
    /// The name of a profile that the server has. It is empty if none was used.
    pub(super) profile: String,
    pub(super) languages: Vec<LanguageTally>,
}

#[derive(Default)]
pub(super) struct LanguageTally {
    pub(super) tag: String,
    pub(super) words: u64,
    /// How many texts got less than a full check.
    pub(super) incomplete: u64,
    pub(super) findings: Vec<FindingCount>,
}

pub(super) struct FindingCount {
    pub(super) reason: Reason,
    pub(super) is_applied: bool,
    pub(super) count: u64,
}

impl Tally {
    pub(super) fn of_language(&mut self, tag: &str) -> &mut LanguageTally {
        let known = self.languages.iter().position(|language| language.tag == tag);
        let at = known.unwrap_or(self.languages.len());
        if known.is_none() {
            self.languages.push(LanguageTally { tag: tag.to_owned(), ..LanguageTally::default() });
        }
        &mut self.languages[at]
    }
}

impl LanguageTally {
    pub(super) fn add(&mut self, correction: &Correction) {
        self.words += correction.words as u64;
        for found in &correction.misspellings {
            let is_alike = |it: &&mut FindingCount| {
                it.reason == found.reason && it.is_applied == found.applied
            };
            match self.findings.iter_mut().find(is_alike) {
                Some(alike) => alike.count += 1,
                None => self.findings.push(FindingCount {
                    reason: found.reason,
                    is_applied: found.applied,
                    count: 1,
                }),
            }
        }
    }
}
