//! What the loader calls before there is an instance: the negotiation, and the pre-instance commands.

use super::command::cast;
use super::declaration::Declaration;
use super::interface::{INTERFACE_VERSION, NEGOTIATION, Negotiation, PreInstanceChain};
use super::{device, down, instance};
use crate::vk;
use core::cell::Cell;
use core::ffi::c_char;
use core::sync::atomic::Ordering::Relaxed;

/// `vkNegotiateLoaderLayerInterfaceVersion`.
///
/// # Safety
///
/// `negotiation` must be null or valid. All calls must name the same layer.
pub unsafe fn negotiate(layer: &'static Declaration, negotiation: *mut Negotiation) -> vk::Result {
    // SAFETY: passed on to the caller.
    match unsafe { negotiation.as_mut() } {
        Some(it) if it.s_type == NEGOTIATION && it.version >= INTERFACE_VERSION => {
            layer.install();
            instance::HAS_NEGOTIATED.store(true, Relaxed);
            // The loader is building a chain, in which the next layer may be another.
            down::NEWEST.store(0, Relaxed);
            it.version = INTERFACE_VERSION;
            it.get_instance_proc_addr = Some(instance::find);
            it.get_device_proc_addr = Some(device::find);
            it.get_physical_device_proc_addr = Some(instance::find_for_physical_device);
            vk::Result::SUCCESS
        }
        _ => vk::Result::ERROR_INITIALIZATION_FAILED,
    }
}

std::thread_local! {
    /// That of the pre-instance command which is running. A hook's `Next` cannot leave its thread.
    static CHAIN: Cell<*const PreInstanceChain> = const { Cell::new(core::ptr::null()) };
}

macro_rules! pre_instance {
    ($($function:ident, $below:ident, $name:literal, ($($argument:ident: $Type:ty),*);)*) => {
        $(
            /// # Safety
            ///
            /// The arguments must be the loader's.
            pub unsafe fn $function(
                layer: &'static Declaration,
                chain: *const PreInstanceChain,
                $($argument: $Type),*
            ) -> vk::Result {
                layer.install();
                let outer = CHAIN.replace(chain);
                // SAFETY: the hook has the command's signature; the caller vouches for the rest.
                let result = unsafe {
                    let hook: Option<unsafe extern "system" fn($($Type),*) -> vk::Result> =
                        cast(layer.hook($name));
                    hook.unwrap_or($below)($($argument),*)
                };
                CHAIN.set(outer);
                result
            }

            unsafe extern "system" fn $below($($argument: $Type),*) -> vk::Result {
                type Next = unsafe extern "system" fn(*const PreInstanceChain, $($Type),*) -> vk::Result;
                // SAFETY: this runs inside the function above, which has set the chain.
                unsafe {
                    let chain = &*CHAIN.get();
                    match cast::<_, Option<Next>>(chain.next) {
                        Some(next) => next(chain.next_link, $($argument),*),
                        None => vk::Result::ERROR_INITIALIZATION_FAILED,
                    }
                }
            }
        )*

        /// The names of the pre-instance commands.
        pub(super) const PRE_INSTANCE: &[&core::ffi::CStr] = &[$($name),*];

        /// Where the hook of an entry command forwards to.
        pub(super) fn below(name: &str) -> vk::PFN_vkVoidFunction {
            // SAFETY: each cast is by the command's name.
            unsafe {
                $(if name.as_bytes() == $name.to_bytes() {
                    return cast($below as unsafe extern "system" fn($($Type),*) -> vk::Result);
                })*
                cast::<vk::PFN_vkCreateInstance, vk::PFN_vkVoidFunction>(Some(instance::create))
                    .filter(|_| name == "vkCreateInstance")
            }
        }
    };
}

pre_instance! {
    enumerate_extensions, extensions_below, c"vkEnumerateInstanceExtensionProperties",
        (name: *const c_char, count: *mut u32, list: *mut vk::ExtensionProperties);
    enumerate_layers, layers_below, c"vkEnumerateInstanceLayerProperties",
        (count: *mut u32, list: *mut vk::LayerProperties);
    enumerate_version, version_below, c"vkEnumerateInstanceVersion", (version: *mut u32);
}
