//! A device with its queues.

use crate::{Owned, Result};
use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{Device, Instance};

/// A clone is cheap, and a drop destroys nothing.
#[derive(Clone)]
pub struct Gpu {
    pub instance: Instance,
    pub physical: vk::PhysicalDevice,
    pub device: Device,
    pub graphics: Queue,
    /// Usually the same as `graphics`.
    pub present: Queue,
    /// How those two share the swapchain's images.
    pub sharing: vk::SharingMode,
}

#[derive(Clone, Copy)]
pub struct Queue {
    pub family: u32,
    pub handle: vk::Queue,
}

impl Gpu {
    /// # Safety
    ///
    /// The device must be of this physical device, and have a queue of each of the two families.
    pub unsafe fn adopt(
        instance: &Instance,
        physical: vk::PhysicalDevice,
        device: &Device,
        graphics: u32,
        present: u32,
    ) -> Self {
        let sharing = if graphics == present {
            vk::SharingMode::EXCLUSIVE
        } else {
            vk::SharingMode::CONCURRENT
        };
        let [graphics, present] = [graphics, present]
            .map(|family| Queue { family, handle: device.get_device_queue(family, 0) });
        Self {
            instance: instance.clone(),
            physical,
            device: device.clone(),
            graphics,
            present,
            sharing,
        }
    }

    /// A pool for the graphics queue, and one command buffer that is freed with it.
    ///
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn command_buffer(&self) -> Result<(Owned<vk::CommandPool>, vk::CommandBuffer)> {
        let info = vk::CommandPoolCreateInfo::builder()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(self.graphics.family);
        let pool = self.own(self.device.create_command_pool(&info, None)?);
        let info = vk::CommandBufferAllocateInfo::builder()
            .command_pool(pool.handle)
            .command_buffer_count(1);
        Ok((pool, self.device.allocate_command_buffers(&info)?[0]))
    }

    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn semaphore(&self) -> Result<Owned<vk::Semaphore>> {
        Ok(self.own(self.device.create_semaphore(&vk::SemaphoreCreateInfo::builder(), None)?))
    }

    /// Begins a command buffer for one submission.
    ///
    /// # Safety
    ///
    /// It must be new or reset.
    pub unsafe fn begin(&self, commands: vk::CommandBuffer) -> Result<()> {
        let once = vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT;
        let info = vk::CommandBufferBeginInfo::builder().flags(once);
        Ok(self.device.begin_command_buffer(commands, &info)?)
    }

    // ANCHOR: run_once
    /// Records commands, runs them on the graphics queue, and waits for them.
    ///
    /// # Safety
    ///
    /// The commands must be valid.
    pub unsafe fn run_once(&self, record: impl FnOnce(vk::CommandBuffer)) -> Result<()> {
        let (_pool, commands) = self.command_buffer()?;
        self.begin(commands)?;
        record(commands);
        self.device.end_command_buffer(commands)?;
        let commands = [commands];
        let submits = [vk::SubmitInfo::builder().command_buffers(&commands)];
        self.device.queue_submit(self.graphics.handle, submits.as_structs(), vk::Fence::null())?;
        Ok(self.device.queue_wait_idle(self.graphics.handle)?)
    }
    // ANCHOR_END: run_once
}
