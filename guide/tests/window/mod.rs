//! The reader's window on the X server, and the picture that it should look like.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, ImageFormat, MapState,
};
use x11rb::rust_connection::RustConnection;

/// The guide's pictures have half the window's width and height.
const WIDTH: usize = 400;
const HEIGHT: usize = 300;

pub struct Window {
    server: RustConnection,
    id: u32,
}

impl Window {
    /// The only window that is to be seen, if there is one yet.
    pub fn find() -> Option<Self> {
        let server =
            RustConnection::connect(None).expect("run this with scripts/guide --tutorial").0;
        let all =
            server.query_tree(server.setup().roots[0].root).unwrap().reply().unwrap().children;
        let id = all.into_iter().find(|&id| {
            let attributes = server.get_window_attributes(id).unwrap().reply();
            attributes.is_ok_and(|attributes| attributes.map_state == MapState::VIEWABLE)
        })?;
        Some(Self { server, id })
    }

    /// How many of the picture's pixels are not the mean of the window's four.
    pub fn differences_from(&self, picture: &Path) -> usize {
        let decoder = png::Decoder::new(BufReader::new(File::open(picture).unwrap()));
        let mut expected = vec![0; WIDTH * HEIGHT * 3];
        let frame = decoder.read_info().unwrap().next_frame(&mut expected).unwrap();
        assert_eq!(frame.buffer_size(), expected.len(), "{picture:?} must be RGB, 400 by 300");

        let (width, height) = (2 * WIDTH as u16, 2 * HEIGHT as u16);
        let request =
            self.server.get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, width, height, !0);
        let Ok(found) = request.unwrap().reply() else { return WIDTH * HEIGHT };
        let differs = |pixel: &usize| {
            let first = pixel / WIDTH * 4 * WIDTH + pixel % WIDTH * 2;
            (0..3).any(|channel| {
                // The server's order is blue, green, red and one more.
                let four = [0, 1, 2 * WIDTH, 2 * WIDTH + 1]
                    .map(|offset| usize::from(found.data[(first + offset) * 4 + 2 - channel]));
                (four.iter().sum::<usize>() / 4).abs_diff(expected[pixel * 3 + channel].into()) > 8
            })
        };
        (0..WIDTH * HEIGHT).filter(differs).count()
    }

    /// What a window manager sends for the close button.
    pub fn close(&self) {
        let atom =
            |name: &[u8]| self.server.intern_atom(false, name).unwrap().reply().unwrap().atom;
        let data = [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0];
        let event = ClientMessageEvent::new(32, self.id, atom(b"WM_PROTOCOLS"), data);
        self.server
            .send_event(false, self.id, EventMask::NO_EVENT, event)
            .unwrap()
            .check()
            .unwrap();
    }
}
