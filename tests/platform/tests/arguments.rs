//! What reaches a driver for each kind of handle. The driver is a mock that follows no handle.

use raw_window_handle::*;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_void};
use std::num::NonZero;
use std::ptr::{self, NonNull};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{Entry, Instance, Loader, SurfaceError};
use vulkan_rust::{required_extensions, required_extensions_for};

thread_local! {
    /// Each call's name, and its arguments as numbers.
    static CALLS: RefCell<Vec<(&'static str, Vec<usize>)>> = const { RefCell::new(Vec::new()) };
    static REFUSE: Cell<bool> = const { Cell::new(false) };
}

const INSTANCE: usize = 0x1A;
const SURFACE: u64 = 0x5F00_0000_0001;
const GPU: usize = 0x6B;

fn record(name: &'static str, arguments: &[usize]) {
    CALLS.with_borrow_mut(|calls| calls.push((name, arguments.to_vec())));
}

macro_rules! create_commands {
    ($($name:ident($info:ident, $s_type:literal: $($field:ident),*);)*) => {$(
        extern "system" fn $name(
            instance: usize,
            info: &vk::$info,
            allocator: usize,
            surface: &mut u64,
        ) -> vk::Result {
            let is_plain = info.s_type.as_raw() == $s_type && info.p_next.is_null() && info.flags.is_empty();
            if !is_plain || instance != INSTANCE {
                return vk::Result::ERROR_UNKNOWN;
            }
            record(stringify!($name), &[$(info.$field as usize,)* allocator]);
            *surface = SURFACE;
            if REFUSE.get() { vk::Result::ERROR_NATIVE_WINDOW_IN_USE } else { vk::Result::SUCCESS }
        }
    )*};
}

create_commands! {
    xlib(XlibSurfaceCreateInfoKHR, 1_000_004_000: dpy, window);
    xcb(XcbSurfaceCreateInfoKHR, 1_000_005_000: connection, window);
    wayland(WaylandSurfaceCreateInfoKHR, 1_000_006_000: display, surface);
    android(AndroidSurfaceCreateInfoKHR, 1_000_008_000: window);
    win32(Win32SurfaceCreateInfoKHR, 1_000_009_000: hinstance, hwnd);
    ohos(SurfaceCreateInfoOHOS, 1_000_685_000: window);
}

extern "system" fn create_instance(_: usize, _: usize, instance: &mut usize) -> vk::Result {
    *instance = INSTANCE;
    vk::Result::SUCCESS
}

extern "system" fn destroy(instance: usize, surface: u64, allocator: usize) {
    record("destroy", &[instance, usize::from(surface == SURFACE), allocator]);
}

extern "system" fn win32_support(gpu: usize, family: u32) -> vk::Bool32 {
    record("win32_support", &[gpu, family as usize]);
    (!REFUSE.get()).into()
}

extern "system" fn wayland_support(gpu: usize, family: u32, display: usize) -> vk::Bool32 {
    record("wayland_support", &[gpu, family as usize, display]);
    (!REFUSE.get()).into()
}

extern "system" fn xlib_support(
    _: usize,
    _: u32,
    display: usize,
    visual: std::ffi::c_ulong,
) -> vk::Bool32 {
    record("x11_support", &[display, visual as usize]);
    vk::TRUE
}

extern "system" fn xcb_support(_: usize, _: u32, connection: usize, visual: u32) -> vk::Bool32 {
    record("x11_support", &[connection, visual as usize]);
    vk::TRUE
}

/// Hands out every command, enabled or not, as some drivers do.
extern "system" fn find(_: usize, name: *const c_char) -> *const c_void {
    // SAFETY: the bindings pass a C string.
    match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkCreateInstance" => create_instance as _,
        b"vkCreateXlibSurfaceKHR" => xlib as _,
        b"vkCreateXcbSurfaceKHR" => xcb as _,
        b"vkCreateWaylandSurfaceKHR" => wayland as _,
        b"vkCreateAndroidSurfaceKHR" => android as _,
        b"vkCreateWin32SurfaceKHR" => win32 as _,
        b"vkCreateSurfaceOHOS" => ohos as _,
        b"vkDestroySurfaceKHR" => destroy as _,
        b"vkGetPhysicalDeviceWin32PresentationSupportKHR" => win32_support as _,
        b"vkGetPhysicalDeviceWaylandPresentationSupportKHR" => wayland_support as _,
        b"vkGetPhysicalDeviceXlibPresentationSupportKHR" => xlib_support as _,
        b"vkGetPhysicalDeviceXcbPresentationSupportKHR" => xcb_support as _,
        _ => ptr::null(),
    }
}

struct Mock;

// SAFETY: each command above is passed what Vulkan's command of that name is.
unsafe impl Loader for Mock {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        if name == c"vkGetInstanceProcAddr" { find as _ } else { ptr::null() }
    }
}

