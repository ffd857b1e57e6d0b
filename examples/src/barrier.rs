//! Image barriers, each written as a change from one use to another.

use crate::Gpu;
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

/// One side of a barrier: an image's layout, and the stage and the access that use it so.
#[derive(Clone, Copy)]
pub struct Use(pub vk::ImageLayout, pub Stage, pub Access);

impl Use {
    /// The image holds nothing worth keeping, and the GPU is not using it.
    pub const NONE: Self = Self(vk::ImageLayout::UNDEFINED, Stage::NONE, Access::NONE);
    /// Blending reads what is there, so drawing is both a read and a write.
    pub const DRAWN_TO: Self = Self(
        vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_READ.union(Access::COLOR_ATTACHMENT_WRITE),
    );
}

impl Gpu {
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
            .dst_access_mask(to.2)
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)];
        let info = vk::DependencyInfo::builder().image_memory_barriers(barriers.as_structs());
        self.device.cmd_pipeline_barrier2(commands, &info);
    }
}
