//! A layer that uses each part of the API, and prints what it sees in lines that start with
//! `probe:`. The application's name is its instance's state, and some names make it misbehave.
//! A test can also have it run a [`Script`].
//!
//! All its unsafe code passes on the promise of a hook's caller, that the call is valid.

#![allow(clippy::undocumented_unsafe_blocks)]

mod extensions;

use std::ffi::CStr;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc;
use std::{ptr, thread};
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{DeviceRequest, InstanceRequest};
use vulkan_rust::layer::{EntryHook, Hook, Layer, NewDevice, NewInstance, Next};
use vulkan_rust::{Device, VkResult, vk};

/// A test's code, to be run inside the layer.
#[derive(Clone, Copy)]
pub struct Script<'a> {
    pub instance: &'a dyn Fn(&mut InstanceRequest),
    pub device: &'a dyn Fn(&mut DeviceRequest),
    pub created: &'a dyn Fn(&NewDevice),
}

/// A test finds this in the library, and sets it.
#[unsafe(no_mangle)]
static PROBE_SCRIPT: AtomicPtr<Script<'static>> = AtomicPtr::new(ptr::null_mut());

fn script() -> Option<Script<'static>> {
    unsafe { PROBE_SCRIPT.load(Relaxed).as_ref().copied() }
}

pub struct Probe {
    name: String,
}

pub struct ProbeDevice {
    name: String,
    lines: AtomicU32,
    pool: Option<vk::CommandPool>,
}

unsafe impl Layer for Probe {
    const NAME: &str = "VK_LAYER_TEST_probe";
    const DESCRIPTION: &str = "Says \"what\" it sees";
    const VERSION: u32 = 7;
    const ENABLE_VARIABLE: Option<&str> = Some("PROBE_ON");
    const DISABLE_VARIABLE: Option<&str> = Some("PROBE_OFF");
    const INSTANCE_EXTENSIONS: &[(&CStr, u32)] = &[(c"VK_NV_external_memory_capabilities", 1)];
    const DEVICE_EXTENSIONS: &[(&CStr, u32)] = extensions::OF_DEVICES;
    type Device = ProbeDevice;

    fn new(created: &NewInstance) -> VkResult<Self> {
        let name = unsafe { name(created.info) };
        match &*name {
            "refuse the instance" => return Err(vk::Result::ERROR_TOO_MANY_OBJECTS),
            "refuse with a success code" => return Err(vk::Result::INCOMPLETE),
            "panic in new" => panic!("{name}"),
            "thread handle" => drop(std::hint::black_box(thread::current())),
            "own thread" => start_own_thread(),
            "upgrade" => {
                let commands = created.instance.commands();
                println!("probe: has 1.1: {}", commands.get_physical_device_features2.is_some());
            }
            _ => {}
        }
        Ok(Self { name })
    }

    fn new_device(&self, created: &NewDevice) -> VkResult<ProbeDevice> {
        script().inspect(|script| (script.created)(created));
        let pool = match &*self.name {
            "refuse the device" => return Err(vk::Result::ERROR_TOO_MANY_OBJECTS),
            "panic in new_device" => panic!("{}", self.name),
            "own objects" => Some(unsafe { submit_own_work(created.device) }?),
            "own device" => {
                let own = unsafe {
                    created.instance.create_device(created.physical_device, created.info, None)
                };
                println!("probe: own device: {:?}", own.err());
                None
            }
            _ => None,
        };
        Ok(ProbeDevice { name: self.name.clone(), lines: AtomicU32::new(0), pool })
    }
}

vulkan_rust::export_layer!(Probe);
#[cfg(not(target_os = "android"))]
vulkan_rust::__layer_android_exports!(Probe);

/// The thread ends no sooner than the one that calls this, which drops the sender.
fn start_own_thread() {
    thread_local!(static SENDER: mpsc::Sender<()> = {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let _ = receiver.recv();
            println!("probe: own thread outlived the instance");
            std::process::exit(0)
        });
        sender
    });
    SENDER.with(|_| {});
}

