//! Vulkan bindings in which every command is a method of [`Entry`], [`Instance`] or [`Device`].
//!
//! The types, constants and builders are in [`vk`]. A search for a C name finds its Rust item.
//!
//! ```
//! use vulkan_rust::{Entry, vk};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! // SAFETY: the instance is destroyed after its last use.
//! unsafe {
//!     let entry = Entry::load()?;
//!     let instance = entry.create_instance(&vk::InstanceCreateInfo::builder(), None)?;
//!     for gpu in instance.enumerate_physical_devices()? {
//!         println!("{}", instance.get_physical_device_properties(gpu).device_name);
//!     }
//!     instance.destroy_instance(None);
//! }
//! # Ok(())
//! # }
//! ```
//!
//! Commands are `unsafe`, since Vulkan checks nothing, and no `Drop` destroys a Vulkan object.
//! `Ok` means that the work happened and its outputs are valid: a timeout is an `Err`.
//!
//! # Features
//!
//! - `surface` (default): window surfaces from `raw-window-handle` 0.6.
//! - `linked`: links the Vulkan library at build time, so that [`Entry::load`] opens none.
//! - `bytemuck`: `Zeroable` for every type, and `Pod` for handles, enums, flags, and the structs
//!   that have no pointer and no padding on any target.
//! - `ash`: `to_ash` and `from_ash` on [`Entry`], [`Instance`] and [`Device`], and `From`, both ways,
//!   for the handles, enums, flags and pointer-free structs that ash 0.38 has too.
//!
//! # Without `std`
//!
//! On a target that is neither Unix nor Windows, the crate needs only `alloc`. Give [`Entry::new`] a
//! [`Loader`] of your own, or use the feature `linked`, without which there is no `Entry::load`.
//! `LibloadingLoader`, `LoadError::Library`, `read_spirv`, and `DebugCallback` with its messages
//! are absent there.

#![no_std]
#![warn(missing_docs, clippy::std_instead_of_alloc, clippy::std_instead_of_core)]

extern crate alloc;
// By target and not by feature, since `default-features = false` must keep `Entry::load`.
#[cfg(any(unix, windows))]
extern crate std;

#[cfg(feature = "ash")]
mod ash_interop;
mod bare_entry;
mod build_ranges;
mod bytes;
mod call;
pub mod chain;
#[cfg(any(unix, windows))]
mod debug;
mod device;
mod entry;
mod error;
mod extensions;
mod fill;
mod instance;
#[cfg(any(unix, windows))]
mod library;
mod loader;
mod mapped;
mod memory;
mod object_name;
mod spirv;
mod strided;
#[cfg(feature = "surface")]
mod surface;
mod table;
mod version;

// Each method is a few lines that hand its caller's promises on to the driver.
#[allow(unsafe_op_in_unsafe_fn, clippy::too_many_arguments, clippy::type_complexity)]
mod methods {
    use crate::vk::commands::{DeviceCommands, EntryCommands, InstanceCommands};
    use crate::{Device, Entry, Instance, VkResult, build_ranges, call, fill, vk};
    use alloc::vec::Vec;
    use core::ffi::{CStr, c_int, c_void};
    include!("generated/methods.rs");
}

pub use build_ranges::BuildRanges;
pub use bytes::{as_bytes, as_bytes_mut};
#[cfg(any(unix, windows))]
pub use debug::{DebugCallback, DebugLabel, DebugMessage, DebugObject};
pub use device::Device;
pub use entry::Entry;
pub use error::{LoadError, VkResult};
pub use extensions::{ExtensionError, ExtensionInfo, ExtensionKind, ExtensionList, ExtensionLists};
pub use extensions::{Provider, resolve_extensions};
pub use instance::Instance;
#[cfg(any(unix, windows))]
pub use library::LibloadingLoader;
pub use loader::Loader;
pub use mapped::MappedMemory;
pub use memory::find_memory_type;
#[doc(hidden)]
pub use spirv::embedded_spirv;
#[cfg(any(unix, windows))]
pub use spirv::read_spirv;
pub use spirv::{BytecodeError, cast_to_u32};
pub use strided::Strided;
#[cfg(feature = "surface")]
pub use surface::{SurfaceError, required_extensions, required_extensions_for};
pub use version::{ParseVersionError, Version};
#[doc(inline)]
pub use vk::support::{Chain, Members};
#[doc(no_inline)]
pub use vulkan_rust_sys as vk;
