//! What the examples share: their flags, and what an earlier example has shown in full.
//!
//! # Safety
//!
//! Every `unsafe fn` here passes Vulkan's own rules on to its caller. Above all, an object must be
//! dropped after the GPU has finished with it, and before the device that it was made from.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod context;
mod flags;
mod frames;
mod gpu;
mod memory;
mod needs;
mod owned;
mod pipeline;
mod progress;
mod rendering;
mod run;
mod screen;
mod screenshot;
mod swapchain;
// The instance and the surface are made by the tutorial's own code.
#[allow(dead_code)]
#[path = "../hello_triangle_2.rs"]
mod tutorial;

pub use context::{Context, Example};
pub use flags::Flags;
pub use frames::{FRAMES_IN_FLIGHT, Frame, Frames, Pacer};
pub use gpu::{Gpu, Queue};
pub use memory::{Buffer, Image, color_layer, color_levels};
pub use needs::Needs;
pub use owned::Owned;
pub use progress::Progress;
pub use rendering::Use;
pub use run::{run, run_headless};
pub use screen::{Screen, Target};
pub use swapchain::Swapchain;
pub use tutorial::{INSTALL_A_DRIVER, Result, Surface, can_present, create_instance};

use std::process::ExitCode;
use vulkan_rust::vk;
use winit::event_loop::EventLoop;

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

/// On X11, winit panics if a library that it opens is missing. This turns that into a sentence.
pub fn explain_missing_keyboard_library() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.to_string().contains("Library libxkbcommon") {
            return usual(panic);
        }
        eprintln!(
            "error: a window needs libxkbcommon-x11: install it (on Debian and Ubuntu, libxkbcommon-x11-0), or add --headless"
        );
        std::process::exit(1);
    }));
}

pub fn event_loop() -> Result<EventLoop<()>> {
    explain_missing_keyboard_library();
    Ok(EventLoop::new().map_err(|_| NO_DISPLAY)?)
}
