//! Scenarios for what no driver at hand computes, on Khronos's mock driver.
//!
//! It does no work, so the validation layer is the judge of what goes down. What comes back is
//! the mock driver's, or else [`device`]'s: together they are the stand-in. A scenario that does not
//! state that it needs the stand-in is valid on any GPU that offers what it does state.

pub mod device;

mod capture_replay;
mod descriptor_heaps;
mod device_faults;
mod host_builds;
mod memory;
mod micromaps;
mod performance_counters;
mod pipeline_binaries;
mod present_timing;
mod video;

use vulkan_rust::{VkResult, vk};

/// What a command with several success codes gives when it has done all.
const DONE: VkResult<vk::Result> = Ok(vk::Result::SUCCESS);

topics! {
    capture_replay descriptor_heaps device_faults host_builds memory micromaps
    performance_counters pipeline_binaries present_timing video
}
