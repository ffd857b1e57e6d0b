//! Every test here is `unsafe` for one reason: it calls methods. The fake driver accepts any
//! handle, keeps nothing, and follows only the pointers that the test's own script does.

#![allow(clippy::undocumented_unsafe_blocks)]

mod acceleration_structures;
mod arguments;
mod batches;
mod every_code;
mod every_list;
mod every_method;
mod library;
mod loading;
mod output_structs;
mod outputs;
mod raw_pointers;
mod statuses;
mod strides;
mod summaries;
mod surfaces;

use vulkan_rust::vk::{self, Handle};

fn gpu() -> vk::PhysicalDevice {
    vk::PhysicalDevice::from_raw(0x30)
}

fn commands() -> vk::CommandBuffer {
    vk::CommandBuffer::from_raw(0x40)
}

fn handle<H: Handle<Repr = u64>>(raw: u64) -> H {
    H::from_raw(raw)
}
