//! `--frames` and `--screenshot` at work.

use crate::{Flags, screenshot};
use common::{Context, Example, Gpu, Result, Screen, Surface, Target, Vulkan};
use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;
use vulkan_rust::{Version, vk};
use winit::event::WindowEvent;
use winit::keyboard::Key;

pub struct Progress {
    drawn: Cell<u64>,
    pub limit: Option<u64>,
    screenshot: Option<PathBuf>,
}

impl Progress {
    pub fn new(flags: &Flags) -> Self {
        Self { drawn: Cell::new(0), limit: flags.frames, screenshot: flags.screenshot.clone() }
    }

    pub fn is_done(&self) -> bool {
        self.limit.is_some_and(|limit| self.drawn.get() >= limit)
    }

    /// Fails if the program is ending before the frame that it was to save.
    pub fn check_screenshot(&self) -> Result<()> {
        if self.screenshot.is_some() && !self.is_done() {
            Err("the window was closed before the last frame, so there is no screenshot")?;
        }
        Ok(())
    }

    /// What a screenshot needs of the screen's images.
    fn usage(&self) -> vk::ImageUsageFlags {
        self.screenshot.as_ref().map(|_| vk::ImageUsageFlags::TRANSFER_SRC).unwrap_or_default()
    }
}

/// An example whose frames are counted, and whose last frame is saved.
pub struct Counted<'a, E> {
    example: E,
    progress: &'a Progress,
    gpu: Gpu,
}

impl<'a, E> Counted<'a, E> {
    pub fn new(example: E, context: &Context, progress: &'a Progress) -> Result<Self> {
        if !context.supported_usage.contains(progress.usage()) {
            Err("this window's pixels cannot be read for a screenshot: add --headless")?;
        }
        Ok(Self { example, progress, gpu: context.gpu.clone() })
    }
}

impl<E: Example> Example for Counted<'_, E> {
    const NAME: &'static str = E::NAME;
    const VERSION: Version = E::VERSION;

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        E::create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Self { example, progress, gpu } = self;
        // With `--frames` the clock is ignored, so that a picture is repeatable.
        let seconds = progress.limit.map_or(seconds, |_| progress.drawn.get() as f32 / 60.0);
        example.draw(&mut Watched { screen, progress, gpu }, seconds)
    }

    fn image_usage(&self) -> vk::ImageUsageFlags {
        self.example.image_usage() | self.progress.usage()
    }

    fn key_pressed(&mut self, key: Key<&str>) {
        self.example.key_pressed(key);
    }

    fn window_event(&mut self, event: &WindowEvent) {
        self.example.window_event(event);
    }
}

/// A screen with a look at each frame between its submission and its present.
struct Watched<'a> {
    screen: &'a mut dyn Screen,
    progress: &'a Progress,
    gpu: &'a Gpu,
}

impl Screen for Watched<'_> {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        self.screen.acquire(acquired)
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        let progress = self.progress;
        progress.drawn.set(progress.drawn.get() + 1);
        if let (true, Some(path)) = (progress.is_done(), &progress.screenshot) {
            let pixels = screenshot::read(self.gpu, target)?;
            screenshot::save(path, &pixels, target.extent)
                .map_err(|error| format!("cannot write the screenshot {path:?}: {error}"))?;
            println!("Saved {}", path.display());
        }
        self.screen.present(target)
    }
}
