//! The library's event loop, ended after the last frame.

use crate::Progress;
use common::{App, Create, Example, NO_DISPLAY, Result};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

pub fn run<E: Example>(create: Create<E>, progress: &Progress) -> Result<()> {
    explain_missing_keyboard_library();
    let event_loop = common::event_loop()
        .map_err(|_| format!("{NO_DISPLAY}, or add --headless --screenshot FILE.png"))?;
    let mut limited = Limited { app: App::new(create), progress };
    event_loop.run_app(&mut limited)?;
    limited.app.outcome.and_then(|()| progress.check_screenshot())
}

/// On X11, winit panics if a library that it opens is missing. This turns that into a sentence.
fn explain_missing_keyboard_library() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.to_string().contains("Library libxkbcommon") {
            return usual(panic);
        }
        eprintln!(
            "error: a window needs libxkbcommon-x11: install it (on Debian and Ubuntu, libxkbcommon-x11-0), or add --headless"
        );
        std::process::exit(1);
    }));
}

struct Limited<'a, E> {
    app: App<'a, E>,
    progress: &'a Progress,
}

impl<E: Example> ApplicationHandler for Limited<'_, E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.app.resumed(event_loop);
    }

    fn suspended(&mut self, event_loop: &ActiveEventLoop) {
        self.app.suspended(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        // A covered window must still come to its last frame.
        let is_ignored = self.progress.limit.is_some() && matches!(event, WindowEvent::Occluded(_));
        if !is_ignored && !self.progress.is_done() {
            self.app.window_event(event_loop, id, event);
        }
        if self.progress.is_done() {
            event_loop.exit();
        }
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.app.exiting(event_loop);
    }
}
