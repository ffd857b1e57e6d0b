//! Keeping a swapchain in step with its window. The squares stay 40 pixels wide, the ring stays
//! round, and the border stays at the edge.
//!
//! No one sign of a resize comes on every system, so all three are heeded: `ERROR_OUT_OF_DATE`,
//! `SUBOPTIMAL`, and the window's own event. Each new swapchain is printed with its reason.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::{
    Context, Example, Flags, Frames, Gpu, Owned, Progress, Result, Screen, Swapchain, Target,
};
use std::process::ExitCode;
use vulkan_rust::{as_bytes, include_spirv, vk};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

fn main() -> ExitCode {
    common::report(Flags::parse(Grid::NAME, &[]).and_then(|flags| {
        if flags.headless {
            return common::run_headless::<Grid>(&flags);
        }
        let mut app =
            App { progress: Progress::new(&flags), flags, running: None, outcome: Ok(()) };
        common::event_loop()?.run_app(&mut app)?;
        app.outcome.and_then(|()| app.progress.check_screenshot())
    }))
}

// ANCHOR: presenter
/// The swapchain, and what is known about how it fits its window.
struct Presenter {
    swapchain: Option<Swapchain>,
    /// Why a new swapchain is needed. Events only set this, so that a burst of them costs one.
    stale: Option<&'static str>,
    /// The window has no area, and a swapchain cannot be of size 0.
    minimized: bool,
    context: Context,
}
// ANCHOR_END: presenter

// ANCHOR: choose_extent
fn choose_extent(limits: &vk::SurfaceCapabilitiesKHR, window: PhysicalSize<u32>) -> vk::Extent2D {
    // Most surfaces dictate the size. On Windows it is 0 by 0 while the window is minimized.
    if limits.current_extent.width != u32::MAX {
        return limits.current_extent;
    }
    // This one has no fixed extent, as on Wayland: the window takes the size of what we present.
    // So it never reports a resize, and only the window's event tells what size the user wants.
    let (min, max) = (limits.min_image_extent, limits.max_image_extent);
    let fit = |size: u32, min, max| if size == 0 { 0 } else { size.max(min).min(max) };
    vk::Extent2D {
        width: fit(window.width, min.width, max.width),
        height: fit(window.height, min.height, max.height),
    }
}
// ANCHOR_END: choose_extent

impl Presenter {
    // ANCHOR: recreate
    /// # Safety
    ///
    /// No image of the old swapchain may be acquired and not yet presented.
    unsafe fn recreate(&mut self, reason: &str) -> Result<()> {
        let (gpu, surface) = (&self.context.gpu, self.context.window_surface());
        // Frames in flight use the old views and semaphores. Resizes are rare enough to wait.
        gpu.device.device_wait_idle()?;

        let limits = gpu
            .instance
            .get_physical_device_surface_capabilities_khr(gpu.physical, surface.handle)?;
        let extent = choose_extent(&limits, surface.window.inner_size());
        self.minimized = extent.width == 0 || extent.height == 0;
        if self.minimized {
            println!("No area: waiting");
            return Ok(());
        }

        // The old swapchain lets the driver reuse its memory, and keep its last picture on the
        // screen. It is retired by this, but is still ours to destroy: the assignment does that.
        let old = self.swapchain.as_ref().map_or(vk::SwapchainKHR::null(), Swapchain::handle);
        let info =
            Swapchain::describe(&self.context, &limits).image_extent(extent).old_swapchain(old);
        self.swapchain = Some(Swapchain::new(gpu, info)?);
        self.stale = None;
        println!("Swapchain of {}x{}: {reason}", extent.width, extent.height);
        Ok(())
    }
    // ANCHOR_END: recreate
}

impl Screen for Presenter {
    // ANCHOR: acquire
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        if let Some(reason) = self.stale {
            self.recreate(reason)?;
        }
        let (Some(swapchain), false) = (&self.swapchain, self.minimized) else { return Ok(None) };

