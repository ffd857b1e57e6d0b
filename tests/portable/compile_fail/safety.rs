//! What follows a pointer, or calls the driver, is out of safe code's reach.

use vulkan_rust::{Device, Entry, LibloadingLoader, as_bytes, as_bytes_mut, chain, vk};

macro_rules! cases {
    ($($name:ident($($param:tt)*) $body:block)*) => {$(
        #[cfg(wrong)]
        pub fn $name($($param)*) $body

        #[cfg(not(wrong))]
        pub unsafe fn $name($($param)*) { unsafe { $body } }
    )*};
}

cases! {
    //~ E0133 walk
    walk(info: &vk::DeviceCreateInfo) { _ = chain::walk(info) }
    //~ E0133 find
    find(info: &vk::DeviceCreateInfo) { _ = chain::find::<vk::PhysicalDeviceFeatures2>(info) }
    //~ E0133 find_mut
    find_mut(info: &mut vk::SubmitInfo) { _ = chain::find_mut::<vk::ProtectedSubmitInfo>(info) }
    //~ E0133 push_chain
    join(next: &mut vk::PhysicalDeviceFeatures2) { _ = vk::DeviceCreateInfo::builder().push_chain(next) }
    //~ E0133 application_name_as_c_str
    string_view(info: &vk::ApplicationInfo) { _ = info.application_name_as_c_str() }
    //~ E0133 objects_as_slice
    array_view(data: &vk::DebugUtilsMessengerCallbackDataEXT) { _ = data.objects_as_slice() }
    //~ E0133 as_bytes
    padding(value: &(u8, u32)) { _ = as_bytes(value) }
    //~ E0133 as_bytes_mut
    any_bytes(value: &mut bool) { _ = as_bytes_mut(value) }
    //~ E0133 from_path
    any_library() { _ = LibloadingLoader::from_path("libother.so") }
    //~ E0133 load
    load() { _ = Entry::load() }
    //~ E0133 from_raw_parts
    adopt(handle: vk::Device) { _ = Device::from_raw_parts(handle, None) }
    //~ E0133 device_wait_idle
    command(device: &Device) { _ = device.device_wait_idle() }
}
