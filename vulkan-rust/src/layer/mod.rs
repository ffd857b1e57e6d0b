//! Writing a Vulkan layer: a `cdylib` that the loader puts between a program and its driver.
//!
//! Implement [`Layer`] for the state of an instance, implement [`Hook`] for each of the
//! [`commands`] that you want to see, and name the layer in [`export_layer!`](crate::export_layer).
//! [`manifest`] gives the file by which the loader finds it. To change what the program asks for,
//! see [`InstanceRequest`], [`DeviceRequest`] and [`ChainCopy`].
//!
//! ```standalone_crate
//! use vulkan_rust::layer::commands::QueueSubmit;
//! use vulkan_rust::layer::{Hook, Layer, NewDevice, NewInstance, Next};
//! use vulkan_rust::{VkResult, vk};
//!
//! struct Serial;
//!
//! // SAFETY: the hook forwards its call unchanged.
//! unsafe impl Layer for Serial {
//!     const NAME: &str = "VK_LAYER_EXAMPLE_serial";
//!     const DESCRIPTION: &str = "Waits for the GPU after each submission";
//!     type Device = Serial;
//!
//!     fn new(_: &NewInstance) -> VkResult<Self> {
//!         Ok(Serial)
//!     }
//!
//!     fn new_device(&self, _: &NewDevice) -> VkResult<Serial> {
//!         Ok(Serial)
//!     }
//! }
//!
//! impl Hook<QueueSubmit> for Serial {
//!     unsafe fn hook(&self, call: QueueSubmit, next: Next<QueueSubmit>) -> vk::Result {
//!         // SAFETY: the program's call is valid, and it has the queue to itself.
//!         unsafe {
//!             let result = next.forward(call);
//!             next.queue_wait_idle(call.queue).err().unwrap_or(result)
//!         }
//!     }
//! }
//!
//! vulkan_rust::export_layer!(Serial);
//! # fn main() {}
//! ```

#[allow(missing_docs, reason = "`support` alone shows it")]
mod android;
mod command;
pub mod commands;
mod copy;
#[allow(missing_docs, reason = "`support` alone shows it")]
mod declaration;
mod device;
mod down;
mod entry;
#[allow(missing_docs, reason = "`support` alone shows it")]
mod export;
mod features;
mod gpu;
mod hook;
mod instance;
#[allow(missing_docs, reason = "`support` alone shows it")]
mod interface;
mod link;
mod manifest;
mod map;
mod offer;
mod request;
mod resident;
mod state;
mod structs;

/// What [`export_layer!`](crate::export_layer) expands to. No part of the API.
#[doc(hidden)]
pub mod support {
    pub use super::android::*;
    pub use super::declaration::{Declaration, Exported, Thunk};
    pub use super::entry::*;
    pub use super::export::*;
    pub use super::interface::*;
}

pub use command::Command;
pub use copy::{ChainCopy, ChangeError};
pub use hook::{EntryHook, Hook, Next};
pub use manifest::manifest;
pub use request::{DeviceRequest, InstanceRequest};
pub use state::{Layer, NewDevice, NewInstance};
pub use structs::Features;
