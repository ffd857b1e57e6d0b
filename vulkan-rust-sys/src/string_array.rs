//! C strings of a fixed capacity.

use core::cmp::Ordering;
use core::ffi::{CStr, FromBytesUntilNulError, c_char};
use core::fmt::{self, Write};
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

/// A `char[N]` member, such as `device_name`.
///
/// The text ends at the first NUL, or at the array's end if there is none. What lies behind it is
/// never shown, compared or hashed.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct StringArray<const N: usize>([c_char; N]);

impl<const N: usize> StringArray<N> {
    /// A copy of `text`, or `None` if it does not fit with its NUL.
    pub const fn new(text: &CStr) -> Option<Self> {
        let (bytes, mut array, mut position) = (text.to_bytes(), [0; N], 0);
        if bytes.len() >= N {
            return None;
        }
        while position < bytes.len() {
            array[position] = bytes[position] as c_char;
            position += 1;
        }
        Some(Self(array))
    }

    /// The text as a C string. It is an error if the array has no NUL, which Vulkan does not allow.
    pub fn as_c_str(&self) -> Result<&CStr, FromBytesUntilNulError> {
        CStr::from_bytes_until_nul(self.all_bytes())
    }

    /// The text's bytes, without the NUL.
    pub fn to_bytes(&self) -> &[u8] {
        self.as_c_str().map_or(self.all_bytes(), CStr::to_bytes)
    }

    fn all_bytes(&self) -> &[u8] {
        // SAFETY: `c_char` is `i8` or `u8`, so the array is `N` initialised bytes.
        unsafe { core::slice::from_raw_parts(self.0.as_ptr().cast(), N) }
    }
}

impl<const N: usize> Default for StringArray<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> From<[c_char; N]> for StringArray<N> {
    fn from(array: [c_char; N]) -> Self {
        Self(array)
    }
}

impl<const N: usize> Deref for StringArray<N> {
    type Target = [c_char; N];

    fn deref(&self) -> &[c_char; N] {
        &self.0
    }
}

impl<const N: usize> DerefMut for StringArray<N> {
    fn deref_mut(&mut self) -> &mut [c_char; N] {
        &mut self.0
    }
}

/// Bytes that are not UTF-8 show as U+FFFD.
impl<const N: usize> fmt::Display for StringArray<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Ok(text) = core::str::from_utf8(self.to_bytes()) {
            return f.pad(text);
        }
        self.to_bytes().utf8_chunks().try_for_each(|chunk| {
            f.write_str(chunk.valid())?;
            if chunk.invalid().is_empty() {
                Ok(())
            } else {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
        })
    }
}

impl<const N: usize> fmt::Debug for StringArray<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match core::str::from_utf8(self.to_bytes()) {
            Ok(text) => fmt::Debug::fmt(text, f),
            Err(_) => write!(f, "\"{}\"", self.to_bytes().escape_ascii()),
        }
    }
}

impl<const N: usize> PartialEq for StringArray<N> {
    fn eq(&self, other: &Self) -> bool {
        self.to_bytes() == other.to_bytes()
    }
}

impl<const N: usize> Eq for StringArray<N> {}

impl<const N: usize> PartialOrd for StringArray<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const N: usize> Ord for StringArray<N> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.to_bytes().cmp(other.to_bytes())
    }
}

impl<const N: usize> Hash for StringArray<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_bytes().hash(state);
    }
}

macro_rules! equal_to {
    ($($text:ty),*) => {$(
        impl<const N: usize> PartialEq<$text> for StringArray<N> {
            fn eq(&self, other: &$text) -> bool {
                self.to_bytes() == other.to_bytes()
            }
        }

        impl<const N: usize> PartialEq<StringArray<N>> for $text {
            fn eq(&self, other: &StringArray<N>) -> bool {
                other == self
            }
        }
    )*};
}

equal_to!(CStr, &CStr);
