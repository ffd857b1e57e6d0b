//! Reading and setting the features and extensions of a `DeviceCreateInfo`, whatever the GPU has.
//!
//! # Safety
//!
//! Each unsafe function needs all the pointers in its create info to be valid, and leaves them so.

use super::copy::{self, ChainCopy, ChangeError};
use super::interface::is_loaders;
use super::structs::{self, FeatureStruct, Features, HEADER};
use crate::vk::support::Tagged;
use crate::{call, vk};
use alloc::vec::Vec;
use core::ffi::{CStr, c_char};

pub type Info<'a> = ChainCopy<'a, vk::DeviceCreateInfo>;

/// The `s_type`s of extensions start here. Those below came with a version of Vulkan.
const FIRST_OF_EXTENSIONS: i32 = 1_000_000_000;

/// The extensions that had no feature, and got one in a `PhysicalDeviceVulkan…Features`. If both
/// the extension and that struct are there, the feature must be on.
const IMPLIED: [(&CStr, &str); 8] = [
    (c"VK_KHR_shader_draw_parameters", "shader_draw_parameters"),
    (c"VK_KHR_draw_indirect_count", "draw_indirect_count"),
    (c"VK_KHR_sampler_mirror_clamp_to_edge", "sampler_mirror_clamp_to_edge"),
    (c"VK_EXT_descriptor_indexing", "descriptor_indexing"),
    (c"VK_EXT_sampler_filter_minmax", "sampler_filter_minmax"),
    (c"VK_EXT_shader_viewport_index_layer", "shader_output_viewport_index"),
    (c"VK_EXT_shader_viewport_index_layer", "shader_output_layer"),
    (c"VK_KHR_push_descriptor", "push_descriptor"),
];

/// The names live as long as those that `info` points at.
pub unsafe fn extensions<'a>(info: &vk::DeviceCreateInfo) -> Vec<&'a CStr> {
    // SAFETY: passed on to the caller.
    unsafe { call::names(info.pp_enabled_extension_names, info.enabled_extension_count) }.collect()
}

pub fn set_extensions(info: &mut Info, names: &[&CStr]) {
    (info.pp_enabled_extension_names, info.enabled_extension_count) = keep_names(info, names);
}

/// A list of names for a create info, which `info` owns.
pub fn keep_names<T: Tagged + Copy>(
    info: &mut ChainCopy<T>,
    names: &[&CStr],
) -> (*const *const c_char, u32) {
    let kept = names.iter().map(|name| info.keep(name.to_bytes_with_nul()).cast_const().cast());
    let kept: Vec<*const c_char> = kept.collect();
    (info.keep(&kept), call::count(kept.len()))
}

pub unsafe fn is_chained(info: &vk::DeviceCreateInfo, row: &FeatureStruct) -> bool {
    // SAFETY: passed on to the caller.
    unsafe { copy::find(info.p_next, row.s_type) }.is_some()
}

/// The features that are on in the struct of `row` itself.
pub unsafe fn on_in(info: &vk::DeviceCreateInfo, row: &FeatureStruct) -> Vec<&'static str> {
    // SAFETY: passed on to the caller.
    unsafe {
        match copy::find(info.p_next, row.s_type) {
            Some(header) => row.on(header.byte_add(HEADER).cast()),
            None if row.is_core() && !info.p_enabled_features.is_null() => {
                row.on(info.p_enabled_features.cast())
            }
            None => Vec::new(),
        }
    }
}

/// The features that are on in `wanted`, and in none of the structs of `info` that can hold them.
pub unsafe fn still_off(info: &vk::DeviceCreateInfo, wanted: &impl Features) -> Vec<&'static str> {
    let (row, mut names) = FeatureStruct::read(wanted);
    for holder in row.whole().parts().chain([row.whole()]) {
        // SAFETY: passed on to the caller.
        let on = unsafe { on_in(info, holder) };
        names.retain(|name| !on.contains(name));
    }
    names
}

/// Turns one of the features of `row` on, in that struct. It is added if the chain lacks it.
pub unsafe fn turn_on(
    info: &mut Info,
    row: &'static FeatureStruct,
    name: &str,
) -> Result<(), ChangeError> {
    let position = row.position(name).expect("the struct was chosen by the name");
    // SAFETY: passed on to the caller. Each pointer is to the features of `row`, in a copy.
    unsafe {
        let first: *mut vk::Bool32 = match info.writable(row.s_type)? {
            Some(header) => header.byte_add(HEADER).cast(),
            None if row.is_core() => {
                let before = info.p_enabled_features.as_ref().copied().unwrap_or_default();
                let core = info.keep(&[before]);
                info.p_enabled_features = core;
                core.cast()
            }
            None => return add(info, row).and_then(|()| turn_on(info, row, name)),
        };
        *first.add(position) = vk::TRUE;
    }
    Ok(())
}

/// Adds the struct of `row`, which takes over from its parts.
unsafe fn add(info: &mut Info, row: &'static FeatureStruct) -> Result<(), ChangeError> {
    // SAFETY: passed on to the caller.
    unsafe {
        // Features that no known version has taken in may be in the struct of a newer one.
        if row.whole().parts().next().is_none() {
            let newer = copy::walk(info.p_next).map(|link| (*link).s_type).find(|&it| {
                it.as_raw() < FIRST_OF_EXTENSIONS && structs::size(it).is_none() && !is_loaders(it)
            });
            if let Some(newer) = newer {
                return Err(ChangeError::UnknownStruct(newer));
            }
        }
        info.push_zeroed(row.s_type);
        for part in row.parts() {
            on_in(info, part).into_iter().try_for_each(|name| turn_on(info, row, name))?;
            info.remove_by_type(part.s_type)?;
        }
        turn_on_implied(info)
    }
}

/// Turns on what the extensions of `info` demand of the structs in its chain.
pub unsafe fn turn_on_implied(info: &mut Info) -> Result<(), ChangeError> {
    // SAFETY: passed on to the caller.
    unsafe {
        let enabled = extensions(info);
        for (_, name) in IMPLIED.into_iter().filter(|implied| enabled.contains(&implied.0)) {
            for row in FeatureStruct::all().filter(|row| row.position(name).is_some()) {
                let is_whole = row.parts().next().is_some();
                if is_whole && is_chained(info, row) && !on_in(info, row).contains(&name) {
                    turn_on(info, row, name)?;
                }
            }
        }
    }
    Ok(())
}
