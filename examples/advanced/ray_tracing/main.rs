//! Shadows, mirrors and glass, from a ray tracing pipeline.
//!
//! `structures.rs` builds what rays are traced against, and `pipeline.rs` the shaders and the table
//! that picks among them. Each frame places the objects anew, traces a few rays for each pixel into
//! an image, and draws that to the screen.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod pipeline;
mod scene;
mod structures;

use bytemuck::{Pod, Zeroable};
use cli::Flags;
use common::advanced::addressed::Mapped;
use common::{Context, Descriptors, Example, FRAMES_IN_FLIGHT, Frame, Frames, Gpu, Image, Needs};
use common::{Owned, Result, Screen, Surface, Use, Vulkan, color_levels, require};
use glam::{Vec3, camera::rh::view::look_at_mat4, vec3};
use pipeline::{Material, Table};
use scene::Shape;
use std::process::ExitCode;
use std::sync::Arc;
use structures::{Structure, TopLevel, Triangles};
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};
use vulkan_rust::vk::{DescriptorType as Kind, ShaderStageFlags as Shader, extension_names::*};
use vulkan_rust::{Chain, include_spirv};

fn main() -> ExitCode {
    let options =
        [["samples", "N", "Rays from the eye for each pixel, from 1 to 1024; 4 if not given"]];
    // SAFETY: the context's GPU is from this example's `create_gpu`.
    cli::run(&options, |context, flags| unsafe { RayTracing::new(context, flags) })
}

/// As in `camera.rgen`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Camera {
    view_to_world: [f32; 16],
    half_size: [f32; 2],
    pass: u32,
}

/// It holds the sphere of `sphere.rint`.
const UNIT_BOX: vk::AabbPositionsKHR = vk::AabbPositionsKHR {
    min_x: -1.0,
    min_y: -1.0,
    min_z: -1.0,
    max_x: 1.0,
    max_y: 1.0,
    max_z: 1.0,
};

struct RayTracing {
    gpu: Gpu,
    frames: Frames,
    /// One for each frame in flight.
    scenes: Vec<TopLevel>,
    /// Made for the first frame, and again after a resize.
    picture: Option<Image>,
    descriptors: Descriptors,
    layout: Owned<vk::PipelineLayout>,
    trace: Owned<vk::Pipeline>,
    show: Owned<vk::Pipeline>,
    table: Table,
    shapes: Vec<Structure>,
    /// Its hit shader reads it.
    _knot: Triangles,
    samples: u32,
}

impl RayTracing {
    /// # Safety
    ///
    /// The context's GPU must be from `create_gpu`.
    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let samples = flags.number("samples", 1..=1024)?.unwrap_or(4) as u32;
        let bindings = [
            (Kind::ACCELERATION_STRUCTURE, Shader::RAYGEN),
            (Kind::STORAGE_IMAGE, Shader::RAYGEN | Shader::FRAGMENT),
        ];
        let descriptors = Descriptors::new(&gpu, &bindings)?;
        let size = size_of::<Camera>() as u32;
        let camera = vk::PushConstantRange { stage_flags: Shader::RAYGEN, offset: 0, size };
        let layout = gpu.pipeline_layout(&[descriptors.layout.handle], &[camera])?;
        let trace = pipeline::create(&gpu, layout.handle)?;
        let show = gpu.plain_pipeline(
            layout.handle,
            context.format,
            include_spirv!("../../shaders/full_screen.vert.spv"),
            include_spirv!("../../shaders/ray_tracing/show.frag.spv"),
        )?;

        let floor = Triangles::new(&gpu, &scene::floor())?;
        let knot = Triangles::new(&gpu, &scene::knot())?;
        let corners = Mapped::filled(&gpu, &[UNIT_BOX], structures::INPUT)?;
        let geometries = [floor.geometry, knot.geometry, structures::bounding_box(&corners)];
        let shapes = structures::bottom_levels(&gpu, &geometries)?;

        let record = |object: &scene::Object| {
            let [vertices, triangles] = match object.shape {
                Shape::Knot => [knot.vertices.address(), knot.indices.address()],
                Shape::Floor | Shape::Sphere => [0, 0],
            };
            let (color, finish) = (object.color, object.finish as u32);
            (object.shape, Material { color, finish, vertices, triangles })
        };
        let records: Vec<_> = scene::objects(0.0).iter().map(record).collect();
        let scene = |_| TopLevel::new(&gpu, records.len());
        Ok(Self {
            frames: Frames::new(&gpu)?,
            scenes: (0..FRAMES_IN_FLIGHT).map(scene).collect::<Result<_>>()?,
            picture: None,
            table: Table::new(&gpu, trace.handle, &records)?,
            descriptors,
            layout,
            trace,
            show,
            shapes,
            _knot: knot,
            samples,
            gpu,
        })
    }

    // ANCHOR: trace
    /// # Safety
    ///
    /// The frame's descriptor set must hold a built scene, and this picture.
    unsafe fn trace(&self, frame: &Frame, picture: vk::Image) {
        let (gpu, commands, layout) = (&self.gpu, frame.commands, self.layout.handle);
        let (point, set) = (vk::PipelineBindPoint::RAY_TRACING, self.descriptors.sets[frame.slot]);
        gpu.device.cmd_bind_pipeline(commands, point, self.trace.handle);
        gpu.device.cmd_bind_descriptor_sets(commands, point, layout, 0, &[set], &[]);

        let (general, read) = (vk::ImageLayout::GENERAL, Access::SHADER_STORAGE_READ);
        let traced = Use(general, Stage::RAY_TRACING_SHADER, read | Access::SHADER_STORAGE_WRITE);
        let shown = Use(general, Stage::FRAGMENT_SHADER, read);
        let ([eye, misses, hits], callables) = (&self.table.regions, &Default::default());
        let vk::Extent2D { width, height } = frame.target.extent;
        for pass in 0..self.samples {
            let last_use = if pass == 0 { shown.discarded() } else { traced };
            gpu.barrier(commands, picture, color_levels(0..1), last_use, traced);
            let camera = camera(frame.target.aspect_ratio(), pass);
            gpu.device.cmd_push_constants(
                commands,
                layout,
                Shader::RAYGEN,
                0,
                bytemuck::bytes_of(&camera),
            );
            gpu.device.cmd_trace_rays_khr(commands, eye, misses, hits, callables, width, height, 1);
        }
        gpu.barrier(commands, picture, color_levels(0..1), traced, shown);
    }
    // ANCHOR_END: trace
}

