//! A layer that draws the frame rate and a graph of frame times into any program's window.
//! This file has the hooks.

mod gpu;
mod painter;
mod panel;
mod window;

use gpu::{Gpu, Result, slice};
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{ChainCopy, DeviceRequest, InstanceRequest};
use vulkan_rust::layer::{EntryHook, Hook, Layer, NewDevice, NewInstance, Next};
use vulkan_rust::{Version, VkResult, vk};
use window::Window;

pub struct Overlay;

pub struct Windows {
    gpu: Arc<Gpu>,
    /// Only those that the overlay draws to.
    by_swapchain: Mutex<HashMap<vk::SwapchainKHR, Window>>,
}

// SAFETY: each hook forwards its call, with additions that the program does not rely on.
unsafe impl Layer for Overlay {
    const NAME: &str = "VK_LAYER_EXAMPLE_overlay";
    const DESCRIPTION: &str = "Draws the frame rate and a graph of frame times";
    type Device = Windows;

    fn new(_: &NewInstance) -> VkResult<Self> {
        Ok(Overlay)
    }

    fn new_device(&self, created: &NewDevice) -> VkResult<Windows> {
        Ok(Windows { gpu: Arc::new(Gpu::new(created)), by_swapchain: Mutex::default() })
    }
}

vulkan_rust::export_layer!(Overlay);

/// A program makes a new swapchain for each size of its window, so a cause is given only once.
fn say_once(cause: impl ToString) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let cause = cause.to_string();
    if SAID.lock().unwrap().insert(cause.clone()) {
        // `eprintln!` would panic on a closed pipe.
        let _ = writeln!(io::stderr(), "overlay: cannot draw to a swapchain: {cause}");
    }
}

// ANCHOR: features
impl EntryHook<CreateInstance> for Overlay {
    unsafe fn hook(call: CreateInstance, next: Next<CreateInstance>) -> vk::Result {
        // SAFETY: the program's call is valid.
        unsafe {
            let mut request = InstanceRequest::new(call, next);
            request.raise_version(Version::new(1, 1, 0));
            request.forward()
        }
    }
}

impl Hook<CreateDevice> for Overlay {
    unsafe fn hook(&self, call: CreateDevice, next: Next<CreateDevice>) -> vk::Result {
        // SAFETY: the program's call is valid.
        unsafe {
            let mut request = DeviceRequest::new(call, next);
            // This matters only once there is a swapchain, and `Gpu::check` reports it then.
            let _ = request.enable_features(&gpu::features());
            request.forward()
        }
    }
}
// ANCHOR_END: features

// ANCHOR: swapchain
impl Hook<CreateSwapchainKHR> for Windows {
    unsafe fn hook(&self, call: CreateSwapchainKHR, next: Next<CreateSwapchainKHR>) -> vk::Result {
        // SAFETY: the program's call is valid, and every surface allows colour attachments.
        unsafe {
            let info = match self.gpu.check(call.create_info()).and_then(|()| drawable(&call)) {
                Ok(info) => info,
                Err(cause) => {
                    say_once(cause);
                    return next.forward(call);
                }
            };
            let result = next.forward(CreateSwapchainKHR { p_create_info: &*info, ..call });
            if result == vk::Result::SUCCESS {
                let mut windows = self.by_swapchain.lock().unwrap();
                let window =
                    Window::new(*call.p_swapchain, &info, windows.get(&info.old_swapchain));
                windows.insert(*call.p_swapchain, window);
            }
            result
        }
    }
}

/// The program's create info, with the usage that drawing needs.
unsafe fn drawable(call: &CreateSwapchainKHR) -> Result<ChainCopy<'_, vk::SwapchainCreateInfoKHR>> {
    // SAFETY: the caller vouches for the call.
    let mut info = unsafe { ChainCopy::new(call.create_info()) };
    info.image_usage |= vk::ImageUsageFlags::COLOR_ATTACHMENT;
    // If the program has chained this struct, the field above is ignored.
    info.change(|wide: &mut vk::ImageUsageFlags2CreateInfoKHR| {
        wide.usage |= vk::ImageUsageFlags2KHR::COLOR_ATTACHMENT;
    })?;
    Ok(info)
}
// ANCHOR_END: swapchain

// ANCHOR: present
impl Hook<QueuePresentKHR> for Windows {
    unsafe fn hook(&self, call: QueuePresentKHR, next: Next<QueuePresentKHR>) -> vk::Result {
        // SAFETY: the program's call is valid, so the queue and the images are ours until it returns.
        unsafe {
            let info = call.present_info();
            let swapchains = slice(info.p_swapchains, info.swapchain_count);
            let indices = slice(info.p_image_indices, info.swapchain_count);
            let mut waits = slice(info.p_wait_semaphores, info.wait_semaphore_count);
            let mut drawn = Vec::new();

            let mut windows = self.by_swapchain.lock().unwrap();
            for (&swapchain, &index) in swapchains.iter().zip(indices) {
                let Some(window) = windows.get_mut(&swapchain) else { continue };
                match window.draw(&self.gpu, call.queue, index, waits) {
                    Ok(Some(semaphore)) => {
                        drawn.push(semaphore);
                        // A semaphore is waited for once. That holds back later submissions too.
                        waits = &[];
                    }
                    Ok(None) => {}
                    Err(cause) => say_once(cause),
                }
            }
            // Presenting may block, and other threads have windows too.
            drop(windows);
            if drawn.is_empty() {
                return next.forward(call);
            }

            let mut info = ChainCopy::new(info);
            (info.p_wait_semaphores, info.wait_semaphore_count) =
                (drawn.as_ptr(), drawn.len() as u32);
            // The program's list of what has changed lacks the panel. At worst, that lags.
            let _ = info.remove::<vk::PresentRegionsKHR>();
            next.forward(QueuePresentKHR { p_present_info: &*info, ..call })
        }
    }
}
// ANCHOR_END: present

// ANCHOR: destroy
impl Hook<DestroySwapchainKHR> for Windows {
    unsafe fn hook(&self, call: DestroySwapchainKHR, next: Next<DestroySwapchainKHR>) {
        // First, since the views must go before their images, and the handle may be used again.
        let window = self.by_swapchain.lock().unwrap().remove(&call.swapchain);
        drop(window);
        // SAFETY: the program's call is valid.
        unsafe { next.forward(call) }
    }
}

impl Hook<DestroyDevice> for Windows {
    unsafe fn hook(&self, call: DestroyDevice, next: Next<DestroyDevice>) {
        // SAFETY: the program's call is valid, so no other thread uses the device or its queues.
        unsafe {
            let _ = next.device_wait_idle();
            self.by_swapchain.lock().unwrap().clear();
            self.gpu.destroy_retired(|_| true);
            next.forward(call);
        }
    }
}
// ANCHOR_END: destroy
