//! Asking a loader and a device what they are and what they can do.

use crate::support::*;

scenarios! {
    REAL: find_the_layer_and_the_device, ask_in_the_old_and_the_new_way, choose_a_texture_format,
        keep_private_data;
    LAVAPIPE: choose_a_matrix_size;
}

unsafe fn find_the_layer_and_the_device() {
    let gpu = open();
    let (entry, instance, physical) = (&gpu.entry, &gpu.instance, gpu.physical_device);
    assert!(entry.version().unwrap() >= V1_4, "these scenarios need the loader of scripts/drivers");

    let validation = c"VK_LAYER_KHRONOS_validation";
    let layers = entry.enumerate_instance_layer_properties().unwrap();
    assert!(layers.iter().any(|layer| layer.layer_name == validation));
    let own = entry.enumerate_instance_extension_properties(Some(validation)).unwrap();
    assert!(own.iter().any(|it| it.extension_name == EXT_VALIDATION_FEATURES_EXTENSION_NAME));
    let enabled = instance.enumerate_device_layer_properties(physical).unwrap();
    assert!(enabled.iter().any(|layer| layer.layer_name == validation));
    let tools = instance.get_physical_device_tool_properties(physical).unwrap();
    let tool = tools.iter().find(|tool| tool.layer == validation).unwrap();
    assert!(tool.purposes.contains(vk::ToolPurposeFlags::VALIDATION));

    let offers = instance.enumerate_device_extension_properties(physical, None).unwrap();
    assert!(offers.iter().any(|it| it.extension_name == KHR_SWAPCHAIN_EXTENSION_NAME));
    assert!(instance.get_instance_proc_addr(c"vkCreateDevice").is_some());
    assert!(gpu.get_device_proc_addr(c"vkCmdDraw").is_some());
    assert!(gpu.get_device_proc_addr(c"vkCreateSwapchainKHR").is_none(), "it is not enabled");

    let groups = instance.enumerate_physical_device_groups().unwrap();
    assert_eq!(groups[0].physical_devices_as_slice(), [physical]);
    assert_eq!(gpu.get_device_queue2(&vk::DeviceQueueInfo2::builder()), gpu.queue);
}

unsafe fn ask_in_the_old_and_the_new_way() {
    let gpu = open();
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
    assert!(old[0].queue_flags.contains(vk::QueueFlags::GRAPHICS));
    assert_eq!(Vec::from_iter(families.iter().map(|it| it.queue_family_properties)), old);
}

unsafe fn choose_a_texture_format() {
    let gpu = open();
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
    let gpu = open();
    let [first, second] =
        [(); 2].map(|()| gpu.own(gpu.create_private_data_slot(&Default::default(), None)));
    let fence = gpu.own(gpu.create_fence(&Default::default(), None));
    gpu.set_private_data_for_handle(fence, first, 7 << 40).unwrap();
    let read = |slot| gpu.get_private_data_for_handle(fence, slot);
    assert_eq!([first, second].map(read), [7 << 40, 0]);
}

unsafe fn choose_a_matrix_size() {
    let Host { instance, physical_device, .. } = &Host::newest(&[]);
    let sizes =
        instance.get_physical_device_cooperative_matrix_properties_khr(*physical_device).unwrap();
    assert!(sizes.iter().any(|it| it.a_type == vk::ComponentTypeKHR::FLOAT16));
    for size in sizes {
        assert_eq!(size.scope, vk::ScopeKHR::SUBGROUP);
        assert!([size.m_size, size.n_size, size.k_size].iter().all(|it| it.is_power_of_two()));
    }
}
