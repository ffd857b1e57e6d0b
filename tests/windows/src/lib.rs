//! Windows on real X11 and Wayland servers, for the tests that present.

#![cfg(target_os = "linux")]

mod wayland;
mod x11;

pub use wayland::{Wayland, WaylandWindow};
pub use x11::{X11, X11Window};

use std::time::{Duration, Instant};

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
