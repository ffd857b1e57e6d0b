//! A frame of four passes: a scene drawn off screen, a blur across and a blur down in compute
//! shaders, and a full-screen triangle that shows the scene on the left and its blur on the right.
//!
//! A Gaussian is separable: two passes of 25 samples give what one of 625 would. Push descriptors
//! hand each pass its images, so there is no descriptor pool. Each pass has a debug label, which
//! validation messages and debuggers such as RenderDoc show.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use bytemuck::{Pod, Zeroable, bytes_of};
use common::*;
use std::ffi::CStr;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

// ANCHOR: images
/// Linear, as a blur needs, and every GPU can both draw to it and use it as a storage image.
const FORMAT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;

/// What each pass but the last writes. Only the GPU uses them, so all frames share one set.
struct Images {
    scene: Image,
    across: Image,
    blurred: Image,
}

// Storage images are read and written in the layout GENERAL.
const BLUR_WRITES: Use = Use(vk::ImageLayout::GENERAL, Stage::COMPUTE_SHADER, Access::SHADER_WRITE);
const BLUR_READS: Use = Use(vk::ImageLayout::GENERAL, Stage::COMPUTE_SHADER, Access::SHADER_READ);
const SHOW_READS: Use = Use(vk::ImageLayout::GENERAL, Stage::FRAGMENT_SHADER, Access::SHADER_READ);
const BOTH_READ: Use = Use(BLUR_READS.0, BLUR_READS.1.union(SHOW_READS.1), Access::SHADER_READ);
// ANCHOR_END: images

// ANCHOR: constants
/// The push constants of `blur.comp`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Filter {
    direction: [i32; 2],
    radius: i32,
}

/// The `local_size` of `blur.comp`, in both directions.
const GROUP_SIZE: u32 = 8;
// ANCHOR_END: constants

struct Pass {
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
    bind_point: vk::PipelineBindPoint,
}

struct Blur {
    gpu: Gpu,
    frames: Frames,
    images: Option<Images>,
    scene: Pass,
    blur: Pass,
    show: Pass,
    _two_images: Owned<vk::DescriptorSetLayout>,
    radius: i32,
    debug_utils: bool,
}

impl Blur {
    /// # Safety
    ///
    /// The GPU must be from `create_gpu`.
    unsafe fn new(context: &Context, radius: i32) -> Result<Self> {
        let gpu = context.gpu.clone();

        // ANCHOR: set_layout
        // No set is ever allocated with this layout: the flag says that its descriptors are pushed.
        let bindings = [0, 1].map(|binding| {
            vk::DescriptorSetLayoutBinding::builder()
                .binding(binding)
                .descriptor_type(vk::DescriptorType::STORAGE_IMAGE)
                .descriptor_count(1)
                .stage_flags(vk::ShaderStageFlags::COMPUTE | vk::ShaderStageFlags::FRAGMENT)
        });
        let info = vk::DescriptorSetLayoutCreateInfo::builder()
            .flags(vk::DescriptorSetLayoutCreateFlags::PUSH_DESCRIPTOR)
            .bindings(bindings.as_structs());
        let two_images = gpu.own(gpu.device.create_descriptor_set_layout(&info, None)?);
        // ANCHOR_END: set_layout

        let full_screen = |layout: Owned<vk::PipelineLayout>, format, fragment| -> Result<Pass> {
            let vertex = include_spirv!("../shaders/full_screen.vert.spv");
            let pipeline = gpu.plain_pipeline(layout.handle, format, vertex, fragment)?;
            Ok(Pass { pipeline, layout, bind_point: vk::PipelineBindPoint::GRAPHICS })
        };
        let (stage_flags, size) = (vk::ShaderStageFlags::FRAGMENT, size_of::<[f32; 2]>() as u32);
        let scene =
            gpu.pipeline_layout(&[], &[vk::PushConstantRange { stage_flags, offset: 0, size }])?;
        let show = gpu.pipeline_layout(&[two_images.handle], &[])?;
        Ok(Self {
            frames: Frames::new(&gpu)?,
            images: None,
            scene: full_screen(scene, FORMAT, include_spirv!("../shaders/sunset.frag.spv"))?,
            blur: create_blur_pass(&gpu, two_images.handle)?,
            show: full_screen(show, context.format, include_spirv!("../shaders/compare.frag.spv"))?,
            _two_images: two_images,
            radius,
            debug_utils: gpu.vulkan().messenger.is_some(),
            gpu,
        })
    }
}

