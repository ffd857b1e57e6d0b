//! Part 5 of the tutorial: the triangle on Vulkan 1.3, with no render pass and no framebuffer.
//!
//! `src/needs.rs` enables the features, and `src/rendering.rs` has the barriers and the rendering.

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
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
}

impl Scene {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        let vertex = include_spirv!("../shaders/triangle.vert.spv");
        let fragment = include_spirv!("../shaders/triangle.frag.spv");
        // SAFETY: the shaders are from glslc, and take no data.
        unsafe {
            let layout = gpu.pipeline_layout(&[], &[])?;
            let pipeline = gpu.plain_pipeline(layout.handle, context.format, vertex, fragment)?;
            Ok(Self { recorder: Recorder::new(&gpu)?, pipeline, _layout: layout, gpu })
        }
    }
}

impl Example for Scene {
    const NAME: &str = "dynamic_rendering";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(target) = self.recorder.begin(screen)? else { return Ok(()) };
        let (device, commands) = (&self.gpu.device, self.recorder.commands);
        self.gpu.begin_target(commands, &target, [0.0, 0.0, 0.0, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        device.cmd_draw(commands, 3, 1, 0, 0);
        self.gpu.end_target(commands, &target);
        self.recorder.end(screen, &target)
    }
}
// ANCHOR_END: scene

// Without the options, this is `report(run(Scene::new))`.
fn main() -> ExitCode {
    cli::run(&[], |context, _| Scene::new(context))
}
