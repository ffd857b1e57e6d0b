//! What reaches a driver for each kind of window handle.

use fake_driver::Fake;
use fake_driver::driver::{self, Call, INSTANCE, Setup, answering};
use raw_window_handle::*;
use std::ffi::{CStr, c_void};
use std::num::NonZero;
use std::ptr::{self, NonNull};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{Instance, SurfaceError, required_extensions_for};

const SURFACE: u64 = 0x5F00_0000_0001;

/// The driver hands out every command, enabled or not, as some real ones do.
fn instance(extensions: &[&CStr]) -> Instance {
    let names = Vec::from_iter(extensions.iter().map(|name| name.to_str().unwrap()));
    Fake::new(Setup::default(), None, &names).instance
}

/// The handles in the create info of a call. The rest of it must be plain.
fn handles(call: &Call) -> Vec<usize> {
    macro_rules! read {
        ($info:ident, $s_type:literal: $($field:ident),*) => {{
            let info: &vk::$info = unsafe { &call.inputs("pCreateInfo", 1)[0] };
            assert!(info.s_type.as_raw() == $s_type && info.p_next.is_null() && info.flags.is_empty());
            vec![$(info.$field as usize),*]
        }};
    }
    match call.command.symbol {
        "vkCreateXlibSurfaceKHR" => read!(XlibSurfaceCreateInfoKHR, 1_000_004_000: dpy, window),
        "vkCreateXcbSurfaceKHR" => {
            read!(XcbSurfaceCreateInfoKHR, 1_000_005_000: connection, window)
        }
        "vkCreateWaylandSurfaceKHR" => {
            read!(WaylandSurfaceCreateInfoKHR, 1_000_006_000: display, surface)
        }
        "vkCreateAndroidSurfaceKHR" => read!(AndroidSurfaceCreateInfoKHR, 1_000_008_000: window),
        "vkCreateWin32SurfaceKHR" => {
            read!(Win32SurfaceCreateInfoKHR, 1_000_009_000: hinstance, hwnd)
        }
        "vkCreateSurfaceOHOS" => read!(SurfaceCreateInfoOHOS, 1_000_685_000: window),
        other => panic!("{other} makes no surface"),
    }
}

/// A driver that expects these handles and this allocator, and makes a surface.
fn expecting(expected: &[usize], allocator: usize) -> impl FnMut(&Call) -> vk::Result {
    move |call| {
        assert_eq!(handles(call), expected);
        assert_eq!(
            [call.word("instance"), call.word("pAllocator")],
            [INSTANCE as u64, allocator as u64]
        );
        unsafe { *call.output("pSurface") = SURFACE };
        vk::Result::SUCCESS
    }
}

/// The arguments of each call since the last time.
fn arguments_of_calls() -> Vec<(&'static str, Vec<u64>)> {
    driver::take_calls().into_iter().map(|call| (call.command.symbol, call.words)).collect()
}

fn address(number: usize) -> NonNull<c_void> {
    NonNull::new(ptr::without_provenance_mut(number)).unwrap()
}

struct Case {
    display: DisplayHandle<'static>,
    window: WindowHandle<'static>,
    extension: &'static CStr,
    command: &'static str,
    arguments: &'static [usize],
}

fn case(
    (display, window): (impl Into<RawDisplayHandle>, impl Into<RawWindowHandle>),
    extension: &'static CStr,
    command: &'static str,
    arguments: &'static [usize],
) -> Case {
    let display = unsafe { DisplayHandle::borrow_raw(display.into()) };
    let window = unsafe { WindowHandle::borrow_raw(window.into()) };
    Case { display, window, extension, command, arguments }
}

