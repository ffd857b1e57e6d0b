//! The mock driver, with the answers that it lacks.
//!
//! It offers every extension, but reports no video profile, zero for many limits, and empty lists.
//! On that no use would be valid. This wrapper answers instead, from below the validation layer.

mod limits;
pub mod reports;

use std::env;
use std::ffi::{CStr, c_char, c_void};
use std::mem::{transmute, transmute_copy};
use std::path::Path;
use std::sync::OnceLock;
use vulkan_rust::{LibloadingLoader, Loader, vk};

type Find = unsafe extern "system" fn(vk::Instance, *const c_char) -> vk::PFN_vkVoidFunction;

static MOCK: OnceLock<(LibloadingLoader, Find)> = OnceLock::new();

/// Opens the library that lies beside the manifest in `VK_DRIVER_FILES`.
pub fn load() -> Result<vk::PFN_vkGetInstanceProcAddrLUNARG, String> {
    let manifest = env::var_os("VK_DRIVER_FILES").unwrap_or_default();
    let path = Path::new(&manifest).with_file_name("libVkICD_mock_icd.so");
    unsafe {
        let library = LibloadingLoader::from_path(&path).map_err(|_| {
            format!("cannot open {}: run this under `scripts/drivers --on mock`", path.display())
        })?;
        let find =
            transmute::<*const c_void, Option<Find>>(library.load(c"vk_icdGetInstanceProcAddr"));
        let find = find.ok_or_else(|| format!("{} is not a driver", path.display()))?;
        MOCK.get_or_init(|| (library, find));
    }
    Ok(Some(find))
}

/// The mock driver's own command, as the `PFN_…` type `F`.
unsafe fn original<F>(name: &CStr) -> F {
    transmute_copy(&MOCK.get().unwrap().1(vk::Instance::null(), name.as_ptr()))
}

/// Looks a command up among pairs of its `PFN_…` type and a function, which must have that type.
macro_rules! overrides {
    ($name:expr; $($pfn:ident $function:ident)*) => {
        match $name.to_bytes() {
            $(name if name == &stringify!($pfn).as_bytes()["PFN_".len()..] => {
                std::mem::transmute::<vk::$pfn, vk::PFN_vkVoidFunction>(Some($function))
            })*
            _ => None,
        }
    };
}
use overrides;

unsafe extern "system" fn find(_: vk::Instance, name: *const c_char) -> vk::PFN_vkVoidFunction {
    let name = CStr::from_ptr(name);
    if name == c"vk_icdNegotiateLoaderICDInterfaceVersion" {
        return transmute::<*const (), vk::PFN_vkVoidFunction>(negotiate as _);
    }
    overrides!(name; PFN_vkGetDeviceProcAddr find_for_device)
        .or_else(|| limits::find(name))
        .or_else(|| reports::find(name))
        .or_else(|| original(name))
}

unsafe extern "system" fn find_for_device(
    _: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    find(vk::Instance::null(), name)
}

/// The loader wants version 7 of a driver within the program. Over the mock driver's 5, that adds
/// only how this function is found.
unsafe extern "system" fn negotiate(version: *mut u32) -> vk::Result {
    type Negotiate = unsafe extern "system" fn(*mut u32) -> vk::Result;
    let own = MOCK.get().unwrap().0.load(c"vk_icdNegotiateLoaderICDInterfaceVersion");
    let result = transmute::<*const c_void, Negotiate>(own)(version);
    *version = 7;
    result
}

/// Answers a query for a list: its length if `room` is null, and else as much of it as fits.
unsafe fn list<T, R>(
    items: &[T],
    count: *mut u32,
    room: *mut R,
    write: impl Fn(&mut R, &T),
) -> vk::Result {
    let fitting = if room.is_null() { items.len() } else { items.len().min(*count as usize) };
    *count = fitting as u32;
    if !room.is_null() {
        (0..fitting).for_each(|index| write(&mut *room.add(index), &items[index]));
    }
    if fitting == items.len() { vk::Result::SUCCESS } else { vk::Result::INCOMPLETE }
}

fn copy<T: Copy>(room: &mut T, item: &T) {
    *room = *item;
}
