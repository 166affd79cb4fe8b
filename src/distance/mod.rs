//! Edit distance and what follows from it: alignments, error rates and nearest matches.
//!
//! [`Costs`] say what each edit costs, and compile into a [`Measure`], which picks the fastest
//! kernel that is exact for them.
//!
//! ```
//! use spelld::Budget;
//! use spelld::distance::{Costs, Keyboard, Measure};
//!
//! let measure = Measure::new(&Costs::keyboard(Keyboard::Qwerty))?;
//! let score = measure.distance(&"nanen".into(), &"namen".into(), None, &mut Budget::unlimited())?;
//! assert_eq!(score.map(|score| score.distance), Some(0.5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod align;
mod alignment;
mod band;
mod bit_parallel;
mod costs;
mod damerau;
mod dtw;
mod error_rate;
mod jaro_winkler;
mod kernel;
mod keyboard;
mod local;
mod measure;
#[cfg(feature = "server")]
mod metric;
mod nearest;
mod pairs;
mod score;
mod sequence;
mod side;
pub(crate) mod stray_key;
mod table;
mod ticks;
mod trigram;
mod weighted;

pub(crate) use self::keyboard::Slip;
pub use align::Explanation;
pub use alignment::{Alignment, Edit, Operation};
pub use bit_parallel::levenshtein;
pub use costs::{CostError, Costs};
pub use dtw::{WarpError, Warping, dtw};
pub use error_rate::ErrorRate;
pub use jaro_winkler::JaroWinkler;
pub use keyboard::Keyboard;
pub use local::{LocalAlignment, Scores};
pub use measure::Measure;
#[cfg(feature = "server")]
pub(crate) use metric::Metric;
pub use nearest::Match;
#[cfg(feature = "server")]
pub(crate) use nearest::{Bags, Rank, Search, Wanted};
pub use score::Score;
pub use sequence::{Sequence, Unit};
pub use trigram::{TrigramIndex, trigram_similarity};
