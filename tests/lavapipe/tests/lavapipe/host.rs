//! An instance under the validation layer, and lavapipe's physical device.

use std::ffi::CStr;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::{mem, thread};
use vulkan_rust::vk::AsStructs;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{DebugCallback, DebugMessage, Device, Entry, ExtensionList, Instance};
use vulkan_rust::{Version, VkResult, vk};

pub const V1_0: Version = Version::new(1, 0, 0);
pub const V1_1: Version = Version::new(1, 1, 0);
pub const V1_2: Version = Version::new(1, 2, 0);
pub const V1_3: Version = Version::new(1, 3, 0);

const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// The library, for one test at a time: the layer has global tables that it does not lock.
pub fn entry() -> MutexGuard<'static, Entry> {
    static ENTRY: LazyLock<Mutex<Entry>> = LazyLock::new(|| unsafe {
        let entry = Entry::load().unwrap_or_else(|error| panic!("{error}"));
        // An instance that is never destroyed spares each test the loading of drivers and layer.
        create_instance(&entry, V1_0, &[], &DebugCallback::new(|_| {}), None);
        Mutex::new(entry)
    });
    ENTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the messages that its callback receives.
pub struct Log {
    pub callback: DebugCallback,
    messages: Arc<Mutex<Vec<DebugMessage>>>,
}

impl Log {
    pub fn new() -> Self {
        let messages = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&messages);
        let callback =
            DebugCallback::new(move |message| kept.lock().unwrap().push(message.clone()));
        Self { callback, messages }
    }

    pub fn take(&self) -> Vec<DebugMessage> {
        mem::take(&mut self.messages.lock().unwrap())
    }

    /// Takes the only message, whose id must contain `id`.
    #[track_caller]
    pub fn expect(&self, id: &str) -> DebugMessage {
        match &self.take()[..] {
            [only] if only.id_name.as_ref().is_some_and(|name| name.contains(id)) => only.clone(),
            others => panic!("expected one message with the id {id}, and got {others:#?}"),
        }
    }

    #[track_caller]
    pub fn assert_empty(&self, context: &str) {
        let messages: Vec<_> = self.take().iter().map(ToString::to_string).collect();
        assert!(messages.is_empty(), "{context}:\n{}", messages.join("\n"));
    }
}

/// With validation and synchronization validation, and `callback` chained.
pub unsafe fn create_instance(
    entry: &Entry,
    version: Version,
    extensions: &[&CStr],
    callback: &DebugCallback,
    allocator: Option<&vk::AllocationCallbacks>,
) -> Instance {
    let own = [EXT_DEBUG_UTILS_EXTENSION_NAME, EXT_VALIDATION_FEATURES_EXTENSION_NAME];
    let others = extensions.iter().copied().filter(|name| !own.contains(name));
    let extensions: ExtensionList = others.chain(own).collect();
    let layers = [LAYER.as_ptr()];
    let application = vk::ApplicationInfo::builder().api_version(version.to_raw());
    let mut messenger = callback.create_info();
    let mut validation = vk::ValidationFeaturesEXT::builder()
        .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION])
        // The cache is a file that all programs share.
        .disabled_validation_features(&[vk::ValidationFeatureDisableEXT::SHADER_VALIDATION_CACHE]);
    let info = vk::InstanceCreateInfo::builder()
        .application_info(&application)
        .enabled_layer_names(&layers)
        .enabled_extension_names(&extensions)
        .push_next(&mut messenger)
        .push_next(&mut validation);
    unsafe { entry.create_instance(&info, allocator) }.unwrap_or_else(|error| {
        panic!("{error}: these tests need mesa-vulkan-drivers and vulkan-validationlayers")
    })
}

pub unsafe fn find_lavapipe(instance: &Instance) -> vk::PhysicalDevice {
    unsafe {
        let name = |gpu| instance.get_physical_device_properties(gpu).device_name.to_string();
        let gpus = instance.enumerate_physical_devices().unwrap_or_default();
        let found = gpus.into_iter().find(|gpu| name(*gpu).starts_with("llvmpipe"));
        found.expect("lavapipe is not installed: it is in mesa-vulkan-drivers")
    }
}

/// With one queue of family 0, which on lavapipe can do everything.
pub unsafe fn create_device(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    info: vk::DeviceCreateInfoBuilder,
    allocator: Option<&vk::AllocationCallbacks>,
) -> VkResult<Device> {
    let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
    unsafe { instance.create_device(gpu, &info.queue_create_infos(queues.as_structs()), allocator) }
}

/// Its drop destroys the instance, and fails the test if a message is left in the log.
pub struct Host {
    pub instance: Instance,
    pub gpu: vk::PhysicalDevice,
    pub log: Log,
    messenger: vk::DebugUtilsMessengerEXT,
    pub entry: MutexGuard<'static, Entry>,
}

impl Host {
    pub fn new(version: Version, extensions: &[&CStr]) -> Self {
        let (entry, log) = (entry(), Log::new());
        unsafe {
            let instance = create_instance(&entry, version, extensions, &log.callback, None);
            let info = log.callback.create_info();
            let messenger = instance.create_debug_utils_messenger_ext(&info, None).unwrap();
            Self { gpu: find_lavapipe(&instance), instance, log, messenger, entry }
        }
    }

    pub fn create_device(&self, info: vk::DeviceCreateInfoBuilder) -> VkResult<Device> {
        unsafe { create_device(&self.instance, self.gpu, info, None) }
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        if thread::panicking() {
            return self.log.take().iter().for_each(|message| eprintln!("{message}"));
        }
        unsafe {
            self.instance.destroy_debug_utils_messenger_ext(self.messenger, None);
            self.instance.destroy_instance(None);
        }
        self.log.assert_empty("the layer or the loader complained");
    }
}
