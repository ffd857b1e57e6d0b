//! A planet whose crust comes apart into its meshlets, drawn by task and mesh shaders.
//!
//! Keys: left and right walk round the planet, while the culling stays with the first viewpoint.
//! Space turns the culling off and on.
//!
//! `meshlets.rs` cuts the mesh into patches. The task shader drops those that cannot be seen, and
//! starts a workgroup of the mesh shader for each of the others.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod meshlets;
mod planet;

use bytemuck::{Pod, Zeroable};
use cli::Flags;
use common::advanced::{addressed::Mapped, counter::Counter};
use common::{Attachments, Context, Example, FRAMES_IN_FLIGHT, Frames, Gpu, Needs, Owned};
use common::{Result, Screen, Surface, Vulkan, require};
use glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4};
use glam::{Mat4, Vec3, vec3};
use meshlets::Meshlets;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::vk::{self, BufferUsageFlags as Usage, ShaderStageFlags as Shader};
use vulkan_rust::{Chain, include_spirv};
use winit::keyboard::{Key, NamedKey};

fn main() -> ExitCode {
    let options = [
        ["angle", "DEGREES", "Look from this far round the planet, to see what is culled"],
        ["cull", "0|1", "With 0, draw every meshlet"],
    ];
    // SAFETY: the context's GPU is from this example's `create_gpu`.
    cli::run(&options, |context, flags| unsafe { MeshShading::new(context, flags) })
}

/// This and the two structs are as in `scene.glsl`.
const MESHLETS_PER_TASK: u32 = 32;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct View {
    to_clip: [f32; 16],
    from_clip: [f32; 16],
    planes: [[f32; 4]; 4],
    culling_eye: [f32; 3],
    eye: [f32; 3],
    to_sun: [f32; 3],
    to_breach: [f32; 3],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Scene {
    view: vk::DeviceAddress,
    geometry: [vk::DeviceAddress; 4],
    drawn: vk::DeviceAddress,
    meshlet_count: u32,
    culls: u32,
}

const STAGES: Shader = Shader::TASK_EXT.union(Shader::MESH_EXT).union(Shader::FRAGMENT);

struct MeshShading {
    gpu: Gpu,
    frames: Frames,
    /// For each frame in flight, its [`View`] and how many meshlets it drew.
    slots: Vec<(Mapped, Counter)>,
    last_slot: Option<usize>,
    attachments: Attachments,
    layout: Owned<vk::PipelineLayout>,
    crust: Owned<vk::Pipeline>,
    space: Owned<vk::Pipeline>,
    /// The meshlets, the vertices, and the meshlets' two lists of indices.
    geometry: [Mapped; 4],
    meshlet_count: u32,
    degrees: i32,
    culls: bool,
}

impl MeshShading {
    /// # Safety
    ///
    /// The context's GPU must be from `create_gpu`.
    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self> {
        let degrees = flags.number("angle", -360..=360)?.unwrap_or(0);
        let culls = flags.number("cull", 0..=1)? != Some(0);
        let (gpu, attachments) = (context.gpu.clone(), Attachments::new(context));
        let range = vk::PushConstantRange {
            stage_flags: STAGES,
            offset: 0,
            size: size_of::<Scene>() as u32,
        };
        let layout = gpu.pipeline_layout(&[], &[range])?;

        // ANCHOR: pipeline
        let shaders = [
            (Shader::TASK_EXT, include_spirv!("../../shaders/mesh_shading/cull.task.spv")),
            (Shader::MESH_EXT, include_spirv!("../../shaders/mesh_shading/meshlet.mesh.spv")),
            (Shader::FRAGMENT, include_spirv!("../../shaders/mesh_shading/crust.frag.spv")),
        ];
        let rasterization = vk::PipelineRasterizationStateCreateInfo::builder()
            .cull_mode(vk::CullModeFlags::BACK)
            .front_face(vk::FrontFace::COUNTER_CLOCKWISE)
            .line_width(1.0);
        let crust = gpu.pipeline_with(&shaders, |info| {
            attachments.pipeline(info.layout(layout.handle).rasterization_state(&rasterization))
        })?;
        // ANCHOR_END: pipeline
        let shaders = [
            (Shader::VERTEX, include_spirv!("../../shaders/backdrop.vert.spv")),
            (Shader::FRAGMENT, include_spirv!("../../shaders/mesh_shading/space.frag.spv")),
        ];
        let space =
            gpu.pipeline_with(&shaders, |info| attachments.pipeline(info.layout(layout.handle)))?;

        let mesh = planet::Mesh::planet();
        let Meshlets { meshlets, vertex_indices, triangles } = Meshlets::new(&mesh);
        println!("{} triangles in {} meshlets", triangles.len(), meshlets.len());
        let usage = Usage::STORAGE_BUFFER;
        let geometry = [
            Mapped::filled(&gpu, &meshlets, usage)?,
            Mapped::filled(&gpu, &mesh.vertices(), usage)?,
            Mapped::filled(&gpu, &vertex_indices, usage)?,
            Mapped::filled(&gpu, &triangles, usage)?,
        ];
        let slot = |_| {
            let drawn = Counter::new(&gpu, vk::PipelineStageFlags2::TASK_SHADER_EXT)?;
            Ok((Mapped::filled(&gpu, &[View::zeroed()], usage)?, drawn))
        };
        println!("Keys: left and right to see what is culled, space to stop culling");
        Ok(Self {
            frames: Frames::new(&gpu)?,
            slots: (0..FRAMES_IN_FLIGHT).map(slot).collect::<Result<_>>()?,
            last_slot: None,
            attachments,
            layout,
            crust,
            space,
            geometry,
            meshlet_count: meshlets.len() as u32,
            degrees,
            culls,
            gpu,
        })
    }
}

impl Example for MeshShading {
    const NAME: &str = "mesh_shading";

    // ANCHOR: device
    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        let extensions = &[vk::extension_names::EXT_MESH_SHADER_EXTENSION_NAME];
        // The compiler gives a workgroup's size in a form that needs this.
        let features13 =
            vk::PhysicalDeviceVulkan13Features { maintenance4: vk::TRUE, ..Default::default() };
        let v12 = vk::PhysicalDeviceVulkan12Features::builder()
            .buffer_device_address(true)
            .scalar_block_layout(true);
        let mesh =
            vk::PhysicalDeviceMeshShaderFeaturesEXT::builder().task_shader(true).mesh_shader(true);

        let needs = Needs { extensions, features13, ..Default::default() };
        needs.create_gpu_with(vulkan, surface, |candidate, info| {
            let mut has = (v12, mesh);
            candidate.query_features((&mut has.0, &mut has.1));
            require(v12.missing_from(&has.0))?;
            require(mesh.missing_from(&has.1))?;
            candidate.create_gpu(Chain::new(info, (v12, mesh)).link())
        })
    }
    // ANCHOR_END: device

    fn key_pressed(&mut self, key: Key<&str>) {
        match key {
            Key::Named(NamedKey::ArrowLeft) => self.degrees = (self.degrees - 10) % 360,
            Key::Named(NamedKey::ArrowRight) => self.degrees = (self.degrees + 10) % 360,
            Key::Named(NamedKey::Space) => self.culls = !self.culls,
            _ => return,
        }
        println!("Angle {}, culling {}", self.degrees, if self.culls { "on" } else { "off" });
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (gpu, commands, (view, drawn)) =
            (&self.gpu, frame.commands, &mut self.slots[frame.slot]);
        let (device, graphics) = (&gpu.device, vk::PipelineBindPoint::GRAPHICS);
        view.bytes.write(0, &[View::new(seconds, self.degrees, frame.target.aspect_ratio())]);
        drawn.reset(gpu, commands);
        self.attachments.begin(&frame, [0.0; 4])?;

        // ANCHOR: draw
        let scene = Scene {
            view: view.address(),
            geometry: self.geometry.each_ref().map(Mapped::address),
            drawn: drawn.range.address,
            meshlet_count: self.meshlet_count,
            culls: self.culls.into(),
        };
        device.cmd_push_constants(
            commands,
            self.layout.handle,
            STAGES,
            0,
            bytemuck::bytes_of(&scene),
        );
        device.cmd_bind_pipeline(commands, graphics, self.crust.handle);
        device.cmd_draw_mesh_tasks_ext(
            commands,
            self.meshlet_count.div_ceil(MESHLETS_PER_TASK),
            1,
            1,
        );
        // ANCHOR_END: draw

        device.cmd_bind_pipeline(commands, graphics, self.space.handle);
        device.cmd_draw(commands, 3, 1, 0, 0);
        gpu.end_target(commands, &frame.target);
        drawn.copy_to_host(gpu, commands);
        self.last_slot = Some(frame.slot);
        self.frames.end(screen, frame)
    }
}

