//! Part 7 of the tutorial: the star turns, with two frames in flight and a uniform buffer for each.
//!
//! `src/frames.rs` has the frames, and `src/descriptors.rs` the descriptor sets.

// ANCHOR: scene
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use glam::{Mat4, vec3};
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{include_spirv, vk};

struct Scene {
    gpu: Gpu,
    frames: Frames,
    descriptors: Descriptors,
    /// One for each frame in flight.
    transforms: Vec<Buffer>,
    mesh: Mesh,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Scene {
    fn new(context: &Context) -> Result<Self> {
        let (gpu, shader) = (context.gpu.clone(), include_spirv!("../shaders/turning.vert.spv"));
        let bindings = [(vk::DescriptorType::UNIFORM_BUFFER, vk::ShaderStageFlags::VERTEX)];
        // SAFETY: the GPU is from `Needs`, and the shader takes the star's vertices and this binding.
        unsafe {
            let descriptors = Descriptors::new(&gpu, &bindings)?;
            let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[])?;
            Ok(Self {
                frames: Frames::new(&gpu)?,
                transforms: descriptors.uniform_buffers::<Mat4>(0)?,
                descriptors,
                mesh: star::mesh(&gpu)?,
                pipeline: star::pipeline(&gpu, layout.handle, context.format, shader)?,
                layout,
                gpu,
            })
        }
    }
}
// ANCHOR_END: scene

// ANCHOR: draw
impl Example for Scene {
    const NAME: &str = "uniform_buffers";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);

        // Shrinking along the window's longer side undoes the stretch.
        let ratio = target.aspect_ratio();
        let fit = Mat4::from_scale(vec3(ratio.recip().min(1.0), ratio.min(1.0), 1.0));
        // Only now, after the wait in `begin`, has the GPU finished with this slot's buffer.
        self.transforms[frame.slot].write(&[fit * Mat4::from_rotation_z(seconds)]);

        self.gpu.begin_target(commands, &target, [0.0, 0.0, 0.0, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        self.descriptors.bind(&frame, self.layout.handle);
        self.mesh.draw(commands, 1);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
// ANCHOR_END: draw

// Without the options, this is `report(run(Scene::new))`.
fn main() -> ExitCode {
    cli::run(&[], |context, _| Scene::new(context))
}
