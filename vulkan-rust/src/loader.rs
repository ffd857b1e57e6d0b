//! Finding the Vulkan library, and its symbols.

use crate::LoadError;
use libloading::Library;
use std::ffi::{CStr, OsStr, c_void};

/// A source of Vulkan's entry points. `vkGetInstanceProcAddr` is the only one that it must have.
///
/// # Safety
///
/// [`load`](Self::load) must return null or the Vulkan command of that name, and that command, with
/// all that is loaded through it, must stay callable until the loader is dropped.
pub unsafe trait Loader: Send + Sync {
    /// The address of the command `name`, or null.
    ///
    /// # Safety
    ///
    /// The address may be called only with the command's own signature, while `self` lives.
    unsafe fn load(&self, name: &CStr) -> *const c_void;
}

/// A Vulkan library that is opened at run time, and closed when this is dropped.
#[derive(Debug)]
pub struct LibloadingLoader(Library);

impl LibloadingLoader {
    /// Opens the system's Vulkan library.
    ///
    /// | System | Tried, in this order |
    /// | --- | --- |
    /// | Windows | `vulkan-1.dll`, beside the program or in `System32`, never in the current directory |
    /// | Apple | The loader and then MoltenVK: by the system's search, in the app's `Frameworks`, in `$VULKAN_SDK/lib`, in `/usr/local/lib` and in `/opt/homebrew/lib` |
    /// | Others | `libvulkan.so.1`, `libvulkan.so` |
    ///
    /// If none opens, the error is that of the first.
    #[inline]
    pub fn new() -> Result<Self, LoadError> {
        // SAFETY: what the system has installed as Vulkan is trusted as its other libraries are.
        unsafe { open_system_library() }.map(Self).map_err(LoadError::Library)
    }

    /// Opens the library at `path`.
    ///
    /// # Safety
    ///
    /// Opening and closing a library runs its code, which must be sound. If it has symbols with
    /// Vulkan's names, they must be those commands.
    pub unsafe fn from_path(path: impl AsRef<OsStr>) -> Result<Self, LoadError> {
        // SAFETY: the caller vouches for the library.
        unsafe { Library::new(path) }.map(Self).map_err(LoadError::Library)
    }
}

// SAFETY: both constructors open a library whose Vulkan symbols are genuine, and `self` keeps it open.
unsafe impl Loader for LibloadingLoader {
    #[inline]
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        // SAFETY: any symbol can be read as an address.
        let symbol = unsafe { self.0.get::<*const c_void>(name.to_bytes_with_nul()) };
        symbol.map_or(std::ptr::null(), |symbol| *symbol)
    }
}

/// # Safety
///
/// It runs the library's initialisers.
#[cfg(windows)]
#[inline]
unsafe fn open_system_library() -> Result<Library, libloading::Error> {
    use libloading::os::windows::{LOAD_LIBRARY_SEARCH_DEFAULT_DIRS, Library};
    // SAFETY: passed on to the caller.
    unsafe { Library::load_with_flags("vulkan-1.dll", LOAD_LIBRARY_SEARCH_DEFAULT_DIRS) }
        .map(Into::into)
}

/// # Safety
///
/// It runs the library's initialisers.
#[cfg(target_vendor = "apple")]
#[inline]
unsafe fn open_system_library() -> Result<Library, libloading::Error> {
    use std::path::PathBuf;
    let sdk = std::env::var_os("VULKAN_SDK")
        .filter(|sdk| !sdk.is_empty())
        .map(|sdk| PathBuf::from(sdk).join("lib"));
    let folders: Vec<PathBuf> =
        (["", "@executable_path/../Frameworks", "@executable_path/Frameworks"]
            .map(PathBuf::from)
            .into_iter())
        .chain(sdk)
        .chain(["/usr/local/lib", "/opt/homebrew/lib"].map(PathBuf::from))
        .collect();
    let names = [
        "libvulkan.1.dylib",
        "libvulkan.dylib",
        "vulkan.framework/vulkan",
        "libMoltenVK.dylib",
        "MoltenVK.framework/MoltenVK",
    ];
    // SAFETY: passed on to the caller.
    let open = |path: PathBuf| unsafe { Library::new(path) };
    let mut others =
        names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).skip(1);
    open(names[0].into()).or_else(|first| others.find_map(|path| open(path).ok()).ok_or(first))
}

/// # Safety
///
/// It runs the library's initialisers.
#[cfg(not(any(windows, target_vendor = "apple")))]
#[inline]
unsafe fn open_system_library() -> Result<Library, libloading::Error> {
    // SAFETY: passed on to the caller.
    let open = |name: &str| unsafe { Library::new(name) };
    open("libvulkan.so.1").or_else(|first| open("libvulkan.so").map_err(|_| first))
}

/// The Vulkan library that the program was linked with.
#[cfg(feature = "linked")]
pub(crate) struct Linked;

#[cfg(feature = "linked")]
// SAFETY: both are Vulkan's own symbols, and a linked library is never closed.
unsafe impl Loader for Linked {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        use crate::vk;
        use std::ffi::c_char;

        #[cfg_attr(windows, link(name = "vulkan-1"))]
        #[cfg_attr(not(windows), link(name = "vulkan"))]
        unsafe extern "system" {
            fn vkGetInstanceProcAddr(
                instance: vk::Instance,
                name: *const c_char,
            ) -> vk::PFN_vkVoidFunction;
            fn vkGetDeviceProcAddr(
                device: vk::Device,
                name: *const c_char,
            ) -> vk::PFN_vkVoidFunction;
        }

        match name.to_bytes() {
            b"vkGetInstanceProcAddr" => vkGetInstanceProcAddr as *const c_void,
            b"vkGetDeviceProcAddr" => vkGetDeviceProcAddr as *const c_void,
            _ => std::ptr::null(),
        }
    }
}
