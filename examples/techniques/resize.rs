//! A picture that follows its window's size. The squares stay 40 pixels wide, the ring stays round,
//! and the border stays at the edge.
//!
//! `src/presenter.rs` replaces the swapchain, and prints the reason for each new one.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{include_spirv, vk};

/// Its viewport and scissor are dynamic, so the pipeline outlasts every swapchain.
struct Grid {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Grid {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        let (stage_flags, size) = (vk::ShaderStageFlags::FRAGMENT, size_of::<[u32; 2]>() as u32);
        let range = vk::PushConstantRange { stage_flags, offset: 0, size };
        let vertex = include_spirv!("../shaders/full_screen.vert.spv");
        let fragment = include_spirv!("../shaders/grid.frag.spv");
        // SAFETY: the shaders are from glslc, and take only these push constants.
        unsafe {
            let layout = gpu.pipeline_layout(&[], &[range])?;
            let pipeline = gpu.plain_pipeline(layout.handle, context.format, vertex, fragment)?;
            Ok(Self { frames: Frames::new(&gpu)?, pipeline, layout, gpu })
        }
    }
}

impl Example for Grid {
    const NAME: &str = "resize";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    // ANCHOR: draw
    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        // The target's size, and not the window's, which may have changed again already.
        let size = [target.extent.width, target.extent.height];

        self.gpu.begin_target(commands, &target, [0.0; 4], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        let (layout, stage) = (self.layout.handle, vk::ShaderStageFlags::FRAGMENT);
        device.cmd_push_constants(commands, layout, stage, 0, bytemuck::bytes_of(&size));
        device.cmd_draw(commands, 3, 1, 0, 0);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
    // ANCHOR_END: draw
}

fn main() -> ExitCode {
    cli::run(&[], |context, _| Grid::new(context))
}