fn cases() -> [Case; 6] {
    let mut hwnd = Win32WindowHandle::new(NonZero::new(0x20).unwrap());
    hwnd.hinstance = NonZero::new(0x10);
    let win32 = (WindowsDisplayHandle::new(), hwnd);
    let wayland =
        (WaylandDisplayHandle::new(address(0x11)), WaylandWindowHandle::new(address(0x21)));
    let android = (AndroidDisplayHandle::new(), AndroidNdkWindowHandle::new(address(0x22)));
    let ohos = (OhosDisplayHandle::new(), OhosNdkWindowHandle::new(address(0x25)));
    let xlib = (XlibDisplayHandle::new(Some(address(0x13)), 0), XlibWindowHandle::new(0x23));
    let xcb_window = XcbWindowHandle::new(NonZero::new(0x24).unwrap());
    let xcb = (XcbDisplayHandle::new(Some(address(0x14)), 0), xcb_window);
    [
        case(win32, KHR_WIN32_SURFACE_EXTENSION_NAME, "vkCreateWin32SurfaceKHR", &[0x10, 0x20]),
        case(
            wayland,
            KHR_WAYLAND_SURFACE_EXTENSION_NAME,
            "vkCreateWaylandSurfaceKHR",
            &[0x11, 0x21],
        ),
        case(android, KHR_ANDROID_SURFACE_EXTENSION_NAME, "vkCreateAndroidSurfaceKHR", &[0x22]),
        case(ohos, OHOS_SURFACE_EXTENSION_NAME, "vkCreateSurfaceOHOS", &[0x25]),
        case(xlib, KHR_XLIB_SURFACE_EXTENSION_NAME, "vkCreateXlibSurfaceKHR", &[0x13, 0x23]),
        case(xcb, KHR_XCB_SURFACE_EXTENSION_NAME, "vkCreateXcbSurfaceKHR", &[0x14, 0x24]),
    ]
}

fn every_extension() -> Vec<&'static CStr> {
    cases().map(|case| case.extension).into_iter().chain([KHR_SURFACE_EXTENSION_NAME]).collect()
}

fn create(
    instance: &Instance,
    display: &dyn HasDisplayHandle,
    window: &dyn HasWindowHandle,
) -> Result<vk::SurfaceKHR, SurfaceError> {
    unsafe { instance.create_surface(display, window, None) }
}

fn support(instance: &Instance, display: &dyn HasDisplayHandle) -> Result<bool, SurfaceError> {
    // The callers pass a made-up X11 display only where it is refused before it is used.
    unsafe { instance.presentation_support(crate::gpu(), 3, display) }
}

#[test]
fn each_handle_reaches_its_own_command_with_the_extensions_for_its_display() {
    let allocator = vk::AllocationCallbacks::default();
    let at = ptr::from_ref(&allocator).addr();
    for Case { display, window, extension, command, arguments } in cases() {
        let extensions = required_extensions_for(&display).unwrap();
        assert_eq!(extensions, [KHR_SURFACE_EXTENSION_NAME, extension]);
        let instance = instance(extensions);
        let create = || unsafe { instance.create_surface(&display, &window, Some(&allocator)) };
        let surface = answering(command, expecting(arguments, at), create).unwrap();
        assert_eq!(surface.as_raw(), SURFACE);
        assert_eq!(driver::take_symbols(), [command]);
        unsafe { instance.destroy_surface(surface, Some(&allocator)) };
        let destroyed = vec![INSTANCE as u64, SURFACE, at as u64];
        assert_eq!(arguments_of_calls(), [("vkDestroySurfaceKHR", destroyed)]);
    }
}

#[test]
fn an_extension_that_is_not_enabled_is_named() {
    for Case { display, window, extension, .. } in cases() {
        let mut others = every_extension();
        others.retain(|&name| name != extension);
        let instance = instance(&others);
        let errors =
            [create(&instance, &display, &window).err(), support(&instance, &display).err()];
        for error in errors.map(Option::unwrap) {
            assert!(matches!(error, SurfaceError::MissingExtension(name) if name == extension));
            assert!(error.to_string().contains(extension.to_str().unwrap()), "{error}");
        }
    }
    assert_eq!(arguments_of_calls(), []);
}

#[test]
fn handles_of_different_or_unknown_window_systems_are_refused() {
    let instance = instance(&every_extension());
    let is_refused = |display: &_, window: &_| {
        matches!(create(&instance, display, window), Err(SurfaceError::UnsupportedPlatform))
    };
    for one in cases() {
        for other in cases().iter().filter(|other| other.command != one.command) {
            assert!(is_refused(&one.display, &other.window), "{}, {}", one.command, other.command);
        }
    }
    let mut unknown = vec![
        case((WebDisplayHandle::new(), WebWindowHandle::new(1)), c"", "", &[]),
        case((DrmDisplayHandle::new(1), DrmWindowHandle::new(1)), c"", "", &[]),
        case((GbmDisplayHandle::new(address(1)), GbmWindowHandle::new(address(1))), c"", "", &[]),
        case((HaikuDisplayHandle::new(), HaikuWindowHandle::new(address(1))), c"", "", &[]),
        case((OrbitalDisplayHandle::new(), OrbitalWindowHandle::new(address(1))), c"", "", &[]),
    ];
    if !cfg!(target_vendor = "apple") {
        let app_kit = (AppKitDisplayHandle::new(), AppKitWindowHandle::new(address(1)));
        unknown.push(case(app_kit, c"", "", &[]));
    }
    for Case { display, window, .. } in unknown {
        assert!(is_refused(&display, &window));
        assert!(matches!(support(&instance, &display), Err(SurfaceError::UnsupportedPlatform)));
        assert!(matches!(
            required_extensions_for(&display),
            Err(SurfaceError::UnsupportedPlatform)
        ));
    }
    assert_eq!(arguments_of_calls(), []);
}

