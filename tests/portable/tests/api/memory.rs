//! Choosing a memory type.

use crate::common::for_random_cases;
use vulkan_rust::vk::MemoryPropertyFlags as Flags;
use vulkan_rust::{find_memory_type, vk};

fn find(memory: &vk::PhysicalDeviceMemoryProperties, allowed: u32, wanted: Flags) -> Option<u32> {
    find_memory_type(memory, &vk::MemoryRequirements::builder().memory_type_bits(allowed), wanted)
}

#[test]
fn a_discrete_gpu_gives_the_first_type_that_fits() {
    let (local, visible) = (Flags::DEVICE_LOCAL, Flags::HOST_VISIBLE | Flags::HOST_COHERENT);
    let types = [Flags::empty(), local, visible, visible | Flags::HOST_CACHED, local | visible]
        .map(|property_flags| vk::MemoryType { property_flags, heap_index: 0 });
    let memory = vk::PhysicalDeviceMemoryProperties::builder().memory_types(&types);
    assert_eq!(find(&memory, !0, Flags::empty()), Some(0));
    assert_eq!(find(&memory, !0, local), Some(1));
    assert_eq!(find(&memory, !0, Flags::HOST_VISIBLE), Some(2));
    assert_eq!(find(&memory, !0, local | Flags::HOST_VISIBLE), Some(4));
    assert_eq!(find(&memory, 0b11000, visible), Some(3));
    assert_eq!(find(&memory, 0b00011, visible), None);
    assert_eq!(find(&memory, !0, Flags::LAZILY_ALLOCATED), None);
    assert_eq!(find(&memory, 0b100000, Flags::empty()), None, "a type beyond the count");
}

#[test]
fn any_count_and_any_mask_stay_within_the_array() {
    for_random_cases(1000, |rng| {
        let raw = [(); 32].map(|()| rng.u32(..8));
        let memory = vk::PhysicalDeviceMemoryProperties {
            memory_type_count: rng.choice([0, 5, 31, 32, 33, u32::MAX]).unwrap(),
            memory_types: raw
                .map(|raw| vk::MemoryType { property_flags: Flags::from_raw(raw), heap_index: !0 }),
            ..Default::default()
        };
        let (allowed, wanted) = (rng.u32(..) << rng.u32(..32), rng.u32(..8));
        let expected = (0..memory.memory_type_count.min(32))
            .find(|&index| allowed & (1 << index) != 0 && wanted & !raw[index as usize] == 0);
        assert_eq!(find(&memory, allowed, Flags::from_raw(wanted)), expected);
    });
}
