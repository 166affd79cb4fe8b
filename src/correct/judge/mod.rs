//! Takes each doubted word through the stages that find, rank and weigh its candidates.

mod unknown_words;
mod valid_words;

pub(super) use self::unknown_words::unknown_words;
pub(super) use self::valid_words::valid_words;
