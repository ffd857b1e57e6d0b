//! Part 1 of the tutorial: an instance with validation, a GPU, a device and a queue.
//!
//! It prints what it has made, destroys it, and ends.

// ANCHOR: all
use common::*;
use std::process::ExitCode;
use vulkan_rust::{Version, vk};

fn set_up() -> Result<()> {
    let vulkan = create_instance(Version::new(1, 1, 0), &[])?;
    // SAFETY: the physical device is of this instance, and we ask for no feature.
    let gpu = pick_gpu(&vulkan, |physical| unsafe {
        let candidate = Candidate::examine(&vulkan, physical, &[], |_| true)?;
        candidate.create_gpu(vk::DeviceCreateInfo::builder())
    })?;
    println!("Queue: {:?}, of family {}", gpu.graphics.handle, gpu.graphics.family);
    Ok(())
}

fn main() -> ExitCode {
    report(set_up())
}
// ANCHOR_END: all
