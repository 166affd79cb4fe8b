//! Which keys touch.

use std::sync::LazyLock;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::band::shared_ends;

/// A keyboard layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Keyboard {
    /// US and British.
    #[default]
    Qwerty,
    /// German.
    Qwertz,
    /// French.
    Azerty,
    /// US Dvorak.
    Dvorak,
    /// Colemak.
    Colemak,
}

/// How a finger has hit a key beside the right one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slip {
    InPlace,
    Along,
}

impl Keyboard {
    /// In the order of their discriminants.
    pub(crate) const ALL: [Self; 5] =
        [Self::Qwerty, Self::Qwertz, Self::Azerty, Self::Dvorak, Self::Colemak];

    fn rows(self) -> [&'static str; 4] {
        match self {
            Self::Qwerty => ["1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"],
            Self::Qwertz => ["1234567890ß´", "qwertzuiopü+", "asdfghjklöä#", "yxcvbnm,.-"],
            Self::Azerty => ["&é\"'(-è_çà)=", "azertyuiop^$", "qsdfghjklmù*", "wxcvbn,;:!"],
            Self::Dvorak => ["1234567890[]", "',.pyfgcrl/=", "aoeuidhtns-", ";qjkxbmwvz"],
            Self::Colemak => ["1234567890-=", "qwfpgjluy;[]", "arstdhneio'", "zxcvbkm,./"],
        }
    }

    /// Every pair of touching keys, in both orders. Each row sits half a key right of the last.
    pub(crate) fn neighbours(self) -> impl Iterator<Item = (char, char)> {
        let rows = self.rows();
        let beside = rows.into_iter().flat_map(|row| row.chars().zip(row.chars().skip(1)));
        let above = rows.into_iter().zip(rows.into_iter().skip(1)).flat_map(|(upper, row)| {
            row.chars().zip(upper.chars()).chain(row.chars().zip(upper.chars().skip(1)))
        });
        beside.chain(above).flat_map(|(a, b)| [(a, b), (b, a)])
    }

    /// The letters whose keys touch that of a digit or a mark. A digit has the same key on every
    /// layout, even where it needs the shift key.
    pub(crate) fn letters_beside(self, key: char) -> SmallVec<[char; 6]> {
        let rows = if key.is_ascii_digit() { Self::Qwerty.rows() } else { self.rows() };
        let place_in =
            |(row, keys): (usize, &str)| Some((row, keys.chars().position(|it| it == key)?));
        let Some((row, column)) = rows.into_iter().enumerate().find_map(place_in) else {
            return SmallVec::new();
        };
        let mut letters = SmallVec::new();
        for (down, right) in [(-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0)] {
            let keys = self.rows().get(row.wrapping_add_signed(down)).copied().unwrap_or_default();
            let neighbour = keys.chars().nth(column.wrapping_add_signed(right));
            letters.extend(neighbour.filter(|it| it.is_alphabetic()));
        }
        letters
    }

    /// Whether the keys of two small letters touch.
    #[inline]
    fn touch(self, a: char, b: char) -> bool {
        static ASCII: LazyLock<[[u128; 128]; 5]> =
            LazyLock::new(|| Keyboard::ALL.map(Keyboard::ascii_neighbours));
        static ANY: LazyLock<[HashSet<(char, char)>; 5]> =
            LazyLock::new(|| Keyboard::ALL.map(|keyboard| keyboard.neighbours().collect()));
        if a.is_ascii() && b.is_ascii() {
            ASCII[self as usize][a as usize] >> u32::from(b) & 1 == 1
        } else {
            ANY[self as usize].contains(&(a, b))
        }
    }

    /// The one slip that turns the lower-case word `meant` into `typed`, if there is one.
    pub(crate) fn slip(self, typed: &str, meant: &str) -> Option<Slip> {
        let shared = typed.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
        let (head, rest) = typed.split_at(typed.floor_char_boundary(shared));
        let key = rest.chars().next()?;
        let tail = &rest[key.len_utf8()..];
        let meant_rest = &meant[head.len()..];
        let touches = |other: char| self.touch(key, other);
        if meant_rest == tail {
            (head.ends_with(touches) || tail.starts_with(touches)).then_some(Slip::Along)
        } else {
            (meant_rest.strip_prefix(touches) == Some(tail)).then_some(Slip::InPlace)
        }
    }

    /// The keyboard metric for two lower-case words, without the general kernels' set-up.
    pub(crate) fn distance(self, source: &str, target: &str) -> f64 {
        if source.is_ascii() && target.is_ascii() {
            half_edits(source.as_bytes(), target.as_bytes(), |a, b| self.touch(a.into(), b.into()))
        } else {
            let [source, target] = [source, target].map(|word| word.chars().collect::<Vec<_>>());
            half_edits(&source, &target, |a, b| self.touch(a, b))
        }
    }

    fn ascii_neighbours(self) -> [u128; 128] {
        let mut touching = [0; 128];
        for (a, b) in self.neighbours().filter(|(a, b)| a.is_ascii() && b.is_ascii()) {
            touching[a as usize] |= 1 << u32::from(b);
        }
        touching
    }
}

/// Counts in halves of an edit, and returns whole ones.
fn half_edits<K: Copy + PartialEq>(a: &[K], b: &[K], touch: impl Fn(K, K) -> bool) -> f64 {
    let (start, end) = shared_ends(a, b);
    let (a, b) = (&a[start..a.len() - end], &b[start..b.len() - end]);
    let width = b.len() + 1;
    let mut table: SmallVec<[u32; 128]> = smallvec![0; (a.len() + 1) * width];
    let table = &mut table[..];
    for i in 0..=a.len() {
        for j in 0..width {
            let cell = i * width + j;
            table[cell] = if i == 0 || j == 0 {
                2 * (i + j) as u32
            } else {
                let keys = (a[i - 1], b[j - 1]);
                let substitute =
                    if keys.0 == keys.1 { 0 } else { 2 - u32::from(touch(keys.0, keys.1)) };
                let swapped = i > 1 && j > 1 && keys == (b[j - 2], a[i - 2]);
                let swap = if swapped { table[cell - 2 * width - 2] } else { table[cell - 1] };
                (table[cell - width - 1] + substitute)
                    .min(table[cell - width].min(table[cell - 1]).min(swap) + 2)
            };
        }
    }
    f64::from(table[table.len() - 1]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_letters_beside_a_key_are_its_neighbours() {
        for keyboard in Keyboard::ALL {
            for key in keyboard.rows().concat().chars() {
                let mut expected: Vec<char> = keyboard
                    .neighbours()
                    .filter_map(|(a, b)| (a == key && b.is_alphabetic()).then_some(b))
                    .collect();
                let mut found = keyboard.letters_beside(key).to_vec();
                expected.sort_unstable();
                found.sort_unstable();
                assert_eq!(found, expected, "{key} on {keyboard:?}");
            }
        }
        assert!(Keyboard::Azerty.letters_beside('2').contains(&'z'));
    }
}
