//! Lists of extension names in the form that the create infos take.

use alloc::borrow::ToOwned;
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char};
use core::fmt;
use core::ops::Deref;

/// What [`resolve_extensions`](crate::resolve_extensions) says to enable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExtensionLists {
    /// For `InstanceCreateInfo`.
    pub instance: ExtensionList,
    /// For `DeviceCreateInfo`.
    pub device: ExtensionList,
}

/// Names that it owns. `&list` goes straight into `enabled_extension_names`.
#[derive(Default)]
pub struct ExtensionList {
    names: Vec<CString>,
    /// Taken once `names` is complete, and never changed after.
    pointers: Vec<*const c_char>,
}

// SAFETY: the pointers are to the strings that the list owns and never changes.
unsafe impl Send for ExtensionList {}
// SAFETY: as for `Send`.
unsafe impl Sync for ExtensionList {}

impl ExtensionList {
    /// The names, each after those that it depends on.
    #[inline]
    pub fn names(&self) -> impl ExactSizeIterator<Item = &CStr> {
        self.names.iter().map(CString::as_c_str)
    }

    /// Whether `name` is in the list.
    #[inline]
    pub fn contains(&self, name: &CStr) -> bool {
        self.names().any(|own| own == name)
    }
}

impl<'a> FromIterator<&'a CStr> for ExtensionList {
    fn from_iter<I: IntoIterator<Item = &'a CStr>>(names: I) -> Self {
        let names: Vec<CString> = names.into_iter().map(CStr::to_owned).collect();
        Self { pointers: names.iter().map(|name| name.as_ptr()).collect(), names }
    }
}

impl Clone for ExtensionList {
    #[inline]
    fn clone(&self) -> Self {
        self.names().collect()
    }
}

impl Deref for ExtensionList {
    type Target = [*const c_char];

    #[inline]
    fn deref(&self) -> &[*const c_char] {
        &self.pointers
    }
}

impl fmt::Debug for ExtensionList {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names.fmt(f)
    }
}
