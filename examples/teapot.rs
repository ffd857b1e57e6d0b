//! A teapot of bicubic Bézier patches, which tessellation shaders turn into triangles.
//!
//! Keys: `+` and `-` change the level of tessellation, and space switches to wireframe and back.
//!
//! The control points and the patches' colours are in storage buffers, and a 16-bit index buffer
//! picks sixteen points for each patch. Each frame in flight has its own command pool, descriptor
//! pool, uniform buffer and depth buffer. The level is a push constant.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::{Buffer, Context, Example, Flags, Gpu, Image, Needs, Owned, Pacer, Result, Screen};
use common::{FRAMES_IN_FLIGHT, Surface, Use};
use glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4};
use glam::{Mat4, Vec2, Vec3, Vec4, vec3};
use std::process::ExitCode;
use vulkan_rust::vk::{self, AsStructs, ShaderStageFlags as Shader};
use vulkan_rust::{Instance, as_bytes, include_spirv};
use winit::keyboard::{Key, NamedKey};

fn main() -> ExitCode {
    common::run::<Teapot>()
}

/// Every GPU with tessellation reaches this level.
const MAX_LEVEL: u32 = 64;

// ANCHOR: per_frame
/// The shaders' uniform block.
#[repr(C)]
struct Camera {
    model_to_view: Mat4,
    view_to_clip: Mat4,
}

/// What a frame in flight keeps to itself. Resetting a whole pool is cheaper than freeing what
/// came from it piece by piece.
struct PerFrame {
    command_pool: Owned<vk::CommandPool>,
    commands: vk::CommandBuffer,
    descriptor_pool: Owned<vk::DescriptorPool>,
    camera: Buffer,
    /// Made for the first frame, and again after a resize.
    depth: Option<Image>,
}

impl PerFrame {
    /// # Safety
    ///
    /// The result must be dropped while the GPU is idle, and before the device.
    unsafe fn new(gpu: &Gpu) -> Result<Self> {
        let (command_pool, commands) = gpu.command_buffer()?;
        let sizes = [
            vk::DescriptorPoolSize {
                r#type: vk::DescriptorType::STORAGE_BUFFER,
                descriptor_count: 2,
            },
            vk::DescriptorPoolSize {
                r#type: vk::DescriptorType::UNIFORM_BUFFER,
                descriptor_count: 1,
            },
        ];
        let info = vk::DescriptorPoolCreateInfo::builder().max_sets(1).pool_sizes(&sizes);
        let descriptor_pool = gpu.own(gpu.device.create_descriptor_pool(&info, None)?);
        let camera =
            Buffer::mapped(gpu, size_of::<Camera>(), vk::BufferUsageFlags::UNIFORM_BUFFER)?;
        Ok(Self { command_pool, commands, descriptor_pool, camera, depth: None })
    }
}
// ANCHOR_END: per_frame

// ANCHOR: bindings
/// The control points, the patches' colours and the camera, in the order of their bindings.
const BINDINGS: [(vk::DescriptorType, Shader); 3] = [
    (vk::DescriptorType::STORAGE_BUFFER, Shader::VERTEX),
    (vk::DescriptorType::STORAGE_BUFFER, Shader::TESSELLATION_CONTROL),
    (vk::DescriptorType::UNIFORM_BUFFER, Shader::TESSELLATION_EVALUATION),
];
// ANCHOR_END: bindings

struct Teapot {
    gpu: Gpu,
    pacer: Pacer,
    frames: Vec<PerFrame>,
    solid: Owned<vk::Pipeline>,
    wireframe: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
    set_layout: Owned<vk::DescriptorSetLayout>,
    points: Buffer,
    colors: Buffer,
    indices: Buffer,
    index_count: u32,
    depth_format: vk::Format,
    first_angle: f32,
    level: u32,
    show_wires: bool,
}

