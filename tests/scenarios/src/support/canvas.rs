//! A row of four pixels to draw on, which reads back as text such as `"RG.."`.

use super::device::offers_image;
use super::pipeline::{pipeline_layout, stage};
use std::slice::from_ref as one;
use test_support::{COLOR, COLOR_LAYER, Gpu, Image, image_info, need, transition};
use vulkan_rust::vk::{AsStructs, ImageLayout as Layout, ImageUsageFlags as Usage};
use vulkan_rust::{Chain, vk};

pub const RGBA: vk::Format = vk::Format::R8G8B8A8_UNORM;
pub const ROW: vk::Rect2D = columns(0, 4);
pub const VIEWPORT: vk::Viewport =
    vk::Viewport { x: 0.0, y: 0.0, width: 4.0, height: 1.0, min_depth: 0.0, max_depth: 1.0 };
pub const FLAT: &[&str] = &["flat.vert", "flat.frag"];

pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];
pub const WHITE: [u8; 4] = [255; 4];

pub const fn columns(x: i32, width: u32) -> vk::Rect2D {
    vk::Rect2D { offset: vk::Offset2D { x, y: 0 }, extent: vk::Extent2D { width, height: 1 } }
}

/// A letter for each pixel: a dot for black, the initial of a pure colour, and `?` for the rest.
pub fn text(pixels: &[[u8; 4]]) -> String {
    let letter = |&[r, g, b, _]: &[u8; 4]| match [r, g, b].iter().all(|it| [0, 255].contains(it)) {
        true => b".RGYBMCW"[usize::from(r & 1 | g & 2 | b & 4)].into(),
        false => '?',
    };
    pixels.iter().map(letter).collect()
}

/// The input of `flat.vert`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Vertex {
    pub position: [f32; 3],
    pub color: [u8; 4],
}

impl Vertex {
    pub const STRIDE: u32 = size_of::<Self>() as u32;
    pub const ATTRIBUTES: [(vk::Format, u32); 2] = [(vk::Format::R32G32B32_SFLOAT, 0), (RGBA, 12)];

    /// `x` is in pixels, and `y` from -1 to 1.
    pub fn at(x: f32, y: f32, depth: f32, color: [u8; 4]) -> Self {
        Self { position: [x / 2.0 - 1.0, y, depth], color }
    }
}

/// A clockwise triangle over the centre of one pixel.
pub fn triangle(pixel: u8, depth: f32, color: [u8; 4]) -> [Vertex; 3] {
    [(0.0, -1.0), (1.0, -1.0), (0.5, 1.0)]
        .map(|(x, y)| Vertex::at(f32::from(pixel) + x, y, depth, color))
}

/// A triangle over each pixel, which draw as `"RGBW"`. Their depths are 0.2, 0.4, 0.6 and 0.8.
pub fn four_triangles() -> Vec<Vertex> {
    let each = |(pixel, color)| triangle(pixel, 0.2 * f32::from(pixel + 1), color);
    (0..).zip([RED, GREEN, BLUE, WHITE]).flat_map(each).collect()
}

/// Those of two formats that the device has for `usage`. For an attachment it has one at least.
pub unsafe fn depth_formats(gpu: &Gpu, usage: Usage) -> Vec<vk::Format> {
    let mut formats = vec![vk::Format::D24_UNORM_S8_UINT, vk::Format::D32_SFLOAT_S8_UINT];
    formats.retain(|format| offers_image(gpu, &image_info(*format, [4, 1], usage)));
    need(!formats.is_empty(), format_args!("a format of depth and stencil for {usage:?}"));
    formats
}

/// A colour attachment, and one for depth and stencil. It takes Vulkan 1.3.
pub struct Canvas<'a> {
    gpu: &'a Gpu,
    pub color: Image,
    pub depth: Image,
    depth_format: vk::Format,
}