impl Example for RayTracing {
    const NAME: &str = "ray_tracing";

    // ANCHOR: device
    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        let extensions = &[
            KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME,
            KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME,
            KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME,
        ];
        let v12 = vk::PhysicalDeviceVulkan12Features::builder()
            .buffer_device_address(true)
            .scalar_block_layout(true);
        let structures = vk::PhysicalDeviceAccelerationStructureFeaturesKHR::builder()
            .acceleration_structure(true);
        let rays =
            vk::PhysicalDeviceRayTracingPipelineFeaturesKHR::builder().ray_tracing_pipeline(true);

        let needs = Needs { extensions, ..Default::default() };
        needs.create_gpu_with(vulkan, surface, |candidate, info| {
            let mut has = (v12, structures, rays);
            candidate.query_features((&mut has.0, &mut has.1, &mut has.2));
            require(v12.missing_from(&has.0))?;
            require(structures.missing_from(&has.1))?;
            require(rays.missing_from(&has.2))?;
            candidate.create_gpu(Chain::new(info, (v12, structures, rays)).link())
        })
    }
    // ANCHOR_END: device

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (gpu, commands, scene) = (&self.gpu, frame.commands, &mut self.scenes[frame.slot]);
        let scene = scene.place(gpu, commands, &scene::objects(seconds), &self.shapes);
        let picture = match &mut self.picture {
            Some(picture) if picture.extent == frame.target.extent => picture,
            stale => {
                // The last frame may still be using it.
                gpu.device.queue_wait_idle(gpu.graphics.handle)?;
                let (format, usage) =
                    (vk::Format::R32G32B32A32_SFLOAT, vk::ImageUsageFlags::STORAGE);
                stale.insert(Image::new(gpu, format, frame.target.extent, usage)?)
            }
        };
        describe(gpu, self.descriptors.sets[frame.slot], scene, picture.view.handle);
        let picture = picture.image.handle;
        self.trace(&frame, picture);

        gpu.begin_target(commands, &frame.target, [0.0; 4], None);
        gpu.device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.show.handle);
        self.descriptors.bind(&frame, self.layout.handle);
        gpu.device.cmd_draw(commands, 3, 1, 0, 0);
        gpu.end_target(commands, &frame.target);
        self.frames.end(screen, frame)
    }
}

// ANCHOR: describe
/// # Safety
///
/// The GPU must not be using the set.
unsafe fn describe(
    gpu: &Gpu,
    set: vk::DescriptorSet,
    scene: vk::AccelerationStructureKHR,
    image_view: vk::ImageView,
) {
    let write = |binding, kind| {
        vk::WriteDescriptorSet::builder().dst_set(set).dst_binding(binding).descriptor_type(kind)
    };
    // A structure goes in the chain, so no setter of the write sets its count.
    let scenes = [scene];
    let scenes =
        vk::WriteDescriptorSetAccelerationStructureKHR::builder().acceleration_structures(&scenes);
    let mut scene = Chain::new(write(0, Kind::ACCELERATION_STRUCTURE).descriptor_count(1), scenes);

    let image_layout = vk::ImageLayout::GENERAL;
    let images = [vk::DescriptorImageInfo { image_view, image_layout, ..Default::default() }];
    let writes = [scene.link(), write(1, Kind::STORAGE_IMAGE).image_info(&images)];
    gpu.device.update_descriptor_sets(writes.as_structs(), &[]);
}
// ANCHOR_END: describe

/// # Safety
///
/// The GPU must have the two extensions that these structs belong to.
unsafe fn limits(
    gpu: &Gpu,
) -> (
    vk::PhysicalDeviceAccelerationStructurePropertiesKHR,
    vk::PhysicalDeviceRayTracingPipelinePropertiesKHR,
) {
    let mut core = vk::PhysicalDeviceProperties2::default();
    let mut structures = vk::PhysicalDeviceAccelerationStructurePropertiesKHR::default();
    let mut rays = vk::PhysicalDeviceRayTracingPipelinePropertiesKHR::default();
    gpu.instance.get_physical_device_properties2(
        gpu.physical,
        Chain::new(&mut core, (&mut structures, &mut rays)).link(),
    );
    (structures, rays)
}

fn camera(aspect_ratio: f32, pass: u32) -> Camera {
    // A narrow window gets a wider lens.
    let half_height = 0.3 * (4.0 / 3.0 / aspect_ratio).max(1.0);
    let view = look_at_mat4(vec3(0.0, 2.3, 9.5), vec3(0.0, 1.05, 0.0), Vec3::Y);
    let half_size = [half_height * aspect_ratio, half_height];
    Camera { view_to_world: view.inverse().to_cols_array(), half_size, pass }
}