impl Example for Teapot {
    const NAME: &str = "teapot";
    const OPTIONS: &[[&str; 3]] =
        &[["angle", "DEGREES", "Start turned by this much; at 90 the handle is in front"]];

    // ANCHOR: features
    unsafe fn create_gpu(instance: &Instance, surface: Option<&Surface>) -> Result<Gpu> {
        let features = vk::PhysicalDeviceFeatures {
            tessellation_shader: vk::TRUE,
            fill_mode_non_solid: vk::TRUE,
            ..Default::default()
        };
        Needs { features, extensions: &[] }.create_gpu(instance, surface)
    }
    // ANCHOR_END: features

    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let bindings: Vec<_> = (0..)
            .zip(BINDINGS)
            .map(|(binding, (kind, stage))| {
                let binding = vk::DescriptorSetLayoutBinding::builder().binding(binding);
                binding.descriptor_type(kind).descriptor_count(1).stage_flags(stage)
            })
            .collect();
        let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
        let set_layout = gpu.own(gpu.device.create_descriptor_set_layout(&info, None)?);
        let (stage_flags, size) = (Shader::TESSELLATION_CONTROL, size_of::<f32>() as u32);
        let level = vk::PushConstantRange { stage_flags, offset: 0, size };
        let layout = gpu.pipeline_layout(&[set_layout.handle], &[level])?;

        let depth_format = choose_depth_format(&gpu);
        let pipeline =
            |mode| create_pipeline(&gpu, layout.handle, context.format, depth_format, mode);

        // ANCHOR: buffers
        let model = Model::teapot();
        let (storage, index) =
            (vk::BufferUsageFlags::STORAGE_BUFFER, vk::BufferUsageFlags::INDEX_BUFFER);
        let points = Buffer::filled(&gpu, as_bytes(model.points.as_slice()), storage)?;
        let colors = Buffer::filled(&gpu, as_bytes(model.colors.as_slice()), storage)?;
        let indices = Buffer::filled(&gpu, as_bytes(model.indices.as_slice()), index)?;
        // ANCHOR_END: buffers

