//! Kinds of memory that a software driver does not have.

use super::device::reports::{COMMITTED, DMA_BUF_TYPES};
use crate::support::*;

scenarios![ask_what_a_peer_can_reach, ask_how_much_is_committed, ask_where_a_dma_buf_fits];

unsafe fn ask_what_a_peer_can_reach() {
    need_stand_in();
    let host = Host::new(V1_1, &[]);
    let group = host.instance.enumerate_physical_device_groups().unwrap()[0];
    let both = vk::DeviceGroupDeviceCreateInfo::builder()
        .physical_devices(group.physical_devices_as_slice());
    assert_eq!(both.physical_device_count, 2);
    let gpu = Gpu::on(host, Chain::new(vk::DeviceCreateInfo::builder(), both).link());
    assert_eq!(
        gpu.get_device_group_peer_memory_features(0, 0, 1),
        vk::PeerMemoryFeatureFlags::COPY_DST
    );
}

unsafe fn ask_how_much_is_committed() {
    let gpu = open(V1_1);
    let any = vk::MemoryRequirements { size: 1 << 20, alignment: 1, memory_type_bits: !0 };
    let types = gpu.instance.get_physical_device_memory_properties(gpu.physical_device);
    let lazy =
        vulkan_rust::find_memory_type(&types, &any, vk::MemoryPropertyFlags::LAZILY_ALLOCATED);
    let lazy = offered(lazy, "lazily allocated memory");
    let memory = gpu.own(gpu.allocate_memory(&gpu.allocation(any).memory_type_index(lazy), None));
    let committed = gpu.get_device_memory_commitment(memory);
    assert!(committed <= any.size && (!is_stand_in() || committed == COMMITTED), "{committed}");
}

/// The mock driver takes any file for a dma-buf.
unsafe fn ask_where_a_dma_buf_fits() {
    need_stand_in();
    let gpu = open_with(V1_1, &[EXT_EXTERNAL_MEMORY_DMA_BUF_EXTENSION_NAME], features!());
    let (standard_input, mut allowed) = (0, vk::MemoryFdPropertiesKHR::default());
    let kind = vk::ExternalMemoryHandleTypeFlags::DMA_BUF_EXT;
    gpu.get_memory_fd_properties_khr(kind, standard_input, &mut allowed).unwrap();
    assert_eq!(allowed.memory_type_bits, DMA_BUF_TYPES);
}
