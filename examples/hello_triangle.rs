//! A triangle in a window, through a render pass. This last step of the tutorial records commands,
//! synchronizes and presents; `hello_triangle_1.rs`, `_2.rs` and `_3.rs` make what it draws with.
//!
//! The four need only vulkan-rust and winit, but for the module `flags` at the end of this file.

// Each step adds to the one before, and replaces only its `main` and what that calls.
#[allow(dead_code)]
#[path = "hello_triangle_3.rs"]
mod step_3;
use step_3::*;

// ANCHOR: semaphore
/// Makes one piece of the GPU's work wait for another.
struct Semaphore {
    device: Device,
    handle: vk::Semaphore,
}

impl Drop for Semaphore {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle.
        unsafe { self.device.destroy_semaphore(self.handle, None) };
    }
}

fn create_semaphore(gpu: &Gpu) -> Result<Semaphore> {
    // SAFETY: the device is alive.
    let handle = unsafe { gpu.device.create_semaphore(&vk::SemaphoreCreateInfo::builder(), None)? };
    Ok(Semaphore { device: gpu.device.clone(), handle })
}
// ANCHOR_END: semaphore

// ANCHOR: frame
/// A command buffer, and the fence that tells when the GPU has finished with it.
struct Frame {
    device: Device,
    pool: vk::CommandPool,
    commands: vk::CommandBuffer,
    finished: vk::Fence,
}

impl Drop for Frame {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle. The command buffer goes with its pool.
        unsafe {
            self.device.destroy_fence(self.finished, None);
            self.device.destroy_command_pool(self.pool, None);
        }
    }
}

fn create_frame(gpu: &Gpu) -> Result<Frame> {
    let device = gpu.device.clone();
    // SAFETY: the device has a queue of this family.
    unsafe {
        let info = vk::CommandPoolCreateInfo::builder().queue_family_index(gpu.family);
        let pool = device.create_command_pool(&info, None)?;
        let mut frame = Frame { device, pool, commands: Handle::null(), finished: Handle::null() };

        let info = vk::CommandBufferAllocateInfo::builder()
            .command_pool(pool)
            .level(vk::CommandBufferLevel::PRIMARY)
            .command_buffer_count(1);
        frame.commands = gpu.device.allocate_command_buffers(&info)?[0];
        // Signalled from the start, since the first frame has none before it to wait for.
        let info = vk::FenceCreateInfo::builder().flags(vk::FenceCreateFlags::SIGNALED);
        frame.finished = gpu.device.create_fence(&info, None)?;
        Ok(frame)
    }
}
// ANCHOR_END: frame

// ANCHOR: record
fn record(
    frame: &Frame,
    render_pass: &RenderPass,
    pipeline: &Pipeline,
    framebuffer: &Framebuffer,
) -> Result<()> {
    let (device, commands, extent) = (&frame.device, frame.commands, framebuffer.extent);
    let area = vk::Rect2D { offset: vk::Offset2D::default(), extent };
    let (width, height) = (extent.width as f32, extent.height as f32);
    let viewport = vk::Viewport { x: 0.0, y: 0.0, width, height, min_depth: 0.0, max_depth: 1.0 };
    let black = [vk::ClearValue::color_f32([0.0, 0.0, 0.0, 1.0])];
    let pass = vk::RenderPassBeginInfo::builder()
        .render_pass(render_pass.handle)
        .framebuffer(framebuffer.handle)
        .render_area(area)
        .clear_values(&black);
    let once =
        vk::CommandBufferBeginInfo::builder().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);

    // SAFETY: the caller has waited for the fence, so the GPU has finished with the commands.
    unsafe {
        device.reset_command_pool(frame.pool, vk::CommandPoolResetFlags::empty())?;
        device.begin_command_buffer(commands, &once)?;
        device.cmd_begin_render_pass(commands, &pass, vk::SubpassContents::INLINE);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline.handle);
        device.cmd_set_viewport(commands, 0, &[viewport]);
        device.cmd_set_scissor(commands, 0, &[area]);
        device.cmd_draw(commands, 3, 1, 0, 0);
        device.cmd_end_render_pass(commands);
        device.end_command_buffer(commands)?;
    }
    Ok(())
}
// ANCHOR_END: record

