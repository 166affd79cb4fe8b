//! What the judge is told of any doubted word, before the evidence of its own kind.

use super::table::features;

features! {
    /// What have the earlier stages made of it?
    Summary {
        /// Any word starts here.
        Base,
        /// The log odds that it is a mistake, by the stage before.
        Prior,
        /// The log odds that the best candidate is the fix, by the ranker.
        Share,
        /// The best candidate's lead over the next.
        Lead,
        /// The log odds of the best candidate against none.
        Strength,
        /// The logarithm of the writer's error rate, over the typical one.
        ErrorRate,
        /// It is checked with a profile.
        Profile,
    }
}
