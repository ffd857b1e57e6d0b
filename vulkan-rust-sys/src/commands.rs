//! Tables of function pointers, and their loading.
//!
//! A promoted command has a field under each of its names, and all hold the same pointer. The
//! exception is a physical-device command: each GPU may have another version and other extensions,
//! so each name that is loaded keeps its own pointer.

#![warn(clippy::undocumented_unsafe_blocks)]

use crate::{PFN_vkVoidFunction, api_version_major, api_version_minor};
use core::ffi::CStr;
use core::fmt;

/// The version and the extensions in force, which decide what a table loads.
#[derive(Clone, Copy, Debug)]
pub struct Enabled([u64; TERMS.div_ceil(64)]);

const FIRST_EXTENSION: usize = 1 + VERSIONS.len();
const FIRST_DEVICE_EXTENSION: usize = FIRST_EXTENSION + INSTANCE_EXTENSIONS;
const TERMS: usize = FIRST_EXTENSION + EXTENSION_NAME_LENGTHS.len();

impl Enabled {
    /// Every version and extension: a table loads each command that the driver has a pointer for.
    pub const ALL: Self = Self([u64::MAX; TERMS.div_ceil(64)]);

    /// A packed API version, where 0 stands for 1.0, and no extension.
    #[inline]
    pub fn new(api_version: u32) -> Self {
        let version = (api_version_major(api_version), api_version_minor(api_version)).max((1, 0));
        let mut enabled = Self([0; TERMS.div_ceil(64)]);
        enabled.insert(Term::Always as usize);
        for (position, _) in VERSIONS.iter().enumerate().filter(|(_, known)| **known <= version) {
            enabled.insert(1 + position);
        }
        enabled
    }

    /// Adds an extension. One that is unknown, or has no commands, changes nothing.
    #[inline]
    pub fn add_extension(&mut self, name: &CStr) {
        let Some(name) = name.to_bytes().strip_prefix(b"VK_") else { return };
        let mut names = EXTENSION_NAMES.as_bytes();
        for (position, &length) in EXTENSION_NAME_LENGTHS.iter().enumerate() {
            let (known, rest) = names.split_at(length.into());
            if known == name {
                return self.insert(FIRST_EXTENSION + position);
            }
            names = rest;
        }
    }

    /// Adds the instance extensions of `instance`, some of which have device commands.
    #[inline]
    pub fn add_instance_extensions(&mut self, instance: &Self) {
        for term in (FIRST_EXTENSION..FIRST_DEVICE_EXTENSION).filter(|&term| instance.has(term)) {
            self.insert(term);
        }
    }

    /// Adds every device extension, since their physical-device commands need no enabling.
    #[inline]
    pub fn add_all_device_extensions(&mut self) {
        (FIRST_DEVICE_EXTENSION..TERMS).for_each(|term| self.insert(term));
    }

    #[inline]
    fn insert(&mut self, term: usize) {
        self.0[term / 64] |= 1 << (term % 64);
    }

    #[inline]
    fn has(&self, term: usize) -> bool {
        self.0[term / 64] >> (term % 64) & 1 != 0
    }
}

/// How a table is loaded. It holds no pointer for each command, since a program would pay for
/// every one with a relocation.
#[doc(hidden)]
pub struct Layout {
    pub slots: usize,
    /// The C name of each field, in order, each followed by a NUL.
    names: &'static str,
    rules: &'static [Rule],
    /// The positions of an alias and of the command that it stands for, and whether the command's
    /// pointer replaces one that the alias has of its own.
    aliases: &'static [(u16, u16, bool)],
}

/// Terms that must all be enabled, the number of commands that they provide, and the bytes in
/// those commands' names. A rule with no commands is an alternative to the next.
struct Rule([Term; 3], u16, u16);

impl Layout {
    #[inline]
    pub fn load(
        &self,
        slots: &mut [PFN_vkVoidFunction],
        enabled: &Enabled,
        find: &mut dyn FnMut(&CStr) -> PFN_vkVoidFunction,
    ) {
        self.load_by_kind(slots, enabled, &mut |name, _| find(name));
    }

    /// `find` also learns whether the command comes from an instance extension.
    pub fn load_by_kind(
        &self,
        slots: &mut [PFN_vkVoidFunction],
        enabled: &Enabled,
        find: &mut dyn FnMut(&CStr, bool) -> PFN_vkVoidFunction,
    ) {
        let (mut names, mut first, mut allowed) = (self.names.as_bytes(), 0, false);
        for &Rule([a, b, c], commands, bytes) in self.rules {
            allowed |=
                enabled.has(a as usize) && enabled.has(b as usize) && enabled.has(c as usize);
            if commands == 0 {
                continue;
            }
            if allowed {
                let mut next = names;
                let last_term = (a as usize).max(b as usize).max(c as usize);
                let is_of_instance = (FIRST_EXTENSION..FIRST_DEVICE_EXTENSION).contains(&last_term);
                for slot in &mut slots[first..first + usize::from(commands)] {
                    // SAFETY: `names` has a NUL-terminated name for each slot.
                    let name = unsafe { CStr::from_ptr(next.as_ptr().cast()) };
                    *slot = find(name, is_of_instance);
                    next = &next[name.count_bytes() + 1..];
                }
            }
            (names, first, allowed) =
                (&names[bytes.into()..], first + usize::from(commands), false);
        }
        for &(alias, command, _) in self.aliases {
            slots[usize::from(command)] = slots[usize::from(command)].or(slots[usize::from(alias)]);
        }
        for &(alias, command, shared) in self.aliases {
            let own = if shared { None } else { slots[usize::from(alias)] };
            slots[usize::from(alias)] = own.or(slots[usize::from(command)]);
        }
    }
}

macro_rules! table {
    ($table:ident, $layout:ident) => {
        impl $table {
            const LEN: usize = size_of::<Self>() / size_of::<PFN_vkVoidFunction>();

            /// Asks `find` for each command that `enabled` provides, and for no other.
            ///
            /// A promoted command gets the pointer of its own name if that is provided and
            /// found, or else that of the first alias that is. The alias of a physical-device
            /// command prefers its own pointer too.
            ///
            /// # Safety
            ///
            /// `find` must return `None`, or the Vulkan command of that name.
            #[inline]
            pub unsafe fn load(
                enabled: &Enabled,
                mut find: impl FnMut(&CStr) -> PFN_vkVoidFunction,
            ) -> Self {
                let mut slots = [None; Self::LEN];
                $layout.load(&mut slots, enabled, &mut find);
                // SAFETY: the table is `repr(C)` and holds optional function pointers alone, in
                // the order of the layout's names, and the caller vouches for their types.
                unsafe { core::mem::transmute::<[PFN_vkVoidFunction; Self::LEN], Self>(slots) }
            }
        }

        impl Copy for $table {}

        impl Clone for $table {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        /// Lists the commands that are loaded.
        impl fmt::Debug for $table {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                // SAFETY: as in `load`; the pointers are only tested, never called.
                let slots: [PFN_vkVoidFunction; Self::LEN] = unsafe { core::mem::transmute(*self) };
                let loaded =
                    $layout.names.split('\0').zip(slots).filter(|(_, slot)| slot.is_some());
                f.write_str(concat!(stringify!($table), " "))?;
                f.debug_set().entries(loaded.map(|(name, _)| name)).finish()
            }
        }
    };
}

include!("generated/tables.rs");
