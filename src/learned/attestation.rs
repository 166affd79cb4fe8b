//! Where a word outside the usual list has been seen. The web and the manuals hold typos too, so a
//! word that is listed here may still be one. It only lowers the odds.

use super::fingerprints::FingerprintTable;

/// The web's rarest listed words cost a little less than this many nats.
const WEB_FLOOR: f32 = 20.0;
const WEB_LEVELS_PER_NAT: f32 = 3.0;

bitflags::bitflags! {
    /// The word lists that have a word.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Listings: u8 {
        /// A large dictionary.
        const UNCOMMON = 1;
        /// Only larger ones, such as those for word games.
        const OBSCURE = 2;
        /// Only the largest, which is full of species and terms of science.
        const SPECIALIST = 4;
        const NAME = 8;
        /// A list of terms of computing.
        const TECHNICAL = 16;
        /// No common word is near enough for this to be a slip, so it needs no search. Two words
        /// with a space between have this alone, if they are part of a set phrase.
        const DISTINCT = 32;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attestation {
    pub(crate) listings: Listings,
    /// 0 if it is not on the web, and up to 31 as it gets commoner.
    pub(crate) web: u8,
    /// How often the web gives it a capital, from 0 for seldom to 3 for always.
    pub(crate) capitals: u8,
    /// How widely edited text uses it, on a logarithmic scale from 0 to 7.
    pub(crate) written: u8,
}

impl Attestation {
    /// Its cost on the web, in nats.
    pub(crate) fn web_cost(self) -> f32 {
        WEB_FLOOR - f32::from(self.web) / WEB_LEVELS_PER_NAT
    }

    /// How common it is on the web, from 0 to nearly 4.
    pub(crate) fn web_share(self) -> f32 {
        f32::from(self.web) / 8.0
    }

    /// How often the web gives it a capital, from 0 to 1.
    pub(crate) fn capital_share(self) -> f32 {
        f32::from(self.capitals) / 3.0
    }

    #[cfg(feature = "train")]
    pub(crate) fn web_level(probability: f64) -> u8 {
        ((WEB_FLOOR + probability.ln() as f32) * WEB_LEVELS_PER_NAT).round().clamp(1.0, 31.0) as u8
    }

    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(self) -> [u8; 2] {
        [self.listings.bits() | self.capitals << 6, self.web | self.written << 5]
    }
}

pub(crate) struct Attestations(pub(crate) FingerprintTable);

impl Attestations {
    #[inline]
    pub(crate) fn of(&self, key: &str) -> Attestation {
        let [first, second] = self.0.get(word_key(key)).unwrap_or_default();
        Attestation {
            listings: Listings::from_bits_truncate(first),
            capitals: first >> 6,
            web: second & 31,
            written: second >> 5,
        }
    }
}

/// FNV-1a, which is the same on every machine.
pub(crate) fn word_key(key: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    key.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
