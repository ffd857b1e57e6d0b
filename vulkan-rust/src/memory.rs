//! Choosing a memory type.

use crate::vk;

/// The index of the first memory type that `requirements` allows and that has all of `properties`.
///
/// Vulkan lists a type before any that has the same properties and more, and the faster of two
/// equal types first, so the first that fits is the one to take. For properties that are only
/// preferred, ask with them and then without.
#[inline]
pub fn find_memory_type(
    memory: &vk::PhysicalDeviceMemoryProperties,
    requirements: &vk::MemoryRequirements,
    properties: vk::MemoryPropertyFlags,
) -> Option<u32> {
    let fits = |index: u32, memory_type: &vk::MemoryType| {
        requirements.memory_type_bits >> index & 1 != 0
            && memory_type.property_flags.contains(properties)
    };
    (0..)
        .zip(memory.memory_types_as_slice())
        .find(|(index, ty)| fits(*index, ty))
        .map(|(index, _)| index)
}
