//! C's macros that pack and unpack version numbers.

/// Packs a version as C does: a part that is too large spills into the one before it.
#[doc(alias = "VK_MAKE_API_VERSION")]
#[inline]
pub const fn make_api_version(variant: u32, major: u32, minor: u32, patch: u32) -> u32 {
    (variant << 29) | (major << 22) | (minor << 12) | patch
}

/// The variant of a packed version, which is 0 for Vulkan.
#[doc(alias = "VK_API_VERSION_VARIANT")]
#[inline]
pub const fn api_version_variant(version: u32) -> u32 {
    version >> 29
}

/// The major number of a packed version.
#[doc(alias = "VK_API_VERSION_MAJOR")]
#[inline]
pub const fn api_version_major(version: u32) -> u32 {
    (version >> 22) & 0x7F
}

/// The minor number of a packed version.
#[doc(alias = "VK_API_VERSION_MINOR")]
#[inline]
pub const fn api_version_minor(version: u32) -> u32 {
    (version >> 12) & 0x3FF
}

/// The patch number of a packed version.
#[doc(alias = "VK_API_VERSION_PATCH")]
#[inline]
pub const fn api_version_patch(version: u32) -> u32 {
    version & 0xFFF
}

/// Packs a version that has no variant: an application's, an engine's or a video codec's.
#[doc(alias = "VK_MAKE_VERSION", alias = "VK_MAKE_VIDEO_STD_VERSION")]
#[inline]
pub const fn make_version(major: u32, minor: u32, patch: u32) -> u32 {
    make_api_version(0, major, minor, patch)
}

/// The major number of a version that has no variant, such as an application's or an engine's.
///
/// It has ten bits, where [`api_version_major`] has seven.
#[doc(alias = "VK_VERSION_MAJOR")]
#[inline]
pub const fn version_major(version: u32) -> u32 {
    version >> 22
}

/// The minor number of a version that has no variant.
#[doc(alias = "VK_VERSION_MINOR")]
#[inline]
pub const fn version_minor(version: u32) -> u32 {
    api_version_minor(version)
}

/// The patch number of a version that has no variant.
#[doc(alias = "VK_VERSION_PATCH")]
#[inline]
pub const fn version_patch(version: u32) -> u32 {
    api_version_patch(version)
}
