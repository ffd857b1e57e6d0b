//! An X server for each test, so that no other window covers ours or takes its keys.

use crate::harness::Run;
use crate::picture::Picture;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, ImageFormat, MapState,
};
use x11rb::rust_connection::RustConnection;

pub struct Display {
    pub name: String,
    server: Child,
    connection: RustConnection,
}

impl Display {
    pub fn start() -> Self {
        // With -terminate it ends with its last client, even if the tests are killed.
        let mut server = Command::new("Xvfb")
            .args(
                "-displayfd 1 -screen 0 1024x768x24 -nolisten tcp -terminate -extension GLX"
                    .split(' '),
            )
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("the tests need Xvfb (xvfb)");
        let number = BufReader::new(server.stdout.as_mut().unwrap()).lines().next();
        let name = format!(":{}", number.expect("Xvfb did not start").unwrap());
        let connection = RustConnection::connect(Some(&name)).unwrap().0;
        Self { name, server, connection }
    }

    /// The window of the one example that is running, once it has presented a frame.
    pub fn window(&self, run: &mut Run) -> Window<'_> {
        let x = &self.connection;
        let id = run.until("a window", |run| {
            run.calls("present", "image").first()?;
            let windows = x.query_tree(x.setup().roots[0].root).unwrap().reply().unwrap().children;
            windows.into_iter().find(|&id| {
                let attributes = x.get_window_attributes(id).unwrap().reply();
                attributes.is_ok_and(|attributes| attributes.map_state == MapState::VIEWABLE)
            })
        });
        Window { display: self, id }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // Asked politely, it removes its socket.
        signal("TERM", self.server.id());
        let _ = self.server.wait();
    }
}

pub fn signal(name: &str, pid: u32) {
    Command::new("sh").arg("-c").arg(format!("kill -{name} {pid}")).status().unwrap();
}

pub struct Window<'a> {
    display: &'a Display,
    id: u32,
}

impl Window<'_> {
    fn xdotool(&self, arguments: &str) {
        let mut xdotool = Command::new("xdotool");
        xdotool.args(arguments.split_whitespace()).env("DISPLAY", &self.display.name);
        assert!(xdotool.status().expect("the tests need xdotool").success(), "xdotool {arguments}");
    }

    pub fn resize(&self, width: usize, height: usize) {
        self.xdotool(&format!("windowsize {} {width} {height}", self.id));
    }

    /// The keys' names are separated by spaces.
    pub fn press(&self, keys: &str) {
        self.xdotool(&format!("windowfocus --sync {} key {keys}", self.id));
    }

    /// What a window manager sends for the close button.
    pub fn close(&self) {
        let x = &self.display.connection;
        let atom = |name: &[u8]| x.intern_atom(false, name).unwrap().reply().unwrap().atom;
        let data = [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0];
        let event = ClientMessageEvent::new(32, self.id, atom(b"WM_PROTOCOLS"), data);
        x.send_event(false, self.id, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    }

    /// What is on the screen.
    pub fn picture(&self) -> Picture {
        let x = &self.display.connection;
        let size = x.get_geometry(self.id).unwrap().reply().unwrap();
        let image = x.get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, size.width, size.height, !0);
        let bytes = image.unwrap().reply().unwrap().data;
        let pixels = bytes.chunks_exact(4).map(|bgr| [bgr[2], bgr[1], bgr[0]]).collect();
        Picture { width: size.width.into(), height: size.height.into(), pixels }
    }
}
