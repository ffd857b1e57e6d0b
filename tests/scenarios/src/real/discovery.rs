//! Asking a loader and a device what they are and what they can do.

use crate::support::*;
use test_support::instance_flags;
use vulkan_rust::ExtensionList;

scenarios![
    find_the_layer,
    find_the_device,
    ask_for_what_does_not_exist,
    ask_in_the_old_and_the_new_way,
    list_into_more_room_than_needed,
    choose_a_texture_format,
    keep_private_data,
    choose_a_matrix_size
];

unsafe fn find_the_layer() {
    need_layer();
    // Before 1.3 the command for tools goes by its extension's name, the only one an old layer knows.
    let Host { entry, instance, physical_device, .. } = &Host::new(V1_1, &[]);
    let (physical, validation) = (*physical_device, test_support::LAYER);
    let layers = entry.enumerate_instance_layer_properties().unwrap();
    assert!(layers.iter().any(|layer| layer.layer_name == validation));
    let own = entry.enumerate_instance_extension_properties(Some(validation)).unwrap();
    assert!(own.iter().any(|it| it.extension_name == EXT_VALIDATION_FEATURES_EXTENSION_NAME));
    let enabled = instance.enumerate_device_layer_properties(physical).unwrap();
    assert!(enabled.iter().any(|layer| layer.layer_name == validation));
    let tools = instance.get_physical_device_tool_properties(physical).unwrap();
    let tool = tools.iter().find(|tool| tool.layer == validation).unwrap();
    assert!(tool.purposes.contains(vk::ToolPurposeFlags::VALIDATION));
}

unsafe fn find_the_device() {
    let gpu = open(V1_1);
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let offers = instance.enumerate_device_extension_properties(physical, None).unwrap();
    let presents = offers.iter().any(|it| it.extension_name == KHR_SWAPCHAIN_EXTENSION_NAME);
    usually(presents, "the device offers swapchains");
    assert!(instance.get_instance_proc_addr(c"vkCreateDevice").is_some());
    assert!(gpu.get_device_proc_addr(c"vkCmdDraw").is_some());
    assert!(gpu.get_device_proc_addr(c"vkCreateSwapchainKHR").is_none(), "it is not enabled");

    let groups = instance.enumerate_physical_device_groups().unwrap();
    let own =
        groups.iter().map(|it| it.physical_devices_as_slice()).find(|it| it.contains(&physical));
    usually(own.expect("each device is in a group") == [physical], "it is alone in its group");
    let info = vk::DeviceQueueInfo2::builder().queue_family_index(gpu.queue_family);
    assert_eq!(gpu.get_device_queue2(&info), gpu.queue);
}

/// The errors are the loader's own.
unsafe fn ask_for_what_does_not_exist() {
    let (entry, unknown) = (test_support::entry(), c"VK_NONE_such_thing");
    let layers = [unknown.as_ptr()];
    let info = vk::InstanceCreateInfo::builder().enabled_layer_names(&layers);
    let refused = entry.create_instance(&info, None);
    assert_eq!(refused.unwrap_err(), vk::Result::ERROR_LAYER_NOT_PRESENT);

    let needed = &test_support::driver().unwrap().instance_extensions;
    let names = ExtensionList::from_iter(needed.iter().copied().chain([unknown]));
    let info = vk::InstanceCreateInfo::builder().flags(instance_flags(&names));
    let refused = entry.create_instance(&info.enabled_extension_names(&names), None);
    assert_eq!(refused.unwrap_err(), vk::Result::ERROR_EXTENSION_NOT_PRESENT);
}

