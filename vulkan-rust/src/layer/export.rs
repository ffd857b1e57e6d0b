//! `export_layer!`, and how it finds out which hooks a layer has.

use super::commands::SLOTS;
use super::hook::{Raw, WithState, WithoutState};
use super::link::{Dispatchable, Pointer, State, slot};
use super::{Command, EntryHook, Hook, Layer, NewDevice, NewInstance};
use crate::{Entry, VkResult, vk};
use alloc::boxed::Box;
use core::ffi::CStr;
use core::marker::PhantomData;

/// Makes the crate the library of a [`Layer`](crate::layer::Layer), with every hook that is
/// implemented for its states. A library holds one layer.
///
/// It is a compile error if a hook is implemented on the wrong one of the two states, or if the
/// layer's name or description breaks the loader's rules. Here the hook belongs on `PerDevice`:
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

            $crate::__layer_export! { __DECLARATION
                "vkNegotiateLoaderLayerInterfaceVersion" negotiate(
                    negotiation: *mut __support::Negotiation
                )
                "layer_vkEnumerateInstanceExtensionProperties" enumerate_extensions(
                    chain: *const __support::PreInstanceChain,
                    name: *const ::core::ffi::c_char,
                    count: *mut u32,
                    list: *mut $crate::vk::ExtensionProperties
                )
                "layer_vkEnumerateInstanceLayerProperties" enumerate_layers(
                    chain: *const __support::PreInstanceChain,
                    count: *mut u32,
                    list: *mut $crate::vk::LayerProperties
                )
                "layer_vkEnumerateInstanceVersion" enumerate_version(
                    chain: *const __support::PreInstanceChain,
                    version: *mut u32
                )
            }
        };
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __layer_export {
    ($declaration:ident $($symbol:literal $function:ident($($argument:ident: $Type:ty),*))*) => {$(
        #[unsafe(export_name = $symbol)]
        unsafe extern "system" fn $function($($argument: $Type),*) -> $crate::vk::Result {
            // SAFETY: only the loader calls this, and the symbol's name allows no second layer.
            unsafe { $crate::layer::support::$function(&$declaration, $($argument),*) }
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

/// Gives the function that the loader calls for a hook.
pub type Thunk = Option<fn() -> Pointer>;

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

/// A command that only a hook for all commands has. Such a hook is not misplaced on either state.
#[derive(Clone, Copy, Debug)]
pub enum Unnamed {}

impl Command for Unnamed {
    const INDEX: usize = 0;
    type Level = ();
    type Output = ();
}

impl Raw for Unnamed {
    fn thunk<H>() -> Pointer {
        unreachable!("no slot has this command")
    }

    unsafe fn invoke(self, _: Pointer) {}
}

pub const fn placed(hook: Thunk, is_on_wrong_type: bool, message: &str) -> Thunk {
    assert!(hook.is_some() || !is_on_wrong_type, "{}", message);
    hook
}

/// A layer that `export_layer!` has named.
#[diagnostic::on_unimplemented(message = "`{Self}` is not named in `vulkan_rust::export_layer!`")]
pub trait Exported: Layer {
    fn declaration() -> &'static Declaration;
}

/// A layer with its types erased.
pub struct Declaration {
    pub(super) name: &'static str,
    pub(super) new_instance: fn(&NewInstance) -> VkResult<State>,
    pub(super) new_device: fn(&State, &NewDevice) -> VkResult<State>,
    hooks: [Thunk; SLOTS.len()],
}

impl Declaration {
    /// # Safety
    ///
    /// Each of `hooks` must be for the command of its slot, and for `L`'s state of that level.
    pub const unsafe fn new<L: Layer>(hooks: [Thunk; SLOTS.len()]) -> Self {
        let name = L::NAME.as_bytes();
        assert!(
            matches!(name, [b'V', b'K', b'_', b'L', b'A', b'Y', b'E', b'R', b'_', _, ..]),
            "a layer's NAME must be VK_LAYER_ and more"
        );
        let mut position = 0;
        while position < name.len() {
            assert!(
                name[position].is_ascii_alphanumeric() || name[position] == b'_',
                "a layer's NAME may have only letters, digits and underscores"
            );
            position += 1;
        }
        assert!(name.len() < vk::MAX_EXTENSION_NAME_SIZE, "a layer's NAME may have only 255 bytes");
        assert!(
            L::DESCRIPTION.len() < vk::MAX_DESCRIPTION_SIZE,
            "a layer's DESCRIPTION may have only 255 bytes"
        );
        assert!(
            L::ENABLE_VARIABLE.is_none() || L::DISABLE_VARIABLE.is_some(),
            "a layer with an ENABLE_VARIABLE is implicit, and needs a DISABLE_VARIABLE too"
        );
        Self {
            name: L::NAME,
            new_instance: |created| Ok(Box::new(L::new(created)?)),
            new_device: |state, created| {
                let layer: &L = state.downcast_ref().expect("`new_instance` made the state");
                Ok(Box::new(layer.new_device(created)?))
            },
            hooks,
        }
    }

    pub(super) fn hook(&self, name: &CStr) -> vk::PFN_vkVoidFunction {
        Some(self.hooks[slot(name)?]?())
    }
}
