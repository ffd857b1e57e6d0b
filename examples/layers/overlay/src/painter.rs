//! Draws the panel into a swapchain's images, on one queue.

use crate::gpu::{Gpu, Result};
use crate::panel::{FrameTimes, Panel};
use egui_ash_renderer::{DynamicRendering, Options, Renderer};
use std::slice::from_ref as one;
use std::sync::Arc;
use vulkan_rust::vk::{AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
use vulkan_rust::vk::{AsStructs, Handle};
use vulkan_rust::{VkResult, vk};

const COLOR: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: 1,
    base_array_layer: 0,
    layer_count: 1,
};

#[derive(Clone, Copy)]
pub struct Target {
    pub swapchain: vk::SwapchainKHR,
    pub format: vk::Format,
    pub extent: vk::Extent2D,
}

/// The view and the semaphore are made at the first present. Until then an image may lack memory.
#[derive(Clone, Copy, Default)]
struct Image {
    handle: vk::Image,
    view: vk::ImageView,
    /// The present waits for it, and is done with it once the image is acquired again.
    drawn: vk::Semaphore,
}

/// It must be dropped before its swapchain is destroyed.
pub struct Painter {
    gpu: Arc<Gpu>,
    queue: vk::Queue,
    target: Target,
    panel: Panel,
    renderer: Renderer,
    pool: vk::CommandPool,
    images: Vec<Image>,
    /// Used in turn, in step with the renderer's buffers. The oldest is first.
    frames: Vec<Frame>,
}

struct Frame {
    commands: vk::CommandBuffer,
    done: vk::Fence,
    is_submitted: bool,
}

impl Painter {
    /// No other thread may be using the queue or the swapchain.
    pub unsafe fn new(gpu: &Arc<Gpu>, queue: vk::Queue, target: Target) -> Result<Self> {
        let family = gpu.families.get(&queue).ok_or("the queue that presents it cannot draw")?;
        let device = &gpu.device;
        // SAFETY: the device outlives the painter, whose drop destroys whatever has been made.
        unsafe {
            let images = device.get_swapchain_images_khr(target.swapchain)?;
            // ANCHOR: renderer
            let renderer = Renderer::with_default_allocator(
                &gpu.instance.to_ash(),
                gpu.physical.into(),
                device.to_ash(),
                DynamicRendering {
                    color_attachment_format: target.format.into(),
                    depth_attachment_format: None,
                },
                Options {
                    in_flight_frames: images.len(),
                    srgb_framebuffer: is_srgb(target.format),
                    ..Default::default()
                },
            )?;
            // ANCHOR_END: renderer
            let pool = vk::CommandPoolCreateInfo::builder()
                .flags(vk::CommandPoolCreateFlags::RESET_COMMAND_BUFFER)
                .queue_family_index(*family);
            let mut painter = Self {
                gpu: gpu.clone(),
                queue,
                target,
                panel: Panel::new(target.extent.height),
                renderer,
                pool: device.create_command_pool(&pool, None)?,
                images: images
                    .iter()
                    .map(|&handle| Image { handle, ..Default::default() })
                    .collect(),
                frames: Vec::new(),
            };
            let buffers = vk::CommandBufferAllocateInfo::builder()
                .command_pool(painter.pool)
                .command_buffer_count(images.len() as u32);
            for commands in device.allocate_command_buffers(&buffers)? {
                let done = device.create_fence(&Default::default(), None)?;
                painter.frames.push(Frame { commands, done, is_submitted: false });
            }

            // This waits until the queue is idle.
            let letters = [painter.panel.letters()];
            painter.renderer.set_textures(queue.into(), painter.pool.into(), &letters)?;
            gpu.destroy_retired(|other| other == queue);
            Ok(painter)
        }
    }

    /// Draws once `waits` are signalled, and gives the semaphore for the present to wait for.
    /// The image must be about to be presented on the painter's queue.
    pub unsafe fn paint(
        &mut self,
        times: &FrameTimes,
        index: u32,
        waits: &[vk::Semaphore],
    ) -> Result<vk::Semaphore> {
        // SAFETY: after the wait, the GPU is done with the frame's commands and the renderer's buffers.
        unsafe {
            let image = self.image(index)?;
            let Frame { commands, done, is_submitted } = self.frames[0];
            if is_submitted {
                self.gpu.device.wait_for_fences(&[done], true, u64::MAX)?;
                self.gpu.device.reset_fences(&[done])?;
                self.frames[0].is_submitted = false;
            }
            self.record(commands, image, times)?;

            let stages = vec![Stage::ALL_COMMANDS; waits.len()];
            let submit = [vk::SubmitInfo::builder()
                .wait_semaphores(waits)
                .wait_dst_stage_mask(&stages)
                .command_buffers(one(&commands))
                .signal_semaphores(one(&image.drawn))];
            self.gpu.device.queue_submit(self.queue, submit.as_structs(), done)?;
            self.frames[0].is_submitted = true;
            self.frames.rotate_left(1);
            Ok(image.drawn)
        }
    }

