//! A device and its commands.

use crate::table::Table;
use crate::vk::commands::{DEVICE, DeviceCommands, Enabled};
use crate::{Loader, Version, VkResult, call, vk};
use alloc::sync::Arc;
use core::ffi::CStr;
use core::mem::transmute;
use core::{fmt, slice};

/// A `VkDevice`, with the commands that take it, a queue or a command buffer.
///
/// A clone is cheap, and a drop destroys nothing: call [`destroy_device`](Self::destroy_device).
/// A command takes no lock and touches no shared counter.
#[derive(Clone)]
pub struct Device {
    pub(crate) handle: vk::Device,
    pub(crate) table: Table,
}

impl Device {
    /// Adopts a device that another library created, and loads every command that the driver has
    /// a pointer for. A promoted command gets the first of its names that exists.
    ///
    /// Some drivers return pointers for commands that are not enabled. If the version and the
    /// extensions are known, [`from_raw_parts_with`](Self::from_raw_parts_with) avoids those.
    ///
    /// Neither has an instance to ask, so the commands of `VK_EXT_debug_utils` are missing with a
    /// loader that gives them only through `vkGetInstanceProcAddr`.
    ///
    /// # Safety
    ///
    /// `handle` must be a live device of the library that `get_device_proc_addr` is from, and that
    /// library must stay loaded while the result is in use.
    ///
    /// # Panics
    ///
    /// If `get_device_proc_addr` is `None`.
    #[doc(alias = "load")]
    #[inline]
    #[track_caller]
    pub unsafe fn from_raw_parts(
        handle: vk::Device,
        get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
    ) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { Self::with_commands(handle, get_device_proc_addr, &Enabled::ALL, None, &|_| None) }
    }

    /// Adopts a device, and loads just the commands of `version` and of `extensions`, which are
    /// those of the device and of its instance together.
    ///
    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts).
    ///
    /// # Panics
    ///
    /// If `get_device_proc_addr` is `None`.
    #[doc(alias = "load_with")]
    #[inline]
    #[track_caller]
    pub unsafe fn from_raw_parts_with(
        handle: vk::Device,
        get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
        version: Version,
        extensions: &[&CStr],
    ) -> Self {
        let enabled = call::enabled(version.to_raw(), extensions.iter().copied());
        // SAFETY: passed on to the caller.
        unsafe { Self::with_commands(handle, get_device_proc_addr, &enabled, None, &|_| None) }
    }

    /// The raw handle.
    #[inline]
    pub fn handle(&self) -> vk::Device {
        self.handle
    }

    /// The raw function pointers, which also tell whether a command is loaded.
    #[doc(alias = "fp")]
    #[doc(alias = "fp_v1_0")]
    #[doc(alias = "fp_v1_1")]
    #[doc(alias = "fp_v1_2")]
    #[doc(alias = "fp_v1_3")]
    #[inline]
    pub fn commands(&self) -> &DeviceCommands {
        // SAFETY: the table was loaded with this type's layout, and `self` keeps it.
        unsafe { &*self.table.first.cast() }
    }

    /// [`create_graphics_pipelines`](Self::create_graphics_pipelines) for one pipeline.
    ///
    /// # Safety
    ///
    /// As for that method.
    #[inline]
    #[track_caller]
    pub unsafe fn create_graphics_pipeline(
        &self,
        pipeline_cache: vk::PipelineCache,
        create_info: &vk::GraphicsPipelineCreateInfo,
        allocator: Option<&vk::AllocationCallbacks>,
    ) -> VkResult<vk::Pipeline> {
        // SAFETY: passed on to the caller.
        Ok(unsafe {
            self.create_graphics_pipelines(pipeline_cache, slice::from_ref(create_info), allocator)
        }?[0])
    }

    /// [`create_compute_pipelines`](Self::create_compute_pipelines) for one pipeline.
    ///
    /// # Safety
    ///
    /// As for that method.
    #[inline]
    #[track_caller]
    pub unsafe fn create_compute_pipeline(
        &self,
        pipeline_cache: vk::PipelineCache,
        create_info: &vk::ComputePipelineCreateInfo,
        allocator: Option<&vk::AllocationCallbacks>,
    ) -> VkResult<vk::Pipeline> {
        // SAFETY: passed on to the caller.
        Ok(unsafe {
            self.create_compute_pipelines(pipeline_cache, slice::from_ref(create_info), allocator)
        }?[0])
    }

    /// Some loaders give an instance extension's device commands only through the instance.
    /// `from_instance` asks for them there.
    ///
    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts). `from_instance` must return `None`, or the
    /// command of that name.
    #[track_caller]
    pub(crate) unsafe fn with_commands(
        handle: vk::Device,
        get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
        enabled: &Enabled,
        loader: Option<Arc<dyn Loader>>,
        from_instance: &dyn Fn(&CStr) -> vk::PFN_vkVoidFunction,
    ) -> Self {
        let find = get_device_proc_addr.expect("a Device needs a vkGetDeviceProcAddr, not None");
        // SAFETY: Vulkan returns null or the command of that name.
        unsafe {
            let own = transmute::<vk::PFN_vkGetDeviceProcAddr, vk::PFN_vkVoidFunction>(Some(find));
            let mut find = |name: &CStr, is_of_instance: bool| {
                find(handle, name.as_ptr())
                    .or_else(|| own.filter(|_| name == c"vkGetDeviceProcAddr"))
                    .or_else(|| if is_of_instance { from_instance(name) } else { None })
            };
            Self { handle, table: Table::load(&DEVICE, enabled, loader, &mut find) }
        }
    }
}

impl fmt::Debug for Device {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Device").field("handle", &self.handle).finish_non_exhaustive()
    }
}
