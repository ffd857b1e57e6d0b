//! A city at dusk, in Vulkan 1.4 with no pipeline object.
//!
//! Shaders are objects of their own (`shaders.rs`). They reach buffers by address, and textures by
//! index (`textures.rs`). A compute pass writes a draw for each building that can be seen, so the
//! CPU records the same few commands for any number of them. `timeline.rs` paces the frames.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod city;
mod shaders;
mod textures;
mod timeline;

use bytemuck::{Pod, Zeroable};
use cli::Flags;
use common::advanced::addressed::{Addressed, Mapped};
use common::advanced::{counter::Counter, memory_barrier};
use common::{Attachments, Context, Example, FRAMES_IN_FLIGHT, Frame, Gpu, Needs, Owned};
use common::{Result, Screen, Surface, Vulkan, require};
use glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4};
use glam::{Quat, Vec3, vec3};
use shaders::Shaders;
use std::process::ExitCode;
use std::sync::Arc;
use textures::Textures;
use timeline::Timeline;
use vulkan_rust::vk::{self, AccessFlags2 as Access, PipelineStageFlags2 as Stage};
use vulkan_rust::vk::{BufferUsageFlags as Usage, ShaderStageFlags as Shader};
use vulkan_rust::{Chain, Version};

fn main() -> ExitCode {
    let options = [
        ["angle", "DEGREES", "Start this far round the island"],
        ["cull", "0|1", "With 0, draw every building"],
    ];
    // SAFETY: the context's GPU is from this example's `create_gpu`.
    cli::run(&options, |context, flags| unsafe { Bindless::new(context, flags) })
}

/// This and the next are as in `scene.glsl`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct View {
    to_clip: [f32; 16],
    from_clip: [f32; 16],
    planes: [[f32; 4]; 4],
    eye: [f32; 3],
    seconds: f32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Scene {
    view: vk::DeviceAddress,
    city: [vk::DeviceAddress; 3],
    draws: vk::DeviceAddress,
    draw_count: vk::DeviceAddress,
    building_count: u32,
    culls: u32,
    mirror: f32,
    roof: u32,
}

const STAGES: Shader = Shader::COMPUTE.union(Shader::VERTEX).union(Shader::FRAGMENT);
const DRAW_SIZE: u32 = size_of::<vk::DrawIndexedIndirectCommand>() as u32;

struct PerFrame {
    view: Mapped,
    draws: Addressed,
    draw_count: Counter,
}

struct Bindless {
    gpu: Gpu,
    timeline: Timeline,
    slots: Vec<PerFrame>,
    last_slot: Option<usize>,
    attachments: Attachments,
    /// Binding a set and pushing constants still take one.
    layout: Owned<vk::PipelineLayout>,
    shaders: Shaders,
    textures: Textures,
    roof: u32,
    /// The vertices, the shapes and the buildings.
    city: [Mapped; 3],
    indices: Mapped,
    building_count: u32,
    first_angle: f32,
    culls: bool,
}

impl Bindless {
    /// # Safety
    ///
    /// The context's GPU must be from `create_gpu`.
    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self> {
        let first_angle = (flags.number("angle", -360..=360)?.unwrap_or(0) as f32).to_radians();
        let culls = flags.number("cull", 0..=1)? != Some(0);
        let gpu = context.gpu.clone();
        let mut textures = Textures::new(&gpu)?;
        for index in 0..city::FACADES {
            textures.add(&gpu, city::FACADE_SIZE, city::facade(index))?;
        }
        let roof = textures.add(&gpu, [1, 1], vec![city::ROOF])?;

        let sets = [textures.layout.handle];
        let constants = [vk::PushConstantRange {
            stage_flags: STAGES,
            offset: 0,
            size: size_of::<Scene>() as u32,
        }];
        let (shapes, buildings) = (city::Shapes::new(), city::buildings());
        let storage = Usage::STORAGE_BUFFER;
        let slot = |_| {
            let size = buildings.len() as u64 * u64::from(DRAW_SIZE);
            Ok(PerFrame {
                view: Mapped::filled(&gpu, &[View::zeroed()], storage)?,
                draws: Addressed::new(&gpu, size, 4, storage | Usage::INDIRECT_BUFFER)?,
                draw_count: Counter::new(&gpu, Stage::COMPUTE_SHADER)?,
            })
        };
        Ok(Self {
            timeline: Timeline::new(&gpu)?,
            slots: (0..FRAMES_IN_FLIGHT).map(slot).collect::<Result<_>>()?,
            last_slot: None,
            attachments: Attachments::new(context),
            layout: gpu.pipeline_layout(&sets, &constants)?,
            shaders: Shaders::new(&gpu, &sets, &constants)?,
            textures,
            roof,
            city: [
                Mapped::filled(&gpu, &shapes.vertices, storage)?,
                Mapped::filled(&gpu, &shapes.ranges, storage)?,
                Mapped::filled(&gpu, &buildings, storage)?,
            ],
            indices: Mapped::filled(&gpu, &shapes.indices, Usage::INDEX_BUFFER)?,
            building_count: buildings.len() as u32,
            first_angle,
            culls,
            gpu,
        })
    }

