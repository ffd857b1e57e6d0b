//! C's macros that unpack what [`make_version`](crate::make_version) packs.

/// The major number of a version that has no variant, such as an application's or an engine's.
///
/// It has ten bits, where [`api_version_major`](crate::api_version_major) has seven.
#[doc(alias = "VK_VERSION_MAJOR")]
#[inline]
pub const fn version_major(version: u32) -> u32 {
    version >> 22
}

/// The minor number of a version that has no variant.
#[doc(alias = "VK_VERSION_MINOR")]
#[inline]
pub const fn version_minor(version: u32) -> u32 {
    crate::api_version_minor(version)
}

/// The patch number of a version that has no variant.
#[doc(alias = "VK_VERSION_PATCH")]
#[inline]
pub const fn version_patch(version: u32) -> u32 {
    crate::api_version_patch(version)
}