fn instance(extensions: &[&CStr]) -> Instance {
    let names = Vec::from_iter(extensions.iter().map(|name| name.as_ptr()));
    let info = vk::InstanceCreateInfo::builder().enabled_extension_names(&names);
    // SAFETY: the mock has no objects.
    unsafe { Entry::new(Mock).unwrap().create_instance(&info, None).unwrap() }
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
    // SAFETY: only the mock gets the handles.
    let (display, window) = unsafe { (crate::display(display), crate::window(window)) };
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
        case(win32, KHR_WIN32_SURFACE_EXTENSION_NAME, "win32", &[0x10, 0x20]),
        case(wayland, KHR_WAYLAND_SURFACE_EXTENSION_NAME, "wayland", &[0x11, 0x21]),
        case(android, KHR_ANDROID_SURFACE_EXTENSION_NAME, "android", &[0x22]),
        case(ohos, OHOS_SURFACE_EXTENSION_NAME, "ohos", &[0x25]),
        case(xlib, KHR_XLIB_SURFACE_EXTENSION_NAME, "xlib", &[0x13, 0x23]),
        case(xcb, KHR_XCB_SURFACE_EXTENSION_NAME, "xcb", &[0x14, 0x24]),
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
    // SAFETY: the mock follows no handle.
    unsafe { instance.create_surface(display, window, None) }
}

fn support(instance: &Instance, display: &dyn HasDisplayHandle) -> Result<bool, SurfaceError> {
    // SAFETY: the callers pass a made-up X11 display only where it is refused before it is used.
    unsafe { instance.presentation_support(vk::PhysicalDevice::from_raw(GPU), 3, display) }
}

/// The display and the visual that a driver is asked about, for a real X11 display.
#[cfg(target_os = "linux")]
pub fn x11_support_arguments(display: DisplayHandle) -> Result<Vec<usize>, SurfaceError> {
    support(&instance(&every_extension()), &display).map(|_| CALLS.take().remove(0).1)
}

#[test]
fn each_handle_reaches_its_own_command_with_the_extensions_for_its_display() {
    let allocator = vk::AllocationCallbacks::default();
    let at = ptr::from_ref(&allocator).addr();
    for Case { display, window, extension, command, arguments } in cases() {
        let extensions = required_extensions_for(&display).unwrap();
        assert_eq!(extensions, [KHR_SURFACE_EXTENSION_NAME, extension]);
        let instance = instance(extensions);
        // SAFETY: the mock follows no handle and calls no allocator.
        unsafe {
            let surface = instance.create_surface(&display, &window, Some(&allocator)).unwrap();
            instance.destroy_surface(surface, Some(&allocator));
        }
        let created = (command, [arguments, &[at]].concat());
        assert_eq!(CALLS.take(), [created, ("destroy", vec![INSTANCE, 1, at])]);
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
    assert_eq!(CALLS.take(), []);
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
    assert_eq!(CALLS.take(), []);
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
    assert_eq!(CALLS.take(), []);
}

#[test]
fn a_win32_window_that_names_no_module_gets_the_program_s() {
    let handles = (WindowsDisplayHandle::new(), Win32WindowHandle::new(NonZero::new(7).unwrap()));
    let Case { display, window, .. } = case(handles, c"", "", &[]);
    create(&instance(&every_extension()), &display, &window).unwrap();
    #[cfg(windows)]
    let program = {
        unsafe extern "C" {
            static __ImageBase: u8;
        }
        (&raw const __ImageBase).addr()
    };
    #[cfg(not(windows))]
    let program = 0;
    assert_eq!(CALLS.take(), [("win32", vec![program, 7, 0])]);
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
    REFUSE.set(true);
    for Case { display, window, .. } in cases() {
        let error = create(&instance, &display, &window).unwrap_err();
        assert!(matches!(error, SurfaceError::Vulkan(vk::Result::ERROR_NATIVE_WINDOW_IN_USE)));
        let error = create(&instance, &display, &Suspended).unwrap_err();
        assert!(matches!(error, SurfaceError::HandleError(HandleError::Unavailable)));
    }
}

#[test]
fn presentation_support_is_the_answer_of_the_driver() {
    let instance = instance(&every_extension());
    let [win32, wayland, android, ..] = cases();
    for refuse in [false, true] {
        REFUSE.set(refuse);
        let answers = [&win32, &wayland, &android].map(|c| support(&instance, &c.display).unwrap());
        // Android has no such command: every queue family can present.
        assert_eq!(answers, [!refuse, !refuse, true]);
        let asked = [("win32_support", vec![GPU, 3]), ("wayland_support", vec![GPU, 3, 0x11])];
        assert_eq!(CALLS.take(), asked);
    }
}

#[test]
#[cfg(any(windows, target_os = "linux"))]
fn the_target_has_its_usual_extensions() {
    let linux = [c"VK_KHR_surface", c"VK_KHR_xlib_surface", c"VK_KHR_wayland_surface"];
    let windows = [c"VK_KHR_surface", c"VK_KHR_win32_surface"];
    assert_eq!(required_extensions(), if cfg!(windows) { &windows[..] } else { &linux[..] });
}
