//! The triangle on Vulkan 1.3, with no render pass and no framebuffer.
//!
//! It scores the GPUs, enables features through a chain, lets drawing and presenting have different
//! queue families, and changes the image's layout itself, by synchronization2 barriers.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::{Context, Example, Flags, Frames, Gpu, Owned, Queue, Result, Screen, Surface};
use std::cmp::Reverse;
use std::ffi::CStr;
use std::process::ExitCode;
use vulkan_rust::vk::{self, AsStructs, extension_names::*};
use vulkan_rust::{ExtensionList, Instance, Version, include_spirv};

fn main() -> ExitCode {
    common::run::<Triangle>()
}

// ANCHOR: candidate
/// A GPU that can run this example.
struct Candidate {
    physical: vk::PhysicalDevice,
    score: u32,
    graphics_family: u32,
    present_family: u32,
    extensions: ExtensionList,
}

fn wanted_features<'a>() -> vk::PhysicalDeviceVulkan13FeaturesBuilder<'a> {
    vk::PhysicalDeviceVulkan13Features::builder().dynamic_rendering(true).synchronization2(true)
}
// ANCHOR_END: candidate

// ANCHOR: examine
/// Scores a GPU, or says what it lacks.
///
/// # Safety
///
/// The physical device and the surface must be of this instance.
unsafe fn examine(
    instance: &Instance,
    physical: vk::PhysicalDevice,
    surface: Option<&Surface>,
) -> Result<Candidate> {
    // The version comes first, since an older GPU must not be asked about a newer struct.
    let properties = instance.get_physical_device_properties(physical);
    let version = Version::from_raw(properties.api_version);
    if version < Version::new(1, 3, 0) {
        return Err(format!("Vulkan 1.3 is missing (it has {version})").into());
    }

    let mut supported = vk::PhysicalDeviceVulkan13Features::default();
    let mut chain = vk::PhysicalDeviceFeatures2::builder().push_next(&mut supported);
    instance.get_physical_device_features2(physical, &mut chain);
    if let Some(feature) = wanted_features().missing_from(&supported).next() {
        return Err(format!("the feature {feature} is missing").into());
    }

    let offered = instance.enumerate_device_extension_properties(physical, None)?;
    let offers = |name: &CStr| offered.iter().any(|offer| offer.extension_name == name);
    let mut extensions = Vec::new();
    if surface.is_some() {
        if !offers(KHR_SWAPCHAIN_EXTENSION_NAME) {
            return Err("the extension VK_KHR_swapchain is missing".into());
        }
        extensions.push(KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    if offers(KHR_PORTABILITY_SUBSET_EXTENSION_NAME) {
        extensions.push(KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
    }

    let (graphics_family, present_family) = choose_families(instance, physical, surface)?;
    let kind = match properties.device_type {
        vk::PhysicalDeviceType::DISCRETE_GPU => 40,
        vk::PhysicalDeviceType::INTEGRATED_GPU => 30,
        vk::PhysicalDeviceType::VIRTUAL_GPU => 20,
        _ => 10,
    };
    // Between two of a kind, the one that needs a single queue wins.
    let score = kind + u32::from(graphics_family == present_family);
    let extensions = extensions.into_iter().collect();
    Ok(Candidate { physical, score, graphics_family, present_family, extensions })
}
// ANCHOR_END: examine

// ANCHOR: choose_families
/// A family that draws and one that presents: the same, if any does both.
///
/// # Safety
///
/// As for [`examine`].
unsafe fn choose_families(
    instance: &Instance,
    physical: vk::PhysicalDevice,
    surface: Option<&Surface>,
) -> Result<(u32, u32)> {
    let families = instance.get_physical_device_queue_family_properties(physical);
    let indices = || 0..families.len() as u32;
    let draws =
        |&index: &u32| families[index as usize].queue_flags.contains(vk::QueueFlags::GRAPHICS);
    let presents =
        |&index: &u32| surface.is_none_or(|surface| common::can_present(surface, physical, index));

    if let Some(both) = indices().filter(draws).find(presents) {
        return Ok((both, both));
    }
    let graphics = indices().find(draws).ok_or("no queue can draw")?;
    Ok((graphics, indices().find(presents).ok_or("no queue can present to the window")?))
}
// ANCHOR_END: choose_families

// ANCHOR: choose_gpu
/// # Safety
///
/// The surface must be of this instance.
unsafe fn choose_gpu(instance: &Instance, surface: Option<&Surface>) -> Result<Candidate> {
    let (mut candidates, mut refusals) = (Vec::new(), Vec::new());
    for physical in instance.enumerate_physical_devices().unwrap_or_default() {
        let name = instance.get_physical_device_properties(physical).device_name;
        match examine(instance, physical, surface) {
            Ok(candidate) => {
                println!("{name} scores {}", candidate.score);
                candidates.push(candidate);
            }
            Err(reason) => refusals.push(format!("on {name}, {reason}")),
        }
    }
    // Of equals this takes the first, which is the one that the system prefers.
    candidates.into_iter().min_by_key(|candidate| Reverse(candidate.score)).ok_or_else(|| {
        let why = if refusals.is_empty() { common::INSTALL_A_DRIVER } else { &refusals.join("; ") };
        format!("no GPU can run this example: {why}").into()
    })
}
// ANCHOR_END: choose_gpu

// ANCHOR: create_device
/// # Safety
///
/// The candidate must be of this instance.
unsafe fn create_device(instance: &Instance, chosen: &Candidate) -> Result<Gpu> {
    // A family may be listed only once.
    let queue = vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0]);
    let mut queues = vec![queue.queue_family_index(chosen.graphics_family)];
    let mut sharing = vk::SharingMode::EXCLUSIVE;
    if chosen.present_family != chosen.graphics_family {
        queues.push(queue.queue_family_index(chosen.present_family));
        // The swapchain is made with this mode and with both families, so that either may use
        // its images. EXCLUSIVE would need two barriers in each frame to hand the image over.
        sharing = vk::SharingMode::CONCURRENT;
    }

    let mut features = wanted_features();
    let info = vk::DeviceCreateInfo::builder()
        .queue_create_infos(queues.as_structs())
        .enabled_extension_names(&chosen.extensions)
        .push_next(&mut features);
    let device = instance.create_device(chosen.physical, &info, None)?;

    let queue = |family| Queue { family, handle: device.get_device_queue(family, 0) };
    let (graphics, present) = (queue(chosen.graphics_family), queue(chosen.present_family));
    Ok(Gpu {
        instance: instance.clone(),
        physical: chosen.physical,
        device,
        graphics,
        present,
        sharing,
    })
}
// ANCHOR_END: create_device

struct Triangle {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    _layout: Owned<vk::PipelineLayout>,
}

impl Example for Triangle {
    const NAME: &str = "dynamic_rendering";

    unsafe fn create_gpu(instance: &Instance, surface: Option<&Surface>) -> Result<Gpu> {
        create_device(instance, &choose_gpu(instance, surface)?)
    }

    unsafe fn new(context: &Context, _: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let layout = gpu.pipeline_layout(&[], &[])?;
        let shaders = [
            (vk::ShaderStageFlags::VERTEX, include_spirv!("shaders/triangle.vert.spv")),
            (vk::ShaderStageFlags::FRAGMENT, include_spirv!("shaders/triangle.frag.spv")),
        ];
        // ANCHOR: pipeline
        let pipeline = gpu.pipeline_with(&shaders, |info| {
            // In place of a render pass, the pipeline is told the formats that it will draw to.
            let formats = [context.format];
            let mut rendering =
                vk::PipelineRenderingCreateInfo::builder().color_attachment_formats(&formats);
            let info = info.layout(layout.handle).push_next(&mut rendering);
            gpu.device.create_graphics_pipeline(vk::PipelineCache::null(), &info, None)
        })?;
        // ANCHOR_END: pipeline
        Ok(Self { frames: Frames::new(&gpu)?, pipeline, _layout: layout, gpu })
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);

        // ANCHOR: barrier_before
        // UNDEFINED discards what the image held. The source stage is the one at which the frame
        // waits for its image, so the layout changes only after that wait.
        let barrier = vk::ImageMemoryBarrier2::builder()
            .image(target.image)
            .subresource_range(common::color_levels(0..1));
        let before = [barrier
            .old_layout(vk::ImageLayout::UNDEFINED)
            .src_stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)
            .new_layout(vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
            .dst_stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)
            .dst_access_mask(vk::AccessFlags2::COLOR_ATTACHMENT_WRITE)];
        let dependency = vk::DependencyInfo::builder().image_memory_barriers(before.as_structs());
        device.cmd_pipeline_barrier2(commands, &dependency);
        // ANCHOR_END: barrier_before

        // ANCHOR: begin_rendering
        let colors = [vk::RenderingAttachmentInfo::builder()
            .image_view(target.view)
            .image_layout(vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
            .load_op(vk::AttachmentLoadOp::CLEAR)
            .store_op(vk::AttachmentStoreOp::STORE)
            .clear_value(vk::ClearValue::color_f32([0.0, 0.0, 0.0, 1.0]))];
        let rendering = vk::RenderingInfo::builder()
            .render_area(vk::Rect2D { offset: vk::Offset2D::default(), extent: target.extent })
            .layer_count(1)
            .color_attachments(colors.as_structs());
        device.cmd_begin_rendering(commands, &rendering);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        self.gpu.set_viewport(commands, target.extent);
        device.cmd_draw(commands, 3, 1, 0, 0);
        device.cmd_end_rendering(commands);
        // ANCHOR_END: begin_rendering

        // ANCHOR: barrier_after
        // In a window the final layout is PRESENT_SRC. The semaphore that the present waits for
        // makes the pixels visible to it, so there is no destination access.
        let after = [barrier
            .old_layout(vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
            .src_stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)
            .src_access_mask(vk::AccessFlags2::COLOR_ATTACHMENT_WRITE)
            .new_layout(target.final_layout)
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)];
        let dependency = vk::DependencyInfo::builder().image_memory_barriers(after.as_structs());
        device.cmd_pipeline_barrier2(commands, &dependency);
        // ANCHOR_END: barrier_after

        self.frames.end(screen, frame)
    }
}
