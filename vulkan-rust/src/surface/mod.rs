//! Window surfaces from `raw-window-handle`'s handles.

#[cfg(any(unix, windows))]
mod x11;
/// X11's client libraries cannot be opened here, so no screen has a known visual.
#[cfg(not(any(unix, windows)))]
mod x11 {
    use core::ffi::{c_int, c_ulong, c_void};

    pub unsafe fn xlib_default_visual(_: *mut c_void, _: c_int) -> Option<c_ulong> {
        None
    }

    pub unsafe fn xcb_root_visual(_: *mut c_void, _: c_int) -> Option<u32> {
        None
    }
}

use crate::{Instance, vk};
use core::ffi::{CStr, c_void};
use core::fmt;
use core::ptr::NonNull;
use raw_window_handle::{HandleError, HasDisplayHandle, HasWindowHandle};
use raw_window_handle::{RawDisplayHandle as Display, RawWindowHandle as Window};
#[cfg(target_vendor = "apple")]
use raw_window_metal::Layer;

// Spelled out, since trimmed crates have the constants of their own window systems alone.
const SURFACE: &CStr = c"VK_KHR_surface";
const ANDROID: &CStr = c"VK_KHR_android_surface";
const METAL: &CStr = c"VK_EXT_metal_surface";
const OHOS: &CStr = c"VK_OHOS_surface";
const WAYLAND: &CStr = c"VK_KHR_wayland_surface";
const WIN32: &CStr = c"VK_KHR_win32_surface";
const XCB: &CStr = c"VK_KHR_xcb_surface";
const XLIB: &CStr = c"VK_KHR_xlib_surface";

/// Why a surface could not be made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SurfaceError {
    /// The handles are not of one supported window system, or an X11 display lacks its connection
    /// or its screen.
    UnsupportedPlatform,
    /// The instance was created without this extension.
    MissingExtension(&'static CStr),
    /// The windowing library has no handle to give just now.
    HandleError(HandleError),
    /// The driver refused.
    Vulkan(vk::Result),
}

impl fmt::Display for SurfaceError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnsupportedPlatform => f.write_str(
                "unsupported platform: the display and the window must both be Win32, Wayland, \
                 Android, OpenHarmony, Xlib or Xcb (with a connection and a screen), \
                 or AppKit or UIKit (on an Apple system), \
                 and trimmed crates must hold that system's extension",
            ),
            Self::MissingExtension(name) => write!(
                f,
                "the instance extension {} is not enabled: enable those from required_extensions_for",
                name.to_bytes().escape_ascii()
            ),
            Self::HandleError(error) => {
                write!(f, "cannot get the display's or the window's handle: {error}")
            }
            Self::Vulkan(result) => write!(f, "cannot create the surface: {result}"),
        }
    }
}

impl core::error::Error for SurfaceError {}

impl From<HandleError> for SurfaceError {
    #[inline]
    fn from(error: HandleError) -> Self {
        Self::HandleError(error)
    }
}

impl From<vk::Result> for SurfaceError {
    #[inline]
    fn from(result: vk::Result) -> Self {
        Self::Vulkan(result)
    }
}

/// The instance extensions for the usual window systems of the target: on Linux, Xlib and Wayland.
///
/// A driver may lack one that the program does not need, so prefer [`required_extensions_for`].
#[inline]
pub fn required_extensions() -> &'static [&'static CStr] {
    if cfg!(windows) {
        &[SURFACE, WIN32]
    } else if cfg!(target_vendor = "apple") {
        &[SURFACE, METAL]
    } else if cfg!(target_os = "android") {
        &[SURFACE, ANDROID]
    } else if cfg!(target_env = "ohos") {
        &[SURFACE, OHOS]
    } else {
        &[SURFACE, XLIB, WAYLAND]
    }
}

/// The instance extensions that a surface on `display` needs. An event loop or a window will do.
pub fn required_extensions_for(
    display: &(impl HasDisplayHandle + ?Sized),
) -> Result<&'static [&'static CStr], SurfaceError> {
    extensions(display.display_handle()?.as_raw()).map(|pair| &pair[..])
}

#[inline]
fn extensions(display: Display) -> Result<&'static [&'static CStr; 2], SurfaceError> {
    Ok(match display {
        Display::Windows(_) => &[SURFACE, WIN32],
        Display::Xlib(_) => &[SURFACE, XLIB],
        Display::Xcb(_) => &[SURFACE, XCB],
        Display::Wayland(_) => &[SURFACE, WAYLAND],
        Display::Android(_) => &[SURFACE, ANDROID],
        Display::Ohos(_) => &[SURFACE, OHOS],
        Display::AppKit(_) | Display::UiKit(_) if cfg!(target_vendor = "apple") => {
            &[SURFACE, METAL]
        }
        _ => return Err(SurfaceError::UnsupportedPlatform),
    })
}