impl<'a> Canvas<'a> {
    pub unsafe fn new(gpu: &'a Gpu) -> Self {
        let usage = Usage::DEPTH_STENCIL_ATTACHMENT;
        let depth_format = depth_formats(gpu, usage)[0];
        let depth = gpu.image_from(&image_info(depth_format, [4, 1], usage));
        let aspect_mask = vk::ImageAspectFlags::DEPTH | vk::ImageAspectFlags::STENCIL;
        let barrier = vk::ImageMemoryBarrier2::builder()
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .new_layout(Layout::GENERAL)
            .image(depth.handle)
            .subresource_range(vk::ImageSubresourceRange { aspect_mask, ..COLOR });
        let dependency = vk::DependencyInfo::builder().image_memory_barriers(one(&barrier));
        gpu.run(|commands| gpu.cmd_pipeline_barrier2(commands, &dependency));
        Self { gpu, color: row(gpu, Usage::COLOR_ATTACHMENT), depth, depth_format }
    }

    /// Clears to black, a depth of 0.5 and a stencil of 0; renders; and reads the pixels.
    pub unsafe fn draw(&self, record: impl FnOnce(vk::CommandBuffer)) -> String {
        let gpu = self.gpu;
        let colors = [cleared(self.color)];
        let depth = cleared(self.depth).clear_value(vk::ClearValue::depth_stencil(0.5, 0));
        let info = rendering(&colors).depth_attachment(&depth).stencil_attachment(&depth);
        gpu.run(|commands| {
            make_general(gpu, commands, &[self.color]);
            gpu.cmd_begin_rendering(commands, &info);
            record(commands);
            gpu.cmd_end_rendering(commands);
        });
        read(gpu, self.color)
    }

    /// A pipeline of the flat shaders that draws here.
    pub unsafe fn pipeline(&self, dynamic: &[vk::DynamicState]) -> vk::Pipeline {
        let dynamic = vk::PipelineDynamicStateCreateInfo::builder().dynamic_states(dynamic);
        self.pipeline_of(FLAT, vk::GraphicsPipelineCreateInfo::builder().dynamic_state(&dynamic))
    }

    pub unsafe fn pipeline_of(
        &self,
        files: &[&'static str],
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) -> vk::Pipeline {
        let formats = formats(&[RGBA])
            .depth_attachment_format(self.depth_format)
            .stencil_attachment_format(self.depth_format);
        graphics_pipeline(self.gpu, files, Chain::new(info, formats).link())
    }
}

/// An image of four pixels, for transfers and for `usage`.
pub unsafe fn row(gpu: &Gpu, usage: Usage) -> Image {
    gpu.image_from(&image_info(RGBA, [4, 1], usage | Usage::TRANSFER_SRC | Usage::TRANSFER_DST))
}

/// A row for sampling, in the layout `GENERAL`.
pub unsafe fn texture(gpu: &Gpu, texels: [[u8; 4]; 4]) -> Image {
    let (image, source) = (row(gpu, Usage::SAMPLED), gpu.buffer_for(Default::default(), &texels));
    let all = vk::BufferImageCopy::builder()
        .image_subresource(COLOR_LAYER)
        .image_extent(vk::Extent3D::from(ROW.extent));
    gpu.run(|commands| {
        make_general(gpu, commands, &[image]);
        gpu.cmd_copy_buffer_to_image(
            commands,
            source.handle,
            image.handle,
            Layout::GENERAL,
            one(&all),
        );
    });
    image
}

/// Discards what colour images hold, and brings them into the layout `GENERAL`.
pub unsafe fn make_general(gpu: &Gpu, commands: vk::CommandBuffer, images: &[Image]) {
    for image in images {
        transition(gpu, commands, image.handle, [Layout::UNDEFINED, Layout::GENERAL]);
    }
}

/// The [`text`] of an image, which leaves the layout `GENERAL`.
pub unsafe fn read(gpu: &Gpu, image: Image) -> String {
    text(&gpu.pixels(image, Layout::GENERAL))
}

pub fn cleared<'a>(image: Image) -> vk::RenderingAttachmentInfoBuilder<'a> {
    let attachment = vk::RenderingAttachmentInfo::builder().image_view(image.view);
    attachment.image_layout(Layout::GENERAL).load_op(vk::AttachmentLoadOp::CLEAR)
}

pub fn rendering<'a>(
    colors: &'a [vk::RenderingAttachmentInfoBuilder],
) -> vk::RenderingInfoBuilder<'a> {
    vk::RenderingInfo::builder()
        .render_area(ROW)
        .layer_count(1)
        .color_attachments(colors.as_structs())
}

