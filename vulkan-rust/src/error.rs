//! The errors of commands and of loading.

use crate::vk;
use core::fmt;

/// What a command returns. The error is the driver's own code.
pub type VkResult<T> = Result<T, vk::Result>;

/// Why Vulkan could not be loaded. Its `Display` says what to install.
pub enum LoadError {
    /// The library could not be opened.
    #[cfg(any(unix, windows))]
    Library(libloading::Error),
    /// The library has no `vkGetInstanceProcAddr`.
    MissingEntryPoint,
}

const REMEDY: &str = if cfg!(windows) {
    "install or update your GPU's driver"
} else if cfg!(target_vendor = "apple") {
    "install the Vulkan SDK or MoltenVK"
} else if cfg!(not(unix)) {
    "give Entry::new a Loader that has it"
} else {
    "install the Vulkan loader and a driver (on Debian and Ubuntu, libvulkan1 and mesa-vulkan-drivers)"
};

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(any(unix, windows))]
            Self::Library(error) => write!(f, "cannot open the Vulkan library ({error}): {REMEDY}"),
            Self::MissingEntryPoint => {
                write!(
                    f,
                    "the library is not Vulkan, since it has no vkGetInstanceProcAddr: {REMEDY}"
                )
            }
        }
    }
}

/// Includes the remedy, since this is what `unwrap`, and `?` in `main`, print.
impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variant =
            if matches!(self, Self::MissingEntryPoint) { "MissingEntryPoint" } else { "Library" };
        write!(f, "{variant}({self})")
    }
}

impl core::error::Error for LoadError {
    #[inline]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(any(unix, windows))]
            Self::Library(error) => Some(error),
            Self::MissingEntryPoint => None,
        }
    }
}