#[test]
fn an_x11_display_without_its_connection_is_refused() {
    let instance = instance(&every_extension());
    let [.., xlib, xcb] = cases().map(|case| case.window.as_raw());
    for Case { display, window, .. } in [
        case((XlibDisplayHandle::new(None, 0), xlib), c"", "", &[]),
        case((XcbDisplayHandle::new(None, 0), xcb), c"", "", &[]),
    ] {
        for error in
            [create(&instance, &display, &window).err(), support(&instance, &display).err()]
        {
            assert!(error.unwrap().to_string().contains("with a connection"));
        }
    }
    assert_eq!(arguments_of_calls(), []);
}

#[test]
fn a_win32_window_that_names_no_module_gets_the_program_s() {
    let handles = (WindowsDisplayHandle::new(), Win32WindowHandle::new(NonZero::new(7).unwrap()));
    let Case { display, window, .. } = case(handles, c"", "", &[]);
    #[cfg(windows)]
    let program = {
        unsafe extern "C" {
            static __ImageBase: u8;
        }
        (&raw const __ImageBase).addr()
    };
    #[cfg(not(windows))]
    let program = 0;
    let instance = instance(&every_extension());
    let create = || create(&instance, &display, &window).unwrap();
    answering("vkCreateWin32SurfaceKHR", expecting(&[program, 7], 0), create);
    assert_eq!(arguments_of_calls().len(), 1);
}

#[test]
fn the_errors_of_the_driver_and_of_the_windowing_library_are_passed_on() {
    struct Suspended;
    impl HasWindowHandle for Suspended {
        fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
            Err(HandleError::Unavailable)
        }
    }
    let instance = instance(&every_extension());
    for Case { display, window, command, .. } in cases() {
        let in_use = |_: &_| vk::Result::ERROR_NATIVE_WINDOW_IN_USE;
        let error =
            answering(command, in_use, || create(&instance, &display, &window)).unwrap_err();
        assert!(matches!(error, SurfaceError::Vulkan(vk::Result::ERROR_NATIVE_WINDOW_IN_USE)));
        let error = create(&instance, &display, &Suspended).unwrap_err();
        assert!(matches!(error, SurfaceError::HandleError(HandleError::Unavailable)));
    }
}

#[test]
fn presentation_support_is_the_answer_of_the_driver() {
    let instance = instance(&every_extension());
    let [win32, wayland, android, ..] = cases();
    let gpu = crate::gpu().as_raw() as u64;
    for can_present in [true, false] {
        for (case, command, arguments) in [
            (&win32, "vkGetPhysicalDeviceWin32PresentationSupportKHR", vec![gpu, 3]),
            (&wayland, "vkGetPhysicalDeviceWaylandPresentationSupportKHR", vec![gpu, 3, 0x11]),
        ] {
            let ask = || support(&instance, &case.display).unwrap();
            assert_eq!(answering(command, |_| u64::from(can_present), ask), can_present);
            assert_eq!(arguments_of_calls(), [(command, arguments)]);
        }
    }
    // Android has no such command: every queue family can present.
    assert!(support(&instance, &android.display).unwrap());
    assert_eq!(arguments_of_calls(), []);
}

#[test]
#[cfg(any(windows, target_os = "linux"))]
fn the_target_has_its_usual_extensions() {
    let linux = [c"VK_KHR_surface", c"VK_KHR_xlib_surface", c"VK_KHR_wayland_surface"];
    let windows = [c"VK_KHR_surface", c"VK_KHR_win32_surface"];
    assert_eq!(
        vulkan_rust::required_extensions(),
        if cfg!(windows) { &windows[..] } else { &linux[..] }
    );
}
