//! Two frames in flight: while the GPU draws one, the CPU computes the waves of the next.
//!
//! Two is our own choice, and is not the number of swapchain images, which the driver decides. So
//! there are two kinds of object, with two indices:
//!
//! | One for each | Index | Objects |
//! | --- | --- | --- |
//! | frame in flight | counts round | fence, acquire semaphore, command pool, vertex buffer |
//! | swapchain image | from the acquire, in any order | view, render-finished semaphore |

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::{Buffer, Context, Example, Flags, Gpu, Owned, Result, Screen, Target};
use std::mem::offset_of;
use std::process::ExitCode;
use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{as_bytes, include_spirv};

fn main() -> ExitCode {
    common::run::<Waves>()
}

// ANCHOR: per_frame
/// One would make the CPU and the GPU wait for each other. Three would add a frame of delay.
const FRAMES_IN_FLIGHT: usize = 2;

/// All that the CPU changes for a frame, and so must leave alone until the GPU has drawn it.
struct PerFrame {
    finished: Owned<vk::Fence>,
    image_acquired: Owned<vk::Semaphore>,
    pool: Owned<vk::CommandPool>,
    commands: vk::CommandBuffer,
    vertices: Buffer,
}

impl PerFrame {
    /// # Safety
    ///
    /// The result must be dropped while the GPU is idle, and before the device.
    unsafe fn new(gpu: &Gpu) -> Result<Self> {
        let signalled = vk::FenceCreateInfo::builder().flags(vk::FenceCreateFlags::SIGNALED);
        let (pool, commands) = gpu.command_buffer()?;
        let size = WAVES.len() * VERTICES_PER_WAVE * size_of::<Vertex>();
        Ok(Self {
            finished: gpu.own(gpu.device.create_fence(&signalled, None)?),
            image_acquired: gpu.semaphore()?,
            pool,
            commands,
            vertices: Buffer::mapped(gpu, size, vk::BufferUsageFlags::VERTEX_BUFFER)?,
        })
    }
}
// ANCHOR_END: per_frame

struct Waves {
    gpu: Gpu,
    frames: [PerFrame; FRAMES_IN_FLIGHT],
    current: usize,
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
}

impl Example for Waves {
    const NAME: &str = "double_buffering";

    unsafe fn new(context: &Context, _: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let layout = gpu.pipeline_layout(&[], &[])?;
        let pipeline = create_pipeline(&gpu, layout.handle, context.format)?;
        let frames = [PerFrame::new(&gpu)?, PerFrame::new(&gpu)?];
        Ok(Self { gpu, frames, current: 0, pipeline, _layout: layout })
    }

    // ANCHOR: draw
    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let (device, frame) = (&self.gpu.device, &mut self.frames[self.current]);

        // This waits for the frame before last. The last one may still be on the GPU.
        device.wait_for_fences(&[frame.finished.handle], true, u64::MAX)?;
        let Some(target) = screen.acquire(frame.image_acquired.handle)? else { return Ok(()) };
        // Only now is it certain that a submit will signal the fence again.
        device.reset_fences(&[frame.finished.handle])?;

        frame.vertices.write(as_bytes(compute_waves(seconds).as_slice()));
        device.reset_command_pool(frame.pool.handle, vk::CommandPoolResetFlags::empty())?;
        record(&self.gpu, frame, self.pipeline.handle, &target)?;

        let waits = [vk::SemaphoreSubmitInfo::builder()
            .semaphore(frame.image_acquired.handle)
            .stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)];
        let commands = [vk::CommandBufferSubmitInfo::builder().command_buffer(frame.commands)];
        // The image's semaphore, and not the frame's: our fence does not tell when a present has
        // finished waiting, but getting the same image again does.
        let signals = [vk::SemaphoreSubmitInfo::builder()
            .semaphore(target.render_finished)
            .stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)];
        let submits = [vk::SubmitInfo2::builder()
            .wait_semaphore_infos(waits.as_structs())
            .command_buffer_infos(commands.as_structs())
            .signal_semaphore_infos(signals.as_structs())];
        device.queue_submit2(
            self.gpu.graphics.handle,
            submits.as_structs(),
            frame.finished.handle,
        )?;

        self.current = (self.current + 1) % FRAMES_IN_FLIGHT;
        screen.present(&target)
    }
    // ANCHOR_END: draw
}

// ANCHOR: record
/// # Safety
///
/// The frame's command pool must be reset, and its vertices written.
unsafe fn record(
    gpu: &Gpu,
    frame: &PerFrame,
    pipeline: vk::Pipeline,
    target: &Target,
) -> Result<()> {
    let (device, commands) = (&gpu.device, frame.commands);
    gpu.begin(commands)?;
    gpu.begin_target(commands, target, [1.0, 0.8, 0.52, 1.0], None);
    device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline);
    device.cmd_bind_vertex_buffers(commands, 0, &[frame.vertices.handle()], &[0]);
    let count = VERTICES_PER_WAVE as u32;
    for wave in 0..WAVES.len() as u32 {
        device.cmd_draw(commands, count, 1, wave * count, 0);
    }
    gpu.end_target(commands, target);
    Ok(device.end_command_buffer(commands)?)
}
// ANCHOR_END: record

// ANCHOR: vertex_input
#[repr(C)]
struct Vertex {
    position: [f32; 2],
    color: [f32; 3],
    /// How far below its wave's crest it lies.
    depth: f32,
}

/// # Safety
///
/// The layout must be of this device.
unsafe fn create_pipeline(
    gpu: &Gpu,
    layout: vk::PipelineLayout,
    format: vk::Format,
) -> Result<Owned<vk::Pipeline>> {
    let bindings = [vk::VertexInputBindingDescription {
        binding: 0,
        stride: size_of::<Vertex>() as u32,
        input_rate: vk::VertexInputRate::VERTEX,
    }];
    let attribute = |location, format, offset: usize| vk::VertexInputAttributeDescription {
        location,
        binding: 0,
        format,
        offset: offset as u32,
    };
    let attributes = [
        attribute(0, vk::Format::R32G32_SFLOAT, offset_of!(Vertex, position)),
        attribute(1, vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, color)),
        attribute(2, vk::Format::R32_SFLOAT, offset_of!(Vertex, depth)),
    ];
    let input = vk::PipelineVertexInputStateCreateInfo::builder()
        .vertex_binding_descriptions(&bindings)
        .vertex_attribute_descriptions(&attributes);
    let strips = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::TRIANGLE_STRIP);

    let shaders = [
        (vk::ShaderStageFlags::VERTEX, include_spirv!("shaders/waves.vert.spv")),
        (vk::ShaderStageFlags::FRAGMENT, include_spirv!("shaders/waves.frag.spv")),
    ];
    gpu.pipeline_with(&shaders, |info| {
        let info = info.layout(layout).vertex_input_state(&input).input_assembly_state(&strips);
        gpu.pipeline_for(format, info)
    })
}
// ANCHOR_END: vertex_input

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
