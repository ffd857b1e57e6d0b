//! A device with a queue, and the way from commands to their results.

use crate::driver::is_failing;
use crate::{Host, V1_3};
use std::cell::RefCell;
use std::ops::Deref;
use vulkan_rust::vk::{AccessFlags as Access, AsStructs, PipelineStageFlags as Stage};
use vulkan_rust::{DebugMessage, Device, Entry, Instance, vk};

/// Nanoseconds to wait for work that will finish, on however busy a machine.
pub const PATIENCE: u64 = 120_000_000_000;

type Cleanup = Box<dyn FnOnce(&Device)>;

/// Its drop destroys what it [owns](Self::own) and then the device, which makes the layer report
/// any object that is left.
pub struct Gpu {
    pub entry: Entry,
    pub instance: Instance,
    pub physical_device: vk::PhysicalDevice,
    pub device: Device,
    pub queue_family: u32,
    pub queue: vk::Queue,
    /// Recording from the start, until [`Gpu::submit`].
    pub commands: vk::CommandBuffer,
    pool: vk::CommandPool,
    cleanups: RefCell<Vec<Cleanup>>,
    pub host: Host,
}

impl Gpu {
    /// Vulkan 1.3, with no extension and no feature.
    pub fn plain() -> Self {
        Self::with(vk::DeviceCreateInfo::builder())
    }

    /// Vulkan 1.3, with the extensions and features of `info`.
    pub fn with(info: vk::DeviceCreateInfoBuilder) -> Self {
        Self::on(Host::new(V1_3, &[]), info)
    }

    pub fn on(host: Host, info: vk::DeviceCreateInfoBuilder) -> Self {
        let device = host.create_device(info).unwrap();
        unsafe {
            let info = vk::CommandPoolCreateInfo::builder().queue_family_index(host.queue_family);
            let pool = device.create_command_pool(&info, None).unwrap();
            Self {
                entry: host.entry.clone(),
                instance: host.instance.clone(),
                physical_device: host.physical_device,
                queue_family: host.queue_family,
                queue: device.get_device_queue(host.queue_family, 0),
                commands: begin(&device, pool),
                device,
                pool,
                cleanups: RefCell::default(),
                host,
            }
        }
    }

    /// The messages so far, for a test that breaks a rule on purpose.
    pub fn take_messages(&self) -> Vec<DebugMessage> {
        self.host.log.take()
    }

    /// Calls `cleanup` once the device is idle for good, before those that were given earlier.
    pub fn at_end(&self, cleanup: impl FnOnce(&Device) + 'static) {
        self.cleanups.borrow_mut().push(Box::new(cleanup));
    }

    /// Makes all earlier writes visible to all later commands, and to the host.
    pub unsafe fn barrier(&self, commands: vk::CommandBuffer) {
        let barrier = [vk::MemoryBarrier::builder()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE | Access::HOST_READ)];
        let (from, to) = (Stage::ALL_COMMANDS, Stage::ALL_COMMANDS | Stage::HOST);
        let flags = vk::DependencyFlags::empty();
        unsafe {
            self.cmd_pipeline_barrier(commands, from, to, flags, barrier.as_structs(), &[], &[]);
        }
    }

    /// A new command buffer, which ends with a [barrier](Self::barrier).
    pub unsafe fn record(&self, record: impl FnOnce(vk::CommandBuffer)) -> vk::CommandBuffer {
        unsafe {
            let commands = begin(self, self.pool);
            record(commands);
            self.end(commands);
            commands
        }
    }

    /// Records a new command buffer, submits it and waits.
    pub unsafe fn run(&self, record: impl FnOnce(vk::CommandBuffer)) {
        unsafe { self.execute(self.record(record)) }
    }

    /// Submits [`Gpu::commands`], once, and waits until the host can read what they wrote.
    pub unsafe fn submit(&self) {
        unsafe {
            self.end(self.commands);
            self.execute(self.commands);
        }
    }

    /// Submits a command buffer that has been ended, and waits.
    pub unsafe fn execute(&self, commands: vk::CommandBuffer) {
        let commands = [commands];
        let submit = [vk::SubmitInfo::builder().command_buffers(&commands)];
        unsafe {
            self.queue_submit(self.queue, submit.as_structs(), vk::Fence::null()).unwrap();
            self.queue_wait_idle(self.queue).unwrap();
        }
    }

    unsafe fn end(&self, commands: vk::CommandBuffer) {
        unsafe {
            self.barrier(commands);
            self.end_command_buffer(commands).unwrap();
        }
    }
}

unsafe fn begin(device: &Device, pool: vk::CommandPool) -> vk::CommandBuffer {
    let info = vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
    unsafe {
        let commands = device.allocate_command_buffers(&info).unwrap()[0];
        device.begin_command_buffer(commands, &Default::default()).unwrap();
        commands
    }
}

impl Deref for Gpu {
    type Target = Device;

    fn deref(&self) -> &Device {
        &self.device
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        if !is_failing() {
            unsafe {
                self.device_wait_idle().unwrap();
                self.destroy_command_pool(self.pool, None);
                self.cleanups.take().into_iter().rev().for_each(|cleanup| cleanup(self));
                self.destroy_device(None);
            }
        }
    }
}
