//! What is known of a struct from its `s_type` alone: its size, and the features that it holds.

use crate::vk::StructureType;
use crate::vk::support::Builder;
use crate::{Provider, Version, vk};
use alloc::vec::Vec;
use core::ffi::CStr;
use core::ptr;

/// A struct of features, or its builder: `PhysicalDeviceFeatures`, and each such struct that
/// extends `DeviceCreateInfo`. It is not for implementing.
///
/// # Safety
///
/// The type must have the layout that its row describes.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a struct of features, or its builder")]
pub unsafe trait Features {
    /// Its position in the table of these structs.
    #[doc(hidden)]
    const ROW: usize;
}

// SAFETY: a builder is transparent over its struct.
unsafe impl<T: Features> Features for Builder<'_, T> {
    const ROW: usize = T::ROW;
}

/// Where the features of a struct in a chain start.
pub const HEADER: usize = size_of::<vk::BaseInStructure>();

/// A struct that has nothing but a `Bool32` for each feature, after its header.
pub struct FeatureStruct {
    /// For Vulkan 1.0's features, that of `PhysicalDeviceFeatures2`.
    pub s_type: StructureType,
    /// The `PhysicalDeviceVulkan…Features` that has the same features. A chain may not have both.
    whole: Option<StructureType>,
    /// One of these must be enabled for it to be in a chain.
    pub providers: &'static [Provider],
    /// The fields, with spaces between them.
    names: &'static str,
}

impl FeatureStruct {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        FEATURE_STRUCTS.iter()
    }

    pub fn of_extension(name: &CStr) -> impl Iterator<Item = &'static Self> {
        let is_named = move |it: &Provider| matches!(it, Provider::Extension(own) if *own == name);
        Self::all().filter(move |row| row.providers.iter().any(is_named))
    }

    /// The row of `features`, and the names of those that are on in it.
    pub fn read<F: Features>(features: &F) -> (&'static Self, Vec<&'static str>) {
        let row = &FEATURE_STRUCTS[F::ROW];
        let start = if row.is_core() { 0 } else { HEADER };
        // SAFETY: the trait vouches for the layout.
        (row, unsafe { row.on(ptr::from_ref(features).byte_add(start).cast()) })
    }

    pub fn is_core(&self) -> bool {
        self.s_type == StructureType::PHYSICAL_DEVICE_FEATURES_2
    }

    /// The struct that has all the features of this one's version, or else this one.
    pub fn whole(&'static self) -> &'static Self {
        Self::all().find(|row| Some(row.s_type) == self.whole).unwrap_or(self)
    }

    /// The structs whose [`whole`](Self::whole) this is, but for itself.
    pub fn parts(&self) -> impl Iterator<Item = &'static Self> {
        Self::all().filter(|row| row.whole == Some(self.s_type))
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.split_ascii_whitespace().position(|own| own == name)
    }

    /// The names of the features that are on.
    ///
    /// # Safety
    ///
    /// `first` must point at the features of such a struct.
    pub unsafe fn on(&self, first: *const vk::Bool32) -> Vec<&'static str> {
        let names = self.names.split_ascii_whitespace().enumerate();
        // SAFETY: passed on to the caller.
        names.filter(|&(at, _)| unsafe { *first.add(at) } != vk::FALSE).map(|it| it.1).collect()
    }
}

/// `None` for a struct that these bindings lack.
pub fn size(s_type: StructureType) -> Option<usize> {
    // Bindings that are trimmed to Vulkan 1.0 lack this one, and must still find features in it.
    let core = s_type == StructureType::PHYSICAL_DEVICE_FEATURES_2;
    known_size(s_type).or(core.then_some(HEADER + size_of::<vk::PhysicalDeviceFeatures>()))
}

macro_rules! features {
    ($name:ident, $row:literal) => {
        // SAFETY: the generator made the row from the same struct.
        unsafe impl Features for vk::$name {
            const ROW: usize = $row;
        }
    };
}

include!("../generated/layer_structs.rs");
