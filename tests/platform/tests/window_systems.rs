//! A swapchain on real Xlib, Xcb and Wayland windows.

use crate::arguments::x11_support_arguments;
use crate::presenter::{COLOR, SIZE, present};
use crate::{Scratch, display, window};
use raw_window_handle::*;
use std::num::NonZero;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};
use std::ptr::{self, NonNull};
use std::time::{Duration, Instant};
use vulkan_rust::SurfaceError;
use wayland_client::globals::{GlobalListContents, registry_queue_init};
use wayland_client::protocol::{wl_compositor::WlCompositor, wl_registry, wl_surface::WlSurface};
use wayland_client::{Dispatch, Proxy, QueueHandle, delegate_noop};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{self, ConnectionExt};
use x11rb::xcb_ffi::XCBConnection;

const NO_X_SERVER: &str = "this test needs an X server in DISPLAY, such as scripts/test starts";

fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(value) = attempt() {
            return value;
        }
        assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Presents through `connection`. The window is made and read through another connection, and
/// `left` keeps it clear of the other test's.
fn present_on_x11(
    connection: NonNull<std::ffi::c_void>,
    display_of: impl Fn(i32) -> DisplayHandle<'static>,
    window_of: impl FnOnce(u32) -> WindowHandle<'static>,
    left: i16,
) {
    let (x, number) = XCBConnection::connect(None).expect(NO_X_SERVER);
    let screens = &x.setup().roots;
    let (screen, display) = (&screens[number], display_of(number as i32));
    let asked = x11_support_arguments(display).unwrap();
    assert_eq!(asked, [connection.addr().get(), screen.root_visual as usize]);
    for missing in [-1, screens.len() as i32] {
        let refused = x11_support_arguments(display_of(missing));
        assert!(matches!(refused, Err(SurfaceError::UnsupportedPlatform)));
    }

    let id = x.generate_id().unwrap();
    let make_window = || {
        let unmanaged = xproto::CreateWindowAux::new().override_redirect(1);
        let class = xproto::WindowClass::INPUT_OUTPUT;
        x.create_window(0, id, screen.root, left, 0, SIZE, SIZE, 0, class, 0, &unmanaged).unwrap();
        x.map_window(id).unwrap().check().unwrap();
        window_of(id)
    };
    let shows_color = || {
        let image = x.get_image(xproto::ImageFormat::Z_PIXMAP, id, 0, 0, SIZE, SIZE, !0);
        let pixels = image.unwrap().reply().unwrap().data;
        assert_eq!(pixels.len(), usize::from(SIZE * SIZE * 4));
        pixels.chunks(4).all(|pixel| pixel[..3] == COLOR).then_some(())
    };
    // SAFETY: the caller keeps the display open, and the window lives as long as `x`.
    unsafe { present(display, make_window, || wait_for("the colour", shows_color)) }
}

#[test]
fn xcb_shows_the_colour() {
    let (xcb, _) = XCBConnection::connect(None).expect(NO_X_SERVER);
    let connection = NonNull::new(xcb.get_raw_xcb_connection()).unwrap();
    // SAFETY: the connection and the window outlive the surface.
    unsafe {
        let display_of = |screen| display(XcbDisplayHandle::new(Some(connection), screen));
        let window_of = |id| window(XcbWindowHandle::new(NonZero::new(id).unwrap()));
        present_on_x11(connection, display_of, window_of, 0);
    }
}

#[test]
fn xlib_shows_the_colour() {
    let xlib = x11_dl::xlib::Xlib::open().expect("this test needs libX11");
    // SAFETY: the display and the window outlive the surface.
    unsafe {
        let connection = NonNull::new((xlib.XOpenDisplay)(ptr::null())).expect(NO_X_SERVER);
        let display_of = |screen| display(XlibDisplayHandle::new(Some(connection.cast()), screen));
        let window_of = |id: u32| window(XlibWindowHandle::new(id.into()));
        present_on_x11(connection.cast(), display_of, window_of, 2 * SIZE as i16);
        (xlib.XCloseDisplay)(connection.as_ptr());
    }
}

struct Weston(Child);

impl Drop for Weston {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Events;

delegate_noop!(Events: WlCompositor);
delegate_noop!(Events: ignore WlSurface);

impl Dispatch<wl_registry::WlRegistry, GlobalListContents> for Events {
    fn event(
        _: &mut Self,
        _: &wl_registry::WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &wayland_client::Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}

#[test]
fn wayland_takes_an_image() {
    let folder = Scratch::new("weston");
    // This shell starts no clients, which could outlive the compositor.
    let weston = Command::new("weston")
        .args(["--backend=headless-backend.so", "--use-pixman", "--shell=kiosk-shell.so"])
        .args(["--no-config", "--socket=test"])
        .env("XDG_RUNTIME_DIR", &folder.0)
        .stderr(Stdio::null())
        .spawn();
    let _weston = Weston(weston.expect("this test needs weston"));
    let socket = wait_for("weston", || UnixStream::connect(folder.0.join("test")).ok());
    let connection = wayland_client::Connection::from_socket(socket).unwrap();
    let (globals, queue) = registry_queue_init::<Events>(&connection).unwrap();
    let compositor: WlCompositor = globals.bind(&queue.handle(), 4..=4, ()).unwrap();

    // SAFETY: the connection, which owns the Wayland surface, outlives the Vulkan one.
    unsafe {
        let raw = NonNull::new(connection.backend().display_ptr().cast()).unwrap();
        let make_window = || {
            let surface = compositor.create_surface(&queue.handle(), ());
            window(WaylandWindowHandle::new(NonNull::new(surface.id().as_ptr().cast()).unwrap()))
        };
        // A wrong request would have ended the connection.
        let look = || assert!(connection.roundtrip().is_ok());
        present(display(WaylandDisplayHandle::new(raw)), make_window, look);
    }
}
