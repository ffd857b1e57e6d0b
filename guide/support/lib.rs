//! The guide's pages as doctests, and the set-up that their hidden lines use.
//!
//! A block marked `rust` is a doctest. One marked `rs` is an `{{#include}}` from a file that Cargo
//! compiles, which rustdoc passes over. In the tutorial it can also be a few lines that
//! `tests/tutorial.rs` compiles. `tests/book.rs` allows no other kind of Rust block.

#[cfg(doctest)]
mod pages;
mod props;

pub use props::Props;
pub use test_support::{Buffer, Gpu, Image};
pub use vulkan_rust::vk::{AsStructs, Handle};
pub use vulkan_rust::*;

use std::error::Error;

/// Runs a block on a Vulkan 1.3 device with synchronization2, dynamic rendering and timeline
/// semaphores. Panics on an error, a validation message or a leaked object.
pub fn run(block: impl FnOnce(&Gpu) -> Result<(), Box<dyn Error>>) {
    let mut v12 = vk::PhysicalDeviceVulkan12Features::builder().timeline_semaphore(true);
    let mut v13 = vk::PhysicalDeviceVulkan13Features::builder()
        .synchronization2(true)
        .dynamic_rendering(true);
    let gpu = Gpu::with(vk::DeviceCreateInfo::builder().push_next(&mut v12).push_next(&mut v13));
    block(&gpu).unwrap();
}

/// Compiles a file in `guide/shaders`.
pub fn shader(name: &str) -> Vec<u32> {
    test_support::compile(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders"), &[name])
}
