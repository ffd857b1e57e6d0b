//! What a capture tool saves of each object, so that a replay gets the same addresses.

use super::device::reports::OPAQUE_ADDRESSES;
use crate::support::*;

scenarios![capture_addresses, capture_descriptor_data, capture_shader_group_handles];

/// The replay is on a new device, which has made nothing else.
unsafe fn capture_addresses() {
    let info = vk::BufferCreateInfo::builder()
        .flags(vk::BufferCreateFlags::DEVICE_ADDRESS_CAPTURE_REPLAY)
        .size(256)
        .usage(BufferUsage::SHADER_DEVICE_ADDRESS);
    let flags = vk::MemoryAllocateFlags::DEVICE_ADDRESS
        | vk::MemoryAllocateFlags::DEVICE_ADDRESS_CAPTURE_REPLAY;
    let flags = vk::MemoryAllocateFlagsInfo::builder().flags(flags);
    let create = |[of_buffer, of_memory]: [u64; 2]| {
        let gpu = open_with(
            V1_3,
            &[],
            features!(PhysicalDeviceVulkan12Features { buffer_device_address_capture_replay }),
        );
        let earlier =
            vk::BufferOpaqueCaptureAddressCreateInfo::builder().opaque_capture_address(of_buffer);
        let buffer = gpu.create_buffer(&Chain::new(info, earlier).link(), None).unwrap();
        let earlier =
            vk::MemoryOpaqueCaptureAddressAllocateInfo::builder().opaque_capture_address(of_memory);
        let allocation = gpu.allocation_in(
            vk::MemoryPropertyFlags::DEVICE_LOCAL,
            gpu.get_buffer_memory_requirements(buffer),
        );
        let memory =
            gpu.allocate_memory(&Chain::new(allocation, (flags, earlier)).link(), None).unwrap();
        gpu.bind_buffer_memory(buffer, memory, 0).unwrap();
        let captured = [
            gpu.get_buffer_opaque_capture_address(
                &vk::BufferDeviceAddressInfo::builder().buffer(buffer),
            ),
            gpu.get_device_memory_opaque_capture_address(
                &vk::DeviceMemoryOpaqueCaptureAddressInfo::builder().memory(memory),
            ),
        ];
        gpu.destroy_buffer(buffer, None);
        gpu.free_memory(memory, None);
        captured
    };
    let captured = create([0; 2]);
    assert_eq!(create(captured), captured);
    assert!(!is_stand_in() || captured == OPAQUE_ADDRESSES, "{captured:?}");
}

