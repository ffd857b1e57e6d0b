//! Safe code cannot pass a type of its own off as part of a chain.

use vulkan_rust::vk;
use vulkan_rust::vk::support::Tagged;

#[repr(C)]
#[derive(Default)]
pub struct Own(vk::BaseOutStructure);

#[cfg(wrong)]
//~ E0200 Tagged
impl Tagged for Own {}

#[cfg(wrong)]
//~ E0200 ExtendsDeviceCreateInfo
impl vk::ExtendsDeviceCreateInfo for Own {}

#[cfg(not(wrong))]
unsafe impl Tagged for Own {}

#[cfg(not(wrong))]
unsafe impl vk::ExtendsDeviceCreateInfo for Own {}

pub fn push(own: &mut Own) {
    _ = vk::DeviceCreateInfo::builder().push_next(own);
}
