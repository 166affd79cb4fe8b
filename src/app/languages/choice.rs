//! Which languages a caller lets a text be checked in.

use super::language::Language;

pub(crate) enum Choice<'l> {
    /// Passages in any other are left alone.
    Named(&'l Language),
    /// Each passage is checked as the language that it is in.
    Auto(Preferences<'l>),
}

pub(crate) struct Preferences<'l> {
    /// For a text that is in none.
    pub(super) fallback: &'l Language,
    /// Unless this is empty, no other may be chosen.
    pub(crate) only: Vec<&'l Language>,
    /// These may not be chosen, in any variety.
    pub(crate) except: Vec<&'l Language>,
    /// Each stands in for any other variety of its language.
    pub(crate) varieties: Vec<&'l Language>,
}

impl<'l> Choice<'l> {
    /// For a caller whose texts are mostly in the `usual` language. A query is too short to show
    /// that it is in another.
    #[cfg(feature = "server")]
    pub(crate) fn preferring(self, usual: &'l Language, mode: crate::Mode) -> Self {
        if !self.allows(usual) {
            return self;
        }
        match self {
            Self::Named(_) => self,
            Self::Auto(_) if mode == crate::Mode::Query => Self::Named(usual),
            Self::Auto(preferences) => {
                Self::Auto(Preferences { fallback: usual, varieties: vec![usual], ..preferences })
            }
        }
    }

    /// Whether a passage in `language`, in whichever variety, is checked.
    pub(super) fn allows(&self, language: &Language) -> bool {
        let code = language.code();
        match self {
            Self::Named(named) => named.code() == code,
            Self::Auto(Preferences { only, except, .. }) => {
                let is_listed = only.is_empty() || only.iter().any(|it| it.code() == code);
                is_listed && !except.iter().any(|other| other.code() == code)
            }
        }
    }

    /// Whether this very variety may stand for its language.
    pub(super) fn allows_variety(&self, language: &Language) -> bool {
        let is_it = |other: &&Language| other.tag == language.tag;
        match self {
            Self::Named(named) => is_it(named),
            Self::Auto(Preferences { only, .. }) => only.is_empty() || only.iter().any(is_it),
        }
    }

    pub(super) fn variety_of(&self, language: &'l Language) -> &'l Language {
        let Self::Auto(Preferences { varieties, .. }) = self else { return language };
        varieties.iter().copied().find(|it| it.code() == language.code()).unwrap_or(language)
    }

    pub(super) fn fallback(&self) -> &'l Language {
        match self {
            Self::Named(named) => named,
            Self::Auto(preferences) => preferences.fallback,
        }
    }
}