// ANCHOR: targets
/// All that depends on the window's size. The lists have one element for each swapchain image.
struct Targets {
    framebuffers: Vec<Framebuffer>,
    swapchain: Swapchain,
    /// No fence tells when a present has finished with its semaphore. Acquiring the same image
    /// again does, which is why each image has its own.
    render_finished: Vec<Semaphore>,
}

fn create_targets(gpu: &Gpu, render_pass: &RenderPass, swapchain: Swapchain) -> Result<Targets> {
    let (mut framebuffers, mut render_finished) = (Vec::new(), Vec::new());
    for &view in &swapchain.views {
        framebuffers.push(create_framebuffer(render_pass, view, swapchain.extent)?);
        render_finished.push(create_semaphore(gpu)?);
    }
    Ok(Targets { framebuffers, swapchain, render_finished })
}
// ANCHOR_END: targets

// ANCHOR: set_up
/// Fields are dropped from top to bottom, so each stands above what it was made from.
struct Renderer {
    /// `None` before the first frame, and while the window has no area.
    targets: Option<Targets>,
    /// Whether the swapchain no longer fits the window.
    stale: bool,
    image_acquired: Semaphore,
    frame: Frame,
    pipeline: Pipeline,
    render_pass: RenderPass,
    format: vk::SurfaceFormatKHR,
    gpu: Gpu,
    surface: Surface,
    _vulkan: Vulkan,
}

impl Drop for Renderer {
    fn drop(&mut self) {
        // SAFETY: no other thread uses the queue. If the wait fails, there is still all to destroy.
        let _ = unsafe { self.gpu.device.device_wait_idle() };
    }
}

fn create_renderer(event_loop: &ActiveEventLoop) -> Result<Renderer> {
    let vulkan = create_instance(vulkan_rust::required_extensions_for(event_loop)?)?;
    let instance = &vulkan.instance;
    let surface = create_surface(instance, event_loop)?;
    let choice = pick_gpu(instance, |physical, family| can_present(&surface, physical, family))?;
    let gpu = create_device(instance, choice, &[KHR_SWAPCHAIN_EXTENSION_NAME])?;
    describe_gpu(instance, &gpu);

    let format = choose_format(gpu.physical, &surface)?;
    let render_pass = create_render_pass(&gpu, format.format, vk::ImageLayout::PRESENT_SRC)?;
    Ok(Renderer {
        targets: None,
        stale: true,
        image_acquired: create_semaphore(&gpu)?,
        frame: create_frame(&gpu)?,
        pipeline: create_pipeline(&gpu, &render_pass)?,
        render_pass,
        format,
        gpu,
        surface,
        _vulkan: vulkan,
    })
}
// ANCHOR_END: set_up

// ANCHOR: recreate_targets
fn recreate_targets(renderer: &mut Renderer) -> Result<()> {
    let (gpu, surface, render_pass) = (&renderer.gpu, &renderer.surface, &renderer.render_pass);
    // SAFETY: no other thread uses the queue.
    unsafe { gpu.device.device_wait_idle()? };
    // A surface has one swapchain at a time, so the old one goes first.
    renderer.targets = None;
    if let Some(swapchain) = create_swapchain(gpu, surface, renderer.format)? {
        renderer.targets = Some(create_targets(gpu, render_pass, swapchain)?);
        renderer.stale = false;
    }
    Ok(())
}
// ANCHOR_END: recreate_targets