    // ANCHOR: push
    /// # Safety
    ///
    /// The frame must be recording.
    unsafe fn push_scene(&self, frame: &Frame, mirror: f32) {
        let slot = &self.slots[frame.slot];
        let scene = Scene {
            view: slot.view.address(),
            city: self.city.each_ref().map(Mapped::address),
            draws: slot.draws.address,
            draw_count: slot.draw_count.range.address,
            building_count: self.building_count,
            culls: self.culls.into(),
            mirror,
            roof: self.roof,
        };
        let info = vk::PushConstantsInfo::builder()
            .layout(self.layout.handle)
            .stage_flags(STAGES)
            .values(bytemuck::bytes_of(&scene));
        self.gpu.device.cmd_push_constants2(frame.commands, &info);
    }
    // ANCHOR_END: push

    // ANCHOR: cull
    /// # Safety
    ///
    /// The frame must be recording, outside a rendering.
    unsafe fn cull(&self, frame: &Frame) {
        let (gpu, commands) = (&self.gpu, frame.commands);
        self.slots[frame.slot].draw_count.reset(gpu, commands);
        self.push_scene(frame, 1.0);
        gpu.device.cmd_bind_shaders_ext(
            commands,
            &[Shader::COMPUTE],
            Some(&[self.shaders.cull.handle]),
        );
        gpu.device.cmd_dispatch(commands, self.building_count.div_ceil(64), 1, 1);
        let written = (Stage::COMPUTE_SHADER, Access::SHADER_STORAGE_WRITE);
        memory_barrier(
            gpu,
            commands,
            written,
            (Stage::DRAW_INDIRECT, Access::INDIRECT_COMMAND_READ),
        );
    }
    // ANCHOR_END: cull

    // ANCHOR: draw
    /// # Safety
    ///
    /// The frame must be culled, and rendering to the attachments.
    unsafe fn draw_city(&self, frame: &Frame) {
        let (device, commands) = (&self.gpu.device, frame.commands);
        let bind = |pair: &[Owned<vk::ShaderEXT>; 2]| {
            let shaders = pair.each_ref().map(|shader| shader.handle);
            device.cmd_bind_shaders_ext(
                commands,
                &[Shader::VERTEX, Shader::FRAGMENT],
                Some(&shaders),
            );
        };
        shaders::set_state(&self.gpu, commands, frame.target.extent, vk::SampleCountFlags::_4);
        let sets = [self.textures.set];
        let info = vk::BindDescriptorSetsInfo::builder()
            .stage_flags(Shader::FRAGMENT)
            .layout(self.layout.handle)
            .descriptor_sets(&sets);
        device.cmd_bind_descriptor_sets2(commands, &info);
        let Addressed { buffer, offset, .. } = &self.indices.range;
        device.cmd_bind_index_buffer(commands, buffer.handle, *offset, vk::IndexType::UINT16);

        // The same draws twice: the city, and its image in the water, which shows the other faces.
        bind(&self.shaders.building);
        let PerFrame { draws, draw_count: Counter { range: count, .. }, .. } =
            &self.slots[frame.slot];
        for (mirror, hidden) in [(1.0, vk::CullModeFlags::BACK), (-1.0, vk::CullModeFlags::FRONT)] {
            self.push_scene(frame, mirror);
            device.cmd_set_cull_mode(commands, hidden);
            device.cmd_draw_indexed_indirect_count(
                commands,
                draws.buffer.handle,
                draws.offset,
                count.buffer.handle,
                count.offset,
                self.building_count,
                DRAW_SIZE,
            );
        }
        bind(&self.shaders.sky);
        device.cmd_set_cull_mode(commands, vk::CullModeFlags::NONE);
        device.cmd_draw(commands, 3, 1, 0, 0);
    }
    // ANCHOR_END: draw
}

