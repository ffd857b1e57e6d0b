//! Values that other bindings have got wrong, written out so that they rest on no tool.

use crate::RUST;
use std::ffi::{c_char, c_ulong, c_void};
use std::mem::transmute;
use vulkan_rust_sys as vk;

#[test]
fn an_acceleration_structure_instance_is_packed_as_in_c() {
    let mut instance = vk::AccelerationStructureInstanceKHR::default();
    instance.set_mask(0xAB);
    instance.set_flags(vk::GeometryInstanceFlagsKHR::FORCE_OPAQUE);
    // Both are too wide, and their neighbours are already set.
    instance.set_instance_custom_index(0xFF12_3456);
    instance.set_instance_shader_binding_table_record_offset(0xFF65_4321);
    instance.acceleration_structure_reference = 0x1111_2222_3333_4444;
    // SAFETY: the struct has no padding.
    let words: [u32; 16] = unsafe { transmute(instance) };
    assert_eq!(words[12..], [0xAB12_3456, 0x0465_4321, 0x3333_4444, 0x1111_2222]);
    assert_eq!((instance.instance_custom_index(), instance.mask()), (0x12_3456, 0xAB));
}

#[test]
fn a_video_flag_that_is_too_wide_leaves_the_next_alone() {
    let mut flags = vk::StdVideoH264SpsFlags::default();
    flags.set_constraint_set1_flag(3);
    // SAFETY: the struct is one word.
    assert_eq!(unsafe { transmute::<vk::StdVideoH264SpsFlags, u32>(flags) }, 0b10);
}

#[test]
fn a_transform_has_three_rows_of_four() {
    let mut transform = vk::TransformMatrixKHR::default();
    transform.matrix[1][0] = 1.0;
    // SAFETY: the struct is twelve floats.
    let floats: [f32; 12] = unsafe { transmute(transform) };
    assert_eq!(floats.iter().position(|&float| float == 1.0), Some(16 / size_of::<f32>()));
}

#[test]
fn an_array_parameter_is_a_pointer() {
    assert_eq!(
        RUST["signature"]["PFN_vkCmdSetFragmentShadingRateKHR"].first().unwrap(),
        &"Option<unsafe extern \"system\" fn(CommandBuffer, *const Extent2D, \
          *const FragmentShadingRateCombinerOpKHR)>"
    );
}

#[test]
fn platform_types_have_their_own_widths_and_pointer_depths() {
    let xlib = vk::XlibSurfaceCreateInfoKHR::default();
    let (dpy, window): (*mut c_void, c_ulong) = (xlib.dpy, xlib.window);
    let hwnd: *mut c_void = vk::Win32SurfaceCreateInfoKHR::default().hwnd;
    assert!(dpy.is_null() && window == 0 && hwnd.is_null());
    assert_eq!(size_of::<vk::platform::xcb_visualid_t>(), 4);
    assert_eq!(size_of_val(&vk::XcbSurfaceCreateInfoKHR::default().window), 4);
}

#[test]
fn only_sizes_in_host_memory_and_dispatchable_handles_follow_the_pointer_width() {
    assert_eq!(vk::WHOLE_SIZE, 0xFFFF_FFFF_FFFF_FFFF_u64);
    assert_eq!([size_of::<vk::Flags64>(), size_of::<vk::AccessFlags2>()], [8, 8]);
    assert_eq!([size_of::<vk::DeviceSize>(), size_of::<vk::Buffer>()], [8, 8]);
    let code_size = vk::ShaderModuleCreateInfo::default().code_size;
    assert_eq!([size_of_val(&code_size), size_of::<vk::Queue>()], [size_of::<*const u8>(); 2]);
}

#[test]
fn characters_have_the_sign_of_the_target() {
    let name: [c_char; 256] = *vk::PhysicalDeviceProperties::default().device_name;
    let is_unsigned = cfg!(all(target_arch = "aarch64", target_os = "linux"));
    assert_eq!(i32::from(!name[0]), if is_unsigned { 255 } else { -1 });
}

#[test]
fn values_that_differ_only_by_a_tag_each_have_a_constant() {
    assert_eq!(vk::DescriptorType::MUTABLE_EXT.as_raw(), 1_000_351_000);
    assert_eq!(vk::VendorId::MESA.as_raw(), 0x10005);
    let nv = vk::StructureType::PHYSICAL_DEVICE_MESH_SHADER_FEATURES_NV;
    let ext = vk::StructureType::PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT;
    assert_eq!([nv.as_raw(), ext.as_raw()], [1_000_202_000, 1_000_328_000]);
}

#[test]
fn nothing_of_vulkan_sc_or_of_a_disabled_extension_is_there() {
    let names = &RUST["name"];
    assert!(names.contains_key("PipelineCacheHeaderVersion::ONE"));
    for absent in [
        "PipelineCacheHeaderVersion::SAFETY_CRITICAL_ONE",
        "PhysicalDeviceVulkanSC10Features",
        "PFN_vkGetFaultData",
        "PFN_vkGetFenceSciSyncObjNV",
        "NativeBufferANDROID",
        "PFN_vkAcquireImageANDROID",
        "extension_names::ANDROID_NATIVE_BUFFER_EXTENSION_NAME",
    ] {
        assert!(!names.contains_key(absent), "{absent}");
    }
}
