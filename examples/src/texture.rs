// ANCHOR: uses
//! Images that shaders sample, with their mipmaps and their sampler.

use crate::{Buffer, Descriptors, Gpu, Image, Owned, Picture, Result, Use};
use crate::{color_layer, color_levels};
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

// Each level goes through these three, in this order, with a barrier before each.
const WRITTEN: Use =
    Use(vk::ImageLayout::TRANSFER_DST_OPTIMAL, Stage::ALL_TRANSFER, Access::TRANSFER_WRITE);
const BLITTED_FROM: Use =
    Use(vk::ImageLayout::TRANSFER_SRC_OPTIMAL, Stage::ALL_TRANSFER, Access::TRANSFER_READ);
const SAMPLED: Use =
    Use(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL, Stage::FRAGMENT_SHADER, Access::SHADER_READ);
// ANCHOR_END: uses

// ANCHOR: texture
pub struct Texture {
    pub image: Image,
    pub sampler: Owned<vk::Sampler>,
}

impl Texture {
    /// # Safety
    ///
    /// The GPU must come from `Needs`, and the picture from `Picture::decode` for that GPU.
    pub unsafe fn new(gpu: &Gpu, picture: &Picture) -> Result<Self> {
        // Each level is half the one before, down to a single texel.
        let levels = picture.extent.width.max(picture.extent.height).ilog2() + 1;
        let transfers = vk::ImageUsageFlags::TRANSFER_DST | vk::ImageUsageFlags::TRANSFER_SRC;
        let usage = vk::ImageUsageFlags::SAMPLED | transfers;
        let info = Image::describe(vk::Format::R8G8B8A8_SRGB, picture.extent, usage);
        let image = Image::from_info(gpu, &info.mip_levels(levels))?;

        let staging = Buffer::filled(gpu, &picture.rgba, vk::BufferUsageFlags::TRANSFER_SRC)?;
        let (from, to) = (staging.handle(), image.image.handle);
        let regions = [vk::BufferImageCopy::builder()
            .image_subresource(color_layer(0))
            .image_extent(info.extent)];
        gpu.run_once(|commands| {
            let device = &gpu.device;
            gpu.barrier(commands, to, color_levels(0..levels), Use::NONE, WRITTEN);
            device.cmd_copy_buffer_to_image(commands, from, to, WRITTEN.0, regions.as_structs());
            make_mipmaps(gpu, commands, &image, levels);
            gpu.barrier(commands, to, color_levels(0..levels), BLITTED_FROM, SAMPLED);
        })?;
        Ok(Self { image, sampler: create_sampler(gpu)? })
    }
}
// ANCHOR_END: texture

// ANCHOR: mipmaps
/// Shrinks each level into the next, and leaves them all as `BLITTED_FROM`.
///
/// # Safety
///
/// All levels must be as `WRITTEN`, and the first must hold the picture.
unsafe fn make_mipmaps(gpu: &Gpu, commands: vk::CommandBuffer, image: &Image, levels: u32) {
    let (vk::Extent2D { width, height }, image) = (image.extent, image.image.handle);
    let corners = |level: u32| {
        let [x, y] = [width, height].map(|side| (side >> level).max(1) as i32);
        [vk::Offset3D::default(), vk::Offset3D { x, y, z: 1 }]
    };
    for level in 0..levels {
        if level > 0 {
            let blit = vk::ImageBlit {
                src_subresource: color_layer(level - 1),
                src_offsets: corners(level - 1),
                dst_subresource: color_layer(level),
                dst_offsets: corners(level),
            };
            let (from, to, filter) = (BLITTED_FROM.0, WRITTEN.0, vk::Filter::LINEAR);
            gpu.device.cmd_blit_image(commands, image, from, image, to, &[blit], filter);
        }
        gpu.barrier(commands, image, color_levels(level..level + 1), WRITTEN, BLITTED_FROM);
    }
}
// ANCHOR_END: mipmaps

// ANCHOR: sampler
/// # Safety
///
/// If the GPU has the feature `sampler_anisotropy`, it must be enabled.
unsafe fn create_sampler(gpu: &Gpu) -> Result<Owned<vk::Sampler>> {
    let features = gpu.instance.get_physical_device_features(gpu.physical);
    let limits = gpu.instance.get_physical_device_properties(gpu.physical).limits;
    let info = vk::SamplerCreateInfo::builder()
        .mag_filter(vk::Filter::LINEAR)
        .min_filter(vk::Filter::LINEAR)
        .mipmap_mode(vk::SamplerMipmapMode::LINEAR)
        .max_lod(vk::LOD_CLAMP_NONE)
        .address_mode_u(vk::SamplerAddressMode::REPEAT)
        .address_mode_v(vk::SamplerAddressMode::REPEAT)
        .anisotropy_enable(features.sampler_anisotropy)
        .max_anisotropy(limits.max_sampler_anisotropy.min(8.0));
    Ok(gpu.own(gpu.device.create_sampler(&info, None)?))
}
// ANCHOR_END: sampler

// ANCHOR: descriptor
impl Descriptors {
    /// Points a binding of every slot's set at the texture.
    ///
    /// # Safety
    ///
    /// The binding must be for a combined image sampler, and no frame be using the sets.
    pub unsafe fn set_texture(&self, binding: u32, texture: &Texture) {
        let images = [vk::DescriptorImageInfo {
            sampler: texture.sampler.handle,
            image_view: texture.image.view.handle,
            image_layout: SAMPLED.0,
        }];
        let write = vk::WriteDescriptorSet::builder()
            .dst_binding(binding)
            .descriptor_type(vk::DescriptorType::COMBINED_IMAGE_SAMPLER)
            .image_info(&images);
        let writes: Vec<_> = self.sets.iter().map(|&set| write.dst_set(set)).collect();
        self.gpu.device.update_descriptor_sets(writes.as_structs(), &[]);
    }
}
// ANCHOR_END: descriptor
