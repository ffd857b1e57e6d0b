//! The commands that need no instance.

use crate::table::Table;
use crate::vk::commands::{ENTRY, Enabled, EntryCommands};
use crate::{Instance, LoadError, Loader, Version, VkResult, call, vk};
use alloc::sync::Arc;
use core::ffi::c_void;
use core::fmt;
use core::mem::transmute;

/// A loaded Vulkan library, and the commands that need no instance.
///
/// A clone is cheap. The library stays loaded while any `Entry`, [`Instance`] or
/// [`Device`](crate::Device) that came from it lives.
#[derive(Clone)]
pub struct Entry {
    pub(crate) table: Table,
    get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
}

impl Entry {
    /// Loads the system's Vulkan library, as [`LibloadingLoader::new`](crate::LibloadingLoader::new)
    /// finds it. With the feature `linked`, uses the one that the program was linked with.
    ///
    /// # Safety
    ///
    /// No Vulkan object may be in use after the last `Entry`, `Instance` and `Device` is dropped.
    #[doc(alias = "linked")]
    #[cfg(any(unix, windows, feature = "linked"))]
    pub unsafe fn load() -> Result<Self, LoadError> {
        #[cfg(feature = "linked")]
        let loader = crate::loader::Linked;
        #[cfg(not(feature = "linked"))]
        let loader = crate::LibloadingLoader::new()?;
        // SAFETY: passed on to the caller.
        unsafe { Self::new(loader) }
    }

    /// Loads the commands from `loader`, and keeps it.
    ///
    /// # Safety
    ///
    /// No Vulkan object may be in use after the last `Entry`, `Instance` and `Device` is dropped.
    #[doc(alias = "load_from")]
    pub unsafe fn new(loader: impl Loader + 'static) -> Result<Self, LoadError> {
        Self::with_loader(Arc::new(loader))
    }

    fn with_loader(loader: Arc<dyn Loader>) -> Result<Self, LoadError> {
        // SAFETY: a `Loader` returns null, which is `None`, or the command of that name, and
        // Vulkan hands out the entry commands for a null instance.
        unsafe {
            let get_instance_proc_addr = transmute::<*const c_void, vk::PFN_vkGetInstanceProcAddr>(
                loader.load(c"vkGetInstanceProcAddr"),
            );
            let find = get_instance_proc_addr.ok_or(LoadError::MissingEntryPoint)?;
            Ok(Self {
                get_instance_proc_addr,
                get_device_proc_addr: transmute::<*const c_void, vk::PFN_vkGetDeviceProcAddr>(
                    loader.load(c"vkGetDeviceProcAddr"),
                ),
                table: Table::load(&ENTRY, &Enabled::ALL, Some(loader), &mut |name, _| {
                    find(vk::Instance::null(), name.as_ptr())
                }),
            })
        }
    }

    /// The highest version that an instance can have. A Vulkan 1.0 library gives 1.0.0.
    #[doc(alias = "try_enumerate_instance_version")]
    pub fn version(&self) -> VkResult<Version> {
        type Query = unsafe extern "system" fn(*mut u32) -> vk::Result;
        let query = match *self.commands() {
            // trim: needs VK_VERSION_1_1
            EntryCommands { enumerate_instance_version: Some(query), .. } => Some(query),
            // Crates that are trimmed to Vulkan 1.0 have no such field, and must ask.
            // SAFETY: Vulkan returns null, or the command of that name, whose type this is.
            _ => self.get_instance_proc_addr.and_then(|find| unsafe {
                let found = find(vk::Instance::null(), c"vkEnumerateInstanceVersion".as_ptr());
                transmute::<vk::PFN_vkVoidFunction, Option<Query>>(found)
            }),
        };
        let mut version = vk::API_VERSION_1_0;
        // SAFETY: the command takes no input, and `self` keeps the library loaded.
        let result = query.map_or(vk::Result::SUCCESS, |query| unsafe { query(&mut version) });
        call::check(result, Version::from_raw(version))
    }

    /// The raw function pointers.
    #[doc(alias = "fp_v1_0")]
    #[doc(alias = "fp_v1_1")]
    #[doc(alias = "static_fn")]
    #[inline]
    pub fn commands(&self) -> &EntryCommands {
        // SAFETY: the table was loaded with this type's layout, and `self` keeps it.
        unsafe { &*self.table.first.cast() }
    }

    /// The library's `vkGetInstanceProcAddr`, for other libraries. It is never `None`.
    #[inline]
    pub fn get_instance_proc_addr(&self) -> vk::PFN_vkGetInstanceProcAddr {
        self.get_instance_proc_addr
    }

    /// The library's `vkGetDeviceProcAddr`, for other libraries, or `None` if the [`Loader`] has none.
    #[inline]
    pub fn get_device_proc_addr(&self) -> vk::PFN_vkGetDeviceProcAddr {
        self.get_device_proc_addr
    }

    /// # Safety
    ///
    /// `handle` must have been created from `info`, through `self`.
    pub(crate) unsafe fn load_instance(
        &self,
        handle: vk::Instance,
        info: &vk::InstanceCreateInfo,
    ) -> Instance {
        // SAFETY: the driver has just read the same pointers.
        unsafe {
            let application = info.p_application_info.as_ref().map_or(0, |info| info.api_version);
            let library = self.version().map_or(application, Version::to_raw);
            let extensions =
                call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
            let enabled = call::enabled(application.min(library), extensions);
            Instance::with_commands(
                handle,
                self.get_instance_proc_addr,
                application,
                enabled,
                self.table.loader(),
            )
        }
    }
}

impl fmt::Debug for Entry {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").finish_non_exhaustive()
    }
}
