//! A device for one scenario.

use std::ffi::CStr;
use test_support::{Buffer, Gpu, Host};
use vulkan_rust::{Chain, ExtensionInfo, ExtensionKind, ExtensionList, Members, vk};

/// A device with every core feature that it has, and no extension.
pub unsafe fn open() -> Gpu {
    open_with(&[], ())
}

/// A device with every core feature that it has, and with these extensions and their features.
pub unsafe fn open_with(extensions: &[&CStr], features: impl Members<vk::DeviceCreateInfo>) -> Gpu {
    let is_for_instance =
        |name: &&CStr| ExtensionInfo::find(name).unwrap().kind == ExtensionKind::Instance;
    let (for_instance, for_device): (Vec<_>, Vec<_>) =
        extensions.iter().copied().partition(is_for_instance);
    let host = Host::newest(&for_instance);

    let version = host.instance.get_physical_device_properties(host.physical_device).api_version;
    let mut v10 = vk::PhysicalDeviceFeatures2::default();
    let mut v11 = vk::PhysicalDeviceVulkan11Features::default();
    let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
    let mut v13 = vk::PhysicalDeviceVulkan13Features::default();
    let mut v14 =
        (version >= vk::API_VERSION_1_4).then(vk::PhysicalDeviceVulkan14Features::default);
    host.instance.get_physical_device_features2(
        host.physical_device,
        Chain::new(&mut v10, (&mut v11, &mut v12, &mut v13, &mut v14)).link(),
    );
    // Robust access would hide a wrong size or offset.
    v10.features.robust_buffer_access = vk::FALSE;

    let names = ExtensionList::from_iter(for_device);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&names);
    Gpu::on(host, Chain::new(info, (&v10, &v11, &v12, &v13, &v14, features)).link())
}

/// The properties of an extension or a version.
pub unsafe fn properties<T: Default + vk::ExtendsPhysicalDeviceProperties2>(gpu: &Gpu) -> T {
    let mut properties = T::default();
    let mut all = vk::PhysicalDeviceProperties2::builder().push_next(&mut properties);
    gpu.instance.get_physical_device_properties2(gpu.physical_device, &mut all);
    properties
}

/// A buffer with a device address, which holds `data`.
pub unsafe fn addressed<T: ?Sized>(gpu: &Gpu, usage: vk::BufferUsageFlags, data: &T) -> Buffer {
    gpu.buffer_for(usage | vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS, data)
}

/// A buffer with a device address, of `size` zero bytes.
pub unsafe fn zeroed(gpu: &Gpu, usage: vk::BufferUsageFlags, size: u64) -> Buffer {
    addressed(gpu, usage, &vec![0u8; size as usize][..])
}

/// A pool of queries that are ready to begin.
pub unsafe fn query_pool(gpu: &Gpu, query_type: vk::QueryType, count: u32) -> vk::QueryPool {
    let info = vk::QueryPoolCreateInfo::builder().query_type(query_type).query_count(count);
    let pool = gpu.own(gpu.create_query_pool(&info, None));
    gpu.run(|commands| gpu.cmd_reset_query_pool(commands, pool, 0, count));
    pool
}

/// The values of a pool's first query.
pub unsafe fn query_result<const N: usize>(gpu: &Gpu, pool: vk::QueryPool) -> [u64; N] {
    let (mut values, flags) = ([0; N], vk::QueryResultFlags::_64 | vk::QueryResultFlags::WAIT);
    let bytes = vulkan_rust::as_bytes_mut(&mut values);
    gpu.get_query_pool_results(pool, 0, 1, bytes, 8 * N as u64, flags).unwrap();
    values
}
