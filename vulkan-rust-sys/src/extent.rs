//! Conversions from an [`Extent2D`].

use crate::{Extent2D, Extent3D, Offset2D, Rect2D};

/// With a depth of 1.
impl From<Extent2D> for Extent3D {
    #[inline]
    fn from(Extent2D { width, height }: Extent2D) -> Self {
        Self { width, height, depth: 1 }
    }
}

/// At the origin.
impl From<Extent2D> for Rect2D {
    #[inline]
    fn from(extent: Extent2D) -> Self {
        Self { offset: Offset2D { x: 0, y: 0 }, extent }
    }
}
