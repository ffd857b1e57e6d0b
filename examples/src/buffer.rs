// ANCHOR: allocate
//! Buffers, each with memory of its own. A larger program would use an allocator.

use crate::{Gpu, Owned, Result};
use bytemuck::Pod;
use vulkan_rust::{find_memory_type, vk};

impl Gpu {
    /// # Safety
    ///
    /// The requirements must be those of one of this device's buffers or images.
    pub unsafe fn allocate(
        &self,
        requirements: vk::MemoryRequirements,
        properties: vk::MemoryPropertyFlags,
    ) -> Result<Owned<vk::DeviceMemory>> {
        let memory = self.instance.get_physical_device_memory_properties(self.physical);
        let index = find_memory_type(&memory, &requirements, properties)
            .ok_or_else(|| format!("the GPU has no fitting memory that is {properties:?}"))?;
        let info = vk::MemoryAllocateInfo::builder()
            .allocation_size(requirements.size)
            .memory_type_index(index);
        Ok(self.own(self.device.allocate_memory(&info, None)?))
    }
}
// ANCHOR_END: allocate

// ANCHOR: buffer
pub struct Buffer {
    buffer: Owned<vk::Buffer>,
    memory: Owned<vk::DeviceMemory>,
    /// Where the CPU finds its bytes, if it is mapped. Freeing the memory unmaps it.
    pub pointer: Option<*mut u8>,
    pub size: usize,
}

impl Buffer {
    /// # Safety
    ///
    /// `size` must not be 0, and the device must allow the usage.
    pub unsafe fn new(
        gpu: &Gpu,
        size: usize,
        usage: vk::BufferUsageFlags,
        properties: vk::MemoryPropertyFlags,
    ) -> Result<Self> {
        let info = vk::BufferCreateInfo::builder().size(size as u64).usage(usage);
        let buffer = gpu.own(gpu.device.create_buffer(&info, None)?);
        let requirements = gpu.device.get_buffer_memory_requirements(buffer.handle);
        let memory = gpu.allocate(requirements, properties)?;
        gpu.device.bind_buffer_memory(buffer.handle, memory.handle, 0)?;
        Ok(Self { buffer, memory, pointer: None, size })
    }

    pub fn handle(&self) -> vk::Buffer {
        self.buffer.handle
    }
}
// ANCHOR_END: buffer

// ANCHOR: mapped
impl Buffer {
    /// A buffer that the CPU can write.
    ///
    /// # Safety
    ///
    /// As for `new`.
    pub unsafe fn mapped(gpu: &Gpu, size: usize, usage: vk::BufferUsageFlags) -> Result<Self> {
        let host = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        let buffer = Self::new(gpu, size, usage, host)?;
        let (memory, no_flags) = (buffer.memory.handle, vk::MemoryMapFlags::empty());
        let pointer = gpu.device.map_memory(memory, 0, vk::WHOLE_SIZE, no_flags)?;
        Ok(Self { pointer: Some(pointer.cast()), ..buffer })
    }

    /// # Safety
    ///
    /// The GPU must not be using the buffer.
    pub unsafe fn write(&mut self, items: &[impl Pod]) {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        assert!(bytes.len() <= self.size, "{} bytes do not fit in {}", bytes.len(), self.size);
        let pointer = self.pointer.expect("only a mapped buffer can be written");
        pointer.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
    }

    /// A mapped buffer that holds `items`.
    ///
    /// # Safety
    ///
    /// As for `new`.
    pub unsafe fn filled(
        gpu: &Gpu,
        items: &[impl Pod],
        usage: vk::BufferUsageFlags,
    ) -> Result<Self> {
        let mut buffer = Self::mapped(gpu, size_of_val(items), usage)?;
        buffer.write(items);
        Ok(buffer)
    }
}
// ANCHOR_END: mapped
