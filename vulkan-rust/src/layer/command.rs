//! Commands as types, and as pointers.

use core::fmt::Debug;

/// A command of any signature.
pub type Pointer = unsafe extern "system" fn();

/// The arguments of one of the [`commands`](super::commands).
pub trait Command: Raw + Copy + Debug + 'static {
    /// The name in C. That of a promoted command is its newest.
    const NAME: &str = Self::C_NAME;

    /// Its position in [`NAMES`](super::commands::NAMES), for a table with a row for each command.
    /// A spec update changes it.
    const INDEX: usize;

    /// The type that has the command as a method: `Entry`, `Instance` or `Device`.
    type Level: 'static;

    /// What the command returns in C.
    type Output: Copy + Debug + 'static;
}

/// A command's C signature. No other crate can name this trait, which seals [`Command`].
pub trait Raw: Sized {
    #[doc(hidden)]
    const C_NAME: &str;

    /// A function with the command's signature, which calls `H`.
    #[doc(hidden)]
    fn thunk<H: Handler<Self>>() -> Pointer
    where
        Self: Command;

    /// # Safety
    ///
    /// `pointer` must have the command's signature, and the call must be valid.
    #[doc(hidden)]
    unsafe fn invoke(self, pointer: Pointer) -> <Self as Command>::Output
    where
        Self: Command;
}

/// Finds the state and the next layer for a call, and runs the hook.
pub trait Handler<C: Command> {
    /// # Safety
    ///
    /// `call` must be valid, and come from the loader or the layer above. `first` must be its
    /// first argument, if that is a handle.
    unsafe fn handle(first: usize, call: C) -> C::Output;
}

/// Changes the type of an optional function pointer.
///
/// # Safety
///
/// Both types must be such, and the function may be called only by its own signature.
pub unsafe fn cast<From: Copy, To>(pointer: From) -> To {
    const {
        assert!(
            size_of::<From>() == size_of::<Pointer>() && size_of::<To>() == size_of::<Pointer>()
        )
    };
    // SAFETY: passed on to the caller.
    unsafe { core::mem::transmute_copy(&pointer) }
}
