//! Loads the commands of one lavapipe device with each binding, in turns. Prints a line for each:
//! its name, its look-ups, and the median of its times in microseconds.

use std::ffi::c_char;
use std::hint::black_box;
use std::mem::transmute;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;
use vulkan_rust::vk::Handle;
use vulkan_rust::{Device, Version, vk};
use vulkan_rust_benches::{lavapipe, median};

const ROUNDS: usize = 2000;

type Find = unsafe extern "system" fn(vk::Device, *const c_char) -> vk::PFN_vkVoidFunction;

static REAL: OnceLock<Find> = OnceLock::new();
static LOOK_UPS: AtomicUsize = AtomicUsize::new(0);

unsafe extern "system" fn counting(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    LOOK_UPS.fetch_add(1, Relaxed);
    // SAFETY: the arguments are passed on unchanged.
    unsafe { REAL.get().unwrap()(device, name) }
}

fn main() {
    let (_entry, _instance, device) = lavapipe();
    let (handle, real) = (device.handle(), device.commands().get_device_proc_addr.unwrap());
    REAL.set(real).unwrap();

    // SAFETY: the device is alive, and `find` is its `vkGetDeviceProcAddr`.
    let bindings: [(&str, &dyn Fn(Find)); 3] = unsafe {
        [
            ("ours", &|find| {
                black_box(&Device::from_raw_parts_with(
                    handle,
                    Some(find),
                    Version::new(1, 3, 0),
                    &[],
                ));
            }),
            ("ash", &|find| {
                let load = |name: &std::ffi::CStr| {
                    transmute::<vk::PFN_vkVoidFunction, *const _>(find(handle, name.as_ptr()))
                };
                black_box(&ash::Device::load_with(
                    load,
                    ash::vk::Handle::from_raw(handle.as_u64()),
                ));
            }),
            ("vulkanalia", &|find| {
                black_box(&vulkanalia::vk::DeviceCommands::load(|name| find(handle, name)));
            }),
        ]
    };

    let mut times = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        for ((_, load), times) in bindings.iter().zip(&mut times) {
            // The first load undoes what the other bindings did to the caches.
            load(real);
            let start = Instant::now();
            load(real);
            times.push(start.elapsed().as_secs_f64() * 1e6);
        }
    }
    for ((name, load), times) in bindings.into_iter().zip(times) {
        load(counting);
        println!("{name} {} {}", LOOK_UPS.swap(0, Relaxed), median(times));
    }
}
