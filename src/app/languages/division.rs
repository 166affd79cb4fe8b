//! A text, divided into the parts that are each checked in one language.

use std::ops::Range;

use super::identify::{Identified, Passage};
use super::language::Language;
use crate::correct::corrected;
use crate::markup::{Prose, Source};
use crate::{Correction, Options};

pub(crate) struct Division<'l> {
    pub(crate) identified: Identified<'l>,
    /// That of the main language comes first.
    pub(super) parts: Vec<Part<'l>>,
}

pub(super) struct Part<'l> {
    pub(super) language: &'l Language,
    /// All of that language's passages as one document. `None` if that is all of the text.
    pub(super) prose: Option<Prose>,
}

impl<'l> Division<'l> {
    /// All of the text is checked in its main language.
    pub(super) fn whole(identified: Identified<'l>) -> Self {
        let part = Part { language: identified.language, prose: None };
        let parts = if identified.is_foreign { Vec::new() } else { vec![part] };
        Self { identified, parts }
    }

    /// The `passages` are those of the prose of `source`.
    pub(super) fn of(identified: Identified<'l>, passages: &[Passage<'l>], source: Source) -> Self {
        if matches!(passages, [only] if only.span.len() == source.prose_text().len()) {
            return Self::whole(identified);
        }
        let mut languages: Vec<&Language> = passages.iter().map(|it| it.language).collect();
        languages.sort_by_key(|language| (language.tag != identified.language.tag, &language.tag));
        languages.dedup_by_key(|language| &language.tag);
        let part = |language: &'l Language| {
            let own = passages.iter().filter(|passage| passage.language.tag == language.tag);
            let spans: Vec<Range<usize>> = own.map(|passage| passage.span.clone()).collect();
            Part { language, prose: Some(source.only(&spans)) }
        };
        Self { identified, parts: languages.into_iter().map(part).collect() }
    }

    /// The correction of all of `text`, from those of its `parts`.
    pub(crate) fn merge(
        &self,
        text: &str,
        mut parts: Vec<(&Language, Correction)>,
        options: &Options,
    ) -> Correction {
        if parts.len() == 1 {
            return parts.remove(0).1;
        }
        let mut whole = Correction::merged(parts.into_iter().map(|part| part.1).collect());
        whole.complete &= !self.identified.is_foreign;
        if options.apply {
            whole.corrected = corrected(text, &whole.misspellings);
        }
        whole
    }

    pub(crate) fn languages(&self) -> impl Iterator<Item = &'l Language> {
        self.parts.iter().map(|part| part.language)
    }
}