        let (device, handle) = (&self.context.gpu.device, swapchain.handle());
        match device.acquire_next_image_khr_with_status(
            handle,
            u64::MAX,
            acquired,
            vk::Fence::null(),
        ) {
            Ok((index, status)) => {
                // The image is ours, and the semaphore will be signalled. So this frame goes on.
                if status == vk::Result::SUBOPTIMAL {
                    self.stale = Some("suboptimal at acquire");
                }
                Ok(Some(swapchain.target(index)))
            }
            // There is no image and no signal, so the frame is skipped with its fence untouched.
            Err(vk::Result::ERROR_OUT_OF_DATE) => {
                self.stale = Some("out of date at acquire");
                Ok(None)
            }
            Err(error) => Err(error.into()),
        }
    }
    // ANCHOR_END: acquire

    // ANCHOR: present
    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        let swapchain = self.swapchain.as_ref().ok_or("no image is acquired")?;
        let (waits, swapchains) = ([target.render_finished], [swapchain.handle()]);
        let info = vk::PresentInfoKHR::builder()
            .wait_semaphores(&waits)
            .swapchains(&swapchains)
            .image_indices(std::slice::from_ref(&target.index));

        self.context.window_surface().window.pre_present_notify();
        let gpu = &self.context.gpu;
        match gpu.device.queue_present_khr_with_status(gpu.present.handle, &info) {
            Ok(vk::Result::SUBOPTIMAL) => self.stale = Some("suboptimal at present"),
            Err(vk::Result::ERROR_OUT_OF_DATE) => self.stale = Some("out of date at present"),
            Ok(_) => {}
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
    // ANCHOR_END: present
}

/// The grid stands first, so that it is dropped before the context in the presenter.
struct Running {
    grid: Grid,
    presenter: Presenter,
    occluded: bool,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.presenter.context.wait_idle();
    }
}

struct App {
    flags: Flags,
    progress: Progress,
    running: Option<Running>,
    outcome: Result<()>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        // SAFETY: the context's GPU can present to its surface, and it outlives the grid.
        self.outcome = Context::new::<Grid>(Some(event_loop)).and_then(|context| unsafe {
            self.progress.check_surface(&context.gpu, context.window_surface().handle)?;
            let grid = Grid::new(&context, &self.flags)?;
            context.window_surface().window.request_redraw();
            let presenter =
                Presenter { swapchain: None, stale: Some("the first"), minimized: false, context };
            self.running = Some(Running { grid, presenter, occluded: false });
            Ok(())
        });
        if self.outcome.is_err() {
            event_loop.exit();
        }
    }

    // ANCHOR: window_events
    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(Running { grid, presenter, occluded }) = &mut self.running else { return };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Resized(_) => {
                presenter.stale = Some("the window's event");
                presenter.minimized = false;
            }
            // On macOS a minimized window keeps its size, and this is the only sign. `--frames`
            // ignores it, so that a covered window still comes to its end.
            WindowEvent::Occluded(now) => *occluded = now && self.flags.frames.is_none(),
            WindowEvent::RedrawRequested => {
                let gpu = presenter.context.gpu.clone();
                // SAFETY: the grid and the presenter are both of this GPU.
                self.outcome = unsafe { self.progress.draw(&gpu, grid, presenter) };
            }
            _ => return,
        }
        if self.outcome.is_err() || self.progress.is_done() {
            self.running = None;
            event_loop.exit();
        } else if !presenter.minimized && !*occluded {
            // Without this request, the event loop sleeps until the window is back.
            presenter.context.window_surface().window.request_redraw();
        }
    }
    // ANCHOR_END: window_events

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.running = None;
    }
}

/// The picture. Its viewport and scissor are dynamic, so the pipeline outlasts every swapchain.
struct Grid {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
}

impl Example for Grid {
    const NAME: &str = "resize";

    unsafe fn new(context: &Context, _: &Flags) -> Result<Self> {
        let gpu = context.gpu.clone();
        let (stage_flags, size) =
            (vk::ShaderStageFlags::FRAGMENT, size_of::<vk::Extent2D>() as u32);
        let layout =
            gpu.pipeline_layout(&[], &[vk::PushConstantRange { stage_flags, offset: 0, size }])?;
        let vertex = include_spirv!("shaders/full_screen.vert.spv");
        let fragment = include_spirv!("shaders/grid.frag.spv");
        let pipeline = gpu.plain_pipeline(layout.handle, context.format, vertex, fragment)?;
        Ok(Self { frames: Frames::new(&gpu)?, pipeline, layout, gpu })
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        self.gpu.begin_target(commands, &target, [0.0; 4], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        let (stage, size) = (vk::ShaderStageFlags::FRAGMENT, as_bytes(&target.extent));
        device.cmd_push_constants(commands, self.layout.handle, stage, 0, size);
        device.cmd_draw(commands, 3, 1, 0, 0);
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }
}
