//! A device with a queue, and the steps that many tests take.

use crate::host::{Host, V1_3};
use std::ops::Deref;
use std::{slice, thread};
use vulkan_rust::vk::{AccessFlags as Access, AsStructs, PipelineStageFlags as Stage};
use vulkan_rust::{Device, find_memory_type, vk};

/// Nanoseconds to wait for work that will finish, on however busy a machine.
pub const PATIENCE: u64 = 120_000_000_000;

/// Its drop destroys the device, which makes the layer report any object that is left.
pub struct Gpu {
    pub device: Device,
    pub queue: vk::Queue,
    pool: vk::CommandPool,
    pub host: Host,
}

/// A buffer of words in host-visible memory.
#[derive(Clone, Copy)]
pub struct Buffer {
    pub handle: vk::Buffer,
    pub memory: vk::DeviceMemory,
    words: usize,
}

impl Gpu {
    /// Vulkan 1.3, with no extension and no feature.
    pub fn plain() -> Self {
        Self::with(vk::DeviceCreateInfo::builder())
    }

    pub fn with(info: vk::DeviceCreateInfoBuilder) -> Self {
        Self::on(Host::new(V1_3, &[]), info)
    }

    pub fn on(host: Host, info: vk::DeviceCreateInfoBuilder) -> Self {
        let device = host.create_device(info).unwrap();
        unsafe {
            let pool = device.create_command_pool(&Default::default(), None).unwrap();
            Self { queue: device.get_device_queue(0, 0), device, pool, host }
        }
    }

    pub unsafe fn allocate(&self, requirements: vk::MemoryRequirements) -> vk::DeviceMemory {
        let visible =
            vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        unsafe {
            let memory = self.host.instance.get_physical_device_memory_properties(self.host.gpu);
            let info = vk::MemoryAllocateInfo::builder()
                .allocation_size(requirements.size)
                .memory_type_index(find_memory_type(&memory, &requirements, visible).unwrap());
            self.allocate_memory(&info, None).unwrap()
        }
    }

    pub unsafe fn buffer(&self, words: &[u32]) -> Buffer {
        use vk::BufferUsageFlags as Usage;
        let info = vk::BufferCreateInfo::builder()
            .size(size_of_val(words) as u64)
            .usage(Usage::STORAGE_BUFFER | Usage::TRANSFER_SRC | Usage::TRANSFER_DST);
        unsafe {
            let handle = self.create_buffer(&info, None).unwrap();
            let memory = self.allocate(self.get_buffer_memory_requirements(handle));
            self.bind_buffer_memory(handle, memory, 0).unwrap();
            let buffer = Buffer { handle, memory, words: words.len() };
            self.mapped(buffer, |mapped| mapped.copy_from_slice(words));
            buffer
        }
    }

    unsafe fn mapped<T>(&self, buffer: Buffer, work: impl FnOnce(&mut [u32]) -> T) -> T {
        unsafe {
            let flags = vk::MemoryMapFlags::empty();
            let first = self.map_memory(buffer.memory, 0, vk::WHOLE_SIZE, flags).unwrap();
            let result = work(slice::from_raw_parts_mut(first.cast(), buffer.words));
            self.unmap_memory(buffer.memory);
            result
        }
    }

    /// Destroys the buffer, and returns what it held.
    pub unsafe fn take(&self, buffer: Buffer) -> Vec<u32> {
        unsafe {
            let words = self.mapped(buffer, |mapped| mapped.to_vec());
            self.destroy_buffer(buffer.handle, None);
            self.free_memory(buffer.memory, None);
            words
        }
    }

    /// A two-dimensional image with one level and one layer.
    pub unsafe fn image(
        &self,
        format: vk::Format,
        extent: vk::Extent3D,
        usage: vk::ImageUsageFlags,
    ) -> (vk::Image, vk::DeviceMemory) {
        let info = vk::ImageCreateInfo::builder()
            .image_type(vk::ImageType::_2D)
            .format(format)
            .extent(extent)
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlagBits::_1)
            .usage(usage);
        unsafe {
            let image = self.create_image(&info, None).unwrap();
            let memory = self.allocate(self.get_image_memory_requirements(image));
            self.bind_image_memory(image, memory, 0).unwrap();
            (image, memory)
        }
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

    pub unsafe fn record(&self, record: impl FnOnce(vk::CommandBuffer)) -> vk::CommandBuffer {
        let info = vk::CommandBufferAllocateInfo::builder()
            .command_pool(self.pool)
            .command_buffer_count(1);
        unsafe {
            let commands = self.allocate_command_buffers(&info).unwrap()[0];
            self.begin_command_buffer(commands, &Default::default()).unwrap();
            record(commands);
            self.barrier(commands);
            self.end_command_buffer(commands).unwrap();
            commands
        }
    }

    /// Records, submits and waits.
    pub unsafe fn run(&self, record: impl FnOnce(vk::CommandBuffer)) {
        unsafe {
            let commands = [self.record(record)];
            let submit = [vk::SubmitInfo::builder().command_buffers(&commands)];
            self.queue_submit(self.queue, submit.as_structs(), vk::Fence::null()).unwrap();
            self.queue_wait_idle(self.queue).unwrap();
        }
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
        if !thread::panicking() {
            unsafe {
                self.destroy_command_pool(self.pool, None);
                self.destroy_device(None);
            }
        }
    }
}

pub const COLOR: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: vk::REMAINING_MIP_LEVELS,
    base_array_layer: 0,
    layer_count: vk::REMAINING_ARRAY_LAYERS,
};

/// Changes the layout of a colour image, after all earlier commands and before all later ones.
pub unsafe fn transition(
    device: &Device,
    commands: vk::CommandBuffer,
    image: vk::Image,
    [from, to]: [vk::ImageLayout; 2],
) {
    let barrier = [vk::ImageMemoryBarrier::builder()
        .src_access_mask(Access::MEMORY_WRITE)
        .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE)
        .old_layout(from)
        .new_layout(to)
        .image(image)
        .subresource_range(COLOR)];
    let (all, flags) = (Stage::ALL_COMMANDS, vk::DependencyFlags::empty());
    unsafe {
        device.cmd_pipeline_barrier(commands, all, all, flags, &[], &[], barrier.as_structs())
    }
}

/// Copies a colour image that is in `layout`, tightly packed.
pub unsafe fn download(
    device: &Device,
    commands: vk::CommandBuffer,
    image: vk::Image,
    layout: vk::ImageLayout,
    extent: vk::Extent3D,
    buffer: vk::Buffer,
) {
    let layers =
        vk::ImageSubresourceLayers::builder().aspect_mask(COLOR.aspect_mask).layer_count(1);
    let region = [vk::BufferImageCopy::builder().image_subresource(layers).image_extent(extent)];
    let source = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;
    unsafe {
        transition(device, commands, image, [layout, source]);
        device.cmd_copy_image_to_buffer(commands, image, source, buffer, region.as_structs());
    }
}
