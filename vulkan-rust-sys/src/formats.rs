//! What the registry knows about each [`Format`].

use crate::{DeviceSize, Extent3D, Format, ImageAspectFlags};

include!("generated/formats.rs");

/// The layout of a format's texels, from [`Format::info`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormatInfo {
    /// The format that this describes.
    pub format: Format,
    /// The bytes in one texel block.
    pub block_size: u32,
    /// The width, height and depth of a block, in texels.
    pub block_extent: [u32; 3],
    /// `COLOR`, or `DEPTH` and `STENCIL`. A multi-planar format has `COLOR` and a bit per plane.
    pub aspects: ImageAspectFlags,
    /// In the order of the format's name.
    pub components: &'static [Component],
    /// Empty unless the format is multi-planar.
    pub planes: &'static [Plane],
    /// For a packed format, the bits in the integer that holds the components.
    pub packed: Option<u32>,
    /// `None` unless the format is block-compressed.
    pub compression: Option<Compression>,
}

/// One component of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// What it holds.
    pub channel: Channel,
    /// `None` in most compressed formats.
    pub bits: Option<u32>,
    /// How its bits are read.
    pub numeric_type: NumericType,
    /// In a multi-planar format, the plane that holds it.
    pub plane: Option<u32>,
}

/// One plane of a multi-planar format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plane {
    /// The image's width divided by the plane's.
    pub width_divisor: u32,
    /// The image's height divided by the plane's.
    pub height_divisor: u32,
    /// A single-plane format with the same layout.
    pub format: Format,
}

impl Format {
    /// The format's layout, or `None` for `UNDEFINED` and for a value that has no name here.
    ///
    /// ```
    /// # use vulkan_rust_sys as vk;
    /// let info = vk::Format::BC1_RGB_UNORM_BLOCK.info().unwrap();
    /// assert_eq!((info.block_size, info.block_extent), (8, [4, 4, 1]));
    /// assert_eq!(info.image_size(vk::Extent3D { width: 10, height: 4, depth: 1 }), Some(24));
    /// ```
    #[inline]
    pub fn info(self) -> Option<FormatInfo> {
        FORMATS.binary_search_by_key(&self, |info| info.format).ok().map(|found| FORMATS[found])
    }
}

impl FormatInfo {
    /// The bytes in one tightly packed mip level and layer, or `None` if that overflows.
    ///
    /// Partial blocks count whole, and planes are added up. A combined depth and stencil format
    /// counts `block_size` for each texel, though a copy moves one aspect at a time, in a layout
    /// of its own. This is not the memory that an image needs: ask the driver for that.
    #[inline]
    pub fn image_size(&self, extent: Extent3D) -> Option<DeviceSize> {
        let Extent3D { width, height, depth } = extent;
        if width == 0 || height == 0 || depth == 0 {
            return Some(0);
        }
        if self.planes.is_empty() {
            let mut blocks = [width, height, depth].into_iter().zip(self.block_extent);
            return blocks.try_fold(self.block_size.into(), |size: u64, (texels, block)| {
                size.checked_mul(texels.div_ceil(block).into())
            });
        }
        self.planes.iter().try_fold(0, |size: u64, plane| {
            let (width, height) =
                (width.div_ceil(plane.width_divisor), height.div_ceil(plane.height_divisor));
            size.checked_add(plane.format.info()?.image_size(Extent3D { width, height, depth })?)
        })
    }
}