        println!("Keys: + and - for the level of tessellation, space for wireframe");
        Ok(Self {
            pacer: Pacer::new(&gpu)?,
            frames: (0..FRAMES_IN_FLIGHT).map(|_| PerFrame::new(&gpu)).collect::<Result<_>>()?,
            solid: pipeline(vk::PolygonMode::FILL)?,
            wireframe: pipeline(vk::PolygonMode::LINE)?,
            layout,
            set_layout,
            points,
            colors,
            indices,
            index_count: model.indices.len() as u32,
            depth_format,
            first_angle: (flags.number("angle", -360..=360)?.unwrap_or(-20) as f32).to_radians(),
            level: 16,
            show_wires: false,
            gpu,
        })
    }

    // ANCHOR: keys
    fn key_pressed(&mut self, key: Key<&str>) {
        match key {
            // On many keyboards + is a shifted =.
            Key::Character("+" | "=") => self.level = (self.level + 1).min(MAX_LEVEL),
            Key::Character("-") => self.level = (self.level - 1).max(1),
            Key::Named(NamedKey::Space) => self.show_wires = !self.show_wires,
            _ => return,
        }
        println!("Level {}, {}", self.level, if self.show_wires { "wireframe" } else { "solid" });
    }
    // ANCHOR_END: keys

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some((slot, target)) = self.pacer.acquire(screen)? else { return Ok(()) };
        let (gpu, frame) = (&self.gpu, &mut self.frames[slot]);
        let (device, commands) = (&gpu.device, frame.commands);

        // ANCHOR: reset
        // The GPU has finished the last frame that had this slot, so all of it is ours again.
        device.reset_command_pool(frame.command_pool.handle, Default::default())?;
        device.reset_descriptor_pool(frame.descriptor_pool.handle, Default::default())?;
        let camera = camera(self.first_angle + 0.5 * seconds, target.aspect_ratio());
        frame.camera.write(as_bytes(&camera));
        let buffers = [&self.points, &self.colors, &frame.camera].map(Buffer::handle);
        let set =
            describe_buffers(gpu, frame.descriptor_pool.handle, self.set_layout.handle, buffers)?;
        // ANCHOR_END: reset

        gpu.begin(commands)?;
        // ANCHOR: depth
        let depth = match &mut frame.depth {
            Some(depth) if depth.extent == target.extent => depth,
            stale => {
                let usage = vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT;
                stale.insert(Image::new(gpu, self.depth_format, target.extent, usage)?)
            }
        };
        let tested = Use(
            vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
            vk::PipelineStageFlags2::EARLY_FRAGMENT_TESTS
                | vk::PipelineStageFlags2::LATE_FRAGMENT_TESTS,
            vk::AccessFlags2::DEPTH_STENCIL_ATTACHMENT_READ
                | vk::AccessFlags2::DEPTH_STENCIL_ATTACHMENT_WRITE,
        );
        let aspect_mask = vk::ImageAspectFlags::DEPTH;
        let range = vk::ImageSubresourceRange { aspect_mask, ..common::color_levels(0..1) };
        gpu.barrier(commands, depth.image.handle, range, Use::NONE, tested);
        // Cleared to the far plane, and not needed once the frame is drawn.
        let depth = vk::RenderingAttachmentInfo::builder()
            .image_view(depth.view.handle)
            .image_layout(tested.0)
            .load_op(vk::AttachmentLoadOp::CLEAR)
            .store_op(vk::AttachmentStoreOp::DONT_CARE)
            .clear_value(vk::ClearValue::depth_stencil(1.0, 0));
        gpu.begin_target(commands, &target, [0.012, 0.012, 0.018, 1.0], Some(&depth));
        // ANCHOR_END: depth

        // ANCHOR: draw
        let (graphics, layout) = (vk::PipelineBindPoint::GRAPHICS, self.layout.handle);
        let pipeline = if self.show_wires { &self.wireframe } else { &self.solid };
        let level = (self.level as f32).to_ne_bytes();
        device.cmd_bind_pipeline(commands, graphics, pipeline.handle);
        device.cmd_bind_descriptor_sets(commands, graphics, layout, 0, &[set], &[]);
        device.cmd_push_constants(commands, layout, Shader::TESSELLATION_CONTROL, 0, &level);
        device.cmd_bind_index_buffer(commands, self.indices.handle(), 0, vk::IndexType::UINT16);
        device.cmd_draw_indexed(commands, self.index_count, 1, 0, 0, 0);
        // ANCHOR_END: draw

        gpu.end_target(commands, &target);
        self.pacer.submit(screen, commands, &target)
    }
}

// ANCHOR: descriptors
/// # Safety
///
/// The pool must have room for a set of this layout, and the buffers must fit [`BINDINGS`].
unsafe fn describe_buffers(
    gpu: &Gpu,
    pool: vk::DescriptorPool,
    layout: vk::DescriptorSetLayout,
    buffers: [vk::Buffer; 3],
) -> Result<vk::DescriptorSet> {
    let layouts = [layout];
    let info = vk::DescriptorSetAllocateInfo::builder().descriptor_pool(pool).set_layouts(&layouts);
    let set = gpu.device.allocate_descriptor_sets(&info)?[0];

    let infos = buffers
        .map(|buffer| [vk::DescriptorBufferInfo { buffer, offset: 0, range: vk::WHOLE_SIZE }]);
    let writes = [0, 1, 2].map(|binding| {
        vk::WriteDescriptorSet::builder()
            .dst_set(set)
            .dst_binding(binding as u32)
            .descriptor_type(BINDINGS[binding].0)
            .buffer_info(&infos[binding])
    });
    gpu.device.update_descriptor_sets(writes.as_structs(), &[]);
    Ok(set)
}
// ANCHOR_END: descriptors

