//! Placing resources in memory, and reaching them from the host.

use crate::support::*;
use vulkan_rust::MappedMemory;

scenarios! {
    REAL: share_one_allocation;
    LAVAPIPE: write_a_linear_image_in_place, map_a_part_of_prioritized_memory;
}

/// The sizes are asked for before the resources exist, as an allocator would.
unsafe fn share_one_allocation() {
    let gpu = open();
    let buffer_info = vk::BufferCreateInfo::builder()
        .size(16)
        .usage(BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST);
    let image_info = image_info(RGBA, [4, 1], ImageUsage::TRANSFER_SRC | ImageUsage::TRANSFER_DST);
    let [mut for_buffer, mut for_image, mut later] = [vk::MemoryRequirements2::default(); 3];
    let info = vk::DeviceBufferMemoryRequirements::builder().create_info(&buffer_info);
    gpu.get_device_buffer_memory_requirements(&info, &mut for_buffer);
    let info = vk::DeviceImageMemoryRequirements::builder().create_info(&image_info);
    gpu.get_device_image_memory_requirements(&info, &mut for_image);
    let [for_buffer, for_image] = [for_buffer, for_image].map(|it| it.memory_requirements);

    let buffer = gpu.own(gpu.create_buffer(&buffer_info, None));
    let info = vk::BufferMemoryRequirementsInfo2::builder().buffer(buffer);
    gpu.get_buffer_memory_requirements2(&info, &mut later);
    assert_eq!(later.memory_requirements, for_buffer);
    let image = gpu.own(gpu.create_image(&image_info, None));
    let info = vk::ImageMemoryRequirementsInfo2::builder().image(image);
    gpu.get_image_memory_requirements2(&info, &mut later);
    assert_eq!(later.memory_requirements, for_image);

    let limits = gpu.instance.get_physical_device_properties(gpu.physical_device).limits;
    let offset =
        for_buffer.size.next_multiple_of(for_image.alignment.max(limits.buffer_image_granularity));
    let memory =
        gpu.allocate(vk::MemoryRequirements { size: offset + for_image.size, ..for_image });
    let bind = vk::BindBufferMemoryInfo::builder().buffer(buffer).memory(memory);
    gpu.bind_buffer_memory2(one(&bind)).unwrap();
    let bind = vk::BindImageMemoryInfo::builder().image(image).memory(memory).memory_offset(offset);
    gpu.bind_image_memory2(one(&bind)).unwrap();

    let image = Image { handle: image, view: vk::ImageView::null(), extent: ROW.extent, memory };
    gpu.run(|commands| {
        make_general(&gpu, commands, &[image]);
        let green = vk::ClearColorValue { float32: [0.0, 1.0, 0.0, 1.0] };
        gpu.cmd_clear_color_image(commands, image.handle, Layout::GENERAL, &green, &[COLOR]);
        gpu.barrier(commands);
        gpu.cmd_fill_buffer(commands, buffer, 0, vk::WHOLE_SIZE, 9);
    });
    assert_eq!(read(&gpu, image), "GGGG");
    assert_eq!(gpu.words(Buffer { handle: buffer, memory, size: 16, address: 0 }), [9; 4]);
}

unsafe fn write_a_linear_image_in_place() {
    let gpu = open();
    let info = image_info(RGBA, [3, 2], ImageUsage::TRANSFER_SRC)
        .tiling(vk::ImageTiling::LINEAR)
        .initial_layout(Layout::PREINITIALIZED);
    let image = gpu.image_from(&info);

    let first = vk::ImageSubresource::builder().aspect_mask(vk::ImageAspectFlags::COLOR);
    let layout = gpu.get_image_subresource_layout(image.handle, &first);
    let first = vk::ImageSubresource2::builder().image_subresource(first);
    let [mut of_image, mut of_info] = [vk::SubresourceLayout2::default(); 2];
    gpu.get_image_subresource_layout2(image.handle, &first, &mut of_image);
    let planned = vk::DeviceImageSubresourceInfo::builder().create_info(&info).subresource(&first);
    gpu.get_device_image_subresource_layout(&planned, &mut of_info);
    assert_eq!([of_image.subresource_layout, of_info.subresource_layout], [layout; 2]);

    gpu.with_mapping(image.memory, layout.offset + layout.size, |bytes| {
        let rows = bytes[layout.offset as usize..].chunks_mut(layout.row_pitch as usize);
        for (row, colors) in rows.zip([[RED, GREEN, BLUE], [WHITE, BLUE, RED]]) {
            row[..12].copy_from_slice(colors.as_flattened());
        }
    });
    assert_eq!(text(&gpu.pixels(image, Layout::PREINITIALIZED)), "RGBWBR");
}

unsafe fn map_a_part_of_prioritized_memory() {
    let gpu = open_with(
        &[EXT_MEMORY_PRIORITY_EXTENSION_NAME, EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME],
        vk::PhysicalDevicePageableDeviceLocalMemoryFeaturesEXT::builder()
            .pageable_device_local_memory(true),
    );
    let buffer = gpu.buffer(&Vec::from_iter(0..256));
    gpu.set_device_memory_priority_ext(buffer.memory, 1.0);

    let part = vk::MemoryMapInfo::builder().memory(buffer.memory).offset(512).size(256);
    let range = vk::MappedMemoryRange::builder().memory(buffer.memory).offset(512).size(256);
    let mut mapped = MappedMemory::new(gpu.map_memory2(&part).unwrap(), 256);
    gpu.invalidate_mapped_memory_ranges(one(&range)).unwrap();
    mapped.write(0, &[1000u32]);
    gpu.flush_mapped_memory_ranges(one(&range)).unwrap();
    gpu.unmap_memory2(&vk::MemoryUnmapInfo::builder().memory(buffer.memory)).unwrap();
    assert_eq!(gpu.words(buffer)[127..130], [127, 1000, 129]);
}
