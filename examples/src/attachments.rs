// ANCHOR: attachments
//! Rendering with a depth buffer and multisampling.

use crate::{Context, Frame, Gpu, Image, Result, Use, cleared, color_levels};
use vulkan_rust::vk::{self, AccessFlags2 as Access, PipelineStageFlags2 as Stage};
use vulkan_rust::{Chain, VkResult};

/// Every GPU has this count, for colour and for depth.
const SAMPLES: vk::SampleCountFlags = vk::SampleCountFlags::_4;

/// The images that a scene is drawn to, before it goes to the target.
pub struct Attachments {
    /// Colour and depth for all frames, made for the first and again after a resize.
    images: Option<(Image, Image)>,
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
        Self { images: None, color_format: context.format, depth_format, gpu }
    }

    /// # Safety
    ///
    /// The extent must be that of a target.
    unsafe fn create_images(&self, extent: vk::Extent2D) -> Result<(Image, Image)> {
        let create = |format, usage| {
            let usage = vk::ImageUsageFlags::TRANSIENT_ATTACHMENT | usage;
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

impl Use {
    /// As a barrier's source: waits for this use to end, and keeps none of the image's contents.
    pub fn discarded(self) -> Self {
        Self(vk::ImageLayout::UNDEFINED, self.1, self.2)
    }
}

impl Attachments {
    /// Takes the place of `Gpu::begin_target`, and is likewise followed by `Gpu::end_target`.
    ///
    /// # Safety
    ///
    /// The frame must be of the context's screen, and not yet be rendering.
    pub unsafe fn begin(&mut self, frame: &Frame, background: [f32; 4]) -> Result<()> {
        let Frame { commands, target, .. } = *frame;
        if self.images.as_ref().is_some_and(|(color, _)| color.extent != target.extent) {
            // The last frame may still be drawing to them.
            self.gpu.device.queue_wait_idle(self.gpu.graphics.handle)?;
            self.images = None;
        }
        let images = self.images.take().map_or_else(|| self.create_images(target.extent), Ok)?;
        let (gpu, (color, depth)) = (&self.gpu, self.images.insert(images));

        let whole = color_levels(0..1);
        let depths =
            vk::ImageSubresourceRange { aspect_mask: vk::ImageAspectFlags::DEPTH, ..whole };
        gpu.barrier(commands, target.image, whole, Use::ACQUIRED, Use::DRAWN_TO);
        gpu.barrier(commands, color.image.handle, whole, Use::DRAWN_TO.discarded(), Use::DRAWN_TO);
        gpu.barrier(commands, depth.image.handle, depths, DEPTH_TESTED.discarded(), DEPTH_TESTED);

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