unsafe fn name(info: &vk::InstanceCreateInfo) -> String {
    let name =
        unsafe { info.p_application_info.as_ref().and_then(|it| it.application_name_as_c_str()) };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

/// Uses a queue and command buffers that the loader has never seen.
unsafe fn submit_own_work(device: &Device) -> VkResult<vk::CommandPool> {
    unsafe {
        let key = |handle: usize| *(handle as *const usize);
        let own = key(vk::Handle::as_raw(device.handle()));
        let queue = device.get_device_queue(0, 0);
        let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None)?;
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(2);
        let buffers = device.allocate_command_buffers(&info)?;
        assert_eq!(key(vk::Handle::as_raw(queue)), own);
        assert!(buffers.iter().all(|&buffer| key(vk::Handle::as_raw(buffer)) == own));

        let event = device.create_event(&vk::EventCreateInfo::builder(), None)?;
        device.begin_command_buffer(buffers[1], &vk::CommandBufferBeginInfo::builder())?;
        device.cmd_set_line_width(buffers[1], 1.0);
        device.cmd_set_event(buffers[1], event, vk::PipelineStageFlags::TRANSFER);
        device.end_command_buffer(buffers[1])?;
        let submit = vk::SubmitInfo::builder().command_buffers(&buffers[1..]);
        device.queue_submit(queue, std::slice::from_ref(&submit), vk::Fence::null())?;
        device.queue_wait_idle(queue)?;
        println!("probe: own event is set: {}", device.get_event_status(event)?);
        device.destroy_event(event, None);
        Ok(pool)
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        println!("probe: instance of {} dropped", self.name);
        assert_ne!(self.name, "panic in drop");
    }
}

impl Drop for ProbeDevice {
    fn drop(&mut self) {
        println!("probe: device of {} dropped after {} lines", self.name, self.lines.get_mut());
        assert_ne!(self.name, "panic in drop");
    }
}

impl EntryHook<CreateInstance> for Probe {
    unsafe fn hook(call: CreateInstance, next: Next<CreateInstance>) -> vk::Result {
        unsafe {
            if let Some(script) = script() {
                let mut request = InstanceRequest::new(call, next);
                (script.instance)(&mut request);
                return request.forward();
            }
            let info = call.create_info();
            if name(info) != "upgrade" {
                return next.forward(call);
            }
            let application = vk::ApplicationInfo {
                api_version: vk::API_VERSION_1_1,
                ..*info.p_application_info
            };
            let info = vk::InstanceCreateInfo { p_application_info: &application, ..*info };
            next.forward(CreateInstance { p_create_info: &info, ..call })
        }
    }
}

impl EntryHook<EnumerateInstanceVersion> for Probe {
    unsafe fn hook(
        call: EnumerateInstanceVersion,
        next: Next<EnumerateInstanceVersion>,
    ) -> vk::Result {
        unsafe {
            let result = next.forward(call);
            *call.p_api_version = (*call.p_api_version).min(vk::make_api_version(0, 1, 1, 77));
            result
        }
    }
}

impl EntryHook<EnumerateInstanceLayerProperties> for Probe {
    unsafe fn hook(
        call: EnumerateInstanceLayerProperties,
        next: Next<EnumerateInstanceLayerProperties>,
    ) -> vk::Result {
        std::hint::black_box(thread::current());
        println!("probe: layers");
        unsafe { next.forward(call) }
    }
}

impl EntryHook<EnumerateInstanceExtensionProperties> for Probe {
    unsafe fn hook(
        call: EnumerateInstanceExtensionProperties,
        next: Next<EnumerateInstanceExtensionProperties>,
    ) -> vk::Result {
        println!("probe: extensions of {:?}", unsafe { call.layer_name() });
        unsafe { next.forward(call) }
    }
}

/// Gives each GPU the length of its instance's name as its id.
impl Hook<GetPhysicalDeviceProperties> for Probe {
    unsafe fn hook(
        &self,
        call: GetPhysicalDeviceProperties,
        next: Next<GetPhysicalDeviceProperties>,
    ) {
        unsafe {
            let properties = next.get_physical_device_properties(call.physical_device);
            call.p_properties.write(vk::PhysicalDeviceProperties {
                device_id: self.name.len() as u32,
                ..properties
            });
        }
    }
}

