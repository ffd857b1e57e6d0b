//! Runs an example in a window, or without one.

use crate::screen::Offscreen;
use crate::swapchain::{WindowScreen, WindowState};
use crate::{Context, Example, Flags, Progress, Result, event_loop, report};
use std::process::ExitCode;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

/// All of an example's `main`.
pub fn run<E: Example>() -> ExitCode {
    report(Flags::parse(E::NAME, E::OPTIONS).and_then(|flags| {
        if flags.headless {
            return run_headless::<E>(&flags);
        }
        let progress = Progress::new(&flags);
        let mut app = App::<E> { flags, progress, running: None, outcome: Ok(()) };
        event_loop()?.run_app(&mut app)?;
        app.outcome.and_then(|()| app.progress.check_screenshot())
    }))
}

pub fn run_headless<E: Example>(flags: &Flags) -> Result<()> {
    let context = Context::new::<E>(None)?;
    let mut progress = Progress::new(flags);
    // SAFETY: the example and the screen are dropped after the wait, and before their context.
    unsafe {
        let (mut example, mut screen) = (E::new(&context, flags)?, Offscreen::new(&context.gpu)?);
        let mut outcome = Ok(());
        while outcome.is_ok() && !progress.is_done() {
            outcome = progress.draw(&context.gpu, &mut example, &mut screen);
        }
        context.wait_idle();
        outcome
    }
}

struct Running<E> {
    example: E,
    window: WindowState,
    context: Context,
}

impl<E> Drop for Running<E> {
    fn drop(&mut self) {
        self.context.wait_idle();
    }
}

struct App<E> {
    flags: Flags,
    progress: Progress,
    running: Option<Running<E>>,
    outcome: Result<()>,
}

impl<E: Example> App<E> {
    fn start(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let context = Context::new::<E>(Some(event_loop))?;
        context.window_surface().window.request_redraw();
        // SAFETY: the context's GPU can present to its surface, and it outlives the example.
        let example = unsafe {
            self.progress.check_surface(&context.gpu, context.window_surface().handle)?;
            E::new(&context, &self.flags)?
        };
        self.running = Some(Running { example, window: WindowState::default(), context });
        Ok(())
    }

    fn end_if_done(&mut self, event_loop: &ActiveEventLoop) {
        if self.outcome.is_err() || self.progress.is_done() {
            self.running = None;
            event_loop.exit();
        }
    }
}

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.outcome = self.start(event_loop);
        self.end_if_done(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(Running { example, window, context }) = &mut self.running else { return };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                example.key_pressed(event.logical_key.as_ref());
            }
            WindowEvent::Resized(_) => {
                window.fits = false;
                context.window_surface().window.request_redraw();
            }
            WindowEvent::RedrawRequested => {
                let mut screen = WindowScreen(context, window);
                // SAFETY: the example and the screen are both of this context.
                self.outcome = unsafe { self.progress.draw(&context.gpu, example, &mut screen) };
                if !window.minimized {
                    context.window_surface().window.request_redraw();
                }
                self.end_if_done(event_loop);
            }
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.running = None;
    }
}
