//! Version numbers.

use crate::vk;
use alloc::format;
use core::fmt;
use core::str::FromStr;

/// A Vulkan version, which compares by major, minor and then patch number.
///
/// ```
/// use vulkan_rust::{Version, vk};
///
/// assert_eq!("1.3".parse(), Ok(Version::from_raw(vk::API_VERSION_1_3)));
/// assert_eq!(Version::new(1, 3, 250).to_string(), "1.3.250");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    /// At most 127 when packed.
    pub major: u32,
    /// At most 1023 when packed.
    pub minor: u32,
    /// At most 4095 when packed.
    pub patch: u32,
}

const MAX: Version = Version::from_raw(u32::MAX);

impl Version {
    /// The version with these numbers.
    #[inline]
    pub const fn new(major: u32, minor: u32, patch: u32) -> Self {
        Self { major, minor, patch }
    }

    /// Unpacks a version such as `api_version`. The variant, which is 0 for Vulkan, is dropped.
    #[inline]
    pub const fn from_raw(raw: u32) -> Self {
        Self::new(
            vk::api_version_major(raw),
            vk::api_version_minor(raw),
            vk::api_version_patch(raw),
        )
    }

    /// Packs the version. A number that is too large becomes the largest that fits.
    #[inline]
    pub const fn to_raw(self) -> u32 {
        const fn min(a: u32, b: u32) -> u32 {
            if a < b { a } else { b }
        }
        vk::make_version(
            min(self.major, MAX.major),
            min(self.minor, MAX.minor),
            min(self.patch, MAX.patch),
        )
    }
}

impl fmt::Display for Version {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.{}.{}", self.major, self.minor, self.patch))
    }
}

/// Reads `major.minor` or `major.minor.patch`.
impl FromStr for Version {
    type Err = ParseVersionError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseVersionError> {
        let number = |part: &str, max: u32| {
            if part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(ParseVersionError("each part must be a decimal number"));
            }
            let fitting = part.parse().ok().filter(|&number| number <= max);
            fitting.ok_or(ParseVersionError("a number is too large: the limit is 127.1023.4095"))
        };
        let mut parts = text.split('.');
        match [parts.next(), parts.next(), parts.next(), parts.next()] {
            [Some(major), Some(minor), patch, None] => Ok(Self::new(
                number(major, MAX.major)?,
                number(minor, MAX.minor)?,
                number(patch.unwrap_or("0"), MAX.patch)?,
            )),
            _ => Err(ParseVersionError("it must have two or three parts, as 1.3 and 1.3.250 do")),
        }
    }
}

/// Why a text is not a [`Version`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseVersionError(&'static str);

impl fmt::Display for ParseVersionError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "not a Vulkan version: {}", self.0)
    }
}

impl core::error::Error for ParseVersionError {}
