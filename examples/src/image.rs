//! Two-dimensional images, each with device-local memory of its own.

use crate::{Gpu, Owned, Result};
use vulkan_rust::vk;

pub struct Image {
    /// Of all its levels.
    pub view: Owned<vk::ImageView>,
    pub image: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
    pub format: vk::Format,
    pub extent: vk::Extent2D,
}

impl Image {
    /// The create info of an image with one level and one sample for each pixel.
    pub fn describe<'a>(
        format: vk::Format,
        vk::Extent2D { width, height }: vk::Extent2D,
        usage: vk::ImageUsageFlags,
    ) -> vk::ImageCreateInfoBuilder<'a> {
        vk::ImageCreateInfo::builder()
            .image_type(vk::ImageType::_2D)
            .format(format)
            .extent(vk::Extent3D { width, height, depth: 1 })
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::_1)
            .tiling(vk::ImageTiling::OPTIMAL)
            .usage(usage)
            .initial_layout(vk::ImageLayout::UNDEFINED)
    }

    /// # Safety
    ///
    /// The GPU must support the format for this usage and extent.
    pub unsafe fn new(
        gpu: &Gpu,
        format: vk::Format,
        extent: vk::Extent2D,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        Self::from_info(gpu, &Self::describe(format, extent, usage))
    }

    /// # Safety
    ///
    /// The GPU must support such an image.
    pub unsafe fn from_info(gpu: &Gpu, info: &vk::ImageCreateInfo) -> Result<Self> {
        let image = gpu.own(gpu.device.create_image(info, None)?);
        let requirements = gpu.device.get_image_memory_requirements(image.handle);
        // Only a transient attachment can have the first kind, and only on some GPUs.
        let memory = gpu
            .allocate(requirements, vk::MemoryPropertyFlags::LAZILY_ALLOCATED)
            .or_else(|_| gpu.allocate(requirements, vk::MemoryPropertyFlags::DEVICE_LOCAL))?;
        gpu.device.bind_image_memory(image.handle, memory.handle, 0)?;
        let view = gpu.view(image.handle, info.format, info.mip_levels)?;
        let extent = vk::Extent2D { width: info.extent.width, height: info.extent.height };
        Ok(Self { view, image, _memory: memory, format: info.format, extent })
    }
}

/// One mip level of a colour image, as a copy names it.
pub fn color_layer(mip_level: u32) -> vk::ImageSubresourceLayers {
    let aspect_mask = vk::ImageAspectFlags::COLOR;
    vk::ImageSubresourceLayers { aspect_mask, mip_level, base_array_layer: 0, layer_count: 1 }
}
