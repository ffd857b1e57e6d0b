// ANCHOR: begin
//! Dynamic rendering: drawing with no render pass and no framebuffer.

use crate::{Gpu, Owned, Result, Target, Use, color_levels};
use vulkan_rust::vk::{self, AccessFlags2 as Access, PipelineStageFlags2 as Stage};
use vulkan_rust::{Chain, VkResult};

/// A colour attachment that starts as `background`, and is kept at the end.
pub fn cleared<'a>(
    view: vk::ImageView,
    background: [f32; 4],
) -> vk::RenderingAttachmentInfoBuilder<'a> {
    vk::RenderingAttachmentInfo::builder()
        .image_view(view)
        .image_layout(Use::DRAWN_TO.0)
        .load_op(vk::AttachmentLoadOp::CLEAR)
        .store_op(vk::AttachmentStoreOp::STORE)
        .clear_value(vk::ClearValue::color_f32(background))
}

impl Gpu {
    /// Begins to render to all of the attachments.
    ///
    /// # Safety
    ///
    /// `commands` must be recording, and the images be of this extent and in their layouts.
    pub unsafe fn begin_rendering(
        &self,
        commands: vk::CommandBuffer,
        extent: vk::Extent2D,
        color: &vk::RenderingAttachmentInfo,
        depth: Option<&vk::RenderingAttachmentInfo>,
    ) {
        let mut info = vk::RenderingInfo::builder()
            .color_attachments(std::slice::from_ref(color))
            .render_area(vk::Rect2D { extent, ..Default::default() })
            .layer_count(1);
        if let Some(depth) = depth {
            info = info.depth_attachment(depth);
        }
        self.device.cmd_begin_rendering(commands, &info);
        self.set_viewport(commands, extent);
    }
}
// ANCHOR_END: begin

// ANCHOR: target
impl Use {
    /// A target as the screen gives it. The stage is the one at which the frame waits for it.
    pub const ACQUIRED: Self =
        Self(vk::ImageLayout::UNDEFINED, Stage::COLOR_ATTACHMENT_OUTPUT, Access::NONE);
}

impl Gpu {
    /// Begins to render to an image that has just been acquired.
    ///
    /// # Safety
    ///
    /// `commands` must be recording, and must wait for the image at `COLOR_ATTACHMENT_OUTPUT`.
    pub unsafe fn begin_target(
        &self,
        commands: vk::CommandBuffer,
        target: &Target,
        background: [f32; 4],
        depth: Option<&vk::RenderingAttachmentInfo>,
    ) {
        self.barrier(commands, target.image, color_levels(0..1), Use::ACQUIRED, Use::DRAWN_TO);
        self.begin_rendering(commands, target.extent, &cleared(target.view, background), depth);
    }

    /// Ends the rendering, and leaves the image ready to be presented.
    ///
    /// # Safety
    ///
    /// `commands` must be rendering to the target.
    pub unsafe fn end_target(&self, commands: vk::CommandBuffer, target: &Target) {
        self.device.cmd_end_rendering(commands);
        let presented = Use(target.final_layout, Stage::ALL_COMMANDS, Access::NONE);
        self.barrier(commands, target.image, color_levels(0..1), Use::DRAWN_TO, presented);
    }
}
// ANCHOR_END: target

// ANCHOR: pipeline
impl Gpu {
    /// Creates a pipeline that renders to one image of `format`, with no render pass.
    ///
    /// # Safety
    ///
    /// `info` must be valid, but for that.
    pub unsafe fn pipeline_for(
        &self,
        format: vk::Format,
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) -> VkResult<vk::Pipeline> {
        let formats = [format];
        let rendering =
            vk::PipelineRenderingCreateInfo::builder().color_attachment_formats(&formats);
        let mut chain = Chain::new(info, rendering);
        self.device.create_graphics_pipeline(vk::PipelineCache::null(), &chain.link(), None)
    }

    /// A pipeline of two shaders, with the state that `pipeline_with` gives.
    ///
    /// # Safety
    ///
    /// The shaders must be valid SPIR-V, and fit the layout.
    pub unsafe fn plain_pipeline(
        &self,
        layout: vk::PipelineLayout,
        format: vk::Format,
        vertex: &[u32],
        fragment: &[u32],
    ) -> Result<Owned<vk::Pipeline>> {
        let shaders =
            [(vk::ShaderStageFlags::VERTEX, vertex), (vk::ShaderStageFlags::FRAGMENT, fragment)];
        self.pipeline_with(&shaders, |info| self.pipeline_for(format, info.layout(layout)))
    }
}
// ANCHOR_END: pipeline
