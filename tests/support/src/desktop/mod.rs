//! Another program's window, as its user has it: seen, resized, typed into and closed.

mod picture;

pub use picture::{Picture, Rgb, distance, to_linear, to_srgb};

use crate::Xvfb;
use std::process::Command;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{self, ConnectionExt, EventMask, ImageFormat, MapState};
use x11rb::rust_connection::RustConnection;

/// An X server with no window manager, for one program at a time.
pub struct Desktop {
    connection: RustConnection,
    server: Xvfb,
}

impl Desktop {
    pub fn start() -> Self {
        let server = Xvfb::start();
        Self { connection: RustConnection::connect(Some(&server.name)).unwrap().0, server }
    }

    /// The value for `DISPLAY`.
    pub fn name(&self) -> &str {
        &self.server.name
    }

    /// The window that is to be seen, if there is one yet.
    pub fn window(&self) -> Option<Window<'_>> {
        let x = &self.connection;
        let all = x.query_tree(x.setup().roots[0].root).unwrap().reply().unwrap().children;
        let id = all.into_iter().find(|&id| {
            let attributes = x.get_window_attributes(id).unwrap().reply();
            attributes.is_ok_and(|attributes| attributes.map_state == MapState::VIEWABLE)
        })?;
        Some(Window { desktop: self, id })
    }
}

pub struct Window<'a> {
    desktop: &'a Desktop,
    id: u32,
}

impl Window<'_> {
    pub fn resize(&self, width: usize, height: usize) {
        let size = xproto::ConfigureWindowAux::new().width(width as u32).height(height as u32);
        self.desktop.connection.configure_window(self.id, &size).unwrap().check().unwrap();
    }

    /// The keys' names are separated by spaces.
    pub fn press(&self, keys: &str) {
        self.xdotool(&format!("windowfocus --sync {} key {keys}", self.id));
    }

    pub fn click(&self, x: usize, y: usize) {
        self.xdotool(&format!("mousemove --window {} {x} {y} click 1", self.id));
    }

    fn xdotool(&self, arguments: &str) {
        let mut xdotool = Command::new("xdotool");
        xdotool.args(arguments.split_whitespace()).env("DISPLAY", self.desktop.name());
        assert!(xdotool.status().expect("this test needs xdotool").success(), "{arguments}");
    }

    /// What a window manager sends for the close button.
    pub fn close(&self) {
        let x = &self.desktop.connection;
        let atom = |name: &[u8]| x.intern_atom(false, name).unwrap().reply().unwrap().atom;
        let data = [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0];
        let event = xproto::ClientMessageEvent::new(32, self.id, atom(b"WM_PROTOCOLS"), data);
        x.send_event(false, self.id, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    }

    /// What is on the screen.
    pub fn picture(&self) -> Picture {
        let x = &self.desktop.connection;
        let size = x.get_geometry(self.id).unwrap().reply().unwrap();
        let image = x.get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, size.width, size.height, !0);
        let bytes = image.unwrap().reply().expect("the window is closed or off the screen").data;
        let pixels = bytes.chunks_exact(4).map(|bgr| [bgr[2], bgr[1], bgr[0]]).collect();
        Picture { width: size.width.into(), height: size.height.into(), pixels }
    }
}
