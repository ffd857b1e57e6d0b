//! Vulkan's types, constants, builders and function pointers, generated from Khronos's `vk.xml`.
//!
//! The crate is `no_std`, calls nothing, and has no dependencies but those of its optional features
//! `ash` and `bytemuck`. Most programs use it as `vulkan_rust::vk`, beside the methods that call the
//! driver.
//!
//! Names are C's without the prefix: `VkImageCreateInfo` is [`ImageCreateInfo`], and
//! `VK_FORMAT_R8_UNORM` is [`Format::R8_UNORM`]. A search for a C name, or for ash's, finds its item.
//!
//! A struct starts from `builder()`, with all its fields zeroed but `s_type`. Its page names its
//! setters, and its fields say where zero will not do.
//!
//! ```
//! # use vulkan_rust_sys as vk;
//! use vk::AsStructs;
//!
//! let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
//! let mut features = vk::PhysicalDeviceVulkan13Features::builder().dynamic_rendering(true);
//! let info = vk::DeviceCreateInfo::builder()
//!     .queue_create_infos(queues.as_structs())
//!     .push_next(&mut features);
//! assert_eq!(info.queue_create_info_count, 1);
//! ```

#![no_std]
#![allow(non_camel_case_types)]
// Generated code: each `unsafe` in it rests on a rule that is stated once, on the trait or helper
// that it uses. Zeroing is sound since every field is a number, a pointer or an optional function.
// `Send` and `Sync` are sound since only unsafe code can follow a pointer field.
#![allow(clippy::undocumented_unsafe_blocks, clippy::non_canonical_clone_impl)]
// One form of cast serves counts of every width.
#![allow(clippy::unnecessary_cast)]

#[cfg(target_endian = "big")]
compile_error!("bitfields are laid out for little-endian targets only");

#[macro_use]
mod macros;

#[cfg(feature = "ash")]
mod ash_types;
mod clear_value;
mod color_components;
pub mod commands;
mod extent;
pub mod formats;
mod handle;
// trim: needs VK_EXT_layer_settings
mod layer_setting;
#[cfg(feature = "bytemuck")]
mod pod;
mod result;
// trim: needs VK_EXT_shader_object
mod shader_code;
mod string_array;
pub mod support;
mod version;

/// The API constants, and each extension's `SPEC_VERSION`. They are also at the crate's root.
///
/// A constant that is the length of an array is a `usize`.
pub mod constants {
    use crate::make_api_version;
    include!("generated/constants.rs");
}

/// The names by which extensions are enabled.
pub mod extension_names {
    use core::ffi::CStr;
    include!("generated/extension_names.rs");
}

/// The types of window systems and operating systems that Vulkan refers to.
#[allow(clippy::upper_case_acronyms)]
pub mod platform {
    use core::ffi::c_void;
    include!("generated/platform.rs");
}

pub use constants::*;
pub use handle::Handle;
pub use string_array::StringArray;
pub use support::builder::AsStructs;
pub use version::*;

use core::cmp::Ordering;
use core::ffi::{CStr, c_char, c_int, c_void};
use core::fmt::{Debug, Formatter, Result as FmtResult};
use core::marker::PhantomData;
use core::mem::zeroed;
use support::{Builder, FlagSet, IntoBool32, Link, MissingFeatures, StructOrBuilder, Tagged};
use support::{debug, flag_tags, setters, views};

// Included, since re-exporting this many names from modules would add to every user's build.
include!("generated/root.rs");
