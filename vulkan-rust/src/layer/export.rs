//! `export_layer!`, and how it finds out which hooks a layer has.

use super::command::{Command, Handler, Pointer, Raw};
use super::declaration::Thunk;
use super::entry;
use super::hook::{EntryHook, Hook, Next, WithState, or_abort};
use super::link::Dispatchable;
use crate::Entry;
use core::marker::PhantomData;

/// Makes the crate the library of a [`Layer`](crate::layer::Layer), with every hook that is
/// implemented for its states. A library holds one layer, and once a loader has used it, it stays
/// loaded until the process ends.
///
/// It is a compile error if a hook is implemented on the wrong one of the two states, or if the
/// layer's name, description or extensions break the loader's rules. Here the hook belongs on
/// `PerDevice`:
///
/// ```compile_fail,E0080
/// # use vulkan_rust::layer::{Hook, Layer, NewDevice, NewInstance, Next, commands::CmdDraw};
/// # use vulkan_rust::VkResult;
/// # struct PerInstance;
/// # struct PerDevice;
/// # unsafe impl Layer for PerInstance {
/// #     const NAME: &str = "VK_LAYER_EXAMPLE_misplaced";
/// #     const DESCRIPTION: &str = "";
/// #     type Device = PerDevice;
/// #     fn new(_: &NewInstance) -> VkResult<Self> { Ok(Self) }
/// #     fn new_device(&self, _: &NewDevice) -> VkResult<PerDevice> { Ok(PerDevice) }
/// # }
/// impl Hook<CmdDraw> for PerInstance {
///     unsafe fn hook(&self, _: CmdDraw, _: Next<CmdDraw>) {}
/// }
///
/// vulkan_rust::export_layer!(PerInstance);
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! export_layer {
    ($layer:ty $(,)?) => {
        const _: () = {
            use $crate::layer::support as __support;
            use $crate::layer::support::Unhooked as _;

            static __DECLARATION: __support::Declaration =
                // SAFETY: the list is in the order of the slots, each with its own command.
                unsafe {
                    __support::Declaration::new::<$layer>($crate::__layer_hooks!($layer))
                };

            impl __support::Exported for $layer {
                fn declaration() -> &'static __support::Declaration {
                    &__DECLARATION
                }
            }

            $crate::__layer_export! { $layer;
                "vkNegotiateLoaderLayerInterfaceVersion" negotiate(
                    negotiation: *mut __support::Negotiation
                ) -> $crate::vk::Result;
                "layer_vkEnumerateInstanceExtensionProperties" enumerate_extensions(
                    chain: *const __support::PreInstanceChain,
                    name: *const ::core::ffi::c_char,
                    count: *mut u32,
                    list: *mut $crate::vk::ExtensionProperties
                ) -> $crate::vk::Result;
                "layer_vkEnumerateInstanceLayerProperties" enumerate_layers(
                    chain: *const __support::PreInstanceChain,
                    count: *mut u32,
                    list: *mut $crate::vk::LayerProperties
                ) -> $crate::vk::Result;
                "layer_vkEnumerateInstanceVersion" enumerate_version(
                    chain: *const __support::PreInstanceChain,
                    version: *mut u32
                ) -> $crate::vk::Result;
            }

            #[cfg(target_os = "android")]
            $crate::__layer_android_exports!($layer);
        };
    };
}

