//! Borrows that end too soon.

use std::ffi::CString;
use vulkan_rust::vk::AsStructs;
use vulkan_rust::{BuildRanges, DebugCallback, Device, ExtensionLists, as_bytes, cast_to_u32};
use vulkan_rust::{chain, vk};

fn send<T: ?Sized>(_: &T) {}

pub fn an_array_that_is_dropped() {
    let priorities = vec![1.0];
    let queue = vk::DeviceQueueCreateInfo::builder().queue_priorities(&priorities);
    #[cfg(wrong)]
    //~ E0505 priorities
    drop(priorities);
    send(&queue);
}

pub fn an_array_that_grows() {
    let mut buffers = vec![vk::CommandBuffer::null()];
    let submit = vk::SubmitInfo::builder().command_buffers(&buffers);
    #[cfg(wrong)]
    //~ E0502 buffers
    buffers.push(vk::CommandBuffer::null());
    send(&submit);
    buffers.clear();
}

pub fn a_temporary_array(layout: vk::DescriptorSetLayout) {
    let layouts = [layout];
    let info = vk::PipelineLayoutCreateInfo::builder().set_layouts(&layouts);
    #[cfg(wrong)]
    //~ E0716
    let info = info.set_layouts(&[layout]);
    send(&info);
}

pub fn a_string_from_an_inner_scope() {
    let name = CString::from(c"game");
    let info = {
        #[cfg(wrong)]
        let name = name.clone();
        //~ E0597 name
        vk::ApplicationInfo::builder().application_name(&name)
    };
    send(&info);
}

pub fn structs_that_outlive_what_their_builders_borrow() {
    let priorities = vec![1.0];
    let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&priorities)];
    let info = vk::DeviceCreateInfo::builder().queue_create_infos(queues.as_structs());
    #[cfg(wrong)]
    //~ E0505 priorities
    drop(priorities);
    send(&info);
}

pub fn structs_that_outlive_their_builders() {
    let mut submits = vec![vk::SubmitInfo::builder()];
    let structs = submits.as_structs_mut();
    #[cfg(wrong)]
    //~ E0505 submits
    drop(submits);
    send(structs);
}

pub unsafe fn a_slice_of_one_builder(device: &Device, queue: vk::Queue) {
    let buffers = vec![vk::CommandBuffer::null()];
    let submit = vk::SubmitInfo::builder().command_buffers(&buffers);
    #[cfg(wrong)]
    //~ E0505 buffers
    drop(buffers);
    _ = unsafe { device.queue_submit(queue, std::slice::from_ref(&submit), vk::Fence::null()) };
}

pub fn a_nested_builder() {
    let name = CString::from(c"main");
    let stage = vk::PipelineShaderStageCreateInfo::builder().name(&name);
    let info = vk::ComputePipelineCreateInfo::builder().stage(stage);
    #[cfg(wrong)]
    //~ E0505 name
    drop(name);
    send(&info);
}

pub fn what_a_chained_builder_borrows() {
    let values = vec![1];
    let mut timeline = vk::TimelineSemaphoreSubmitInfo::builder().wait_semaphore_values(&values);
    let submit = vk::SubmitInfo::builder().push_next(&mut timeline);
    #[cfg(wrong)]
    //~ E0505 values
    drop(values);
    send(&submit);
}

pub fn one_struct_twice_in_a_chain() {
    let mut features = vk::PhysicalDeviceVulkan13Features::default();
    let info = vk::DeviceCreateInfo::builder().push_next(&mut features);
    #[cfg(wrong)]
    //~ E0499 features
    let info = info.push_next(&mut features);
    send(&info);
}

pub fn a_struct_that_a_pushed_query_still_holds() {
    let mut features = vk::PhysicalDeviceVulkan13Features::default();
    let mut query = vk::PhysicalDeviceFeatures2::builder().push_next(&mut features);
    let info = vk::DeviceCreateInfo::builder().push_next(&mut query);
    #[cfg(wrong)]
    //~ E0499 features
    let info = info.push_next(&mut features);
    send(&info);
}

pub unsafe fn a_struct_found_in_a_chain() {
    let mut features = Box::new(vk::PhysicalDeviceVulkan13Features::default());
    let info = vk::DeviceCreateInfo::builder().push_next(&mut *features);
    let found = unsafe { chain::find::<vk::PhysicalDeviceVulkan13Features>(&info) };
    #[cfg(wrong)]
    //~ E0505 features
    drop(features);
    send(&found);
}

pub fn layer_setting_values() {
    let values = vec![1u32];
    let setting = vk::LayerSettingEXT::builder().values(&values);
    #[cfg(wrong)]
    //~ E0505 values
    drop(values);
    send(&setting);
}

pub fn an_extension_list(lists: ExtensionLists) {
    let info = vk::InstanceCreateInfo::builder().enabled_extension_names(&lists.instance);
    #[cfg(wrong)]
    //~ E0505 lists
    drop(lists);
    send(&info);
}

pub fn a_debug_callback(callback: DebugCallback) {
    let info = callback.create_info();
    #[cfg(wrong)]
    //~ E0505 callback
    drop(callback);
    send(&info);
}

pub fn a_closure_that_borrows_a_local() -> DebugCallback {
    let prefix = String::new();
    #[cfg(wrong)]
    //~ E0373 prefix
    return DebugCallback::new(|_| send(&prefix));
    DebugCallback::new(move |_| send(&prefix))
}

pub unsafe fn views_of_bytes(words: Vec<u32>) {
    let view = cast_to_u32(unsafe { as_bytes(&words[..]) });
    #[cfg(wrong)]
    //~ E0505 words
    drop(words);
    send(&view);
}

pub fn build_ranges(ranges: Vec<vk::AccelerationStructureBuildRangeInfoKHR>) {
    let kept = BuildRanges::new(&[&ranges]);
    #[cfg(wrong)]
    //~ E0505 ranges
    drop(ranges);
    send(&kept);
}
