//! Command buffers and semaphores.

use crate::{Gpu, Owned, Result};
use vulkan_rust::vk;

impl Gpu {
    /// A pool for the graphics queue, and one command buffer that is freed with it.
    pub fn command_buffer(&self) -> Result<(Owned<vk::CommandPool>, vk::CommandBuffer)> {
        let info = vk::CommandPoolCreateInfo::builder()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(self.graphics.family);
        // SAFETY: the device has a queue of this family.
        unsafe {
            let pool = self.own(self.device.create_command_pool(&info, None)?);
            let info = vk::CommandBufferAllocateInfo::builder()
                .command_pool(pool.handle)
                .level(vk::CommandBufferLevel::PRIMARY)
                .command_buffer_count(1);
            Ok((pool, self.device.allocate_command_buffers(&info)?[0]))
        }
    }

    /// Begins to record a command buffer that will be submitted once.
    ///
    /// # Safety
    ///
    /// It must be new or reset.
    pub unsafe fn begin(&self, commands: vk::CommandBuffer) -> Result<()> {
        let once = vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT;
        let info = vk::CommandBufferBeginInfo::builder().flags(once);
        Ok(self.device.begin_command_buffer(commands, &info)?)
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

    pub fn semaphore(&self) -> Result<Owned<vk::Semaphore>> {
        let info = vk::SemaphoreCreateInfo::builder();
        // SAFETY: the create info is empty, and so has nothing to get wrong.
        unsafe { Ok(self.own(self.device.create_semaphore(&info, None)?)) }
    }
}