impl Hook<GetPhysicalDeviceMemoryProperties> for Probe {
    unsafe fn hook(
        &self,
        call: GetPhysicalDeviceMemoryProperties,
        next: Next<GetPhysicalDeviceMemoryProperties>,
    ) {
        unsafe {
            let memory =
                next.to_ash().get_physical_device_memory_properties(call.physical_device.into());
            call.p_memory_properties
                .cast::<ash::vk::PhysicalDeviceMemoryProperties>()
                .write(memory);
        }
    }
}

impl Hook<GetPhysicalDeviceCalibrateableTimeDomainsKHR> for Probe {
    unsafe fn hook(
        &self,
        call: GetPhysicalDeviceCalibrateableTimeDomainsKHR,
        next: Next<GetPhysicalDeviceCalibrateableTimeDomainsKHR>,
    ) -> vk::Result {
        println!("probe: time domains");
        unsafe { next.forward(call) }
    }
}

/// Asks for every feature first, which no driver has.
impl Hook<CreateDevice> for Probe {
    unsafe fn hook(&self, call: CreateDevice, next: Next<CreateDevice>) -> vk::Result {
        unsafe {
            if let Some(script) = script() {
                let mut request = DeviceRequest::new(call, next);
                (script.device)(&mut request);
                return request.forward();
            }
            if self.name == "retry" {
                let all = [vk::TRUE; size_of::<vk::PhysicalDeviceFeatures>() / 4];
                let info = vk::DeviceCreateInfo {
                    p_enabled_features: all.as_ptr().cast(),
                    ..*call.create_info()
                };
                println!(
                    "probe: first try: {:?}",
                    next.forward(CreateDevice { p_create_info: &info, ..call })
                );
            }
            next.forward(call)
        }
    }
}

impl Hook<DestroyDevice> for ProbeDevice {
    unsafe fn hook(&self, call: DestroyDevice, next: Next<DestroyDevice>) {
        unsafe {
            let Some(pool) = self.pool else { return next.forward(call) };
            // The layer can still create objects here, and the method serves as well as `forward`.
            next.queue_wait_idle(next.get_device_queue(0, 0)).unwrap();
            next.destroy_command_pool(pool, None);
            next.destroy_device(call.allocator());
        }
    }
}

impl Hook<GetDeviceQueue> for ProbeDevice {
    unsafe fn hook(&self, call: GetDeviceQueue, next: Next<GetDeviceQueue>) {
        unsafe {
            next.forward(call);
            if self.name == "queue" {
                println!("probe: queue: {:?}", next.queue_wait_idle(*call.p_queue));
            }
        }
    }
}

impl Hook<CmdSetLineWidth> for ProbeDevice {
    unsafe fn hook(&self, call: CmdSetLineWidth, next: Next<CmdSetLineWidth>) {
        self.lines.fetch_add(1, Relaxed);
        unsafe { next.forward(call) }
    }
}

impl Hook<TrimCommandPoolKHR> for ProbeDevice {
    unsafe fn hook(&self, call: TrimCommandPool, next: Next<TrimCommandPool>) {
        println!("probe: trim");
        unsafe { next.forward(call) }
    }
}

impl Hook<CmdInsertDebugUtilsLabelEXT> for ProbeDevice {
    unsafe fn hook(
        &self,
        call: CmdInsertDebugUtilsLabelEXT,
        next: Next<CmdInsertDebugUtilsLabelEXT>,
    ) {
        unsafe {
            println!("probe: label {:?}", call.label_info().label_name_as_c_str().unwrap());
            next.forward(call)
        }
    }
}

impl Hook<QueuePresentKHR> for ProbeDevice {
    unsafe fn hook(&self, call: QueuePresentKHR, next: Next<QueuePresentKHR>) -> vk::Result {
        unsafe { next.forward(call) }
    }
}

impl Hook<DeviceWaitIdle> for ProbeDevice {
    unsafe fn hook(&self, _: DeviceWaitIdle, _: Next<DeviceWaitIdle>) -> vk::Result {
        panic!("no waiting")
    }
}
