//! Copies, blits, resolves and clears.

use crate::support::*;

scenarios![
    move_words,
    relay_pixels,
    relay_pixels_with_the_second_commands,
    size_images_as_the_layer_demands,
    resolve_samples,
    clear_depth_and_stencil,
    copy_what_a_buffer_says
];

const GENERAL: Layout = Layout::GENERAL;

fn at(x: i32) -> vk::Offset3D {
    vk::Offset3D { x, y: 0, z: 0 }
}

fn wide(width: u32) -> vk::Extent3D {
    vk::Extent3D { width, height: 1, depth: 1 }
}

const FORWARDS: [vk::Offset3D; 2] =
    [vk::Offset3D { x: 0, y: 0, z: 0 }, vk::Offset3D { x: 4, y: 1, z: 1 }];
const MIRRORED: [vk::Offset3D; 2] =
    [vk::Offset3D { x: 4, y: 0, z: 0 }, vk::Offset3D { x: 0, y: 1, z: 1 }];

unsafe fn move_words() {
    let gpu = open(V1_1);
    let (source, target) = (gpu.buffer(&[1, 2, 3, 4]), gpu.buffer(&[0; 8]));
    let regions = [
        vk::BufferCopy { src_offset: 8, dst_offset: 4, size: 8 },
        vk::BufferCopy { src_offset: 0, dst_offset: 28, size: 4 },
    ];
    gpu.run(|commands| {
        gpu.cmd_fill_buffer(commands, target.handle, 4, vk::WHOLE_SIZE, 9);
        gpu.barrier(commands);
        gpu.cmd_copy_buffer(commands, source.handle, target.handle, &regions);
        gpu.cmd_update_buffer(commands, target.handle, 16, as_bytes(&[70u32, 80]));
    });
    assert_eq!((gpu.read(source), gpu.read(target)), ([1, 2, 3, 4], [0, 3, 4, 9, 70, 80, 9, 1]));
}

/// From a buffer to a buffer, an image, an image with its halves swapped, its mirror, and a buffer.
unsafe fn relay_pixels() {
    let gpu = open(V1_1);
    let source = gpu.buffer_for(BufferUsage::empty(), &[[0; 4], RED, GREEN, BLUE, WHITE]).handle;
    let (staging, target) = (gpu.buffer(&[0; 4]).handle, gpu.buffer(&[0; 4]));
    let images = [(); 3].map(|()| row(&gpu, ImageUsage::empty()));
    let [first, second, third] = images.map(|image| image.handle);
    let all = vk::BufferImageCopy::builder().image_subresource(COLOR_LAYER).image_extent(wide(4));
    let half = vk::ImageCopy::builder()
        .src_subresource(COLOR_LAYER)
        .dst_subresource(COLOR_LAYER)
        .extent(wide(2));
    let halves = [half.src_offset(at(2)), half.dst_offset(at(2))];
    let mirror = vk::ImageBlit {
        src_subresource: COLOR_LAYER,
        src_offsets: FORWARDS,
        dst_subresource: COLOR_LAYER,
        dst_offsets: MIRRORED,
    };
    gpu.run(|commands| {
        make_general(&gpu, commands, &images);
        gpu.cmd_copy_buffer(
            commands,
            source,
            staging,
            &[vk::BufferCopy { src_offset: 4, dst_offset: 0, size: 16 }],
        );
        gpu.barrier(commands);
        gpu.cmd_copy_buffer_to_image(commands, staging, first, GENERAL, one(&all));
        gpu.barrier(commands);
        gpu.cmd_copy_image(commands, first, GENERAL, second, GENERAL, halves.as_structs());
        gpu.barrier(commands);
        gpu.cmd_blit_image(
            commands,
            second,
            GENERAL,
            third,
            GENERAL,
            &[mirror],
            vk::Filter::NEAREST,
        );
        gpu.barrier(commands);
        gpu.cmd_copy_image_to_buffer(commands, third, GENERAL, target.handle, one(&all));
    });
    assert_eq!(text(&gpu.read::<4>(target).map(u32::to_ne_bytes)), "GRWB");
}

