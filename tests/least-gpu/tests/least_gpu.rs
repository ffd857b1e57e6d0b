//! The validation layer judges by the least GPU's values. Lavapipe itself allows every call here.

#![cfg(target_os = "linux")]
#![allow(clippy::undocumented_unsafe_blocks)]

use std::slice::from_ref as one;
use std::sync::Once;
use test_support::window::X11;
use test_support::{Gpu, Host, Screen, V1_3, image_info};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::vk::{BufferUsageFlags as BufferUsage, Format, ImageUsageFlags as Usage};
use vulkan_rust::{Chain, ExtensionList, find_memory_type, required_extensions_for, vk};

fn host(extensions: &[&std::ffi::CStr]) -> Host {
    static ENVIRONMENT: Once = Once::new();
    ENVIRONMENT.call_once(|| {
        for (name, value) in least_gpu::environment().unwrap() {
            // SAFETY: every test comes here first, and the others wait.
            unsafe { std::env::set_var(name, value) };
        }
    });
    Host::new(V1_3, extensions)
}

fn gpu() -> Gpu {
    Gpu::on(host(&[]), vk::DeviceCreateInfo::builder())
}

/// Takes the messages so far, of which one must cite the rule.
#[track_caller]
fn assert_broke(host: &Host, rule: &str) {
    let rules = Vec::from_iter(host.log.take().into_iter().filter_map(|message| message.id_name));
    assert!(rules.iter().any(|broken| broken.contains(rule)), "{rule} is not among {rules:?}");
}

#[test]
fn a_limit_can_be_reached_and_not_passed() {
    let gpu = gpu();
    let push_constants = |size| unsafe {
        let range =
            vk::PushConstantRange { stage_flags: vk::ShaderStageFlags::VERTEX, offset: 0, size };
        let info = vk::PipelineLayoutCreateInfo::builder().push_constant_ranges(one(&range));
        gpu.own(gpu.create_pipeline_layout(&info, None));
    };
    let image = |width| unsafe {
        gpu.own(gpu.create_image(&image_info(Format::R8_UNORM, [width, 1], Usage::SAMPLED), None));
    };
    push_constants(128);
    image(4096);
    gpu.host.log.assert_empty("these are within the limits");
    push_constants(132);
    assert_broke(&gpu.host, "VkPushConstantRange-size-00298");
    image(4097);
    assert_broke(&gpu.host, "VkImageCreateInfo-extent-02252");
}

#[test]
fn the_limits_of_later_versions_are_lowered_in_both_their_structs() {
    let host = host(&[]);
    let mut new = vk::PhysicalDeviceVulkan13Properties::default();
    let mut old = vk::PhysicalDeviceMaintenance4Properties::default();
    let mut core = vk::PhysicalDeviceProperties2::default();
    let mut chain = Chain::new(&mut core, (&mut new, &mut old));
    unsafe { host.instance.get_physical_device_properties2(host.physical_device, chain.link()) };
    drop(chain);
    assert_eq!(vk::api_version_minor(core.properties.api_version), 3);
    assert_eq!([new.max_buffer_size, old.max_buffer_size], [1 << 30; 2]);
}

#[test]
fn alignments_are_the_largest() {
    let gpu = gpu();
    unsafe {
        let buffer = gpu.buffer_for(BufferUsage::UNIFORM_TEXEL_BUFFER, &[0_u8; 1024]).handle;
        let view =
            vk::BufferViewCreateInfo::builder().buffer(buffer).format(Format::R8_UNORM).range(4);
        gpu.own(gpu.create_buffer_view(&view.offset(256), None));
        gpu.host.log.assert_empty("256 is aligned");
        gpu.own(gpu.create_buffer_view(&view.offset(128), None));
        assert_broke(&gpu.host, "VkBufferViewCreateInfo");

        let info = vk::BufferCreateInfo::builder().size(4).usage(BufferUsage::TRANSFER_SRC);
        let buffer = gpu.own(gpu.create_buffer(&info, None));
        let needs = gpu.get_buffer_memory_requirements(buffer);
        assert_eq!((needs.size, needs.alignment), (65536, 65536));
        let memory = gpu.allocate(vk::MemoryRequirements { size: 2 * needs.size, ..needs });
        let _ = gpu.bind_buffer_memory(buffer, memory, 32768);
        assert_broke(&gpu.host, "VUID-vkBindBufferMemory");
    }
}

#[test]
fn only_required_formats_are_offered() {
    let gpu = gpu();
    let create = |info: vk::ImageCreateInfoBuilder| unsafe {
        gpu.destroy_image(gpu.create_image(&info, None).unwrap_or_default(), None);
    };
    let image = |format, usage| image_info(format, [4, 4], usage);
    create(image(Format::D16_UNORM, Usage::DEPTH_STENCIL_ATTACHMENT));
    create(image(Format::R8G8B8A8_UNORM, Usage::STORAGE));
    gpu.host.log.assert_empty("these are required");
    for optional in [
        image(Format::D32_SFLOAT, Usage::DEPTH_STENCIL_ATTACHMENT),
        image(Format::R8_UNORM, Usage::STORAGE),
        image(Format::R16_UNORM, Usage::SAMPLED),
        image(Format::R8_UNORM, Usage::SAMPLED).tiling(vk::ImageTiling::LINEAR),
    ] {
        create(optional);
        assert_broke(&gpu.host, "VkImageCreateInfo");
    }

    let mut wide = vk::FormatProperties3::default();
    let mut core = vk::FormatProperties2::default();
    let mut chain = Chain::new(&mut core, &mut wide);
    let (instance, format) = (&gpu.instance, Format::R32G32B32_SFLOAT);
    unsafe {
        instance.get_physical_device_format_properties2(gpu.physical_device, format, chain.link())
    };
    drop(chain);
    assert_eq!(wide.buffer_features, vk::FormatFeatureFlags2::VERTEX_BUFFER);
    assert_eq!(wide.optimal_tiling_features, vk::FormatFeatureFlags2::empty());
}

