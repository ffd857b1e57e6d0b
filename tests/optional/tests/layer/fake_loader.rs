//! A loader for one layer, over a driver that has a pointer for every name, enabled or not. It
//! reaches what a real loader and driver never do. The benchmark of hooks uses it too.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_void};
use std::mem::{transmute, zeroed};
use std::ptr::{null, null_mut};
use vulkan_rust::layer::support::*;
use vulkan_rust::vk::{Handle, PFN_vkVoidFunction};
use vulkan_rust::{ExtensionList, vk};

/// A physical-device command that this loader does not know, so that only the second look-up has it.
pub const NEWER: &CStr = c"vkGetPhysicalDeviceCalibrateableTimeDomainsKHR";

thread_local! {
    /// What the driver has been called with.
    pub static CALLS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    /// The one name for which the driver has no pointer.
    pub static LACKS: Cell<&'static CStr> = const { Cell::new(c"") };
}

pub fn erased(function: *const ()) -> PFN_vkVoidFunction {
    unsafe { transmute(function) }
}

pub fn address(pointer: PFN_vkVoidFunction) -> usize {
    pointer.map_or(0, |function| function as usize)
}

/// What the driver has for a command that no test calls.
pub extern "system" fn other() {
    unreachable!("the driver has no such command");
}

extern "system" fn nothing(_: usize, _: *const ()) {}

/// A dispatchable object, with `key` as its first word.
pub fn object(key: usize) -> usize {
    Box::into_raw(Box::new(key)).expose_provenance()
}

/// As with the real loader, the object is in the output before the call.
extern "system" fn create_instance(_: *const (), _: *const (), _: *mut usize) -> vk::Result {
    vk::Result::SUCCESS
}

extern "system" fn create_device(
    _: usize,
    _: *const (),
    _: *const (),
    _: *mut usize,
) -> vk::Result {
    vk::Result::SUCCESS
}

unsafe extern "system" fn properties(_: usize, output: *mut vk::PhysicalDeviceProperties) {
    unsafe {
        output.write(vk::PhysicalDeviceProperties {
            api_version: vk::HEADER_VERSION_COMPLETE,
            ..zeroed()
        })
    }
}

/// `ICD_LOADER_MAGIC`, with which a driver starts an object.
const MAGIC: usize = 0x01CD_C0DE;

unsafe extern "system" fn get_queue(_: usize, _: u32, _: u32, output: *mut usize) {
    unsafe { output.write(object(MAGIC)) }
}

unsafe extern "system" fn give<const COUNT: usize>(_: usize, _: usize, output: *mut usize) -> i32 {
    (0..COUNT).for_each(|position| unsafe { output.add(position).write(object(MAGIC)) });
    0
}

unsafe extern "system" fn create_queue(_: usize, _: usize, _: usize, output: *mut usize) -> i32 {
    unsafe { give::<1>(0, 0, output) }
}

unsafe extern "system" fn no_extensions(_: usize, _: usize, count: *mut u32, _: usize) -> i32 {
    unsafe { count.write(0) };
    0
}

extern "system" fn draw(_: usize, _: u32, _: u32, _: u32, _: u32) {}

extern "system" fn line_width(buffer: usize, width: f32) {
    CALLS.with_borrow_mut(|calls| calls.push(format!("{buffer} {width}")));
}

extern "system" fn depth_bias(_: usize, a: f32, b: f32, c: f32) {
    CALLS.with_borrow_mut(|calls| calls.push(format!("{a} {b} {c}")));
}

#[rustfmt::skip]
extern "system" fn trace_rays(
    _: usize, a: u64, b: u64, c: u64, d: u64, e: u64, f: u64, g: u64, h: u64, i: u64, j: u64, k: u64,
    width: u32, height: u32, depth: u32,
) {
    let text = format!("{:?} {:?}", [a, b, c, d, e, f, g, h, i, j, k], [width, height, depth]);
    CALLS.with_borrow_mut(|calls| calls.push(text));
}

extern "system" fn time_domains<const IS_KHR: bool>(
    _: usize,
    _: *mut u32,
    _: *mut (),
) -> vk::Result {
    if IS_KHR { vk::Result::SUCCESS } else { vk::Result::INCOMPLETE }
}

