// ANCHOR: solid
//! A scene of one lit and textured mesh, which turns in front of the camera.

use crate::*;
use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3, vec3};
use std::mem::offset_of;
use std::sync::Arc;
use vulkan_rust::vk::ShaderStageFlags as Shader;
use vulkan_rust::{include_spirv, vk};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    /// The direction in which the surface faces here.
    pub normal: Vec3,
    pub uv: Vec2,
}

pub struct Solid {
    gpu: Gpu,
    frames: Frames,
    attachments: Attachments,
    descriptors: Descriptors,
    cameras: Vec<Buffer>,
    _texture: Texture,
    mesh: Mesh,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Solid {
    /// The camera sees what lies within about 1.5 of the origin.
    pub fn new(context: &Context, vertices: &[Vertex], indices: &[u32]) -> Result<Self> {
        let (gpu, attachments) = (context.gpu.clone(), Attachments::new(context));
        let input = VertexInput::of::<Vertex>(&[
            (vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, position)),
            (vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, normal)),
            (vk::Format::R32G32_SFLOAT, offset_of!(Vertex, uv)),
        ]);
        let shaders = [
            (Shader::VERTEX, include_spirv!("../shaders/solid.vert.spv")),
            (Shader::FRAGMENT, include_spirv!("../shaders/solid.frag.spv")),
        ];
        let bindings = [
            (vk::DescriptorType::UNIFORM_BUFFER, Shader::VERTEX),
            (vk::DescriptorType::COMBINED_IMAGE_SAMPLER, Shader::FRAGMENT),
        ];
        // SAFETY: the GPU is from `Needs`, and the shaders take these vertices and bindings.
        unsafe {
            let descriptors = Descriptors::new(&gpu, &bindings)?;
            let texture =
                Texture::new(&gpu, &Picture::decode(&gpu, include_bytes!("../assets/tile.png"))?)?;
            descriptors.set_texture(1, &texture);
            let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[])?;
            let pipeline = gpu.pipeline_with(&shaders, |info| {
                attachments.pipeline(info.layout(layout.handle).vertex_input_state(&input.state()))
            })?;
            Ok(Self {
                frames: Frames::new(&gpu)?,
                attachments,
                cameras: descriptors.uniform_buffers::<Camera>(0)?,
                descriptors,
                _texture: texture,
                mesh: Mesh::new(&gpu, vertices, indices)?,
                pipeline,
                layout,
                gpu,
            })
        }
    }
}
// ANCHOR_END: solid

// ANCHOR: draw
impl Example for Solid {
    const NAME: &str = "A turning solid";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let (eye, angle) = (vec3(0.0, 2.5, 5.0), 0.5 * seconds);
        let camera = Camera::new(eye, Vec3::ZERO, angle, target.aspect_ratio());
        self.cameras[frame.slot].write(&[camera]);

        self.attachments.begin(&frame, [0.012, 0.012, 0.018, 1.0])?;
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        self.descriptors.bind(&frame, self.layout.handle);
        self.mesh.draw(commands, 1);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
// ANCHOR_END: draw