pub fn formats(colors: &[vk::Format]) -> vk::PipelineRenderingCreateInfoBuilder<'_> {
    vk::PipelineRenderingCreateInfo::builder().color_attachment_formats(colors)
}

pub unsafe fn bind_vertices(gpu: &Gpu, commands: vk::CommandBuffer, vertices: &[Vertex]) {
    let buffer = gpu.buffer_for(vk::BufferUsageFlags::VERTEX_BUFFER, vertices);
    gpu.cmd_bind_vertex_buffers(commands, 0, &[buffer.handle], &[0]);
}

pub unsafe fn draw_vertices(gpu: &Gpu, commands: vk::CommandBuffer, vertices: &[Vertex]) {
    bind_vertices(gpu, commands, vertices);
    gpu.cmd_draw(commands, vertices.len() as u32, 1, 0, 0);
}

pub fn opaque() -> vk::PipelineColorBlendAttachmentState {
    let color_write_mask = vk::ColorComponentFlags::RGBA;
    vk::PipelineColorBlendAttachmentState { color_write_mask, ..Default::default() }
}

/// Completes `info` with the shaders in `files`, and with plain triangles on the row for each
/// state that it leaves out.
pub unsafe fn graphics_pipeline(
    gpu: &Gpu,
    files: &[&'static str],
    info: vk::GraphicsPipelineCreateInfoBuilder,
) -> vk::Pipeline {
    let stages = Vec::from_iter(files.iter().map(|file| stage(gpu, file)));
    let bindings = [vk::VertexInputBindingDescription::builder().stride(Vertex::STRIDE)];
    let attributes =
        Vec::from_iter((0..).zip(Vertex::ATTRIBUTES).map(|(location, (format, offset))| {
            vk::VertexInputAttributeDescription { location, binding: 0, format, offset }
        }));
    let input = vk::PipelineVertexInputStateCreateInfo::builder()
        .vertex_binding_descriptions(bindings.as_structs())
        .vertex_attribute_descriptions(&attributes);
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    let viewport =
        vk::PipelineViewportStateCreateInfo::builder().viewports(&[VIEWPORT]).scissors(&[ROW]);
    let raster = vk::PipelineRasterizationStateCreateInfo::builder().line_width(1.0);
    let samples = vk::PipelineMultisampleStateCreateInfo::builder()
        .rasterization_samples(vk::SampleCountFlags::_1);
    let depth = vk::PipelineDepthStencilStateCreateInfo::default();
    let attachments = [opaque()];
    let blend = vk::PipelineColorBlendStateCreateInfo::builder().attachments(&attachments);

    let mut info = info
        .stages(stages.as_structs())
        .vertex_input_state(&input)
        .rasterization_state(&raster)
        .depth_stencil_state(&depth);
    if info.p_input_assembly_state.is_null() {
        info = info.input_assembly_state(&assembly);
    }
    if info.p_viewport_state.is_null() {
        info = info.viewport_state(&viewport);
    }
    if info.p_multisample_state.is_null() {
        info = info.multisample_state(&samples);
    }
    if info.p_color_blend_state.is_null() {
        info = info.color_blend_state(&blend);
    }
    if info.layout == vk::PipelineLayout::null() {
        info = info.layout(pipeline_layout(gpu, &[], &[]));
    }
    gpu.own(gpu.create_graphics_pipeline(vk::PipelineCache::null(), &info, None))
}
