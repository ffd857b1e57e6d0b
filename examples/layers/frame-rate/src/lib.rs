use std::sync::Mutex;
use std::time::Instant;
use vulkan_rust::layer::commands::QueuePresentKHR;
use vulkan_rust::layer::{Hook, Layer, NewDevice, NewInstance, Next};
use vulkan_rust::{VkResult, vk};

pub struct FrameRate;
pub struct Frames(Mutex<(u64, Instant)>);

// SAFETY: the hook forwards its call unchanged.
unsafe impl Layer for FrameRate {
    const NAME: &str = "VK_LAYER_EXAMPLE_frame_rate";
    const DESCRIPTION: &str = "Prints the frame rate";
    type Device = Frames;

    fn new(_: &NewInstance) -> VkResult<Self> {
        Ok(FrameRate)
    }

    fn new_device(&self, _: &NewDevice) -> VkResult<Frames> {
        Ok(Frames(Mutex::new((0, Instant::now()))))
    }
}

impl Hook<QueuePresentKHR> for Frames {
    unsafe fn hook(&self, call: QueuePresentKHR, next: Next<QueuePresentKHR>) -> vk::Result {
        // SAFETY: the program's call is valid.
        let result = unsafe { next.forward(call) };
        let (frames, since) = &mut *self.0.lock().unwrap();
        *frames += 1;
        if *frames % 100 == 0 {
            eprintln!("{:.0} frames a second", 100.0 / since.elapsed().as_secs_f64());
            *since = Instant::now();
        }
        result
    }
}

vulkan_rust::export_layer!(FrameRate);
