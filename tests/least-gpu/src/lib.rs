//! A layer that turns lavapipe into the least GPU that Vulkan 1.3 allows. It sits below the
//! validation layer, which then checks a program against these values:
//!
//! | Part | What the program gets |
//! | --- | --- |
//! | Features | The required ones, and `VK_KHR_swapchain` as the only extension |
//! | Limits | The required values, and the largest alignments. One queue, without timestamps |
//! | Formats | The required ones. Of the depth formats, those that programs expect least |
//! | Memory | One type for the device, one that is not coherent, and one that is |
//! | Surfaces | `FIFO`, and swapchains of one image |
//!
//! `scripts/drivers --on least COMMAND` runs a program or a test on it. A test can also give
//! [`environment`] to a process that it starts.

mod answers;
mod features;
mod formats;
mod launch;
mod limits;
mod memory;
mod state;
mod surfaces;

pub use launch::environment;

vulkan_rust::export_layer!(state::LeastGpu);
