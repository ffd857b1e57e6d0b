//! The naming rules, each by example, with the numbers of the C headers.

use std::any::TypeId;
use std::ffi::CStr;
use vk::*;
use vulkan_rust::vk;
use vulkan_rust::{Device, Entry, Instance, VkResult};

fn is_same<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

#[test]
fn types_drop_the_prefix_and_keep_their_tags_and_aliases() {
    assert_eq!((size_of::<SwapchainKHR>(), size_of::<StdVideoH264SpsFlags>()), (8, 4));
    assert!(is_same::<RenderingInfoKHR, RenderingInfo>());
    assert!(is_same::<PipelineStageFlagBits2KHR, PipelineStageFlags2>());
    assert!(is_same::<SamplerYcbcrConversionKHR, SamplerYcbcrConversion>());
    assert!(is_same::<DriverIdKHR, DriverId>());
    assert!(is_same::<(Bool32, DeviceSize, DeviceAddress), (u32, u64, u64)>());
    let _: RenderingInfoBuilder<'_> = RenderingInfoKHR::builder();
}

#[test]
fn commands_are_snake_case_methods_and_so_are_their_aliases() {
    type Allocator<'a> = Option<&'a AllocationCallbacks>;
    let _: unsafe fn(&Entry, &InstanceCreateInfo, Allocator) -> VkResult<Instance> =
        Entry::create_instance;
    let _: unsafe fn(&Instance, PhysicalDevice, &DeviceCreateInfo, Allocator) -> VkResult<Device> =
        Instance::create_device;
    let _: unsafe fn(&Device, &SwapchainCreateInfoKHR, Allocator) -> VkResult<SwapchainKHR> =
        Device::create_swapchain_khr;
    let _: [unsafe fn(&Device, CommandBuffer, &RenderingInfo); 2] =
        [Device::cmd_begin_rendering, Device::cmd_begin_rendering_khr];

    type Fields = (PFN_vkCreateSwapchainKHR, PFN_vkCmdBeginRenderingKHR);
    let _: fn(&commands::DeviceCommands) -> Fields =
        |table| (table.create_swapchain_khr, table.cmd_begin_rendering_khr);
    assert!(is_same::<PFN_vkQueueWaitIdle, Option<unsafe extern "system" fn(Queue) -> Result>>());
}

