//! Resources whose memory is bound piece by piece, on the queue.

use crate::support::*;

scenarios! {
    LAVAPIPE: bind_the_pages_of_a_buffer_in_reverse, bind_one_tile_of_an_image;
}

unsafe fn bind_the_pages_of_a_buffer_in_reverse() {
    let gpu = open();
    let info = vk::BufferCreateInfo::builder()
        .flags(vk::BufferCreateFlags::SPARSE_BINDING)
        .size(1 << 17)
        .usage(BufferUsage::TRANSFER_DST);
    let buffer = gpu.own(gpu.create_buffer(&info, None));
    let requirements = gpu.get_buffer_memory_requirements(buffer);
    let (memory, half) = (gpu.allocate(requirements), requirements.size / 2);
    let halves =
        [(0, half), (half, 0)].map(|(resource_offset, memory_offset)| vk::SparseMemoryBind {
            resource_offset,
            size: half,
            memory,
            memory_offset,
            ..Default::default()
        });
    let bind = vk::SparseBufferMemoryBindInfo::builder().buffer(buffer).binds(&halves);
    bind_and_wait(&gpu, &vk::BindSparseInfo::builder().buffer_binds(one(&bind)));

    gpu.run(|commands| {
        gpu.cmd_fill_buffer(commands, buffer, 0, half, 0x01010101);
        gpu.cmd_fill_buffer(commands, buffer, half, half, 0x02020202);
    });
    let starts = gpu.with_mapping(memory, 2 * half, |bytes| [bytes[0], bytes[half as usize]]);
    assert_eq!(starts, [2, 1]);
}

unsafe fn bind_one_tile_of_an_image() {
    let gpu = open();
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let usage = ImageUsage::TRANSFER_SRC | ImageUsage::TRANSFER_DST | ImageUsage::SAMPLED;
    let (flat, once, optimal) =
        (vk::ImageType::_2D, vk::SampleCountFlags::_1, vk::ImageTiling::OPTIMAL);
    let format = instance.get_physical_device_sparse_image_format_properties(
        physical, RGBA, flat, once, usage, optimal,
    )[0];
    let info = vk::PhysicalDeviceSparseImageFormatInfo2::builder()
        .format(RGBA)
        .r#type(flat)
        .samples(once)
        .usage(usage);
    assert_eq!(
        instance.get_physical_device_sparse_image_format_properties2(physical, &info)[0].properties,
        format
    );
    let tile = format.image_granularity;
    assert_eq!(tile, vk::Extent3D { width: 128, height: 128, depth: 1 });

    let info = image_info(RGBA, [2 * tile.width, tile.height], usage)
        .flags(vk::ImageCreateFlags::SPARSE_BINDING | vk::ImageCreateFlags::SPARSE_RESIDENCY);
    let image = gpu.own(gpu.create_image(&info, None));
    let needs = gpu.get_image_sparse_memory_requirements(image)[0];
    assert_eq!(needs.format_properties, format);
    let made = vk::ImageSparseMemoryRequirementsInfo2::builder().image(image);
    assert_eq!(gpu.get_image_sparse_memory_requirements2(&made)[0].memory_requirements, needs);
    let planned = vk::DeviceImageMemoryRequirements::builder().create_info(&info);
    assert_eq!(
        gpu.get_device_image_sparse_memory_requirements(&planned)[0].memory_requirements,
        needs
    );

    let requirements = gpu.get_image_memory_requirements(image);
    let memory =
        gpu.allocate(vk::MemoryRequirements { size: requirements.alignment, ..requirements });
    let right = vk::Offset3D { x: tile.width as i32, y: 0, z: 0 };
    let tiles = [vk::SparseImageMemoryBind::builder()
        .subresource(vk::ImageSubresource::builder().aspect_mask(vk::ImageAspectFlags::COLOR))
        .offset(right)
        .extent(tile)
        .memory(memory)];
    let bind = vk::SparseImageMemoryBindInfo::builder().image(image).binds(tiles.as_structs());
    bind_and_wait(&gpu, &vk::BindSparseInfo::builder().image_binds(one(&bind)));

    let source = gpu.buffer_for(BufferUsage::empty(), &RED);
    let pixel = vk::BufferImageCopy::builder()
        .image_subresource(COLOR_LAYER)
        .image_offset(right)
        .image_extent(vk::Extent3D { width: 1, height: 1, depth: 1 });
    gpu.run(|commands| {
        transition(&gpu, commands, image, [Layout::UNDEFINED, Layout::GENERAL]);
        gpu.cmd_copy_buffer_to_image(commands, source.handle, image, Layout::GENERAL, one(&pixel));
    });
    gpu.with_mapping(memory, 4, |bytes| assert_eq!(bytes, RED));
}

unsafe fn bind_and_wait(gpu: &Gpu, info: &vk::BindSparseInfo) {
    let bound = gpu.own(gpu.create_fence(&Default::default(), None));
    gpu.queue_bind_sparse(gpu.queue, one(info), bound).unwrap();
    gpu.wait_for_fences(&[bound], true, PATIENCE).unwrap();
}
