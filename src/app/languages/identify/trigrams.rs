//! What the letters of a text say of its language, by `whatlang`. It is less sure than a dictionary,
//! but knows 70 languages.

use whatlang::{Detector, Lang};

/// More bytes than this tell no more.
const SAMPLE: usize = 1000;

/// A language that `whatlang` knows.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Known(Lang);

impl Known {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        Lang::all().iter().copied().map(Self)
    }

    pub(super) fn with_code(code: &str) -> Option<Self> {
        Self::all().find(|known| known.code().eq_ignore_ascii_case(code))
    }

    /// As in a language tag.
    pub(super) fn code(self) -> &'static str {
        match self.0 {
            // These are tagged as the larger languages that they belong to.
            Lang::Cmn => "zh",
            Lang::Pes => "fa",
            other => isolang::Language::from_639_3(other.code())
                .and_then(|language| language.to_639_1())
                .unwrap_or(other.code()),
        }
    }
}

fn sample(text: &str) -> &str {
    &text[..text.floor_char_boundary(SAMPLE)]
}

/// Which of the `languages` the `text` is likeliest to be in, if any is written in its script.
pub(super) fn likeliest(text: &str, languages: &[Known]) -> Option<Known> {
    let detector = Detector::with_allowlist(languages.iter().map(|known| known.0).collect());
    detector.detect_lang(sample(text)).map(Known).filter(|guess| languages.contains(guess))
}

/// How sure it is that `text` is in some other language than `own`: from 1 down to -1, where it is
/// sure that it is not. It cannot tell, and gives 0, if `own` is written in another script.
pub(super) fn against(text: &str, own: Known) -> f32 {
    let text = sample(text);
    let Some(first) = whatlang::detect(text) else { return 0.0 };
    if first.lang() == own.0 {
        return -1.0;
    }
    if !first.script().langs().contains(&own.0) {
        return 0.0;
    }
    let duel = Detector::with_allowlist(vec![first.lang(), own.0]).detect(text);
    duel.map_or(0.0, |outcome| outcome.confidence() as f32)
}
