//! An instance under the validation layer, and the physical device under test.

use crate::Log;
use std::ffi::CStr;
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use vulkan_rust::vk::AsStructs;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{DebugCallback, Device, Entry, ExtensionList, Instance};
use vulkan_rust::{Version, VkResult, vk};

pub const V1_0: Version = Version::new(1, 0, 0);
pub const V1_1: Version = Version::new(1, 1, 0);
pub const V1_2: Version = Version::new(1, 2, 0);
pub const V1_3: Version = Version::new(1, 3, 0);
pub const V1_4: Version = Version::new(1, 4, 0);

const LAVAPIPE: &str = "llvmpipe";
const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

static DRIVER: OnceLock<(Entry, &str)> = OnceLock::new();

/// Runs all tests through `entry`, on the device whose name starts with `name`. Without this call
/// they run on lavapipe, through the system's library.
pub fn use_driver(entry: Entry, name: &'static str) {
    DRIVER.set((entry, name)).expect("the driver is chosen once, before the first test");
}

/// The library, for one test at a time: the layer has global tables that it does not lock.
pub fn entry() -> MutexGuard<'static, Entry> {
    static ENTRY: LazyLock<Mutex<Entry>> = LazyLock::new(|| unsafe {
        let load = || Entry::load().unwrap_or_else(|error| panic!("{error}"));
        let entry = DRIVER.get_or_init(|| (load(), LAVAPIPE)).0.clone();
        // An instance that is never destroyed spares each test the loading of drivers and layer.
        create_instance(&entry, V1_0, &[], &DebugCallback::new(|_| {}), None);
        Mutex::new(entry)
    });
    ENTRY.lock().unwrap_or_else(PoisonError::into_inner)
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

/// Lavapipe, or the device of [`use_driver`].
pub unsafe fn find_physical_device(instance: &Instance) -> vk::PhysicalDevice {
    let wanted = DRIVER.get().map_or(LAVAPIPE, |(_, name)| name);
    unsafe {
        let name = |gpu| instance.get_physical_device_properties(gpu).device_name.to_string();
        let gpus = instance.enumerate_physical_devices().unwrap_or_default();
        let found = gpus.into_iter().find(|gpu| name(*gpu).starts_with(wanted));
        found.unwrap_or_else(|| panic!("no device is {wanted}; lavapipe is in mesa-vulkan-drivers"))
    }
}

/// If `info` names no queue, with one of family 0, which on these drivers can do everything.
pub unsafe fn create_device(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    info: vk::DeviceCreateInfoBuilder,
    allocator: Option<&vk::AllocationCallbacks>,
) -> VkResult<Device> {
    let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
    let info = match info.queue_create_info_count {
        0 => info.queue_create_infos(queues.as_structs()),
        _ => info,
    };
    unsafe { instance.create_device(gpu, &info, allocator) }
}

/// Its drop destroys the instance, and fails the test if a message is left in the log.
pub struct Host {
    pub instance: Instance,
    pub physical_device: vk::PhysicalDevice,
    pub log: Log,
    messenger: vk::DebugUtilsMessengerEXT,
    pub entry: MutexGuard<'static, Entry>,
}

impl Host {
    pub fn new(version: Version, extensions: &[&CStr]) -> Self {
        let (entry, log) = (entry(), Log::default());
        unsafe {
            let instance = create_instance(&entry, version, extensions, &log.callback, None);
            let info = log.callback.create_info();
            let messenger = instance.create_debug_utils_messenger_ext(&info, None).unwrap();
            let physical_device = find_physical_device(&instance);
            Self { physical_device, instance, log, messenger, entry }
        }
    }

    pub fn create_device(&self, info: vk::DeviceCreateInfoBuilder) -> VkResult<Device> {
        unsafe { create_device(&self.instance, self.physical_device, info, None) }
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
