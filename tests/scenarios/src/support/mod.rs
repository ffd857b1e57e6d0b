//! What the scenarios share. Each imports all of it.

mod canvas;
mod device;
mod kernel;
mod objects;
mod pipeline;
mod rays;

pub use crate::scenario::usually;
pub use canvas::*;
pub use device::*;
pub use kernel::*;
pub use objects::*;
pub use pipeline::*;
pub use rays::*;
pub use std::slice::from_ref as one;
pub use test_support::{Buffer, COLOR, COLOR_LAYER, Gpu, Host, Image, PATIENCE, Screen};
pub use test_support::{V1_0, V1_1, V1_2, V1_3, V1_4, image_info, need, offered, transition};
pub use vulkan_rust::vk::extension_names::*;
pub use vulkan_rust::vk::{AsStructs, BufferUsageFlags as BufferUsage, Handle};
pub use vulkan_rust::vk::{ImageLayout as Layout, ImageUsageFlags as ImageUsage};
pub use vulkan_rust::vk::{PipelineBindPoint as BindPoint, ShaderStageFlags as Stage};
pub use vulkan_rust::{Chain, as_bytes, as_bytes_mut, vk};
