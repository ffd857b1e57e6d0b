//! Resources whose memory is bound piece by piece, on the queue.

use crate::support::*;
use vulkan_rust::find_memory_type;

scenarios![bind_the_pages_of_a_buffer_in_reverse, bind_one_tile_of_an_image];

unsafe fn open_for_sparse(features: FeatureNeeds) -> Gpu {
    let gpu = open_with(V1_3, &[], features);
    let binds = queue_family(&gpu).queue_flags.contains(vk::QueueFlags::SPARSE_BINDING);
    need(binds, "sparse binding on the graphics queue");
    gpu
}

/// The halves are written, and then read with their memory exchanged.
unsafe fn bind_the_pages_of_a_buffer_in_reverse() {
    let gpu = open_for_sparse(features!(PhysicalDeviceFeatures { sparse_binding }));
    let info = vk::BufferCreateInfo::builder()
        .flags(vk::BufferCreateFlags::SPARSE_BINDING)
        .usage(BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST);
    let create = |size| gpu.own(gpu.create_buffer(&info.size(size), None));
    let page = gpu.get_buffer_memory_requirements(create(4)).alignment;
    let buffer = create(2 * page);
    let memory = gpu.allocate(gpu.get_buffer_memory_requirements(buffer));
    let bind = |offsets: [(u64, u64); 2]| {
        let halves = offsets.map(|(resource_offset, memory_offset)| vk::SparseMemoryBind {
            resource_offset,
            size: page,
            memory,
            memory_offset,
            ..Default::default()
        });
        let bind = vk::SparseBufferMemoryBindInfo::builder().buffer(buffer).binds(&halves);
        bind_and_wait(&gpu, &vk::BindSparseInfo::builder().buffer_binds(one(&bind)));
    };
    bind([(0, page), (page, 0)]);
    gpu.run(|commands| {
        gpu.cmd_fill_buffer(commands, buffer, 0, page, 1);
        gpu.cmd_fill_buffer(commands, buffer, page, page, 2);
    });
    bind([(0, 0), (page, page)]);
    assert_eq!(copied(&gpu, buffer, page - 4), [2, 1]);
}

unsafe fn bind_one_tile_of_an_image() {
    let gpu = open_for_sparse(features!(PhysicalDeviceFeatures {
        sparse_binding,
        sparse_residency_image2_d
    }));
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
    usually(
        tile == vk::Extent3D { width: 128, height: 128, depth: 1 },
        "a tile has the standard shape",
    );

    let info = image_info(RGBA, [2 * tile.width, tile.height], usage)
        .flags(vk::ImageCreateFlags::SPARSE_BINDING | vk::ImageCreateFlags::SPARSE_RESIDENCY);
    let image = gpu.own(gpu.create_image(&info, None));
    let aspects = gpu.get_image_sparse_memory_requirements(image);
    let needs = aspects[0];
    need(aspects.len() == 1 && needs.image_mip_tail_first_lod > 0, "sparse images of tiles alone");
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

    let [source, target] = [RED, BLUE].map(|it| gpu.buffer_for(BufferUsage::empty(), &it));
    let pixel = vk::BufferImageCopy::builder()
        .image_subresource(COLOR_LAYER)
        .image_offset(right)
        .image_extent(vk::Extent3D { width: 1, height: 1, depth: 1 });
    gpu.run(|commands| {
        transition(&gpu, commands, image, [Layout::UNDEFINED, Layout::GENERAL]);
        gpu.cmd_copy_buffer_to_image(commands, source.handle, image, Layout::GENERAL, one(&pixel));
        gpu.barrier(commands);
        gpu.cmd_copy_image_to_buffer(commands, image, Layout::GENERAL, target.handle, one(&pixel));
    });
    assert_eq!(gpu.read(target).map(u32::to_ne_bytes), [RED]);
    let types = instance.get_physical_device_memory_properties(physical);
    if find_memory_type(&types, &requirements, vk::MemoryPropertyFlags::HOST_COHERENT).is_some() {
        let is_first = gpu.with_mapping(memory, 4, |bytes| bytes == RED);
        usually(is_first, "a tile's memory starts with its first pixel");
    }
}

unsafe fn bind_and_wait(gpu: &Gpu, info: &vk::BindSparseInfo) {
    let bound = gpu.own(gpu.create_fence(&Default::default(), None));
    gpu.queue_bind_sparse(gpu.queue, one(info), bound).unwrap();
    gpu.wait_for_fences(&[bound], true, PATIENCE).unwrap();
}
