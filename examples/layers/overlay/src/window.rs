//! A swapchain, and the times between its presents.

use crate::gpu::{Gpu, Result};
use crate::painter::{Painter, Target};
use crate::panel::FrameTimes;
use std::collections::hash_map::{Entry, HashMap};
use std::sync::Arc;
use vulkan_rust::vk;

pub struct Window {
    target: Target,
    times: FrameTimes,
    /// For each queue that has presented it. `None` after a failure, which is not tried again.
    painters: HashMap<vk::Queue, Option<Painter>>,
}

impl Window {
    /// The graph goes on from that of the `old` swapchain.
    pub fn new(
        swapchain: vk::SwapchainKHR,
        info: &vk::SwapchainCreateInfoKHR,
        old: Option<&Self>,
    ) -> Self {
        Self {
            target: Target { swapchain, format: info.image_format, extent: info.image_extent },
            times: old.map(|old| old.times.clone()).unwrap_or_default(),
            painters: HashMap::new(),
        }
    }

    /// As [`Painter::paint`]. Unless it gives a semaphore, it has not waited for `waits`.
    pub unsafe fn draw(
        &mut self,
        gpu: &Arc<Gpu>,
        queue: vk::Queue,
        index: u32,
        waits: &[vk::Semaphore],
    ) -> Result<Option<vk::Semaphore>> {
        self.times.count_frame();
        // SAFETY: the caller vouches for the queue and the image.
        unsafe {
            let place = match self.painters.entry(queue) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let place = new.insert(None);
                    *place = Some(Painter::new(gpu, queue, self.target)?);
                    place
                }
            };
            let Some(painter) = place else { return Ok(None) };
            painter.paint(&self.times, index, waits).map(Some).inspect_err(|_| *place = None)
        }
    }
}
