//! `p_next` chains.

use super::Builder;
use crate::{BaseInStructure, BaseOutStructure, StructureType};

/// A struct that has an `s_type` of its own.
///
/// # Safety
///
/// The type must be `repr(C)`, start with `s_type` and `p_next`, and be the struct that Vulkan
/// defines for the `s_type` of its default.
pub unsafe trait Tagged: Default {
    /// The `s_type` that marks it.
    #[inline]
    fn structure_type() -> StructureType {
        // SAFETY: the struct starts with its `s_type`.
        unsafe { (*Self::default().header()).s_type }
    }

    /// Whether other structs extend it.
    const HEADS_CHAIN: bool = false;
}

/// A [`Tagged`] struct or its builder: anything that can be part of a chain.
///
/// # Safety
///
/// Both pointers must be to the start of `self`, and cover all of a [`Tagged`] struct.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a struct with an `s_type`, or its builder"
)]
pub unsafe trait Link {
    /// The whole struct, seen as its first two members.
    fn header(&self) -> *const BaseInStructure;

    /// The same, for writing.
    fn header_mut(&mut self) -> *mut BaseOutStructure;

    /// Whether other structs extend it.
    fn heads_chain(&self) -> bool;
}

macro_rules! link {
    ($ty:ty) => {
        // SAFETY: a builder is transparent, so both types are laid out as `T`.
        unsafe impl<T: Tagged> Link for $ty {
            #[inline]
            fn header(&self) -> *const BaseInStructure {
                core::ptr::from_ref(self).cast()
            }

            #[inline]
            fn header_mut(&mut self) -> *mut BaseOutStructure {
                core::ptr::from_mut(self).cast()
            }

            #[inline]
            fn heads_chain(&self) -> bool {
                T::HEADS_CHAIN
            }
        }
    };
}

link!(T);
link!(Builder<'_, T>);

/// Follows no `p_next`, since safe code can store anything there.
#[inline]
#[track_caller]
pub(crate) fn push<H: Link>(mut head: H, next: &mut (impl Link + ?Sized)) -> H {
    let keeps_chain = next.heads_chain();
    let (first, next) = (head.header_mut(), next.header_mut());
    // SAFETY: both pointers come from exclusive references to structs that start with a header.
    unsafe {
        if !keeps_chain || (*next).p_next.is_null() {
            (*next).p_next = (*first).p_next;
        } else if !(*first).p_next.is_null() {
            panic!(
                "push_next: both structs already have a chain. An earlier `push_next` may have left a \
                 stale link in the pushed one: use `Chain::new`, which leaves none. To join two \
                 live chains, use `unsafe fn push_chain`"
            );
        }
        (*first).p_next = next;
    }
    head
}

/// # Safety
///
/// Every struct behind `next` must be alive and writable.
#[inline]
pub(crate) unsafe fn join<H: Link>(mut head: H, next: &mut (impl Link + ?Sized)) -> H {
    let (first, next) = (head.header_mut(), next.header_mut());
    // SAFETY: both pointers come from exclusive references, and the caller vouches for the rest.
    unsafe {
        let mut last = next;
        while !(*last).p_next.is_null() {
            last = (*last).p_next;
        }
        (*last).p_next = (*first).p_next;
        (*first).p_next = next;
    }
    head
}
