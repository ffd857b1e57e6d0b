//! Vulkan bindings in which every command is a method of [`Entry`], [`Instance`] or [`Device`].
//!
//! The types, constants and builders are in [`vk`]. A search for a C name, or for ash's,
//! finds its item.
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
//! # Commands by task
//!
//! In brackets are the chapters of the guide, which is in the repository's folder `guide`.
//!
//! - **Start** (*Instance and device*, *Choosing a GPU*):
//!   [`create_instance`](Entry::create_instance),
//!   [`enumerate_physical_devices`](Instance::enumerate_physical_devices),
//!   [`get_physical_device_properties`](Instance::get_physical_device_properties),
//!   [`get_physical_device_features2`](Instance::get_physical_device_features2),
//!   [`create_device`](Instance::create_device),
//!   [`get_device_queue`](Device::get_device_queue)
//! - **Show pictures** (*Surface and swapchain*, *Resizing, turning and suspending*):
//!   [`get_physical_device_surface_capabilities_khr`](Instance::get_physical_device_surface_capabilities_khr),
//!   [`create_swapchain_khr`](Device::create_swapchain_khr),
//!   [`acquire_next_image_khr`](Device::acquire_next_image_khr),
//!   [`queue_present_khr`](Device::queue_present_khr)
//! - **Hold data** (*Vertex and index buffers*, *Memory*):
//!   [`create_buffer`](Device::create_buffer),
//!   [`get_buffer_memory_requirements`](Device::get_buffer_memory_requirements),
//!   [`allocate_memory`](Device::allocate_memory),
//!   [`bind_buffer_memory`](Device::bind_buffer_memory),
//!   [`map_memory`](Device::map_memory),
//!   [`cmd_copy_buffer`](Device::cmd_copy_buffer)
//! - **Use textures** (*A texture*, *More on textures*):
//!   [`create_image`](Device::create_image),
//!   [`create_image_view`](Device::create_image_view),
//!   [`create_sampler`](Device::create_sampler),
//!   [`cmd_copy_buffer_to_image`](Device::cmd_copy_buffer_to_image),
//!   [`cmd_blit_image`](Device::cmd_blit_image)
//! - **Make pipelines** (*Pipelines*):
//!   [`create_shader_module`](Device::create_shader_module),
//!   [`create_pipeline_layout`](Device::create_pipeline_layout),
//!   [`create_graphics_pipelines`](Device::create_graphics_pipelines),
//!   [`create_compute_pipelines`](Device::create_compute_pipelines)
//! - **Feed shaders** (*Descriptor sets*, *Push constants*):
//!   [`create_descriptor_set_layout`](Device::create_descriptor_set_layout),
//!   [`allocate_descriptor_sets`](Device::allocate_descriptor_sets),
//!   [`update_descriptor_sets`](Device::update_descriptor_sets),
//!   [`cmd_bind_descriptor_sets`](Device::cmd_bind_descriptor_sets),
//!   [`cmd_push_constants`](Device::cmd_push_constants)
//! - **Record and submit** (*Command buffers*):
//!   [`create_command_pool`](Device::create_command_pool),
//!   [`allocate_command_buffers`](Device::allocate_command_buffers),
//!   [`begin_command_buffer`](Device::begin_command_buffer),
//!   [`queue_submit`](Device::queue_submit),
//!   [`queue_submit2`](Device::queue_submit2)
//! - **Draw** (*Render passes and dynamic rendering*):
//!   [`cmd_begin_rendering`](Device::cmd_begin_rendering),
//!   [`cmd_begin_render_pass`](Device::cmd_begin_render_pass),
//!   [`cmd_bind_pipeline`](Device::cmd_bind_pipeline),
//!   [`cmd_bind_vertex_buffers`](Device::cmd_bind_vertex_buffers),
//!   [`cmd_draw`](Device::cmd_draw),
//!   [`cmd_draw_indexed`](Device::cmd_draw_indexed)
//! - **Compute** (*Compute and post-processing*):
//!   [`cmd_dispatch`](Device::cmd_dispatch),
//!   [`cmd_dispatch_indirect`](Device::cmd_dispatch_indirect)
//! - **Synchronize** (*Synchronization*, *Frames in flight and uniforms*):
//!   [`cmd_pipeline_barrier2`](Device::cmd_pipeline_barrier2),
//!   [`create_semaphore`](Device::create_semaphore),
//!   [`create_fence`](Device::create_fence),
//!   [`wait_for_fences`](Device::wait_for_fences),
//!   [`device_wait_idle`](Device::device_wait_idle)
//! - **Find mistakes** (*Validation and debugging*):
//!   [`create_debug_utils_messenger_ext`](Instance::create_debug_utils_messenger_ext),
//!   [`set_object_name`](Device::set_object_name),
//!   [`cmd_begin_debug_utils_label_ext`](Device::cmd_begin_debug_utils_label_ext)
//!
//! # Features
//!
//! - `surface` (default): window surfaces from `raw-window-handle` 0.6.
//! - `linked`: links the Vulkan library at build time, so that [`Entry::load`] opens none.
//! - `bytemuck`: `Zeroable` for every type, and `Pod` for handles, enums, flags, and the structs
//!   that have no pointer and no padding on any target.
//! - `ash`: `to_ash` and `from_ash` on [`Entry`], [`Instance`] and [`Device`], and `From`, both ways,
//!   for the handles, enums, flags and pointer-free structs that ash 0.38 has too.
//! - `layer`: the module `layer`, for writing a Vulkan layer.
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
// trim: needs VK_KHR_acceleration_structure
mod build_ranges;
mod bytes;
mod call;
pub mod chain;
// trim: needs VK_EXT_debug_utils
#[cfg(any(unix, windows))]
mod debug;
mod device;
mod entry;
mod error;
mod extensions;
mod fill;
mod instance;
#[cfg(all(feature = "layer", any(unix, windows)))]
pub mod layer;
#[cfg(any(unix, windows))]
mod library;
mod loader;
mod mapped;
mod memory;
// trim: needs VK_EXT_debug_utils
mod object_name;
mod spirv;
mod strided;
// trim: needs VK_KHR_surface
#[cfg(feature = "surface")]
mod surface;
mod table;
mod version;

// Each method is a few lines that hand its caller's promises on to the driver.
#[allow(unsafe_op_in_unsafe_fn, clippy::too_many_arguments, clippy::type_complexity)]
mod methods {
    // trim: needs VK_KHR_acceleration_structure
    use crate::build_ranges;
    use crate::vk::commands::{DeviceCommands, EntryCommands, InstanceCommands};
    use crate::{Device, Entry, Instance, VkResult, call, fill, vk};
    use alloc::vec::Vec;
    use core::ffi::{CStr, c_int, c_void};
    include!("generated/methods.rs");
}

// trim: needs VK_KHR_acceleration_structure
pub use build_ranges::BuildRanges;
pub use bytes::{as_bytes, as_bytes_mut};
// trim: needs VK_EXT_debug_utils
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
// trim: needs VK_KHR_surface
#[cfg(feature = "surface")]
pub use surface::{SurfaceError, required_extensions, required_extensions_for};
pub use version::{ParseVersionError, Version};
#[doc(inline)]
pub use vk::support::{Chain, Members};
#[doc(no_inline)]
pub use vulkan_rust_sys as vk;
