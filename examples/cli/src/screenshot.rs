//! From an image on the device to a PNG file.

use crate::offscreen::submit;
use common::{Buffer, Gpu, Result, Target, color_layer, color_levels};
use std::path::Path;
use std::{fs, slice};
use vulkan_rust::vk::{self, AccessFlags as Access, AsStructs, PipelineStageFlags as Stage};

/// Red, green and blue bytes, row by row. It uses only Vulkan 1.0, as `hello_triangle` does.
///
/// # Safety
///
/// The image must allow `TRANSFER_SRC`, and be in its final layout once the submitted work is done.
pub unsafe fn read(gpu: &Gpu, target: &Target) -> Result<Vec<u8>> {
    let Target { image, format, final_layout: layout, .. } = *target;
    let vk::Extent2D { width, height } = target.extent;
    let (red, blue) = match format {
        vk::Format::R8G8B8A8_SRGB | vk::Format::R8G8B8A8_UNORM => (0, 2),
        vk::Format::A8B8G8R8_SRGB_PACK32 | vk::Format::A8B8G8R8_UNORM_PACK32 => (0, 2),
        vk::Format::B8G8R8A8_SRGB | vk::Format::B8G8R8A8_UNORM => (2, 0),
        _ => {
            return Err(format!("a window in {format:?} has no screenshots: add --headless").into());
        }
    };
    let size = width as usize * height as usize * 4;
    let buffer = Buffer::mapped(gpu, size, vk::BufferUsageFlags::TRANSFER_DST)?;

    let source = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;
    let barrier = vk::ImageMemoryBarrier::builder()
        .image(image)
        .subresource_range(color_levels(0..1))
        .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
        .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED);
    let before = [barrier
        .old_layout(layout)
        .src_access_mask(Access::MEMORY_WRITE)
        .new_layout(source)
        .dst_access_mask(Access::TRANSFER_READ)];
    let after = [barrier.old_layout(source).new_layout(layout)];
    let to_host = [vk::MemoryBarrier::builder()
        .src_access_mask(Access::TRANSFER_WRITE)
        .dst_access_mask(Access::HOST_READ)];
    let regions = [vk::BufferImageCopy::builder()
        .image_subresource(color_layer(0))
        .image_extent(vk::Extent3D { width, height, depth: 1 })];
    let (_pool, commands) = gpu.command_buffer()?;
    gpu.begin(commands)?;
    let (device, flags) = (&gpu.device, vk::DependencyFlags::empty());
    let (all, copy) = (Stage::ALL_COMMANDS, Stage::TRANSFER);
    device.cmd_pipeline_barrier(commands, all, copy, flags, &[], &[], before.as_structs());
    device.cmd_copy_image_to_buffer(commands, image, source, buffer.handle(), regions.as_structs());
    device.cmd_pipeline_barrier(commands, copy, all, flags, &[], &[], after.as_structs());
    device.cmd_pipeline_barrier(commands, copy, Stage::HOST, flags, to_host.as_structs(), &[], &[]);
    device.end_command_buffer(commands)?;
    submit(gpu, vk::SubmitInfo::builder().command_buffers(&[commands]))?;
    device.queue_wait_idle(gpu.graphics.handle)?;

    let bytes = slice::from_raw_parts(buffer.pointer.expect("it is mapped"), size);
    let mut pixels = Vec::with_capacity(size / 4 * 3);
    for pixel in bytes.chunks_exact(4) {
        pixels.extend_from_slice(&[pixel[red], pixel[1], pixel[blue]]);
    }
    Ok(pixels)
}

pub fn save(path: &Path, pixels: &[u8], extent: vk::Extent2D) -> Result<()> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, extent.width, extent.height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fastest);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;

    // A link or a device is written through. A file is replaced whole or not at all.
    if fs::symlink_metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return Ok(fs::write(path, bytes)?);
    }
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let outcome = fs::write(&draft, bytes).and_then(|()| fs::rename(&draft, path));
    if outcome.is_err() {
        let _ = fs::remove_file(draft);
    }
    Ok(outcome?)
}