unsafe fn relay_pixels_with_the_second_commands() {
    let gpu = open(V1_3);
    let source = gpu.buffer_for(BufferUsage::empty(), &[[0; 4], RED, GREEN, BLUE, WHITE]).handle;
    let (staging, target) = (gpu.buffer(&[0; 4]).handle, gpu.buffer(&[0; 4]));
    let images = [(); 3].map(|()| row(&gpu, ImageUsage::empty()));
    let [first, second, third] = images.map(|image| image.handle);

    let bytes = vk::BufferCopy2::builder().src_offset(4).size(16);
    let stage =
        vk::CopyBufferInfo2::builder().src_buffer(source).dst_buffer(staging).regions(one(&bytes));
    let all = vk::BufferImageCopy2::builder().image_subresource(COLOR_LAYER).image_extent(wide(4));
    let upload = vk::CopyBufferToImageInfo2::builder()
        .src_buffer(staging)
        .dst_image(first)
        .dst_image_layout(GENERAL)
        .regions(one(&all));
    let half = vk::ImageCopy2::builder()
        .src_subresource(COLOR_LAYER)
        .dst_subresource(COLOR_LAYER)
        .extent(wide(2));
    let halves = [half.src_offset(at(2)), half.dst_offset(at(2))];
    let swap = vk::CopyImageInfo2::builder()
        .src_image(first)
        .src_image_layout(GENERAL)
        .dst_image(second)
        .dst_image_layout(GENERAL)
        .regions(halves.as_structs());
    let mirror = vk::ImageBlit2::builder()
        .src_subresource(COLOR_LAYER)
        .src_offsets(FORWARDS)
        .dst_subresource(COLOR_LAYER)
        .dst_offsets(MIRRORED);
    let mirror = vk::BlitImageInfo2::builder()
        .src_image(second)
        .src_image_layout(GENERAL)
        .dst_image(third)
        .dst_image_layout(GENERAL)
        .regions(one(&mirror));
    let download = vk::CopyImageToBufferInfo2::builder()
        .src_image(third)
        .src_image_layout(GENERAL)
        .dst_buffer(target.handle)
        .regions(one(&all));
    gpu.run(|commands| {
        make_general(&gpu, commands, &images);
        gpu.cmd_copy_buffer2(commands, &stage);
        gpu.barrier(commands);
        gpu.cmd_copy_buffer_to_image2(commands, &upload);
        gpu.barrier(commands);
        gpu.cmd_copy_image2(commands, &swap);
        gpu.barrier(commands);
        gpu.cmd_blit_image2(commands, &mirror);
        gpu.barrier(commands);
        gpu.cmd_copy_image_to_buffer2(commands, &download);
    });
    assert_eq!(text(&gpu.read::<4>(target).map(u32::to_ne_bytes)), "GRWB");
}

/// The layer has a format table of its own: it accepts our size, and refuses one byte less.
unsafe fn size_images_as_the_layer_demands() {
    use vk::Format as F;
    need_layer();
    let gpu = open(V1_1);
    let plain = [F::R8_UNORM, F::R5G6B5_UNORM_PACK16, F::R8G8B8A8_SRGB, F::R32G32B32A32_UINT];
    let optional = [F::R32G32B32_SFLOAT, F::BC1_RGB_UNORM_BLOCK, F::BC7_SRGB_BLOCK];
    for format in plain.into_iter().chain(optional) {
        let info = image_info(format, [13, 7], ImageUsage::TRANSFER_SRC);
        if !offers_image(&gpu, &info) {
            usually(false, format_args!("an image can be {format:?}"));
            continue;
        }
        let (image, extent) = (gpu.image_from(&info).handle, info.extent);
        let record_copy = |size| {
            let buffer = gpu.buffer_for(Default::default(), &vec![0u8; size as usize][..]).handle;
            gpu.record(|it| {
                test_support::download(&gpu, it, image, Layout::UNDEFINED, extent, buffer)
            });
        };
        let size = format.info().unwrap().image_size(extent).unwrap();
        record_copy(size);
        gpu.host.log.assert_empty(&format!("{size} bytes for {format:?}"));
        record_copy(size - 1);
        gpu.host.log.expect("vkCmdCopyImageToBuffer-pRegions-00183");
    }
}

unsafe fn resolve_samples() {
    let gpu = open(V1_3);
    let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::TRANSFER_SRC | ImageUsage::TRANSFER_DST;
    let samples =
        gpu.image_from(&image_info(RGBA, [4, 1], usage).samples(vk::SampleCountFlags::_4));
    let [first, second] = [(); 2].map(|()| row(&gpu, ImageUsage::COLOR_ATTACHMENT));
    let all = vk::ImageResolve::builder()
        .src_subresource(COLOR_LAYER)
        .dst_subresource(COLOR_LAYER)
        .extent(wide(4));
    let all2 = vk::ImageResolve2::builder()
        .src_subresource(COLOR_LAYER)
        .dst_subresource(COLOR_LAYER)
        .extent(wide(4));
    let info = vk::ResolveImageInfo2::builder()
        .src_image(samples.handle)
        .src_image_layout(GENERAL)
        .dst_image(second.handle)
        .dst_image_layout(GENERAL)
        .regions(one(&all2));
    gpu.run(|commands| {
        make_general(&gpu, commands, &[samples, first, second]);
        let yellow = vk::ClearColorValue { float32: [1.0, 1.0, 0.0, 1.0] };
        gpu.cmd_clear_color_image(commands, samples.handle, GENERAL, &yellow, &[COLOR]);
        gpu.barrier(commands);
        gpu.cmd_resolve_image(commands, samples.handle, GENERAL, first.handle, GENERAL, one(&all));
        gpu.cmd_resolve_image2(commands, &info);
    });
    assert_eq!([read(&gpu, first), read(&gpu, second)], ["YYYY"; 2]);
}

