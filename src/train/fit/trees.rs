//! Fits the judge's forests. Each tree is grown on what the earlier stages and trees get wrong.

use forust_ml::Matrix;
use forust_ml::binning::bin_matrix;
use forust_ml::constraints::Constraint;
use forust_ml::gradientbooster::GrowPolicy;
use forust_ml::sampler::SampleMethod;
use forust_ml::splitter::MissingImputerSplitter;
use forust_ml::tree::Tree;

use super::labels::{Answer, Verdict};
use crate::learned::features::{Feature, Summary};
use crate::learned::forest::{Forest, Node};
use crate::learned::judge::{Doubted, Judge};
use crate::learned::weights::logistic;

/// A feature's values are sorted into this many bins, and a tree splits between two.
const BINS: u16 = 64;

/// Whether an unknown word is wrong has the most evidence and the most examples. No other question
/// gains from more than a few trees.
const MANY_TREES: usize = 100;
const FEW_TREES: usize = 35;

const LEAVES: usize = 14;
const DEPTH: usize = 4;
const LEARNING_RATE: f32 = 0.15;

/// These two are in the units of the loss's curvature, where an example that could go either way
/// counts a quarter. The first pulls a leaf's value toward 0, and the second is the least in a leaf.
const LEAF_SHRINKAGE: f32 = 20.0;
const MIN_LEAF: f32 = 5.0;

/// No tree may lower the odds as one of these grows. The earlier odds are not among them, since the
/// trees must be free to take back some of what those say.
const RISING: [Summary; 2] = [Summary::Lead, Summary::ErrorRate];

/// One word's evidence, and the answer to one question about it.
struct Row<'r> {
    evidence: &'r [f32],
    answer: Answer,
}

pub(super) fn judge(doubted: Doubted, verdicts: &[&Verdict]) -> Judge {
    let rows = |answer: fn(&Verdict) -> Option<Answer>| -> Vec<Row> {
        let row = |&verdict| Some(Row { answer: answer(verdict)?, evidence: &verdict.evidence });
        verdicts.iter().filter_map(row).collect()
    };
    let for_mistake = if doubted == Doubted::UnknownWord { MANY_TREES } else { FEW_TREES };
    Judge {
        mistake: forest(&rows(|verdict| verdict.is_mistake), Summary::Prior, for_mistake),
        fix: forest(&rows(|verdict| verdict.is_fix), Summary::Share, FEW_TREES),
    }
}

/// The forest revises the log odds that the feature `start` has.
fn forest(rows: &[Row], start: Summary, trees: usize) -> Forest {
    if rows.is_empty() {
        return Forest::default();
    }
    let mut forest = Forest { features: rows[0].evidence.len() as u16, ..Forest::default() };
    let mut log_odds: Vec<f32> = rows.iter().map(|row| row.evidence[start.index()]).collect();
    let grower = Grower::new(rows);
    for _ in 0..trees {
        let tree = grower.grow(&log_odds);
        let alone = with_tree(Forest::default(), &tree);
        for (log_odds, row) in log_odds.iter_mut().zip(rows) {
            *log_odds += alone.score(row.evidence);
        }
        forest = with_tree(forest, &tree);
    }
    forest
}

/// Grows one tree after another on the same rows.
struct Grower<'g> {
    rows: &'g [Row<'g>],
    bins: forust_ml::binning::BinnedData<f64>,
    splitter: MissingImputerSplitter,
}

impl<'g> Grower<'g> {
    fn new(rows: &'g [Row<'g>]) -> Self {
        let count = rows[0].evidence.len();
        let column = |feature: usize| rows.iter().map(move |row| f64::from(row.evidence[feature]));
        let values: Vec<f64> = (0..count).flat_map(column).collect();
        let matrix = Matrix::new(&values, rows.len(), count);
        let bins = bin_matrix(&matrix, &vec![1.0; rows.len()], BINS, f64::NAN, true);
        let splitter = MissingImputerSplitter {
            l1: 0.0,
            l2: LEAF_SHRINKAGE,
            max_delta_step: 0.0,
            gamma: 0.0,
            min_leaf_weight: MIN_LEAF,
            learning_rate: LEARNING_RATE,
            allow_missing_splits: false,
            constraints_map: RISING.map(|feature| (feature.index(), Constraint::Positive)).into(),
        };
        Self { rows, bins: bins.expect("every value is a number"), splitter }
    }

    /// The tree that most lowers the logistic loss, from these `log_odds` for each row.
    fn grow(&self, log_odds: &[f32]) -> Tree {
        let mut slopes = Vec::new();
        let mut curvatures = Vec::new();
        for (Row { answer, .. }, &log_odds) in self.rows.iter().zip(log_odds) {
            let probability = logistic(log_odds);
            let weight = answer.weight as f32;
            slopes.push(weight * (probability - f32::from(answer.is_yes)));
            curvatures.push(weight * probability * (1.0 - probability));
        }
        let count = self.rows[0].evidence.len();
        let mut tree = Tree::new();
        tree.fit(
            &Matrix::new(&self.bins.binned_data, self.rows.len(), count),
            (0..self.rows.len()).collect(),
            &Vec::from_iter(0..count),
            &self.bins.cuts,
            &slopes,
            &curvatures,
            &self.splitter,
            LEAVES,
            DEPTH,
            false,
            &SampleMethod::None,
            &GrowPolicy::LossGuide,
        );
        tree
    }
}

fn with_tree(mut forest: Forest, tree: &Tree) -> Forest {
    let root = forest.nodes.len();
    forest.roots.push(root as u16);
    for node in &tree.nodes {
        let value = node.weight_value;
        if node.is_leaf {
            forest.nodes.push(Node { value, ..Node::default() });
            continue;
        }
        assert_eq!(node.right_child, node.left_child + 1, "two children are made together");
        forest.nodes.push(Node {
            feature: node.split_feature as u16,
            children: u16::try_from(root + node.left_child).expect("a forest has few nodes"),
            threshold: node.split_value as f32,
            value,
        });
    }
    forest
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Either of two features makes a mistake likely, but not both. No weighted sum can say that.
    #[test]
    fn trees_learn_an_exception() {
        let of_summary = Summary::TABLE.features.len();
        let evidence =
            |a: bool, b: bool| [vec![0.0; of_summary], vec![a.into(), b.into()]].concat();
        let mut random = fastrand::Rng::with_seed(1);
        let drawn: Vec<[bool; 2]> =
            (0..2000).map(|_| [random.bool(), random.u8(..3) == 0]).collect();
        let all: Vec<Vec<f32>> = drawn.iter().map(|&[a, b]| evidence(a, b)).collect();
        let mut rows = Vec::new();
        for (evidence, [a, b]) in all.iter().zip(drawn) {
            rows.push(Row { evidence, answer: Answer { is_yes: a != b, weight: 1.0 } });
        }
        let forest = forest(&rows, Summary::Prior, 40);
        for [a, b] in [[false, false], [false, true], [true, false], [true, true]] {
            let probability = logistic(forest.score(&evidence(a, b)));
            assert!((probability - f32::from(a != b)).abs() < 0.2, "{a} {b}: {probability}");
        }
    }
}
