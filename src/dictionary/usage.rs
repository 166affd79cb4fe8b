//! What a table knows of a word beside its frequency.

bitflags::bitflags! {
    /// Where and how a word may be used. The bits are part of the file format.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Usage: u8 {
        const AMERICAN = 1;
        const BRITISH = 2;
        const SUGGESTED = 4;
        /// Right in lower case, however it is spelled here.
        const LOWER_CASE = 8;
        const CANADIAN = 16;
        const AUSTRALIAN = 32;
        /// A profile's text has it once, so it is offered but not accepted.
        const UNSURE = 64;
        /// What a word has in a lexicon without dialects.
        const LISTED = Self::AMERICAN.bits() | Self::BRITISH.bits();
        const ANY_DIALECT = Self::LISTED.bits() | Self::CANADIAN.bits() | Self::AUSTRALIAN.bits();
        /// What a word has that is no name, and may be written anywhere.
        const ORDINARY = Self::ANY_DIALECT.bits() | Self::SUGGESTED.bits() | Self::LOWER_CASE.bits();
    }
}
