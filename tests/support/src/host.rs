//! An instance under the validation layer, and the physical device under test.

use crate::Log;
use std::ffi::CStr;
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use vulkan_rust::vk::AsStructs;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{Chain, DebugCallback, Device, Entry, ExtensionList, Instance};
use vulkan_rust::{Version, VkResult, vk};

pub const V1_0: Version = Version::new(1, 0, 0);
pub const V1_1: Version = Version::new(1, 1, 0);
pub const V1_2: Version = Version::new(1, 2, 0);
pub const V1_3: Version = Version::new(1, 3, 0);
pub const V1_4: Version = Version::new(1, 4, 0);

const LAVAPIPE: &str = "llvmpipe";
const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// What the tests run on.
#[derive(Debug)]
pub struct Driver {
    pub entry: Entry,
    /// The start of the physical device's name.
    pub device_name: &'static str,
    /// The newest version that it lets an application ask for.
    pub version: Version,
    /// A driver within the program, to use in place of those that the loader finds.
    pub direct: vk::PFN_vkGetInstanceProcAddrLUNARG,
}

static DRIVER: OnceLock<Driver> = OnceLock::new();

/// Without this call the tests run on lavapipe, through the system's library.
pub fn use_driver(driver: Driver) {
    DRIVER.set(driver).expect("the driver is chosen once, before the first test");
}

/// The library, for one test at a time: the layer has global tables that it does not lock.
pub fn entry() -> MutexGuard<'static, Entry> {
    static ENTRY: LazyLock<Mutex<Entry>> = LazyLock::new(|| unsafe {
        let entry = match DRIVER.get() {
            Some(driver) => driver.entry.clone(),
            None => Entry::load().unwrap_or_else(|error| panic!("{error}")),
        };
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
    let direct = DRIVER.get().and_then(|driver| driver.direct);
    let for_direct = direct.map(|_| LUNARG_DIRECT_DRIVER_LOADING_EXTENSION_NAME);
    let extensions: ExtensionList = others.chain(own).chain(for_direct).collect();
    let drivers = [vk::DirectDriverLoadingInfoLUNARG::builder().pfn_get_instance_proc_addr(direct)];
    let drivers = vk::DirectDriverLoadingListLUNARG::builder()
        .mode(vk::DirectDriverLoadingModeLUNARG::EXCLUSIVE)
        .drivers(drivers.as_structs());
    let layers = ExtensionList::from_iter([LAYER]);
    let application = vk::ApplicationInfo::builder().api_version(version.to_raw());
    let validation = vk::ValidationFeaturesEXT::builder()
        .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION])
        // The cache is a file that all programs share.
        .disabled_validation_features(&[vk::ValidationFeatureDisableEXT::SHADER_VALIDATION_CACHE]);
    let info = vk::InstanceCreateInfo::builder()
        .application_info(&application)
        .enabled_layer_names(&layers)
        .enabled_extension_names(&extensions);
    let mut info = Chain::new(info, (callback.create_info(), validation, direct.map(|_| drivers)));
    unsafe { entry.create_instance(&info.link(), allocator) }.unwrap_or_else(|error| {
        panic!("{error}: these tests need mesa-vulkan-drivers and vulkan-validationlayers")
    })
}

/// Lavapipe, or the device of [`use_driver`].
pub unsafe fn find_physical_device(instance: &Instance) -> vk::PhysicalDevice {
    let wanted = DRIVER.get().map_or(LAVAPIPE, |driver| driver.device_name);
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
    /// With the version of [`use_driver`], or else 1.3.
    pub fn newest(extensions: &[&CStr]) -> Self {
        Self::new(DRIVER.get().map_or(V1_3, |driver| driver.version), extensions)
    }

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
