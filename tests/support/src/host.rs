//! An instance under the validation layer, and the physical device under test.

use crate::driver::{driver, is_failing, need, offered};
use crate::log::Log;
use std::ffi::CStr;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use vulkan_rust::vk::AsStructs;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{Chain, DebugCallback, Device, Entry, ExtensionList, Instance};
use vulkan_rust::{Provider, Version, VkResult, vk};

pub const V1_0: Version = Version::new(1, 0, 0);
pub const V1_1: Version = Version::new(1, 1, 0);
pub const V1_2: Version = Version::new(1, 2, 0);
pub const V1_3: Version = Version::new(1, 3, 0);
pub const V1_4: Version = Version::new(1, 4, 0);

pub const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// The library, for one test at a time: the layer has global tables that it does not lock.
pub fn entry() -> MutexGuard<'static, Entry> {
    static ENTRY: LazyLock<Mutex<Entry>> = LazyLock::new(|| unsafe {
        let entry = match driver() {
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
    let validates = driver().is_none_or(|driver| driver.validates);
    let direct = driver().and_then(|driver| driver.direct);
    let mut own = vec![EXT_DEBUG_UTILS_EXTENSION_NAME];
    own.extend(validates.then_some(EXT_VALIDATION_FEATURES_EXTENSION_NAME));
    own.extend(direct.map(|_| LUNARG_DIRECT_DRIVER_LOADING_EXTENSION_NAME));
    if let Some(driver) = driver() {
        need(version <= driver.version, Provider::Version(version));
        own.extend(&driver.instance_extensions);
    }
    let others = extensions.iter().filter(|name| !own.contains(name));
    let extensions: ExtensionList = others.chain(&own).copied().collect();
    let drivers = [vk::DirectDriverLoadingInfoLUNARG::builder().pfn_get_instance_proc_addr(direct)];
    let drivers = vk::DirectDriverLoadingListLUNARG::builder()
        .mode(vk::DirectDriverLoadingModeLUNARG::EXCLUSIVE)
        .drivers(drivers.as_structs());
    let layers = ExtensionList::from_iter(validates.then_some(LAYER));
    let application = vk::ApplicationInfo::builder().api_version(version.to_raw());
    let validation = vk::ValidationFeaturesEXT::builder()
        .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION])
        // The cache is a file that all programs share.
        .disabled_validation_features(&[vk::ValidationFeatureDisableEXT::SHADER_VALIDATION_CACHE]);
    let info = vk::InstanceCreateInfo::builder()
        .flags(instance_flags(&extensions))
        .application_info(&application)
        .enabled_layer_names(&layers)
        .enabled_extension_names(&extensions);
    let members =
        (callback.create_info(), validates.then_some(validation), direct.map(|_| drivers));
    let created = unsafe { entry.create_instance(&Chain::new(info, members).link(), allocator) };
    created.unwrap_or_else(|error| match driver() {
        Some(_) => panic!("no instance with {extensions:?}: {error}"),
        None => panic!("{error}: these tests need mesa-vulkan-drivers and vulkan-validationlayers"),
    })
}

/// The extension that shows drivers such as MoltenVK does so only with its flag.
pub fn instance_flags(extensions: &ExtensionList) -> vk::InstanceCreateFlags {
    match extensions.contains(KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME) {
        true => vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR,
        false => vk::InstanceCreateFlags::empty(),
    }
}

/// The device of [`use_driver`](crate::use_driver), or else lavapipe.
pub unsafe fn find_physical_device(instance: &Instance) -> vk::PhysicalDevice {
    let name =
        |gpu| unsafe { instance.get_physical_device_properties(gpu).device_name.to_string() };
    let mut gpus = unsafe { instance.enumerate_physical_devices() }.unwrap_or_default().into_iter();
    match driver() {
        Some(driver) => gpus
            .filter(|gpu| name(*gpu) == driver.device_name)
            .nth(driver.namesakes)
            .expect("the chosen GPU is no longer listed"),
        None => offered(
            gpus.find(|gpu| name(*gpu).starts_with("llvmpipe")),
            "lavapipe, which is in mesa-vulkan-drivers",
        ),
    }
}

unsafe fn find_queue_family(instance: &Instance, gpu: vk::PhysicalDevice) -> u32 {
    let families = unsafe { instance.get_physical_device_queue_family_properties(gpu) };
    let both = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
    let found = families.iter().position(|family| family.queue_flags.contains(both));
    offered(found, "a queue for graphics and compute") as u32
}

/// If `info` names no queue, with one of the [host's family](Host::queue_family).
pub unsafe fn create_device(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    info: vk::DeviceCreateInfoBuilder,
    allocator: Option<&vk::AllocationCallbacks>,
) -> VkResult<Device> {
    let queues = [vk::DeviceQueueCreateInfo::builder()
        .queue_family_index(unsafe { find_queue_family(instance, gpu) })
        .queue_priorities(&[1.0])];
    let info = match info.queue_create_info_count {
        0 => info.queue_create_infos(queues.as_structs()),
        _ => info,
    };
    let Some(subset) = driver().and_then(|driver| driver.subset) else {
        return unsafe { instance.create_device(gpu, &info, allocator) };
    };
    let own = KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
    let given = (0..info.enabled_extension_count as usize)
        .map(|index| unsafe { CStr::from_ptr(*info.pp_enabled_extension_names.add(index)) });
    let names: ExtensionList = given.filter(|name| *name != own).chain([own]).collect();
    let mut info = Chain::new(info.enabled_extension_names(&names), &subset);
    unsafe { instance.create_device(gpu, &info.link(), allocator) }
}

/// Its drop destroys the instance, and fails the test if a message is left in the log.
pub struct Host {
    pub instance: Instance,
    pub physical_device: vk::PhysicalDevice,
    /// The first that has graphics and compute.
    pub queue_family: u32,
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
            let queue_family = find_queue_family(&instance, physical_device);
            Self { physical_device, queue_family, instance, log, messenger, entry }
        }
    }

    pub fn create_device(&self, info: vk::DeviceCreateInfoBuilder) -> VkResult<Device> {
        unsafe { create_device(&self.instance, self.physical_device, info, None) }
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        if is_failing() {
            return self.log.take().iter().for_each(|message| eprintln!("{message}"));
        }
        unsafe {
            self.instance.destroy_debug_utils_messenger_ext(self.messenger, None);
            self.instance.destroy_instance(None);
        }
        self.log.assert_empty("the layer or the loader complained");
    }
}
