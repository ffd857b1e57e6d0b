//! Three memory types, on top of the driver's one.
//!
//! Memory that is not coherent is mapped as a copy, so the device sees no write that was not flushed
//! and the host none that was not invalidated. A flush copies its whole range, where a real cache
//! would leave out what the host did not write.

use crate::answers::{edit_answers, hooks};
use crate::state::{Cache, LeastDevice, LeastGpu};
use std::alloc::{self, Layout};
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::vk::{self, MemoryPropertyFlags as Property};

/// A program that asks only for `HOST_VISIBLE` gets the one that is not coherent.
const TYPES: [Property; 3] = [
    Property::DEVICE_LOCAL,
    Property::HOST_VISIBLE.union(Property::HOST_CACHED),
    Property::HOST_VISIBLE.union(Property::HOST_COHERENT),
];
const NOT_COHERENT: u32 = 1;
const FOR_BUFFERS: u32 = 0b111;
const FOR_IMAGES: u32 = 0b001;
/// The specification sets no bound. This is the size of a sparse block.
const ALIGNMENT: u64 = 1 << 16;
/// What a copy holds until it is written or invalidated.
const STALE: u8 = 0xcd;

fn properties() -> vk::PhysicalDeviceMemoryProperties {
    let heap = |flags| vk::MemoryHeap { size: 1 << 30, flags };
    let heaps = [vk::MemoryHeapFlags::DEVICE_LOCAL, vk::MemoryHeapFlags::empty()].map(heap);
    let types = TYPES.map(|property_flags| vk::MemoryType {
        property_flags,
        heap_index: property_flags.contains(Property::HOST_VISIBLE).into(),
    });
    *vk::PhysicalDeviceMemoryProperties::builder().memory_heaps(&heaps).memory_types(&types)
}

fn raise(needs: &mut vk::MemoryRequirements, types: u32) {
    needs.alignment = needs.alignment.max(ALIGNMENT);
    needs.size = needs.size.next_multiple_of(needs.alignment);
    needs.memory_type_bits = types;
}

edit_answers! { LeastGpu:
    GetPhysicalDeviceMemoryProperties => |call| *call.p_memory_properties = properties();
    GetPhysicalDeviceMemoryProperties2 => |call| (*call.p_memory_properties).memory_properties = properties();
}

edit_answers! { LeastDevice:
    GetBufferMemoryRequirements => |call| raise(&mut *call.p_memory_requirements, FOR_BUFFERS);
    GetImageMemoryRequirements => |call| raise(&mut *call.p_memory_requirements, FOR_IMAGES);
    GetBufferMemoryRequirements2 => |call| raise(&mut (*call.p_memory_requirements).memory_requirements, FOR_BUFFERS);
    GetImageMemoryRequirements2 => |call| raise(&mut (*call.p_memory_requirements).memory_requirements, FOR_IMAGES);
    GetDeviceBufferMemoryRequirements => |call| raise(&mut (*call.p_memory_requirements).memory_requirements, FOR_BUFFERS);
    GetDeviceImageMemoryRequirements => |call| raise(&mut (*call.p_memory_requirements).memory_requirements, FOR_IMAGES);
}

fn layout(size: u64) -> Layout {
    let alignment = crate::limits::limits().min_memory_map_alignment;
    Layout::from_size_align(size.max(1) as usize, alignment).expect("the driver has this much")
}

impl Hook<AllocateMemory> for LeastDevice {
    unsafe fn hook(&self, call: AllocateMemory, next: Next<AllocateMemory>) -> vk::Result {
        // SAFETY: the program's call is valid, and the real type can be mapped.
        unsafe {
            let info = call.allocate_info();
            let real = vk::MemoryAllocateInfo { memory_type_index: self.real_type, ..*info };
            let result = next.forward(AllocateMemory { p_allocate_info: &real, ..call });
            if result == vk::Result::SUCCESS && info.memory_type_index == NOT_COHERENT {
                let (memory, size) = (*call.p_memory, info.allocation_size);
                let device = next.map_memory(memory, 0, size, vk::MemoryMapFlags::empty());
                let device = device.expect("the driver maps its memory").cast();
                let host = alloc::alloc(layout(size));
                assert!(!host.is_null(), "there is no room for a copy of {size} bytes");
                host.write_bytes(STALE, size as usize);
                let cache = Cache { host, device, size, mapped_end: 0 };
                self.caches.lock().unwrap().insert(memory, cache);
            }
            result
        }
    }
}

impl Hook<FreeMemory> for LeastDevice {
    unsafe fn hook(&self, call: FreeMemory, next: Next<FreeMemory>) {
        // SAFETY: the program's call is valid, and the copy was allocated with this layout.
        unsafe {
            if let Some(cache) = self.caches.lock().unwrap().remove(&call.memory) {
                alloc::dealloc(cache.host, layout(cache.size));
            }
            next.forward(call);
        }
    }
}

impl Hook<MapMemory> for LeastDevice {
    unsafe fn hook(&self, call: MapMemory, next: Next<MapMemory>) -> vk::Result {
        // SAFETY: the program's call is valid, so the offset is within the allocation.
        unsafe {
            let mut caches = self.caches.lock().unwrap();
            let Some(cache) = caches.get_mut(&call.memory) else { return next.forward(call) };
            cache.mapped_end = call.offset.saturating_add(call.size).min(cache.size);
            call.pp_data.write(cache.host.add(call.offset as usize).cast());
            vk::Result::SUCCESS
        }
    }
}

impl Hook<UnmapMemory> for LeastDevice {
    unsafe fn hook(&self, call: UnmapMemory, next: Next<UnmapMemory>) {
        match self.caches.lock().unwrap().get_mut(&call.memory) {
            Some(cache) => cache.mapped_end = 0,
            // SAFETY: the program's call is valid.
            None => unsafe { next.forward(call) },
        }
    }
}

impl LeastDevice {
    /// Copies the mapped part of each range, from the first pointer of `direction` to the second.
    /// The driver need not hear of it, since its memory is coherent.
    fn copy(
        &self,
        ranges: &[vk::MappedMemoryRange],
        direction: fn(&Cache) -> [*mut u8; 2],
    ) -> vk::Result {
        let caches = self.caches.lock().unwrap();
        for range in ranges {
            let Some(cache) = caches.get(&range.memory) else { continue };
            let end = range.offset.saturating_add(range.size).min(cache.mapped_end) as usize;
            let start = end.min(range.offset as usize);
            let [from, to] = direction(cache);
            // SAFETY: the range is within both, and they are apart.
            unsafe { from.add(start).copy_to_nonoverlapping(to.add(start), end - start) };
        }
        vk::Result::SUCCESS
    }
}

hooks! { LeastDevice:
    FlushMappedMemoryRanges => |state, call, _| state.copy(call.memory_ranges(), |it| [it.host, it.device]);
    InvalidateMappedMemoryRanges => |state, call, _| state.copy(call.memory_ranges(), |it| [it.device, it.host]);
}