    unsafe fn image(&mut self, index: u32) -> VkResult<Image> {
        let image = &mut self.images[index as usize];
        if image.view.is_null() {
            // The format need not allow the image's other usages.
            let mut usage = vk::ImageViewUsageCreateInfo::builder()
                .usage(vk::ImageUsageFlags::COLOR_ATTACHMENT);
            let view = vk::ImageViewCreateInfo::builder()
                .image(image.handle)
                .view_type(vk::ImageViewType::_2D)
                .format(self.target.format)
                .subresource_range(COLOR)
                .push_next(&mut usage);
            // SAFETY: the program has acquired the image.
            unsafe {
                image.view = self.gpu.device.create_image_view(&view, None)?;
                image.drawn = self.gpu.device.create_semaphore(&Default::default(), None)?;
            }
        }
        Ok(*image)
    }

    /// Finds the image ready to be presented, and leaves it so.
    unsafe fn record(
        &mut self,
        commands: vk::CommandBuffer,
        image: Image,
        times: &FrameTimes,
    ) -> Result<()> {
        let (device, extent) = (&self.gpu.device, self.target.extent);
        let transition = |from, to| {
            let barrier = [vk::ImageMemoryBarrier::builder()
                .image(image.handle)
                .subresource_range(COLOR)
                .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .src_access_mask(Access::MEMORY_WRITE)
                .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE)
                .old_layout(from)
                .new_layout(to)];
            // The program may have written the image in any stage.
            let (all, flags) = (Stage::ALL_COMMANDS, vk::DependencyFlags::empty());
            // SAFETY: `commands` is recording, and the image is in the layout `from`.
            unsafe {
                device.cmd_pipeline_barrier(
                    commands,
                    all,
                    all,
                    flags,
                    &[],
                    &[],
                    barrier.as_structs(),
                )
            };
        };
        let attachment = [vk::RenderingAttachmentInfo::builder()
            .image_view(image.view)
            .image_layout(Layout::COLOR_ATTACHMENT_OPTIMAL)
            .load_op(vk::AttachmentLoadOp::LOAD)
            .store_op(vk::AttachmentStoreOp::STORE)];
        let rendering = vk::RenderingInfo::builder()
            .render_area(vk::Rect2D { extent, ..Default::default() })
            .layer_count(1)
            .color_attachments(attachment.as_structs());
        let shapes = self.panel.shapes(times, extent.width, extent.height);
        // SAFETY: the caller has waited for `commands`.
        unsafe {
            device.begin_command_buffer(commands, &Default::default())?;
            transition(Layout::PRESENT_SRC_KHR, Layout::COLOR_ATTACHMENT_OPTIMAL);
            device.cmd_begin_rendering(commands, &rendering);
            self.renderer.cmd_draw(commands.into(), extent.into(), self.panel.scale, &shapes)?;
            device.cmd_end_rendering(commands);
            transition(Layout::COLOR_ATTACHMENT_OPTIMAL, Layout::PRESENT_SRC_KHR);
            Ok(device.end_command_buffer(commands)?)
        }
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        let device = &self.gpu.device;
        // SAFETY: the fences cover all of our work. Another thread may have the queue, so it is
        // not for us to wait for.
        unsafe {
            for frame in &self.frames {
                if frame.is_submitted {
                    let _ = device.wait_for_fences(&[frame.done], true, u64::MAX);
                }
                device.destroy_fence(frame.done, None);
            }
            device.destroy_command_pool(self.pool, None);
            for image in &self.images {
                device.destroy_image_view(image.view, None);
                self.gpu.retire(self.queue, image.drawn);
            }
        }
    }
}

/// Whether the GPU encodes what is written. If not, the renderer's shader does.
fn is_srgb(format: vk::Format) -> bool {
    let components = format.info().map_or(&[][..], |info| info.components);
    components.iter().any(|it| it.numeric_type == vk::formats::NumericType::Srgb)
}
