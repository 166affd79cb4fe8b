//! A word that a dictionary rejects, one slip from a much commoner word. It may be English or a
//! trade name, and the detector often takes it for one. But those are also the mistakes that a
//! language's writers make most, so they expect a mark. Whether it is changed still goes by the odds.

use crate::correct::document::Document;
use crate::correct::lookup::candidate::UNCOUNTED_COST;
use crate::correct::non_word::rank::Measured;
use crate::correct::non_word::suspect::Suspect;
use crate::dictionary::cost::Cost;
use crate::learned::features::NonWord;
use crate::text::chars::folded;

/// About three times as common.
const FAR_COMMONER: Cost = Cost::from_nats(1.0);

/// A word that costs no more than this stands about twice in a million.
const COMMON: Cost = Cost::from_nats(13.0);

/// In nats: one odd slip, or two everyday ones.
const ONE_SLIP: f32 = 11.0;

/// Has the `suspect` flagged if its `shortlist` shows it to be a near miss.
pub(in crate::correct) fn flag_near_miss(
    document: &Document,
    suspect: &mut Suspect,
    shortlist: &[Measured],
) {
    if !suspect.may_be_near_miss {
        return;
    }
    let lexicons = document.lexicons;
    let words = lexicons.words();
    let typed = words.find(&folded(document.words[suspect.index].text));
    let typed = typed.map_or(UNCOUNTED_COST, |id| words.cost(id));
    let is_missed = |Measured { candidate, features }: &Measured| {
        // The ranker has the root of the edits' cost.
        let is_near = features.get(NonWord::Letters).powi(2) <= ONE_SLIP
            || features.get(NonWord::Respelled) > 0.0;
        let cost = candidate.cost(lexicons.main);
        // A vocabulary has a few forms of each word, so one that it lacks is no mistake for that.
        is_near && cost <= COMMON && cost + FAR_COMMONER < typed && !candidate.is_own()
    };
    if shortlist.iter().any(is_missed) {
        suspect.flagged_from = f32::NEG_INFINITY;
    }
}
