//! The one type behind every flag type.

use super::debug;
use core::marker::PhantomData;
use core::{fmt, ops};

/// A set of bits in a `u32` or a `u64`. Each flag type, such as
/// [`BufferUsageFlags`](crate::BufferUsageFlags), is an alias with a tag of its own.
///
/// Bits that have no name are kept by every operation, and `Debug` shows them in hexadecimal.
#[repr(transparent)]
#[derive(PartialEq)]
pub struct FlagSet<Tag, Repr>(pub(crate) Repr, pub(crate) PhantomData<Tag>);

/// Keeps one flag type apart from the others, and knows its names.
pub trait FlagTag: PartialEq {
    /// Every bit that has a name, and the single bits as `NAME=position`.
    #[doc(hidden)]
    const BITS: (u64, &'static str);
}

/// One tag for each flag type.
#[doc(hidden)]
pub mod flag_tags {
    macro_rules! flag_tag {
        ($name:ident, $all:literal, $names:literal) => {
            pub enum $name {}

            // A derived `PartialEq` lets a `FlagSet` be a pattern, and asks this of the tag.
            impl PartialEq for $name {
                #[inline]
                fn eq(&self, _: &Self) -> bool {
                    true
                }
            }

            impl super::FlagTag for $name {
                const BITS: (u64, &'static str) = ($all, $names);
            }
        };
    }

    include!("../generated/flag_tags.rs");
}

macro_rules! methods {
    ($($repr:ty),*) => {$(
        impl<Tag: FlagTag> FlagSet<Tag, $repr> {
            /// No bit.
            #[inline]
            pub const fn empty() -> Self {
                Self::from_raw(0)
            }

            /// Every bit that has a name, those of extensions included.
            #[inline]
            pub const fn all() -> Self {
                Self::from_raw(Tag::BITS.0 as $repr)
            }

            /// Exactly these bits, named or not.
            #[inline]
            pub const fn from_raw(raw: $repr) -> Self {
                Self(raw, PhantomData)
            }

            /// The bits as C has them.
            #[inline]
            pub const fn as_raw(self) -> $repr {
                self.0
            }

            /// Whether no bit is set.
            #[inline]
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            /// Whether every bit of `other` is set.
            #[inline]
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }

            /// Whether any bit of `other` is set.
            #[inline]
            pub const fn intersects(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            /// `self | other`, for a `const`.
            #[inline]
            #[must_use]
            pub const fn union(self, other: Self) -> Self {
                Self::from_raw(self.0 | other.0)
            }
        }
    )*};
}

methods!(u32, u64);

macro_rules! operators {
    ($($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<Tag, Repr: ops::$op<Output = Repr>> ops::$op for FlagSet<Tag, Repr> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), PhantomData)
            }
        }

        impl<Tag, Repr: ops::$assign> ops::$assign for FlagSet<Tag, Repr> {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                self.0.$assign_method(other.0);
            }
        }
    )*};
}

operators!(BitOr bitor BitOrAssign bitor_assign, BitAnd bitand BitAndAssign bitand_assign);
operators!(BitXor bitxor BitXorAssign bitxor_assign);

/// Flips every bit, named or not, so that `a & !b` keeps the unknown bits of `a`.
impl<Tag, Repr: ops::Not<Output = Repr>> ops::Not for FlagSet<Tag, Repr> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0, PhantomData)
    }
}

impl<Tag, Repr: Copy> Copy for FlagSet<Tag, Repr> {}

impl<Tag, Repr: Copy> Clone for FlagSet<Tag, Repr> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Tag: PartialEq, Repr: Eq> Eq for FlagSet<Tag, Repr> {}

impl<Tag, Repr: Default> Default for FlagSet<Tag, Repr> {
    #[inline]
    fn default() -> Self {
        Self(Repr::default(), PhantomData)
    }
}

impl<Tag: PartialEq, Repr: Ord> PartialOrd for FlagSet<Tag, Repr> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// By number, so that the higher sample count is the greater.
impl<Tag: PartialEq, Repr: Ord> Ord for FlagSet<Tag, Repr> {
    #[inline]
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl<Tag, Repr: core::hash::Hash> core::hash::Hash for FlagSet<Tag, Repr> {
    #[inline]
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<Tag: FlagTag, Repr: Copy + Into<u64>> fmt::Debug for FlagSet<Tag, Repr> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug::flags(f, self.0.into(), Tag::BITS.1)
    }
}
