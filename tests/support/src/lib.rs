//! What the tests share: a device under the validation layer, windows, and checks of messages.
//!
//! A [`Host`] is an instance, and a [`Gpu`] a device on it. Dropping either fails the test if the
//! layer or the loader has warned of anything, a leaked object included.
//!
//! The device is lavapipe, unless the scenarios choose another with [`use_driver`].
//!
//! # Safety
//!
//! Every unsafe function here has one contract: the Vulkan calls that it makes for its caller must
//! be valid. Its description gives the state that they need, and the layer checks it.

#![allow(clippy::missing_safety_doc, clippy::undocumented_unsafe_blocks)]

mod buffer;
mod checks;
#[cfg(all(feature = "desktop", target_os = "linux"))]
pub mod desktop;
mod driver;
mod gpu;
mod host;
mod image;
mod log;
mod owned;
mod screen;
mod shader;
#[cfg(feature = "window")]
pub mod window;
mod xvfb;

pub use buffer::Buffer;
pub use checks::{assert_says, panic_text, poll, wait_for};
pub use driver::{Driver, NotOffered, driver, need, offered, use_driver};
pub use gpu::{Gpu, PATIENCE};
pub use host::{Host, LAYER, create_device, create_instance, entry, find_physical_device};
pub use host::{V1_0, V1_1, V1_2, V1_3, V1_4, instance_flags};
pub use image::{COLOR, COLOR_LAYER, Image, download, image_info, transition};
pub use log::Log;
pub use owned::Destroy;
pub use screen::Screen;
pub use shader::compile;
pub use xvfb::Xvfb;
