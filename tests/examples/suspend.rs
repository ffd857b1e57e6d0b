//! Gives the library's event loop the events that only a phone sends.
//!
//! Keys stand in for them, and each is printed once it is handled. The scene fills the window with green.

#![allow(unsafe_op_in_unsafe_fn)]

use common::*;
use std::process::ExitCode;
use std::sync::Arc;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::Key;
use winit::window::WindowId;

struct Green(Gpu, Frames);

impl Example for Green {
    const NAME: &str = "suspend";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, _: f32) -> Result<()> {
        let Self(gpu, frames) = self;
        let Some(frame) = frames.begin(screen)? else { return Ok(()) };
        gpu.begin_target(frame.commands, &frame.target, [0.0, 1.0, 0.0, 1.0], None);
        gpu.end_target(frame.commands, &frame.target);
        frames.end(screen, frame)
    }
}

/// The key S suspends, R resumes, O covers the window and U uncovers it.
struct Phone<'a>(App<'a, Green>);

impl ApplicationHandler for Phone<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0.resumed(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let WindowEvent::KeyboardInput { event, is_synthetic: false, .. } = event else {
            return self.0.window_event(event_loop, id, event);
        };
        let (true, Key::Character(key)) = (event.state.is_pressed(), event.logical_key) else {
            return;
        };
        match &*key {
            "s" => self.0.suspended(event_loop),
            "r" => self.0.resumed(event_loop),
            key => self.0.window_event(event_loop, id, WindowEvent::Occluded(key == "o")),
        }
        println!("Handled {key}");
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.0.exiting(event_loop);
    }
}

fn main() -> ExitCode {
    let create = |context: &Context| {
        println!("Scene made");
        Ok(Green(context.gpu.clone(), Frames::new(&context.gpu)?))
    };
    report(event_loop().and_then(|event_loop| {
        let mut phone = Phone(App::new(&create));
        event_loop.run_app(&mut phone)?;
        phone.0.outcome
    }))
}
