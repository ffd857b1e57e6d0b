//! Descriptors that the driver writes through ranges of the host's memory.

use crate::support::*;

scenarios![fill_and_bind_both_heaps, register_border_colors, capture_an_images_data];

unsafe fn open_for_heaps() -> Gpu {
    need_stand_in();
    open_with(
        V1_4,
        &[EXT_DESCRIPTOR_HEAP_EXTENSION_NAME, EXT_CUSTOM_BORDER_COLOR_EXTENSION_NAME],
        features!(
            PhysicalDeviceDescriptorHeapFeaturesEXT {
                descriptor_heap,
                descriptor_heap_capture_replay
            },
            PhysicalDeviceCustomBorderColorFeaturesEXT { custom_border_colors }
        ),
    )
}

unsafe fn fill_and_bind_both_heaps() {
    let gpu = open_for_heaps();
    let size =
        gpu.instance.get_physical_device_descriptor_size_ext(gpu.physical_device, STORAGE) as usize;
    let range =
        |buffer: Buffer| vk::DeviceAddressRangeEXT { address: buffer.address, size: buffer.size };
    let [samplers, resources] =
        [(); 2].map(|()| zeroed(&gpu, BufferUsage::DESCRIPTOR_HEAP_EXT, 2 * size as u64));

    gpu.with_mapping(samplers.memory, samplers.size, |bytes| {
        let places = Vec::from_iter(
            bytes.chunks_mut(size).map(|it| vk::HostAddressRangeEXT::builder().address(it)),
        );
        gpu.write_sampler_descriptors_ext(
            &[vk::SamplerCreateInfo::default(); 2],
            places.as_structs(),
        )
        .unwrap();
    });
    let numbers = range(zeroed(&gpu, BufferUsage::STORAGE_BUFFER, 256));
    let numbers = vk::ResourceDescriptorInfoEXT::builder()
        .r#type(STORAGE)
        .data(vk::ResourceDescriptorDataEXT::builder().address_range(&numbers));
    gpu.with_mapping(resources.memory, resources.size, |bytes| {
        let mut write = |size| {
            let place = vk::HostAddressRangeEXT::builder().address(&mut bytes[..size]);
            gpu.write_resource_descriptors_ext(one(&numbers), one(&place))
        };
        write(size).unwrap();
        // The slice's length reaches the layer.
        write(size - 1).unwrap();
        gpu.host.log.expect("vkWriteResourceDescriptorsEXT-size");
    });

    let data = vk::HostAddressRangeConstEXT::builder().address(as_bytes(&1u32));
    gpu.run(|commands| {
        gpu.cmd_bind_sampler_heap_ext(
            commands,
            &vk::BindHeapInfoEXT::builder().heap_range(range(samplers)),
        );
        gpu.cmd_bind_resource_heap_ext(
            commands,
            &vk::BindHeapInfoEXT::builder().heap_range(range(resources)),
        );
        gpu.cmd_push_data_ext(commands, &vk::PushDataInfoEXT::builder().data(data));
    });
}

/// The index is an output, or an input if one is requested.
unsafe fn register_border_colors() {
    let gpu = open_for_heaps();
    let color = vk::SamplerCustomBorderColorCreateInfoEXT::builder()
        .format(RGBA)
        .custom_border_color(vk::ClearColorValue { float32: [1.0, 0.4, 0.0, 1.0] });
    for (is_requested, expected) in [(false, 5), (true, 9)] {
        let mut index = 9;
        gpu.register_custom_border_color_ext(&color, is_requested, &mut index).unwrap();
        assert_eq!(index, expected);
        gpu.unregister_custom_border_color_ext(index);
    }
}

unsafe fn capture_an_images_data() {
    let gpu = open_for_heaps();
    let flags = vk::ImageCreateFlags::DESCRIPTOR_HEAP_CAPTURE_REPLAY_EXT;
    let info = image_info(RGBA, [4, 1], ImageUsage::SAMPLED).flags(flags);
    let image = gpu.own(gpu.create_image(&info, None));
    let capture = |data: &mut [u8]| {
        let mut room = [vk::HostAddressRangeEXT::builder().address(data)];
        gpu.get_image_opaque_capture_data_ext(&[image], room.as_structs_mut()).unwrap();
    };
    let limits = properties::<vk::PhysicalDeviceDescriptorHeapPropertiesEXT>(&gpu);
    let mut data = vec![0; limits.image_capture_replay_opaque_data_size];
    capture(&mut data);

    // The slice's length reaches the layer.
    capture(&mut data[1..]);
    gpu.host.log.expect("vkGetImageOpaqueCaptureDataEXT-size");
}
