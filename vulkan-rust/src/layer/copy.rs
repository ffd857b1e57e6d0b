//! A copy of a struct and its chain, for changing what may be in read-only memory.

use super::interface::loader_info_size;
use super::structs;
use crate::vk::support::{Builder, Link, Tagged};
use crate::vk::{BaseInStructure, StructureType};
use crate::{ExtensionError, Members};
use alloc::vec;
use alloc::vec::Vec;
use core::ffi::c_void;
use core::iter::successors;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::{fmt, ptr};

/// A copy of a struct and of its `p_next` chain. It derefs to the struct, whose fields can be set.
///
/// The program's memory is never written. What the structs point at, but for the chain, is not
/// copied, and a command's answers go into the copies.
///
/// A struct that these bindings lack has no known size, so it stays the program's, and with it all
/// that follows it. Those are passed on and can be read, and to change or remove one is an error.
///
/// ```
/// use vulkan_rust::layer::commands::AllocateMemory;
/// use vulkan_rust::layer::{ChainCopy, Next};
/// use vulkan_rust::vk;
///
/// /// Gives all memory the highest priority.
/// unsafe fn hook(call: AllocateMemory, next: Next<AllocateMemory>) -> vk::Result {
///     // SAFETY: the program's call is valid, and the layer has enabled `memory_priority`.
///     unsafe {
///         let mut info = ChainCopy::new(call.allocate_info());
///         if info.remove::<vk::MemoryPriorityAllocateInfoEXT>().is_ok() {
///             info.push(vk::MemoryPriorityAllocateInfoEXT::builder().priority(1.0));
///         }
///         next.forward(AllocateMemory { p_allocate_info: &*info, ..call })
///     }
/// }
/// ```
pub struct ChainCopy<'a, T> {
    head: T,
    /// The chain's start, in order. Safe code can set a `p_next` in these, so none is followed.
    copies: Vec<(StructureType, Block)>,
    /// Null, or the first struct of unknown size.
    rest: *const BaseInStructure,
    /// What the head's other pointers have been set to.
    kept: Vec<Block>,
    borrows: PhantomData<&'a ()>,
}

/// Why a change could not be made. Nothing has changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeError {
    /// The chain has a struct of this type, which these bindings lack. The struct to be changed is
    /// behind it, or it is from a newer Vulkan and may itself hold the feature.
    UnknownStruct(StructureType),
    /// The GPU lacks an extension or a version, or the instance was created without it.
    Extension(ExtensionError),
    /// The GPU lacks the feature of this name.
    MissingFeature(&'static str),
}

impl<'a, T: Tagged + Copy> ChainCopy<'a, T> {
    /// Copies `head` and its chain.
    ///
    /// # Safety
    ///
    /// The chain must end, and each `p_next` must point at a struct of the type that its `s_type`
    /// names, which lives for `'a` and does not change. That is so in a valid call.
    pub unsafe fn new(head: &'a T) -> Self {
        // SAFETY: the struct starts with a header.
        let rest = unsafe { (*head.header()).p_next };
        let (copies, kept) = (Vec::new(), Vec::new());
        let mut copy = Self { head: *head, copies, rest, kept, borrows: PhantomData };
        copy.copy_rest(None);
        copy
    }

    /// The first struct of type `S` in the chain.
    pub fn find<S: Tagged>(&self) -> Option<&S> {
        let copy = self.copies.iter().find(|copy| copy.0 == S::structure_type());
        // SAFETY: the caller of `new` vouches for the rest, and for the type of each struct.
        unsafe {
            let found = copy.map(|copy| copy.1.0.as_ptr().cast());
            Some(&*found.or_else(|| find(self.rest.cast(), S::structure_type()))?.cast())
        }
    }

    /// Runs `change` on the first struct of type `S`, and tells whether there is one. The struct
    /// keeps its place in the chain, whatever `change` does to `p_next`.
    pub fn change<S: Tagged>(&mut self, change: impl FnOnce(&mut S)) -> Result<bool, ChangeError> {
        self.copy_rest(Some((S::structure_type(), size_of::<S>())));
        let found = self.writable(S::structure_type())?;
        // SAFETY: the block holds an `S`, and `self` is borrowed.
        let has_changed = found.map(|found| change(unsafe { &mut *found.cast() })).is_some();
        self.link();
        Ok(has_changed)
    }

