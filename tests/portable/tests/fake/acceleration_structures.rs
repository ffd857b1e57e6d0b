//! Builds take an array of thin pointers, each to as many elements as its build has geometries.

use crate::{commands, handle};
use fake_driver::driver::{self, Call, answering};
use fake_driver::{Fake, panic_of};
use std::ptr;
use vulkan_rust::{BuildRanges, vk};

type Info = vk::AccelerationStructureBuildGeometryInfoKHR;
type Range = vk::AccelerationStructureBuildRangeInfoKHR;

fn infos() -> [Info; 2] {
    let r#type = vk::AccelerationStructureTypeKHR::BOTTOM_LEVEL;
    [2, 1].map(|geometry_count| Info { r#type, geometry_count, ..Default::default() })
}

fn ranges() -> [Range; 3] {
    [10, 20, 30].map(|primitive_count| Range { primitive_count, ..Default::default() })
}

/// The primitive counts that the driver finds for [`infos`].
unsafe fn primitive_counts(call: &Call) -> [u32; 3] {
    assert_eq!(call.word("infoCount"), 2);
    unsafe {
        let arrays = call.inputs::<*const Range>("ppBuildRangeInfos", 2);
        [arrays[0], arrays[0].add(1), arrays[1]].map(|range| (*range).primitive_count)
    }
}

#[test]
fn each_build_gets_a_thin_pointer() {
    let device = Fake::complete().device;
    let ranges = ranges();
    let check = |call: &Call| assert_eq!(unsafe { primitive_counts(call) }, [20, 30, 10]);
    answering("vkCmdBuildAccelerationStructuresKHR", check, || unsafe {
        let ranges = [&ranges[1..], &ranges[..1]];
        device.cmd_build_acceleration_structures_khr(commands(), &infos(), Some(&ranges));
    });

    let check = |call: &Call| unsafe {
        let arrays = call.inputs::<*const u32>("ppMaxPrimitiveCounts", 2);
        assert_eq!([*arrays[0], *arrays[0].add(1), *arrays[1]], [1, 2, 3]);
    };
    answering("vkCmdBuildAccelerationStructuresIndirectKHR", check, || unsafe {
        let (addresses, strides, counts) = ([0; 2], [16; 2], [&[1, 2][..], &[3]]);
        device.cmd_build_acceleration_structures_indirect_khr(
            commands(),
            &infos(),
            &addresses,
            &strides,
            &counts,
        );
    });
}

#[test]
fn each_array_is_as_long_as_its_build_says() {
    let device = Fake::complete().device;
    let (infos, all) = (infos(), ranges());
    for wrong in [[&all[..1], &all[..1]], [&all[..2], &all[..2]], [&all[..2], &[]]] {
        let recorded = panic_of(|| unsafe {
            device.cmd_build_acceleration_structures_khr(commands(), &infos, Some(&wrong));
        });
        let on_host = panic_of(|| unsafe {
            device.build_acceleration_structures_khr(handle(0), &infos, &BuildRanges::new(&wrong))
        });
        for message in [recorded, on_host] {
            assert!(message.contains("`build_range_infos`"), "{message}");
            assert!(message.contains("`geometry_count`"), "{message}");
        }
    }
    assert!(driver::take_calls().is_empty());
}

#[test]
fn micromaps_and_dense_geometry_get_a_null_pointer() {
    let device = Fake::complete().device;
    let geometry = |geometry_type| vk::AccelerationStructureGeometryKHR {
        geometry_type,
        ..Default::default()
    };
    let dense = [geometry(vk::GeometryTypeKHR::DENSE_GEOMETRY_FORMAT_TRIANGLES_AMDX)];
    let (boxes, pointers) = ([geometry(vk::GeometryTypeKHR::AABBS)], [&dense[0]]);
    let bottom = Info::builder().r#type(vk::AccelerationStructureTypeKHR::BOTTOM_LEVEL);
    // By number, since earlier releases have no `OPACITY_MICROMAP`.
    let micromap =
        Info::builder().r#type(vk::AccelerationStructureTypeKHR::from_raw(1_000_623_000));
    let build = |info: &Info| unsafe {
        device.cmd_build_acceleration_structures_khr(commands(), &[*info], Some(&[&[]]));
    };
    for info in
        [bottom.geometries(&dense), bottom.geometries_ptrs(&pointers), micromap.geometry_count(1)]
    {
        let check = |call: &Call| {
            assert_eq!(
                unsafe { call.inputs::<*const Range>("ppBuildRangeInfos", 1) },
                [ptr::null()]
            );
        };
        answering("vkCmdBuildAccelerationStructuresKHR", check, || build(&info));
    }
    assert!(panic_of(|| build(&bottom.geometries(&boxes))).contains("`geometry_count`"));
}

/// Under valgrind, this also fails if the pointers were in memory that the method freed.
#[test]
fn a_deferred_build_can_read_its_arguments_after_the_call() {
    let device = Fake::complete().device;
    let (infos, all) = (infos(), ranges());
    let ranges = BuildRanges::new(&[&all[..2], &all[2..]]);
    let build = || unsafe { device.build_acceleration_structures_khr(handle(9), &infos, &ranges) };
    let deferred = vk::Result::OPERATION_DEFERRED_KHR;
    assert_eq!(answering("vkBuildAccelerationStructuresKHR", |_| deferred, build), Ok(deferred));

    let kept = driver::take_calls().remove(0);
    let _reuses_freed_memory = vec![vec![usize::MAX; 2]; 16];
    assert_eq!(kept.word("pInfos"), infos.as_ptr() as u64);
    assert_eq!(unsafe { primitive_counts(&kept) }, [10, 20, 30]);
}
