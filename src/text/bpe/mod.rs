//! Byte-pair encoding (Sennrich, Haddow and Birch 2016) over characters.
//!
//! Words are split on white space, and each ends with the symbol `</w>`. Training merges the
//! commonest pair of adjacent symbols again and again; encoding replays those merges.

mod encode;
mod train;

use std::ops::Range;

use foldhash::HashMap;

/// The symbol that ends each word.
const END_OF_WORD: &str = "</w>";

/// No neighbour, or a symbol that was merged away.
const NONE: u32 = u32::MAX;

type Pair = [u32; 2];

/// A list of merges.
///
/// ```
/// let bpe = spelld::text::Bpe::train("low low lower", 3);
/// assert_eq!(bpe.encode("lowest low"), ["low", "e", "s", "t", "</w>", "low</w>"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bpe {
    merges: Vec<[String; 2]>,
}

impl Bpe {
    /// Uses merges that were learned earlier.
    pub fn from_merges(merges: Vec<[String; 2]>) -> Self {
        Self { merges }
    }

    /// The left and right symbol of each merge, in order.
    pub fn merges(&self) -> &[[String; 2]] {
        &self.merges
    }

    /// Every symbol that encoding `text` can give: its characters in order of first use with
    /// `</w>`, then the result of each merge.
    pub fn vocabulary(&self, text: &str) -> Vec<String> {
        let mut symbols = Symbols::default();
        let merged = self.merges.iter().map(|pair| pair.concat());
        text.split_whitespace().flat_map(spell).for_each(|symbol| _ = symbols.id(symbol));
        merged.for_each(|symbol| _ = symbols.id(&symbol));
        symbols.texts
    }
}

/// A word's first symbols.
fn spell(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true).chain([END_OF_WORD])
}

/// Gives each distinct symbol a number.
#[derive(Default)]
struct Symbols {
    texts: Vec<String>,
    ids: HashMap<String, u32>,
}

impl Symbols {
    fn id(&mut self, text: &str) -> u32 {
        self.ids.get(text).copied().unwrap_or_else(|| {
            self.ids.insert(text.to_owned(), self.texts.len() as u32);
            self.texts.push(text.to_owned());
            self.texts.len() as u32 - 1
        })
    }
}

/// Words as linked lists of symbols, so that a merge costs the same however long its word is.
#[derive(Default)]
struct Chains(Vec<Link>);

#[derive(Clone, Copy)]
struct Link {
    symbol: u32,
    previous: u32,
    next: u32,
}

impl Chains {
    /// Adds a word, and returns the positions of its symbols.
    fn push(&mut self, word: &str, symbols: &mut Symbols) -> Range<u32> {
        let start = self.0.len() as u32;
        for (at, symbol) in (start..).zip(spell(word)) {
            let previous = if at == start { NONE } else { at - 1 };
            let next = if symbol == END_OF_WORD { NONE } else { at + 1 };
            self.0.push(Link { symbol: symbols.id(symbol), previous, next });
        }
        start..self.0.len() as u32
    }

    /// The pair of symbols that starts at a position, if one still does.
    fn pair(&self, at: u32) -> Option<Pair> {
        let left = self.0.get(at as usize).filter(|link| link.symbol != NONE)?;
        Some([left.symbol, self.0.get(left.next as usize)?.symbol])
    }

    /// Replaces the pair at a position with `symbol`.
    fn merge(&mut self, at: u32, symbol: u32) {
        let right = self.0[at as usize].next as usize;
        let next = self.0[right].next;
        self.0[right].symbol = NONE;
        self.0[at as usize] = Link { symbol, next, ..self.0[at as usize] };
        if let Some(after) = self.0.get_mut(next as usize) {
            after.previous = at;
        }
    }
}
