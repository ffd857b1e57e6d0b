// ANCHOR: running
//! The event loop, which runs a scene in a window.

use crate::{Context, Example, Gpu, Presenter, Result, Surface, WindowFormat};
use crate::{create_instance, event_loop, open_window};
use std::sync::Arc;
use std::time::Instant;
use vulkan_rust::{required_extensions_for, vk};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowId};

/// Makes the scene, once there is a GPU to make it on.
pub type Create<'a, E> = &'a dyn Fn(&Context) -> Result<E>;

struct Running<E> {
    /// `None` while the program is suspended. Its drop waits for the GPU, so it stands first.
    presenter: Option<Presenter>,
    example: E,
    gpu: Gpu,
    window: Arc<Window>,
    format: WindowFormat,
    start: Instant,
    /// Whether the window is wholly out of sight.
    occluded: bool,
    /// How many frames in a row have lost their surface.
    losses: u32,
}

impl<E: Example> Running<E> {
    fn start(event_loop: &ActiveEventLoop, create: Create<E>) -> Result<Self> {
        let vulkan = create_instance(E::VERSION, required_extensions_for(event_loop)?)?;
        let window = open_window(event_loop, E::NAME)?;
        let surface = Surface::new(&vulkan, window.clone())?;
        // SAFETY: all is of this one instance, and the GPU is chosen to suit the surface.
        unsafe {
            let gpu = E::create_gpu(&vulkan, Some(&surface))?;
            let format = surface.format(&gpu)?;
            let example = create(&Context {
                gpu: gpu.clone(),
                format: format.view,
                final_layout: vk::ImageLayout::PRESENT_SRC,
                supported_usage: surface.limits(gpu.physical)?.supported_usage_flags,
                window: Some(window.clone()),
            })?;
            let presenter = Some(Presenter::new(&gpu, surface, format, example.image_usage())?);
            window.request_redraw();
            let start = Instant::now();
            Ok(Self { presenter, example, gpu, window, format, start, occluded: false, losses: 0 })
        }
    }

    /// Gives the window a new surface, if it has none.
    fn resume(&mut self) -> Result<()> {
        if self.presenter.is_none() {
            let surface = Surface::new(self.gpu.vulkan(), self.window.clone())?;
            let usage = self.example.image_usage();
            // SAFETY: the format and the usage are those that this window offered before.
            let presenter = unsafe { Presenter::new(&self.gpu, surface, self.format, usage)? };
            self.presenter = Some(presenter);
            self.window.request_redraw();
        }
        Ok(())
    }
}
// ANCHOR_END: running

// ANCHOR: events
impl<E: Example> Running<E> {
    fn handle(&mut self, event: WindowEvent) -> Result<()> {
        self.example.window_event(&event);
        let Some(presenter) = &mut self.presenter else { return Ok(()) };
        match event {
            WindowEvent::RedrawRequested => {
                // SAFETY: the scene was made for this GPU and this format.
                let drawn =
                    unsafe { self.example.draw(presenter, self.start.elapsed().as_secs_f32()) };
                if let Err(error) = drawn {
                    return self.recover(error);
                }
                self.losses = 0;
            }
            WindowEvent::Resized(_) => {
                presenter.stale = Some("the window's event");
                presenter.minimized = false;
            }
            // On macOS a minimized window keeps its size, and this is the only sign.
            WindowEvent::Occluded(occluded) => self.occluded = occluded,
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                self.example.key_pressed(event.logical_key.as_ref());
            }
            _ => return Ok(()),
        }
        // Without this request, the event loop sleeps until the window is back.
        if !presenter.minimized && !self.occluded {
            self.window.request_redraw();
        }
        Ok(())
    }

    /// Replaces a lost surface, unless its replacements were lost too. Any other error stands.
    fn recover(&mut self, error: Box<dyn std::error::Error>) -> Result<()> {
        if error.downcast_ref() != Some(&vk::Result::ERROR_SURFACE_LOST) || self.losses == 3 {
            return Err(error);
        }
        println!("Surface lost: making another");
        self.losses += 1;
        self.presenter = None;
        self.resume()
    }
}
// ANCHOR_END: events

// ANCHOR: app
pub struct App<'a, E> {
    create: Create<'a, E>,
    running: Option<Running<E>>,
    /// winit's handlers cannot return an error, so it waits here.
    pub outcome: Result<()>,
}

impl<'a, E> App<'a, E> {
    pub fn new(create: Create<'a, E>) -> Self {
        Self { create, running: None, outcome: Ok(()) }
    }

    fn end_on_error(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        if outcome.is_err() {
            (self.running, self.outcome) = (None, outcome);
            event_loop.exit();
        }
    }
}

impl<E: Example> ApplicationHandler for App<'_, E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let outcome = match &mut self.running {
            Some(running) => running.resume(),
            None => Running::start(event_loop, self.create).map(|new| self.running = Some(new)),
        };
        self.end_on_error(event_loop, outcome);
    }

    fn suspended(&mut self, _: &ActiveEventLoop) {
        if let Some(running) = &mut self.running {
            running.presenter = None;
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if event == WindowEvent::CloseRequested {
            event_loop.exit();
        } else if let Some(running) = &mut self.running {
            let outcome = running.handle(event);
            self.end_on_error(event_loop, outcome);
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while the event loop still has its connection to the display.
        self.running = None;
    }
}

/// Shows the scene that `create` makes, until the window is closed.
pub fn run<E: Example>(create: impl Fn(&Context) -> Result<E>) -> Result<()> {
    let mut app = App::new(&create);
    event_loop()?.run_app(&mut app)?;
    app.outcome
}
// ANCHOR_END: app
