//! Descriptors as bytes in a buffer, with no pool and no set.

use crate::support::*;
use vk::DescriptorSetLayoutCreateFlags as LayoutFlags;

scenarios![sample_through_a_descriptor_buffer];

const USAGE: BufferUsage = BufferUsage::RESOURCE_DESCRIPTOR_BUFFER_EXT;
const TYPES: [vk::DescriptorType; 2] = [STORAGE, vk::DescriptorType::SAMPLED_IMAGE];

/// Two sets lie in one buffer. Each is bound with another of the two forms of the commands.
unsafe fn sample_through_a_descriptor_buffer() {
    let gpu = open_with(
        V1_3,
        &[EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME, KHR_MAINTENANCE_6_EXTENSION_NAME],
        features!(
            PhysicalDeviceDescriptorBufferFeaturesEXT { descriptor_buffer },
            PhysicalDeviceMaintenance6Features { maintenance6 }
        ),
    );
    let resources = set_layout(&gpu, LayoutFlags::DESCRIPTOR_BUFFER_EXT, Stage::COMPUTE, &TYPES);
    let layout = pipeline_layout(&gpu, &[resources, embedded_sampler(&gpu)], &[]);
    let pipeline = compute_pipeline(
        &gpu,
        "separate_sampler.comp",
        layout,
        vk::PipelineCreateFlags::DESCRIPTOR_BUFFER_EXT,
    );

    let results = [(); 2].map(|()| zeroed(&gpu, BufferUsage::STORAGE_BUFFER, 32));
    let first = set_bytes(&gpu, resources, results[0], texture(&gpu, [RED, GREEN, BLUE, WHITE]));
    let second = set_bytes(&gpu, resources, results[1], texture(&gpu, [BLUE, BLUE, RED, GREEN]));
    let second_offset = [first.len() as u64];
    let limits = properties::<vk::PhysicalDeviceDescriptorBufferPropertiesEXT>(&gpu);
    let both = [first, second].concat();
    let descriptors = aligned(&gpu, USAGE, &both[..], limits.descriptor_buffer_offset_alignment);
    let binding = vk::DescriptorBufferBindingInfoEXT::builder().address(descriptors).usage(USAGE);

    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, pipeline);
        // Lavapipe crashes in the dispatch if the samplers are bound after the buffer.
        gpu.cmd_bind_descriptor_buffer_embedded_samplers_ext(
            commands,
            BindPoint::COMPUTE,
            layout,
            1,
        );
        gpu.cmd_bind_descriptor_buffers_ext(commands, one(&binding));
        gpu.cmd_set_descriptor_buffer_offsets_ext(
            commands,
            BindPoint::COMPUTE,
            layout,
            0,
            &[0],
            &[0],
        );
        gpu.cmd_dispatch(commands, 8, 1, 1);
    });
    let offsets = vk::SetDescriptorBufferOffsetsInfoEXT::builder()
        .stage_flags(Stage::COMPUTE)
        .layout(layout)
        .buffer_indices(&[0])
        .offsets(&second_offset);
    let samplers = vk::BindDescriptorBufferEmbeddedSamplersInfoEXT::builder()
        .stage_flags(Stage::COMPUTE)
        .layout(layout)
        .set(1);
    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, pipeline);
        gpu.cmd_bind_descriptor_buffer_embedded_samplers2_ext(commands, &samplers);
        gpu.cmd_bind_descriptor_buffers_ext(commands, one(&binding));
        gpu.cmd_set_descriptor_buffer_offsets2_ext(commands, &offsets);
        gpu.cmd_dispatch(commands, 8, 1, 1);
    });
    let pictures = results.map(|result| text(&gpu.read::<8>(result).map(u32::to_ne_bytes)));
    assert_eq!(pictures, ["RGBWWBGR", "BBRGGRBB"]);
}

/// A layout that holds a mirroring sampler itself.
unsafe fn embedded_sampler(gpu: &Gpu) -> vk::DescriptorSetLayout {
    let info =
        vk::SamplerCreateInfo::builder().address_mode_u(vk::SamplerAddressMode::MIRRORED_REPEAT);
    let samplers = [gpu.own(gpu.create_sampler(&info, None))];
    let binding = vk::DescriptorSetLayoutBinding::builder()
        .descriptor_type(vk::DescriptorType::SAMPLER)
        .stage_flags(Stage::COMPUTE)
        .immutable_samplers(&samplers);
    let info = vk::DescriptorSetLayoutCreateInfo::builder()
        .flags(LayoutFlags::DESCRIPTOR_BUFFER_EXT | LayoutFlags::EMBEDDED_IMMUTABLE_SAMPLERS_EXT)
        .bindings(one(&binding));
    gpu.own(gpu.create_descriptor_set_layout(&info, None))
}

/// The bytes of one set, padded so that another can follow.
unsafe fn set_bytes(
    gpu: &Gpu,
    layout: vk::DescriptorSetLayout,
    result: Buffer,
    image: Image,
) -> Vec<u8> {
    let sizes = properties::<vk::PhysicalDeviceDescriptorBufferPropertiesEXT>(gpu);
    let size = gpu.get_descriptor_set_layout_size_ext(layout);
    let mut bytes =
        vec![0; size.next_multiple_of(sizes.descriptor_buffer_offset_alignment) as usize];

    let buffer = vk::DescriptorAddressInfoEXT::builder().address(result.address).range(result.size);
    let image =
        vk::DescriptorImageInfo::builder().image_view(image.view).image_layout(Layout::GENERAL);
    let data = vk::DescriptorDataEXT::builder();
    let descriptors = [
        (data.storage_buffer(&buffer), sizes.storage_buffer_descriptor_size),
        (data.sampled_image(&image), sizes.sampled_image_descriptor_size),
    ];
    for (binding, (data, size)) in descriptors.into_iter().enumerate() {
        let offset =
            gpu.get_descriptor_set_layout_binding_offset_ext(layout, binding as u32) as usize;
        let info = vk::DescriptorGetInfoEXT::builder().r#type(TYPES[binding]).data(data);
        gpu.get_descriptor_ext_into(&info, &mut bytes[offset..offset + size]);
    }
    bytes
}
