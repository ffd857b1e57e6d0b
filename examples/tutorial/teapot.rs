//! Part 11 of the tutorial: a teapot of bicubic Bézier patches, which tessellation shaders turn
//! into triangles. `src/teapot_shape.rs` has its control points.
//!
//! Keys: `+` and `-` change the level of tessellation, and space switches to wireframe and back.

// ANCHOR: pipeline
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::teapot_shape::Shape;
use common::*;
use glam::vec3;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::vk::ShaderStageFlags as Shader;
use vulkan_rust::{include_spirv, vk};
use winit::keyboard::{Key, NamedKey};

/// # Safety
///
/// The layout must have what the shaders use, and the device the features for tessellation and
/// for this mode.
unsafe fn create_pipeline(
    gpu: &Gpu,
    attachments: &Attachments,
    layout: vk::PipelineLayout,
    mode: vk::PolygonMode,
) -> Result<Owned<vk::Pipeline>> {
    let shaders = [
        (Shader::VERTEX, include_spirv!("../shaders/teapot.vert.spv")),
        (Shader::TESSELLATION_CONTROL, include_spirv!("../shaders/teapot.tesc.spv")),
        (Shader::TESSELLATION_EVALUATION, include_spirv!("../shaders/teapot.tese.spv")),
        (Shader::FRAGMENT, include_spirv!("../shaders/teapot.frag.spv")),
    ];
    let patches = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::PATCH_LIST);
    let tessellation = vk::PipelineTessellationStateCreateInfo::builder().patch_control_points(16);
    // Nothing is culled, since the inside shows through the spout. Depth alone hides the far side.
    let rasterization =
        vk::PipelineRasterizationStateCreateInfo::builder().polygon_mode(mode).line_width(1.0);
    gpu.pipeline_with(&shaders, |info| {
        let info = info
            .layout(layout)
            .input_assembly_state(&patches)
            .tessellation_state(&tessellation)
            .rasterization_state(&rasterization);
        attachments.pipeline(info)
    })
}
// ANCHOR_END: pipeline

// ANCHOR: scene
struct Teapot {
    gpu: Gpu,
    frames: Frames,
    attachments: Attachments,
    descriptors: Descriptors,
    cameras: Vec<Buffer>,
    _points_and_colors: [Buffer; 2],
    indices: Buffer,
    solid: Owned<vk::Pipeline>,
    /// `None` on a GPU without the feature `fill_mode_non_solid`.
    wireframe: Option<Owned<vk::Pipeline>>,
    layout: Owned<vk::PipelineLayout>,
    first_angle: f32,
    level: u32,
    show_wires: bool,
}

impl Teapot {
    fn new(context: &Context, degrees: f32) -> Result<Self> {
        let (gpu, attachments) = (context.gpu.clone(), Attachments::new(context));
        let (shape, storage) = (Shape::teapot(), vk::DescriptorType::STORAGE_BUFFER);
        let bindings = [
            (storage, Shader::VERTEX),
            (storage, Shader::TESSELLATION_CONTROL),
            (vk::DescriptorType::UNIFORM_BUFFER, Shader::TESSELLATION_EVALUATION),
        ];
        let (stage_flags, size) = (Shader::TESSELLATION_CONTROL, size_of::<f32>() as u32);
        let level = vk::PushConstantRange { stage_flags, offset: 0, size };
        println!("Keys: + and - for the level of tessellation, space for wireframe");

        // SAFETY: the GPU is from `create_gpu`, and the shaders take these bindings and the level.
        unsafe {
            let descriptors = Descriptors::new(&gpu, &bindings)?;
            let points = Buffer::staged(&gpu, &shape.points, vk::BufferUsageFlags::STORAGE_BUFFER)?;
            let colors = Buffer::staged(&gpu, &shape.colors, vk::BufferUsageFlags::STORAGE_BUFFER)?;
            for slot in 0..FRAMES_IN_FLIGHT {
                descriptors.set_buffer(slot, 0, storage, &points);
                descriptors.set_buffer(slot, 1, storage, &colors);
            }
            let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[level])?;
            let pipeline = |mode| create_pipeline(&gpu, &attachments, layout.handle, mode);
            let features = gpu.instance.get_physical_device_features(gpu.physical);
            let has_lines = features.fill_mode_non_solid == vk::TRUE;
            Ok(Self {
                frames: Frames::new(&gpu)?,
                cameras: descriptors.uniform_buffers::<Camera>(2)?,
                descriptors,
                _points_and_colors: [points, colors],
                indices: Buffer::staged(&gpu, &shape.indices, vk::BufferUsageFlags::INDEX_BUFFER)?,
                solid: pipeline(vk::PolygonMode::FILL)?,
                wireframe: has_lines.then(|| pipeline(vk::PolygonMode::LINE)).transpose()?,
                attachments,
                layout,
                first_angle: degrees.to_radians(),
                level: 16,
                show_wires: false,
                gpu,
            })
        }
    }
}
// ANCHOR_END: scene

// ANCHOR: draw
/// Every GPU with tessellation reaches this level.
const MAX_LEVEL: u32 = 64;

impl Example for Teapot {
    const NAME: &str = "teapot";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        let features =
            vk::PhysicalDeviceFeatures { tessellation_shader: vk::TRUE, ..Default::default() };
        Needs { features, ..Default::default() }.create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let (eye, center) = (vec3(0.0, 2.5, 5.2), vec3(0.0, 0.75, 0.0));
        let angle = self.first_angle + 0.5 * seconds;
        self.cameras[frame.slot].write(&[Camera::new(eye, center, angle, target.aspect_ratio())]);

        let pipeline = self.wireframe.as_ref().filter(|_| self.show_wires).unwrap_or(&self.solid);
        let (layout, level) = (self.layout.handle, (self.level as f32).to_ne_bytes());
        let index_count = (self.indices.size / size_of::<u16>()) as u32;
        self.attachments.begin(&frame, [0.012, 0.012, 0.018, 1.0])?;
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline.handle);
        self.descriptors.bind(&frame, layout);
        device.cmd_push_constants(commands, layout, Shader::TESSELLATION_CONTROL, 0, &level);
        device.cmd_bind_index_buffer(commands, self.indices.handle(), 0, vk::IndexType::UINT16);
        device.cmd_draw_indexed(commands, index_count, 1, 0, 0, 0);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }

    fn key_pressed(&mut self, key: Key<&str>) {
        match key {
            // On many keyboards + is a shifted =.
            Key::Character("+" | "=") => self.level = (self.level + 1).min(MAX_LEVEL),
            Key::Character("-") => self.level = (self.level - 1).max(1),
            Key::Named(NamedKey::Space) if self.wireframe.is_none() => {
                return println!("No wireframe: the feature fill_mode_non_solid is missing");
            }
            Key::Named(NamedKey::Space) => self.show_wires = !self.show_wires,
            _ => return,
        }
        println!("Level {}, {}", self.level, if self.show_wires { "wireframe" } else { "solid" });
    }
}
// ANCHOR_END: draw

// Without the options, this calls `run` with an angle of -20.
fn main() -> ExitCode {
    let angle = ["angle", "DEGREES", "Start turned by this much; at 90 the handle is in front"];
    cli::run(&[angle], |context, flags| {
        Teapot::new(context, flags.number("angle", -360..=360)?.unwrap_or(-20) as f32)
    })
}
