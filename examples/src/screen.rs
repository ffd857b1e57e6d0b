//! Where frames go: a window's swapchain, or one image that stands in for it.

use crate::{Gpu, Image, Owned, Result};
use vulkan_rust::vk::{self, AsStructs};

/// An image to draw one frame to.
#[derive(Clone, Copy)]
pub struct Target {
    /// Its place in the swapchain.
    pub index: u32,
    pub image: vk::Image,
    pub view: vk::ImageView,
    pub format: vk::Format,
    pub extent: vk::Extent2D,
    /// The layout to leave it in: `PRESENT_SRC` in a window.
    pub final_layout: vk::ImageLayout,
    /// The semaphore to signal when it is drawn. Each image has its own.
    pub render_finished: vk::Semaphore,
}

impl Target {
    pub fn aspect_ratio(&self) -> f32 {
        self.extent.width as f32 / self.extent.height as f32
    }
}

pub trait Screen {
    /// The next image, which may be drawn to once `acquired` is signalled. `None` means that there
    /// is none just now, and that nothing will signal the semaphore.
    ///
    /// # Safety
    ///
    /// The semaphore must be unsignalled and not in use, and the last image must be presented.
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>>;

    /// # Safety
    ///
    /// The work that signals the target's semaphore must be submitted.
    unsafe fn present(&mut self, target: &Target) -> Result<()>;
}

/// Signals and waits as a swapchain does, so that an example needs no second path for it.
pub(crate) struct Offscreen {
    gpu: Gpu,
    image: Image,
    render_finished: Owned<vk::Semaphore>,
}

impl Offscreen {
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn new(gpu: &Gpu) -> Result<Self> {
        Ok(Self {
            gpu: gpu.clone(),
            image: Image::offscreen(gpu)?,
            render_finished: gpu.semaphore()?,
        })
    }

    /// # Safety
    ///
    /// As for `vkQueueSubmit`.
    unsafe fn submit(&self, info: vk::SubmitInfoBuilder) -> Result<()> {
        let Gpu { device, graphics, .. } = &self.gpu;
        Ok(device.queue_submit(graphics.handle, [info].as_structs(), vk::Fence::null())?)
    }
}

impl Screen for Offscreen {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        // The signal comes after all earlier work on the queue, and so after the last frame.
        self.submit(vk::SubmitInfo::builder().signal_semaphores(&[acquired]))?;
        Ok(Some(Target {
            index: 0,
            image: self.image.image.handle,
            view: self.image.view.handle,
            format: self.image.format,
            extent: self.image.extent,
            final_layout: vk::ImageLayout::TRANSFER_SRC_OPTIMAL,
            render_finished: self.render_finished.handle,
        }))
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        self.submit(
            vk::SubmitInfo::builder()
                .wait_semaphores(&[target.render_finished])
                .wait_dst_stage_mask(&[vk::PipelineStageFlags::ALL_COMMANDS]),
        )
    }
}
