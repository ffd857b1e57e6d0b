// ANCHOR: run_once
//! Getting data into memory that only the GPU can reach.

use crate::{Buffer, Gpu, Result};
use bytemuck::Pod;
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

impl Gpu {
    /// Records commands, runs them on the graphics queue, and waits for them.
    ///
    /// # Safety
    ///
    /// The commands must be valid, and the device have synchronization2.
    pub unsafe fn run_once(&self, record: impl FnOnce(vk::CommandBuffer)) -> Result<()> {
        let (_pool, commands) = self.command_buffer()?;
        self.begin(commands)?;
        record(commands);
        self.device.end_command_buffer(commands)?;

        let commands = [vk::CommandBufferSubmitInfo::builder().command_buffer(commands)];
        let submits = [vk::SubmitInfo2::builder().command_buffer_infos(commands.as_structs())];
        self.device.queue_submit2(self.graphics.handle, submits.as_structs(), vk::Fence::null())?;
        Ok(self.device.queue_wait_idle(self.graphics.handle)?)
    }
}
// ANCHOR_END: run_once

// ANCHOR: staged
impl Buffer {
    /// A buffer in device-local memory that holds `items`.
    ///
    /// # Safety
    ///
    /// As for `new` and `run_once`.
    pub unsafe fn staged(
        gpu: &Gpu,
        items: &[impl Pod],
        usage: vk::BufferUsageFlags,
    ) -> Result<Self> {
        let staging = Self::filled(gpu, items, vk::BufferUsageFlags::TRANSFER_SRC)?;
        let usage = usage | vk::BufferUsageFlags::TRANSFER_DST;
        let buffer = Self::new(gpu, staging.size, usage, vk::MemoryPropertyFlags::DEVICE_LOCAL)?;

        let whole = vk::BufferCopy { src_offset: 0, dst_offset: 0, size: staging.size as u64 };
        let barriers = [vk::MemoryBarrier2::builder()
            .src_stage_mask(Stage::ALL_TRANSFER)
            .src_access_mask(Access::TRANSFER_WRITE)
            .dst_stage_mask(Stage::ALL_COMMANDS)
            .dst_access_mask(Access::MEMORY_READ)];
        let dependency = vk::DependencyInfo::builder().memory_barriers(barriers.as_structs());
        // This waits for the GPU, so the staging buffer can go when the function returns.
        gpu.run_once(|commands| {
            gpu.device.cmd_copy_buffer(commands, staging.handle(), buffer.handle(), &[whole]);
            gpu.device.cmd_pipeline_barrier2(commands, &dependency);
        })?;
        Ok(buffer)
    }
}
// ANCHOR_END: staged
