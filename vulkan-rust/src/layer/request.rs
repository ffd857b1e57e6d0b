//! Changing what the program asks for in `vkCreateInstance` and `vkCreateDevice`.

use super::commands::{CreateDevice, CreateInstance};
use super::copy::{ChainCopy, ChangeError};
use super::declaration::fail;
use super::features::keep_names;
use super::gpu::Gpu;
use super::hook::Next;
use super::instance::requested_version;
use super::link::Dispatchable;
use super::structs::Features;
use crate::vk::Handle;
use crate::{ExtensionInfo, Instance, Version, call, resolve_extensions, vk};
use alloc::vec::Vec;
use core::ffi::CStr;
use core::fmt;

/// The program's `vkCreateInstance`, to be changed and then forwarded.
///
/// ```
/// use vulkan_rust::layer::commands::CreateInstance;
/// use vulkan_rust::layer::{InstanceRequest, Next};
/// use vulkan_rust::{Version, vk};
///
/// unsafe fn hook(call: CreateInstance, next: Next<CreateInstance>) -> vk::Result {
///     // SAFETY: the program's call is valid, and stays so.
///     unsafe {
///         let mut request = InstanceRequest::new(call, next);
///         request.raise_version(Version::new(1, 1, 0));
///         request.enable_extension(c"VK_EXT_debug_utils");
///         request.forward()
///     }
/// }
/// ```
#[derive(Debug)]
pub struct InstanceRequest<'a> {
    /// A copy of the program's create info, for any other change.
    pub info: ChainCopy<'a, vk::InstanceCreateInfo>,
    call: CreateInstance,
    next: Next<'a, CreateInstance>,
}

impl<'a> InstanceRequest<'a> {
    /// Takes the arguments of an [`EntryHook`](super::EntryHook).
    ///
    /// # Safety
    ///
    /// `call` must be valid for `'a`, and any pointer that is put in [`info`](Self::info) too.
    pub unsafe fn new(call: CreateInstance, next: Next<'a, CreateInstance>) -> Self {
        // SAFETY: passed on to the caller.
        Self { info: unsafe { ChainCopy::new(&*call.p_create_info) }, call, next }
    }

    /// Asks for at least `version`. A device still has no more than its GPU does.
    pub fn raise_version(&mut self, version: Version) {
        // SAFETY: the caller of `new` vouches for the pointers.
        unsafe {
            if requested_version(&self.info) < version {
                let before = self.info.p_application_info.as_ref().copied().unwrap_or_default();
                let raised = vk::ApplicationInfo { api_version: version.to_raw(), ..before };
                self.info.p_application_info = self.info.keep(&[raised]);
            }
        }
    }

    /// Adds an instance extension, and those that it depends on.
    ///
    /// A layer cannot ask what the drivers offer before there is an instance. The loader leaves an
    /// extension out for a driver that lacks it, without an error.
    pub fn enable_extension(&mut self, name: &CStr) {
        let info = &mut self.info;
        // SAFETY: the caller of `new` vouches for the pointers.
        let (mut enabled, version) = unsafe {
            let names = call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
            (Vec::from_iter(names), requested_version(info))
        };
        let offer =
            |it: &ExtensionInfo| *vk::ExtensionProperties::builder().extension_name(it.name);
        let all = Vec::from_iter(ExtensionInfo::all().iter().map(offer));
        // One that these bindings lack has no known dependencies.
        let lists = resolve_extensions(&[name], version, &all, None).ok();
        for needed in lists.iter().flat_map(|lists| lists.instance.names()).chain([name]) {
            if !enabled.contains(&needed) {
                enabled.push(needed);
            }
        }
        (info.pp_enabled_extension_names, info.enabled_extension_count) =
            keep_names(info, &enabled);
    }

