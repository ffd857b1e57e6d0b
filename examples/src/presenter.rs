// ANCHOR: presenter
//! A window as a `Screen`, whose swapchain follows its size.

use crate::{Gpu, Owned, Result, Screen, Surface, Swapchain, Target, WindowFormat};
use vulkan_rust::vk;

pub struct Presenter {
    /// Why a new swapchain is needed. Events only set this, so that a burst of them costs one.
    pub stale: Option<&'static str>,
    /// Whether the window had no area at the last try.
    pub minimized: bool,
    /// Fields are dropped from top to bottom, so this goes before the surface.
    swapchain: Option<Swapchain>,
    /// One for each of the swapchain's images.
    render_finished: Vec<Owned<vk::Semaphore>>,
    surface: Surface,
    format: WindowFormat,
    usage: vk::ImageUsageFlags,
    gpu: Gpu,
}

impl Presenter {
    /// # Safety
    ///
    /// The surface must be of the GPU's instance, and offer this format and usage.
    pub unsafe fn new(
        gpu: &Gpu,
        surface: Surface,
        format: WindowFormat,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        if !surface.suits(gpu.physical, gpu.present.family) {
            return Err("the GPU can no longer present to the window".into());
        }
        Ok(Self {
            stale: Some("the first"),
            minimized: false,
            swapchain: None,
            render_finished: Vec::new(),
            surface,
            format,
            usage,
            gpu: gpu.clone(),
        })
    }
}

impl Drop for Presenter {
    fn drop(&mut self) {
        // SAFETY: no other thread uses the queues. If the wait fails, there is still all to destroy.
        let _ = unsafe { self.gpu.device.device_wait_idle() };
    }
}
// ANCHOR_END: presenter

// ANCHOR: recreate
impl Presenter {
    /// # Safety
    ///
    /// No image of the old swapchain may be acquired and not yet presented.
    unsafe fn recreate(&mut self, reason: &str) -> Result<()> {
        let (gpu, old) = (&self.gpu, self.swapchain.as_ref());
        // The last frame uses the old views and semaphores. Resizes are rare enough to wait.
        gpu.device.device_wait_idle()?;
        let new = Swapchain::new(gpu, &self.surface, self.format, self.usage, old)?;
        self.minimized = new.is_none();
        let Some(new) = new else {
            println!("No area: waiting");
            return Ok(());
        };
        println!("Swapchain of {}x{}: {reason}", new.extent.width, new.extent.height);
        let semaphores = new.images.iter().map(|_| gpu.semaphore()).collect::<Result<_>>()?;
        // The old swapchain is retired, but is still ours to destroy: the assignment does that.
        self.swapchain = Some(new);
        self.render_finished = semaphores;
        self.stale = None;
        Ok(())
    }
}
// ANCHOR_END: recreate

// ANCHOR: screen
impl Screen for Presenter {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        if let Some(reason) = self.stale {
            self.recreate(reason)?;
        }
        let (Some(current), false) = (&self.swapchain, self.minimized) else { return Ok(None) };

        let (device, handle) = (&self.gpu.device, current.swapchain.handle);
        let (for_ever, no_fence) = (u64::MAX, vk::Fence::null());
        let next = device.acquire_next_image_khr_with_status(handle, for_ever, acquired, no_fence);
        match next {
            // There is no image, and nothing will signal the semaphore. So the frame is skipped.
            Err(vk::Result::ERROR_OUT_OF_DATE) => {
                self.stale = Some("out of date at acquire");
                return Ok(None);
            }
            // The image is ours, and the semaphore will be signalled. So this frame goes on.
            Ok((_, vk::Result::SUBOPTIMAL)) if !current.is_turned => {
                self.stale = Some("suboptimal at acquire");
            }
            _ => {}
        }
        let (index, _) = next?;
        let (image, view) = &current.images[index as usize];
        Ok(Some(Target {
            index,
            image: *image,
            view: view.handle,
            format: self.format.view,
            extent: current.extent,
            final_layout: vk::ImageLayout::PRESENT_SRC,
            render_finished: self.render_finished[index as usize].handle,
        }))
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        let current = self.swapchain.as_ref().ok_or("no image is acquired")?;
        let (swapchains, indices) = ([current.swapchain.handle], [target.index]);
        let waits = [target.render_finished];
        let info = vk::PresentInfoKHR::builder()
            .wait_semaphores(&waits)
            .swapchains(&swapchains)
            .image_indices(&indices);

        // This lets winit time its next request for a frame, on Wayland.
        self.surface.window.pre_present_notify();
        match self.gpu.device.queue_present_khr_with_status(self.gpu.present.handle, &info) {
            Err(vk::Result::ERROR_OUT_OF_DATE) => self.stale = Some("out of date at present"),
            Ok(vk::Result::SUBOPTIMAL) if !current.is_turned => {
                self.stale = Some("suboptimal at present");
            }
            Ok(_) => {}
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}
// ANCHOR_END: screen
