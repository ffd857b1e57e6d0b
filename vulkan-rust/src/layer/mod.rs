//! Writing a Vulkan layer: a `cdylib` that the loader puts between a program and its driver.
//!
//! Implement [`Layer`] for the state of an instance, implement [`Hook`] for each of the
//! [`commands`] that you want to see, and name the layer in [`export_layer!`](crate::export_layer).
//! [`manifest`] gives the file by which the loader finds it.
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

pub mod commands;
mod device;
mod entry;
#[allow(missing_docs, reason = "`support` alone shows it")]
mod export;
mod hook;
mod instance;
#[allow(missing_docs, reason = "`support` alone shows it")]
mod interface;
mod link;
mod manifest;
mod map;

/// What [`export_layer!`](crate::export_layer) expands to. No part of the API.
#[doc(hidden)]
pub mod support {
    pub use super::entry::*;
    pub use super::export::*;
    pub use super::interface::*;
}

pub use hook::{Command, EntryHook, Hook, Next};
pub use manifest::manifest;

use crate::{Device, Instance, VkResult, vk};

/// A layer, and its state for one instance. Hooks for instance and physical-device commands are
/// implemented on this type, and those for device, queue and command-buffer commands on
/// [`Self::Device`].
///
/// A state is dropped after its instance or device is destroyed. Destroy the Vulkan objects that
/// it owns before that, in a hook for [`DestroyInstance`](commands::DestroyInstance) or
/// [`DestroyDevice`](commands::DestroyDevice).
///
/// # Safety
///
/// The program relies on the specification. So each hook of the layer must do what its command
/// promises, such as writing the outputs when it succeeds. Forwarding the call does.
pub unsafe trait Layer: Sized + Send + Sync + 'static {
    /// `VK_LAYER_`, the author in capitals, `_` and a name. At most 255 bytes.
    const NAME: &str;

    /// What `vkEnumerateInstanceLayerProperties` says of it. At most 255 bytes.
    const DESCRIPTION: &str;

    /// The layer's own version.
    const VERSION: u32 = 1;

    /// The environment variable that turns the layer off. An implicit layer must have one.
    const DISABLE_VARIABLE: Option<&str> = None;

    /// The environment variable that must be `1` for an implicit layer to be on.
    const ENABLE_VARIABLE: Option<&str> = None;

    /// The state for one device.
    type Device: Send + Sync + 'static;

    /// The state for an instance that the next layer has just created.
    ///
    /// An error makes `vkCreateInstance` fail with that code, and a panic with
    /// `ERROR_INITIALIZATION_FAILED`. The loader then cleans up without telling the layers below,
    /// so if you can, refuse in an [`EntryHook`] instead, before you forward the call.
    ///
    /// The loader holds its lock while an instance or a device is created or destroyed, so a call
    /// through an [`Entry`](crate::Entry) of your own may never return.
    fn new(created: &NewInstance) -> VkResult<Self>;

    /// The state for a device that the next layer has just created.
    ///
    /// After an error or a panic the device is destroyed, and `vkCreateDevice` fails as in
    /// [`new`](Self::new).
    fn new_device(&self, created: &NewDevice) -> VkResult<Self::Device>;
}

/// What [`Layer::new`] is given.
#[derive(Debug)]
#[non_exhaustive]
pub struct NewInstance<'a> {
    /// Calls the next layer. A clone may be kept.
    pub instance: &'a Instance,
    /// What the instance was created from.
    pub info: &'a vk::InstanceCreateInfo,
}

/// What [`Layer::new_device`] is given.
#[derive(Debug)]
#[non_exhaustive]
pub struct NewDevice<'a> {
    /// Calls the next layer. A clone may be kept.
    pub instance: &'a Instance,
    /// The device's GPU.
    pub physical_device: vk::PhysicalDevice,
    /// Calls the next layer. A clone may be kept. The queues and command buffers that it returns
    /// have the loader's data in them, so they are ready for use.
    pub device: &'a Device,
    /// What the device was created from.
    pub info: &'a vk::DeviceCreateInfo,
}
