//! Finding and opening the system's Vulkan library.

use crate::{LoadError, Loader};
use core::ffi::{CStr, c_void};
use libloading::Library;
use std::ffi::OsStr;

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
        symbol.map_or(core::ptr::null(), |symbol| *symbol)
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
#[cfg(not(windows))]
#[inline]
unsafe fn open_system_library() -> Result<Library, libloading::Error> {
    #[cfg(target_vendor = "apple")]
    let paths = apple_paths(std::env::var_os("VULKAN_SDK").as_deref());
    #[cfg(not(target_vendor = "apple"))]
    let paths = ["libvulkan.so.1", "libvulkan.so"];
    // SAFETY: passed on to the caller.
    let open = |path| unsafe { Library::new(path) };
    open(&paths[0]).or_else(|first| paths[1..].iter().find_map(|path| open(path).ok()).ok_or(first))
}

/// The loader in every place comes before MoltenVK in any, since only the loader has layers.
#[cfg(any(target_vendor = "apple", all(test, unix)))]
#[inline]
fn apple_paths(sdk: Option<&OsStr>) -> alloc::vec::Vec<std::path::PathBuf> {
    use alloc::vec::Vec;
    use std::path::{Path, PathBuf};
    let bundle = ["", "@executable_path/../Frameworks", "@executable_path/Frameworks"];
    let mut folders = Vec::from(bundle.map(PathBuf::from));
    folders.extend(sdk.filter(|sdk| !sdk.is_empty()).map(|sdk| Path::new(sdk).join("lib")));
    folders.extend(["/usr/local/lib", "/opt/homebrew/lib"].map(PathBuf::from));
    let names = [
        "libvulkan.1.dylib",
        "libvulkan.dylib",
        "vulkan.framework/vulkan",
        "libMoltenVK.dylib",
        "MoltenVK.framework/MoltenVK",
    ];
    names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).collect()
}

#[cfg(all(test, unix))]
mod tests {
    use super::apple_paths;

    #[test]
    fn apple_systems_try_the_loader_everywhere_before_moltenvk() {
        let paths = apple_paths(Some("/sdk/macOS".as_ref()));
        let position = |path: &str| paths.iter().position(|tried| tried.as_os_str() == path);
        let order = [
            "libvulkan.1.dylib",
            "@executable_path/../Frameworks/libvulkan.1.dylib",
            "/sdk/macOS/lib/libvulkan.1.dylib",
            "/usr/local/lib/libvulkan.1.dylib",
            "/opt/homebrew/lib/libvulkan.dylib",
            "libMoltenVK.dylib",
            "/opt/homebrew/lib/libMoltenVK.dylib",
        ];
        assert!(order.map(|path| position(path).expect(path)).is_sorted());
    }

    #[test]
    fn an_empty_sdk_variable_is_not_the_current_directory() {
        assert_eq!(apple_paths(Some("".as_ref())), apple_paths(None));
    }
}