/// What Android's loader looks for. Elsewhere these symbols would take the place of the loader's
/// own, in a program that links both.
#[doc(hidden)]
#[macro_export]
macro_rules! __layer_android_exports {
    ($layer:ty) => {
        $crate::__layer_export! { $layer;
            "vkEnumerateInstanceLayerProperties" list_instance_layers(
                count: *mut u32,
                list: *mut $crate::vk::LayerProperties
            ) -> $crate::vk::Result;
            "vkEnumerateInstanceExtensionProperties" list_instance_extensions(
                name: *const ::core::ffi::c_char,
                count: *mut u32,
                list: *mut $crate::vk::ExtensionProperties
            ) -> $crate::vk::Result;
            "vkEnumerateDeviceLayerProperties" list_device_layers(
                gpu: $crate::vk::PhysicalDevice,
                count: *mut u32,
                list: *mut $crate::vk::LayerProperties
            ) -> $crate::vk::Result;
            "vkEnumerateDeviceExtensionProperties" list_device_extensions(
                gpu: $crate::vk::PhysicalDevice,
                name: *const ::core::ffi::c_char,
                count: *mut u32,
                list: *mut $crate::vk::ExtensionProperties
            ) -> $crate::vk::Result;
            "vkGetInstanceProcAddr" get_instance_proc_addr(
                instance: $crate::vk::Instance,
                name: *const ::core::ffi::c_char
            ) -> $crate::vk::PFN_vkVoidFunction;
            "vkGetDeviceProcAddr" get_device_proc_addr(
                device: $crate::vk::Device,
                name: *const ::core::ffi::c_char
            ) -> $crate::vk::PFN_vkVoidFunction;
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __layer_export {
    ($layer:ty; $($symbol:literal $function:ident($($argument:ident: $Type:ty),*) -> $Output:ty;)*) => {$(
        #[unsafe(export_name = $symbol)]
        unsafe extern "system" fn $function($($argument: $Type),*) -> $Output {
            let layer = <$layer as $crate::layer::support::Exported>::declaration();
            // SAFETY: only the loader calls this, and the symbol's name allows no second layer.
            unsafe { $crate::layer::support::$function(layer, $($argument),*) }
        }
    )*};
}

/// The hook for one name of a command, from the type that must have it.
#[doc(hidden)]
#[macro_export]
macro_rules! __layer_hook {
    ($layer:ty, Entry, $command:ident, $slot:literal) => {
        $crate::__layer_hook!(@unless_on $layer, $command, "an EntryHook of the Layer",
            <$crate::layer::support::Probe<$layer, $crate::layer::commands::$command, $slot>>::ENTRY_HOOK)
    };
    ($layer:ty, Instance, $command:ident, $slot:literal) => {
        $crate::__layer_hook!(@unless_on <$layer as $crate::layer::Layer>::Device, $command,
            "a Hook of the Layer, not of its Device",
            <$crate::layer::support::Probe<$layer, $crate::layer::commands::$command, $slot>>::HOOK)
    };
    ($layer:ty, Device, $command:ident, $slot:literal) => {
        $crate::__layer_hook!(@unless_on $layer, $command, "a Hook of the Layer's Device",
            <$crate::layer::support::Probe<
                <$layer as $crate::layer::Layer>::Device, $crate::layer::commands::$command, $slot,
            >>::HOOK)
    };
    (@unless_on $wrong:ty, $command:ident, $right:literal, $hook:expr) => {
        $crate::layer::support::placed(
            $hook,
            <$crate::layer::support::Probe<$wrong, $crate::layer::commands::$command, 0>>::HAS_HOOK
                && !<$crate::layer::support::Probe<$wrong, $crate::layer::support::Unnamed, 0>>::HAS_HOOK,
            concat!("this hook would never run: ", stringify!($command), " needs ", $right),
        )
    };
}

/// Tells whether `S` hooks `C`: a path finds an inherent constant if its bounds hold, and otherwise
/// that of [`Unhooked`].
pub struct Probe<S, C, const SLOT: usize>(PhantomData<(S, C)>);

pub trait Unhooked {
    const HAS_HOOK: bool = false;
    const HOOK: Thunk = None;
    const ENTRY_HOOK: Thunk = None;
}

impl<S, C, const SLOT: usize> Unhooked for Probe<S, C, SLOT> {}

impl<S: Hook<C>, C: Command, const SLOT: usize> Probe<S, C, SLOT> {
    pub const HAS_HOOK: bool = true;
}

impl<S: Hook<C>, C: Command<Level: Dispatchable>, const SLOT: usize> Probe<S, C, SLOT> {
    pub const HOOK: Thunk = Some(C::thunk::<WithState<S, SLOT>>);
}

impl<L: EntryHook<C>, C: Command<Level = Entry>, const SLOT: usize> Probe<L, C, SLOT> {
    pub const ENTRY_HOOK: Thunk = Some(C::thunk::<WithoutState<L>>);
}

/// Runs the [`EntryHook`] of the layer `L`.
struct WithoutState<L>(PhantomData<L>);

impl<C: Command<Level = Entry>, L: EntryHook<C>> Handler<C> for WithoutState<L> {
    unsafe fn handle(_: usize, call: C) -> C::Output {
        let next = Next::without_level(entry::below(C::NAME));
        // SAFETY: passed on to the caller.
        or_abort::<C>(|| unsafe { L::hook(call, next) })
    }
}

/// A command that only a hook for all commands has. Such a hook is not misplaced on either state.
#[derive(Clone, Copy, Debug)]
pub enum Unnamed {}

impl Command for Unnamed {
    const INDEX: usize = 0;
    type Level = ();
    type Output = ();
}

impl Raw for Unnamed {
    const C_NAME: &str = "";

    fn thunk<H>() -> Pointer {
        unreachable!("no slot has this command")
    }

    unsafe fn invoke(self, _: Pointer) {}
}

pub const fn placed(hook: Thunk, is_on_wrong_type: bool, message: &str) -> Thunk {
    assert!(hook.is_some() || !is_on_wrong_type, "{}", message);
    hook
}
