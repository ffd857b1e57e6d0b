//! Textures that the CPU copies by itself, and the one descriptor set that holds them all.

use common::advanced::addressed::allocate_info;
use common::{Gpu, Image, Owned, Result, color_layer, color_levels};
use glam::Vec4;
use vulkan_rust::Chain;
use vulkan_rust::vk::{self, AsStructs, DescriptorBindingFlags as Binding};

const FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;
/// Every device with host image copy can copy to this layout.
const LAYOUT: vk::ImageLayout = vk::ImageLayout::GENERAL;
const KIND: vk::DescriptorType = vk::DescriptorType::COMBINED_IMAGE_SAMPLER;
const CAPACITY: u32 = 1024;

struct Texture {
    view: Owned<vk::ImageView>,
    _image: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
}

impl Texture {
    /// # Safety
    ///
    /// The device needs the feature `host_image_copy`. Both sides must be powers of two, and
    /// there must be as many texels as they make.
    unsafe fn new(gpu: &Gpu, [width, height]: [u32; 2], mut texels: Vec<Vec4>) -> Result<Self> {
        let (device, levels) = (&gpu.device, width.min(height).ilog2() + 1);
        let extent =
            |level: u32| vk::Extent3D { width: width >> level, height: height >> level, depth: 1 };
        let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::HOST_TRANSFER;
        let info =
            Image::describe(FORMAT, vk::Extent2D { width, height }, usage).mip_levels(levels);
        let image = gpu.own(device.create_image(&info, None)?);
        // That usage may rule out the GPU's own memory, so any will do.
        let requirements = device.get_image_memory_requirements(image.handle);
        let info = allocate_info(gpu, &requirements, vk::MemoryPropertyFlags::empty())?;
        let memory = gpu.own(device.allocate_memory(&info, None)?);
        device.bind_image_memory(image.handle, memory.handle, 0)?;

        // ANCHOR: host_copy
        let transitions = [vk::HostImageLayoutTransitionInfo::builder()
            .image(image.handle)
            .old_layout(vk::ImageLayout::UNDEFINED)
            .new_layout(LAYOUT)
            .subresource_range(color_levels(0..levels))];
        device.transition_image_layout(transitions.as_structs())?;
        for level in 0..levels {
            let bytes: Vec<u8> = texels.iter().flat_map(encode).collect();
            let regions = [vk::MemoryToImageCopy::builder()
                .host_bytes(&bytes)
                .image_subresource(color_layer(level))
                .image_extent(extent(level))];
            let info = vk::CopyMemoryToImageInfo::builder()
                .dst_image(image.handle)
                .dst_image_layout(LAYOUT)
                .regions(regions.as_structs());
            device.copy_memory_to_image(&info)?;
            texels = halve(&texels, extent(level).width as usize);
        }
        // ANCHOR_END: host_copy
        Ok(Self { view: gpu.view(image.handle, FORMAT, levels)?, _image: image, _memory: memory })
    }
}

/// A power of 2.2 is near enough to sRGB for made-up colours.
fn encode(texel: &Vec4) -> [u8; 4] {
    let [red, green, blue, alpha] = texel.to_array();
    let byte = |value: f32| (255.0 * value + 0.5) as u8;
    let color = |value: f32| byte(value.powf(1.0 / 2.2));
    [color(red), color(green), color(blue), byte(alpha)]
}

/// The next mip level.
fn halve(texels: &[Vec4], width: usize) -> Vec<Vec4> {
    let mut half = Vec::new();
    for rows in texels.chunks_exact(2 * width) {
        let mean = |x: usize| (rows[x] + rows[x + 1] + rows[width + x] + rows[width + x + 1]) / 4.0;
        half.extend((0..width - 1).step_by(2).map(mean));
    }
    half
}

/// An array of textures that shaders index.
pub struct Textures {
    pub set: vk::DescriptorSet,
    pub layout: Owned<vk::DescriptorSetLayout>,
    _pool: Owned<vk::DescriptorPool>,
    sampler: Owned<vk::Sampler>,
    all: Vec<Texture>,
}

