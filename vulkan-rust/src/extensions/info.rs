//! What the registry knows about each extension.

use crate::Version;
use core::ffi::CStr;
use core::fmt;

include!("../generated/extensions.rs");

/// An extension as the registry describes it.
///
/// ```
/// use vulkan_rust::{ExtensionInfo, ExtensionKind, Provider, Version};
///
/// let info = ExtensionInfo::find(c"VK_KHR_dynamic_rendering").unwrap();
/// assert_eq!(info.kind, ExtensionKind::Device);
/// assert_eq!(info.promoted_to, Some(Provider::Version(Version::new(1, 3, 0))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExtensionInfo {
    /// The name by which it is enabled.
    pub name: &'static CStr,
    /// Where it is enabled.
    pub kind: ExtensionKind,
    /// The revision that these bindings were generated from.
    pub spec_version: u32,
    /// The registry's name for the platform that it is for, such as `win32`.
    pub platform: Option<&'static str>,
    /// Whether Khronos may still change it incompatibly.
    pub provisional: bool,
    /// What took it over.
    pub promoted_to: Option<Provider>,
    /// Whether it is deprecated or obsolete, with a replacement or without.
    pub deprecated: bool,
    /// The replacement of a deprecated extension.
    pub deprecated_by: Option<Provider>,
    /// Alternatives, of which one must hold in full. Empty if it depends on nothing.
    pub depends: &'static [&'static [Provider]],
}

/// Whether an extension is enabled on the instance or on the device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ExtensionKind {
    /// In `InstanceCreateInfo`.
    Instance,
    /// In `DeviceCreateInfo`.
    Device,
}

/// A version of Vulkan, or an extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Provider {
    /// This version or a later one.
    Version(Version),
    /// The extension of this name.
    Extension(&'static CStr),
}

impl ExtensionInfo {
    /// Every extension, in the order of their names.
    #[inline]
    pub fn all() -> &'static [Self] {
        EXTENSIONS
    }

    /// The extension of this name, or `None` if these bindings do not know it.
    #[inline]
    pub fn find(name: &CStr) -> Option<&'static Self> {
        EXTENSIONS
            .binary_search_by_key(&name, |info| info.name)
            .ok()
            .map(|found| &EXTENSIONS[found])
    }
}

impl fmt::Display for Provider {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(version) => write!(f, "Vulkan {}.{}", version.major, version.minor),
            Self::Extension(name) => write!(f, "{}", name.to_bytes().escape_ascii()),
        }
    }
}
