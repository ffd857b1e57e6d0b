// ANCHOR: part_1
//! What every scene needs, from the instance to textures. The tutorial writes it, part by part.
//!
//! Each object here keeps alive what it was made from, and destroys itself when it is dropped. One
//! rule is left to whoever submits work: keep all that it uses until the GPU has finished.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use std::process::ExitCode;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Ends `main` with the error as one sentence.
pub fn report(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

mod choice;
mod gpu;
mod instance;
pub use {choice::*, gpu::*, instance::*};
// ANCHOR_END: part_1

// ANCHOR: part_2
mod owned;
mod surface;
mod swapchain;
mod view;
pub use {owned::*, surface::*, swapchain::*, view::*};
// ANCHOR_END: part_2

// ANCHOR: part_3
mod pipeline;
pub mod render_pass;
// ANCHOR_END: part_3

// ANCHOR: part_4
mod app;
mod commands;
mod example;
mod presenter;
mod recorder;
mod screen;
pub use {app::*, example::*, presenter::*, recorder::*, screen::*};
// ANCHOR_END: part_4

// ANCHOR: part_5
mod barrier;
mod needs;
mod rendering;
pub use {barrier::*, needs::*, rendering::*};
// ANCHOR_END: part_5

// ANCHOR: part_6
mod buffer;
mod mesh;
mod staging;
pub mod star;
pub use {buffer::*, mesh::*};
// ANCHOR_END: part_6

// ANCHOR: part_7
mod descriptors;
mod frames;
pub use {descriptors::*, frames::*};
// ANCHOR_END: part_7

// ANCHOR: part_8
mod image;
mod picture;
mod texture;
pub use {image::*, picture::*, texture::*};
// ANCHOR_END: part_8

// ANCHOR: part_9
mod attachments;
mod camera;
pub mod solid;
pub use {attachments::*, camera::*};
// ANCHOR_END: part_9

// ANCHOR: part_11
pub mod teapot_shape;
// ANCHOR_END: part_11

// Not in the tutorial.
pub mod advanced;
