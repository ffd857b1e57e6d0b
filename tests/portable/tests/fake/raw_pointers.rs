//! A raw pointer remains only where the thing is opaque. These are the places, and the reasons.

use fake_driver::RAW_POINTERS;

/// A setter goes by the name of its struct. An alias of a pointer, such as `HANDLE`, counts too.
const ALLOWED: &[(&str, &[&str])] = &[
    (
        "user data, which Vulkan hands back and never follows",
        &[
            "AllocationCallbacks::user_data",
            "CheckpointData2NV::checkpoint_marker",
            "CheckpointDataNV::checkpoint_marker",
            "DebugReportCallbackCreateInfoEXT::user_data",
            "DebugUtilsMessengerCreateInfoEXT::user_data",
            "Device::cmd_set_checkpoint_nv",
            "DeviceDeviceMemoryReportCreateInfoEXT::user_data",
            "InitializePerformanceApiInfoINTEL::user_data",
        ],
    ),
    (
        "a host address whose extent other members or an allocation decide",
        &[
            "Device::get_memory_host_pointer_properties_ext",
            "DeviceOrHostAddressConstAMDX::host_address",
            "DeviceOrHostAddressConstKHR::host_address",
            "DeviceOrHostAddressKHR::host_address",
            "ImageToMemoryCopy::host_pointer",
            "ImportMemoryHostPointerInfoEXT::host_pointer",
            "MemoryMapPlacedInfoEXT::placed_address",
            "MemoryToImageCopy::host_pointer",
        ],
    ),
    (
        "C's own array of C strings, which Vulkan reads in place",
        &[
            "DeviceCreateInfo::enabled_extension_names",
            "DeviceCreateInfo::enabled_layer_names",
            "InstanceCreateInfo::enabled_extension_names",
            "InstanceCreateInfo::enabled_layer_names",
        ],
    ),
    (
        "a kernel's arguments, each of a type that only the kernel knows",
        &[
            "CuLaunchInfoNVX::extras",
            "CuLaunchInfoNVX::params",
            "CudaLaunchInfoNV::extras",
            "CudaLaunchInfoNV::params",
        ],
    ),
    (
        "a vendor's block of data with no documented layout",
        &["QueryLowLatencySupportNV::queried_low_latency_data"],
    ),
    (
        "a wide string that ends in a NUL, for which `core` has no type",
        &[
            "ExportFenceWin32HandleInfoKHR::name",
            "ExportMemoryWin32HandleInfoKHR::name",
            "ExportSemaphoreWin32HandleInfoKHR::name",
            "ImportFenceWin32HandleInfoKHR::name",
            "ImportMemoryWin32HandleInfoKHR::name",
            "ImportSemaphoreWin32HandleInfoKHR::name",
        ],
    ),
    (
        "a Windows handle or security descriptor",
        &[
            "Device::get_memory_win32_handle_properties_khr",
            "ExportFenceWin32HandleInfoKHR::attributes",
            "ExportMemoryWin32HandleInfoKHR::attributes",
            "ExportMemoryWin32HandleInfoNV::attributes",
            "ExportSemaphoreWin32HandleInfoKHR::attributes",
            "ImportFenceWin32HandleInfoKHR::handle",
            "ImportMemoryWin32HandleInfoKHR::handle",
            "ImportMemoryWin32HandleInfoNV::handle",
            "ImportSemaphoreWin32HandleInfoKHR::handle",
        ],
    ),
    (
        "a Metal object or an IOSurface",
        &[
            "Device::get_memory_metal_handle_properties_ext",
            "ExportMetalBufferInfoEXT::mtl_buffer",
            "ExportMetalCommandQueueInfoEXT::mtl_command_queue",
            "ExportMetalDeviceInfoEXT::mtl_device",
            "ExportMetalIOSurfaceInfoEXT::io_surface",
            "ExportMetalSharedEventInfoEXT::mtl_shared_event",
            "ExportMetalTextureInfoEXT::mtl_texture",
            "ImportMemoryMetalHandleInfoEXT::handle",
            "ImportMetalBufferInfoEXT::mtl_buffer",
            "ImportMetalIOSurfaceInfoEXT::io_surface",
            "ImportMetalSharedEventInfoEXT::mtl_shared_event",
            "ImportMetalTextureInfoEXT::mtl_texture",
        ],
    ),
    (
        "a platform's native buffer",
        &[
            "Device::get_android_hardware_buffer_properties_android",
            "Device::get_native_buffer_properties_ohos",
            "Device::get_screen_buffer_properties_qnx",
            "ImportAndroidHardwareBufferInfoANDROID::buffer",
            "ImportNativeBufferInfoOHOS::buffer",
            "ImportScreenBufferInfoQNX::buffer",
        ],
    ),
    (
        "a window system's connection, window or monitor",
        &[
            "AndroidSurfaceCreateInfoKHR::window",
            "DirectFBSurfaceCreateInfoEXT::dfb",
            "DirectFBSurfaceCreateInfoEXT::surface",
            "IOSSurfaceCreateInfoMVK::view",
            "Instance::acquire_xlib_display_ext",
            "Instance::get_physical_device_direct_fb_presentation_support_ext",
            "Instance::get_physical_device_screen_presentation_support_qnx",
            "Instance::get_physical_device_ubm_presentation_support_sec",
            "Instance::get_physical_device_wayland_presentation_support_khr",
            "Instance::get_physical_device_xcb_presentation_support_khr",
            "Instance::get_physical_device_xlib_presentation_support_khr",
            "Instance::get_rand_r_output_display_ext",
            "MacOSSurfaceCreateInfoMVK::view",
            "MetalSurfaceCreateInfoEXT::layer",
            "ScreenSurfaceCreateInfoQNX::context",
            "ScreenSurfaceCreateInfoQNX::window",
            "SurfaceCreateInfoOHOS::window",
            "SurfaceFullScreenExclusiveWin32InfoEXT::hmonitor",
            "UbmSurfaceCreateInfoSEC::device",
            "UbmSurfaceCreateInfoSEC::surface",
            "ViSurfaceCreateInfoNN::window",
            "WaylandSurfaceCreateInfoKHR::display",
            "WaylandSurfaceCreateInfoKHR::surface",
            "Win32SurfaceCreateInfoKHR::hinstance",
            "Win32SurfaceCreateInfoKHR::hwnd",
            "XcbSurfaceCreateInfoKHR::connection",
            "XlibSurfaceCreateInfoKHR::dpy",
        ],
    ),
];

fn allowed() -> impl Iterator<Item = &'static str> {
    ALLOWED.iter().flat_map(|(_reason, names)| names.iter().copied())
}

#[test]
fn each_raw_pointer_has_a_reason() {
    let unlisted = Vec::from_iter(RAW_POINTERS.iter().filter(|&&n| !allowed().any(|a| a == n)));
    assert!(
        unlisted.is_empty(),
        "give these a safer type, or list them with a reason: {unlisted:#?}"
    );
}

#[test]
fn each_reason_is_for_one_raw_pointer_that_exists() {
    let is_stale = |&name: &&str| {
        !RAW_POINTERS.contains(&name) || allowed().filter(|&a| a == name).count() > 1
    };
    let stale = Vec::from_iter(allowed().filter(is_stale));
    assert!(stale.is_empty(), "these take no raw pointer, or are listed twice: {stale:#?}");
}
