//! Swapchains on the window systems that are there.

// macOS has none of them.
#![cfg_attr(not(any(target_os = "linux", windows)), allow(unused))]

use crate::support::*;
use raw_window_handle::{DisplayHandle, WindowHandle};
use test_support::window::*;
use vulkan_rust::required_extensions_for;

scenarios![
    present_through_xcb,
    present_through_xlib,
    present_through_wayland,
    present_through_win32
];

/// Orange, as blue, green and red bytes.
const ORANGE: [u8; 3] = [0, 102, 255];

/// `look` runs while the colour shows, and gets the parts of the window that the device draws.
unsafe fn present(display: DisplayHandle, window: WindowHandle, look: impl FnOnce(&[vk::Rect2D])) {
    let extensions = [required_extensions_for(&display).unwrap(), &[KHR_SWAPCHAIN_EXTENSION_NAME]];
    let gpu = open_with(V1_1, &extensions.concat(), features!());
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let presents = instance.presentation_support(physical, gpu.queue_family, &display).unwrap();
    need(presents, "a graphics queue that presents to this display");
    let surface = instance.create_surface(&display, &window, None).unwrap();
    let screen = Screen::new(&gpu, surface, Default::default());
    screen.show(ORANGE, ());
    look(&instance.get_physical_device_present_rectangles_khr(physical, surface).unwrap());
}

fn expect_the_whole_window(parts: &[vk::Rect2D]) {
    usually(parts == [vk::Rect2D::from(Screen::EXTENT)], "the device draws the whole window");
}

/// A compositor need not let a program read its window back.
#[cfg(target_os = "linux")]
unsafe fn present_through_x11(server: X11) {
    let window = server.window(0, Screen::SIZE as u16);
    present(server.display(), window.handle(), |parts| {
        expect_the_whole_window(parts);
        let patience = std::time::Duration::from_secs(20);
        let seen = test_support::poll(patience, || window.shows(ORANGE).then_some(()));
        usually(seen.is_some(), "the colour can be read back from the window");
    });
}

unsafe fn present_through_xcb() {
    need(cfg!(target_os = "linux"), "Linux");
    #[cfg(target_os = "linux")]
    present_through_x11(X11::xcb());
}

unsafe fn present_through_xlib() {
    need(cfg!(target_os = "linux"), "Linux");
    #[cfg(target_os = "linux")]
    present_through_x11(X11::xlib());
}

unsafe fn present_through_wayland() {
    need(cfg!(target_os = "linux"), "Linux");
    #[cfg(target_os = "linux")]
    {
        let server = Wayland::desktop().unwrap_or_else(Wayland::start);
        present(server.display(), server.window().handle(), |_| server.assert_connected());
    }
}

unsafe fn present_through_win32() {
    need(cfg!(windows), "Windows");
    #[cfg(windows)]
    {
        let window = Win32Window::new(Screen::SIZE as i32);
        present(DisplayHandle::windows(), window.handle(), expect_the_whole_window);
    }
}
