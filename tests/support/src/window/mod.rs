//! Windows on real window systems, for the tests that present.

#[cfg(target_os = "linux")]
mod wayland;
#[cfg(windows)]
mod win32;
#[cfg(target_os = "linux")]
mod x11;

#[cfg(windows)]
pub use win32::Win32Window;
#[cfg(target_os = "linux")]
pub use {
    wayland::{Wayland, WaylandWindow},
    x11::{X11, X11Window},
};
