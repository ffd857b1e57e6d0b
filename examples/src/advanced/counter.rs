//! A number that shaders count up, and that the CPU reads afterwards.

use super::addressed::Addressed;
use super::memory_barrier;
use crate::{Buffer, Gpu, Result};
use vulkan_rust::vk::{self, AccessFlags2 as Access, PipelineStageFlags2 as Stage};

pub struct Counter {
    pub range: Addressed,
    copy: Buffer,
    /// The shader that counts.
    stage: Stage,
}

impl Counter {
    /// It can also be the count of an indirect draw.
    ///
    /// # Safety
    ///
    /// As for [`Addressed::new`].
    pub unsafe fn new(gpu: &Gpu, stage: Stage) -> Result<Self> {
        use vk::BufferUsageFlags as Usage;
        let usage = Usage::TRANSFER_SRC | Usage::TRANSFER_DST | Usage::INDIRECT_BUFFER;
        let copy = Buffer::filled(gpu, &[0u32], Usage::TRANSFER_DST)?;
        Ok(Self { range: Addressed::new(gpu, 4, 4, usage)?, copy, stage })
    }

    /// # Safety
    ///
    /// `commands` must be recording, outside a rendering, and the last use must have finished.
    pub unsafe fn reset(&self, gpu: &Gpu, commands: vk::CommandBuffer) {
        gpu.device.cmd_fill_buffer(commands, self.range.buffer.handle, self.range.offset, 4, 0);
        let counted = (self.stage, Access::SHADER_STORAGE_READ | Access::SHADER_STORAGE_WRITE);
        memory_barrier(gpu, commands, (Stage::ALL_TRANSFER, Access::TRANSFER_WRITE), counted);
    }

    /// # Safety
    ///
    /// `commands` must be recording, outside a rendering.
    pub unsafe fn copy_to_host(&self, gpu: &Gpu, commands: vk::CommandBuffer) {
        let counted = (self.stage, Access::SHADER_STORAGE_WRITE);
        memory_barrier(gpu, commands, counted, (Stage::COPY, Access::TRANSFER_READ));
        let region = vk::BufferCopy { src_offset: self.range.offset, dst_offset: 0, size: 4 };
        gpu.device.cmd_copy_buffer(
            commands,
            self.range.buffer.handle,
            self.copy.handle(),
            &[region],
        );
        let copied = (Stage::COPY, Access::TRANSFER_WRITE);
        memory_barrier(gpu, commands, copied, (Stage::HOST, Access::HOST_READ));
    }

    /// # Safety
    ///
    /// The GPU must have finished the last [`copy_to_host`](Self::copy_to_host).
    pub unsafe fn value(&self) -> u32 {
        self.copy.pointer.expect("a filled buffer is mapped").cast::<u32>().read()
    }
}