impl Example for Blur {
    const NAME: &str = "compute_blur";

    // ANCHOR: needs
    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        let extensions = &[vk::extension_names::KHR_PUSH_DESCRIPTOR_EXTENSION_NAME];
        Needs { extensions, ..Default::default() }.create_gpu(vulkan, surface)
    }
    // ANCHOR_END: needs

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let extent = frame.target.extent;
        if self.images.as_ref().is_some_and(|images| images.scene.extent != extent) {
            // The last frame may still be using them.
            self.gpu.device.queue_wait_idle(self.gpu.graphics.handle)?;
            self.images = None;
        }
        let images = self.images.take().map_or_else(|| self.create_images(extent), Ok)?;
        self.record(frame.commands, &images, &frame.target, seconds);
        self.images = Some(images);
        self.frames.end(screen, frame)
    }
}

// ANCHOR: compute_pipeline
/// # Safety
///
/// The set layout must have two storage images.
unsafe fn create_blur_pass(gpu: &Gpu, two_images: vk::DescriptorSetLayout) -> Result<Pass> {
    let (stage_flags, size) = (vk::ShaderStageFlags::COMPUTE, size_of::<Filter>() as u32);
    let filter = vk::PushConstantRange { stage_flags, offset: 0, size };
    let layout = gpu.pipeline_layout(&[two_images], &[filter])?;

    let shader = gpu.shader(include_spirv!("../shaders/blur.comp.spv"))?;
    let stage = vk::PipelineShaderStageCreateInfo::builder()
        .stage(stage_flags)
        .module(shader.handle)
        .name(c"main");
    let info = vk::ComputePipelineCreateInfo::builder().stage(stage).layout(layout.handle);
    let pipeline = gpu.device.create_compute_pipeline(vk::PipelineCache::null(), &info, None)?;
    Ok(Pass { pipeline: gpu.own(pipeline), layout, bind_point: vk::PipelineBindPoint::COMPUTE })
}
// ANCHOR_END: compute_pipeline

impl Blur {
    /// # Safety
    ///
    /// The result must be dropped when the GPU has finished with it.
    unsafe fn create_images(&self, extent: vk::Extent2D) -> Result<Images> {
        let create = |name, usage| -> Result<Image> {
            let image =
                Image::new(&self.gpu, FORMAT, extent, vk::ImageUsageFlags::STORAGE | usage)?;
            if self.debug_utils {
                self.gpu.device.set_object_name(image.image.handle, name)?;
            }
            Ok(image)
        };
        Ok(Images {
            scene: create(c"scene", vk::ImageUsageFlags::COLOR_ATTACHMENT)?,
            across: create(c"blurred across", vk::ImageUsageFlags::empty())?,
            blurred: create(c"blurred", vk::ImageUsageFlags::empty())?,
        })
    }

