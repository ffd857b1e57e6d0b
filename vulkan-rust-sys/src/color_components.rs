//! The usual value of [`ColorComponentFlags`].

use crate::ColorComponentFlags;

impl ColorComponentFlags {
    /// `R`, `G`, `B` and `A` together, as a `color_write_mask` usually has them.
    pub const RGBA: Self = Self::from_raw(0b1111);
}
