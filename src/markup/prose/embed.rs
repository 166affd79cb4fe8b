//! Lets one reader hand a part of its source to another.

use std::ops::Range;

use super::{Origin, Prose, Read};

impl Prose {
    /// Adds the prose that `read` finds in the text of `excerpt`, which was cut from our own source.
    pub(in crate::markup) fn embed(&mut self, excerpt: &Self, read: Read) {
        if excerpt.text.is_empty() {
            return;
        }
        let mut inner = Self::default();
        read(&excerpt.text, &mut inner);
        for (run, text) in inner.runs() {
            if run.origin == Origin::Verbatim {
                self.copy_through(excerpt, text, run.source.start);
            } else if run.source.is_empty() {
                self.push(text, excerpt.source_of(&run.source), run.origin);
            } else {
                let (source, is_replaceable) = excerpt.locate(run.source.clone());
                self.push(
                    text,
                    source,
                    if is_replaceable { run.origin } else { Origin::Protected },
                );
            }
        }

        let moved = |ranges: Vec<Range<usize>>| ranges.into_iter().map(|it| excerpt.source_of(&it));
        let own = &mut self.landmarks;
        own.hidden.extend(moved(inner.landmarks.hidden));
        own.doubtful.extend(moved(inner.landmarks.doubtful));
        own.aligned.extend(moved(inner.landmarks.aligned));
        own.single_quoted.extend(moved(inner.landmarks.single_quoted));
        for mut heading in inner.landmarks.headings {
            heading.span = excerpt.source_of(&heading.span);
            own.headings.push(heading);
        }
    }

    /// Adds `text`, which stands at `start` in the text of `excerpt`.
    pub(super) fn copy_through(&mut self, excerpt: &Self, text: &str, start: usize) {
        let end = start + text.len();
        let mut done = start;
        let mut index = excerpt.run_at(start);
        while done < end {
            let run = &excerpt.runs[index];
            index += 1;
            let run_end = excerpt.runs.get(index).map_or(end, |next| next.start.min(end));
            let piece = &text[done - start..run_end - start];
            match run.origin {
                Origin::Verbatim => self.copy(piece, run.source.start + done - run.start),
                origin => self.push(piece, run.source.clone(), origin),
            }
            done = run_end;
        }
    }

    /// Where any span came from, even an empty one.
    pub(super) fn source_of(&self, span: &Range<usize>) -> Range<usize> {
        if !span.is_empty() {
            return self.locate(span.clone()).0;
        }
        let run = &self.runs[self.run_at(span.start)];
        let at = match run.origin {
            Origin::Verbatim => run.source.start + span.start - run.start,
            _ => run.source.start,
        };
        at..at
    }
}
