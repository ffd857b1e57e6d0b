//! `layer CASE THREADS N` calls `vkCmdDraw` N times on each thread, through a layer and into a driver
//! that does nothing. It prints the nanoseconds of one round, and is also what callgrind counts.
//!
//! The program plays the loader's part. The cases are `hook`, a hook that only forwards; `hand`, a
//! hand-written forward through one global pointer; and `locked`, which finds that pointer by the
//! dispatch key in a map behind a lock.

use std::collections::HashMap;
use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::mem::{transmute, zeroed};
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{LazyLock, RwLock};
use std::thread;
use std::time::Instant;
use vulkan_rust::layer::commands::CmdDraw;
use vulkan_rust::layer::support::{self, DeviceLink, InstanceLink, LoaderInfo, Negotiation};
use vulkan_rust::layer::{Hook, Layer, NewDevice, NewInstance, Next};
use vulkan_rust::vk::{Handle, PFN_vkVoidFunction};
use vulkan_rust::{VkResult, vk};

type Draw = unsafe extern "system" fn(vk::CommandBuffer, u32, u32, u32, u32);

struct Forward;

// SAFETY: the hook forwards its call unchanged.
unsafe impl Layer for Forward {
    const NAME: &str = "VK_LAYER_BENCH_forward";
    const DESCRIPTION: &str = "";
    type Device = Self;

    fn new(_: &NewInstance) -> VkResult<Self> {
        Ok(Self)
    }

    fn new_device(&self, _: &NewDevice) -> VkResult<Self> {
        Ok(Self)
    }
}

impl Hook<CmdDraw> for Forward {
    unsafe fn hook(&self, call: CmdDraw, next: Next<CmdDraw>) {
        // SAFETY: passed on to the caller.
        unsafe { next.forward(call) }
    }
}

vulkan_rust::export_layer!(Forward);

static NEXT: AtomicPtr<()> = AtomicPtr::new(null_mut());
static BY_KEY: LazyLock<RwLock<HashMap<usize, Draw>>> = LazyLock::new(RwLock::default);

unsafe extern "system" fn by_hand(buffer: vk::CommandBuffer, a: u32, b: u32, c: u32, d: u32) {
    // SAFETY: `main` has stored the driver's function.
    unsafe { transmute::<*mut (), Draw>(NEXT.load(Relaxed))(buffer, a, b, c, d) }
}

unsafe extern "system" fn locked(buffer: vk::CommandBuffer, a: u32, b: u32, c: u32, d: u32) {
    // SAFETY: a command buffer starts with its key.
    unsafe {
        let next = BY_KEY.read().unwrap()[&*(buffer.as_raw() as *const usize)];
        next(buffer, a, b, c, d)
    }
}

extern "system" fn draw(_: vk::CommandBuffer, _: u32, _: u32, _: u32, _: u32) {}

// As with the real loader, the object is in the output before the call.
extern "system" fn create_instance(_: *const (), _: *const (), _: *mut ()) -> vk::Result {
    vk::Result::SUCCESS
}

extern "system" fn create_device(_: usize, _: *const (), _: *const (), _: *mut ()) -> vk::Result {
    vk::Result::SUCCESS
}

unsafe extern "system" fn properties(_: usize, output: *mut vk::PhysicalDeviceProperties) {
    // SAFETY: the output is writable.
    unsafe { output.write(Default::default()) }
}

unsafe extern "system" fn find<H>(_: H, name: *const c_char) -> PFN_vkVoidFunction {
    // SAFETY: the name is a C string, and each function has the signature of its command.
    unsafe {
        transmute::<*const (), PFN_vkVoidFunction>(match CStr::from_ptr(name).to_bytes() {
            b"vkCreateInstance" => create_instance as _,
            b"vkCreateDevice" => create_device as _,
            b"vkGetPhysicalDeviceProperties" => properties as _,
            b"vkCmdDraw" => draw as _,
            _ => null(),
        })
    }
}

fn object(key: usize) -> usize {
    Box::into_raw(Box::new(key)).expose_provenance()
}

/// The layer's `vkCmdDraw`, for a device with this key.
fn hook(key: usize) -> Draw {
    unsafe extern "system" {
        fn vkNegotiateLoaderLayerInterfaceVersion(negotiation: *mut Negotiation) -> vk::Result;
    }
    fn links<T>(s_type: vk::StructureType, link: &mut T) -> LoaderInfo<*mut T> {
        LoaderInfo { s_type, p_next: null(), function: support::LINK_INFO, value: link }
    }
    // SAFETY: these are the loader's steps, and each cast is by the command's name.
    unsafe {
        let mut layer = Negotiation { s_type: support::NEGOTIATION, version: 2, ..zeroed() };
        assert_eq!(vkNegotiateLoaderLayerInterfaceVersion(&mut layer), vk::Result::SUCCESS);
        let of_instance = layer.get_instance_proc_addr.unwrap();

        let mut link = InstanceLink { get_instance_proc_addr: Some(find), ..zeroed() };
        let mut list = links(vk::StructureType::LOADER_INSTANCE_CREATE_INFO, &mut link);
        let info = vk::InstanceCreateInfo { p_next: (&raw mut list).cast(), ..Default::default() };
        let create: vk::PFN_vkCreateInstance =
            transmute(of_instance(Handle::null(), c"vkCreateInstance".as_ptr()));
        let mut instance = vk::Instance::from_raw(object(key + 8));
        assert_eq!(create.unwrap()(&info, null(), &mut instance), vk::Result::SUCCESS);

        let mut link = DeviceLink {
            p_next: null_mut(),
            get_instance_proc_addr: Some(find),
            get_device_proc_addr: Some(find),
        };
        let mut list = links(vk::StructureType::LOADER_DEVICE_CREATE_INFO, &mut link);
        let info = vk::DeviceCreateInfo { p_next: (&raw mut list).cast(), ..Default::default() };
        let create: vk::PFN_vkCreateDevice =
            transmute(of_instance(instance, c"vkCreateDevice".as_ptr()));
        let (gpu, mut device) = (Handle::from_raw(object(key + 8)), Handle::from_raw(object(key)));
        assert_eq!(create.unwrap()(gpu, &info, null(), &mut device), vk::Result::SUCCESS);

        let found = layer.get_device_proc_addr.unwrap()(device, c"vkCmdDraw".as_ptr());
        let hook = transmute::<PFN_vkVoidFunction, vk::PFN_vkCmdDraw>(found).unwrap();
        assert_ne!(hook as usize, draw as Draw as usize, "the hook was not handed out");
        hook
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [case, threads, rounds] = &arguments[..] else { panic!("usage: layer CASE THREADS N") };
    let [threads, rounds]: [u32; 2] =
        [threads, rounds].map(|number| number.parse().expect("a count"));
    let key = object(0);
    NEXT.store(black_box(draw as Draw) as *mut (), Relaxed);
    BY_KEY.write().unwrap().insert(key, draw);
    let command: Draw = match &**case {
        "hook" => hook(key),
        "hand" => by_hand,
        "locked" => locked,
        _ => panic!("there is no case {case}"),
    };
    let start = Instant::now();
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                let (command, buffer) = black_box((command, Handle::from_raw(object(key))));
                // SAFETY: the buffer has the device's key, and the driver does nothing.
                (0..rounds).for_each(|first| unsafe { command(buffer, 3, 1, first, 0) });
            });
        }
    });
    println!("{}", start.elapsed().as_secs_f64() * 1e9 / f64::from(rounds));
}
