//! The result of `missing_from`.

use crate::{BaseInStructure, Bool32};
use core::fmt;

/// The field names of the features that are wanted and not supported, in the struct's order.
///
/// `features.missing_from(&Default::default())` lists all that are on.
#[derive(Clone)]
pub struct MissingFeatures {
    names: core::str::SplitAsciiWhitespace<'static>,
    /// A bit for each of `names`, from the lowest up.
    missing: u128,
}

impl MissingFeatures {
    /// # Safety
    ///
    /// After any header, `T` must have one `Bool32` for each of the at most 128 `names`.
    #[inline]
    pub(crate) unsafe fn between<T>(
        wanted: &T,
        supported: &T,
        has_header: bool,
        names: &'static str,
    ) -> Self {
        let offset = if has_header { size_of::<BaseInStructure>() } else { 0 };
        let names = names.split_ascii_whitespace();
        let is_on = |features: &T, position: usize| {
            // SAFETY: the caller vouches that this member exists.
            unsafe {
                *core::ptr::from_ref(features).byte_add(offset).cast::<Bool32>().add(position) != 0
            }
        };
        let mut missing = 0;
        for (position, _) in names.clone().enumerate() {
            missing |=
                u128::from(is_on(wanted, position) && !is_on(supported, position)) << position;
        }
        Self { names, missing }
    }
}

impl Iterator for MissingFeatures {
    type Item = &'static str;

    #[inline]
    fn next(&mut self) -> Option<&'static str> {
        if self.missing == 0 {
            return None;
        }
        let skipped = self.missing.trailing_zeros();
        self.missing = self.missing >> skipped >> 1;
        self.names.nth(skipped as usize)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.missing.count_ones() as usize;
        (len, Some(len))
    }
}

impl ExactSizeIterator for MissingFeatures {}

impl fmt::Debug for MissingFeatures {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