#[test]
fn optional_features_are_hidden_and_refused() {
    let host = host(&[]);
    let mut of_1_2 = vk::PhysicalDeviceVulkan12Features::default();
    let mut core = vk::PhysicalDeviceFeatures2::default();
    let mut chain = Chain::new(&mut core, &mut of_1_2);
    unsafe { host.instance.get_physical_device_features2(host.physical_device, chain.link()) };
    drop(chain);
    let of_1_0 = Vec::from_iter(core.features.missing_from(&Default::default()));
    assert_eq!(of_1_0, ["robust_buffer_access", "texture_compression_bc"]);
    assert_eq!((of_1_2.timeline_semaphore, of_1_2.scalar_block_layout), (vk::TRUE, vk::FALSE));

    let refusal = |info| host.create_device(info).err();
    let info = vk::DeviceCreateInfo::builder;
    let wireframe = vk::PhysicalDeviceFeatures::builder().fill_mode_non_solid(true);
    let mut scalars =
        vk::PhysicalDeviceScalarBlockLayoutFeatures::builder().scalar_block_layout(true);
    let push_descriptors = ExtensionList::from_iter([KHR_PUSH_DESCRIPTOR_EXTENSION_NAME]);
    let lacks_feature = Some(vk::Result::ERROR_FEATURE_NOT_PRESENT);
    assert_eq!(refusal(info().enabled_features(&wireframe)), lacks_feature);
    assert_eq!(refusal(info().push_next(&mut scalars)), lacks_feature);
    let lacks_extension = Some(vk::Result::ERROR_EXTENSION_NOT_PRESENT);
    assert_eq!(refusal(info().enabled_extension_names(&push_descriptors)), lacks_extension);
    // The loader reports each failure.
    host.log.take();
}

#[test]
fn a_missing_flush_or_invalidation_shows() {
    let gpu = gpu();
    unsafe {
        let usage = BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST;
        let info = vk::BufferCreateInfo::builder().size(512).usage(usage);
        let buffer = gpu.own(gpu.create_buffer(&info, None));
        let needs = gpu.get_buffer_memory_requirements(buffer);
        let types = gpu.instance.get_physical_device_memory_properties(gpu.physical_device);
        let index =
            find_memory_type(&types, &needs, vk::MemoryPropertyFlags::HOST_VISIBLE).unwrap();
        let info =
            vk::MemoryAllocateInfo::builder().allocation_size(needs.size).memory_type_index(index);
        let memory = gpu.own(gpu.allocate_memory(&info, None));
        gpu.bind_buffer_memory(buffer, memory, 0).unwrap();
        let words =
            gpu.map_memory(memory, 0, 512, Default::default()).unwrap().cast::<[u32; 128]>();
        let second_half =
            vk::MappedMemoryRange::builder().memory(memory).offset(256).size(vk::WHOLE_SIZE);
        let coherent = gpu.buffer(&[0; 128]);
        let on_device = || {
            let all = [vk::BufferCopy { src_offset: 0, dst_offset: 0, size: 512 }];
            gpu.run(|commands| gpu.cmd_copy_buffer(commands, buffer, coherent.handle, &all));
            let words = gpu.words(coherent);
            [words[63], words[64]]
        };
        let on_host = || [(*words)[63], (*words)[64]];

        gpu.run(|commands| gpu.cmd_fill_buffer(commands, buffer, 0, 512, 1));
        assert_eq!(on_host(), [0xcdcd_cdcd; 2]);
        gpu.invalidate_mapped_memory_ranges(one(&second_half)).unwrap();
        assert_eq!(on_host(), [0xcdcd_cdcd, 1]);

        words.write([2; 128]);
        assert_eq!(on_device(), [1, 1]);
        gpu.flush_mapped_memory_ranges(one(&second_half)).unwrap();
        assert_eq!(on_device(), [1, 2]);

        gpu.host.log.assert_empty("these ranges are whole atoms");
        let _ = gpu.flush_mapped_memory_ranges(one(&second_half.offset(128)));
        assert_broke(&gpu.host, "VkMappedMemoryRange-offset-00687");
    }
}

#[test]
fn a_swapchain_has_one_image() {
    let server = X11::xcb();
    let (display, window) = (server.display(), server.window(200, Screen::SIZE as u16));
    let extensions = ExtensionList::from_iter([KHR_SWAPCHAIN_EXTENSION_NAME]);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions);
    let gpu = Gpu::on(host(required_extensions_for(&display).unwrap()), info);
    unsafe {
        let surface = gpu.instance.create_surface(&display, &window.handle(), None).unwrap();
        let limits =
            gpu.instance.get_physical_device_surface_capabilities_khr(gpu.physical_device, surface);
        assert_eq!(limits.map(|it| it.max_image_count), Ok(1));
        let screen = Screen::new(&gpu, surface, Default::default());
        assert_eq!(screen.images.len(), 1);
        for color in [[255, 0, 0], [0, 255, 0], [0, 0, 255]] {
            screen.show(color, ());
            window.wait_for_color(color);
        }
    }
}
