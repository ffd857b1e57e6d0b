//! Memory, buffers and images. With `discrete`, lavapipe's one memory type plays seven.

use crate::{code, device, instance, log, quirk};
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::sync::Mutex;
use vulkan_rust::vk::{self, Handle, MemoryPropertyFlags as Kind};

const HOST: Kind = Kind::HOST_VISIBLE.union(Kind::HOST_COHERENT);
/// Each type's name in the log, and its properties. The first that looks right is often wrong.
const TYPES: [(&str, Kind); 7] = [
    ("plain", Kind::empty()),
    ("incoherent", Kind::HOST_VISIBLE.union(Kind::HOST_CACHED)),
    ("device", Kind::DEVICE_LOCAL),
    ("device", Kind::DEVICE_LOCAL),
    ("host", HOST),
    ("both", HOST.union(Kind::DEVICE_LOCAL)),
    ("lazy", Kind::DEVICE_LOCAL.union(Kind::LAZILY_ALLOCATED)),
];
const FOR_IMAGES: u32 = 0b000101;
const FOR_TRANSIENT_IMAGES: u32 = 0b1000101;
const FOR_BUFFERS: u32 = 0b111011;

/// The type of each allocation, and the usage of each buffer.
static ALLOCATIONS: Mutex<BTreeMap<u64, usize>> = Mutex::new(BTreeMap::new());
static USAGES: Mutex<BTreeMap<u64, vk::BufferUsageFlags>> = Mutex::new(BTreeMap::new());

/// The types that each image can have.
static IMAGES: Mutex<BTreeMap<u64, u32>> = Mutex::new(BTreeMap::new());

/// The name of the allocation's type, which must be one of `allowed`.
fn type_of(memory: vk::DeviceMemory, allowed: u32) -> &'static str {
    let index = ALLOCATIONS.lock().unwrap()[&memory.as_raw()];
    assert!(allowed >> index & 1 != 0, "memory type {index} is not among {allowed:#b}");
    TYPES[index].0
}

pub unsafe extern "system" fn properties(
    gpu: vk::PhysicalDevice,
    out: *mut vk::PhysicalDeviceMemoryProperties,
) {
    let mut memory = instance().get_physical_device_memory_properties(crate::gpus::real(gpu));
    if quirk("discrete") {
        (memory.memory_heap_count, memory.memory_type_count) = (2, TYPES.len() as u32);
        memory.memory_heaps[1].size = memory.memory_heaps[0].size;
        for (slot, (_, property_flags)) in memory.memory_types.iter_mut().zip(TYPES) {
            let heap_index = u32::from(!property_flags.contains(Kind::DEVICE_LOCAL));
            *slot = vk::MemoryType { property_flags, heap_index };
        }
    }
    out.write(memory);
}

pub unsafe extern "system" fn buffer_needs(
    _: vk::Device,
    buffer: vk::Buffer,
    out: *mut vk::MemoryRequirements,
) {
    let real = device().get_buffer_memory_requirements(buffer);
    out.write(vk::MemoryRequirements { memory_type_bits: FOR_BUFFERS, ..real });
}

pub unsafe extern "system" fn image_needs(
    _: vk::Device,
    image: vk::Image,
    out: *mut vk::MemoryRequirements,
) {
    let real = device().get_image_memory_requirements(image);
    let memory_type_bits = IMAGES.lock().unwrap()[&image.as_raw()];
    out.write(vk::MemoryRequirements { memory_type_bits, ..real });
}

pub unsafe extern "system" fn allocate(
    _: vk::Device,
    info: &vk::MemoryAllocateInfo,
    _: *const (),
    out: *mut vk::DeviceMemory,
) -> vk::Result {
    let real = vk::MemoryAllocateInfo { memory_type_index: 0, ..*info };
    code(device().allocate_memory(&real, None).map(|memory| {
        ALLOCATIONS.lock().unwrap().insert(memory.as_raw(), info.memory_type_index as usize);
        out.write(memory);
    }))
}

pub unsafe extern "system" fn map(
    _: vk::Device,
    memory: vk::DeviceMemory,
    offset: u64,
    size: u64,
    flags: vk::MemoryMapFlags,
    out: *mut *mut c_void,
) -> vk::Result {
    // The examples never flush, so what they map must be coherent too.
    type_of(memory, 0b110000);
    code(device().map_memory(memory, offset, size, flags).map(|pointer| out.write(pointer)))
}

pub unsafe extern "system" fn create_buffer(
    _: vk::Device,
    info: &vk::BufferCreateInfo,
    _: *const (),
    out: *mut vk::Buffer,
) -> vk::Result {
    code(device().create_buffer(info, None).map(|buffer| {
        USAGES.lock().unwrap().insert(buffer.as_raw(), info.usage);
        out.write(buffer);
    }))
}

pub unsafe extern "system" fn bind_buffer(
    _: vk::Device,
    buffer: vk::Buffer,
    memory: vk::DeviceMemory,
    offset: u64,
) -> vk::Result {
    let usage = format!("{:?}", USAGES.lock().unwrap()[&buffer.as_raw()]).replace(' ', "");
    log(format!("bind buffer={usage}:{}", type_of(memory, FOR_BUFFERS)));
    code(device().bind_buffer_memory(buffer, memory, offset))
}

pub unsafe extern "system" fn bind_image(
    _: vk::Device,
    image: vk::Image,
    memory: vk::DeviceMemory,
    offset: u64,
) -> vk::Result {
    log(format!("bind image={}", type_of(memory, IMAGES.lock().unwrap()[&image.as_raw()])));
    code(device().bind_image_memory(image, memory, offset))
}

pub unsafe extern "system" fn create_image(
    _: vk::Device,
    info: &vk::ImageCreateInfo,
    _: *const (),
    out: *mut vk::Image,
) -> vk::Result {
    log(format!("image format={:?}", info.format));
    let is_transient = info.usage.contains(vk::ImageUsageFlags::TRANSIENT_ATTACHMENT);
    let types = if is_transient { FOR_TRANSIENT_IMAGES } else { FOR_IMAGES };
    code(device().create_image(info, None).map(|image| {
        IMAGES.lock().unwrap().insert(image.as_raw(), types);
        out.write(image);
    }))
}
