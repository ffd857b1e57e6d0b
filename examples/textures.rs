//! A PNG file as a texture: once upright, and once tiled to the horizon, where mipmaps keep it calm.
//!
//! The pixels go through a staging buffer into an image, blits make the smaller levels, and the
//! shader reaches it all through a sampler and a descriptor set.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::{Buffer, Context, Example, Flags, Frames, Gpu, Owned, Result, Screen, Use};
use common::{color_layer, color_levels};
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Seek};
use std::process::ExitCode;
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};
use vulkan_rust::{as_bytes, include_spirv};

fn main() -> ExitCode {
    common::run::<Tiles>()
}

// ANCHOR: decode
/// A picture's bytes are sRGB, and this format has the GPU decode them before it filters. Every
/// GPU can sample it, and blit it with a linear filter.
const FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;

struct Picture {
    extent: vk::Extent2D,
    rgba: Vec<u8>,
}

fn decode(file: impl BufRead + Seek, largest_side: u32) -> Result<Picture> {
    // Whatever the file holds comes out as bytes: grey and alpha, or RGBA.
    let mut decoder = png::Decoder::new(file);
    decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
    let mut reader = decoder.read_info()?;
    let (width, height) = reader.info().size();
    if width.max(height) > largest_side {
        Err(format!("it is {width}x{height}, and this GPU's limit is {largest_side} a side"))?;
    }

    let mut rgba = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let frame = reader.next_frame(&mut rgba)?;
    rgba.truncate(frame.buffer_size());
    if frame.color_type == png::ColorType::GrayscaleAlpha {
        rgba = rgba.chunks_exact(2).flat_map(|grey| [grey[0], grey[0], grey[0], grey[1]]).collect();
    }
    Ok(Picture { extent: vk::Extent2D { width: frame.width, height: frame.height }, rgba })
}
// ANCHOR_END: decode

// ANCHOR: create_image
struct Texture {
    view: Owned<vk::ImageView>,
    image: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
    levels: u32,
}

/// # Safety
///
/// The extent must be within the GPU's limits, and the result be dropped before the device.
unsafe fn create_texture(
    gpu: &Gpu,
    vk::Extent2D { width, height }: vk::Extent2D,
) -> Result<Texture> {
    // Each level is half the one before, down to a single texel.
    let levels = width.max(height).ilog2() + 1;
    // A level is written by a copy or a blit, and then read by the blit to the next.
    let transfers = vk::ImageUsageFlags::TRANSFER_DST | vk::ImageUsageFlags::TRANSFER_SRC;
    let info = vk::ImageCreateInfo::builder()
        .image_type(vk::ImageType::_2D)
        .format(FORMAT)
        .extent(vk::Extent3D { width, height, depth: 1 })
        .mip_levels(levels)
        .array_layers(1)
        .samples(vk::SampleCountFlags::_1)
        .tiling(vk::ImageTiling::OPTIMAL)
        .usage(vk::ImageUsageFlags::SAMPLED | transfers)
        .initial_layout(vk::ImageLayout::UNDEFINED);
    let image = gpu.own(gpu.device.create_image(&info, None)?);

    let requirements = gpu.device.get_image_memory_requirements(image.handle);
    let memory = gpu.allocate(requirements, vk::MemoryPropertyFlags::DEVICE_LOCAL)?;
    gpu.device.bind_image_memory(image.handle, memory.handle, 0)?;
    Ok(Texture { view: gpu.view(image.handle, FORMAT, levels)?, image, _memory: memory, levels })
}
// ANCHOR_END: create_image

// ANCHOR: layouts
// Each level goes through these three, in this order, with a barrier before each.
const WRITTEN: Use =
    Use(vk::ImageLayout::TRANSFER_DST_OPTIMAL, Stage::ALL_TRANSFER, Access::TRANSFER_WRITE);
const BLITTED_FROM: Use =
    Use(vk::ImageLayout::TRANSFER_SRC_OPTIMAL, Stage::ALL_TRANSFER, Access::TRANSFER_READ);
const SAMPLED: Use =
    Use(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL, Stage::FRAGMENT_SHADER, Access::SHADER_READ);
// ANCHOR_END: layouts

