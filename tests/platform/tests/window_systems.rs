//! A swapchain on real Xlib, Xcb and Wayland windows.

use fake_driver::{Fake, driver};
use raw_window_handle::{DisplayHandle, WindowHandle};
use test_support::window::{Wayland, X11};
use test_support::{Gpu, Host, Screen, V1_0};
use vulkan_rust::vk::extension_names::KHR_SWAPCHAIN_EXTENSION_NAME;
use vulkan_rust::{ExtensionList, SurfaceError, required_extensions_for, vk};

/// Orange, as blue, green and red bytes.
const COLOR: [u8; 3] = [0, 102, 255];

/// A device that can present to `display`, chosen before there is a window.
fn open(display: DisplayHandle) -> Gpu {
    let host = Host::new(V1_0, required_extensions_for(&display).unwrap());
    // SAFETY: the display is borrowed, and its extensions are enabled.
    let can_present =
        unsafe { host.instance.presentation_support(host.physical_device, 0, &display) };
    assert!(can_present.unwrap());
    let extensions = ExtensionList::from_iter([KHR_SWAPCHAIN_EXTENSION_NAME]);
    Gpu::on(host, vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions))
}

/// `look` runs while the colour shows.
fn present(gpu: &Gpu, display: DisplayHandle, window: WindowHandle, look: impl FnOnce()) {
    // SAFETY: the surface ends before the borrows of the display and the window do.
    unsafe {
        let surface = gpu.instance.create_surface(&display, &window, None).unwrap();
        let screen = Screen::new(gpu, surface, Default::default());
        screen.show(COLOR, ());
        look();
    }
}

/// The display and the visual that a driver is asked about.
fn x11_support_arguments(display: DisplayHandle) -> Result<Vec<usize>, SurfaceError> {
    // SAFETY: the fake driver follows no handle.
    unsafe { Fake::complete().instance.presentation_support(Default::default(), 0, &display)? };
    Ok(driver::take_calls()[0].words[2..].iter().map(|&word| word as usize).collect())
}

fn present_on_x11(server: X11, left: i16) {
    let asked = x11_support_arguments(server.display()).unwrap();
    assert_eq!(asked, [server.connection().addr().get(), server.root_visual() as usize]);
    for missing in [-1, server.screen_count() as i32] {
        let refused = x11_support_arguments(server.display_with(missing));
        assert!(matches!(refused, Err(SurfaceError::UnsupportedPlatform)));
    }

    let gpu = open(server.display());
    let window = server.window(left, Screen::SIZE as u16);
    present(&gpu, server.display(), window.handle(), || window.wait_for_color(COLOR));
}

#[test]
fn xcb_shows_the_colour() {
    present_on_x11(X11::xcb(), 0);
}

#[test]
fn xlib_shows_the_colour() {
    present_on_x11(X11::xlib(), 2 * Screen::SIZE as i16);
}

#[test]
fn wayland_takes_an_image() {
    let server = Wayland::start();
    let gpu = open(server.display());
    present(&gpu, server.display(), server.window().handle(), || server.assert_connected());
}