unsafe fn clear_depth_and_stencil() {
    let (gpu, usage) = (open(V1_3), ImageUsage::TRANSFER_SRC | ImageUsage::TRANSFER_DST);
    for format in depth_formats(&gpu, usage) {
        let [depth, stencil] =
            clear_and_read(&gpu, gpu.image_from(&image_info(format, [1, 1], usage)).handle);
        assert_eq!(stencil, 77);
        match format {
            vk::Format::D32_SFLOAT_S8_UINT => assert_eq!(depth, 0.25f32.to_bits()),
            // It may be rounded either way, and the top byte is undefined.
            _ => assert!([0x3F_FFFF, 0x40_0000].contains(&(depth & 0xFF_FFFF)), "{depth:#x}"),
        }
    }
}

/// Clears to a depth of 0.25 and a stencil of 77.
unsafe fn clear_and_read(gpu: &Gpu, image: vk::Image) -> [u32; 2] {
    use vk::ImageAspectFlags as Aspect;
    let both = vk::ImageSubresourceRange { aspect_mask: Aspect::DEPTH | Aspect::STENCIL, ..COLOR };
    let barrier = vk::ImageMemoryBarrier2::builder()
        .dst_stage_mask(vk::PipelineStageFlags2::CLEAR)
        .dst_access_mask(vk::AccessFlags2::TRANSFER_WRITE)
        .new_layout(GENERAL)
        .image(image)
        .subresource_range(both);
    let target = gpu.buffer(&[0; 2]);
    let aspects = [(Aspect::DEPTH, 0), (Aspect::STENCIL, 4)].map(|(aspect_mask, offset)| {
        let layer = vk::ImageSubresourceLayers { aspect_mask, ..COLOR_LAYER };
        vk::BufferImageCopy::builder()
            .buffer_offset(offset)
            .image_subresource(layer)
            .image_extent(wide(1))
    });
    gpu.run(|commands| {
        gpu.cmd_pipeline_barrier2(
            commands,
            &vk::DependencyInfo::builder().image_memory_barriers(one(&barrier)),
        );
        let value = vk::ClearDepthStencilValue { depth: 0.25, stencil: 77 };
        gpu.cmd_clear_depth_stencil_image(commands, image, GENERAL, &value, &[both]);
        gpu.barrier(commands);
        gpu.cmd_copy_image_to_buffer(commands, image, GENERAL, target.handle, aspects.as_structs());
    });
    gpu.read(target)
}

unsafe fn copy_what_a_buffer_says() {
    let gpu = open_with(
        V1_3,
        &[KHR_COPY_MEMORY_INDIRECT_EXTENSION_NAME],
        features!(PhysicalDeviceCopyMemoryIndirectFeaturesKHR {
            indirect_memory_copy,
            indirect_memory_to_image_copy
        }),
    );
    let queues =
        properties::<vk::PhysicalDeviceCopyMemoryIndirectPropertiesKHR>(&gpu).supported_queues;
    need(
        queues.intersects(queue_family(&gpu).queue_flags),
        "indirect copies on the graphics queue",
    );
    let takes_them = vk::FormatFeatureFlags2::COPY_IMAGE_INDIRECT_DST_KHR;
    need(format_features(&gpu, RGBA).contains(takes_them), "indirect copies to R8G8B8A8_UNORM");
    let source = addressed(&gpu, BufferUsage::empty(), &[RED, GREEN, BLUE, WHITE]).address;
    let (staging, image) =
        (zeroed(&gpu, BufferUsage::empty(), 16).address, row(&gpu, ImageUsage::empty()));
    let range = |list: Buffer, count| vk::StridedDeviceAddressRangeKHR {
        address: list.address,
        size: list.size,
        stride: list.size / count,
    };

    let copies =
        [(0, 4, 12), (12, 0, 4)].map(|(from, to, size)| vk::CopyMemoryIndirectCommandKHR {
            src_address: source + from,
            dst_address: staging + to,
            size,
        });
    let rotate = vk::CopyMemoryIndirectInfoKHR::builder()
        .copy_count(2)
        .copy_address_range(range(addressed(&gpu, BufferUsage::INDIRECT_BUFFER, &copies), 2));
    let copy = vk::CopyMemoryToImageIndirectCommandKHR {
        src_address: staging,
        image_subresource: COLOR_LAYER,
        image_extent: wide(4),
        ..Default::default()
    };
    let upload = vk::CopyMemoryToImageIndirectInfoKHR::builder()
        .copy_address_range(range(addressed(&gpu, BufferUsage::INDIRECT_BUFFER, &copy), 1))
        .dst_image(image.handle)
        .dst_image_layout(GENERAL)
        .image_subresources(&[COLOR_LAYER]);
    gpu.run(|commands| {
        gpu.cmd_copy_memory_indirect_khr(commands, &rotate);
        gpu.barrier(commands);
        make_general(&gpu, commands, &[image]);
        gpu.cmd_copy_memory_to_image_indirect_khr(commands, &upload);
    });
    assert_eq!(read(&gpu, image), "WRGB");
}
