//! The X server in `DISPLAY`, through Xcb or Xlib.

use crate::{offered, wait_for};
use raw_window_handle::*;
use std::ffi::c_void;
use std::num::NonZero;
use std::ptr::{self, NonNull};
use x11_dl::xlib::{Display, Xlib};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{self, ConnectionExt};
use x11rb::xcb_ffi::XCBConnection;

const X_SERVER: &str = "an X server in DISPLAY";

fn connect() -> (XCBConnection, usize) {
    offered(x11rb::xcb_ffi::load_libxcb().ok(), "libxcb");
    offered(XCBConnection::connect(None).ok(), X_SERVER)
}

/// A connection for the driver. Windows are made and read through another one.
pub struct X11 {
    client: Client,
    own: XCBConnection,
    screen: usize,
}

enum Client {
    Xcb(Box<XCBConnection>),
    Xlib(Box<Xlib>, NonNull<Display>),
}

/// A square window that no window manager moves.
pub struct X11Window<'a> {
    server: &'a X11,
    id: u32,
    size: u16,
}

impl X11 {
    pub fn xcb() -> Self {
        Self::with(Client::Xcb(Box::new(connect().0)))
    }

    pub fn xlib() -> Self {
        let xlib = offered(Xlib::open().ok(), "libX11");
        // SAFETY: null stands for the display in `DISPLAY`.
        let display = unsafe { (xlib.XOpenDisplay)(ptr::null()) };
        Self::with(Client::Xlib(Box::new(xlib), offered(NonNull::new(display), X_SERVER)))
    }

    fn with(client: Client) -> Self {
        let (own, screen) = connect();
        Self { client, own, screen }
    }

    /// The `xcb_connection_t` or the `Display`.
    pub fn connection(&self) -> NonNull<c_void> {
        match &self.client {
            Client::Xcb(xcb) => NonNull::new(xcb.get_raw_xcb_connection()).unwrap(),
            Client::Xlib(_, display) => display.cast(),
        }
    }

    pub fn screen_count(&self) -> usize {
        self.own.setup().roots.len()
    }

    pub fn root_visual(&self) -> u32 {
        self.own.setup().roots[self.screen].root_visual
    }

    /// The display, with the default screen.
    pub fn display(&self) -> DisplayHandle<'_> {
        self.display_with(self.screen as i32)
    }

    /// The display, with a screen that need not exist.
    pub fn display_with(&self, screen: i32) -> DisplayHandle<'_> {
        let raw = match self.client {
            Client::Xcb(_) => XcbDisplayHandle::new(Some(self.connection()), screen).into(),
            Client::Xlib(..) => XlibDisplayHandle::new(Some(self.connection()), screen).into(),
        };
        // SAFETY: the connection lives as long as `self`.
        unsafe { DisplayHandle::borrow_raw(raw) }
    }

    /// `left` keeps it clear of other tests' windows.
    pub fn window(&self, left: i16, size: u16) -> X11Window<'_> {
        let (x, id) = (&self.own, self.own.generate_id().unwrap());
        let root = x.setup().roots[self.screen].root;
        let unmanaged = xproto::CreateWindowAux::new().override_redirect(1);
        let class = xproto::WindowClass::INPUT_OUTPUT;
        x.create_window(0, id, root, left, 0, size, size, 0, class, 0, &unmanaged).unwrap();
        x.map_window(id).unwrap().check().unwrap();
        X11Window { server: self, id, size }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if let Self::Xlib(xlib, display) = self {
            // SAFETY: the display is open, and nothing borrows it any more.
            unsafe { (xlib.XCloseDisplay)(display.as_ptr()) };
        }
    }
}

impl X11Window<'_> {
    pub fn handle(&self) -> WindowHandle<'_> {
        let raw = match self.server.client {
            Client::Xcb(_) => XcbWindowHandle::new(NonZero::new(self.id).unwrap()).into(),
            Client::Xlib(..) => XlibWindowHandle::new(self.id.into()).into(),
        };
        // SAFETY: the window lives as long as the connection that made it.
        unsafe { WindowHandle::borrow_raw(raw) }
    }

    /// Waits until every pixel has this blue, green and red, and panics after a minute.
    pub fn wait_for_color(&self, color: [u8; 3]) {
        wait_for("the colour", || self.shows(color).then_some(()));
    }

    /// Whether every pixel has this blue, green and red.
    pub fn shows(&self, color: [u8; 3]) -> bool {
        let Self { server, id, size } = *self;
        let image = server.own.get_image(xproto::ImageFormat::Z_PIXMAP, id, 0, 0, size, size, !0);
        let pixels = image.unwrap().reply().map(|image| image.data).unwrap_or_default();
        pixels.len() == usize::from(size).pow(2) * 4 && pixels.chunks(4).all(|it| it[..3] == color)
    }
}
