//! Short ways to write a [`ClearValue`].

use crate::{ClearColorValue, ClearDepthStencilValue, ClearValue};

impl ClearValue {
    /// Red, green, blue and alpha, for any colour format but the integer ones.
    #[inline]
    pub const fn color_f32(rgba: [f32; 4]) -> Self {
        Self { color: ClearColorValue { float32: rgba } }
    }

    /// For a depth or stencil format. The rest of the union is zero.
    #[inline]
    pub const fn depth_stencil(depth: f32, stencil: u32) -> Self {
        let mut value = Self::color_f32([0.0; 4]);
        value.depth_stencil = ClearDepthStencilValue { depth, stencil };
        value
    }
}
