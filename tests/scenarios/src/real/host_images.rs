//! Copies between images and the host's memory, with no buffer and no queue.

use crate::support::*;

scenarios![upload_copy_and_download];

unsafe fn upload_copy_and_download() {
    let gpu = open_with(V1_4, &[], features!(PhysicalDeviceVulkan14Features { host_image_copy }));
    let usage = ImageUsage::HOST_TRANSFER | ImageUsage::TRANSFER_SRC | ImageUsage::TRANSFER_DST;
    need_image(&gpu, &image_info(RGBA, [4, 1], usage));
    // The list of layouts has its count inside a struct, so it takes two queries.
    let count = properties::<vk::PhysicalDeviceHostImageCopyProperties>(&gpu).copy_dst_layout_count;
    let mut layouts = vec![Layout::UNDEFINED; count as usize];
    let mut list =
        vk::PhysicalDeviceHostImageCopyProperties::builder().copy_dst_layouts(&mut layouts);
    let mut all = vk::PhysicalDeviceProperties2::default();
    gpu.instance.get_physical_device_properties2(
        gpu.physical_device,
        Chain::new(&mut all, &mut list).link(),
    );
    assert!(layouts.contains(&Layout::GENERAL));

    let [first, second] = [(); 2].map(|()| row(&gpu, usage));
    let transitions = [first, second].map(|image| {
        vk::HostImageLayoutTransitionInfo::builder()
            .image(image.handle)
            .new_layout(Layout::GENERAL)
            .subresource_range(COLOR)
    });
    gpu.transition_image_layout(transitions.as_structs()).unwrap();

    let pixels = [RED, GREEN, BLUE, WHITE];
    let region = vk::MemoryToImageCopy::builder()
        .host_bytes(pixels.as_flattened())
        .image_subresource(COLOR_LAYER)
        .image_extent(vk::Extent3D::from(ROW.extent));
    let upload = vk::CopyMemoryToImageInfo::builder()
        .dst_image(first.handle)
        .dst_image_layout(Layout::GENERAL)
        .regions(one(&region));
    gpu.copy_memory_to_image(&upload).unwrap();

    let half = vk::ImageCopy2::builder()
        .src_subresource(COLOR_LAYER)
        .dst_subresource(COLOR_LAYER)
        .extent(vk::Extent3D { width: 2, height: 1, depth: 1 });
    let middle = vk::Offset3D { x: 2, y: 0, z: 0 };
    let halves = [half.src_offset(middle), half.dst_offset(middle)];
    let swap = vk::CopyImageToImageInfo::builder()
        .src_image(first.handle)
        .src_image_layout(Layout::GENERAL)
        .dst_image(second.handle)
        .dst_image_layout(Layout::GENERAL)
        .regions(halves.as_structs());
    gpu.copy_image_to_image(&swap).unwrap();

    let mut pixels = [[0; 4]; 4];
    let region = vk::ImageToMemoryCopy::builder()
        .host_bytes(pixels.as_flattened_mut())
        .image_subresource(COLOR_LAYER)
        .image_extent(vk::Extent3D::from(ROW.extent));
    let download = vk::CopyImageToMemoryInfo::builder()
        .src_image(second.handle)
        .src_image_layout(Layout::GENERAL)
        .regions(one(&region));
    gpu.copy_image_to_memory(&download).unwrap();
    assert_eq!(text(&pixels), "BWRG");
    assert_eq!(read(&gpu, second), "BWRG", "the queue sees the same");
}
