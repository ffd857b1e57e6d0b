//! What the layer keeps for an instance or a device, from its creation to its destruction.

use super::commands::SLOTS;
use super::export::Declaration;
use super::map::Map;
use crate::{VkResult, vk};
use alloc::boxed::Box;
use core::any::Any;
use core::ffi::CStr;
use core::panic::AssertUnwindSafe;
use core::ptr::{self, NonNull};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::io::Write;
use std::panic::catch_unwind;
use std::sync::OnceLock;

/// A command of any signature.
pub type Pointer = unsafe extern "system" fn();

/// The layer's state, with its type erased.
pub type State = Box<dyn Any + Send + Sync>;

/// The next layer's pointer for each of [`SLOTS`] that is enabled.
pub type Pointers = [vk::PFN_vkVoidFunction; SLOTS.len()];

/// Set by the negotiation, which comes before any link. A library holds one layer.
pub static LAYER: OnceLock<&'static Declaration> = OnceLock::new();

/// `Instance` and `Device`.
pub trait Dispatchable: Sized + 'static {
    /// What else is known of the next layer.
    #[doc(hidden)]
    type Below;

    #[doc(hidden)]
    fn links() -> &'static Map<Link<Self>>;

    /// The link of the instance or device that `handle` is, or belongs to.
    ///
    /// # Safety
    ///
    /// `handle` must be null, or a dispatchable handle that lives for `'a`.
    #[doc(hidden)]
    #[inline]
    unsafe fn link<'a>(handle: usize) -> Option<&'a Link<Self>> {
        // SAFETY: a link is freed only when its handle has been destroyed.
        unsafe { Some(Self::links().get(key(handle)?)?.as_ref()) }
    }
}

pub struct Link<L: Dispatchable> {
    pub level: L,
    pub below: L::Below,
    pub next: Pointers,
    key: usize,
    is_listed: AtomicBool,
    state: OnceLock<State>,
}

/// The dispatch key: the loader's table, whose address is the first word of a dispatchable object.
/// An instance shares it with its physical devices, and a device with its queues and command buffers.
///
/// # Safety
///
/// `handle` must be null, or a live dispatchable handle.
#[inline]
pub unsafe fn key(handle: usize) -> Option<usize> {
    // SAFETY: passed on to the caller.
    unsafe { ptr::with_exposed_provenance::<usize>(handle).as_ref() }.copied()
}

impl<L: Dispatchable> Link<L> {
    /// Lists a link, and then makes its state, which can so use the link. If that fails, `destroy`
    /// is called, and the link is freed.
    ///
    /// # Safety
    ///
    /// `handle` must be the instance or device of `level`, which has just been created.
    pub unsafe fn open(
        handle: usize,
        (level, below, next): (L, L::Below, Pointers),
        new_state: impl FnOnce(&L) -> VkResult<State>,
        destroy: impl FnOnce(&L),
    ) -> vk::Result {
        // SAFETY: passed on to the caller.
        let Some(key) = (unsafe { key(handle) }) else {
            fail("the next layer", "succeeded, and returned a null handle")
        };
        // A layer above may have failed without destroying what was created for it.
        if let Some(stale) = L::links().remove(key) {
            // SAFETY: the loader has given its key to another object, so nothing uses it.
            unsafe { Self::free(stale) };
        }
        let (is_listed, state) = (AtomicBool::new(true), OnceLock::new());
        let pointer =
            NonNull::from(Box::leak(Box::new(Self { level, below, next, key, is_listed, state })));
        L::links().insert(key, pointer);
        // SAFETY: nobody else knows the handle yet, so nobody else frees the link.
        let link = unsafe { pointer.as_ref() };
        let failed = vk::Result::ERROR_INITIALIZATION_FAILED;
        match catch_unwind(AssertUnwindSafe(|| new_state(&link.level))).unwrap_or(Err(failed)) {
            Ok(state) => {
                link.state.get_or_init(|| state);
                vk::Result::SUCCESS
            }
            Err(error) => {
                // SAFETY: as above.
                unsafe { Self::close(handle, || destroy(&link.level)) };
                // A program takes a code that is no error to mean that the object exists.
                if error.as_raw() < 0 { error } else { failed }
            }
        }
    }

    /// Calls `destroy`, and then frees the link of `handle`. Without a link it does neither.
    ///
    /// # Safety
    ///
    /// `handle` must be null, or a live instance or device that no other thread is using.
    pub unsafe fn close(handle: usize, destroy: impl FnOnce()) {
        // SAFETY: passed on to the caller.
        unsafe {
            let Some(link) = key(handle).and_then(|key| L::links().get(key)) else { return };
            destroy();
            link.as_ref().unlist();
            Self::free(link);
        }
    }

    /// Must come before the next layer destroys the object, since from then on another thread may
    /// get a new one with the same key.
    pub fn unlist(&self) {
        if self.is_listed.swap(false, Relaxed) {
            L::links().remove(self.key);
        }
    }

    /// # Safety
    ///
    /// `link` must be from [`open`](Self::open), and be neither listed nor in use.
    unsafe fn free(link: NonNull<Self>) {
        // SAFETY: passed on to the caller.
        let link = unsafe { Box::from_raw(link.as_ptr()) };
        // The panic hook has reported a panic, and the object is gone either way.
        let _ = catch_unwind(AssertUnwindSafe(|| drop(link)));
    }

    /// `None` while the state is being made.
    pub fn any_state(&self) -> Option<&State> {
        self.state.get()
    }

    /// # Safety
    ///
    /// `S` must be the type of the state.
    #[inline]
    pub unsafe fn state<S>(&self) -> Option<&S> {
        // SAFETY: passed on to the caller.
        Some(unsafe { &*ptr::from_ref(&**self.state.get()?).cast() })
    }

    /// The layer's hook for `name`, if the command is enabled by that name.
    pub fn hook(&self, name: &CStr) -> vk::PFN_vkVoidFunction {
        self.next[slot(name)?].and(hook(name))
    }
}

/// The position of a command's name, or of an alias, in [`SLOTS`].
pub fn slot(name: &CStr) -> Option<usize> {
    SLOTS.binary_search_by_key(&name, |slot| slot.name).ok()
}

/// The layer's hook for `name`.
pub fn hook(name: &CStr) -> vk::PFN_vkVoidFunction {
    LAYER.get()?.hook(name)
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

/// Says on the standard error stream what went wrong.
pub fn report(subject: &str, problem: &str) {
    let layer = LAYER.get().map_or("a Vulkan layer", |layer| layer.name);
    let _ = writeln!(std::io::stderr(), "{layer}: {subject} {problem}");
}

/// For what no result code can say.
#[cold]
pub fn fail(subject: &str, problem: &str) -> ! {
    report(subject, problem);
    std::process::abort()
}
