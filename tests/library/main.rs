//! The library as its users see it.

mod alignment;
mod bpe;
mod correct;
mod distance;
mod editing;
mod formats;
mod house_rules;
mod lexicons;
mod markup;
mod matching;
mod profiles;
mod scans;
#[path = "../../src/testing.rs"]
mod testing;
mod text;
mod textbook;

use proptest::prelude::*;

/// Any Unicode, thick with the pieces that the tokenizer and the corrector treat specially.
fn awkward_text() -> impl Strategy<Value = String> {
    const PIECES: &str = "teh|the|recieve|Dr.|U.S.|its|alot|beauti ful|th ewindow|n't|'s|’|e\u{301}|ﬁ|İ|ß|\
        \u{ad}|\u{200d}|\u{feff}|😀|👩‍💻|🇬🇧|漢|http://|www.|a.com|@|#|:-)|1,000.5|13/04/22|3rd|...|.|?|\"|-|_|`|´|\
        \n|\r\n|\n\n| | | | | |\u{a0}|<b>|</b>|<code>|<!--|&amp;|&eacute|**|[|](|)|```|> |\\|\
        don|doesn|I|;|,|'|;t|t|s|ll|THe|- |\u{fffd}|€";
    let piece = prop::sample::select(PIECES.split('|').collect::<Vec<_>>()).prop_map(String::from);
    let piece =
        prop_oneof![6 => piece, 1 => "[a-zA-Z]{1,8}", 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..30).prop_map(|pieces| pieces.concat())
}
