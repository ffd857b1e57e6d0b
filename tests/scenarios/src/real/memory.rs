//! Placing resources in memory, and reaching them from the host.

use crate::support::*;
use std::ffi::c_void;
use vulkan_rust::{MappedMemory, VkResult};

scenarios![
    share_one_allocation,
    write_a_linear_image_in_place,
    map_a_part_and_flush_it,
    map_with_the_second_commands,
    raise_the_priority_of_memory
];

/// The sizes are asked for before the resources exist, as an allocator would.
unsafe fn share_one_allocation() {
    let gpu = open(V1_3);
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

    let alignment = for_image.alignment.max(limits(&gpu).buffer_image_granularity);
    let offset = for_buffer.size.next_multiple_of(alignment);
    let memory_type_bits = for_buffer.memory_type_bits & for_image.memory_type_bits;
    need(memory_type_bits != 0, "a type of memory for both buffers and images");
    let size = offset + for_image.size;
    let memory = gpu.allocate(vk::MemoryRequirements { size, alignment, memory_type_bits });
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
    assert_eq!(copied(&gpu, buffer, 0), [9; 4]);
}

unsafe fn write_a_linear_image_in_place() {
    let gpu = open(V1_4);
    let info = image_info(RGBA, [3, 2], ImageUsage::TRANSFER_SRC)
        .tiling(vk::ImageTiling::LINEAR)
        .initial_layout(Layout::PREINITIALIZED);
    need_image(&gpu, &info);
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

/// The queue writes a buffer, the host changes a word of one atom, and the queue reads that. The
/// memory is not coherent, if the device has such.
unsafe fn change_a_word(
    gpu: &Gpu,
    map: impl FnOnce(&vk::MappedMemoryRange) -> VkResult<*mut c_void>,
    unmap: impl FnOnce(vk::DeviceMemory),
) {
    use vk::MemoryPropertyFlags as Property;
    let usage = BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST;
    let info = vk::BufferCreateInfo::builder().size(1024).usage(usage);
    let buffer = gpu.own(gpu.create_buffer(&info, None));
    let requirements = gpu.get_buffer_memory_requirements(buffer);
    let types = gpu.instance.get_physical_device_memory_properties(gpu.physical_device);
    let is_incoherent = |&index: &u32| {
        let flags = types.memory_types[index as usize].property_flags;
        let host = flags & (Property::HOST_VISIBLE | Property::HOST_COHERENT);
        host == Property::HOST_VISIBLE && requirements.memory_type_bits >> index & 1 == 1
    };
    let mut info = gpu.allocation(requirements);
    info.memory_type_index =
        (0..types.memory_type_count).find(is_incoherent).unwrap_or(info.memory_type_index);
    let memory = gpu.own(gpu.allocate_memory(&info, None));
    gpu.bind_buffer_memory(buffer, memory, 0).unwrap();
    let numbers = Vec::from_iter(0..256u32);
    gpu.run(|commands| gpu.cmd_update_buffer(commands, buffer, 0, as_bytes(&numbers[..])));

    // An atom is a power of two, and at most 256 bytes.
    let size = limits(gpu).non_coherent_atom_size.max(4);
    let range = vk::MappedMemoryRange::builder().memory(memory).offset(512).size(size);
    let first = map(&range).unwrap();
    gpu.invalidate_mapped_memory_ranges(one(&range)).unwrap();
    assert_eq!(first.cast::<u32>().read(), 128);
    MappedMemory::new(first, size).write(0, &[1000u32]);
    gpu.flush_mapped_memory_ranges(one(&range)).unwrap();
    unmap(memory);
    assert_eq!(copied(gpu, buffer, 508), [127, 1000, 129]);
}

unsafe fn map_a_part_and_flush_it() {
    let gpu = open(V1_1);
    change_a_word(
        &gpu,
        |part| gpu.map_memory(part.memory, part.offset, part.size, Default::default()),
        |memory| gpu.unmap_memory(memory),
    );
}

unsafe fn map_with_the_second_commands() {
    let (gpu, info) = (open(V1_4), vk::MemoryMapInfo::builder());
    change_a_word(
        &gpu,
        |part| gpu.map_memory2(&info.memory(part.memory).offset(part.offset).size(part.size)),
        |memory| gpu.unmap_memory2(&vk::MemoryUnmapInfo::builder().memory(memory)).unwrap(),
    );
}

unsafe fn raise_the_priority_of_memory() {
    let gpu = open_with(
        V1_1,
        &[EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME],
        features!(PhysicalDevicePageableDeviceLocalMemoryFeaturesEXT {
            pageable_device_local_memory
        }),
    );
    let buffer = gpu.buffer(&[7]);
    gpu.set_device_memory_priority_ext(buffer.memory, 1.0);
    assert_eq!(copied(&gpu, buffer.handle, 0), [7]);
}
