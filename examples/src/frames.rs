//! Frames in flight, as `double_buffering.rs` explains them.

use crate::{Gpu, Owned, Result, Screen, Target};
use vulkan_rust::vk::{self, AsStructs};

pub const FRAMES_IN_FLIGHT: usize = 2;

/// The fences and semaphores that keep the CPU at most [`FRAMES_IN_FLIGHT`] frames ahead.
pub struct Pacer {
    gpu: Gpu,
    slots: Vec<(Owned<vk::Fence>, Owned<vk::Semaphore>)>,
    slot: usize,
}

impl Pacer {
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn new(gpu: &Gpu) -> Result<Self> {
        let signalled = vk::FenceCreateInfo::builder().flags(vk::FenceCreateFlags::SIGNALED);
        let slot = |_| Ok((gpu.own(gpu.device.create_fence(&signalled, None)?), gpu.semaphore()?));
        let slots = (0..FRAMES_IN_FLIGHT).map(slot).collect::<Result<_>>()?;
        Ok(Self { gpu: gpu.clone(), slots, slot: 0 })
    }

    /// An image, and the number of a slot whose last frame the GPU has finished.
    ///
    /// # Safety
    ///
    /// The last image must have gone to [`submit`](Self::submit).
    pub unsafe fn acquire(&self, screen: &mut dyn Screen) -> Result<Option<(usize, Target)>> {
        let (finished, acquired) = &self.slots[self.slot];
        self.gpu.device.wait_for_fences(&[finished.handle], true, u64::MAX)?;
        Ok(screen.acquire(acquired.handle)?.map(|target| (self.slot, target)))
    }

    /// Ends the command buffer, submits it and presents.
    ///
    /// # Safety
    ///
    /// The commands must first touch the target at `COLOR_ATTACHMENT_OUTPUT`, and must leave it in
    /// its final layout.
    pub unsafe fn submit(
        &mut self,
        screen: &mut dyn Screen,
        commands: vk::CommandBuffer,
        target: &Target,
    ) -> Result<()> {
        let (device, (finished, acquired)) = (&self.gpu.device, &self.slots[self.slot]);
        device.end_command_buffer(commands)?;
        let (waits, commands, signals) = ([acquired.handle], [commands], [target.render_finished]);
        let submits = [vk::SubmitInfo::builder()
            .wait_semaphores(&waits)
            .wait_dst_stage_mask(&[vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT])
            .command_buffers(&commands)
            .signal_semaphores(&signals)];
        device.reset_fences(&[finished.handle])?;
        device.queue_submit(self.gpu.graphics.handle, submits.as_structs(), finished.handle)?;
        self.slot = (self.slot + 1) % FRAMES_IN_FLIGHT;
        screen.present(target)
    }
}

/// A [`Pacer`] with a command buffer for each slot.
pub struct Frames {
    pacer: Pacer,
    commands: Vec<(Owned<vk::CommandPool>, vk::CommandBuffer)>,
}

pub struct Frame {
    /// Below [`FRAMES_IN_FLIGHT`]. The GPU has finished the last frame that had this number.
    pub slot: usize,
    /// Ready to record to.
    pub commands: vk::CommandBuffer,
    pub target: Target,
}

impl Frames {
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn new(gpu: &Gpu) -> Result<Self> {
        let commands =
            (0..FRAMES_IN_FLIGHT).map(|_| gpu.command_buffer()).collect::<Result<_>>()?;
        Ok(Self { pacer: Pacer::new(gpu)?, commands })
    }

    /// # Safety
    ///
    /// The last frame must have gone to [`end`](Self::end).
    pub unsafe fn begin(&self, screen: &mut dyn Screen) -> Result<Option<Frame>> {
        let Some((slot, target)) = self.pacer.acquire(screen)? else { return Ok(None) };
        let (gpu, (pool, commands)) = (&self.pacer.gpu, &self.commands[slot]);
        gpu.device.reset_command_pool(pool.handle, vk::CommandPoolResetFlags::empty())?;
        gpu.begin(*commands)?;
        Ok(Some(Frame { slot, commands: *commands, target }))
    }

    /// # Safety
    ///
    /// As for [`Pacer::submit`].
    pub unsafe fn end(&mut self, screen: &mut dyn Screen, frame: Frame) -> Result<()> {
        self.pacer.submit(screen, frame.commands, &frame.target)
    }
}
