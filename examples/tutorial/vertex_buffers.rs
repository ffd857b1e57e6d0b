//! Part 6 of the tutorial: a star from a vertex and an index buffer, staged to device-local memory.
//!
//! `star.rs` has the vertices, and `src/staging.rs` the copy.

// ANCHOR: scene
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{include_spirv, vk};

struct Scene {
    gpu: Gpu,
    recorder: Recorder,
    mesh: Mesh,
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
}

impl Scene {
    fn new(context: &Context) -> Result<Self> {
        let (gpu, shader) = (context.gpu.clone(), include_spirv!("../shaders/star.vert.spv"));
        // SAFETY: the GPU is from `Needs`, and the shader takes the star's vertices alone.
        unsafe {
            let layout = gpu.pipeline_layout(&[], &[])?;
            Ok(Self {
                recorder: Recorder::new(&gpu)?,
                mesh: star::mesh(&gpu)?,
                pipeline: star::pipeline(&gpu, layout.handle, context.format, shader)?,
                _layout: layout,
                gpu,
            })
        }
    }
}

impl Example for Scene {
    const NAME: &str = "vertex_buffers";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(target) = self.recorder.begin(screen)? else { return Ok(()) };
        let (device, commands) = (&self.gpu.device, self.recorder.commands);
        self.gpu.begin_target(commands, &target, [0.0, 0.0, 0.0, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        self.mesh.draw(commands, 1);
        self.gpu.end_target(commands, &target);
        self.recorder.end(screen, &target)
    }
}
// ANCHOR_END: scene

// Without the options, this is `report(run(Scene::new))`.
fn main() -> ExitCode {
    cli::run(&[], |context, _| Scene::new(context))
}