unsafe fn ask_in_the_old_and_the_new_way() {
    let gpu = open(V1_2);
    let (instance, physical) = (&gpu.instance, gpu.physical_device);

    let mut features = vk::PhysicalDeviceFeatures2::default();
    instance.get_physical_device_features2(physical, &mut features);
    assert_eq!(features.features.robust_buffer_access, vk::TRUE);
    let old = instance.get_physical_device_features(physical);
    assert_eq!(features.features, old);

    let mut all = vk::PhysicalDeviceProperties2::default();
    let mut v12 = vk::PhysicalDeviceVulkan12Properties::default();
    instance.get_physical_device_properties2(physical, Chain::new(&mut all, &mut v12).link());
    let old = instance.get_physical_device_properties(physical);
    assert_eq!(all.properties, old);
    assert_eq!(v12.driver_id, properties::<vk::PhysicalDeviceDriverProperties>(&gpu).driver_id);

    let mut memory = vk::PhysicalDeviceMemoryProperties2::default();
    instance.get_physical_device_memory_properties2(physical, &mut memory);
    let old = instance.get_physical_device_memory_properties(physical);
    assert!(old.memory_type_count > 0);
    assert_eq!(memory.memory_properties, old);

    let families = instance.get_physical_device_queue_family_properties2(physical);
    let old = instance.get_physical_device_queue_family_properties(physical);
    assert_eq!(Vec::from_iter(families.iter().map(|it| it.queue_family_properties)), old);
}

unsafe fn list_into_more_room_than_needed() {
    let Host { instance, physical_device, .. } = &Host::new(V1_1, &[]);
    let physical = *physical_device;
    let old = instance.get_physical_device_queue_family_properties(physical);
    let len = instance.get_physical_device_queue_family_properties2_len(physical);
    let mut room = vec![vk::QueueFamilyProperties2::default(); len + 1];
    assert_eq!(
        instance.get_physical_device_queue_family_properties2_into(physical, &mut room),
        len
    );
    assert_eq!(room[0].queue_family_properties, old[0]);
}

unsafe fn choose_a_texture_format() {
    let gpu = open(V1_3);
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let old = instance.get_physical_device_format_properties(physical, RGBA);
    let (mut new, mut wide) = (vk::FormatProperties2::default(), vk::FormatProperties3::default());
    instance.get_physical_device_format_properties2(
        physical,
        RGBA,
        Chain::new(&mut new, &mut wide).link(),
    );
    assert_eq!(new.format_properties, old);
    assert!(wide.optimal_tiling_features.contains(vk::FormatFeatureFlags2::SAMPLED_IMAGE));

    let (flat, optimal) = (vk::ImageType::_2D, vk::ImageTiling::OPTIMAL);
    let limits = |format, usage| {
        let flags = vk::ImageCreateFlags::empty();
        instance.get_physical_device_image_format_properties(
            physical, format, flat, optimal, usage, flags,
        )
    };
    let refused = limits(RGBA, ImageUsage::DEPTH_STENCIL_ATTACHMENT);
    assert_eq!(refused, Err(vk::Result::ERROR_FORMAT_NOT_SUPPORTED));
    let info = vk::PhysicalDeviceImageFormatInfo2::builder()
        .format(RGBA)
        .r#type(flat)
        .usage(ImageUsage::SAMPLED);
    let mut new = vk::ImageFormatProperties2::default();
    instance.get_physical_device_image_format_properties2(physical, &info, &mut new).unwrap();
    assert_eq!(limits(RGBA, ImageUsage::SAMPLED), Ok(new.image_format_properties));
    assert!(new.image_format_properties.max_extent.width >= 4096);
}

unsafe fn keep_private_data() {
    let gpu = open(V1_3);
    let [first, second] =
        [(); 2].map(|()| gpu.own(gpu.create_private_data_slot(&Default::default(), None)));
    let fence = gpu.own(gpu.create_fence(&Default::default(), None));
    gpu.set_private_data_for_handle(fence, first, 7 << 40).unwrap();
    let read = |slot| gpu.get_private_data_for_handle(fence, slot);
    assert_eq!([first, second].map(read), [7 << 40, 0]);
}

unsafe fn choose_a_matrix_size() {
    let (Host { instance, physical_device, .. }, _) =
        &host_for(V1_3, &[KHR_COOPERATIVE_MATRIX_EXTENSION_NAME]);
    let all =
        instance.get_physical_device_cooperative_matrix_properties_khr(*physical_device).unwrap();
    let sides = Vec::from_iter(all.iter().flat_map(|it| [it.m_size, it.n_size, it.k_size]));
    assert!(!sides.contains(&0), "{all:?}");
    usually(sides.iter().all(|it| it.is_power_of_two()), "each side is a power of two");
    usually(all.iter().all(|it| it.scope == vk::ScopeKHR::SUBGROUP), "each is for a subgroup");
    usually(all.iter().any(|it| it.a_type == vk::ComponentTypeKHR::FLOAT16), "one holds FLOAT16");
}
