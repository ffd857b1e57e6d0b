//! `VK_EXT_debug_utils`: a closure as a messenger's callback.

use crate::vk;
use alloc::string::String;
use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;
use core::ffi::{CStr, c_void};
use core::panic::AssertUnwindSafe;
use core::{fmt, ptr};
use std::panic::catch_unwind;
use std::sync::{Mutex, PoisonError};

type Closure = dyn Fn(&DebugMessage) + Send + Sync;

/// The driver holds an id and no pointer, so a messenger that outlives its callback falls silent
/// and does not call freed memory.
struct Closures {
    by_id: Vec<(usize, Weak<Closure>)>,
    last_id: usize,
}

static CLOSURES: Mutex<Closures> = Mutex::new(Closures { by_id: Vec::new(), last_id: 0 });

/// A closure that receives the messages of a debug messenger.
///
/// Keep it until the messenger and the instance are destroyed: once it and its clones are dropped,
/// messages go nowhere. A panic in the closure is reported by the panic hook, and goes no further.
///
/// ```
/// use vulkan_rust::{DebugCallback, Entry, vk};
///
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let callback = DebugCallback::new(|message| eprintln!("{message}"));
/// let extensions = [vk::extension_names::EXT_DEBUG_UTILS_EXTENSION_NAME.as_ptr()];
/// // Chained, it hears about the creation and destruction of the instance itself.
/// let mut during_creation = callback.create_info();
/// let info = vk::InstanceCreateInfo::builder()
///     .enabled_extension_names(&extensions)
///     .push_next(&mut during_creation);
/// // SAFETY: the extension is enabled, and the messenger is destroyed before the instance.
/// unsafe {
///     let instance = Entry::load()?.create_instance(&info, None)?;
///     let messenger = instance.create_debug_utils_messenger_ext(&callback.create_info(), None)?;
///     instance.destroy_debug_utils_messenger_ext(messenger, None);
///     instance.destroy_instance(None);
/// }
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
#[must_use = "messages go nowhere once the callback is dropped"]
pub struct DebugCallback {
    id: usize,
    _closure: Arc<Closure>,
}

impl DebugCallback {
    /// The closure may run on any thread, also on several at once, and must call no Vulkan command.
    pub fn new(closure: impl Fn(&DebugMessage) + Send + Sync + 'static) -> Self {
        let closure: Arc<Closure> = Arc::new(closure);
        let Closures { by_id, last_id } =
            &mut *CLOSURES.lock().unwrap_or_else(PoisonError::into_inner);
        by_id.retain(|(_, closure)| closure.strong_count() > 0);
        *last_id += 1;
        by_id.push((*last_id, Arc::downgrade(&closure)));
        Self { id: *last_id, _closure: closure }
    }

    /// The create info of a messenger for warnings and errors of the general, validation and
    /// performance types. Its setters change that choice.
    #[inline]
    pub fn create_info(&self) -> vk::DebugUtilsMessengerCreateInfoEXTBuilder<'_> {
        use vk::{
            DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type,
        };
        vk::DebugUtilsMessengerCreateInfoEXT::builder()
            .message_severity(Severity::WARNING | Severity::ERROR)
            .message_type(Type::GENERAL | Type::VALIDATION | Type::PERFORMANCE)
            .pfn_user_callback(Some(receive))
            .user_data(ptr::without_provenance_mut(self.id))
    }
}

impl fmt::Debug for DebugCallback {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DebugCallback").finish_non_exhaustive()
    }
}

/// # Safety
///
/// `data` must be null or valid, as Vulkan passes it.
#[inline]
unsafe extern "system" fn receive(
    severity: vk::DebugUtilsMessageSeverityFlagsEXT,
    types: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT,
    id: *mut c_void,
) -> vk::Bool32 {
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let closures = CLOSURES.lock().unwrap_or_else(PoisonError::into_inner);
        let closure = closures
            .by_id
            .iter()
            .find(|known| known.0 == id.addr())
            .and_then(|known| known.1.upgrade());
        drop(closures);
        // SAFETY: passed on to the caller.
        unsafe { closure?(&DebugMessage::read(severity, types, data.as_ref()?)) };
        Some(())
    }));
    // Dropping a panic's payload can panic in turn.
    core::mem::forget(catch_unwind(AssertUnwindSafe(|| drop(outcome))));
    vk::FALSE
}

/// A message from a layer, the loader or the driver. Text that is not UTF-8 has U+FFFD in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DebugMessage {
    /// One bit.
    pub severity: vk::DebugUtilsMessageSeverityFlagsEXT,
    /// One bit or more.
    pub types: vk::DebugUtilsMessageTypeFlagsEXT,
    /// The text, which is empty if there is none.
    pub message: String,
    /// For a validation message, the id of the broken rule.
    pub id_name: Option<String>,
    /// A number for the same.
    pub id_number: i32,
    /// The objects concerned, the most important first.
    pub objects: Vec<DebugObject>,
    /// The labels that are open on the queue.
    pub queue_labels: Vec<DebugLabel>,
    /// The labels that are open in the command buffer.
    pub command_buffer_labels: Vec<DebugLabel>,
}

/// An object that a [`DebugMessage`] is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DebugObject {
    /// The handle's type.
    pub object_type: vk::ObjectType,
    /// As [`Handle::as_u64`](vk::Handle::as_u64) gives it.
    pub handle: u64,
    /// The name from [`Device::set_object_name`](crate::Device::set_object_name).
    pub name: Option<String>,
}

/// A label on a queue or in a command buffer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DebugLabel {
    /// The label's text.
    pub name: String,
    /// Red, green, blue and alpha: all 0 if it has no colour.
    pub color: [f32; 4],
}

impl DebugMessage {
    /// # Safety
    ///
    /// Each pointer in `data` must be null or valid.
    #[inline]
    unsafe fn read(
        severity: vk::DebugUtilsMessageSeverityFlagsEXT,
        types: vk::DebugUtilsMessageTypeFlagsEXT,
        data: &vk::DebugUtilsMessengerCallbackDataEXT,
    ) -> Self {
        let text = |text: Option<&CStr>| text.map(|text| text.to_string_lossy().into_owned());
        // SAFETY: passed on to the caller.
        unsafe {
            let label = |label: &vk::DebugUtilsLabelEXT| DebugLabel {
                name: text(label.label_name_as_c_str()).unwrap_or_default(),
                color: label.color,
            };
            let object = |object: &vk::DebugUtilsObjectNameInfoEXT| DebugObject {
                object_type: object.object_type,
                handle: object.object_handle,
                name: text(object.object_name_as_c_str()),
            };
            Self {
                severity,
                types,
                message: text(data.message_as_c_str()).unwrap_or_default(),
                id_name: text(data.message_id_name_as_c_str()),
                id_number: data.message_id_number,
                objects: data.objects_as_slice().iter().map(object).collect(),
                queue_labels: data.queue_labels_as_slice().iter().map(label).collect(),
                command_buffer_labels: data.cmd_buf_labels_as_slice().iter().map(label).collect(),
            }
        }
    }
}

/// The severity, the id unless the text has it, and the text.
impl fmt::Display for DebugMessage {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.id_name.as_deref().filter(|id| !self.message.contains(id)) {
            Some(id) => write!(f, "{:?} [{id}]: {}", self.severity, self.message),
            None => write!(f, "{:?}: {}", self.severity, self.message),
        }
    }
}
