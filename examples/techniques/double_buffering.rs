//! Vertices that change in every frame: while the GPU draws one set of waves, the CPU computes the
//! next, into a vertex buffer of that frame's own.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use bytemuck::{Pod, Zeroable};
use common::*;
use std::mem::offset_of;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{include_spirv, vk};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Vertex {
    position: [f32; 2],
    color: [f32; 3],
    /// How far below its wave's crest it lies.
    depth: f32,
}

struct Waves {
    gpu: Gpu,
    frames: Frames,
    /// One for each frame in flight.
    vertices: Vec<Buffer>,
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
}

impl Waves {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        let input = VertexInput::of::<Vertex>(&[
            (vk::Format::R32G32_SFLOAT, offset_of!(Vertex, position)),
            (vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, color)),
            (vk::Format::R32_SFLOAT, offset_of!(Vertex, depth)),
        ]);
        let strips = vk::PipelineInputAssemblyStateCreateInfo::builder()
            .topology(vk::PrimitiveTopology::TRIANGLE_STRIP);
        let shaders = [
            (vk::ShaderStageFlags::VERTEX, include_spirv!("../shaders/waves.vert.spv")),
            (vk::ShaderStageFlags::FRAGMENT, include_spirv!("../shaders/waves.frag.spv")),
        ];
        // SAFETY: the shaders are from glslc, and take these vertices alone.
        unsafe {
            let layout = gpu.pipeline_layout(&[], &[])?;
            let pipeline = gpu.pipeline_with(&shaders, |info| {
                let info = info.layout(layout.handle).input_assembly_state(&strips);
                gpu.pipeline_for(context.format, info.vertex_input_state(&input.state()))
            })?;
            // ANCHOR: buffers
            let size = WAVES.len() * VERTICES_PER_WAVE * size_of::<Vertex>();
            let buffer = |_| Buffer::mapped(&gpu, size, vk::BufferUsageFlags::VERTEX_BUFFER);
            let vertices = (0..FRAMES_IN_FLIGHT).map(buffer).collect::<Result<_>>()?;
            // ANCHOR_END: buffers
            Ok(Self { frames: Frames::new(&gpu)?, vertices, pipeline, _layout: layout, gpu })
        }
    }
}

impl Example for Waves {
    const NAME: &str = "double_buffering";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    // ANCHOR: draw
    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        // This waits for the frame before last. The last one may still be on the GPU.
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let vertices = &mut self.vertices[frame.slot];
        vertices.write(&compute_waves(seconds));

        self.gpu.begin_target(commands, &target, [1.0, 0.8, 0.52, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        device.cmd_bind_vertex_buffers(commands, 0, &[vertices.handle()], &[0]);
        let count = VERTICES_PER_WAVE as u32;
        for wave in 0..WAVES.len() as u32 {
            device.cmd_draw(commands, count, 1, wave * count, 0);
        }
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
    // ANCHOR_END: draw
}

/// The colour of each wave, from the back to the front.
const WAVES: [[f32; 3]; 7] = [
    [1.0, 0.5, 0.24],
    [0.92, 0.24, 0.17],
    [0.62, 0.11, 0.2],
    [0.3, 0.06, 0.22],
    [0.11, 0.04, 0.2],
    [0.035, 0.03, 0.13],
    [0.012, 0.016, 0.06],
];
const COLUMNS: usize = 128;
const VERTICES_PER_WAVE: usize = 2 * (COLUMNS + 1);

/// A strip for each wave, that zigzags between its crest and the window's lower edge.
fn compute_waves(seconds: f32) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    for (wave, color) in WAVES.into_iter().enumerate() {
        let wave = wave as f32;
        for column in 0..=COLUMNS {
            let x = column as f32 / COLUMNS as f32 * 2.0 - 1.0;
            let phase = 3.0 * x + 1.9 * wave + seconds * (0.6 + 0.25 * wave);
            let crest = -0.6 + 0.22 * wave + 0.09 * phase.sin() + 0.03 * (2.3 * phase + wave).sin();
            vertices.extend([crest, 1.0].map(|y| Vertex {
                position: [x, y],
                color,
                depth: y - crest,
            }));
        }
    }
    vertices
}

fn main() -> ExitCode {
    cli::run(&[], |context, _| Waves::new(context))
}
