//! Barriers and dynamic rendering, as `dynamic_rendering.rs` explains them.

use crate::{Gpu, Target, color_levels};
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

// ANCHOR: use
/// One side of a barrier: an image's layout, and the stage and the access that use it so.
#[derive(Clone, Copy)]
pub struct Use(pub vk::ImageLayout, pub Stage, pub Access);

impl Use {
    /// The image holds nothing worth keeping, and the GPU is not using it.
    pub const NONE: Self = Self(vk::ImageLayout::UNDEFINED, Stage::NONE, Access::NONE);
    pub const DRAWN_TO: Self = Self(
        vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_WRITE,
    );
}
// ANCHOR_END: use

impl Gpu {
    // ANCHOR: barrier
    /// # Safety
    ///
    /// `commands` must be recording, outside a rendering, and `from` must be the last use.
    pub unsafe fn barrier(
        &self,
        commands: vk::CommandBuffer,
        image: vk::Image,
        range: vk::ImageSubresourceRange,
        from: Use,
        to: Use,
    ) {
        let barriers = [vk::ImageMemoryBarrier2::builder()
            .image(image)
            .subresource_range(range)
            .old_layout(from.0)
            .src_stage_mask(from.1)
            .src_access_mask(from.2)
            .new_layout(to.0)
            .dst_stage_mask(to.1)
            .dst_access_mask(to.2)];
        let info = vk::DependencyInfo::builder().image_memory_barriers(barriers.as_structs());
        self.device.cmd_pipeline_barrier2(commands, &info);
    }
    // ANCHOR_END: barrier

    /// Begins to render to all of a view, which it clears.
    ///
    /// # Safety
    ///
    /// `commands` must be recording, and the view's image ready to be [drawn to](Use::DRAWN_TO).
    pub unsafe fn begin_rendering(
        &self,
        commands: vk::CommandBuffer,
        view: vk::ImageView,
        extent: vk::Extent2D,
        background: [f32; 4],
        depth: Option<&vk::RenderingAttachmentInfo>,
    ) {
        let colors = [vk::RenderingAttachmentInfo::builder()
            .image_view(view)
            .image_layout(Use::DRAWN_TO.0)
            .clear_value(vk::ClearValue::color_f32(background))
            .load_op(vk::AttachmentLoadOp::CLEAR)
            .store_op(vk::AttachmentStoreOp::STORE)];
        let mut info = vk::RenderingInfo::builder()
            .color_attachments(colors.as_structs())
            .render_area(vk::Rect2D { extent, ..Default::default() })
            .layer_count(1);
        if let Some(depth) = depth {
            info = info.depth_attachment(depth);
        }
        self.device.cmd_begin_rendering(commands, &info);
        self.set_viewport(commands, extent);
    }

    /// Sets the viewport and the scissor to all of `extent`.
    ///
    /// # Safety
    ///
    /// `commands` must be recording.
    pub unsafe fn set_viewport(&self, commands: vk::CommandBuffer, extent: vk::Extent2D) {
        let (width, height) = (extent.width as f32, extent.height as f32);
        let viewport = vk::Viewport { width, height, max_depth: 1.0, ..Default::default() };
        self.device.cmd_set_viewport(commands, 0, &[viewport]);
        self.device.cmd_set_scissor(commands, 0, &[vk::Rect2D { extent, ..Default::default() }]);
    }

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
        let acquired =
            Use(vk::ImageLayout::UNDEFINED, Stage::COLOR_ATTACHMENT_OUTPUT, Access::NONE);
        self.barrier(commands, target.image, color_levels(0..1), acquired, Use::DRAWN_TO);
        self.begin_rendering(commands, target.view, target.extent, background, depth);
    }

    /// Ends the rendering, and leaves the image ready to be presented.
    ///
    /// # Safety
    ///
    /// It must follow [`begin_target`](Self::begin_target).
    pub unsafe fn end_target(&self, commands: vk::CommandBuffer, target: &Target) {
        self.device.cmd_end_rendering(commands);
        let presented = Use(target.final_layout, Stage::ALL_COMMANDS, Access::NONE);
        self.barrier(commands, target.image, color_levels(0..1), Use::DRAWN_TO, presented);
    }
}
