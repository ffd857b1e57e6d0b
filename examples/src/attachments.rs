// ANCHOR: attachments
//! Rendering with a depth buffer and multisampling.

use crate::{Context, FRAMES_IN_FLIGHT, Frame, Gpu, Image, Result, Use, cleared, color_levels};
use vulkan_rust::vk::{self, AccessFlags2 as Access, PipelineStageFlags2 as Stage};
use vulkan_rust::{Chain, VkResult};

/// Every GPU has this count, for colour and for depth.
const SAMPLES: vk::SampleCountFlags = vk::SampleCountFlags::_4;

/// The images that a scene is drawn to, before it goes to the target.
pub struct Attachments {
    /// Colour and depth for each slot, made for its first frame and again after a resize.
    images: [Option<(Image, Image)>; FRAMES_IN_FLIGHT],
    color_format: vk::Format,
    depth_format: vk::Format,
    gpu: Gpu,
}

impl Attachments {
    pub fn new(context: &Context) -> Self {
        let (gpu, best) = (context.gpu.clone(), vk::Format::D32_SFLOAT);
        // SAFETY: the physical device is of this instance.
        let support =
            unsafe { gpu.instance.get_physical_device_format_properties(gpu.physical, best) };
        let needed = vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT;
        let has_best = support.optimal_tiling_features.contains(needed);
        let depth_format = if has_best { best } else { vk::Format::D16_UNORM };
        Self { images: Default::default(), color_format: context.format, depth_format, gpu }
    }

    /// # Safety
    ///
    /// The extent must be that of a target.
    unsafe fn create_images(&self, extent: vk::Extent2D) -> Result<(Image, Image)> {
        let create = |format, usage| {
            Image::from_info(&self.gpu, &Image::describe(format, extent, usage).samples(SAMPLES))
        };
        Ok((
            create(self.color_format, vk::ImageUsageFlags::COLOR_ATTACHMENT)?,
            create(self.depth_format, vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT)?,
        ))
    }
}
// ANCHOR_END: attachments

// ANCHOR: pipeline
impl Attachments {
    /// Creates a pipeline that renders to these attachments, and keeps what is nearest.
    ///
    /// # Safety
    ///
    /// `info` must be valid, but for that.
    pub unsafe fn pipeline(
        &self,
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) -> VkResult<vk::Pipeline> {
        let depth = vk::PipelineDepthStencilStateCreateInfo::builder()
            .depth_test_enable(true)
            .depth_write_enable(true)
            .depth_compare_op(vk::CompareOp::LESS);
        let multisample =
            vk::PipelineMultisampleStateCreateInfo::builder().rasterization_samples(SAMPLES);
        let formats = [self.color_format];
        let rendering = vk::PipelineRenderingCreateInfo::builder()
            .color_attachment_formats(&formats)
            .depth_attachment_format(self.depth_format);

        let info = info.depth_stencil_state(&depth).multisample_state(&multisample);
        let mut chain = Chain::new(info, rendering);
        self.gpu.device.create_graphics_pipeline(vk::PipelineCache::null(), &chain.link(), None)
    }
}
// ANCHOR_END: pipeline

// ANCHOR: begin
const DEPTH_TESTED: Use = Use(
    vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    Stage::EARLY_FRAGMENT_TESTS.union(Stage::LATE_FRAGMENT_TESTS),
    Access::DEPTH_STENCIL_ATTACHMENT_READ.union(Access::DEPTH_STENCIL_ATTACHMENT_WRITE),
);

impl Attachments {
    /// Takes the place of `Gpu::begin_target`, and is likewise followed by `Gpu::end_target`.
    ///
    /// # Safety
    ///
    /// The frame must be of the context's screen, and not yet be rendering.
    pub unsafe fn begin(&mut self, frame: &Frame, background: [f32; 4]) -> Result<()> {
        let Frame { slot, commands, target } = *frame;
        // The GPU has finished with this slot's images, so after a resize they can simply go.
        let kept = self.images[slot].take().filter(|(color, _)| color.extent == target.extent);
        let images = kept.map_or_else(|| self.create_images(target.extent), Ok)?;
        let (gpu, (color, depth)) = (&self.gpu, self.images[slot].insert(images));

        let whole = color_levels(0..1);
        let depths =
            vk::ImageSubresourceRange { aspect_mask: vk::ImageAspectFlags::DEPTH, ..whole };
        gpu.barrier(commands, target.image, whole, Use::ACQUIRED, Use::DRAWN_TO);
        gpu.barrier(commands, color.image.handle, whole, Use::NONE, Use::DRAWN_TO);
        gpu.barrier(commands, depth.image.handle, depths, Use::NONE, DEPTH_TESTED);

        let color = cleared(color.view.handle, background)
            .store_op(vk::AttachmentStoreOp::DONT_CARE)
            .resolve_mode(vk::ResolveModeFlags::AVERAGE)
            .resolve_image_view(target.view)
            .resolve_image_layout(Use::DRAWN_TO.0);
        let depth = vk::RenderingAttachmentInfo::builder()
            .image_view(depth.view.handle)
            .image_layout(DEPTH_TESTED.0)
            .load_op(vk::AttachmentLoadOp::CLEAR)
            .store_op(vk::AttachmentStoreOp::DONT_CARE)
            .clear_value(vk::ClearValue::depth_stencil(1.0, 0));
        gpu.begin_rendering(commands, target.extent, &color, Some(&depth));
        Ok(())
    }
}
// ANCHOR_END: begin
