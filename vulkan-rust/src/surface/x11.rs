//! The default visual of an X11 screen, which Vulkan asks for and a display handle does not hold.
//!
//! Whoever opened the display has loaded its client library, so opening that again costs nothing,
//! and a program that runs on Wayland needs neither.

use core::ffi::{c_int, c_ulong, c_void};
use libloading::Library;

/// # Safety
///
/// `display` must be an open Xlib display.
#[inline]
pub unsafe fn xlib_default_visual(display: *mut c_void, screen: c_int) -> Option<c_ulong> {
    type ScreenCount = unsafe extern "C" fn(*mut c_void) -> c_int;
    type DefaultVisual = unsafe extern "C" fn(*mut c_void, c_int) -> *mut c_void;
    type VisualId = unsafe extern "C" fn(*mut c_void) -> c_ulong;
    // SAFETY: these are Xlib's signatures, the screen exists, and the caller vouches for the display.
    unsafe {
        let xlib = Library::new("libX11.so.6").or_else(|_| Library::new("libX11.so")).ok()?;
        if !(0..xlib.get::<ScreenCount>(b"XScreenCount\0").ok()?(display)).contains(&screen) {
            return None;
        }
        let visual = xlib.get::<DefaultVisual>(b"XDefaultVisual\0").ok()?(display, screen);
        Some(xlib.get::<VisualId>(b"XVisualIDFromVisual\0").ok()?(visual))
    }
}

/// `xcb_screen_iterator_t`.
#[repr(C)]
struct Screens {
    /// An `xcb_screen_t`, in which `root_visual` is the ninth 32-bit word.
    data: *const [u32; 9],
    remaining: c_int,
    index: c_int,
}

/// # Safety
///
/// `connection` must be an open Xcb connection.
#[inline]
pub unsafe fn xcb_root_visual(connection: *mut c_void, screen: c_int) -> Option<u32> {
    type GetSetup = unsafe extern "C" fn(*mut c_void) -> *const c_void;
    type Roots = unsafe extern "C" fn(*const c_void) -> Screens;
    type Next = unsafe extern "C" fn(*mut Screens);
    // SAFETY: these are Xcb's signatures, and the iterator is read only while screens remain.
    unsafe {
        let xcb = Library::new("libxcb.so.1").or_else(|_| Library::new("libxcb.so")).ok()?;
        let setup = xcb.get::<GetSetup>(b"xcb_get_setup\0").ok()?(connection);
        if setup.is_null() {
            return None;
        }
        let mut screens = xcb.get::<Roots>(b"xcb_setup_roots_iterator\0").ok()?(setup);
        if !(0..screens.remaining).contains(&screen) {
            return None;
        }
        let next = xcb.get::<Next>(b"xcb_screen_next\0").ok()?;
        (0..screen).for_each(|_| next(&mut screens));
        Some((*screens.data)[8])
    }
}
