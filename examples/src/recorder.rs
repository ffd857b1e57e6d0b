// ANCHOR: recorder
//! One frame's way from the acquire to the present.

use crate::{Gpu, Owned, Result, Screen, Target};
use vulkan_rust::vk::{self, AsStructs};

/// A command buffer, and what tells when it may be recorded again.
pub struct Recorder {
    pub commands: vk::CommandBuffer,
    pool: Owned<vk::CommandPool>,
    image_acquired: Owned<vk::Semaphore>,
    finished: Owned<vk::Fence>,
    gpu: Gpu,
}

impl Recorder {
    pub fn new(gpu: &Gpu) -> Result<Self> {
        let (pool, commands) = gpu.command_buffer()?;
        // Signalled from the start, since the first frame has none before it to wait for.
        let info = vk::FenceCreateInfo::builder().flags(vk::FenceCreateFlags::SIGNALED);
        // SAFETY: the flag is valid for any fence.
        let finished = unsafe { gpu.own(gpu.device.create_fence(&info, None)?) };
        Ok(Self { commands, pool, image_acquired: gpu.semaphore()?, finished, gpu: gpu.clone() })
    }
}
// ANCHOR_END: recorder

// ANCHOR: begin
impl Recorder {
    /// Waits for this recorder's last frame, acquires an image, and begins to record.
    ///
    /// # Safety
    ///
    /// The screen must be of this GPU, and the last target must have gone to `end`.
    pub unsafe fn begin(&self, screen: &mut dyn Screen) -> Result<Option<Target>> {
        let device = &self.gpu.device;
        device.wait_for_fences(&[self.finished.handle], true, u64::MAX)?;
        let Some(target) = screen.acquire(self.image_acquired.handle)? else { return Ok(None) };
        device.reset_command_pool(self.pool.handle, vk::CommandPoolResetFlags::empty())?;
        self.gpu.begin(self.commands)?;
        Ok(Some(target))
    }
}
// ANCHOR_END: begin

// ANCHOR: end
impl Recorder {
    /// Ends the recording, submits it and presents.
    ///
    /// # Safety
    ///
    /// The commands must first touch the target at `COLOR_ATTACHMENT_OUTPUT`, and leave it in its
    /// final layout. All that they use must live until the GPU has finished.
    pub unsafe fn end(&self, screen: &mut dyn Screen, target: &Target) -> Result<()> {
        let (device, finished) = (&self.gpu.device, self.finished.handle);
        device.end_command_buffer(self.commands)?;

        let (waits, signals) = ([self.image_acquired.handle], [target.render_finished]);
        let commands = [self.commands];
        let submits = [vk::SubmitInfo::builder()
            .wait_semaphores(&waits)
            .wait_dst_stage_mask(&[vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT])
            .command_buffers(&commands)
            .signal_semaphores(&signals)];
        device.reset_fences(&[finished])?;
        device.queue_submit(self.gpu.graphics.handle, submits.as_structs(), finished)?;
        screen.present(target)
    }
}
// ANCHOR_END: end
