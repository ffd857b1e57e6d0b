//! Part 3 of the tutorial: a render pass, a pipeline and framebuffers, from `src/render_pass.rs`.
//!
//! It prints what it has made, destroys it, and ends.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use std::process::ExitCode;
use vulkan_rust::{Version, required_extensions_for, vk};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

fn set_up(event_loop: &ActiveEventLoop) -> Result<()> {
    let vulkan = create_instance(Version::new(1, 1, 0), required_extensions_for(event_loop)?)?;
    let surface = Surface::new(&vulkan, open_window(event_loop, "hello_triangle")?)?;
    // SAFETY: all is of one instance, and the GPU is chosen to suit the surface, which goes last.
    unsafe {
        let gpu = pick_gpu(&vulkan, |physical| {
            let candidate = Candidate::for_surface(&vulkan, physical, &[], Some(&surface))?;
            candidate.create_gpu(vk::DeviceCreateInfo::builder())
        })?;
        let (format, usage) = (surface.format(&gpu)?, vk::ImageUsageFlags::COLOR_ATTACHMENT);
        let swapchain = Swapchain::new(&gpu, &surface, format, usage, None)?;
        let swapchain = swapchain.ok_or("the window has no area")?;
        let (count, vk::Extent2D { width, height }) = (swapchain.images.len(), swapchain.extent);
        println!("Swapchain: {count} images of {width}x{height}, {:?}", format.view);

        // ANCHOR: describe
        let pass = render_pass::create(&gpu, format.view, vk::ImageLayout::PRESENT_SRC)?;
        let layout = gpu.pipeline_layout(&[], &[])?;
        let pipeline = render_pass::pipeline(&gpu, pass.handle, layout.handle)?;
        println!("Pipeline: {:?}", pipeline.handle);
        for (_, view) in &swapchain.images {
            let made = render_pass::framebuffer(&gpu, pass.handle, view.handle, swapchain.extent)?;
            println!("Framebuffer: {:?}, {width}x{height}", made.handle);
        }
        // ANCHOR_END: describe
    }
    Ok(())
}

/// Runs `set_up`, keeps its result, and ends.
struct Once(Result<()>);

impl ApplicationHandler for Once {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = set_up(event_loop);
        event_loop.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}

fn main() -> ExitCode {
    report(event_loop().and_then(|event_loop| {
        let mut once = Once(Ok(()));
        event_loop.run_app(&mut once)?;
        once.0
    }))
}
