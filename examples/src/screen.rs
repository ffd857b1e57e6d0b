//! Where frames go.

use crate::Result;
use vulkan_rust::vk;

/// An image to draw one frame to.
#[derive(Clone, Copy)]
pub struct Target {
    /// Its place in the swapchain.
    pub index: u32,
    pub image: vk::Image,
    pub view: vk::ImageView,
    /// Of the view.
    pub format: vk::Format,
    pub extent: vk::Extent2D,
    /// The layout to leave it in: `PRESENT_SRC` in a window.
    pub final_layout: vk::ImageLayout,
    /// The semaphore to signal when it is drawn.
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
