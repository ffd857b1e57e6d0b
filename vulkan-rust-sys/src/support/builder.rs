//! The one type behind every builder, and what its setters accept.

use crate::Bool32;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// A `T` that remembers what its pointers borrow. Each struct has an alias, such as
/// [`SubmitInfoBuilder`](crate::SubmitInfoBuilder), whose page lists its setters.
///
/// Pass `&builder` where `&T` is wanted, and [`as_structs`](AsStructs::as_structs) where `&[T]` is.
/// It has the layout of `T`.
///
/// Any copy of the plain struct forgets the borrows, so its pointers can dangle: `*builder`,
/// `builder.nested_struct`, or `builders.as_structs().to_vec()`. Keep the builders instead.
#[repr(transparent)]
#[derive(Clone, Copy, Default)]
#[must_use = "a setter returns the changed builder"]
pub struct Builder<'a, T> {
    pub(crate) inner: T,
    pub(crate) borrows: PhantomData<&'a ()>,
}

impl<T> Deref for Builder<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.inner
    }
}

impl<T> DerefMut for Builder<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.inner
    }
}

/// For calling setters on a struct literal. The pointers that it holds already are not checked.
impl<T> From<T> for Builder<'_, T> {
    #[inline]
    fn from(inner: T) -> Self {
        Self { inner, borrows: PhantomData }
    }
}

impl<T: fmt::Debug> fmt::Debug for Builder<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

/// Views a slice, array or `Vec` of builders as their structs, and keeps their borrows.
pub trait AsStructs<T> {
    /// The structs, for an input.
    fn as_structs(&self) -> &[T];

    /// The structs, for an `_into` method to fill.
    fn as_structs_mut(&mut self) -> &mut [T];
}

impl<T> AsStructs<T> for [Builder<'_, T>] {
    #[inline]
    fn as_structs(&self) -> &[T] {
        // SAFETY: a builder is transparent over its struct.
        unsafe { core::slice::from_raw_parts(self.as_ptr().cast(), self.len()) }
    }

    #[inline]
    fn as_structs_mut(&mut self) -> &mut [T] {
        // SAFETY: a builder is transparent over its struct, and `DerefMut` allows the same writes.
        unsafe { core::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), self.len()) }
    }
}

/// What the setter of a nested struct takes: a `T`, or its builder if that borrows for `'a`.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `{T}` nor its builder")]
pub trait StructOrBuilder<'a, T> {
    /// The struct. Like `*builder`, this forgets the borrows.
    fn into_struct(self) -> T;
}

impl<T> StructOrBuilder<'_, T> for T {
    #[inline]
    fn into_struct(self) -> T {
        self
    }
}

impl<'a, 'b: 'a, T> StructOrBuilder<'a, T> for Builder<'b, T> {
    #[inline]
    fn into_struct(self) -> T {
        self.inner
    }
}

/// What the setter of a `Bool32` takes: a `bool`, or a number of which all but 0 are true.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `bool` nor a `Bool32`")]
pub trait IntoBool32 {
    /// `TRUE` or `FALSE`.
    fn into_bool32(self) -> Bool32;
}

impl IntoBool32 for bool {
    #[inline]
    fn into_bool32(self) -> Bool32 {
        self.into()
    }
}

impl IntoBool32 for Bool32 {
    #[inline]
    fn into_bool32(self) -> Bool32 {
        (self != 0).into()
    }
}
