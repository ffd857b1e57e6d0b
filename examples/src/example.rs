//! What a scene is, and what it is given.

use crate::{Gpu, Result, Screen, Surface, Vulkan};
use std::sync::Arc;
use vulkan_rust::{Version, vk};
use winit::event::WindowEvent;
use winit::keyboard::Key;
use winit::window::Window;

/// What a scene is made from.
pub struct Context {
    pub gpu: Gpu,
    /// Of the screen's images.
    pub format: vk::Format,
    /// The layout to leave them in.
    pub final_layout: vk::ImageLayout,
    /// All that they could be used for.
    pub supported_usage: vk::ImageUsageFlags,
    /// `None` for a screen that is not a window.
    pub window: Option<Arc<Window>>,
}

/// The part of a program that knows what to draw. It is dropped while the GPU is idle.
pub trait Example {
    /// The window's title.
    const NAME: &str;
    /// The version of Vulkan that it is written for.
    const VERSION: Version = Version::new(1, 3, 0);

    /// # Safety
    ///
    /// The instance must be for `VERSION`, and the surface be of it.
    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu>;

    /// Draws and presents one frame, if the screen has an image for it.
    ///
    /// # Safety
    ///
    /// The screen must be the one that the context described.
    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()>;

    /// What it does with the screen's images, out of `Context::supported_usage`.
    fn image_usage(&self) -> vk::ImageUsageFlags {
        vk::ImageUsageFlags::COLOR_ATTACHMENT
    }

    fn key_pressed(&mut self, _: Key<&str>) {}

    fn window_event(&mut self, _: &WindowEvent) {}
}