// ANCHOR: depth_format
/// Every GPU has 16 bits of depth, and most have 32.
///
/// # Safety
///
/// The GPU's instance must be alive.
unsafe fn choose_depth_format(gpu: &Gpu) -> vk::Format {
    let best = vk::Format::D32_SFLOAT;
    let features = gpu
        .instance
        .get_physical_device_format_properties(gpu.physical, best)
        .optimal_tiling_features;
    if features.contains(vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT) {
        best
    } else {
        vk::Format::D16_UNORM
    }
}
// ANCHOR_END: depth_format

// ANCHOR: pipeline
/// # Safety
///
/// The layout must have [`BINDINGS`] and the level, and the device the two features.
unsafe fn create_pipeline(
    gpu: &Gpu,
    layout: vk::PipelineLayout,
    color_format: vk::Format,
    depth_format: vk::Format,
    mode: vk::PolygonMode,
) -> Result<Owned<vk::Pipeline>> {
    let shaders = [
        (Shader::VERTEX, include_spirv!("shaders/teapot.vert.spv")),
        (Shader::TESSELLATION_CONTROL, include_spirv!("shaders/teapot.tesc.spv")),
        (Shader::TESSELLATION_EVALUATION, include_spirv!("shaders/teapot.tese.spv")),
        (Shader::FRAGMENT, include_spirv!("shaders/teapot.frag.spv")),
    ];
    let patches = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::PATCH_LIST);
    let tessellation = vk::PipelineTessellationStateCreateInfo::builder().patch_control_points(16);
    // Nothing is culled, since the inside shows through the spout. Depth alone hides the far side.
    let rasterization =
        vk::PipelineRasterizationStateCreateInfo::builder().polygon_mode(mode).line_width(1.0);
    let depth = vk::PipelineDepthStencilStateCreateInfo::builder()
        .depth_test_enable(true)
        .depth_write_enable(true)
        .depth_compare_op(vk::CompareOp::LESS);
    let color_formats = [color_format];
    let mut rendering = vk::PipelineRenderingCreateInfo::builder()
        .color_attachment_formats(&color_formats)
        .depth_attachment_format(depth_format);

    gpu.pipeline_with(&shaders, |info| {
        let info = info
            .layout(layout)
            .input_assembly_state(&patches)
            .tessellation_state(&tessellation)
            .rasterization_state(&rasterization)
            .depth_stencil_state(&depth)
            .push_next(&mut rendering);
        gpu.device.create_graphics_pipeline(vk::PipelineCache::null(), &info, None)
    })
}
// ANCHOR_END: pipeline

fn camera(angle: f32, aspect_ratio: f32) -> Camera {
    // A narrow window gets a wider lens, so that the spout stays in the picture.
    let half_height = 0.285 * (4.0 / 3.0 / aspect_ratio).max(1.0);
    let view = look_at_mat4(vec3(0.0, 2.5, 5.2), vec3(0.0, 0.75, 0.0), Vec3::Y);
    Camera {
        model_to_view: view * Mat4::from_rotation_y(angle),
        view_to_clip: perspective(2.0 * half_height.atan(), aspect_ratio, 2.0, 10.0),
    }
}

// The model. Each part is a chain of cubic curves, of which each starts where the last one ended.

const GLAZE: Vec4 = Vec4::new(0.01, 0.27, 0.33, 1.0);
const CREAM: Vec4 = Vec4::new(0.8, 0.74, 0.58, 1.0);
const COPPER: Vec4 = Vec4::new(0.85, 0.24, 0.05, 1.0);

