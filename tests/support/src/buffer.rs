//! Buffers of words, in memory that the host can see.

use crate::Gpu;
use std::slice;
use vulkan_rust::vk::{BufferUsageFlags as Usage, MemoryPropertyFlags as Property};
use vulkan_rust::{Chain, as_bytes, find_memory_type, vk};

/// A buffer that its [`Gpu`] owns.
#[derive(Clone, Copy)]
pub struct Buffer {
    pub handle: vk::Buffer,
    pub memory: vk::DeviceMemory,
    /// In bytes.
    pub size: u64,
    /// Zero without the usage `SHADER_DEVICE_ADDRESS`.
    pub address: vk::DeviceAddress,
}

impl Gpu {
    /// A buffer that holds `words`, for transfers, shaders and draws.
    pub fn buffer(&self, words: &[u32]) -> Buffer {
        let shaders = Usage::STORAGE_BUFFER | Usage::UNIFORM_BUFFER;
        let draws = Usage::VERTEX_BUFFER | Usage::INDEX_BUFFER | Usage::INDIRECT_BUFFER;
        unsafe { self.buffer_for(shaders | draws, words) }
    }

    /// A buffer for transfers and for `usage`, which holds `data`. That must have no padding.
    pub unsafe fn buffer_for<T: ?Sized>(&self, usage: Usage, data: &T) -> Buffer {
        let size = size_of_val(data) as u64;
        let usage = usage | Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        let info = vk::BufferCreateInfo::builder().size(size).usage(usage);
        unsafe {
            let buffer = self.buffer_from(&info, usage.contains(Usage::SHADER_DEVICE_ADDRESS));
            self.with_mapping(buffer.memory, size, |bytes| bytes.copy_from_slice(as_bytes(data)));
            buffer
        }
    }

    /// A buffer with memory, whose contents are undefined.
    pub unsafe fn buffer_from(&self, info: &vk::BufferCreateInfo, has_address: bool) -> Buffer {
        let flags =
            vk::MemoryAllocateFlagsInfo::builder().flags(vk::MemoryAllocateFlags::DEVICE_ADDRESS);
        unsafe {
            let handle = self.own(self.create_buffer(info, None));
            let allocation = self.allocation(self.get_buffer_memory_requirements(handle));
            let mut allocation = Chain::new(allocation, has_address.then_some(flags));
            let memory = self.own(self.allocate_memory(&allocation.link(), None));
            self.bind_buffer_memory(handle, memory, 0).unwrap();
            let buffer = vk::BufferDeviceAddressInfo::builder().buffer(handle);
            let address = if has_address { self.get_buffer_device_address(&buffer) } else { 0 };
            Buffer { handle, memory, size: info.size, address }
        }
    }

    /// What a buffer holds, once the device's writes to it are complete.
    pub unsafe fn words(&self, buffer: Buffer) -> Vec<u32> {
        let word = |bytes: &[u8]| u32::from_ne_bytes(bytes.try_into().unwrap());
        unsafe {
            self.with_mapping(buffer.memory, buffer.size, |bytes| {
                bytes.chunks(4).map(word).collect()
            })
        }
    }

    /// The first of a buffer's [words](Self::words).
    pub unsafe fn read<const N: usize>(&self, buffer: Buffer) -> [u32; N] {
        *unsafe { self.words(buffer) }.first_chunk().expect("the buffer is too short")
    }

    /// Lends out the first `size` bytes of memory that the device is not using.
    pub unsafe fn with_mapping<T>(
        &self,
        memory: vk::DeviceMemory,
        size: u64,
        work: impl FnOnce(&mut [u8]) -> T,
    ) -> T {
        unsafe {
            let first = self.map_memory(memory, 0, size, vk::MemoryMapFlags::empty()).unwrap();
            let result = work(slice::from_raw_parts_mut(first.cast(), size as usize));
            self.unmap_memory(memory);
            result
        }
    }

    /// Memory of that [allocation](Self::allocation), which the `Gpu` owns.
    pub unsafe fn allocate(&self, requirements: vk::MemoryRequirements) -> vk::DeviceMemory {
        unsafe { self.own(self.allocate_memory(&self.allocation(requirements), None)) }
    }

    /// Describes memory that meets `requirements`, and is host-coherent if they allow it. Those of
    /// a linear image, and of a buffer that is neither sparse nor external, always do.
    pub fn allocation<'a>(
        &self,
        requirements: vk::MemoryRequirements,
    ) -> vk::MemoryAllocateInfoBuilder<'a> {
        self.allocation_in(Property::HOST_VISIBLE | Property::HOST_COHERENT, requirements)
    }

    /// Describes memory that meets `requirements`, and is as `preferred` if they allow it.
    pub fn allocation_in<'a>(
        &self,
        preferred: Property,
        requirements: vk::MemoryRequirements,
    ) -> vk::MemoryAllocateInfoBuilder<'a> {
        let memory =
            unsafe { self.instance.get_physical_device_memory_properties(self.physical_device) };
        let index = [preferred, Property::empty()]
            .into_iter()
            .find_map(|wanted| find_memory_type(&memory, &requirements, wanted));
        vk::MemoryAllocateInfo::builder()
            .allocation_size(requirements.size)
            .memory_type_index(index.unwrap())
    }
}