pub unsafe extern "system" fn find<H: Handle>(
    handle: H,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    erased(match unsafe { CStr::from_ptr(name) }.to_bytes() {
        name if name == LACKS.get().to_bytes() => null(),
        b"vkCreateInstance" | b"vkEnumerateInstanceVersion" if !handle.is_null() => null(),
        b"vkCreateInstance" => create_instance as _,
        b"vkCreateDevice" => create_device as _,
        b"vkDestroyInstance" | b"vkDestroyDevice" => nothing as _,
        b"vkGetPhysicalDeviceProperties" => properties as _,
        b"vkEnumerateDeviceExtensionProperties" => no_extensions as _,
        b"vkGetDeviceQueue" => get_queue as _,
        b"vkGetDeviceQueue2" => give::<1> as _,
        b"vkAllocateCommandBuffers" => give::<2> as _,
        b"vkCreateExternalComputeQueueNV" => create_queue as _,
        b"vkCmdDraw" => draw as _,
        b"vkCmdSetLineWidth" => line_width as _,
        b"vkCmdSetDepthBias" => depth_bias as _,
        b"vkCmdTraceRaysNV" => trace_rays as _,
        b"vkGetPhysicalDeviceCalibrateableTimeDomainsEXT" => time_domains::<false> as _,
        name if name == NEWER.to_bytes() => null(),
        _ => other as _,
    })
}

unsafe extern "system" fn find_physical(
    _: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    erased(match unsafe { CStr::from_ptr(name) } {
        name if name == LACKS.get() => null(),
        name if name == NEWER => time_domains::<true> as _,
        _ => other as _,
    })
}

/// An instance whose chain is one layer and the driver.
pub struct Chain {
    pub layer: Negotiation,
    pub instance: vk::Instance,
    pub gpu: vk::PhysicalDevice,
}

impl Chain {
    pub unsafe fn new(layer: Negotiation, api_version: u32, extensions: &[&CStr]) -> Self {
        unsafe {
            let key = object(0);
            let mut chain = Self {
                layer,
                instance: vk::Instance::from_raw(object(key)),
                gpu: Handle::from_raw(object(key)),
            };
            let mut link = InstanceLink {
                p_next: null_mut(),
                get_instance_proc_addr: Some(find),
                get_physical_device_proc_addr: match chain.layer.version {
                    // The struct of such a loader has ended, so this must not be called.
                    0 => transmute::<*const (), vk::PFN_vkGetInstanceProcAddr>(other as _),
                    _ => Some(find_physical as _),
                },
            };
            let s_type = vk::StructureType::LOADER_INSTANCE_CREATE_INFO;
            let mut links =
                LoaderInfo { s_type, p_next: null(), function: LINK_INFO, value: &raw mut link };
            let application = vk::ApplicationInfo::builder().api_version(api_version);
            let extensions = ExtensionList::from_iter(extensions.iter().copied());
            let mut info = vk::InstanceCreateInfo::builder()
                .application_info(&application)
                .enabled_extension_names(&extensions);
            info.p_next = (&raw mut links).cast();
            let create: vk::PFN_vkCreateInstance =
                transmute(chain.of_instance(c"vkCreateInstance"));
            assert_eq!(create.unwrap()(&*info, null(), &mut chain.instance), vk::Result::SUCCESS);
            chain
        }
    }

    /// A device whose dispatch key is `key`.
    pub unsafe fn device(&self, key: usize, extensions: &[&CStr]) -> vk::Device {
        unsafe { self.device_with(key, extensions, null()) }
    }

    pub unsafe fn device_with(
        &self,
        key: usize,
        extensions: &[&CStr],
        p_next: *const c_void,
    ) -> vk::Device {
        unsafe {
            let mut link = DeviceLink {
                p_next: null_mut(),
                get_instance_proc_addr: Some(find),
                get_device_proc_addr: Some(find),
            };
            let s_type = vk::StructureType::LOADER_DEVICE_CREATE_INFO;
            let mut links =
                LoaderInfo { s_type, p_next, function: LINK_INFO, value: &raw mut link };
            let extensions = ExtensionList::from_iter(extensions.iter().copied());
            let mut info = vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions);
            info.p_next = (&raw mut links).cast();
            let create: vk::PFN_vkCreateDevice = transmute(self.of_instance(c"vkCreateDevice"));
            let mut device = vk::Device::from_raw(object(key));
            assert_eq!(create.unwrap()(self.gpu, &*info, null(), &mut device), vk::Result::SUCCESS);
            device
        }
    }

    pub unsafe fn of_instance(&self, name: &CStr) -> PFN_vkVoidFunction {
        unsafe { self.layer.get_instance_proc_addr.unwrap()(self.instance, name.as_ptr()) }
    }

    pub unsafe fn of_gpu(&self, name: &CStr) -> PFN_vkVoidFunction {
        unsafe { self.layer.get_physical_device_proc_addr.unwrap()(self.instance, name.as_ptr()) }
    }

    pub unsafe fn of_device(&self, device: vk::Device, name: &CStr) -> PFN_vkVoidFunction {
        unsafe { self.layer.get_device_proc_addr.unwrap()(device, name.as_ptr()) }
    }
}
