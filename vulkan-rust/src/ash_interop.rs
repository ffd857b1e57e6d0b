//! The feature `ash`: an `Entry`, an `Instance` or a `Device` as ash's, and ash's as ours.

use crate::{Device, Entry, Instance, Loader, vk};
use core::ffi::{CStr, c_void};
use core::mem::transmute;
use core::ptr;

impl Entry {
    /// ash's entry for the same library. Needs the feature `ash`.
    ///
    /// # Safety
    ///
    /// The result does not keep the library loaded. Keep an `Entry`, `Instance` or `Device` that
    /// does, for as long as the result and all that comes from it are in use.
    #[inline]
    pub unsafe fn to_ash(&self) -> ash::Entry {
        // SAFETY: the pointer is never `None`, and both types describe the same C function.
        unsafe {
            let get_instance_proc_addr = transmute::<
                vk::PFN_vkGetInstanceProcAddr,
                ash::vk::PFN_vkGetInstanceProcAddr,
            >(self.get_instance_proc_addr());
            ash::Entry::from_static_fn(ash::StaticFn { get_instance_proc_addr })
        }
    }

    /// An entry for ash's library, which it keeps loaded as a clone of `entry` would. Its
    /// [`get_device_proc_addr`](Self::get_device_proc_addr) is `None`. Needs the feature `ash`.
    ///
    /// # Safety
    ///
    /// `entry` must have Vulkan's own `vkGetInstanceProcAddr`. If it did not open the library
    /// itself, that must stay loaded while the result, or what comes from it, is in use.
    #[inline]
    pub unsafe fn from_ash(entry: &ash::Entry) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { Self::new(AshLoader(entry.clone())) }.expect("ash's pointer is never null")
    }
}

impl Instance {
    /// ash's instance for the same `VkInstance`, which only one of the two may destroy. Needs the
    /// feature `ash`.
    ///
    /// Each call looks up all of ash's commands, so keep the result.
    ///
    /// # Safety
    ///
    /// The instance must be alive. The result does not keep the library loaded, so keep `self` for
    /// as long as the result is in use.
    #[inline]
    pub unsafe fn to_ash(&self) -> ash::Instance {
        // SAFETY: passed on to the caller.
        unsafe {
            let find = |name: &CStr| address(self.get_instance_proc_addr(name));
            ash::Instance::load_with(find, self.handle().into())
        }
    }

    /// Adopts ash's instance, as [`from_raw_parts`](Self::from_raw_parts) does. Needs the feature `ash`.
    ///
    /// # Safety
    ///
    /// `instance` must be alive, and from `entry`, whose library must stay loaded while the result,
    /// or a `Device` from it, is in use.
    #[inline]
    pub unsafe fn from_ash(entry: &ash::Entry, instance: &ash::Instance) -> Self {
        // SAFETY: both types describe the same C function, and the caller vouches for the rest.
        unsafe {
            let find = transmute::<ash::vk::PFN_vkGetInstanceProcAddr, vk::PFN_vkGetInstanceProcAddr>(
                entry.static_fn().get_instance_proc_addr,
            );
            Self::from_raw_parts(instance.handle().into(), find)
        }
    }
}

impl Device {
    /// ash's device for the same `VkDevice`, which only one of the two may destroy. Needs the
    /// feature `ash`.
    ///
    /// Each call looks up all of ash's commands, so keep the result.
    ///
    /// # Safety
    ///
    /// The device must be alive. The result does not keep the library loaded, so keep `self` for as
    /// long as the result is in use.
    #[inline]
    pub unsafe fn to_ash(&self) -> ash::Device {
        // SAFETY: passed on to the caller.
        unsafe {
            let find = |name: &CStr| address(self.get_device_proc_addr(name));
            ash::Device::load_with(find, self.handle().into())
        }
    }

    /// Adopts ash's device, as [`from_raw_parts`](Self::from_raw_parts) does. Needs the feature `ash`.
    ///
    /// # Safety
    ///
    /// `device` must be alive, and from `instance`, whose library must stay loaded while the result
    /// is in use.
    #[inline]
    pub unsafe fn from_ash(instance: &ash::Instance, device: &ash::Device) -> Self {
        // SAFETY: both types describe the same C function, and the caller vouches for the rest.
        unsafe {
            let find = transmute::<ash::vk::PFN_vkGetDeviceProcAddr, vk::PFN_vkGetDeviceProcAddr>(
                instance.fp_v1_0().get_device_proc_addr,
            );
            Self::from_raw_parts(device.handle().into(), find)
        }
    }
}

#[inline]
fn address(command: vk::PFN_vkVoidFunction) -> *const c_void {
    command.map_or(ptr::null(), |command| command as *const c_void)
}

struct AshLoader(ash::Entry);

// SAFETY: the caller of `Entry::from_ash` vouches for the pointer and its library.
unsafe impl Loader for AshLoader {
    #[inline]
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        match name == c"vkGetInstanceProcAddr" {
            true => self.0.static_fn().get_instance_proc_addr as *const c_void,
            false => ptr::null(),
        }
    }
}
