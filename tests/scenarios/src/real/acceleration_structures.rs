//! Building, compacting and saving acceleration structures. Ray queries show what each holds.

use crate::support::*;
use vk::{AccelerationStructureTypeKHR as Level, CopyAccelerationStructureModeKHR as Mode};

scenarios![build_and_compact, save_and_load];

unsafe fn open_for_queries() -> Gpu {
    open_with(
        V1_3,
        &[KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME, KHR_RAY_QUERY_EXTENSION_NAME],
        features!(
            PhysicalDeviceAccelerationStructureFeaturesKHR { acceleration_structure },
            PhysicalDeviceRayQueryFeaturesKHR { ray_query }
        ),
    )
}

/// Puts `bottom` at two places, and expects rays to find it there and nowhere else.
#[track_caller]
unsafe fn assert_holds_the_triangle(gpu: &Gpu, bottom: vk::AccelerationStructureKHR) {
    let (scene, hits) = (top_level(gpu, bottom, &[(1, 0xABCDEF), (3, 7)]), gpu.buffer(&[9; 4]));
    let (layout, set) = scene_set(gpu, Stage::COMPUTE, hits, scene);
    dispatch(gpu, "query.comp", layout, set, 4);
    assert_eq!(gpu.read(hits), [0, 0xABCDEF, 0, 7]);
}

unsafe fn size_of(gpu: &Gpu, structure: vk::AccelerationStructureKHR, kind: vk::QueryType) -> u64 {
    let pool = query_pool(gpu, kind, 1);
    gpu.run(|commands| {
        gpu.cmd_write_acceleration_structures_properties_khr(commands, &[structure], kind, pool, 0)
    });
    query_result::<1>(gpu, pool)[0]
}

unsafe fn build_and_compact() {
    let gpu = open_for_queries();
    let built = bottom_level(&gpu);
    assert_holds_the_triangle(&gpu, built);

    let size = size_of(&gpu, built, vk::QueryType::ACCELERATION_STRUCTURE_COMPACTED_SIZE_KHR);
    let compacted = empty_structure(&gpu, Level::BOTTOM_LEVEL, size);
    let info = vk::CopyAccelerationStructureInfoKHR::builder()
        .src(built)
        .dst(compacted)
        .mode(Mode::COMPACT);
    gpu.run(|commands| gpu.cmd_copy_acceleration_structure_khr(commands, &info));
    assert_holds_the_triangle(&gpu, compacted);
}

unsafe fn save_and_load() {
    use vk::AccelerationStructureCompatibilityKHR as Compatibility;
    let gpu = open_for_queries();
    let built = bottom_level(&gpu);
    let size = size_of(&gpu, built, vk::QueryType::ACCELERATION_STRUCTURE_SERIALIZATION_SIZE_KHR);
    let saved = zeroed(&gpu, BufferUsage::STORAGE_BUFFER, size + 256);
    let address = saved.address.next_multiple_of(256);
    let save = vk::CopyAccelerationStructureToMemoryInfoKHR::builder()
        .src(built)
        .dst(target_at(address))
        .mode(Mode::SERIALIZE);
    gpu.run(|commands| gpu.cmd_copy_acceleration_structure_to_memory_khr(commands, &save));

    // Two UUIDs come first, and then the saved and the loaded size.
    let header = gpu.with_mapping(saved.memory, saved.size, |bytes| {
        bytes[(address - saved.address) as usize..][..48].to_vec()
    });
    let compatibility = |version| {
        gpu.get_device_acceleration_structure_compatibility_khr(
            &vk::AccelerationStructureVersionInfoKHR::builder().version_data(version),
        )
    };
    assert_eq!(compatibility(header.first_chunk().unwrap()), Compatibility::COMPATIBLE);
    assert_eq!(compatibility(&[1; 32]), Compatibility::INCOMPATIBLE);

    let loaded = empty_structure(
        &gpu,
        Level::BOTTOM_LEVEL,
        u64::from_ne_bytes(*header.last_chunk().unwrap()),
    );
    let load = vk::CopyMemoryToAccelerationStructureInfoKHR::builder()
        .src(source_at(address))
        .dst(loaded)
        .mode(Mode::DESERIALIZE);
    gpu.run(|commands| gpu.cmd_copy_memory_to_acceleration_structure_khr(commands, &load));
    assert_holds_the_triangle(&gpu, loaded);
}
