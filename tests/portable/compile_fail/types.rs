//! Handles, flags, enums and structs that are mixed up.

use std::rc::Rc;
use vulkan_rust::{DebugCallback, Device, vk};

pub unsafe fn handles(device: &Device, buffer: vk::Buffer, image: vk::Image, queue: vk::Queue) {
    unsafe {
        device.destroy_buffer(buffer, None);
        #[cfg(wrong)]
        //~ E0308 Buffer Image
        device.destroy_buffer(image, None);

        _ = device.queue_wait_idle(queue);
        #[cfg(wrong)]
        //~ E0308 CommandBuffer Queue
        device.cmd_end_render_pass(queue);

        _ = device.set_object_name(buffer, c"vertices");
        #[cfg(wrong)]
        //~ E0277 Handle
        let _ = device.set_object_name(7u64, c"vertices");
    }
    _ = vk::ImageViewCreateInfo::builder().image(image);
    #[cfg(wrong)]
    //~ E0308 Image Buffer
    let _ = vk::ImageViewCreateInfo::builder().image(buffer);

    _ = buffer == vk::Buffer::null();
    #[cfg(wrong)]
    //~ E0308 Buffer Image
    let _ = buffer == vk::Image::null();
}

pub fn arrays_of_handles(fences: &[vk::Fence], semaphores: &[vk::Semaphore]) {
    _ = vk::SubmitInfo::builder().signal_semaphores(semaphores);
    #[cfg(wrong)]
    //~ E0308 Semaphore Fence
    let _ = vk::SubmitInfo::builder().signal_semaphores(fences);
}

pub fn flags() {
    _ = vk::BufferCreateInfo::builder().usage(vk::BufferUsageFlagBits::TRANSFER_SRC);
    #[cfg(wrong)]
    //~ E0308 BufferUsageFlags ImageUsageFlags
    let _ = vk::BufferCreateInfo::builder().usage(vk::ImageUsageFlags::TRANSFER_SRC);

    _ = vk::AccessFlags::SHADER_READ | vk::AccessFlags::HOST_READ;
    #[cfg(wrong)]
    //~ E0308 AccessFlags PipelineStageFlags
    let _ = vk::AccessFlags::SHADER_READ | vk::PipelineStageFlags::HOST;

    _ = vk::MemoryBarrier2::builder().src_access_mask(vk::AccessFlags2::HOST_READ);
    #[cfg(wrong)]
    //~ E0308 AccessFlags2
    let _ = vk::MemoryBarrier2::builder().src_access_mask(vk::AccessFlags::HOST_READ);

    _ = vk::InstanceCreateInfo::builder().flags(vk::InstanceCreateFlags::from_raw(1));
    #[cfg(wrong)]
    //~ E0308 InstanceCreateFlags
    let _ = vk::InstanceCreateInfo::builder().flags(1);

    _ = vk::DeviceCreateInfo::builder().flags(vk::DeviceCreateFlags::empty());
    #[cfg(wrong)]
    //~ E0308 DeviceCreateFlags SemaphoreCreateFlags
    let _ = vk::DeviceCreateInfo::builder().flags(vk::SemaphoreCreateFlags::empty());
}

pub fn enums() {
    _ = vk::ImageCreateInfo::builder().image_type(vk::ImageType::_2D);
    #[cfg(wrong)]
    //~ E0308 ImageType ImageViewType
    let _ = vk::ImageCreateInfo::builder().image_type(vk::ImageViewType::_2D);
}

pub fn setters(flat: vk::Extent2D, deep: vk::Extent3D, bytes: &[u8], words: &[u32]) {
    _ = vk::ImageCreateInfo::builder().extent(deep);
    #[cfg(wrong)]
    //~ E0277 Extent2D Extent3D builder
    let _ = vk::ImageCreateInfo::builder().extent(flat);

    _ = vk::SamplerCreateInfo::builder().anisotropy_enable(1);
    #[cfg(wrong)]
    //~ E0277 bool Bool32
    let _ = vk::SamplerCreateInfo::builder().anisotropy_enable(16f32);

    _ = vk::ShaderModuleCreateInfo::builder().code(words);
    #[cfg(wrong)]
    //~ E0308 u32 u8
    let _ = vk::ShaderModuleCreateInfo::builder().code(bytes);

    _ = vk::ApplicationInfo::builder().application_name(c"game");
    #[cfg(wrong)]
    //~ E0308 CStr
    let _ = vk::ApplicationInfo::builder().application_name("game");
}

pub fn a_closure_that_other_threads_may_not_call() {
    let shared = std::sync::Arc::new(0);
    #[cfg(wrong)]
    let shared = Rc::new(0);
    //~ E0277 Rc
    _ = DebugCallback::new(move |_| _ = shared.clone());
}

/// ash's constructors are not found, which leads to the docs' aliases. None is a private function.
pub fn constructors_of_ash() {
    #[cfg(wrong)]
    //~ E0599 load
    let _ = Device::load;
    #[cfg(wrong)]
    //~ E0599 load
    let _ = vulkan_rust::Instance::load;
}
