//! The distinct words of a scanned document with their readings, and what those say of its scanner.

use foldhash::HashMap;

use super::readings::{Finder, Reading, Shortlist, UNUSUAL};
use crate::Halt;
use crate::correct::document::Document;
use crate::correct::lookup::word::Word;
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::dictionary::cost::Cost;
use crate::learned::misreadings::{Count, Tally};
use crate::text::line_break::unbroken;

/// A reading that is less likely than this, before its context is seen, is not counted.
const MIN_SHARE: f32 = 0.2;

/// A valid word takes about as many trials as this, for each of its bytes.
const TRIALS_PER_BYTE: usize = 4;

pub(super) struct Term<'d> {
    text: &'d str,
    uses: usize,
    /// There is none if the quota allowed no search.
    pub(super) shortlist: Option<Shortlist>,
}

impl Term<'_> {
    /// Its best reading, and how much the misreadings of that count.
    fn likely_reading(&self) -> Option<(&Reading, f32)> {
        let shortlist = self.shortlist.as_ref()?;
        let share = shortlist.share_of_best();
        let best = shortlist.readings.first().filter(|_| share >= MIN_SHARE)?;
        Some((best, share * Tally::weight(self.uses as f32)))
    }
}

pub(super) struct Terms<'d> {
    all: Vec<Term<'d>>,
    /// For each word of the document that may be doubted, its place among them.
    places: Vec<Option<u32>>,
    tally: Tally,
}

impl<'d> Terms<'d> {
    pub(super) fn of(
        document: &Document<'d>,
        finder: &Finder,
        run: &mut Run,
    ) -> Result<Self, Halt> {
        let mut all: Vec<Term> = Vec::new();
        let mut by_text = HashMap::default();
        let mut places = vec![None; document.words.len()];
        for (word, place) in document.words.iter().zip(&mut places) {
            // An abbreviation's full stop is no misread letter.
            if !word.is_prose() || word.status.is_right() && word.text.contains('.') {
                continue;
            }
            let at = *by_text.entry((word.text, word.is_doubted())).or_insert(all.len());
            if at == all.len() {
                run.quota.check()?;
                let shortlist = search(document, finder, word, run);
                all.push(Term { text: word.text, uses: 0, shortlist });
            }
            all[at].uses += 1;
            *place = Some(at as u32);
        }
        Ok(Self { tally: tally(&all), all, places })
    }

    /// That of the document's word at `index`.
    pub(super) fn at(&self, index: usize) -> Option<&Term<'d>> {
        self.places[index].map(|place| &self.all[place as usize])
    }

    pub(super) fn shortlist(&self, index: usize) -> Option<&Shortlist> {
        self.at(index)?.shortlist.as_ref()
    }

    /// The probability of the best reading of the word at `index`, if that is a plain one for this
    /// document. A term of a field is some way from a word too, so nothing else shows that a scanner errs.
    pub(super) fn share_of_plain_misreading(&self, index: usize) -> f32 {
        let Some(shortlist) = self.shortlist(index) else { return 0.0 };
        let is_plain = |best: &Reading| best.misreading() - self.gain(index, best) <= UNUSUAL;
        if shortlist.readings.first().is_some_and(is_plain) {
            shortlist.share_of_best()
        } else {
            0.0
        }
    }

    /// How much less a `reading` of the word at `index` costs, for the same misreadings in other words.
    pub(super) fn gain(&self, index: usize, reading: &Reading) -> Cost {
        let own = self.at(index).and_then(Term::likely_reading);
        let mut gain = Cost::ZERO;
        for step in &reading.steps {
            let is_own =
                |best: &Reading| best.steps.iter().any(|it| it.misreading == step.misreading);
            let own_times = own.filter(|(best, _)| is_own(best)).map_or(0.0, |(_, weight)| weight);
            let count = self.tally.count(step.misreading);
            let elsewhere = Count { times: count.times - own_times, ..count };
            gain += (step.cost - elsewhere.cost(step.cost)).max(Cost::ZERO);
        }
        gain
    }
}

fn search(document: &Document, finder: &Finder, word: &Word, run: &mut Run) -> Option<Shortlist> {
    let read = unbroken(word.text);
    if word.is_doubted() {
        run.quota.try_search(&read).then_some(())?;
        let shortlist = finder.for_unknown(&read);
        let is_far = shortlist.readings.first().is_none_or(|best| best.steps.len() > 1);
        run.quota.charge_search(&read, document.orthography.effort_of_search(is_far), is_far);
        Some(shortlist)
    } else if run.options.real_words
        && run.quota.try_spend(Work::Trial, TRIALS_PER_BYTE * read.len())
    {
        Some(finder.for_valid(&read))
    } else {
        Some(Shortlist { as_read: finder.as_read(&read, true), readings: Vec::new() })
    }
}

fn tally(terms: &[Term]) -> Tally {
    let mut tally = Tally::default();
    for (best, weight) in terms.iter().filter_map(Term::likely_reading) {
        tally.add_steps(&best.steps, weight);
    }
    if !tally.is_empty() {
        let mut characters = Vec::new();
        for term in terms {
            characters.clear();
            characters.extend(term.text.chars());
            tally.add_printed(&characters, Tally::weight(term.uses as f32));
        }
    }
    tally
}
