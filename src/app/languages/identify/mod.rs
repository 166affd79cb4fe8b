//! Which language each passage of a text is in.
//!
//! The text is cut into [`segments`]. Each language's dictionary gives [`evidence`] on each, and where
//! none knows the words, [`trigrams`] say whether that is another language or a careless writer. A
//! change of language has a cost, so a short segment stays with its neighbours: see [`viterbi`].

mod contest;
mod evidence;
mod guess;
mod outcome;
mod segments;
mod trigrams;
mod viterbi;

use self::contest::Contest;
pub(crate) use self::outcome::{Identified, Passage};
use self::segments::Segmented;
use super::choice::{Choice, Preferences};
use super::interruption::Interruption;
use super::language::Language;
use crate::correct::Quota;

/// What a text is identified with.
pub(super) struct Identifier<'l, 'a> {
    pub(super) served: &'l [Language],
    /// Whether a folded word is the caller's own, and so of no language.
    pub(super) is_own_word: &'a dyn Fn(&str) -> bool,
    pub(super) quota: &'a mut Quota,
}

impl<'l> Identifier<'l, '_> {
    /// The passages ascend. What lies between them is left alone.
    pub(super) fn identify(
        &mut self,
        text: &str,
        choice: &Choice<'l>,
    ) -> Result<(Identified<'l>, Vec<Passage<'l>>), Interruption<'l>> {
        let text = Segmented::of(text, self.is_own_word);
        let mut contest = Contest::new(&text, choice);
        match choice {
            Choice::Named(language) => self.enter_beside(language, &mut contest)?,
            Choice::Auto(preferences) => self.enter_all(preferences, &mut contest)?,
        }
        Ok(contest.decide(self.quota)?)
    }

    /// Most texts are plainly in the `named` language, and then no other is asked.
    fn enter_beside(
        &mut self,
        named: &'l Language,
        contest: &mut Contest<'l, '_>,
    ) -> Result<(), Interruption<'l>> {
        contest.enter(named, self.quota)?;
        if contest.has_doubts() {
            for other in self.loaded_at_start().filter(|other| other.code() != named.code()) {
                contest.enter(other, self.quota)?;
            }
        }
        Ok(())
    }

    fn enter_all(
        &mut self,
        preferences: &Preferences<'l>,
        contest: &mut Contest<'l, '_>,
    ) -> Result<(), Interruption<'l>> {
        for language in preferences.only.iter().copied().chain(self.loaded_at_start()) {
            contest.enter(language, self.quota)?;
        }
        if preferences.only.is_empty() {
            guess::enter_likely(self.served, contest, self.quota)?;
        }
        Ok(())
    }

    /// What else has been loaded since plays no part, so answers repeat. Of English's dialects, the
    /// first accepts them all.
    fn loaded_at_start(&self) -> impl Iterator<Item = &'l Language> + use<'l> {
        self.served.iter().filter(|language| !language.is_lazy() && !language.is_dialect())
    }
}
