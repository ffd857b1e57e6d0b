//! Three rings of moving shapes from one pipeline, with no buffer and no descriptor.
//!
//! All that sets one shape apart goes into the command buffer itself, just before its draw.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use bytemuck::{Pod, Zeroable, bytes_of};
use common::*;
use std::f32::consts::TAU;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AsStructs};

// ANCHOR: struct
/// The shaders' `push_constant` block. GLSL aligns a `vec4` to 16 bytes and a `vec2` to 8, so with
/// the widest first there is no padding in either language.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Shape {
    color: [f32; 4],
    center: [f32; 2],
    /// Fits the scene to the window, without stretching it.
    scale: [f32; 2],
    radius: f32,
    angle: f32,
    sides: u32,
}

// Every GPU has at least this much room for push constants.
const _: () = assert!(size_of::<Shape>() <= 128);

const STAGES: vk::ShaderStageFlags =
    vk::ShaderStageFlags::VERTEX.union(vk::ShaderStageFlags::FRAGMENT);
// ANCHOR_END: struct

struct Shapes {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Shapes {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        // ANCHOR: layout
        let ranges = [vk::PushConstantRange {
            stage_flags: STAGES,
            offset: 0,
            size: size_of::<Shape>() as u32,
        }];
        // SAFETY: the range is within what every GPU has.
        let layout = unsafe { gpu.pipeline_layout(&[], &ranges)? };
        // ANCHOR_END: layout

        // ANCHOR: blend
        // A shape's edge is soft, so it is blended with what lies behind. Alpha stays as cleared.
        let over = [vk::PipelineColorBlendAttachmentState::builder()
            .blend_enable(true)
            .src_color_blend_factor(vk::BlendFactor::SRC_ALPHA)
            .dst_color_blend_factor(vk::BlendFactor::ONE_MINUS_SRC_ALPHA)
            .dst_alpha_blend_factor(vk::BlendFactor::ONE)
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let blend = vk::PipelineColorBlendStateCreateInfo::builder().attachments(over.as_structs());
        // ANCHOR_END: blend
        let shaders = [
            (vk::ShaderStageFlags::VERTEX, include_spirv!("../shaders/shape.vert.spv")),
            (vk::ShaderStageFlags::FRAGMENT, include_spirv!("../shaders/shape.frag.spv")),
        ];
        // SAFETY: the shaders are from glslc, and take only these push constants.
        let pipeline = unsafe {
            gpu.pipeline_with(&shaders, |info| {
                let info = info.layout(layout.handle).color_blend_state(&blend);
                gpu.pipeline_for(context.format, info)
            })?
        };
        Ok(Self { frames: Frames::new(&gpu)?, pipeline, layout, gpu })
    }
}

impl Example for Shapes {
    const NAME: &str = "push_constants";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        self.gpu.begin_target(commands, &target, [0.006, 0.007, 0.018, 1.0], None);

        // ANCHOR: push
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        for shape in shapes(seconds, target.aspect_ratio()) {
            // The bytes are copied at once, so `shape` need not live until the GPU draws it.
            device.cmd_push_constants(commands, self.layout.handle, STAGES, 0, bytes_of(&shape));
            device.cmd_draw(commands, 6, 1, 0, 0);
        }
        // ANCHOR_END: push

        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}

/// A ring's count of shapes, its radius, theirs, their sides, and its radians in a second.
const RINGS: [(u32, f32, f32, u32, f32); 3] =
    [(6, 0.3, 0.13, 6, 0.9), (12, 0.58, 0.115, 4, -0.6), (18, 0.84, 0.1, 3, 0.3)];

fn shapes(seconds: f32, aspect_ratio: f32) -> Vec<Shape> {
    let scale = [aspect_ratio.recip().min(1.0), aspect_ratio.min(1.0)];
    let hub =
        Shape { color: [1.0; 4], center: [0.0; 2], scale, radius: 0.12, angle: -seconds, sides: 8 };
    let mut shapes = vec![hub];
    for (count, orbit, radius, sides, speed) in RINGS {
        for index in 0..count {
            let turn = index as f32 / count as f32;
            let angle = TAU * turn + speed * seconds;
            let center = [orbit * angle.cos(), orbit * angle.sin()];
            shapes.push(Shape { color: rainbow(turn), center, scale, radius, angle, sides });
        }
    }
    shapes
}

/// Red at 0, green at a third, blue at two thirds.
fn rainbow(turn: f32) -> [f32; 4] {
    let channel = |peak: f32| (0.58 + 0.42 * (TAU * (turn - peak)).cos()).powi(3);
    [channel(0.0), channel(1.0 / 3.0), channel(2.0 / 3.0), 1.0]
}

fn main() -> ExitCode {
    cli::run(&[], |context, _| Shapes::new(context))
}
