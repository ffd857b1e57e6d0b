//! Part 4 of the tutorial: a triangle in a window, through a render pass, on Vulkan 1.1.
//!
//! The library in `src/` has the event loop, the swapchain and the synchronization.

// ANCHOR: scene
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{Version, vk};

struct Scene {
    gpu: Gpu,
    recorder: Recorder,
    render_pass: Owned<vk::RenderPass>,
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
    /// That of the last frame, which the GPU may still be drawing.
    framebuffer: Option<Owned<vk::Framebuffer>>,
}

impl Scene {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        // SAFETY: the format and the layout are the screen's, and the shaders take no data.
        unsafe {
            let render_pass = render_pass::create(&gpu, context.format, context.final_layout)?;
            let layout = gpu.pipeline_layout(&[], &[])?;
            let pipeline = render_pass::pipeline(&gpu, render_pass.handle, layout.handle)?;
            let recorder = Recorder::new(&gpu)?;
            Ok(Self { gpu, recorder, render_pass, pipeline, _layout: layout, framebuffer: None })
        }
    }
}
// ANCHOR_END: scene

// ANCHOR: draw
impl Example for Scene {
    const NAME: &str = "hello_triangle";
    const VERSION: Version = Version::new(1, 1, 0);

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        pick_gpu(vulkan, |physical| {
            let candidate = Candidate::for_surface(vulkan, physical, &[], surface)?;
            candidate.create_gpu(vk::DeviceCreateInfo::builder())
        })
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(target) = self.recorder.begin(screen)? else { return Ok(()) };
        let (gpu, commands, pass) = (&self.gpu, self.recorder.commands, self.render_pass.handle);

        // `begin` has waited for the last frame, so its framebuffer can be replaced.
        let framebuffer = render_pass::framebuffer(gpu, pass, target.view, target.extent)?;
        let framebuffer = self.framebuffer.insert(framebuffer);
        let black = [vk::ClearValue::color_f32([0.0, 0.0, 0.0, 1.0])];
        let info = vk::RenderPassBeginInfo::builder()
            .render_pass(pass)
            .framebuffer(framebuffer.handle)
            .render_area(vk::Rect2D { extent: target.extent, ..Default::default() })
            .clear_values(&black);

        let device = &gpu.device;
        device.cmd_begin_render_pass(commands, &info, vk::SubpassContents::INLINE);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        gpu.set_viewport(commands, target.extent);
        device.cmd_draw(commands, 3, 1, 0, 0);
        device.cmd_end_render_pass(commands);
        self.recorder.end(screen, &target)
    }
}
// ANCHOR_END: draw

// Without the options, this is `report(run(Scene::new))`.
fn main() -> ExitCode {
    cli::run(&[], |context, _| Scene::new(context))
}
