//! What the layer keeps for an instance or a device, from its creation to its destruction.

use super::commands::{SLOTS, slot};
use super::declaration::{State, fail, hook};
use super::interface::SetLoaderData;
use super::map::Map;
use crate::vk::PFN_vkVoidFunction;
use crate::{Device, ExtensionList, Instance, Version, VkResult, vk};
use alloc::boxed::Box;
use core::ffi::{CStr, c_char};
use core::panic::AssertUnwindSafe;
use core::ptr::{self, NonNull};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::panic::catch_unwind;
use std::sync::OnceLock;

/// `vkGetInstanceProcAddr` or `vkGetDeviceProcAddr`.
pub type Find<H> = unsafe extern "system" fn(H, *const c_char) -> PFN_vkVoidFunction;

/// A value for each of [`SLOTS`].
pub type BySlot<T> = [T; SLOTS.len()];

/// Where each command goes.
pub struct Routes {
    /// The next layer's own pointers. They reach the layer's code only through `down`.
    pub next: BySlot<PFN_vkVoidFunction>,
    /// What a hook's `forward` calls.
    pub forward: BySlot<PFN_vkVoidFunction>,
    /// The command is enabled by that name, and the next layer or this one implements it.
    pub is_available: BySlot<bool>,
}

pub struct BelowInstance {
    pub find: Find<vk::Instance>,
    pub find_for_physical_device: Option<Find<vk::Instance>>,
    /// That of the loader's end of the chain.
    pub find_at_end: Find<vk::Instance>,
    /// The application's.
    pub version: Version,
    pub extensions: ExtensionList,
}

pub struct BelowDevice {
    pub find: Find<vk::Device>,
    pub set_loader_data: SetLoaderData,
}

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

impl Dispatchable for Instance {
    type Below = BelowInstance;

    #[inline]
    fn links() -> &'static Map<Link<Self>> {
        static LINKS: Map<Link<Instance>> = Map::new();
        &LINKS
    }
}

impl Dispatchable for Device {
    type Below = BelowDevice;

    #[inline]
    fn links() -> &'static Map<Link<Self>> {
        static LINKS: Map<Link<Device>> = Map::new();
        &LINKS
    }
}

pub struct Link<L: Dispatchable> {
    pub below: L::Below,
    pub routes: Routes,
    pub key: usize,
    is_listed: AtomicBool,
    ready: OnceLock<(L, State)>,
}

/// The dispatch key: the loader's table, whose address is the first word of a dispatchable object.
/// An instance shares it with its physical devices, and a device with its queues and command buffers.
///
/// # Safety
///
/// `handle` must be null, or a live dispatchable handle.
#[inline]
unsafe fn key(handle: usize) -> Option<usize> {
    // SAFETY: passed on to the caller.
    unsafe { ptr::with_exposed_provenance::<usize>(handle).as_ref() }.copied()
}

impl<L: Dispatchable> Link<L> {
    /// Lists a link, and then calls `make`, which can so use the link. If that fails, `destroy` is
    /// called, and the link is freed.
    ///
    /// # Safety
    ///
    /// `handle` must be an instance or a device that has just been created.
    pub unsafe fn open(
        handle: usize,
        below: L::Below,
        routes: Routes,
        make: impl FnOnce() -> VkResult<(L, State)>,
        destroy: impl FnOnce(),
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
        let (is_listed, ready) = (AtomicBool::new(true), OnceLock::new());
        let pointer =
            NonNull::from(Box::leak(Box::new(Self { below, routes, key, is_listed, ready })));
        L::links().insert(key, pointer);
        // SAFETY: nobody else knows the handle yet, so nobody else frees the link.
        let link = unsafe { pointer.as_ref() };
        let failed = vk::Result::ERROR_INITIALIZATION_FAILED;
        match catch_unwind(AssertUnwindSafe(make)).unwrap_or(Err(failed)) {
            Ok(ready) => {
                link.ready.get_or_init(|| ready);
                vk::Result::SUCCESS
            }
            Err(error) => {
                // SAFETY: as above.
                unsafe { Self::close(handle, destroy) };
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

    /// The way down and the layer's state, or `None` while they are being made.
    #[inline]
    pub fn ready(&self) -> Option<&(L, State)> {
        self.ready.get()
    }

    /// The layer's hook for `name`, if the command is available by that name.
    pub fn hook(&self, name: &CStr) -> PFN_vkVoidFunction {
        hook(name).filter(|_| slot(name).is_some_and(|slot| self.routes.is_available[slot]))
    }
}