#[inline]
fn connection(pointer: Option<NonNull<c_void>>) -> Result<*mut c_void, SurfaceError> {
    pointer.map(NonNull::as_ptr).ok_or(SurfaceError::UnsupportedPlatform)
}

/// # Window surfaces
impl Instance {
    /// Creates a surface for a Win32, Xlib, Xcb, Wayland, Android, OpenHarmony, AppKit or UIKit window.
    ///
    /// Vulkan has no command for the other kinds of handle. A DRM plane comes nearest, but its
    /// surface also needs a GPU and a display mode: see `create_display_plane_surface_khr`.
    ///
    /// On Apple systems the view is given a `CAMetalLayer` if it has none.
    ///
    /// # Safety
    ///
    /// The display and the window must outlive the surface. On Apple systems, call it on the main
    /// thread.
    pub unsafe fn create_surface(
        &self,
        display: &(impl HasDisplayHandle + ?Sized),
        window: &(impl HasWindowHandle + ?Sized),
        allocator: Option<&vk::AllocationCallbacks>,
    ) -> Result<vk::SurfaceKHR, SurfaceError> {
        let (display, window) =
            (display.display_handle()?.as_raw(), window.window_handle()?.as_raw());
        // SAFETY: the handles are valid while borrowed, and the caller vouches for the time after.
        unsafe { self.create_raw_surface(display, window, allocator) }
    }

    /// Destroys a surface, as [`destroy_surface_khr`](Self::destroy_surface_khr) does.
    ///
    /// # Safety
    ///
    /// As for that method: destroy its swapchains first.
    #[inline]
    #[track_caller]
    pub unsafe fn destroy_surface(
        &self,
        surface: vk::SurfaceKHR,
        allocator: Option<&vk::AllocationCallbacks>,
    ) {
        // SAFETY: passed on to the caller.
        unsafe { self.destroy_surface_khr(surface, allocator) }
    }

    /// Whether a queue family can present to `display`, for choosing a GPU before a window exists.
    ///
    /// On X11 it answers for the screen's default visual. On Android, OpenHarmony and Apple
    /// systems the answer is always yes. Once there is a surface, ask
    /// [`get_physical_device_surface_support_khr`](Self::get_physical_device_surface_support_khr).
    ///
    /// # Safety
    ///
    /// `physical_device` must be of this instance, and have a queue family of that index.
    pub unsafe fn presentation_support(
        &self,
        physical_device: vk::PhysicalDevice,
        queue_family_index: u32,
        display: &(impl HasDisplayHandle + ?Sized),
    ) -> Result<bool, SurfaceError> {
        let (gpu, family, display) =
            (physical_device, queue_family_index, display.display_handle()?.as_raw());
        self.check_extension(display)?;
        // SAFETY: the display is valid while borrowed, and the caller vouches for the rest.
        unsafe {
            Ok(match display {
                // trim: needs VK_KHR_win32_surface
                Display::Windows(_) => {
                    self.get_physical_device_win32_presentation_support_khr(gpu, family)
                }
                // trim: needs VK_KHR_wayland_surface
                Display::Wayland(wayland) => self
                    .get_physical_device_wayland_presentation_support_khr(
                        gpu,
                        family,
                        wayland.display.as_ptr(),
                    ),
                // trim: needs VK_KHR_xlib_surface
                Display::Xlib(xlib) => {
                    let display = connection(xlib.display)?;
                    let visual = x11::xlib_default_visual(display, xlib.screen)
                        .ok_or(SurfaceError::UnsupportedPlatform)?;
                    self.get_physical_device_xlib_presentation_support_khr(
                        gpu, family, display, visual,
                    )
                }
                // trim: needs VK_KHR_xcb_surface
                Display::Xcb(xcb) => {
                    let connection = connection(xcb.connection)?;
                    let visual = x11::xcb_root_visual(connection, xcb.screen)
                        .ok_or(SurfaceError::UnsupportedPlatform)?;
                    self.get_physical_device_xcb_presentation_support_khr(
                        gpu, family, connection, visual,
                    )
                }
                Display::Android(_) | Display::Ohos(_) | Display::AppKit(_) | Display::UiKit(_) => {
                    true
                }
                _ => return Err(SurfaceError::UnsupportedPlatform),
            })
        }
    }

