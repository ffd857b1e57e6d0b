//! `layer CASE THREADS N` calls `vkCmdDraw` N times on each thread, through a layer and into a driver
//! that does nothing. It prints the nanoseconds of one round, and is also what callgrind counts.
//!
//! The program plays the loader's part. The cases are `hook`, a hook that only forwards; `hand`, a
//! hand-written forward through one global pointer; and `locked`, which finds that pointer by the
//! dispatch key in a map behind a lock.

#[allow(dead_code, clippy::undocumented_unsafe_blocks, reason = "it is the tests'")]
#[path = "../../../tests/optional/tests/layer/fake_loader.rs"]
mod fake_loader;

use fake_loader::{Chain, address, find, object};
use std::collections::HashMap;
use std::hint::black_box;
use std::mem::{transmute, zeroed};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{LazyLock, RwLock};
use std::thread;
use std::time::Instant;
use vulkan_rust::layer::commands::CmdDraw;
use vulkan_rust::layer::support::{NEGOTIATION, Negotiation};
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

/// The layer's `vkCmdDraw` for a device with this key, and the driver's.
fn hook_and_driver(key: usize) -> [Draw; 2] {
    unsafe extern "system" {
        fn vkNegotiateLoaderLayerInterfaceVersion(negotiation: *mut Negotiation) -> vk::Result;
    }
    // SAFETY: these are the loader's steps, and each cast is by the command's name.
    unsafe {
        let mut layer = Negotiation { s_type: NEGOTIATION, version: 2, ..zeroed() };
        assert_eq!(vkNegotiateLoaderLayerInterfaceVersion(&mut layer), vk::Result::SUCCESS);
        let chain = Chain::new(layer, vk::API_VERSION_1_0, &[]);
        let (device, name) = (chain.device(key, &[]), c"vkCmdDraw");
        let both = [chain.of_device(device, name), find(device, name.as_ptr())];
        assert_ne!(address(both[0]), address(both[1]), "the hook was not handed out");
        both.map(|found| transmute::<PFN_vkVoidFunction, vk::PFN_vkCmdDraw>(found).unwrap())
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [case, threads, rounds] = &arguments[..] else { panic!("usage: layer CASE THREADS N") };
    let [threads, rounds]: [u32; 2] =
        [threads, rounds].map(|number| number.parse().expect("a count"));
    let key = object(0);
    let [hook, draw] = hook_and_driver(key);
    NEXT.store(black_box(draw) as *mut (), Relaxed);
    BY_KEY.write().unwrap().insert(key, draw);
    let command: Draw = match &**case {
        "hook" => hook,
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