// ANCHOR: upload
/// # Safety
///
/// The texture must be new, and of the picture's size.
unsafe fn upload(gpu: &Gpu, texture: &Texture, picture: &Picture) -> Result<()> {
    // The CPU cannot write an image of optimal tiling. It can write a buffer, which the GPU copies.
    let staging = Buffer::filled(gpu, &picture.rgba, vk::BufferUsageFlags::TRANSFER_SRC)?;
    let vk::Extent2D { width, height } = picture.extent;
    let regions = [vk::BufferImageCopy::builder()
        .image_subresource(color_layer(0))
        .image_extent(vk::Extent3D { width, height, depth: 1 })];

    let (image, all_levels) = (texture.image.handle, color_levels(0..texture.levels));
    // This waits for the GPU, so the staging buffer can go when the function returns.
    gpu.run_once(|commands| {
        gpu.barrier(commands, image, all_levels, Use::NONE, WRITTEN);
        let buffer = staging.handle();
        gpu.device.cmd_copy_buffer_to_image(
            commands,
            buffer,
            image,
            WRITTEN.0,
            regions.as_structs(),
        );
        make_mipmaps(gpu, commands, texture, picture.extent);
        gpu.barrier(commands, image, all_levels, BLITTED_FROM, SAMPLED);
    })
}
// ANCHOR_END: upload

// ANCHOR: mipmaps
/// Shrinks each level into the next, and leaves them all as [`BLITTED_FROM`].
///
/// # Safety
///
/// All levels must be as [`WRITTEN`], and the first must hold the picture.
unsafe fn make_mipmaps(
    gpu: &Gpu,
    commands: vk::CommandBuffer,
    texture: &Texture,
    extent: vk::Extent2D,
) {
    let image = texture.image.handle;
    let corners = |level: u32| {
        let [x, y] = [extent.width, extent.height].map(|side| (side >> level).max(1) as i32);
        [vk::Offset3D::default(), vk::Offset3D { x, y, z: 1 }]
    };
    for level in 0..texture.levels {
        if level > 0 {
            let blit = vk::ImageBlit {
                src_subresource: color_layer(level - 1),
                src_offsets: corners(level - 1),
                dst_subresource: color_layer(level),
                dst_offsets: corners(level),
            };
            let (from, to) = (BLITTED_FROM.0, WRITTEN.0);
            gpu.device.cmd_blit_image(
                commands,
                image,
                from,
                image,
                to,
                &[blit],
                vk::Filter::LINEAR,
            );
        }
        gpu.barrier(commands, image, color_levels(level..level + 1), WRITTEN, BLITTED_FROM);
    }
}
// ANCHOR_END: mipmaps

// ANCHOR: sampler
/// # Safety
///
/// The result must be dropped before the device.
unsafe fn create_sampler(gpu: &Gpu) -> Result<Owned<vk::Sampler>> {
    let info = vk::SamplerCreateInfo::builder()
        .mag_filter(vk::Filter::LINEAR)
        .min_filter(vk::Filter::LINEAR)
        .mipmap_mode(vk::SamplerMipmapMode::LINEAR)
        .address_mode_u(vk::SamplerAddressMode::REPEAT)
        .address_mode_v(vk::SamplerAddressMode::REPEAT)
        // Left at 0, this would keep the sampler to the first level.
        .max_lod(vk::LOD_CLAMP_NONE);
    Ok(gpu.own(gpu.device.create_sampler(&info, None)?))
}
// ANCHOR_END: sampler

// ANCHOR: descriptor_set
struct Descriptors {
    /// Freed with its pool.
    set: vk::DescriptorSet,
    _pool: Owned<vk::DescriptorPool>,
    layout: Owned<vk::DescriptorSetLayout>,
}

