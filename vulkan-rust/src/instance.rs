//! An instance and its commands.

use crate::table::Table;
use crate::vk::commands::{Enabled, INSTANCE, InstanceCommands};
use crate::{Device, Loader, Version, call, vk};
use alloc::sync::Arc;
use core::ffi::CStr;
use core::fmt;
use core::mem::transmute;

/// A `VkInstance`, with the commands that take it or a physical device.
///
/// A clone is cheap, and a drop destroys nothing: call [`destroy_instance`](Self::destroy_instance).
#[derive(Clone)]
pub struct Instance {
    pub(crate) handle: vk::Instance,
    pub(crate) table: Table,
    get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
    /// The application's version, which limits that of a device. The library's does not.
    api_version: u32,
    enabled: Enabled,
}

impl Instance {
    /// Adopts an instance that another library created, and loads every command that the driver
    /// has a pointer for. A promoted command gets the first of its names that exists.
    ///
    /// Some drivers return pointers for commands that are not enabled. If the version and the
    /// extensions are known, [`from_raw_parts_with`](Self::from_raw_parts_with) avoids those.
    ///
    /// # Safety
    ///
    /// `handle` must be a live instance of the library that `get_instance_proc_addr` is from, and
    /// that library must stay loaded while the result, or a `Device` from it, is in use.
    ///
    /// # Panics
    ///
    /// If `get_instance_proc_addr` is `None`.
    #[doc(alias = "load")]
    #[inline]
    #[track_caller]
    pub unsafe fn from_raw_parts(
        handle: vk::Instance,
        get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    ) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { Self::with_commands(handle, get_instance_proc_addr, u32::MAX, Enabled::ALL, None) }
    }

    /// Adopts an instance that was created for `version` and with `extensions`, and loads just
    /// their commands.
    ///
    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts).
    ///
    /// # Panics
    ///
    /// If `get_instance_proc_addr` is `None`.
    #[doc(alias = "load_with")]
    #[inline]
    #[track_caller]
    pub unsafe fn from_raw_parts_with(
        handle: vk::Instance,
        get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
        version: Version,
        extensions: &[&CStr],
    ) -> Self {
        let enabled = call::enabled(version.to_raw(), extensions.iter().copied());
        // SAFETY: passed on to the caller.
        unsafe {
            Self::with_commands(handle, get_instance_proc_addr, version.to_raw(), enabled, None)
        }
    }

    /// The raw handle.
    #[inline]
    pub fn handle(&self) -> vk::Instance {
        self.handle
    }

    /// The raw function pointers, which also tell whether a command is loaded.
    #[doc(alias = "fp")]
    #[doc(alias = "fp_v1_0")]
    #[doc(alias = "fp_v1_1")]
    #[doc(alias = "fp_v1_3")]
    #[inline]
    pub fn commands(&self) -> &InstanceCommands {
        // SAFETY: the table was loaded with this type's layout, and `self` keeps it.
        unsafe { &*self.table.first.cast() }
    }

    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts).
    #[track_caller]
    pub(crate) unsafe fn with_commands(
        handle: vk::Instance,
        get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
        api_version: u32,
        mut enabled: Enabled,
        loader: Option<Arc<dyn Loader>>,
    ) -> Self {
        let find =
            get_instance_proc_addr.expect("an Instance needs a vkGetInstanceProcAddr, not None");
        enabled.add_all_device_extensions();
        // SAFETY: Vulkan returns null or the command of that name.
        unsafe {
            let own =
                transmute::<vk::PFN_vkGetInstanceProcAddr, vk::PFN_vkVoidFunction>(Some(find));
            let find = |name: &CStr| {
                find(handle, name.as_ptr())
                    .or_else(|| own.filter(|_| name == c"vkGetInstanceProcAddr"))
            };
            Self {
                handle,
                get_device_proc_addr: transmute::<
                    vk::PFN_vkVoidFunction,
                    vk::PFN_vkGetDeviceProcAddr,
                >(find(c"vkGetDeviceProcAddr")),
                table: Table::load(&INSTANCE, &enabled, loader, &mut |name, _| find(name)),
                api_version,
                enabled,
            }
        }
    }

    /// # Safety
    ///
    /// `handle` must have been created from `physical_device` and `info`, through `self`.
    #[track_caller]
    pub(crate) unsafe fn load_device(
        &self,
        handle: vk::Device,
        physical_device: vk::PhysicalDevice,
        info: &vk::DeviceCreateInfo,
    ) -> Device {
        // SAFETY: the driver has just used the same physical device and pointers.
        unsafe {
            let mut version = self.api_version;
            if (*(self.table.first as *const InstanceCommands))
                .get_physical_device_properties
                .is_some()
            {
                version =
                    version.min(self.get_physical_device_properties(physical_device).api_version);
            }
            let extensions =
                call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
            let mut enabled = call::enabled(version, extensions);
            enabled.add_instance_extensions(&self.enabled);
            let from_instance = |name: &CStr| self.get_instance_proc_addr(name);
            let (find, loader) = (self.get_device_proc_addr, self.table.loader());
            Device::with_commands(handle, find, &enabled, loader, &from_instance)
        }
    }
}

impl fmt::Debug for Instance {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instance").field("handle", &self.handle).finish_non_exhaustive()
    }
}
