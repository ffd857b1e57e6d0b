//! Images, their layouts, and the way back to their pixels.

use crate::Gpu;
use vulkan_rust::vk::{AccessFlags as Access, AsStructs, ImageUsageFlags as Usage};
use vulkan_rust::{Device, vk};

/// All of a colour image.
pub const COLOR: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: vk::REMAINING_MIP_LEVELS,
    base_array_layer: 0,
    layer_count: vk::REMAINING_ARRAY_LAYERS,
};

/// The first level and layer of a colour image.
pub const COLOR_LAYER: vk::ImageSubresourceLayers = vk::ImageSubresourceLayers {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    mip_level: 0,
    base_array_layer: 0,
    layer_count: 1,
};

/// An image that its [`Gpu`] owns. It starts in the layout `UNDEFINED`.
#[derive(Clone, Copy)]
pub struct Image {
    pub handle: vk::Image,
    /// Null if the image is only for transfers.
    pub view: vk::ImageView,
    pub extent: vk::Extent2D,
    pub memory: vk::DeviceMemory,
}

/// Describes a two-dimensional image with one level, one layer and one sample.
pub fn image_info<'a>(
    format: vk::Format,
    [width, height]: [u32; 2],
    usage: Usage,
) -> vk::ImageCreateInfoBuilder<'a> {
    vk::ImageCreateInfo::builder()
        .image_type(vk::ImageType::_2D)
        .format(format)
        .extent(vk::Extent3D { width, height, depth: 1 })
        .mip_levels(1)
        .array_layers(1)
        .samples(vk::SampleCountFlags::_1)
        .usage(usage)
}

impl Gpu {
    /// An `R8G8B8A8_UNORM` colour attachment of one pixel.
    pub fn image(&self) -> Image {
        let usage = Usage::COLOR_ATTACHMENT | Usage::TRANSFER_SRC;
        unsafe { self.image_from(&image_info(vk::Format::R8G8B8A8_UNORM, [1, 1], usage)) }
    }

    /// A two-dimensional image, with memory and a view of all its aspects.
    pub unsafe fn image_from(&self, info: &vk::ImageCreateInfo) -> Image {
        let transfers = Usage::TRANSFER_SRC | Usage::TRANSFER_DST | Usage::HOST_TRANSFER;
        let aspect_mask = match info.usage.contains(Usage::DEPTH_STENCIL_ATTACHMENT) {
            true => info.format.info().unwrap().aspects,
            false => COLOR.aspect_mask,
        };
        unsafe {
            let handle = self.own(self.create_image(info, None));
            let requirements = self.get_image_memory_requirements(handle);
            let allocation = match info.tiling {
                vk::ImageTiling::LINEAR => self.allocation(requirements),
                _ => self.allocation_in(vk::MemoryPropertyFlags::DEVICE_LOCAL, requirements),
            };
            let memory = self.own(self.allocate_memory(&allocation, None));
            self.bind_image_memory(handle, memory, 0).unwrap();
            let view = vk::ImageViewCreateInfo::builder()
                .image(handle)
                .view_type(vk::ImageViewType::_2D)
                .format(info.format)
                .subresource_range(vk::ImageSubresourceRange { aspect_mask, ..COLOR });
            let view = match transfers.contains(info.usage) {
                true => vk::ImageView::null(),
                false => self.own(self.create_image_view(&view, None)),
            };
            let extent = vk::Extent2D { width: info.extent.width, height: info.extent.height };
            Image { handle, view, extent, memory }
        }
    }

    /// Begins to render to `image`, cleared to zero, in [`Gpu::commands`].
    pub unsafe fn begin_rendering(&self, image: Image) {
        unsafe { self.begin_rendering_in(self.commands, image) }
    }

    /// Begins to render to `image`, cleared to zero and in `COLOR_ATTACHMENT_OPTIMAL`.
    pub unsafe fn begin_rendering_in(&self, commands: vk::CommandBuffer, image: Image) {
        let layout = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
        let attachments = [vk::RenderingAttachmentInfo::builder()
            .image_view(image.view)
            .image_layout(layout)
            .load_op(vk::AttachmentLoadOp::CLEAR)];
        let info = vk::RenderingInfo::builder()
            .render_area(vk::Rect2D::builder().extent(image.extent))
            .layer_count(1)
            .color_attachments(attachments.as_structs());
        unsafe {
            transition(self, commands, image.handle, [vk::ImageLayout::UNDEFINED, layout]);
            self.cmd_begin_rendering(commands, &info);
        }
    }

    /// Submits [`Gpu::commands`], and gives the first pixel that they left in `image`, which must
    /// then be in `COLOR_ATTACHMENT_OPTIMAL`.
    pub unsafe fn submit_and_read(&self, image: Image) -> [u8; 4] {
        unsafe {
            self.submit();
            self.pixels(image, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)[0]
        }
    }

    /// The four-byte pixels of an image, which goes from `layout` to `TRANSFER_SRC_OPTIMAL`.
    pub unsafe fn pixels(&self, image: Image, layout: vk::ImageLayout) -> Vec<[u8; 4]> {
        let vk::Extent2D { width, height } = image.extent;
        let buffer = self.buffer(&vec![0; (width * height) as usize]);
        let extent = vk::Extent3D { width, height, depth: 1 };
        unsafe {
            self.run(|it| download(self, it, image.handle, layout, extent, buffer.handle));
            self.words(buffer).into_iter().map(u32::to_ne_bytes).collect()
        }
    }
}

/// Changes the layout of a colour image, after all earlier commands and before all later ones.
pub unsafe fn transition(
    device: &Device,
    commands: vk::CommandBuffer,
    image: vk::Image,
    [from, to]: [vk::ImageLayout; 2],
) {
    let barrier = [vk::ImageMemoryBarrier::builder()
        .src_access_mask(Access::MEMORY_WRITE)
        .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE)
        .old_layout(from)
        .new_layout(to)
        .image(image)
        .subresource_range(COLOR)];
    let (all, flags) = (vk::PipelineStageFlags::ALL_COMMANDS, vk::DependencyFlags::empty());
    unsafe {
        device.cmd_pipeline_barrier(commands, all, all, flags, &[], &[], barrier.as_structs())
    }
}

/// Copies a colour image that is in `layout`, tightly packed.
pub unsafe fn download(
    device: &Device,
    commands: vk::CommandBuffer,
    image: vk::Image,
    layout: vk::ImageLayout,
    extent: vk::Extent3D,
    buffer: vk::Buffer,
) {
    let region =
        [vk::BufferImageCopy::builder().image_subresource(COLOR_LAYER).image_extent(extent)];
    let source = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;
    unsafe {
        transition(device, commands, image, [layout, source]);
        device.cmd_copy_image_to_buffer(commands, image, source, buffer, region.as_structs());
    }
}