/// The texture never changes, so one set serves all frames.
///
/// # Safety
///
/// The view and the sampler must live as long as the set is used.
unsafe fn create_descriptors(
    gpu: &Gpu,
    image_view: vk::ImageView,
    sampler: vk::Sampler,
) -> Result<Descriptors> {
    let (device, kind) = (&gpu.device, vk::DescriptorType::COMBINED_IMAGE_SAMPLER);
    let bindings = [vk::DescriptorSetLayoutBinding::builder()
        .binding(0)
        .descriptor_type(kind)
        .descriptor_count(1)
        .stage_flags(vk::ShaderStageFlags::FRAGMENT)];
    let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
    let layout = gpu.own(device.create_descriptor_set_layout(&info, None)?);

    let sizes = [vk::DescriptorPoolSize { r#type: kind, descriptor_count: 1 }];
    let info = vk::DescriptorPoolCreateInfo::builder().max_sets(1).pool_sizes(&sizes);
    let pool = gpu.own(device.create_descriptor_pool(&info, None)?);
    let layouts = [layout.handle];
    let info =
        vk::DescriptorSetAllocateInfo::builder().descriptor_pool(pool.handle).set_layouts(&layouts);
    let set = device.allocate_descriptor_sets(&info)?[0];

    let images = [vk::DescriptorImageInfo { sampler, image_view, image_layout: SAMPLED.0 }];
    let writes = [vk::WriteDescriptorSet::builder()
        .dst_set(set)
        .dst_binding(0)
        .descriptor_type(kind)
        .image_info(&images)];
    device.update_descriptor_sets(writes.as_structs(), &[]);
    Ok(Descriptors { set, _pool: pool, layout })
}
// ANCHOR_END: descriptor_set

#[repr(C)]
struct View {
    window_aspect_ratio: f32,
    picture_aspect_ratio: f32,
    seconds: f32,
}

struct Tiles {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
    descriptors: Descriptors,
    _sampler: Owned<vk::Sampler>,
    _texture: Texture,
    picture_aspect_ratio: f32,
}

impl Example for Tiles {
    const NAME: &str = "textures";
    const OPTIONS: &[[&str; 3]] = &[["image", "FILE.png", "Show this picture"]];

    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let limit =
            gpu.instance.get_physical_device_properties(gpu.physical).limits.max_image_dimension2_d;
        let picture = match flags.get("image") {
            Some(path) => File::open(path)
                .map_err(Into::into)
                .and_then(|file| decode(BufReader::new(file), limit))
                .map_err(|error| format!("cannot read the PNG texture {path:?}: {error}"))?,
            None => decode(Cursor::new(include_bytes!("tile.png")), limit)?,
        };
        let texture = create_texture(&gpu, picture.extent)?;
        upload(&gpu, &texture, &picture)?;
        let sampler = create_sampler(&gpu)?;
        let descriptors = create_descriptors(&gpu, texture.view.handle, sampler.handle)?;

        let (stage_flags, size) = (vk::ShaderStageFlags::VERTEX, size_of::<View>() as u32);
        let view = vk::PushConstantRange { stage_flags, offset: 0, size };
        let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[view])?;
        let vertex = include_spirv!("shaders/tiles.vert.spv");
        let fragment = include_spirv!("shaders/tiles.frag.spv");
        Ok(Self {
            frames: Frames::new(&gpu)?,
            pipeline: gpu.plain_pipeline(layout.handle, context.format, vertex, fragment)?,
            layout,
            descriptors,
            _sampler: sampler,
            _texture: texture,
            picture_aspect_ratio: picture.extent.width as f32 / picture.extent.height as f32,
            gpu,
        })
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let (window_aspect_ratio, picture_aspect_ratio) =
            (target.aspect_ratio(), self.picture_aspect_ratio);
        let view = View { window_aspect_ratio, picture_aspect_ratio, seconds };

        self.gpu.begin_target(commands, &target, [0.01, 0.014, 0.035, 1.0], None);
        // ANCHOR: bind
        let (graphics, layout) = (vk::PipelineBindPoint::GRAPHICS, self.layout.handle);
        device.cmd_bind_pipeline(commands, graphics, self.pipeline.handle);
        device.cmd_bind_descriptor_sets(
            commands,
            graphics,
            layout,
            0,
            &[self.descriptors.set],
            &[],
        );
        // ANCHOR_END: bind
        device.cmd_push_constants(
            commands,
            layout,
            vk::ShaderStageFlags::VERTEX,
            0,
            as_bytes(&view),
        );
        // Two instances of a square: the floor, and then the upright picture.
        device.cmd_draw(commands, 6, 2, 0, 0);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
