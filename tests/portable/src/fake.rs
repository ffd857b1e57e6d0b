//! The driver as a `Loader`, and the three objects loaded from it.

use crate::commands::EXTENSIONS;
use crate::driver::{self, Setup};
use std::ffi::{CStr, CString, c_void};
use std::sync::Arc;
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{Device, Entry, Instance, Loader};

/// Has no symbol but `vkGetInstanceProcAddr`. The `Arc` shows how long it lives.
#[derive(Default)]
pub struct FakeLoader(pub Arc<()>);

// SAFETY: the stubs have their commands' signatures, and are never unloaded.
unsafe impl Loader for FakeLoader {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        match name.to_str() {
            Ok(symbol @ "vkGetInstanceProcAddr") => driver::stub(symbol).cast(),
            _ => std::ptr::null(),
        }
    }
}

pub struct Fake {
    pub entry: Entry,
    pub instance: Instance,
    pub device: Device,
}

impl Fake {
    /// The newest version and every extension.
    pub fn complete() -> Self {
        Self::complete_on(Setup::default())
    }

    pub fn complete_on(setup: Setup) -> Self {
        let extensions = Vec::from_iter(EXTENSIONS.iter().map(|extension| extension.0));
        Self::new(setup, Some(Setup::default().library_version), &extensions)
    }

    /// Installs the driver, and enables each extension on the instance or on the device.
    pub fn new(setup: Setup, api_version: Option<u32>, extensions: &[&str]) -> Self {
        Self::through(FakeLoader::default(), setup, api_version, extensions)
    }

    pub fn through(
        loader: FakeLoader,
        setup: Setup,
        api_version: Option<u32>,
        extensions: &[&str],
    ) -> Self {
        setup.install();
        let mut names = [Vec::new(), Vec::new()];
        for &name in extensions {
            let is_for_instance = EXTENSIONS.iter().any(|known| !known.1 && known.0 == name);
            names[usize::from(is_for_instance)].push(CString::new(name).expect("it has no NUL"));
        }
        let [on_device, on_instance] =
            names.each_ref().map(|names| Vec::from_iter(names.iter().map(|name| name.as_ptr())));

        let application = api_version.map(|v| vk::ApplicationInfo::builder().api_version(v));
        let mut info = vk::InstanceCreateInfo::builder().enabled_extension_names(&on_instance);
        if let Some(application) = &application {
            info = info.application_info(application);
        }
        // SAFETY: the driver keeps nothing, and accepts any handle.
        unsafe {
            let entry = Entry::new(loader).expect("the loader has the entry point");
            let instance = entry.create_instance(&info, None).expect("the driver succeeds");
            let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&on_device);
            let gpu = vk::PhysicalDevice::from_raw(1);
            let device = instance.create_device(gpu, &info, None).expect("the driver succeeds");
            driver::take_calls();
            Self { entry, instance, device }
        }
    }

    /// Installs the driver, and adopts an instance and a device without calling it.
    pub fn adopted(setup: Setup) -> Self {
        setup.install();
        let instance = vk::Instance::from_raw(driver::INSTANCE);
        let device = vk::Device::from_raw(driver::DEVICE);
        // SAFETY: the driver accepts any handle, and is never unloaded.
        unsafe {
            Self {
                entry: Entry::new(FakeLoader::default()).expect("the loader has the entry point"),
                instance: Instance::from_raw_parts(instance, driver::get_instance_proc_addr()),
                device: Device::from_raw_parts(device, driver::get_device_proc_addr()),
            }
        }
    }
}
