//! A table that was built, is embedded in the program, or is read in place from a file's bytes.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use bytemuck::Pod;
use bytes::Bytes;
use yoke::Yoke;

pub(crate) struct Table<T: ToOwned + ?Sized + 'static>(Yoke<Cow<'static, T>, Option<Arc<Bytes>>>);

impl<T: ToOwned + ?Sized> Table<T> {
    pub(crate) fn embedded(table: &'static T) -> Self {
        Self(Yoke::new_owned(Cow::Borrowed(table)))
    }

    pub(crate) fn built(table: T::Owned) -> Self {
        Self(Yoke::new_owned(Cow::Owned(table)))
    }

    fn viewing(section: Bytes, view: fn(&[u8]) -> Option<Cow<T>>) -> Option<Self> {
        let table = Yoke::try_attach_to_cart(Arc::new(section), |bytes| view(bytes).ok_or(()));
        Some(Self(table.ok()?.wrap_cart_in_option()))
    }
}

impl Table<str> {
    pub(crate) fn text_in(section: Bytes) -> Option<Self> {
        Self::viewing(section, |bytes| str::from_utf8(bytes).ok().map(Cow::Borrowed))
    }
}

impl<T: Pod> Table<[T]> {
    pub(crate) fn rows_in(section: Bytes) -> Option<Self> {
        Self::viewing(section, |bytes| {
            let is_whole = bytes.len().is_multiple_of(size_of::<T>());
            is_whole.then(|| match bytemuck::try_cast_slice(bytes) {
                Ok(rows) => Cow::Borrowed(rows),
                // Nothing obliges an allocator to align a file's bytes.
                Err(_) => bytes.chunks(size_of::<T>()).map(bytemuck::pod_read_unaligned).collect(),
            })
        })
    }

    pub(crate) fn to_section(&self) -> Vec<u8> {
        bytemuck::cast_slice(self).to_vec()
    }
}

impl<T: ToOwned + ?Sized> Deref for Table<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0.get()
    }
}

impl<T: ToOwned + PartialEq + ?Sized> PartialEq for Table<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: ToOwned + fmt::Debug + ?Sized> fmt::Debug for Table<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_read_at_any_alignment_and_only_whole() {
        for padding in 0..4 {
            let file = Bytes::from([&vec![0; padding][..], &7_u32.to_ne_bytes()].concat());
            assert_eq!(*Table::<[u32]>::rows_in(file.slice(padding..)).unwrap(), [7]);
            assert!(Table::<[u32]>::rows_in(file.slice(padding + 1..)).is_none());
        }
    }
}
