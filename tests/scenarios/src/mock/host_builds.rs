//! Acceleration structures that the host builds and copies, and a build that a buffer describes.

use super::DONE;
use crate::support::*;
use vk::{AccelerationStructureTypeKHR as Level, CopyAccelerationStructureModeKHR as Mode};
use vulkan_rust::BuildRanges;

scenarios![build_copy_and_save_on_the_host, build_indirectly];

unsafe fn open_for_builds() -> Gpu {
    need_stand_in();
    open_with(
        V1_3,
        &[KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME],
        features!(PhysicalDeviceAccelerationStructureFeaturesKHR {
            acceleration_structure,
            acceleration_structure_host_commands,
            acceleration_structure_indirect_build
        }),
    )
}

unsafe fn build_copy_and_save_on_the_host() {
    let gpu = open_for_builds();
    let [built, copied, loaded] = [(); 3].map(|()| empty_structure(&gpu, Level::BOTTOM_LEVEL, 256));
    let vertices = [triangle(0, 0.5, RED), triangle(1, 0.5, RED)];
    let geometries = vertices.each_ref().map(|it| {
        one_triangle(vk::DeviceOrHostAddressConstKHR::builder().host_bytes(as_bytes(it)))
    });
    let mut scratch = [0; 256];
    let pointers = Vec::from_iter(geometries.as_structs());
    let info = vk::AccelerationStructureBuildGeometryInfoKHR::builder()
        .r#type(Level::BOTTOM_LEVEL)
        .flags(vk::BuildAccelerationStructureFlagsKHR::ALLOW_COMPACTION)
        .dst_acceleration_structure(built)
        .geometries_ptrs(&pointers)
        .scratch_data(vk::DeviceOrHostAddressKHR::builder().host_bytes(&mut scratch));
    let range =
        vk::AccelerationStructureBuildRangeInfoKHR { primitive_count: 1, ..Default::default() };
    let operation = gpu.own(gpu.create_deferred_operation_khr(None));
    assert_eq!(
        gpu.build_acceleration_structures_khr(
            operation,
            one(&info),
            &BuildRanges::new(&[&[range; 2]])
        ),
        DONE
    );

    // The layer reads the second geometry's range, which is past the device's limit.
    let too_many =
        [range, vk::AccelerationStructureBuildRangeInfoKHR { primitive_count: 17, ..range }];
    let now = vk::DeferredOperationKHR::null();
    assert_eq!(
        gpu.build_acceleration_structures_khr(now, one(&info), &BuildRanges::new(&[&too_many])),
        DONE
    );
    gpu.host.log.expect("AccelerationStructureBuildGeometryInfoKHR-type-03795");

    let compacted = vk::QueryType::ACCELERATION_STRUCTURE_COMPACTED_SIZE_KHR;
    let sizes = gpu.write_acceleration_structures_properties_khr(&[built], compacted, 8, 8);
    assert_eq!(sizes.unwrap().len(), 8);
    let copy =
        vk::CopyAccelerationStructureInfoKHR::builder().src(built).dst(copied).mode(Mode::COMPACT);
    assert_eq!(gpu.copy_acceleration_structure_khr(now, &copy), DONE);

    // Saved data must lie at a multiple of 16 bytes.
    let mut saved = [0u128; 16];
    let room = vk::DeviceOrHostAddressKHR::builder().host_bytes(as_bytes_mut(&mut saved));
    let save = vk::CopyAccelerationStructureToMemoryInfoKHR::builder()
        .src(copied)
        .dst(room)
        .mode(Mode::SERIALIZE);
    assert_eq!(gpu.copy_acceleration_structure_to_memory_khr(now, &save), DONE);
    let saved = vk::DeviceOrHostAddressConstKHR::builder().host_bytes(as_bytes(&saved));
    let load = vk::CopyMemoryToAccelerationStructureInfoKHR::builder()
        .src(saved)
        .dst(loaded)
        .mode(Mode::DESERIALIZE);
    assert_eq!(gpu.copy_memory_to_acceleration_structure_khr(now, &load), DONE);
}

unsafe fn build_indirectly() {
    let gpu = open_for_builds();
    let input = BufferUsage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR;
    let geometries =
        [one_triangle(source_at(addressed(&gpu, input, &triangle(0, 0.5, RED)).address)); 2];
    let info = vk::AccelerationStructureBuildGeometryInfoKHR::builder()
        .r#type(Level::BOTTOM_LEVEL)
        .dst_acceleration_structure(empty_structure(&gpu, Level::BOTTOM_LEVEL, 256))
        .geometries(geometries.as_structs())
        .scratch_data(target_at(zeroed(&gpu, BufferUsage::STORAGE_BUFFER, 256).address));
    let range =
        vk::AccelerationStructureBuildRangeInfoKHR { primitive_count: 1, ..Default::default() };
    let ranges = addressed(&gpu, BufferUsage::INDIRECT_BUFFER, &[range; 2]).address;
    let stride = size_of_val(&range) as u32;
    gpu.run(|commands| {
        gpu.cmd_build_acceleration_structures_indirect_khr(
            commands,
            one(&info),
            &[ranges],
            &[stride],
            &[&[1, 1]],
        )
    });
}
