//! How the Vulkan library is found, and surfaces on each window system.

mod arguments;
#[cfg(target_os = "linux")]
mod loading;
#[cfg(target_os = "linux")]
mod window_systems;

use raw_window_handle::{DisplayHandle, RawDisplayHandle, RawWindowHandle, WindowHandle};

/// # Safety
///
/// The display must be valid for as long as a real driver is given the result.
unsafe fn display(raw: impl Into<RawDisplayHandle>) -> DisplayHandle<'static> {
    // SAFETY: passed on to the caller.
    unsafe { DisplayHandle::borrow_raw(raw.into()) }
}

/// # Safety
///
/// The window must be valid for as long as a real driver is given the result.
unsafe fn window(raw: impl Into<RawWindowHandle>) -> WindowHandle<'static> {
    // SAFETY: passed on to the caller.
    unsafe { WindowHandle::borrow_raw(raw.into()) }
}

/// An empty folder of this process's own, which goes when this is dropped.
#[cfg(target_os = "linux")]
struct Scratch(std::path::PathBuf);

#[cfg(target_os = "linux")]
impl Scratch {
    fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("vulkan-rust-{name}-{}", std::process::id()));
        std::fs::create_dir(&path).unwrap();
        Self(path)
    }
}

#[cfg(target_os = "linux")]
impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}
