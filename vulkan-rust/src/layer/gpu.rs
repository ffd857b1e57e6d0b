//! What a GPU has, as the layers below report it, and enabling that in a `DeviceCreateInfo`.
//!
//! # Safety
//!
//! Each unsafe method needs all the pointers in its create info to be valid, and leaves them so.

use super::command::cast;
use super::copy::{Block, ChangeError};
use super::features::{self, Info};
use super::link::BelowInstance;
use super::structs::{FeatureStruct, Features, HEADER};
use crate::{ExtensionError, Instance, Provider, Version, resolve_extensions, vk};
use alloc::vec::Vec;
use core::ffi::CStr;
use core::ptr;

/// Before Vulkan 1.1, only this tells of features beyond those of 1.0.
const QUERIES: &CStr = c"VK_KHR_get_physical_device_properties2";

pub struct Gpu<'a> {
    instance: &'a Instance,
    below: &'a BelowInstance,
    handle: vk::PhysicalDevice,
    /// The version in force for a device: the lower of the application's and the GPU's.
    pub version: Version,
}

impl<'a> Gpu<'a> {
    /// # Safety
    ///
    /// `handle` must be a physical device of `instance`, which must live for `'a`.
    pub unsafe fn new(
        instance: &'a Instance,
        below: &'a BelowInstance,
        handle: vk::PhysicalDevice,
    ) -> Self {
        // SAFETY: passed on to the caller.
        let offered = unsafe { instance.get_physical_device_properties(handle) }.api_version;
        Self { instance, below, handle, version: Version::from_raw(offered).min(below.version) }
    }

    /// If the list cannot be had, no extension counts as offered.
    fn extensions(&self) -> Vec<vk::ExtensionProperties> {
        // SAFETY: the caller of `new` vouches for the handle.
        unsafe { self.instance.enumerate_device_extension_properties(self.handle, None) }
            .unwrap_or_default()
    }

    pub fn offers(&self, extension: &CStr) -> bool {
        self.extensions().iter().any(|offered| offered.extension_name == extension)
    }

    /// The features of `row` that the GPU has.
    pub fn features(&self, row: &FeatureStruct) -> Result<Vec<&'static str>, ChangeError> {
        /// `PFN_vkGetPhysicalDeviceFeatures2`, which trimmed bindings may lack.
        type Query =
            Option<unsafe extern "system" fn(vk::PhysicalDevice, *mut vk::BaseOutStructure)>;
        // SAFETY: the caller of `new` vouches for the handle, and each block is the struct it names.
        unsafe {
            if row.is_core() {
                let core = self.instance.get_physical_device_features(self.handle);
                return Ok(row.on(ptr::from_ref(&core).cast()));
            }
            let name = match self.version >= Version::new(1, 1, 0) {
                true => Some(c"vkGetPhysicalDeviceFeatures2"),
                false => (self.below.extensions.contains(QUERIES))
                    .then_some(c"vkGetPhysicalDeviceFeatures2KHR"),
            };
            let query: Query = cast(name.and_then(|it| self.instance.get_instance_proc_addr(it)));
            let missing =
                || ExtensionError::Missing { name: QUERIES.into(), needed_by: Vec::new() };
            let mut blocks =
                [vk::StructureType::PHYSICAL_DEVICE_FEATURES_2, row.s_type].map(Block::zeroed);
            let [head, answer] = blocks.each_mut().map(Block::start::<vk::BaseOutStructure>);
            (*head).p_next = answer;
            query.ok_or_else(missing)?(self.handle, head);
            Ok(row.on(answer.byte_add(HEADER).cast()))
        }
    }

    /// Whether the version, or an extension of `info`, allows the struct of `row` in its chain.
    pub unsafe fn provides(&self, info: &vk::DeviceCreateInfo, row: &FeatureStruct) -> bool {
        // SAFETY: passed on to the caller.
        let enabled = unsafe { features::extensions(info) };
        row.providers.iter().any(|provider| match provider {
            Provider::Version(version) => *version <= self.version,
            Provider::Extension(name) => enabled.contains(name),
        })
    }

    pub unsafe fn enable_extension(&self, info: &mut Info, name: &CStr) -> Result<(), ChangeError> {
        // SAFETY: passed on to the caller.
        let mut enabled = unsafe { features::extensions(info) };
        if enabled.contains(&name) {
            return Ok(());
        }
        let offer = |name| *vk::ExtensionProperties::builder().extension_name(name);
        let of_instance = Vec::from_iter(self.below.extensions.names().map(offer));
        let lists =
            resolve_extensions(&[name], self.version, &of_instance, Some(&self.extensions()))?;
        // The list leaves a promoted extension out, though the version may have made it optional.
        for needed in lists.device.names().chain(self.offers(name).then_some(name)) {
            if !enabled.contains(&needed) {
                enabled.push(needed);
            }
        }
        features::set_extensions(info, &enabled);
        // SAFETY: passed on to the caller.
        unsafe { features::turn_on_implied(info) }
    }

    pub unsafe fn enable_features(
        &self,
        info: &mut Info,
        wanted: &impl Features,
    ) -> Result<(), ChangeError> {
        let whole = FeatureStruct::read(wanted).0.whole();
        // SAFETY: passed on to the caller.
        unsafe {
            let names = features::still_off(info, wanted);
            // The small structs serve older versions too, so they are used wherever they can be.
            let part = |name| whole.parts().find(|part| part.position(name).is_some());
            let parts: Option<Vec<_>> = names.iter().map(|name| part(name)).collect();
            let parts = parts.filter(|_| !features::is_chained(info, whole));
            for (position, name) in names.into_iter().enumerate() {
                let row = parts.as_ref().map_or(whole, |parts| parts[position]);
                self.provide(info, row)?;
                if !self.features(row)?.contains(&name) {
                    return Err(ChangeError::MissingFeature(name));
                }
                features::turn_on(info, row, name)?;
            }
        }
        Ok(())
    }

    /// Enables an extension that has the struct of `row`, unless the device will have it anyway.
    unsafe fn provide(&self, info: &mut Info, row: &FeatureStruct) -> Result<(), ChangeError> {
        let mut outcome = Ok(());
        // SAFETY: passed on to the caller.
        if unsafe { self.provides(info, row) } {
            return outcome;
        }
        for &provider in row.providers {
            outcome = match provider {
                Provider::Version(required) => {
                    Err(ExtensionError::Version { required, needed_by: Vec::new() }.into())
                }
                // SAFETY: passed on to the caller.
                Provider::Extension(name) => unsafe { self.enable_extension(info, name) },
            };
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }
}
