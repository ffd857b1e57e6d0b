//! Buffers that the GPU reaches by address, with no descriptor.

use crate::{Gpu, Owned, Result};
use bytemuck::Pod;
use vulkan_rust::vk::{self, BufferUsageFlags as Usage, MemoryPropertyFlags as Memory};
use vulkan_rust::{Chain, MappedMemory, find_memory_type};

/// A range of a buffer, whose address is a multiple of a chosen alignment.
pub struct Addressed {
    pub address: vk::DeviceAddress,
    pub buffer: Owned<vk::Buffer>,
    /// Where `address` lies in the buffer. It is 0 for an alignment of 1.
    pub offset: vk::DeviceSize,
    memory: Owned<vk::DeviceMemory>,
}

impl Addressed {
    /// For the GPU alone.
    ///
    /// # Safety
    ///
    /// The device needs the feature `buffer_device_address`, and those that `usage` needs.
    pub unsafe fn new(gpu: &Gpu, size: u64, alignment: u64, usage: Usage) -> Result<Self> {
        Self::in_memory(gpu, size, alignment, usage, Memory::empty())
    }

    // ANCHOR: addressed
    /// # Safety
    ///
    /// As for [`new`](Self::new).
    unsafe fn in_memory(
        gpu: &Gpu,
        size: u64,
        alignment: u64,
        usage: Usage,
        needed: Memory,
    ) -> Result<Self> {
        let device = &gpu.device;
        // The driver chooses the address, so there is room to round it up.
        let info = vk::BufferCreateInfo::builder()
            .size(size + alignment - 1)
            .usage(usage | Usage::SHADER_DEVICE_ADDRESS);
        let buffer = gpu.own(device.create_buffer(&info, None)?);

        let requirements = device.get_buffer_memory_requirements(buffer.handle);
        let info = allocate_info(gpu, &requirements, needed)?;
        let flags =
            vk::MemoryAllocateFlagsInfo::builder().flags(vk::MemoryAllocateFlags::DEVICE_ADDRESS);
        let memory = gpu.own(device.allocate_memory(&Chain::new(info, flags).link(), None)?);
        device.bind_buffer_memory(buffer.handle, memory.handle, 0)?;

        let info = vk::BufferDeviceAddressInfo::builder().buffer(buffer.handle);
        let start = device.get_buffer_device_address(&info);
        let address = start.next_multiple_of(alignment);
        Ok(Self { address, buffer, offset: address - start, memory })
    }
    // ANCHOR_END: addressed
}

/// Asks for memory that is `needed`, and the GPU's own if there is such.
///
/// # Safety
///
/// The GPU's instance must be alive.
pub unsafe fn allocate_info(
    gpu: &Gpu,
    requirements: &vk::MemoryRequirements,
    needed: Memory,
) -> Result<vk::MemoryAllocateInfoBuilder<'static>> {
    let types = gpu.instance.get_physical_device_memory_properties(gpu.physical);
    let index = find_memory_type(&types, requirements, needed | Memory::DEVICE_LOCAL)
        .or_else(|| find_memory_type(&types, requirements, needed))
        .ok_or_else(|| format!("the GPU has no fitting memory that is {needed:?}"))?;
    Ok(vk::MemoryAllocateInfo::builder()
        .allocation_size(requirements.size)
        .memory_type_index(index))
}

/// One that the CPU writes.
pub struct Mapped {
    pub range: Addressed,
    /// Its byte 0 is at the range's address. Write only while the GPU is not using it.
    pub bytes: MappedMemory,
}

impl Mapped {
    /// # Safety
    ///
    /// As for [`Addressed::new`], and `size` must not be 0.
    pub unsafe fn new(gpu: &Gpu, size: u64, alignment: u64, usage: Usage) -> Result<Self> {
        let visible = Memory::HOST_VISIBLE | Memory::HOST_COHERENT;
        let range = Addressed::in_memory(gpu, size, alignment, usage, visible)?;
        let flags = vk::MemoryMapFlags::empty();
        let pointer = gpu.device.map_memory(range.memory.handle, range.offset, size, flags)?;
        Ok(Self { range, bytes: MappedMemory::new(pointer, size) })
    }

    /// # Safety
    ///
    /// As for [`new`](Self::new).
    pub unsafe fn filled<T: Pod>(gpu: &Gpu, values: &[T], usage: Usage) -> Result<Self> {
        let mut buffer = Self::new(gpu, size_of_val(values) as u64, 16, usage)?;
        buffer.bytes.write(0, values);
        Ok(buffer)
    }

    pub fn address(&self) -> vk::DeviceAddress {
        self.range.address
    }
}
