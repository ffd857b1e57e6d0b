//! Sampling images.

use crate::support::*;

scenarios![sample_past_the_edge, convert_ycbcr_while_sampling];

/// What `sample.comp` finds at eight places, of which the last four are past the image's edge.
unsafe fn sample(gpu: &Gpu, sampler: vk::Sampler, image_view: vk::ImageView) -> [[u8; 4]; 8] {
    let types = [STORAGE, vk::DescriptorType::COMBINED_IMAGE_SAMPLER];
    let binding = vk::DescriptorSetLayoutBinding::builder().stage_flags(Stage::COMPUTE);
    let bindings = [
        binding.descriptor_type(types[0]).descriptor_count(1),
        binding.binding(1).descriptor_type(types[1]).immutable_samplers(one(&sampler)),
    ];
    let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
    let set_layout = gpu.own(gpu.create_descriptor_set_layout(&info, None));
    let (set, colors) = (descriptor_set(gpu, set_layout, &types), gpu.buffer(&[0; 8]));
    let (buffers, images) = (
        whole(colors),
        [vk::DescriptorImageInfo { sampler, image_view, image_layout: Layout::GENERAL }],
    );
    let writes = [
        write(set, 0, types[0]).buffer_info(&buffers),
        write(set, 1, types[1]).image_info(&images),
    ];
    gpu.update_descriptor_sets(writes.as_structs(), &[]);
    dispatch(gpu, "sample.comp", set_layout, set, 8);
    gpu.read(colors).map(u32::to_ne_bytes)
}

unsafe fn sample_past_the_edge() {
    use vk::SamplerAddressMode as Mode;
    let gpu = open(V1_1);
    let view = texture(&gpu, [RED, GREEN, BLUE, WHITE]).view;
    for (mode, expected) in [
        (Mode::REPEAT, "RGBWRGBW"),
        (Mode::MIRRORED_REPEAT, "RGBWWBGR"),
        (Mode::CLAMP_TO_BORDER, "RGBW...."),
    ] {
        let sampler = gpu
            .own(gpu.create_sampler(&vk::SamplerCreateInfo::builder().address_mode_u(mode), None));
        assert_eq!(text(&sample(&gpu, sampler, view)), expected);
    }
}

/// The luma is black, white, white and black, and the chroma is neutral.
unsafe fn convert_ycbcr_while_sampling() {
    let gpu = open_with(
        V1_3,
        &[],
        features!(PhysicalDeviceVulkan11Features { sampler_ycbcr_conversion }),
    );
    let format = vk::Format::G8_B8R8_2PLANE_420_UNORM;
    let picture = image_info(format, [4, 2], ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST);
    need_image(&gpu, &picture);
    let abilities = format_features(&gpu, format);
    let chroma = match abilities.contains(vk::FormatFeatureFlags2::COSITED_CHROMA_SAMPLES) {
        true => vk::ChromaLocation::COSITED_EVEN,
        false => vk::ChromaLocation::MIDPOINT,
    };
    let info = vk::SamplerYcbcrConversionCreateInfo::builder()
        .format(format)
        .x_chroma_offset(chroma)
        .y_chroma_offset(chroma)
        .ycbcr_model(vk::SamplerYcbcrModelConversion::YCBCR_709)
        .ycbcr_range(vk::SamplerYcbcrRange::ITU_NARROW);
    let conversion = gpu.own(gpu.create_sampler_ycbcr_conversion(&info, None));
    let conversion = vk::SamplerYcbcrConversionInfo::builder().conversion(conversion);
    let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
    let info = vk::SamplerCreateInfo::builder()
        .address_mode_u(clamp)
        .address_mode_v(clamp)
        .address_mode_w(clamp);
    let sampler = gpu.own(gpu.create_sampler(&Chain::new(info, &conversion).link(), None));

    let image = gpu.own(gpu.create_image(&picture, None));
    gpu.bind_image_memory(image, gpu.allocate(gpu.get_image_memory_requirements(image)), 0)
        .unwrap();
    let info = vk::ImageViewCreateInfo::builder()
        .image(image)
        .view_type(vk::ImageViewType::_2D)
        .format(format)
        .subresource_range(COLOR);
    let view = gpu.own(gpu.create_image_view(&Chain::new(info, &conversion).link(), None));

    let luma = [16u8, 235, 235, 16];
    let source = gpu.buffer_for(BufferUsage::empty(), &[luma, luma, [128; 4]]);
    let planes =
        [(vk::ImageAspectFlags::PLANE_0, 0, [4, 2]), (vk::ImageAspectFlags::PLANE_1, 8, [2, 1])];
    let planes = planes.map(|(aspect_mask, offset, [width, height])| {
        vk::BufferImageCopy::builder()
            .buffer_offset(offset)
            .image_subresource(vk::ImageSubresourceLayers { aspect_mask, ..COLOR_LAYER })
            .image_extent(vk::Extent3D { width, height, depth: 1 })
    });
    gpu.run(|commands| {
        transition(&gpu, commands, image, [Layout::UNDEFINED, Layout::GENERAL]);
        gpu.cmd_copy_buffer_to_image(
            commands,
            source.handle,
            image,
            Layout::GENERAL,
            planes.as_structs(),
        );
    });
    let exact = sample(&gpu, sampler, view);
    let rounded = |byte| match byte {
        ..=3 => 0,
        252.. => 255,
        other => other,
    };
    assert_eq!(text(&exact.map(|pixel| pixel.map(rounded))), ".WW.....");
    usually(text(&exact) == ".WW.....", "the conversion is exact");
}