unsafe fn capture_descriptor_data() {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME, KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME],
        features!(
            PhysicalDeviceVulkan12Features { buffer_device_address_capture_replay },
            PhysicalDeviceDescriptorBufferFeaturesEXT {
                descriptor_buffer,
                descriptor_buffer_capture_replay
            },
            PhysicalDeviceAccelerationStructureFeaturesKHR { acceleration_structure }
        ),
    );
    let sizes = properties::<vk::PhysicalDeviceDescriptorBufferPropertiesEXT>(&gpu);

    let info = vk::BufferCreateInfo::builder()
        .flags(vk::BufferCreateFlags::DESCRIPTOR_BUFFER_CAPTURE_REPLAY_EXT)
        .size(256)
        .usage(BufferUsage::STORAGE_BUFFER);
    let buffer = vk::BufferCaptureDescriptorDataInfoEXT::builder()
        .buffer(gpu.own(gpu.create_buffer(&info, None)));
    let mut data = vec![0; sizes.buffer_capture_replay_descriptor_data_size];
    gpu.get_buffer_opaque_capture_descriptor_data_ext(&buffer, &mut data).unwrap();
    let replay = vk::OpaqueCaptureDescriptorDataCreateInfoEXT::builder()
        .opaque_capture_descriptor_data(&data);
    gpu.own(gpu.create_buffer(&Chain::new(info, replay).link(), None));

    let info = image_info(RGBA, [4, 1], ImageUsage::SAMPLED)
        .flags(vk::ImageCreateFlags::DESCRIPTOR_BUFFER_CAPTURE_REPLAY_EXT);
    let image = gpu.own(gpu.create_image(&info, None));
    let flags = vk::MemoryAllocateFlags::DEVICE_ADDRESS
        | vk::MemoryAllocateFlags::DEVICE_ADDRESS_CAPTURE_REPLAY;
    let mut allocation = Chain::new(
        gpu.allocation(gpu.get_image_memory_requirements(image)),
        vk::MemoryAllocateFlagsInfo::builder().flags(flags),
    );
    gpu.bind_image_memory(image, gpu.own(gpu.allocate_memory(&allocation.link(), None)), 0)
        .unwrap();
    let mut data = vec![0; sizes.image_capture_replay_descriptor_data_size];
    gpu.get_image_opaque_capture_descriptor_data_ext(
        &vk::ImageCaptureDescriptorDataInfoEXT::builder().image(image),
        &mut data,
    )
    .unwrap();

    let info = vk::ImageViewCreateInfo::builder()
        .flags(vk::ImageViewCreateFlags::DESCRIPTOR_BUFFER_CAPTURE_REPLAY_EXT)
        .image(image)
        .view_type(vk::ImageViewType::_2D)
        .format(RGBA)
        .subresource_range(COLOR);
    let view = vk::ImageViewCaptureDescriptorDataInfoEXT::builder()
        .image_view(gpu.own(gpu.create_image_view(&info, None)));
    let mut data = vec![0; sizes.image_view_capture_replay_descriptor_data_size];
    gpu.get_image_view_opaque_capture_descriptor_data_ext(&view, &mut data).unwrap();

    let info = vk::SamplerCreateInfo::builder()
        .flags(vk::SamplerCreateFlags::DESCRIPTOR_BUFFER_CAPTURE_REPLAY_EXT);
    let sampler = vk::SamplerCaptureDescriptorDataInfoEXT::builder()
        .sampler(gpu.own(gpu.create_sampler(&info, None)));
    let mut data = vec![0; sizes.sampler_capture_replay_descriptor_data_size];
    gpu.get_sampler_opaque_capture_descriptor_data_ext(&sampler, &mut data).unwrap();

    let info = vk::AccelerationStructureCreateInfoKHR::builder()
        .create_flags(vk::AccelerationStructureCreateFlagsKHR::DESCRIPTOR_BUFFER_CAPTURE_REPLAY_EXT)
        .buffer(zeroed(&gpu, BufferUsage::ACCELERATION_STRUCTURE_STORAGE_KHR, 256).handle)
        .size(256);
    let structure = vk::AccelerationStructureCaptureDescriptorDataInfoEXT::builder()
        .acceleration_structure(gpu.own(gpu.create_acceleration_structure_khr(&info, None)));
    let mut data = vec![0; sizes.acceleration_structure_capture_replay_descriptor_data_size];
    gpu.get_acceleration_structure_opaque_capture_descriptor_data_ext(&structure, &mut data)
        .unwrap();
}

unsafe fn capture_shader_group_handles() {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME],
        features!(PhysicalDeviceRayTracingPipelineFeaturesKHR {
            ray_tracing_pipeline,
            ray_tracing_pipeline_shader_group_handle_capture_replay
        }),
    );
    let set = set_layout(
        &gpu,
        Default::default(),
        Stage::RAYGEN_KHR,
        &[STORAGE, vk::DescriptorType::ACCELERATION_STRUCTURE_KHR],
    );
    let flags = vk::PipelineCreateFlags::RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_KHR;
    let pipeline = ray_tracing_pipeline(&gpu, pipeline_layout(&gpu, &[set], &[]), flags);
    let limits = properties::<vk::PhysicalDeviceRayTracingPipelinePropertiesKHR>(&gpu);
    let mut room = vec![0; 2 * limits.shader_group_handle_capture_replay_size as usize];
    gpu.get_ray_tracing_capture_replay_shader_group_handles_khr_into(pipeline, 1, 2, &mut room)
        .unwrap();

    // The slice's length reaches the layer.
    gpu.get_ray_tracing_capture_replay_shader_group_handles_khr_into(
        pipeline,
        1,
        2,
        &mut room[1..],
    )
    .unwrap();
    gpu.host.log.expect("dataSize-03484");
}
