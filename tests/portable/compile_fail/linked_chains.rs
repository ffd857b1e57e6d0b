use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{Chain, vk::PhysicalDeviceVulkan13Features as V13};

pub fn a_member_that_extends_another(v13: V13, driver: vk::PhysicalDeviceDriverProperties) {
    _ = Chain::new(vk::DeviceCreateInfo::builder(), (&v13, &Some(v13)));
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceDriverProperties does not extend DeviceCreateInfo
    let _ = Chain::new(vk::DeviceCreateInfo::builder(), (&v13, &driver));
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceDriverProperties cannot be chained behind DeviceCreateInfo
    let _ = Chain::new(vk::DeviceCreateInfo::builder(), (&v13, &mut Some(driver)));
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceVulkan13Features does not extend FenceCreateInfo
    let _ = Chain::new(vk::FenceCreateInfo::builder(), V13::builder());
}

pub fn a_plain_struct_by_value(v13: V13, core: vk::PhysicalDeviceFeatures2) {
    _ = Chain::new(&core, &v13);
    #[cfg(wrong)]
    //~ E0277 cannot be chained &value
    let _ = Chain::new(&core, v13);
    #[cfg(wrong)]
    //~ E0277 cannot head &mut
    let _ = Chain::new(core, &v13);
}

pub fn the_head_outlives_its_chain(v13: &V13) -> u32 {
    let mut chain = Chain::new(vk::DeviceCreateInfo::builder(), v13);
    let info = chain.link();
    #[cfg(wrong)]
    //~ E0505
    drop(chain);
    [info].as_structs()[0].queue_create_info_count
}

pub fn a_member_outlives_its_array() -> u32 {
    let values = vec![1];
    let member = vk::TimelineSemaphoreSubmitInfo::builder().wait_semaphore_values(&values);
    let mut chain = Chain::new(vk::SubmitInfo::builder(), member);
    let info = chain.link();
    #[cfg(wrong)]
    //~ E0505
    drop(values);
    info.command_buffer_count
}

pub fn the_head_outlives_its_array() -> u32 {
    let buffers = vec![vk::CommandBuffer::null()];
    let head = vk::SubmitInfo::builder().command_buffers(&buffers);
    let mut chain = Chain::new(&head, ());
    let info = chain.link();
    #[cfg(wrong)]
    //~ E0505
    drop(buffers);
    info.command_buffer_count
}

pub fn an_answer_is_read_before_it_is_written(mut core: vk::PhysicalDeviceFeatures2, mut v13: V13) {
    let mut chain = Chain::new(&mut core, &mut v13);
    chain.link();
    #[cfg(wrong)]
    //~ E0503
    let _early = v13.dynamic_rendering;
}