// ANCHOR: draw
/// Draws to the next swapchain image and returns its index, or `None` if there is none just now.
fn draw(renderer: &mut Renderer) -> Result<Option<u32>> {
    if renderer.stale {
        recreate_targets(renderer)?;
    }
    let Some(targets) = &renderer.targets else { return Ok(None) };
    let (device, frame) = (&renderer.gpu.device, &renderer.frame);
    let acquired = renderer.image_acquired.handle;

    // SAFETY: once the fence is signalled, nothing uses the command buffer or `acquired`.
    unsafe {
        device.wait_for_fences(&[frame.finished], true, u64::MAX)?;

        let (swapchain, no_fence) = (targets.swapchain.handle, vk::Fence::null());
        let next =
            device.acquire_next_image_khr_with_status(swapchain, u64::MAX, acquired, no_fence);
        renderer.stale = !matches!(next, Ok((_, vk::Result::SUCCESS)));
        let index = match next {
            // A suboptimal image is still acquired, so it is drawn and presented.
            Ok((index, _)) => index,
            Err(vk::Result::ERROR_OUT_OF_DATE) => return Ok(None),
            Err(error) => return Err(error.into()),
        };
        // Only now: had we returned with the fence reset, the next frame would wait for ever.
        device.reset_fences(&[frame.finished])?;

        let framebuffer = &targets.framebuffers[index as usize];
        record(frame, &renderer.render_pass, &renderer.pipeline, framebuffer)?;

        let (waits, commands) = ([acquired], [frame.commands]);
        let signals = [targets.render_finished[index as usize].handle];
        let submits = [vk::SubmitInfo::builder()
            .wait_semaphores(&waits)
            .wait_dst_stage_mask(&[vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT])
            .command_buffers(&commands)
            .signal_semaphores(&signals)];
        device.queue_submit(renderer.gpu.queue, submits.as_structs(), frame.finished)?;
        Ok(Some(index))
    }
}
// ANCHOR_END: draw

// ANCHOR: present
fn present(renderer: &mut Renderer, index: u32) -> Result<()> {
    let Renderer { targets: Some(targets), gpu, surface, .. } = &*renderer else { return Ok(()) };
    let waits = [targets.render_finished[index as usize].handle];
    let (swapchains, indices) = ([targets.swapchain.handle], [index]);
    let info = vk::PresentInfoKHR::builder()
        .wait_semaphores(&waits)
        .swapchains(&swapchains)
        .image_indices(&indices);
    surface.window.pre_present_notify();
    // SAFETY: `draw` has acquired this image, and submitted the work that signals the semaphore.
    match unsafe { gpu.device.queue_present_khr_with_status(gpu.queue, &info) } {
        Ok(vk::Result::SUCCESS) => {}
        Ok(_) | Err(vk::Result::ERROR_OUT_OF_DATE) => renderer.stale = true,
        Err(error) => return Err(error.into()),
    }
    Ok(())
}
// ANCHOR_END: present

// ANCHOR: app
/// winit lets a program open a window only from inside its event loop.
#[derive(Default)]
struct App {
    renderer: Option<Renderer>,
    error: Option<Box<dyn Error>>,
}

impl App {
    fn fail(&mut self, event_loop: &ActiveEventLoop, error: Box<dyn Error>) {
        self.error = Some(error);
        self.renderer = None;
        event_loop.exit();
    }
}

fn redraw(renderer: &mut Renderer) -> Result<()> {
    if let Some(index) = draw(renderer)? {
        present(renderer, index)?;
    }
    // A window without area has nothing to draw until its next resize.
    if renderer.targets.is_some() {
        renderer.surface.window.request_redraw();
    }
    Ok(())
}
// ANCHOR_END: app

// ANCHOR: events
impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match create_renderer(event_loop) {
            Ok(renderer) => self.renderer.insert(renderer).surface.window.request_redraw(),
            Err(error) => self.fail(event_loop, error),
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(renderer) = &mut self.renderer else { return };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Resized(_) => {
                renderer.stale = true;
                renderer.surface.window.request_redraw();
            }
            WindowEvent::RedrawRequested => {
                if let Err(error) = redraw(renderer) {
                    self.fail(event_loop, error);
                }
            }
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while the event loop still has its connection to the display.
        self.renderer = None;
    }
}
// ANCHOR_END: events

// ANCHOR: run
fn run() -> Result<()> {
    let event_loop = EventLoop::new().map_err(|_| NO_DISPLAY)?;
    let mut app = App::default();
    event_loop.run_app(&mut app)?;
    app.error.map_or(Ok(()), Err)
}
// ANCHOR_END: run

// The rest adds `--frames`, `--screenshot` and `--headless`. A program of your own leaves it out,
// and takes `main` from `hello_triangle_3.rs`.

fn main() -> ExitCode {
    common::report(flags::run())
}

