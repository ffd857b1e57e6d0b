//! What the examples share: their flags, and what an earlier example has shown in full.
//!
//! # Safety
//!
//! Every `unsafe fn` here passes Vulkan's own rules on to its caller. Above all, an object must be
//! dropped after the GPU has finished with it, and before the device that it was made from.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod flags;
mod gpu;
mod memory;
mod owned;
mod progress;
mod screenshot;

pub use flags::Flags;
pub use gpu::{Gpu, Queue};
pub use memory::{Buffer, HOST_MEMORY, Image, color_layer, color_levels};
pub use owned::Owned;
pub use progress::Progress;

use std::process::ExitCode;
use vulkan_rust::vk;
use winit::event_loop::EventLoop;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The size of a new window, and of the picture without one.
pub const SIZE: vk::Extent2D = vk::Extent2D { width: 800, height: 600 };

/// Ends `main` with the error as one sentence.
pub fn report(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

pub const NO_DISPLAY: &str = "there is no display to open a window on: run this from a desktop \
    session, or add --headless --screenshot FILE.png";

pub fn event_loop() -> Result<EventLoop<()>> {
    Ok(EventLoop::new().map_err(|_| NO_DISPLAY)?)
}
