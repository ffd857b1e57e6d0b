//! `--headless`: one image that stands in for a swapchain.

use crate::Progress;
use common::{Context, Create, Example, Gpu, Image, Owned, Result, Screen, Target};
use vulkan_rust::vk::{self, AsStructs, ImageUsageFlags as Usage};

const SIZE: vk::Extent2D = vk::Extent2D { width: 800, height: 600 };
const FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;
const FINAL_LAYOUT: vk::ImageLayout = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;

pub fn run<E: Example>(create: Create<E>, progress: &Progress) -> Result<()> {
    let vulkan = common::create_instance(E::VERSION, &[])?;
    // SAFETY: every GPU has these usages for the format, and nothing is dropped before the wait.
    unsafe {
        let gpu = E::create_gpu(&vulkan, None)?;
        let transfers = Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        let mut example = create(&Context {
            gpu: gpu.clone(),
            format: FORMAT,
            final_layout: FINAL_LAYOUT,
            supported_usage: Usage::COLOR_ATTACHMENT | Usage::SAMPLED | transfers,
            window: None,
        })?;
        // A view needs more than transfers.
        let usage = example.image_usage() | Usage::COLOR_ATTACHMENT | Usage::TRANSFER_SRC;
        let image = Image::new(&gpu, FORMAT, SIZE, usage)?;
        let mut screen = Offscreen { image, render_finished: gpu.semaphore()?, gpu: &gpu };

        let mut outcome = Ok(());
        while outcome.is_ok() && !progress.is_done() {
            outcome = example.draw(&mut screen, 0.0);
        }
        let idle = gpu.device.device_wait_idle();
        outcome.and(idle.map_err(Into::into))
    }
}

/// # Safety
///
/// As for `vkQueueSubmit`.
pub unsafe fn submit(gpu: &Gpu, info: vk::SubmitInfoBuilder) -> Result<()> {
    Ok(gpu.device.queue_submit(gpu.graphics.handle, [info].as_structs(), vk::Fence::null())?)
}

/// Signals and waits as a swapchain does, so that an example needs no second path for it.
struct Offscreen<'a> {
    image: Image,
    render_finished: Owned<vk::Semaphore>,
    gpu: &'a Gpu,
}

impl Screen for Offscreen<'_> {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        // The signal comes after all earlier work on the queue, and so after the last frame.
        submit(self.gpu, vk::SubmitInfo::builder().signal_semaphores(&[acquired]))?;
        Ok(Some(Target {
            index: 0,
            image: self.image.image.handle,
            view: self.image.view.handle,
            format: FORMAT,
            extent: SIZE,
            final_layout: FINAL_LAYOUT,
            render_finished: self.render_finished.handle,
        }))
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        submit(
            self.gpu,
            vk::SubmitInfo::builder()
                .wait_semaphores(&[target.render_finished])
                .wait_dst_stage_mask(&[vk::PipelineStageFlags::ALL_COMMANDS]),
        )
    }
}
