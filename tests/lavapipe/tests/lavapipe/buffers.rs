//! Buffers, mapped memory, and the sizes of images in them.

use test_support::{Gpu, download, image_info};
use vulkan_rust::vk::AsStructs;
use vulkan_rust::{as_bytes, vk};

#[test]
fn transfers_move_the_right_words() {
    let gpu = Gpu::plain();
    unsafe {
        let (source, target) = (gpu.buffer(&[1, 2, 3, 4]), gpu.buffer(&[0; 8]));
        gpu.run(|commands| {
            gpu.cmd_fill_buffer(commands, target.handle, 4, vk::WHOLE_SIZE, 9);
            gpu.barrier(commands);
            let regions = [
                vk::BufferCopy { src_offset: 8, dst_offset: 4, size: 8 },
                vk::BufferCopy { src_offset: 0, dst_offset: 28, size: 4 },
            ];
            gpu.cmd_copy_buffer(commands, source.handle, target.handle, &regions);
            gpu.cmd_update_buffer(commands, target.handle, 16, as_bytes(&[70u32, 80]));
        });
        assert_eq!(gpu.words(source), [1, 2, 3, 4]);
        assert_eq!(gpu.words(target), [0, 3, 4, 9, 70, 80, 9, 1]);
    }
}

#[test]
fn memory_maps_at_an_offset_and_flushes() {
    let gpu = Gpu::plain();
    unsafe {
        let buffer = gpu.buffer(&Vec::from_iter(0..256));
        let flags = vk::MemoryMapFlags::empty();
        let word = gpu.map_memory(buffer.memory, 512, 256, flags).unwrap().cast::<u32>();
        let range = [vk::MappedMemoryRange::builder().memory(buffer.memory).offset(512).size(256)];
        gpu.invalidate_mapped_memory_ranges(range.as_structs()).unwrap();
        assert_eq!(word.replace(1000), 128);
        gpu.flush_mapped_memory_ranges(range.as_structs()).unwrap();
        gpu.unmap_memory(buffer.memory);
        assert_eq!(gpu.words(buffer)[127..130], [127, 1000, 129]);
    }
}

/// The layer has a format table of its own: it accepts our size, and refuses one byte less.
#[test]
fn image_sizes_are_those_that_the_layer_demands() {
    use vk::Format as F;
    let gpu = Gpu::plain();
    let extent = vk::Extent3D { width: 13, height: 7, depth: 1 };
    let formats = [
        F::R8_UNORM,
        F::R5G6B5_UNORM_PACK16,
        F::R8G8B8A8_SRGB,
        F::R32G32B32_SFLOAT,
        F::R32G32B32A32_UINT,
        F::BC1_RGB_UNORM_BLOCK,
        F::BC7_SRGB_BLOCK,
    ];
    for format in formats {
        let size = format.info().unwrap().image_size(extent).unwrap();
        unsafe {
            let usage = vk::ImageUsageFlags::TRANSFER_SRC;
            let image = gpu.image_from(&image_info(format, [13, 7], usage)).handle;
            let record_copy = |size| {
                let buffer =
                    gpu.buffer_for(Default::default(), &vec![0u8; size as usize][..]).handle;
                gpu.record(|commands| {
                    download(&gpu, commands, image, vk::ImageLayout::UNDEFINED, extent, buffer);
                });
            };
            record_copy(size);
            gpu.host.log.assert_empty(&format!("{size} bytes for {format:?}"));
            record_copy(size - 1);
            gpu.host.log.expect("vkCmdCopyImageToBuffer-pRegions-00183");
        }
    }
}