impl Drop for MeshShading {
    fn drop(&mut self) {
        if let Some(slot) = self.last_slot {
            // SAFETY: an example is dropped while the GPU is idle.
            let drawn = unsafe { self.slots[slot].1.value() };
            println!("The last frame drew {drawn} of {} meshlets", self.meshlet_count);
        }
    }
}

impl View {
    /// The planet turns under the eye, the sun and the breach. Here they turn round it instead.
    fn new(seconds: f32, degrees: i32, aspect_ratio: f32) -> Self {
        let to_planet = Mat4::from_rotation_y(-0.1 * seconds);
        // A narrow window gets a wider lens.
        let slope = 0.3 * (4.0 / 3.0 / aspect_ratio).max(1.0);
        let lens = perspective(2.0 * slope.atan(), aspect_ratio, 0.5, 10.0);
        let camera = |to_planet: Mat4, distance| {
            let eye = to_planet.transform_point3(vec3(0.0, 0.0, distance));
            let center = to_planet.transform_point3(vec3(0.12, 0.16, 0.0));
            (eye, lens * look_at_mat4(eye, center, Vec3::Y))
        };
        let (culling_eye, culling_to_clip) = camera(to_planet, 3.7);
        // Whoever walks round also steps back, to see the whole.
        let angle = (degrees as f32).to_radians();
        let distance = 3.7 + 2.0 * (angle / 2.0).sin().abs();
        let (eye, to_clip) = camera(to_planet * Mat4::from_rotation_y(angle), distance);
        let direction = |direction: Vec3| to_planet.transform_vector3(direction.normalize()).into();
        Self {
            to_clip: to_clip.to_cols_array(),
            from_clip: to_clip.inverse().to_cols_array(),
            planes: common::advanced::frustum(culling_to_clip),
            culling_eye: culling_eye.into(),
            eye: eye.into(),
            to_sun: direction(vec3(-0.35, 0.72, 0.6)),
            to_breach: direction(vec3(0.78, 0.36, 0.52)),
        }
    }
}