impl Example for Bindless {
    const NAME: &str = "bindless";
    // ANCHOR: device
    const VERSION: Version = Version::new(1, 4, 0);

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        let mut needs = Needs {
            extensions: &[vk::extension_names::EXT_SHADER_OBJECT_EXTENSION_NAME],
            ..Default::default()
        };
        needs.features.multi_draw_indirect = vk::TRUE;
        needs.features.draw_indirect_first_instance = vk::TRUE;
        needs.features.shader_sampled_image_array_dynamic_indexing = vk::TRUE;
        needs.features13.maintenance4 = vk::TRUE;
        let v12 = vk::PhysicalDeviceVulkan12Features::builder()
            .buffer_device_address(true)
            .scalar_block_layout(true)
            .runtime_descriptor_array(true)
            .shader_sampled_image_array_non_uniform_indexing(true)
            .descriptor_binding_partially_bound(true)
            .descriptor_binding_sampled_image_update_after_bind(true)
            .descriptor_binding_update_unused_while_pending(true)
            .draw_indirect_count(true)
            .timeline_semaphore(true);
        let v14 =
            vk::PhysicalDeviceVulkan14Features::builder().host_image_copy(true).maintenance6(true);
        let objects = vk::PhysicalDeviceShaderObjectFeaturesEXT::builder().shader_object(true);

        needs.create_gpu_with(vulkan, surface, |candidate, info| {
            let mut has = (v12, v14, objects);
            candidate.query_features((&mut has.0, &mut has.1, &mut has.2));
            require(v12.missing_from(&has.0))?;
            require(v14.missing_from(&has.1))?;
            require(objects.missing_from(&has.2))?;
            candidate.create_gpu(Chain::new(info, (v12, v14, objects)).link())
        })
    }
    // ANCHOR_END: device

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.timeline.begin(screen)? else { return Ok(()) };
        let view = View::new(self.first_angle, seconds, frame.target.aspect_ratio());
        self.slots[frame.slot].view.bytes.write(0, &[view]);
        self.cull(&frame);
        self.attachments.begin(&frame, [0.0; 4])?;
        self.draw_city(&frame);
        self.gpu.end_target(frame.commands, &frame.target);
        self.slots[frame.slot].draw_count.copy_to_host(&self.gpu, frame.commands);
        self.last_slot = Some(frame.slot);
        self.timeline.end(screen, frame)
    }
}

impl Drop for Bindless {
    fn drop(&mut self) {
        if let Some(slot) = self.last_slot {
            // SAFETY: an example is dropped while the GPU is idle.
            let drawn = unsafe { self.slots[slot].draw_count.value() };
            println!("The last frame drew {drawn} of {} buildings", self.building_count);
        }
    }
}

impl View {
    fn new(first_angle: f32, seconds: f32, aspect_ratio: f32) -> Self {
        let eye = Quat::from_rotation_y(first_angle + 0.06 * seconds) * vec3(22.0, 5.0, 80.0);
        // A narrow window gets a wider lens.
        let slope = 0.32 * (4.0 / 3.0 / aspect_ratio).max(1.0);
        let lens = perspective(2.0 * slope.atan(), aspect_ratio, 5.0, 400.0);
        let to_clip = lens * look_at_mat4(eye, vec3(0.0, 5.0, 0.0), Vec3::Y);
        Self {
            to_clip: to_clip.to_cols_array(),
            from_clip: to_clip.inverse().to_cols_array(),
            planes: common::advanced::frustum(to_clip),
            eye: eye.into(),
            seconds,
        }
    }
}
