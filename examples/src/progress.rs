//! `--frames` and `--screenshot` at work.

use crate::{Example, Flags, Gpu, Result, Screen, Target, screenshot};
use std::path::PathBuf;
use std::time::Instant;
use vulkan_rust::vk;

pub struct Progress {
    drawn: u64,
    limit: Option<u64>,
    screenshot: Option<PathBuf>,
    start: Instant,
}

impl Progress {
    pub fn new(flags: &Flags) -> Self {
        let (limit, screenshot) = (flags.frames, flags.screenshot.clone());
        Self { drawn: 0, limit, screenshot, start: Instant::now() }
    }

    pub fn is_done(&self) -> bool {
        self.limit.is_some_and(|limit| self.drawn >= limit)
    }

    /// The time to animate by. With `--frames` it ignores the clock, so a picture is repeatable.
    fn seconds(&self) -> f32 {
        match self.limit {
            Some(_) => self.drawn as f32 / 60.0,
            None => self.start.elapsed().as_secs_f32(),
        }
    }

    /// Lets the example draw, and counts the frame that it presents.
    ///
    /// # Safety
    ///
    /// The example and the screen must both be of this GPU.
    pub unsafe fn draw(
        &mut self,
        gpu: &Gpu,
        example: &mut impl Example,
        screen: &mut dyn Screen,
    ) -> Result<()> {
        let seconds = self.seconds();
        example.draw(&mut Counted { progress: self, gpu, screen }, seconds)
    }

    /// Fails if a screenshot is wanted, and the surface's images cannot be copied from.
    ///
    /// # Safety
    ///
    /// The GPU must be able to present to the surface.
    pub unsafe fn check_surface(&self, gpu: &Gpu, surface: vk::SurfaceKHR) -> Result<()> {
        if self.screenshot.is_some() && self.drawn == 0 {
            let limits =
                gpu.instance.get_physical_device_surface_capabilities_khr(gpu.physical, surface)?;
            if !limits.supported_usage_flags.contains(vk::ImageUsageFlags::TRANSFER_SRC) {
                return Err(
                    "this window's pixels cannot be read for a screenshot: add --headless".into()
                );
            }
        }
        Ok(())
    }

    /// Counts a frame, and saves it if it is the last.
    ///
    /// # Safety
    ///
    /// The frame must be submitted and not yet presented, and must leave the image in `layout`.
    pub unsafe fn count(
        &mut self,
        gpu: &Gpu,
        image: vk::Image,
        format: vk::Format,
        extent: vk::Extent2D,
        layout: vk::ImageLayout,
    ) -> Result<()> {
        self.drawn += 1;
        if let (true, Some(path)) = (self.is_done(), &self.screenshot) {
            let pixels = screenshot::read(gpu, image, format, extent, layout)?;
            screenshot::save(path, &pixels, extent)
                .map_err(|error| format!("cannot write the screenshot {path:?}: {error}"))?;
            println!("Saved {}", path.display());
        }
        Ok(())
    }

    /// Fails if the program is ending before the frame that it was to save.
    pub fn check_screenshot(&self) -> Result<()> {
        if self.screenshot.is_some() && !self.is_done() {
            return Err(
                "the window was closed before the last frame, so there is no screenshot".into()
            );
        }
        Ok(())
    }
}

struct Counted<'a> {
    progress: &'a mut Progress,
    gpu: &'a Gpu,
    screen: &'a mut dyn Screen,
}

impl Screen for Counted<'_> {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        self.screen.acquire(acquired)
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        let Target { image, format, extent, final_layout, .. } = *target;
        self.progress.count(self.gpu, image, format, extent, final_layout)?;
        self.screen.present(target)
    }
}