    /// Creates the instance.
    ///
    /// # Safety
    ///
    /// As for [`Next::forward`].
    pub unsafe fn forward(&self) -> vk::Result {
        // SAFETY: passed on to the caller.
        unsafe { self.next.forward(CreateInstance { p_create_info: &*self.info, ..self.call }) }
    }
}

/// The program's `vkCreateDevice`, to be changed and then forwarded.
///
/// Each change is checked against the GPU, and one that fails leaves the request as it was.
/// [`NewDevice`](super::NewDevice) tells later what the device has.
///
/// ```
/// use vulkan_rust::layer::commands::CreateDevice;
/// use vulkan_rust::layer::{DeviceRequest, Next};
/// use vulkan_rust::vk;
///
/// unsafe fn hook(call: CreateDevice, next: Next<CreateDevice>) -> vk::Result {
///     let wanted = vk::PhysicalDeviceVulkan13Features::builder().dynamic_rendering(true);
///     // SAFETY: the program's call is valid, and stays so.
///     unsafe {
///         let mut request = DeviceRequest::new(call, next);
///         if let Err(why) = request.enable_features(&wanted) {
///             eprintln!("no overlay: {why}");
///         }
///         request.forward()
///     }
/// }
/// ```
pub struct DeviceRequest<'a> {
    /// A copy of the program's create info, for any other change.
    pub info: ChainCopy<'a, vk::DeviceCreateInfo>,
    call: CreateDevice,
    next: Next<'a, CreateDevice>,
    gpu: Gpu<'a>,
}

impl<'a> DeviceRequest<'a> {
    /// Takes the arguments of a [`Hook`](super::Hook).
    ///
    /// # Safety
    ///
    /// `call` must be valid for `'a`, and any pointer that is put in [`info`](Self::info) too.
    pub unsafe fn new(call: CreateDevice, next: Next<'a, CreateDevice>) -> Self {
        // SAFETY: passed on to the caller.
        unsafe {
            let link = Instance::link(call.physical_device.as_raw());
            let Some((link, (instance, _))) = link.and_then(|it| Some((it, it.ready()?))) else {
                fail("DeviceRequest", "got a physical device of no instance that has this layer")
            };
            let gpu = Gpu::new(instance, &link.below, call.physical_device);
            Self { info: ChainCopy::new(&*call.p_create_info), call, next, gpu }
        }
    }

    /// Adds a device extension, and those that it depends on. One that the device's version has
    /// taken in is no error, even if the GPU does not list it.
    pub fn enable_extension(&mut self, name: &CStr) -> Result<(), ChangeError> {
        // SAFETY: the caller of `new` vouches for the pointers.
        self.info.all_or_none(|info| unsafe { self.gpu.enable_extension(info, name) })
    }

    /// Turns on the features that are on in `wanted`, whose `p_next` is not followed.
    ///
    /// Each is set in the struct that the program uses for it, be that `p_enabled_features`,
    /// `PhysicalDeviceFeatures2`, the struct of a version or that of an extension. If there is none,
    /// one is added, with its extension where the device's version needs that.
    ///
    /// Features beyond those of Vulkan 1.0 can be checked only on an instance that has 1.1 or
    /// `VK_KHR_get_physical_device_properties2`: see [`InstanceRequest`].
    pub fn enable_features(&mut self, wanted: &impl Features) -> Result<(), ChangeError> {
        // SAFETY: the caller of `new` vouches for the pointers.
        self.info.all_or_none(|info| unsafe { self.gpu.enable_features(info, wanted) })
    }

    /// Creates the device.
    ///
    /// # Safety
    ///
    /// As for [`Next::forward`]. It is not checked whether one feature needs or excludes another.
    pub unsafe fn forward(&self) -> vk::Result {
        // SAFETY: passed on to the caller.
        unsafe { self.next.forward(CreateDevice { p_create_info: &*self.info, ..self.call }) }
    }
}

impl fmt::Debug for DeviceRequest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DeviceRequest").field("info", &self.info).finish_non_exhaustive()
    }
}
