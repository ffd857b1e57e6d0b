//! The library's one layer, and what it says when something is wrong.

use super::command::Pointer;
use super::commands::{SLOTS, slot};
use super::resident;
use super::state::{Layer, NewDevice, NewInstance};
use crate::{VkResult, vk};
use alloc::boxed::Box;
use core::any::Any;
use core::ffi::CStr;
use core::ptr;
use std::io::Write;
use std::sync::OnceLock;

/// Set by the loader's first call, which comes before any link.
pub static LAYER: OnceLock<&'static Declaration> = OnceLock::new();

/// The bytes in a manifest's name or description that every loader takes. It counts them with
/// JSON's escapes.
pub const LONGEST_TEXT: usize = 254;

/// The layer's state, with its type erased.
pub type State = Box<dyn Any + Send + Sync>;

/// Names and revisions.
pub type Extensions = &'static [(&'static CStr, u32)];

/// Gives the function that the loader calls for a hook.
pub type Thunk = Option<fn() -> Pointer>;

/// A layer that `export_layer!` has named.
#[diagnostic::on_unimplemented(message = "`{Self}` is not named in `vulkan_rust::export_layer!`")]
pub trait Exported: Layer {
    fn declaration() -> &'static Declaration;
}

/// A layer with its types erased.
pub struct Declaration {
    pub(super) name: &'static str,
    pub(super) description: &'static str,
    pub(super) version: u32,
    pub(super) instance_extensions: Extensions,
    pub(super) device_extensions: Extensions,
    pub(super) new_instance: fn(&NewInstance) -> VkResult<State>,
    pub(super) new_device: fn(&State, &NewDevice) -> VkResult<State>,
    hooks: [Thunk; SLOTS.len()],
}

impl Declaration {
    /// # Safety
    ///
    /// Each of `hooks` must be for the command of its slot, and for `L`'s state of that level.
    pub const unsafe fn new<L: Layer>(hooks: [Thunk; SLOTS.len()]) -> Self {
        let name = L::NAME.as_bytes();
        assert!(
            matches!(name, [b'V', b'K', b'_', b'L', b'A', b'Y', b'E', b'R', b'_', _, ..]),
            "a layer's NAME must be VK_LAYER_ and more"
        );
        assert!(is_word(name), "a layer's NAME may have only letters, digits and underscores");
        assert!(name.len() < vk::MAX_EXTENSION_NAME_SIZE, "a layer's NAME may have only 255 bytes");
        assert!(
            L::DESCRIPTION.len() < vk::MAX_DESCRIPTION_SIZE,
            "a layer's DESCRIPTION may have only 255 bytes"
        );
        assert!(
            L::ENABLE_VARIABLE.is_none() || L::DISABLE_VARIABLE.is_some(),
            "a layer with an ENABLE_VARIABLE is implicit, and needs a DISABLE_VARIABLE too"
        );
        check_extensions(L::INSTANCE_EXTENSIONS);
        check_extensions(L::DEVICE_EXTENSIONS);
        Self {
            name: L::NAME,
            description: L::DESCRIPTION,
            version: L::VERSION,
            instance_extensions: L::INSTANCE_EXTENSIONS,
            device_extensions: L::DEVICE_EXTENSIONS,
            new_instance: |created| Ok(Box::new(L::new(created)?)),
            new_device: |state, created| {
                let layer: &L = state.downcast_ref().expect("`new_instance` made the state");
                Ok(Box::new(layer.new_device(created)?))
            },
            hooks,
        }
    }

    pub(super) fn hook(&self, name: &CStr) -> vk::PFN_vkVoidFunction {
        Some(self.hooks[slot(name)?]?())
    }

    /// Makes this the library's layer. It must come before any of the layer's own code runs.
    pub(super) fn install(&'static self) {
        if LAYER.set(self).is_ok() {
            resident::keep_loaded(ptr::from_ref(self).cast());
        }
    }

    /// Whether the layer implements an instance or device extension.
    pub(super) fn implements(&self, extension: &CStr) -> bool {
        self.instance_extensions.iter().chain(self.device_extensions).any(|own| own.0 == extension)
    }
}

const fn is_word(mut text: &[u8]) -> bool {
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', rest @ ..] = text {
        text = rest;
    }
    text.is_empty()
}

const fn check_extensions(mut extensions: Extensions) {
    while let [(name, _), rest @ ..] = extensions {
        let name = name.to_bytes();
        assert!(
            matches!(name, [b'V', b'K', b'_', _, ..])
                && is_word(name)
                && name.len() <= LONGEST_TEXT,
            "an extension's name must be VK_ and more letters, digits and underscores, 254 at most"
        );
        extensions = rest;
    }
}

/// The layer's hook for `name`.
pub fn hook(name: &CStr) -> vk::PFN_vkVoidFunction {
    LAYER.get()?.hook(name)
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
