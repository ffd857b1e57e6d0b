//! What every handle, enum, struct and chain head has. Each function body here is compiled once
//! for each such type, so the work is left to shared routines.

macro_rules! handle {
    ($(#[$attribute:meta])* $name:ident($repr:ty) = $object_type:ident) => {
        $(#[$attribute])*
        #[repr(transparent)]
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name($repr);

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

        impl fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                debug::handle(f, stringify!($name), self.0 as u64)
            }
        }
    };
}

macro_rules! enumeration {
    ($(#[$attribute:meta])* $name:ident, $names:literal, $numbers:tt) => {
        $(#[$attribute])*
        #[repr(transparent)]
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(i32);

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

        impl fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                debug::enumerant(f, self.0, $names, &$numbers)
            }
        }
    };
}

/// `field=method` shows the method's result in place of the field.
macro_rules! struct_traits {
    (@show $self:ident $field:ident) => { $self.$field };
    (@show $self:ident $field:ident $method:ident) => { $self.$method() };
    (@impl $name:ident, $self:ident, $names:expr, $values:expr) => {
        impl Copy for $name {}

        impl Clone for $name {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl fmt::Debug for $name {
            #[inline]
            fn fmt(&$self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                debug::fields(f, $names, $values)
            }
        }
    };
    ($name:ident: $($field:ident)*) => {
        struct_traits!(@impl $name, self, stringify!($name $($field)*), &[$(&self.$field),*]);
    };
    ($name:ident: $($field:ident $(= $method:ident)?)*) => {
        struct_traits!(
            @impl $name, self, stringify!($name $($field)*),
            &[$(&struct_traits!(@show self $field $($method)?)),*]
        );
    };
}

macro_rules! union_traits {
    ($name:ident) => {
        impl Copy for $name {}

        impl Clone for $name {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        /// Shows no member, since reading one that was not written could read uninitialised bytes.
        impl fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(concat!(stringify!($name), " { .. }"))
            }
        }
    };
}

macro_rules! chain_head {
    ($(#[$attribute:meta])* $extends:ident for $builder:ident) => {
        $(#[$attribute])*
        ///
        /// # Safety
        ///
        /// Vulkan must allow the type in that struct's `p_next` chain.
        pub unsafe trait $extends: Link {}

        unsafe impl<T: $extends + Tagged> $extends for Builder<'_, T> {}

        impl<'a> $builder<'a> {
            /// Puts `next` at the front of the `p_next` chain.
            ///
            /// A struct that can head a chain keeps the one it brings. Any other has its `p_next`
            /// overwritten.
            ///
            /// # Panics
            ///
            /// If `next` brings a chain and `self` has one too: `push_chain` joins them.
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
        }
    };
}
