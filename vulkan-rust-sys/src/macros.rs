//! What every handle, enum and chain head has. Each function body here is compiled once
//! for each such type, so the work is left to shared routines.

/// Written out, since the derived forms take longer to compile.
macro_rules! number_traits {
    ($name:ident) => {
        impl Copy for $name {}
        impl Eq for $name {}

        impl Clone for $name {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl PartialOrd for $name {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(Ord::cmp(self, other))
            }
        }

        impl Ord for $name {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                Ord::cmp(&self.0, &other.0)
            }
        }
    };
}

macro_rules! handle {
    ($name:ident, $repr:ty, $object_type:ident) => {
        number_traits!($name);

        impl $name {
            /// `VK_NULL_HANDLE`.
            #[doc(alias = "VK_NULL_HANDLE")]
            #[inline]
            pub const fn null() -> Self {
                Self(0)
            }
        }

        impl Handle for $name {
            type Repr = $repr;
            const TYPE: ObjectType = ObjectType::$object_type;

            #[inline]
            fn from_raw(raw: $repr) -> Self {
                Self(raw)
            }

            #[inline]
            fn as_raw(self) -> $repr {
                self.0
            }

            #[inline]
            fn as_u64(self) -> u64 {
                self.0 as u64
            }
        }

        impl Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut Formatter) -> FmtResult {
                debug::handle(f, stringify!($name), self.0 as u64)
            }
        }
    };
}

macro_rules! enumeration {
    ($name:ident, $names:literal) => {
        number_traits!($name);

        impl $name {
            /// Any number is allowed: a newer driver can return values that have no name here.
            #[inline]
            pub const fn from_raw(raw: i32) -> Self {
                Self(raw)
            }

            /// The number that C uses.
            #[inline]
            pub const fn as_raw(self) -> i32 {
                self.0
            }
        }

        impl Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut Formatter) -> FmtResult {
                debug::enumerant(f, self.0, $names)
            }
        }
    };
}

macro_rules! chain_head {
    ($extends:ident, $builder:ident) => {
        // Every builder's page would list it, whatever its struct extends.
        #[doc(hidden)]
        unsafe impl<T: $extends + Tagged> $extends for Builder<'_, T> {}

        impl<L: $extends> support::members::ExtendedBy<L> for $builder<'_> {}
    };
}

/// These go into the `impl` of the setters. At each call of a setter, rustc goes through every
/// `impl` of `Builder`, so a user's crate compiles faster the fewer there are.
macro_rules! chain_methods {
    ($extends:ident) => {
        /// Puts `next` at the front of the `p_next` chain.
        ///
        /// A struct that can head a chain keeps the one it brings. Any other has its `p_next`
        /// overwritten.
        ///
        /// The link to the rest of the chain stays in `next` after the borrow ends, and is then
        /// stale. If `next` is used again, build the chain with [`Chain`](support::Chain).
        ///
        /// # Panics
        ///
        /// If `next` brings a chain, or such a stale link, and `self` has a chain too.
        #[inline]
        #[track_caller]
        pub fn push_next(self, next: &'a mut (impl $extends + ?Sized)) -> Self {
            support::chain::push(self, next)
        }

        /// Puts `next`, and the whole chain behind it, at the front of the `p_next` chain.
        ///
        /// # Safety
        ///
        /// Every struct behind `next` must be alive for `'a`, writable, and in neither chain twice.
        #[inline]
        pub unsafe fn push_chain(self, next: &'a mut (impl $extends + ?Sized)) -> Self {
            unsafe { support::chain::join(self, next) }
        }
    };
}
