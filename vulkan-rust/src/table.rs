//! The function pointers of an `Entry`, an `Instance` or a `Device`.

use crate::Loader;
use crate::vk::PFN_vkVoidFunction;
use crate::vk::commands::{Enabled, Layout};
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::ffi::CStr;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A table whose type is erased. That type mentions every struct of the API, so each crate that
/// held a typed table would emit debug information for all of them, in every debug build.
#[derive(Clone)]
pub(crate) struct Table {
    /// To be cast to the table whose layout it was loaded with.
    pub first: *const PFN_vkVoidFunction,
    shared: Arc<Shared>,
}

struct Shared {
    slots: Vec<PFN_vkVoidFunction>,
    /// Keeps the library loaded.
    loader: Option<Arc<dyn Loader>>,
}

// SAFETY: `first` points into `shared`, which is `Send` and `Sync`, and never changes.
unsafe impl Send for Table {}
// SAFETY: as for `Send`.
unsafe impl Sync for Table {}

// A panic cannot leave a table half changed, and the loader is only ever dropped.
impl UnwindSafe for Table {}
impl RefUnwindSafe for Table {}

impl Table {
    pub fn load(
        layout: &Layout,
        enabled: &Enabled,
        loader: Option<Arc<dyn Loader>>,
        find: &mut dyn FnMut(&CStr, bool) -> PFN_vkVoidFunction,
    ) -> Self {
        let mut slots = vec![None; layout.slots];
        layout.load_by_kind(&mut slots, enabled, find);
        let shared = Arc::new(Shared { slots, loader });
        Self { first: shared.slots.as_ptr(), shared }
    }

    pub fn loader(&self) -> Option<Arc<dyn Loader>> {
        self.shared.loader.clone()
    }
}
