// ANCHOR: solid
//! A scene of lit and textured objects that share one mesh, with a camera that circles them.

use crate::*;
use bytemuck::{Pod, Zeroable, bytes_of};
use glam::{Mat4, Vec2, Vec3, vec3};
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
    /// The matrix from model to world space for each object.
    objects: Vec<Mat4>,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Solid {
    /// The camera sees what lies within about 1.5 of the origin.
    pub fn new(
        context: &Context,
        vertices: &[Vertex],
        indices: &[u32],
        objects: Vec<Mat4>,
    ) -> Result<Self> {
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
        let (stage_flags, size) = (Shader::VERTEX, size_of::<Mat4>() as u32);
        let matrix = vk::PushConstantRange { stage_flags, offset: 0, size };
        // SAFETY: the GPU is from `Needs`, and the shaders take these vertices, bindings and matrix.
        unsafe {
            let descriptors = Descriptors::new(&gpu, &bindings)?;
            let tile = Picture::decode(&gpu, include_bytes!("../assets/tile.png"))?;
            let texture = Texture::new(&gpu, &tile)?;
            descriptors.set_texture(1, &texture);
            let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[matrix])?;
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
                objects,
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
        for model_to_world in &self.objects {
            let (layout, bytes) = (self.layout.handle, bytes_of(model_to_world));
            device.cmd_push_constants(commands, layout, Shader::VERTEX, 0, bytes);
            self.mesh.draw(commands, 1);
        }
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
// ANCHOR_END: draw
