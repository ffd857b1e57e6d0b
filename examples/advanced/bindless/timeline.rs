//! Frames in flight, paced by one timeline semaphore in place of a fence for each.

use common::{FRAMES_IN_FLIGHT, Frame, Gpu, Owned, Result, Screen};
use vulkan_rust::Chain;
use vulkan_rust::vk::{self, AsStructs, PipelineStageFlags2 as Stage};

struct Slot {
    pool: Owned<vk::CommandPool>,
    commands: vk::CommandBuffer,
    /// A swapchain takes only binary semaphores.
    acquired: Owned<vk::Semaphore>,
}

pub struct Timeline {
    gpu: Gpu,
    /// Its value is the number of frames that the GPU has finished.
    finished: Owned<vk::Semaphore>,
    submitted: u64,
    slots: Vec<Slot>,
}

impl Timeline {
    /// # Safety
    ///
    /// The device needs the feature `timeline_semaphore`. Drop the result while the GPU is idle.
    pub unsafe fn new(gpu: &Gpu) -> Result<Self> {
        // ANCHOR: create
        let kind =
            vk::SemaphoreTypeCreateInfo::builder().semaphore_type(vk::SemaphoreType::TIMELINE);
        let info = vk::SemaphoreCreateInfo::builder();
        let finished = gpu.own(gpu.device.create_semaphore(&Chain::new(info, kind).link(), None)?);
        // ANCHOR_END: create
        let slot = |_| {
            let (pool, commands) = gpu.command_buffer()?;
            Ok(Slot { pool, commands, acquired: gpu.semaphore()? })
        };
        let slots = (0..FRAMES_IN_FLIGHT).map(slot).collect::<Result<_>>()?;
        Ok(Self { gpu: gpu.clone(), finished, submitted: 0, slots })
    }

    // ANCHOR: pace
    /// # Safety
    ///
    /// The last frame must have gone to [`end`](Self::end).
    pub unsafe fn begin(&self, screen: &mut dyn Screen) -> Result<Option<Frame>> {
        // Wait for the frame that had this slot last. The first ones wait for 0, and so not at all.
        let values = [(self.submitted + 1).saturating_sub(FRAMES_IN_FLIGHT as u64)];
        let semaphores = [self.finished.handle];
        let info = vk::SemaphoreWaitInfo::builder().semaphores(&semaphores).values(&values);
        self.gpu.device.wait_semaphores(&info, u64::MAX)?;

        let slot = self.submitted as usize % FRAMES_IN_FLIGHT;
        let Slot { pool, commands, acquired } = &self.slots[slot];
        let Some(target) = screen.acquire(acquired.handle)? else { return Ok(None) };
        self.gpu.device.reset_command_pool(pool.handle, vk::CommandPoolResetFlags::empty())?;
        self.gpu.begin(*commands)?;
        Ok(Some(Frame { slot, commands: *commands, target }))
    }

    /// # Safety
    ///
    /// The commands must first touch the target at `COLOR_ATTACHMENT_OUTPUT`, and must leave it in
    /// its final layout.
    pub unsafe fn end(&mut self, screen: &mut dyn Screen, frame: Frame) -> Result<()> {
        let device = &self.gpu.device;
        device.end_command_buffer(frame.commands)?;
        let at = |semaphore, stage| {
            vk::SemaphoreSubmitInfo::builder().semaphore(semaphore).stage_mask(stage)
        };
        let waits = [at(self.slots[frame.slot].acquired.handle, Stage::COLOR_ATTACHMENT_OUTPUT)];
        let signals = [
            at(frame.target.render_finished, Stage::ALL_COMMANDS),
            at(self.finished.handle, Stage::ALL_COMMANDS).value(self.submitted + 1),
        ];
        let commands = [vk::CommandBufferSubmitInfo::builder().command_buffer(frame.commands)];
        let submits = [vk::SubmitInfo2::builder()
            .wait_semaphore_infos(waits.as_structs())
            .command_buffer_infos(commands.as_structs())
            .signal_semaphore_infos(signals.as_structs())];
        device.queue_submit2(self.gpu.graphics.handle, submits.as_structs(), vk::Fence::null())?;
        self.submitted += 1;
        screen.present(&frame.target)
    }
    // ANCHOR_END: pace
}
