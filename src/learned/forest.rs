//! Gradient-boosted trees (Friedman 2001). They can say what a weighted sum cannot: that a capital
//! matters, unless the word is a known misspelling.

use bytes::{Buf, TryGetError};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Forest {
    /// How many features it was fitted on.
    pub(crate) features: u16,
    /// Where each tree starts among the nodes.
    pub(crate) roots: Vec<u16>,
    pub(crate) nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Node {
    pub(crate) feature: u16,
    /// The place of the child for values below the threshold, which the other child follows. It is 0
    /// in a leaf.
    pub(crate) children: u16,
    pub(crate) threshold: f32,
    /// What the tree would add to the log odds, if it ended here.
    pub(crate) value: f32,
}

impl Forest {
    /// How many nats the `evidence` adds to the log odds.
    pub(crate) fn score(&self, evidence: &[f32]) -> f32 {
        let mut score = 0.0;
        for &root in &self.roots {
            let mut node = &self.nodes[usize::from(root)];
            while let Some(child) = self.child(node, evidence) {
                node = child;
            }
            score += node.value;
        }
        score
    }

    #[inline]
    fn child(&self, node: &Node, evidence: &[f32]) -> Option<&Node> {
        if node.children == 0 {
            return None;
        }
        let is_above = evidence[usize::from(node.feature)] >= node.threshold;
        Some(&self.nodes[usize::from(node.children) + usize::from(is_above)])
    }

    /// How much of the score is due to each feature. A split's change of value goes to the feature
    /// that it tests, and the roots' values go to the first, which is the same for every word.
    #[cfg(any(feature = "cli", test))]
    pub(crate) fn credits(&self, evidence: &[f32]) -> Vec<f32> {
        let mut credits = vec![0.0; evidence.len()];
        for &root in &self.roots {
            let mut node = &self.nodes[usize::from(root)];
            credits[0] += node.value;
            while let Some(child) = self.child(node, evidence) {
                credits[usize::from(node.feature)] += child.value - node.value;
                node = child;
            }
        }
        credits
    }

    /// Each list has its length before it, and all numbers are little-endian.
    pub(crate) fn read(mut bytes: &[u8]) -> Result<Self, TryGetError> {
        let mut forest = Self { features: bytes.try_get_u16_le()?, ..Self::default() };
        for _ in 0..bytes.try_get_u16_le()? {
            forest.roots.push(bytes.try_get_u16_le()?);
        }
        for _ in 0..bytes.try_get_u16_le()? {
            forest.nodes.push(Node {
                feature: bytes.try_get_u16_le()?,
                children: bytes.try_get_u16_le()?,
                threshold: bytes.try_get_f32_le()?,
                value: bytes.try_get_f32_le()?,
            });
        }
        Ok(forest)
    }

    #[cfg(any(feature = "train", test))]
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        use bytes::BufMut;

        let mut bytes = Vec::new();
        bytes.put_u16_le(self.features);
        bytes.put_u16_le(self.roots.len() as u16);
        for &root in &self.roots {
            bytes.put_u16_le(root);
        }
        bytes.put_u16_le(self.nodes.len() as u16);
        for node in &self.nodes {
            bytes.put_u16_le(node.feature);
            bytes.put_u16_le(node.children);
            bytes.put_f32_le(node.threshold);
            bytes.put_f32_le(node.value);
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its tree asks about the last feature only if the second is at least 1.
    fn forest() -> Forest {
        let split = |feature, children, value| Node { feature, children, threshold: 1.0, value };
        let leaf = |value| Node { value, ..Node::default() };
        let nodes = vec![split(1, 1, 0.25), leaf(-1.0), split(2, 3, 2.0), leaf(1.5), leaf(4.0)];
        Forest { features: 3, roots: vec![0], nodes }
    }

    #[test]
    fn the_score_is_the_leaf_and_the_credits_add_up_to_it() {
        assert_eq!(forest().score(&[1.0, 0.0, 3.0]), -1.0);
        assert_eq!(forest().score(&[1.0, 1.0, 3.0]), 4.0);
        assert_eq!(forest().credits(&[1.0, 1.0, 3.0]), [0.25, 1.75, 2.0]);
    }

    #[test]
    fn it_is_read_as_it_was_written_and_not_if_it_is_cut_short() {
        let bytes = forest().to_bytes();
        assert_eq!(Forest::read(&bytes).unwrap(), forest());
        assert!(Forest::read(&bytes[..bytes.len() - 1]).is_err());
    }
}