    /// Puts a struct at the front of the chain, without any chain of its own. Vulkan allows most
    /// types only once, so [`remove`](Self::remove) or [`change`](Self::change) the program's.
    pub fn push<S: Tagged + Copy>(&mut self, member: Builder<'a, S>)
    where
        Builder<'a, S>: Members<T>,
    {
        self.copies.insert(0, (S::structure_type(), Block::of(&[*member])));
        self.link();
    }

    /// Takes the first struct of type `S` out of the chain, and tells whether there was one.
    pub fn remove<S: Tagged>(&mut self) -> Result<bool, ChangeError> {
        self.copy_rest(Some((S::structure_type(), size_of::<S>())));
        self.remove_by_type(S::structure_type())
    }

    pub(super) fn remove_by_type(&mut self, s_type: StructureType) -> Result<bool, ChangeError> {
        let removed = self.position(s_type)?.map(|position| self.copies.remove(position));
        self.link();
        Ok(removed.is_some())
    }

    pub(super) fn push_zeroed(&mut self, s_type: StructureType) {
        self.copies.insert(0, (s_type, Block::zeroed(s_type)));
        self.link();
    }

    pub(super) fn writable(
        &mut self,
        s_type: StructureType,
    ) -> Result<Option<*mut BaseInStructure>, ChangeError> {
        Ok(self.position(s_type)?.map(|position| self.copies[position].1.start()))
    }

    /// A copy of `values` that lives as long as `self`, and does not move.
    pub(super) fn keep<V: Copy>(&mut self, values: &[V]) -> *mut V {
        let mut block = Block::of(values);
        let start = block.start();
        self.kept.push(block);
        start
    }

    /// Makes all of the changes, or none.
    pub(super) fn all_or_none(
        &mut self,
        changes: impl FnOnce(&mut Self) -> Result<(), ChangeError>,
    ) -> Result<(), ChangeError> {
        let before = (self.head, self.copies.clone());
        changes(self).inspect_err(|_| {
            (self.head, self.copies) = before;
            self.link();
        })
    }

    fn position(&self, s_type: StructureType) -> Result<Option<usize>, ChangeError> {
        let position = self.copies.iter().position(|copy| copy.0 == s_type);
        // SAFETY: the caller of `new` vouches for the rest.
        unsafe {
            if position.is_none() && find(self.rest.cast(), s_type).is_some() {
                return Err(ChangeError::UnknownStruct((*self.rest).s_type));
            }
        }
        Ok(position)
    }

    /// Copies structs for as long as their size is known. `also` may be a struct that the layer
    /// has defined itself.
    fn copy_rest(&mut self, also: Option<(StructureType, usize)>) {
        // SAFETY: the caller of `new` vouches for the rest, and each size is that of its type.
        unsafe {
            while let Some(&BaseInStructure { s_type, p_next }) = self.rest.as_ref() {
                let given = also.filter(|also| also.0 == s_type).map(|also| also.1);
                let size = structs::size(s_type).or(given).or(loader_info_size(self.rest));
                let Some(size) = size else { break };
                let bytes = &*ptr::slice_from_raw_parts(self.rest.cast::<MaybeUninit<u8>>(), size);
                self.copies.push((s_type, Block::of(bytes)));
                self.rest = p_next;
            }
        }
        self.link();
    }

    fn link(&mut self) {
        let mut p_next = self.rest;
        // SAFETY: the head and each block start with a header.
        unsafe {
            for &mut (s_type, ref mut block) in self.copies.iter_mut().rev() {
                let header = block.start::<BaseInStructure>();
                header.write(BaseInStructure { s_type, p_next });
                p_next = header;
            }
            (*self.head.header_mut()).p_next = p_next.cast_mut().cast();
        }
    }
}

impl<T> Deref for ChainCopy<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.head
    }
}

impl<T> DerefMut for ChainCopy<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.head
    }
}

impl<T: fmt::Debug> fmt::Debug for ChainCopy<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.head.fmt(f)
    }
}

/// Memory for any struct, which stays in place when this moves.
#[derive(Clone)]
pub(super) struct Block(Vec<MaybeUninit<u64>>);

impl Block {
    /// It has a word to spare, since a layer below may copy one of the loader's structs by the size
    /// of its whole union.
    fn new(size: usize) -> Self {
        Self(vec![MaybeUninit::zeroed(); size.div_ceil(size_of::<u64>()) + 1])
    }

    fn of<V: Copy>(values: &[V]) -> Self {
        const { assert!(align_of::<V>() <= align_of::<u64>()) };
        let mut block = Self::new(size_of_val(values));
        // SAFETY: the block is large enough, and aligned.
        unsafe { ptr::copy_nonoverlapping(values.as_ptr(), block.start(), values.len()) };
        block
    }

    /// The default value of a struct that these bindings have.
    pub fn zeroed(s_type: StructureType) -> Self {
        let mut block = Self::new(structs::size(s_type).expect("the type is from the bindings"));
        // SAFETY: the struct starts with its `s_type`.
        unsafe { block.start::<StructureType>().write(s_type) };
        block
    }

    pub fn start<V>(&mut self) -> *mut V {
        self.0.as_mut_ptr().cast()
    }
}

/// The structs of the chain that starts with `first`. They are pointers, since a reference to a
/// header may not reach the rest.
///
/// # Safety
///
/// The chain must be valid.
pub(super) unsafe fn walk(first: *const c_void) -> impl Iterator<Item = *const BaseInStructure> {
    let some = |link: *const BaseInStructure| Some(link).filter(|link| !link.is_null());
    // SAFETY: passed on to the caller.
    successors(some(first.cast()), move |&link| some(unsafe { (*link).p_next }))
}

/// # Safety
///
/// The chain must be valid.
pub(super) unsafe fn find(
    first: *const c_void,
    s_type: StructureType,
) -> Option<*const BaseInStructure> {
    // SAFETY: passed on to the caller.
    unsafe { walk(first).find(|&link| (*link).s_type == s_type) }
}

impl fmt::Display for ChangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownStruct(s_type) => write!(
                f,
                "the chain has a struct that the layer's bindings lack, whose s_type is {}",
                s_type.as_raw()
            ),
            Self::Extension(error) => error.fmt(f),
            Self::MissingFeature(name) => write!(f, "the GPU lacks the feature {name}"),
        }
    }
}

impl core::error::Error for ChangeError {}

impl From<ExtensionError> for ChangeError {
    fn from(error: ExtensionError) -> Self {
        Self::Extension(error)
    }
}
