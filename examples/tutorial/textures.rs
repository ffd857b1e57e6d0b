//! Part 8 of the tutorial: a PNG file as a texture, once upright and once tiled to the horizon,
//! where mipmaps keep it calm and anisotropy keeps it sharp.
//!
//! `src/texture.rs` has the upload, the mipmaps and the sampler.

// ANCHOR: scene
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use bytemuck::{Pod, Zeroable};
use common::*;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::vk::ShaderStageFlags as Shader;
use vulkan_rust::{include_spirv, vk};

const TILE: &[u8] = include_bytes!("../assets/tile.png");

/// The vertex shader's uniform block.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct View {
    window_aspect_ratio: f32,
    picture_aspect_ratio: f32,
    seconds: f32,
}

struct Scene {
    gpu: Gpu,
    frames: Frames,
    descriptors: Descriptors,
    views: Vec<Buffer>,
    texture: Texture,
    square: Mesh,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Scene {
    fn new(context: &Context, picture: &Picture) -> Result<Self> {
        let gpu = context.gpu.clone();
        let corners: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        let input = VertexInput::of::<[f32; 2]>(&[(vk::Format::R32G32_SFLOAT, 0)]);
        let shaders = [
            (Shader::VERTEX, include_spirv!("../shaders/tiles.vert.spv")),
            (Shader::FRAGMENT, include_spirv!("../shaders/tiles.frag.spv")),
        ];
        let bindings = [
            (vk::DescriptorType::UNIFORM_BUFFER, Shader::VERTEX),
            (vk::DescriptorType::COMBINED_IMAGE_SAMPLER, Shader::FRAGMENT),
        ];
        // SAFETY: the GPU is from `Needs`, and the shaders take these vertices and bindings.
        unsafe {
            let descriptors = Descriptors::new(&gpu, &bindings)?;
            let texture = Texture::new(&gpu, picture)?;
            descriptors.set_texture(1, &texture);
            let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[])?;
            let pipeline = gpu.pipeline_with(&shaders, |info| {
                let info = info.layout(layout.handle);
                gpu.pipeline_for(context.format, info.vertex_input_state(&input.state()))
            })?;
            Ok(Self {
                frames: Frames::new(&gpu)?,
                views: descriptors.uniform_buffers::<View>(0)?,
                descriptors,
                texture,
                square: Mesh::new(&gpu, &corners, &[0, 1, 2, 0, 2, 3])?,
                pipeline,
                layout,
                gpu,
            })
        }
    }
}
// ANCHOR_END: scene

// ANCHOR: draw
impl Example for Scene {
    const NAME: &str = "textures";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let vk::Extent2D { width, height } = self.texture.image.extent;
        self.views[frame.slot].write(&[View {
            window_aspect_ratio: target.aspect_ratio(),
            picture_aspect_ratio: width as f32 / height as f32,
            seconds,
        }]);

        self.gpu.begin_target(commands, &target, [0.01, 0.014, 0.035, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        self.descriptors.bind(&frame, self.layout.handle);
        // Two instances: the floor, and then the upright picture.
        self.square.draw(commands, 2);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
// ANCHOR_END: draw

// Without the options, this calls `run` with the tile.
fn main() -> ExitCode {
    cli::run(&[["image", "FILE.png", "Show this picture"]], |context, flags| {
        let picture = match flags.get("image") {
            Some(path) => (std::fs::read(path).map_err(Into::into))
                .and_then(|file| Picture::decode(&context.gpu, &file))
                .map_err(|error| format!("cannot read the PNG texture {path:?}: {error}"))?,
            None => Picture::decode(&context.gpu, TILE)?,
        };
        Scene::new(context, &picture)
    })
}