/// Distances from the axis, and heights.
#[rustfmt::skip]
const PROFILES: [(Vec4, &[[f32; 2]]); 4] = [
    // The foot.
    (CREAM, &[
        [0.0, 0.0], [0.2, 0.0], [0.4, 0.0], [0.6, 0.0],
        [0.68, 0.0], [0.68, 0.08], [0.6, 0.1],
    ]),
    // The belly and the shoulder.
    (GLAZE, &[
        [0.6, 0.1], [0.85, 0.18], [1.02, 0.38], [1.02, 0.62],
        [1.02, 0.92], [0.8, 1.14], [0.56, 1.22],
    ]),
    // The rim and the lid.
    (CREAM, &[
        [0.56, 1.22], [0.62, 1.3], [0.5, 1.33], [0.49, 1.25],
        [0.44, 1.38], [0.2, 1.41], [0.07, 1.44],
    ]),
    // The knob.
    (COPPER, &[
        [0.07, 1.44], [0.03, 1.5], [0.14, 1.51], [0.14, 1.59],
        [0.14, 1.66], [0.07, 1.69], [0.0, 1.69],
    ]),
];

/// Points of a tube's middle line, each with the tube's radius there.
#[rustfmt::skip]
const TUBES: [(Vec4, &[[f32; 3]]); 3] = [
    // The spout.
    (GLAZE, &[
        [0.75, 0.48, 0.27], [1.15, 0.48, 0.25], [1.3, 0.65, 0.18], [1.37, 0.87, 0.14],
        [1.42, 1.03, 0.11], [1.47, 1.15, 0.095], [1.6, 1.25, 0.085],
    ]),
    // Its lip.
    (CREAM, &[[1.6, 1.25, 0.085], [1.613, 1.26, 0.11], [1.652, 1.29, 0.115], [1.665, 1.3, 0.07]]),
    // The handle.
    (COPPER, &[
        [-0.75, 0.95, 0.085], [-1.1, 1.22, 0.1], [-1.62, 1.22, 0.105], [-1.62, 0.85, 0.075],
        [-1.62, 0.52, 0.085], [-1.25, 0.34, 0.075], [-0.85, 0.36, 0.06],
    ]),
];

#[derive(Default)]
struct Model {
    /// `Vec4`, since a storage buffer's `vec3` is padded to that size too.
    points: Vec<Vec4>,
    /// Sixteen for each patch. Neighbours share the points along their edge.
    indices: Vec<u16>,
    /// One for each patch.
    colors: Vec<Vec4>,
}

impl Model {
    fn teapot() -> Self {
        let mut model = Self::default();
        for (color, profile) in PROFILES {
            let ring = |&[radius, y]: &[f32; 2]| [Vec3::Y * y, Vec3::Z * radius, Vec3::X * radius];
            model.add_part(color, profile.iter().map(ring).collect());
        }
        for (color, tube) in TUBES {
            let middle = |index: usize| Vec2::from_slice(&tube[index.min(tube.len() - 1)]);
            let ring = |index: usize| {
                // The three rings round a joint are parallel, so that the tube has no crease there.
                let joint = (index + 1) / 3 * 3;
                let along = (middle(joint + 1) - middle(joint.saturating_sub(1))).normalize();
                let radius = tube[index][2];
                [middle(index).extend(0.0), Vec3::Z * radius, -along.perp().extend(0.0) * radius]
            };
            model.add_part(color, (0..tube.len()).map(ring).collect());
        }
        model
    }

    /// Skins a chain of rings, each given as its middle and two radii at right angles.
    fn add_part(&mut self, color: Vec4, rings: Vec<[Vec3; 3]>) {
        // With its inner points this far along the tangents, a cubic is all but a quarter circle.
        const TANGENT: f32 = 0.5523;
        let first = self.points.len();
        for &[middle, a, b] in &rings {
            for (from, to) in [(a, b), (b, -a), (-a, -b), (-b, a)] {
                let quarter = [from, from + to * TANGENT, to + from * TANGENT];
                self.points.extend(quarter.map(|offset| (middle + offset).extend(1.0)));
            }
        }
        for ring in (0..rings.len() - 1).step_by(3) {
            for quarter in 0..4 {
                self.colors.push(color);
                self.indices.extend((0..16).map(|point| {
                    (first + (ring + point / 4) * 12 + (quarter * 3 + point % 4) % 12) as u16
                }));
            }
        }
    }
}