    #[inline]
    fn check_extension(&self, display: Display) -> Result<(), SurfaceError> {
        let [_, extension] = *extensions(display)?;
        let commands = self.commands();
        let is_loaded = match display {
            // trim: needs VK_KHR_win32_surface
            Display::Windows(_) => commands.create_win32_surface_khr.is_some(),
            // trim: needs VK_KHR_xlib_surface
            Display::Xlib(_) => commands.create_xlib_surface_khr.is_some(),
            // trim: needs VK_KHR_xcb_surface
            Display::Xcb(_) => commands.create_xcb_surface_khr.is_some(),
            // trim: needs VK_KHR_wayland_surface
            Display::Wayland(_) => commands.create_wayland_surface_khr.is_some(),
            // trim: needs VK_KHR_android_surface
            Display::Android(_) => commands.create_android_surface_khr.is_some(),
            // trim: needs VK_OHOS_surface
            Display::Ohos(_) => commands.create_surface_ohos.is_some(),
            // trim: needs VK_EXT_metal_surface
            Display::AppKit(_) | Display::UiKit(_) => commands.create_metal_surface_ext.is_some(),
            _ => return Err(SurfaceError::UnsupportedPlatform),
        };
        if is_loaded { Ok(()) } else { Err(SurfaceError::MissingExtension(extension)) }
    }

    /// # Safety
    ///
    /// Both handles must be valid for as long as the surface lives.
    #[inline]
    unsafe fn create_raw_surface(
        &self,
        display: Display,
        window: Window,
        allocator: Option<&vk::AllocationCallbacks>,
    ) -> Result<vk::SurfaceKHR, SurfaceError> {
        let instance = || self.check_extension(display).map(|()| self);
        // SAFETY: passed on to the caller.
        let surface: crate::VkResult<_> = unsafe {
            match (display, window) {
                // trim: needs VK_KHR_win32_surface
                (Display::Windows(_), Window::Win32(window)) => {
                    let module = window
                        .hinstance
                        .map_or_else(own_module, |module| module.get() as *mut c_void);
                    let info = vk::Win32SurfaceCreateInfoKHR::builder().hinstance(module);
                    instance()?.create_win32_surface_khr(
                        &info.hwnd(window.hwnd.get() as *mut c_void),
                        allocator,
                    )
                }
                // trim: needs VK_KHR_xlib_surface
                (Display::Xlib(display), Window::Xlib(window)) => {
                    let info =
                        vk::XlibSurfaceCreateInfoKHR::builder().dpy(connection(display.display)?);
                    instance()?.create_xlib_surface_khr(&info.window(window.window), allocator)
                }
                // trim: needs VK_KHR_xcb_surface
                (Display::Xcb(display), Window::Xcb(window)) => {
                    let info = vk::XcbSurfaceCreateInfoKHR::builder()
                        .connection(connection(display.connection)?);
                    instance()?.create_xcb_surface_khr(&info.window(window.window.get()), allocator)
                }
                // trim: needs VK_KHR_wayland_surface
                (Display::Wayland(display), Window::Wayland(window)) => {
                    let info = vk::WaylandSurfaceCreateInfoKHR::builder()
                        .display(display.display.as_ptr());
                    instance()?.create_wayland_surface_khr(
                        &info.surface(window.surface.as_ptr()),
                        allocator,
                    )
                }
                // trim: needs VK_KHR_android_surface
                (Display::Android(_), Window::AndroidNdk(window)) => {
                    let info = vk::AndroidSurfaceCreateInfoKHR::builder()
                        .window(window.a_native_window.as_ptr());
                    instance()?.create_android_surface_khr(&info, allocator)
                }
                // trim: needs VK_OHOS_surface
                (Display::Ohos(_), Window::OhosNdk(window)) => {
                    let info =
                        vk::SurfaceCreateInfoOHOS::builder().window(window.native_window.as_ptr());
                    instance()?.create_surface_ohos(&info, allocator)
                }
                // trim: needs VK_EXT_metal_surface
                // The view holds on to its layer.
                #[cfg(target_vendor = "apple")]
                (Display::AppKit(_), Window::AppKit(window)) => {
                    let (instance, layer) = (instance()?, Layer::from_ns_view(window.ns_view));
                    let info =
                        vk::MetalSurfaceCreateInfoEXT::builder().layer(layer.as_ptr().as_ptr());
                    instance.create_metal_surface_ext(&info, allocator)
                }
                // trim: needs VK_EXT_metal_surface
                #[cfg(target_vendor = "apple")]
                (Display::UiKit(_), Window::UiKit(window)) => {
                    let (instance, layer) = (instance()?, Layer::from_ui_view(window.ui_view));
                    let info =
                        vk::MetalSurfaceCreateInfoEXT::builder().layer(layer.as_ptr().as_ptr());
                    instance.create_metal_surface_ext(&info, allocator)
                }
                _ => return Err(SurfaceError::UnsupportedPlatform),
            }
        };
        Ok(surface?)
    }
}

/// The program's own module, for a window whose handle does not name one.
#[inline]
fn own_module() -> *mut c_void {
    #[cfg(windows)]
    if let Ok(program) = libloading::os::windows::Library::this() {
        return program.into_raw() as *mut c_void;
    }
    core::ptr::null_mut()
}
