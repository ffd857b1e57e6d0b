//! What the scenarios share. Each imports all of it.

mod canvas;
mod device;
mod kernel;
mod pipeline;
mod rays;

pub use canvas::*;
pub use device::*;
pub use kernel::*;
pub use pipeline::*;
pub use rays::*;
pub use std::slice::from_ref as one;
pub use test_support::{Buffer, COLOR, COLOR_LAYER, Gpu, Host, Image, PATIENCE, Screen, V1_4};
pub use test_support::{image_info, transition};
pub use vulkan_rust::vk::extension_names::*;
pub use vulkan_rust::vk::{AsStructs, BufferUsageFlags as BufferUsage, Handle};
pub use vulkan_rust::vk::{ImageLayout as Layout, ImageUsageFlags as ImageUsage};
pub use vulkan_rust::vk::{PipelineBindPoint as BindPoint, ShaderStageFlags as Stage};
pub use vulkan_rust::{Chain, as_bytes, as_bytes_mut, vk};
