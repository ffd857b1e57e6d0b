//! A compositor: the test's own, or the desktop's.

use crate::{need, offered, wait_for};
use raw_window_handle::{DisplayHandle, WaylandDisplayHandle, WaylandWindowHandle, WindowHandle};
use std::marker::PhantomData;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::process::{self, Child, Command, Stdio};
use std::ptr::NonNull;
use std::{env, fs};
use wayland_client::globals::{GlobalListContents, registry_queue_init};
use wayland_client::protocol::{wl_compositor::WlCompositor, wl_registry, wl_surface::WlSurface};
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, delegate_noop};

/// A connection to a compositor.
pub struct Wayland {
    compositor: WlCompositor,
    queue: EventQueue<Events>,
    connection: Connection,
    _weston: Option<Weston>,
}

/// A surface, which lives as long as its connection.
pub struct WaylandWindow<'a>(WlSurface, PhantomData<&'a Wayland>);

impl Wayland {
    /// With a Weston that ends with it. A process can have one at a time.
    pub fn start() -> Self {
        let mut weston = Weston::start();
        let socket = wait_for("weston", || {
            need(weston.process.try_wait().unwrap().is_none(), "a weston that runs headless");
            UnixStream::connect(weston.folder.join("test")).ok()
        });
        Self::on(offered(Connection::from_socket(socket).ok(), "libwayland-client"), Some(weston))
    }

    /// The compositor in `WAYLAND_DISPLAY`, if there is one.
    pub fn desktop() -> Option<Self> {
        Some(Self::on(Connection::connect_to_env().ok()?, None))
    }

    fn on(connection: Connection, weston: Option<Weston>) -> Self {
        let (globals, queue) = registry_queue_init::<Events>(&connection).unwrap();
        let compositor = globals.bind(&queue.handle(), 4..=4, ()).unwrap();
        Self { compositor, queue, connection, _weston: weston }
    }

    pub fn display(&self) -> DisplayHandle<'_> {
        let display = NonNull::new(self.connection.backend().display_ptr().cast()).unwrap();
        // SAFETY: the connection lives as long as `self`.
        unsafe { DisplayHandle::borrow_raw(WaylandDisplayHandle::new(display).into()) }
    }

    pub fn window(&self) -> WaylandWindow<'_> {
        WaylandWindow(self.compositor.create_surface(&self.queue.handle(), ()), PhantomData)
    }

    /// A wrong request would have ended the connection.
    pub fn assert_connected(&self) {
        self.connection.roundtrip().unwrap();
    }
}

impl WaylandWindow<'_> {
    pub fn handle(&self) -> WindowHandle<'_> {
        let surface = NonNull::new(self.0.id().as_ptr().cast()).unwrap();
        // SAFETY: nothing destroys the surface while its connection is borrowed.
        unsafe { WindowHandle::borrow_raw(WaylandWindowHandle::new(surface).into()) }
    }
}

struct Weston {
    process: Child,
    folder: PathBuf,
}

impl Weston {
    fn start() -> Self {
        let folder = env::temp_dir().join(format!("vulkan-rust-weston-{}", process::id()));
        fs::create_dir(&folder).unwrap();
        // This shell starts no clients, which could outlive the compositor.
        let process = Command::new("weston")
            .args(["--backend=headless-backend.so", "--use-pixman", "--shell=kiosk-shell.so"])
            .args(["--no-config", "--socket=test"])
            .env("XDG_RUNTIME_DIR", &folder)
            .stderr(Stdio::null())
            .spawn()
            .inspect_err(|_| _ = fs::remove_dir(&folder));
        Self { process: offered(process.ok(), "weston"), folder }
    }
}

impl Drop for Weston {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
        let _ = fs::remove_dir_all(&self.folder);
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
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}
