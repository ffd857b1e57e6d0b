//! The guide's pages as doctests, and the set-up that their hidden lines use.
//!
//! A block marked `rust` is a doctest. One marked `rs` is an `{{#include}}` from a file that Cargo
//! compiles, which rustdoc passes over. `tests/book.rs` allows no other kind of Rust block.

mod gpu;
#[cfg(doctest)]
mod pages;

pub use gpu::{Buffer, Gpu, Image, run};
pub use vulkan_rust::vk::{AsStructs, Handle};
pub use vulkan_rust::*;

use std::process::Command;

/// Compiles a file in `guide/shaders`.
pub fn shader(name: &str) -> Vec<u32> {
    let output = Command::new("glslc")
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders"))
        .args([name, "-o", "-"])
        .output()
        .expect("the guide's tests need glslc");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    read_spirv(&output.stdout[..]).unwrap()
}
