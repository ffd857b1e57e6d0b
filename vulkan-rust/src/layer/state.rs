//! The trait that a layer implements, and what its states are made from.

use super::features;
use super::structs::Features;
use crate::{Device, Instance, VkResult, vk};
use core::ffi::CStr;

/// A layer, and its state for one instance. Hooks for instance and physical-device commands are
/// implemented on this type, and those for device, queue and command-buffer commands on
/// [`Self::Device`].
///
/// A state is dropped after its instance or device is destroyed. Destroy the Vulkan objects that
/// it owns before that, in a hook for [`DestroyInstance`](super::commands::DestroyInstance) or
/// [`DestroyDevice`](super::commands::DestroyDevice).
///
/// # Safety
///
/// The program relies on the specification. So each hook of the layer must do what its command
/// promises, such as writing the outputs when it succeeds. Forwarding the call does.
pub unsafe trait Layer: Sized + Send + Sync + 'static {
    /// `VK_LAYER_`, the author in capitals, `_` and a name. At most 255 bytes, and newer loaders
    /// take only 254.
    const NAME: &str;

    /// What `vkEnumerateInstanceLayerProperties` says of it. At most 255 bytes. The manifest
    /// leaves out the end of one that a loader would refuse: over 254 bytes, once escaped for JSON.
    const DESCRIPTION: &str;

    /// The layer's own version.
    const VERSION: u32 = 1;

    /// The environment variable that turns the layer off. An implicit layer must have one.
    const DISABLE_VARIABLE: Option<&str> = None;

    /// The environment variable that must be `1` for an implicit layer to be on.
    const ENABLE_VARIABLE: Option<&str> = None;

    /// The instance extensions that the layer implements, each with its revision. They go into the
    /// manifest, and their hooks are handed out whether the driver has the commands or not.
    const INSTANCE_EXTENSIONS: &[(&CStr, u32)] = &[];

    /// The same for device extensions, which are also added to each GPU's list.
    ///
    /// If the driver lacks one that the program enables, it sees neither the name nor the struct of
    /// its features. The commands are then `None` in [`Device::commands`], and cannot be forwarded.
    const DEVICE_EXTENSIONS: &[(&CStr, u32)] = &[];

    /// The state for one device.
    type Device: Send + Sync + 'static;

    /// The state for an instance that the next layer has just created.
    ///
    /// An error makes `vkCreateInstance` fail with that code, and a panic with
    /// `ERROR_INITIALIZATION_FAILED`. The loader then cleans up without telling the layers below,
    /// so if you can, refuse in an [`EntryHook`](super::EntryHook), before you forward the call.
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
    /// What the device was created from, with the layer's own extensions still in it.
    pub info: &'a vk::DeviceCreateInfo,
}

impl NewDevice<'_> {
    /// Whether the program or the layer has enabled a device extension.
    pub fn has_extension(&self, name: &CStr) -> bool {
        // SAFETY: a device has just been created from `info`.
        unsafe { features::extensions(self.info) }.contains(&name)
    }

    /// Whether all the features that are on in `wanted` are enabled, in whichever struct.
    pub fn has_features(&self, wanted: &impl Features) -> bool {
        // SAFETY: a device has just been created from `info`.
        unsafe { features::still_off(self.info, wanted) }.is_empty()
    }
}