mod flags {
    use super::*;
    use common::{Flags, Image, Progress};

    pub fn run() -> Result<()> {
        let flags = Flags::parse("hello_triangle", &[])?;
        let progress = Progress::new(&flags);
        if flags.headless {
            return run_headless(progress);
        }
        if flags.frames.is_none() {
            common::explain_missing_keyboard_library();
            return super::run().map_err(|error| {
                if error.to_string() == NO_DISPLAY { common::NO_DISPLAY.into() } else { error }
            });
        }
        let mut counted = Counted { app: App::default(), progress };
        common::event_loop()?.run_app(&mut counted)?;
        counted.app.error.map_or_else(|| counted.progress.check_screenshot(), Err)
    }

    fn share(instance: &Instance, gpu: &Gpu) -> common::Gpu {
        // SAFETY: the device was made from this physical device, with a queue of this family.
        unsafe { common::Gpu::adopt(instance, gpu.physical, &gpu.device, gpu.family, gpu.family) }
    }

    /// Draws to an image of its own, so it needs no surface, swapchain or semaphore.
    fn run_headless(mut progress: Progress) -> Result<()> {
        let vulkan = create_instance(&[])?;
        let gpu = create_device(&vulkan.instance, pick_gpu(&vulkan.instance, |_, _| true)?, &[])?;
        describe_gpu(&vulkan.instance, &gpu);
        let shared = share(&vulkan.instance, &gpu);
        let layout = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;

        // SAFETY: each frame is waited for before anything is used again or dropped.
        unsafe {
            let image = Image::offscreen(&shared)?;
            let render_pass = create_render_pass(&gpu, image.format, layout)?;
            let pipeline = create_pipeline(&gpu, &render_pass)?;
            let framebuffer = create_framebuffer(&render_pass, image.view.handle, image.extent)?;
            let frame = create_frame(&gpu)?;
            let commands = [frame.commands];
            let submits = [vk::SubmitInfo::builder().command_buffers(&commands)];
            while !progress.is_done() {
                record(&frame, &render_pass, &pipeline, &framebuffer)?;
                gpu.device.queue_submit(gpu.queue, submits.as_structs(), vk::Fence::null())?;
                gpu.device.queue_wait_idle(gpu.queue)?;
                progress.count(&shared, image.image.handle, image.format, image.extent, layout)?;
            }
        }
        Ok(())
    }

    /// `App`, with a look at each frame between drawing and presenting.
    struct Counted {
        app: App,
        progress: Progress,
    }

    fn redraw_counted(renderer: &mut Renderer, progress: &mut Progress) -> Result<()> {
        let drawn = draw(renderer)?;
        let Some(Targets { swapchain, .. }) = &renderer.targets else { return Ok(()) };
        if let Some(index) = drawn {
            let gpu = share(&renderer.surface.instance, &renderer.gpu);
            let (format, layout) = (renderer.format.format, vk::ImageLayout::PRESENT_SRC);
            // SAFETY: the image is acquired, and the submitted frame leaves it in this layout.
            unsafe {
                progress.check_surface(&gpu, renderer.surface.handle)?;
                let image = gpu.device.get_swapchain_images_khr(swapchain.handle)?[index as usize];
                progress.count(&gpu, image, format, swapchain.extent, layout)?;
            }
            present(renderer, index)?;
        }
        renderer.surface.window.request_redraw();
        Ok(())
    }

    impl ApplicationHandler for Counted {
        fn resumed(&mut self, event_loop: &ActiveEventLoop) {
            self.app.resumed(event_loop);
        }

        fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
            match (&mut self.app.renderer, event) {
                _ if self.progress.is_done() => {}
                (Some(renderer), WindowEvent::RedrawRequested) => {
                    match redraw_counted(renderer, &mut self.progress) {
                        Ok(()) if self.progress.is_done() => event_loop.exit(),
                        Ok(()) => {}
                        Err(error) => self.app.fail(event_loop, error),
                    }
                }
                (_, event) => self.app.window_event(event_loop, id, event),
            }
        }

        fn exiting(&mut self, event_loop: &ActiveEventLoop) {
            self.app.exiting(event_loop);
        }
    }
}
