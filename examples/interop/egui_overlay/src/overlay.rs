//! egui on our device: its input from winit, and its shapes through a renderer that speaks ash.

use common::{Context, FRAMES_IN_FLIGHT, Gpu, Owned, Result, SRGB_AND_UNORM};
use egui::{ClippedPrimitive, RawInput, Rect, TextureId, ViewportId, pos2, vec2};
use egui_ash_renderer::{DynamicRendering, Options, Renderer};
use std::sync::Arc;
use vulkan_rust::vk;
use winit::event::WindowEvent;
use winit::window::Window;

/// It must be dropped while the GPU is idle.
pub struct Overlay {
    /// Its ash device keeps nothing alive, so it stands before `gpu`, and is dropped first.
    renderer: Renderer,
    gpu: Gpu,
    /// For the renderer's uploads.
    pool: Owned<vk::CommandPool>,
    egui: egui::Context,
    /// `None` with `--headless`.
    input: Option<(egui_winit::State, Arc<Window>)>,
    /// The textures that the last frame used for the last time.
    retired: Vec<TextureId>,
}

impl Overlay {
    pub fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        let srgb_framebuffer = SRGB_AND_UNORM.iter().any(|&(srgb, _)| srgb == context.format);
        // ANCHOR: renderer
        // SAFETY: both are alive, and `gpu` outlives the renderer.
        let (instance, device) = unsafe { (gpu.instance.to_ash(), gpu.device.to_ash()) };
        let formats = DynamicRendering {
            color_attachment_format: context.format.into(),
            depth_attachment_format: None,
        };
        let options =
            Options { in_flight_frames: FRAMES_IN_FLIGHT, srgb_framebuffer, ..Default::default() };
        let renderer = Renderer::with_default_allocator(
            &instance,
            gpu.physical.into(),
            device,
            formats,
            options,
        )?;
        // ANCHOR_END: renderer

        let egui = egui::Context::default();
        let input = context.window.clone().map(|window| {
            let scale = Some(window.scale_factor() as f32);
            let state =
                egui_winit::State::new(egui.clone(), ViewportId::ROOT, &window, scale, None, None);
            (state, window)
        });
        let (pool, _) = gpu.command_buffer()?;
        Ok(Self { renderer, gpu, pool, egui, input, retired: Vec::new() })
    }

    pub fn window_event(&mut self, event: &WindowEvent) {
        if let Some((state, window)) = &mut self.input {
            // The answer says whether to draw again, which the examples always do.
            let _ = state.on_window_event(window, event);
        }
    }

    /// Lets `build` lay out one frame's interface, and gives the shapes to draw.
    ///
    /// # Safety
    ///
    /// The last frame that was drawn must be submitted, and no other thread may be using the queue.
    pub unsafe fn run(
        &mut self,
        extent: vk::Extent2D,
        seconds: f32,
        mut build: impl FnMut(&egui::Context),
    ) -> Result<Vec<ClippedPrimitive>> {
        let size = vec2(extent.width as f32, extent.height as f32);
        let input = match &mut self.input {
            Some((state, window)) => state.take_egui_input(window),
            None => RawInput {
                screen_rect: Some(Rect::from_min_size(pos2(0.0, 0.0), size)),
                ..Default::default()
            },
        };
        let output = self.egui.run(RawInput { time: Some(seconds.into()), ..input }, |egui| {
            build(egui);
            if egui.cumulative_pass_nr() == 0 {
                egui.request_discard("a new window is invisible while egui measures it");
            }
        });
        if let Some((state, window)) = &mut self.input {
            state.handle_platform_output(window, output.platform_output);
        }

        // ANCHOR: textures
        let (queue, changes) = (self.gpu.graphics.handle, output.textures_delta);
        if !changes.set.is_empty() || !self.retired.is_empty() {
            // The renderer changes and destroys textures at once, which frames in flight may be reading.
            self.gpu.device.queue_wait_idle(queue)?;
            self.renderer.free_textures(&self.retired)?;
            self.renderer.set_textures(queue.into(), self.pool.handle.into(), &changes.set)?;
        }
        self.retired = changes.free;
        // ANCHOR_END: textures
        Ok(self.egui.tessellate(output.shapes, output.pixels_per_point))
    }

    /// Binds a pipeline, a viewport and a scissor of the renderer's own, and leaves them bound.
    ///
    /// # Safety
    ///
    /// `commands` must be rendering to the screen. It may be called once in each frame.
    pub unsafe fn draw(
        &mut self,
        commands: vk::CommandBuffer,
        extent: vk::Extent2D,
        shapes: &[ClippedPrimitive],
    ) -> Result<()> {
        // ANCHOR: draw
        let scale = self.egui.pixels_per_point();
        self.renderer.cmd_draw(commands.into(), extent.into(), scale, shapes)?;
        // ANCHOR_END: draw
        Ok(())
    }
}