impl Textures {
    /// # Safety
    ///
    /// The device needs the features that `main.rs` asks for. Drop the result while the GPU is idle.
    pub unsafe fn new(gpu: &Gpu) -> Result<Self> {
        let device = &gpu.device;
        let (mut core, mut format) =
            (vk::FormatProperties2::default(), vk::FormatProperties3::default());
        gpu.instance.get_physical_device_format_properties2(
            gpu.physical,
            FORMAT,
            Chain::new(&mut core, &mut format).link(),
        );
        if !format.optimal_tiling_features.contains(vk::FormatFeatureFlags2::HOST_IMAGE_TRANSFER) {
            return Err(format!("host image copy is missing for the format {FORMAT:?}").into());
        }

        // ANCHOR: set
        let bindings = [vk::DescriptorSetLayoutBinding::builder()
            .descriptor_type(KIND)
            .descriptor_count(CAPACITY)
            .stage_flags(vk::ShaderStageFlags::FRAGMENT)];
        // Places may stay empty, and be filled while frames that do not read them are in flight.
        let flags = [Binding::PARTIALLY_BOUND
            | Binding::UPDATE_AFTER_BIND
            | Binding::UPDATE_UNUSED_WHILE_PENDING];
        let flags = vk::DescriptorSetLayoutBindingFlagsCreateInfo::builder().binding_flags(&flags);
        let info = vk::DescriptorSetLayoutCreateInfo::builder()
            .flags(vk::DescriptorSetLayoutCreateFlags::UPDATE_AFTER_BIND_POOL)
            .bindings(bindings.as_structs());
        let layout =
            gpu.own(device.create_descriptor_set_layout(&Chain::new(info, flags).link(), None)?);

        let sizes = [vk::DescriptorPoolSize { r#type: KIND, descriptor_count: CAPACITY }];
        let info = vk::DescriptorPoolCreateInfo::builder()
            .flags(vk::DescriptorPoolCreateFlags::UPDATE_AFTER_BIND)
            .max_sets(1)
            .pool_sizes(&sizes);
        let pool = gpu.own(device.create_descriptor_pool(&info, None)?);
        // ANCHOR_END: set
        let layouts = [layout.handle];
        let info = vk::DescriptorSetAllocateInfo::builder()
            .descriptor_pool(pool.handle)
            .set_layouts(&layouts);
        let set = device.allocate_descriptor_sets(&info)?[0];

        let info = vk::SamplerCreateInfo::builder()
            .mag_filter(vk::Filter::LINEAR)
            .min_filter(vk::Filter::LINEAR)
            .mipmap_mode(vk::SamplerMipmapMode::LINEAR)
            .mip_lod_bias(-0.75)
            .max_lod(vk::LOD_CLAMP_NONE);
        let sampler = gpu.own(device.create_sampler(&info, None)?);
        Ok(Self { set, layout, _pool: pool, sampler, all: Vec::new() })
    }

    // ANCHOR: add
    /// Gives the new texture's index.
    ///
    /// # Safety
    ///
    /// As for [`Texture::new`].
    pub unsafe fn add(&mut self, gpu: &Gpu, size: [u32; 2], texels: Vec<Vec4>) -> Result<u32> {
        let index = self.all.len() as u32;
        if index == CAPACITY {
            return Err(format!("there is room for only {CAPACITY} textures").into());
        }
        let texture = Texture::new(gpu, size, texels)?;
        let images = [vk::DescriptorImageInfo {
            sampler: self.sampler.handle,
            image_view: texture.view.handle,
            image_layout: LAYOUT,
        }];
        let writes = [vk::WriteDescriptorSet::builder()
            .dst_set(self.set)
            .dst_array_element(index)
            .descriptor_type(KIND)
            .image_info(&images)];
        gpu.device.update_descriptor_sets(writes.as_structs(), &[]);
        self.all.push(texture);
        Ok(index)
    }
    // ANCHOR_END: add
}
