//! Hooks, and the way from the loader's call to one.

use super::command::{Command, Handler};
use super::declaration::fail;
use super::link::Dispatchable;
use crate::{Entry, vk};
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Deref;
use core::ptr;

/// Code that runs in place of the command `C`. Implementing it on a [`Layer`](super::Layer)'s state
/// is all it takes, and `impl<C: Command> Hook<C>` hooks every command that has a handle.
pub trait Hook<C: Command> {
    /// Runs on the caller's thread, so perhaps on several at once.
    ///
    /// A panic prints its message and the command's name, and aborts the process: the loader
    /// cannot be unwound, and whether the command took effect is not known.
    ///
    /// # Safety
    ///
    /// `call` must follow the command's valid usage.
    unsafe fn hook(&self, call: C, next: Next<'_, C>) -> C::Output;
}

/// A [`Hook`] for a command that runs before there is an instance, and so without a state.
/// Implement it on the [`Layer`](super::Layer).
///
/// Every layer can hook [`CreateInstance`](super::commands::CreateInstance). The loader shows the
/// three `EnumerateInstance…` commands to implicit layers only.
pub trait EntryHook<C: Command<Level = Entry>> {
    /// As [`Hook::hook`].
    ///
    /// # Safety
    ///
    /// `call` must follow the command's valid usage.
    unsafe fn hook(call: C, next: Next<'_, C>) -> C::Output;
}

/// The next layer, or the driver. In a [`Hook`] it derefs to an ordinary `Instance` or `Device`,
/// whose calls this layer does not see. Nor does it see those through that one's `get_…_proc_addr`
/// and `to_ash`. By all these ways, queues and command buffers come ready for use.
pub struct Next<'a, C: Command> {
    level: Option<&'a C::Level>,
    pointer: vk::PFN_vkVoidFunction,
    /// Keeps it on the thread of its hook, where the loader's data for an entry command is.
    thread: PhantomData<*const ()>,
}

impl<C: Command> Next<'_, C> {
    /// For an entry command, which has no instance or device.
    pub(super) fn without_level(pointer: vk::PFN_vkVoidFunction) -> Self {
        Self { level: None, pointer, thread: PhantomData }
    }

    /// Passes a call on, by the name under which the program called the command.
    ///
    /// # Safety
    ///
    /// `call` must follow the command's valid usage, on the hook's own instance or device.
    /// `CreateInstance` and `CreateDevice` carry the loader's data: they must keep their output
    /// pointer and the loader's structs in their chain, and may be forwarded again only after a failure.
    #[inline]
    pub unsafe fn forward(&self, call: C) -> C::Output {
        let Some(pointer) = self.pointer else {
            fail(C::NAME, "was forwarded, and is not enabled below this layer")
        };
        // SAFETY: the pointer was loaded by one of the command's names; the caller vouches for the rest.
        unsafe { call.invoke(pointer) }
    }
}

impl<C: Command<Level: Dispatchable>> Deref for Next<'_, C> {
    type Target = C::Level;

    #[inline]
    fn deref(&self) -> &C::Level {
        self.level.expect("only an entry command has no instance or device")
    }
}

impl<C: Command> Clone for Next<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Command> Copy for Next<'_, C> {}

impl<C: Command> Debug for Next<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Next({})", C::NAME)
    }
}

/// Runs the hook of the state `S`, for the name at `SLOT`.
pub struct WithState<S, const SLOT: usize>(PhantomData<S>);

impl<C: Command<Level: Dispatchable>, S: Hook<C>, const SLOT: usize> Handler<C>
    for WithState<S, SLOT>
{
    #[inline]
    unsafe fn handle(first: usize, call: C) -> C::Output {
        // SAFETY: the handle lives during the call, and `export_layer!` chose `S` by `C`'s level.
        unsafe {
            let found = C::Level::link(first).and_then(|link| Some((link, link.ready()?)));
            let Some((link, (level, state))) = found else {
                fail(C::NAME, "got a handle that is null, destroyed or without the loader's data")
            };
            let state = &*ptr::from_ref(&**state).cast::<S>();
            let pointer = link.routes.forward[SLOT];
            let next = Next { level: Some(level), pointer, thread: PhantomData };
            or_abort::<C>(|| S::hook(state, call, next))
        }
    }
}

#[inline]
pub fn or_abort<C: Command>(hook: impl FnOnce() -> C::Output) -> C::Output {
    struct Unwinding(&'static str);

    impl Drop for Unwinding {
        #[inline]
        fn drop(&mut self) {
            fail(self.0, "has a hook that panicked")
        }
    }

    let guard = Unwinding(C::NAME);
    let output = hook();
    core::mem::forget(guard);
    output
}
