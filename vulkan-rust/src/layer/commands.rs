//! The arguments of each command, as a struct with the command's name.
//!
//! The fields are C's parameters, so a call that is forwarded arrives exactly as it was made. The
//! methods view an input behind a pointer as the reference, slice or string that the method of
//! [`Instance`] or [`Device`] takes. An alias is a type alias: one hook gets the calls by all names.

// A field is documented on its command's reference page, and a view is one line that rests on its
// Safety section. One form of cast serves counts of every width.
#![allow(missing_docs, unsafe_op_in_unsafe_fn, clippy::unnecessary_cast)]

use super::command::{Command, Handler, Pointer, Raw};
use crate::{Device, Entry, Instance, vk};
use core::ffi::*;
use core::mem::transmute;

/// Makes a struct of arguments a [`Command`], given its index, its level and its C signature.
macro_rules! command {
    (@handle Entry $first:ident) => { 0 };
    (@handle $level:ident $first:ident) => { vk::Handle::as_raw($first) };
    (@output) => { () };
    (@output $Output:ty) => { $Output };
    (
        $index:literal, $level:ident, $name:ident,
        fn($first:ident: $First:ty $(, $field:ident: $Field:ty)* $(,)?) $(-> $Output:ty)? $(,)?
    ) => {
        impl Command for $name {
            const INDEX: usize = $index;
            type Level = $level;
            type Output = command!(@output $($Output)?);
        }

        impl Raw for $name {
            const C_NAME: &str = NAMES[$index];

            fn thunk<H: Handler<Self>>() -> Pointer {
                unsafe extern "system" fn thunk<H: Handler<$name>>(
                    $first: $First $(, $field: $Field)*
                ) $(-> $Output)? {
                    H::handle(command!(@handle $level $first), $name { $first $(, $field)* })
                }
                // SAFETY: whoever gets the pointer calls it by the command's signature.
                unsafe { transmute::<*const (), Pointer>(thunk::<H> as *const ()) }
            }

            #[inline]
            unsafe fn invoke(self, pointer: Pointer) $(-> $Output)? {
                type Typed = unsafe extern "system" fn($First $(, $Field)*) $(-> $Output)?;
                transmute::<Pointer, Typed>(pointer)(self.$first $(, self.$field)*)
            }
        }
    };
}

/// Lists each name, as `SLOTS` and for `export_layer!`, given its position, its level, its command
/// and whether it takes a physical device.
macro_rules! slots {
    ($(($slot:literal, $name:literal, $level:ident, $command:ident, $is_physical:literal $(,)?)),* $(,)?) => {
        pub(super) const SLOTS: &[Slot] =
            &[$(Slot { name: $name, level: Level::$level, is_physical: $is_physical }),*];

        #[doc(hidden)]
        #[macro_export]
        macro_rules! __layer_hooks {
            ($layer:ty) => { [$($crate::__layer_hook!($layer, $level, $command, $slot)),*] };
        }
    };
}

/// A command's name, or an alias.
pub(super) struct Slot {
    pub name: &'static CStr,
    pub level: Level,
    /// Its first parameter is a physical device.
    pub is_physical: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Entry,
    Instance,
    Device,
}

/// The position of a command's name, or of an alias, in `SLOTS`. It is `const`, so that a hook
/// need not search.
pub(super) const fn slot(name: &CStr) -> Option<usize> {
    let name = name.to_bytes_with_nul();
    let (mut first, mut end) = (0, SLOTS.len());
    while first < end {
        let middle = (first + end) / 2;
        let (other, mut at) = (SLOTS[middle].name.to_bytes_with_nul(), 0);
        while name[at] == other[at] {
            if name[at] == 0 {
                return Some(middle);
            }
            at += 1;
        }
        if name[at] < other[at] { end = middle } else { first = middle + 1 }
    }
    None
}

/// # Safety
///
/// Unless it is null, `first` must point at `count` elements that live for `'a`.
#[inline]
unsafe fn slice<'a, T>(first: *const T, count: usize) -> &'a [T] {
    // With a count of 0, Vulkan allows any pointer.
    if first.is_null() || count == 0 { &[] } else { core::slice::from_raw_parts(first, count) }
}

include!("../generated/layer.rs");
