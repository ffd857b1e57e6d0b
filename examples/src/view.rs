//! Image views, and the parts of an image.

use crate::{Gpu, Owned, Result};
use std::ops::Range;
use vulkan_rust::vk;

/// These mip levels of a colour image with one layer.
pub fn color_levels(levels: Range<u32>) -> vk::ImageSubresourceRange {
    vk::ImageSubresourceRange {
        aspect_mask: vk::ImageAspectFlags::COLOR,
        base_mip_level: levels.start,
        level_count: levels.end - levels.start,
        base_array_layer: 0,
        layer_count: 1,
    }
}

impl Gpu {
    /// A view of the first `levels` mip levels.
    ///
    /// # Safety
    ///
    /// The image must be two-dimensional, and have memory, this format and these levels.
    pub unsafe fn view(
        &self,
        image: vk::Image,
        format: vk::Format,
        levels: u32,
    ) -> Result<Owned<vk::ImageView>> {
        let aspect_mask = format.info().ok_or("the image's format is unknown")?.aspects;
        let range = vk::ImageSubresourceRange { aspect_mask, ..color_levels(0..levels) };
        let info = vk::ImageViewCreateInfo::builder()
            .image(image)
            .view_type(vk::ImageViewType::_2D)
            .format(format)
            .subresource_range(range);
        Ok(self.own(self.device.create_image_view(&info, None)?))
    }
}
