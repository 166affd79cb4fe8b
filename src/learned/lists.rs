//! A list of bytes for each id, read in place.

use bytes::Bytes;

/// 32-bit offsets, one more than there are lists, and then the lists.
pub(crate) struct Lists(pub(crate) Bytes);

impl Lists {
    #[cfg(feature = "train")]
    pub(crate) fn build(lists: &[Vec<u8>]) -> Self {
        let mut end = 4 * (lists.len() as u32 + 1);
        let mut bytes = end.to_le_bytes().to_vec();
        for list in lists {
            end += list.len() as u32;
            bytes.extend(end.to_le_bytes());
        }
        bytes.extend(lists.concat());
        Self(bytes.into())
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[u8] {
        &self.0[self.offset(id)..self.offset(id + 1)]
    }

    /// A list of 32-bit numbers.
    #[inline]
    pub(crate) fn numbers(&self, id: u32) -> impl Iterator<Item = u32> {
        self.get(id).as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes))
    }

    #[inline]
    fn offset(&self, id: u32) -> usize {
        u32::from_le_bytes(self.0.as_chunks().0[id as usize]) as usize
    }
}
