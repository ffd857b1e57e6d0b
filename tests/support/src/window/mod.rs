//! Windows on real X11 and Wayland servers, for the tests that present.

mod wayland;
mod x11;

pub use wayland::{Wayland, WaylandWindow};
pub use x11::{X11, X11Window};
