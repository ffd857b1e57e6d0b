//! Opacity micromaps, on the host and on the device.

use super::DONE;
use crate::support::*;
use vk::CopyMicromapModeEXT as Mode;

scenarios![build_copy_and_save_on_the_host, build_copy_and_save_on_the_device];

const TWO_STATES: i32 = vk::OpacityMicromapFormatEXT::_2_STATE.as_raw();
const USAGE: vk::MicromapUsageEXT =
    vk::MicromapUsageEXT { count: 1, subdivision_level: 1, format: TWO_STATES as u32 };
const TRIANGLE: vk::MicromapTriangleEXT =
    vk::MicromapTriangleEXT { data_offset: 0, subdivision_level: 1, format: TWO_STATES as u16 };

/// A device, the start of a build's description, and three micromaps of the size that it needs.
unsafe fn prepare<'a>(
    place: vk::AccelerationStructureBuildTypeKHR,
) -> (Gpu, vk::MicromapBuildInfoEXTBuilder<'a>, [vk::MicromapEXT; 3]) {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[EXT_OPACITY_MICROMAP_EXTENSION_NAME],
        features!(PhysicalDeviceOpacityMicromapFeaturesEXT { micromap, micromap_host_commands }),
    );
    let info = vk::MicromapBuildInfoEXT::builder()
        .flags(vk::BuildMicromapFlagsEXT::ALLOW_COMPACTION)
        .usage_counts_ptrs(&[&USAGE, &USAGE])
        .triangle_array_stride(size_of_val(&TRIANGLE) as u64);
    let mut sizes = vk::MicromapBuildSizesInfoEXT::default();
    gpu.get_micromap_build_sizes_ext(place, &info, &mut sizes);
    assert_eq!(sizes.micromap_size, 2 * 256);
    let micromaps = [(); 3].map(|()| {
        let buffer = zeroed(&gpu, BufferUsage::MICROMAP_STORAGE_EXT, sizes.micromap_size);
        let info = vk::MicromapCreateInfoEXT::builder().buffer(buffer.handle).size(buffer.size);
        gpu.own(gpu.create_micromap_ext(&info, None))
    });
    (gpu, info.dst_micromap(micromaps[0]), micromaps)
}

unsafe fn build_copy_and_save_on_the_host() {
    let (gpu, info, [built, copied, loaded]) = prepare(vk::AccelerationStructureBuildTypeKHR::HOST);
    let (source, target) =
        (vk::DeviceOrHostAddressConstKHR::builder(), vk::DeviceOrHostAddressKHR::builder());
    let (now, mut scratch) = (vk::DeferredOperationKHR::null(), [0; 256]);
    let info = info
        .data(source.host_bytes(&[0b0110]))
        .triangle_array(source.host_bytes(as_bytes(&[TRIANGLE; 2])))
        .scratch_data(target.host_bytes(&mut scratch));
    assert_eq!(gpu.build_micromaps_ext(now, one(&info)), DONE);
    let sizes = gpu.write_micromaps_properties_ext(
        &[built],
        vk::QueryType::MICROMAP_COMPACTED_SIZE_EXT,
        8,
        8,
    );
    assert_eq!(sizes.unwrap().len(), 8);
    let copy = vk::CopyMicromapInfoEXT::builder().src(built).dst(copied).mode(Mode::COMPACT);
    assert_eq!(gpu.copy_micromap_ext(now, &copy), DONE);

    // Saved data must lie at a multiple of 16 bytes.
    let mut saved = [0u128; 32];
    let save = vk::CopyMicromapToMemoryInfoEXT::builder()
        .src(copied)
        .dst(target.host_bytes(as_bytes_mut(&mut saved)))
        .mode(Mode::SERIALIZE);
    assert_eq!(gpu.copy_micromap_to_memory_ext(now, &save), DONE);
    let version =
        vk::MicromapVersionInfoEXT::builder().version_data(as_bytes(&saved).first_chunk().unwrap());
    assert_eq!(
        gpu.get_device_micromap_compatibility_ext(&version),
        vk::AccelerationStructureCompatibilityKHR::COMPATIBLE
    );
    let load = vk::CopyMemoryToMicromapInfoEXT::builder()
        .src(source.host_bytes(as_bytes(&saved)))
        .dst(loaded)
        .mode(Mode::DESERIALIZE);
    assert_eq!(gpu.copy_memory_to_micromap_ext(now, &load), DONE);
}

unsafe fn build_copy_and_save_on_the_device() {
    let (gpu, info, [built, copied, loaded]) =
        prepare(vk::AccelerationStructureBuildTypeKHR::DEVICE);
    let input = BufferUsage::MICROMAP_BUILD_INPUT_READ_ONLY_EXT;
    let [scratch, saved] = [(); 2].map(|()| zeroed(&gpu, BufferUsage::STORAGE_BUFFER, 512).address);
    let info = info
        .data(source_at(addressed(&gpu, input, &[0b0110u8]).address))
        .triangle_array(source_at(addressed(&gpu, input, &[TRIANGLE; 2]).address))
        .scratch_data(target_at(scratch));
    let compacted = vk::QueryType::MICROMAP_COMPACTED_SIZE_EXT;
    let pool = query_pool(&gpu, compacted, 1);
    let copy = vk::CopyMicromapInfoEXT::builder().src(built).dst(copied).mode(Mode::COMPACT);
    let save = vk::CopyMicromapToMemoryInfoEXT::builder()
        .src(copied)
        .dst(target_at(saved))
        .mode(Mode::SERIALIZE);
    let load = vk::CopyMemoryToMicromapInfoEXT::builder()
        .src(source_at(saved))
        .dst(loaded)
        .mode(Mode::DESERIALIZE);
    gpu.run(|commands| gpu.cmd_build_micromaps_ext(commands, one(&info)));
    gpu.run(|commands| {
        gpu.cmd_write_micromaps_properties_ext(commands, &[built], compacted, pool, 0)
    });
    gpu.run(|commands| gpu.cmd_copy_micromap_ext(commands, &copy));
    gpu.run(|commands| gpu.cmd_copy_micromap_to_memory_ext(commands, &save));
    gpu.run(|commands| gpu.cmd_copy_memory_to_micromap_ext(commands, &load));
}