    // ANCHOR: passes
    /// # Safety
    ///
    /// `commands` must be recording, and the images be of the target's size.
    unsafe fn record(
        &self,
        commands: vk::CommandBuffer,
        images: &Images,
        target: &Target,
        seconds: f32,
    ) {
        let (gpu, Images { scene, across, blurred }) = (&self.gpu, images);
        let barrier = |image: &Image, from, to| {
            gpu.barrier(commands, image.image.handle, color_levels(0..1), from, to);
        };

        self.labelled(commands, c"Scene", || {
            barrier(scene, BOTH_READ.discarded(), Use::DRAWN_TO);
            gpu.begin_rendering(
                commands,
                scene.extent,
                &cleared(scene.view.handle, [0.0; 4]),
                None,
            );
            let Pass { pipeline, layout, bind_point } = &self.scene;
            let (stage, view) = (vk::ShaderStageFlags::FRAGMENT, [target.aspect_ratio(), seconds]);
            gpu.device.cmd_bind_pipeline(commands, *bind_point, pipeline.handle);
            gpu.device.cmd_push_constants(commands, layout.handle, stage, 0, bytes_of(&view));
            gpu.device.cmd_draw(commands, 3, 1, 0, 0);
            gpu.device.cmd_end_rendering(commands);
        });
        // Each pass begins by waiting for what it reads, and by readying what it writes.
        self.labelled(commands, c"Blur across", || {
            barrier(scene, Use::DRAWN_TO, BOTH_READ);
            barrier(across, BLUR_READS.discarded(), BLUR_WRITES);
            self.dispatch(commands, [scene, across], [1, 0]);
        });
        self.labelled(commands, c"Blur down", || {
            barrier(across, BLUR_WRITES, BLUR_READS);
            barrier(blurred, SHOW_READS.discarded(), BLUR_WRITES);
            self.dispatch(commands, [across, blurred], [0, 1]);
        });
        self.labelled(commands, c"Show", || {
            barrier(blurred, BLUR_WRITES, SHOW_READS);
            gpu.begin_target(commands, target, [0.0; 4], None);
            self.bind(commands, &self.show, [scene, blurred]);
            gpu.device.cmd_draw(commands, 3, 1, 0, 0);
            gpu.end_target(commands, target);
        });
    }
    // ANCHOR_END: passes

    // ANCHOR: dispatch
    /// Blurs the first image into the second.
    ///
    /// # Safety
    ///
    /// The first must be as [`BLUR_READS`], and the second as [`BLUR_WRITES`].
    unsafe fn dispatch(
        &self,
        commands: vk::CommandBuffer,
        images: [&Image; 2],
        direction: [i32; 2],
    ) {
        let (device, layout) = (&self.gpu.device, self.blur.layout.handle);
        self.bind(commands, &self.blur, images);
        let filter = Filter { direction, radius: self.radius };
        device.cmd_push_constants(
            commands,
            layout,
            vk::ShaderStageFlags::COMPUTE,
            0,
            bytes_of(&filter),
        );
        // Rounded up. The shader skips what lies beyond the edge.
        let vk::Extent2D { width, height } = images[1].extent;
        device.cmd_dispatch(commands, width.div_ceil(GROUP_SIZE), height.div_ceil(GROUP_SIZE), 1);
    }
    // ANCHOR_END: dispatch

    // ANCHOR: push_descriptors
    /// # Safety
    ///
    /// The pass must take two images, and these must be in the layout `GENERAL` when it runs.
    unsafe fn bind(&self, commands: vk::CommandBuffer, pass: &Pass, images: [&Image; 2]) {
        let infos = images.map(|image| {
            [vk::DescriptorImageInfo::builder()
                .image_view(image.view.handle)
                .image_layout(vk::ImageLayout::GENERAL)]
        });
        let writes = [0, 1].map(|binding| {
            vk::WriteDescriptorSet::builder()
                .dst_binding(binding as u32)
                .descriptor_type(vk::DescriptorType::STORAGE_IMAGE)
                .image_info(infos[binding].as_structs())
        });
        let (device, layout) = (&self.gpu.device, pass.layout.handle);
        device.cmd_bind_pipeline(commands, pass.bind_point, pass.pipeline.handle);
        device.cmd_push_descriptor_set_khr(
            commands,
            pass.bind_point,
            layout,
            0,
            writes.as_structs(),
        );
    }
    // ANCHOR_END: push_descriptors

    /// # Safety
    ///
    /// `commands` must be recording.
    unsafe fn labelled(&self, commands: vk::CommandBuffer, name: &CStr, record: impl FnOnce()) {
        if !self.debug_utils {
            return record();
        }
        let label = vk::DebugUtilsLabelEXT::builder().label_name(name);
        self.gpu.device.cmd_begin_debug_utils_label_ext(commands, &label);
        record();
        self.gpu.device.cmd_end_debug_utils_label_ext(commands);
    }
}

fn main() -> ExitCode {
    cli::run(&[["radius", "PIXELS", "How far the blur reaches (12)"]], |context, flags| {
        // SAFETY: `run` takes the GPU from `create_gpu`.
        unsafe { Blur::new(context, flags.number("radius", 0..=64)?.unwrap_or(12)) }
    })
}