#[test]
fn fields_are_public_and_snake_case() {
    let info = PhysicalDeviceImageFormatInfo2::builder().r#type(ImageType::_3D);
    assert_eq!(info.s_type, StructureType::PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2);
    assert!(info.p_next.is_null());
    assert_eq!(info.r#type, ImageType::_3D);
    assert_eq!(PhysicalDeviceLimits::default().max_image_dimension2_d, 0);
}

#[test]
fn enum_values_drop_their_types_prefix_and_tag() {
    assert_eq!(PresentModeKHR::FIFO.as_raw(), 2);
    assert_eq!(ColorSpaceKHR::SRGB_NONLINEAR.as_raw(), 0);
    assert_eq!(Format::ASTC_4X4_SRGB_BLOCK.as_raw(), 158);
    assert_eq!(ImageType::_2D.as_raw(), 1);
    assert_eq!(ImageViewType::_2D_ARRAY.as_raw(), 5);
    assert_eq!(VendorId::MESA.as_raw(), 0x10005);
}

#[test]
fn other_tags_stay_and_khr_may_be_left_out() {
    assert_eq!(DynamicState::POLYGON_MODE_EXT.as_raw(), 1_000_455_004);
    assert_eq!(DescriptorType::MUTABLE_EXT.as_raw(), 1_000_351_000);
    let mesh = [
        StructureType::PHYSICAL_DEVICE_MESH_SHADER_FEATURES_NV,
        StructureType::PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT,
    ];
    assert_eq!(mesh.map(StructureType::as_raw), [1_000_202_000, 1_000_328_000]);

    let layouts = [ImageLayout::PRESENT_SRC_KHR, ImageLayout::PRESENT_SRC];
    assert_eq!(layouts.map(ImageLayout::as_raw), [1_000_001_002; 2]);
    assert_eq!(
        [Result::SUBOPTIMAL_KHR, Result::SUBOPTIMAL].map(Result::as_raw),
        [1_000_001_003; 2]
    );
    let stale = [Result::ERROR_OUT_OF_DATE_KHR, Result::ERROR_OUT_OF_DATE];
    assert_eq!(stale.map(Result::as_raw), [-1_000_001_004; 2]);
    assert_eq!(StructureType::SWAPCHAIN_CREATE_INFO, StructureType::SWAPCHAIN_CREATE_INFO_KHR);
    assert_eq!(
        [ShaderStageFlags::RAYGEN, ShaderStageFlags::RAYGEN_KHR].map(|it| it.as_raw()),
        [256; 2]
    );
}

#[test]
fn flag_values_drop_the_last_bit_word() {
    assert_eq!(PipelineStageFlags2::COPY.as_raw(), 1 << 32);
    assert_eq!(SampleCountFlagBits::_1.as_raw(), 1);
    assert_eq!(QueryResultFlags::_64.as_raw(), 1);
    assert_eq!(CompositeAlphaFlagBitsKHR::OPAQUE.as_raw(), 1);
    assert_eq!(DebugUtilsMessageSeverityFlagBitsEXT::ERROR.as_raw(), 0x1000);
    assert_eq!(VideoComponentBitDepthFlagsKHR::_10.as_raw(), 4);
    assert_eq!(ShaderStageFlags::MESH_EXT.as_raw(), 0x80);
    assert_eq!(ShaderStageFlags::ALL_GRAPHICS.as_raw(), 0x1F);
    assert_eq!(CullModeFlags::NONE.as_raw(), 0);
}

#[test]
fn constants_drop_the_prefix_and_are_in_their_module_too() {
    assert_eq!(
        [SUBPASS_EXTERNAL, constants::SUBPASS_EXTERNAL, QUEUE_FAMILY_IGNORED],
        [u32::MAX; 3]
    );
    assert_eq!([WHOLE_SIZE, vk::constants::WHOLE_SIZE], [u64::MAX; 2]);
    assert_eq!([TRUE, FALSE], [1 as Bool32, 0]);
    assert_eq!(LOD_CLAMP_NONE, 1000f32);
    assert_eq!([0u8; UUID_SIZE].len(), 16);
    let name: &CStr = vk::extension_names::KHR_SWAPCHAIN_EXTENSION_NAME;
    assert_eq!(name, c"VK_KHR_swapchain");

    let versions =
        [API_VERSION_1_0, API_VERSION_1_1, API_VERSION_1_2, API_VERSION_1_3, API_VERSION_1_4];
    assert_eq!(versions, [0x40_0000, 0x40_1000, 0x40_2000, 0x40_3000, 0x40_4000]);
    assert_eq!(make_api_version(0, 1, 3, 0), API_VERSION_1_3);
    assert!(env!("CARGO_PKG_VERSION").ends_with(&format!(".{HEADER_VERSION}")));
}

/// Two glob imports that offer one name make it ambiguous, which is an error.
#[test]
fn the_glob_import_brings_no_name_that_is_not_vulkans() {
    macro_rules! own_names {
        ($($name:ident)*) => {{
            #[allow(non_camel_case_types)]
            mod own {
                $(pub type $name = u8;)*
            }
            use {own::*, vk::*};
            [$(size_of::<$name>()),*].into_iter().all(|size| size < size_of::<Extent2D>())
        }};
    }
    assert!(own_names!(
        Builder FlagSet Link Tagged Component Plane Channel Compression Version Window Display
        CStr c_char c_void fmt debug setters views version handle result
    ));
}
