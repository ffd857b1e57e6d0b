//! Acceleration structures over a row of four places, for rays to hit or miss.

use super::canvas::{RED, Vertex, triangle};
use super::device::properties;
use super::objects::{addressed, aligned, zeroed};
use super::pipeline::{descriptor_set, set_layout, stage, whole, write};
use std::slice::from_ref as one;
use test_support::{Buffer, Gpu};
use vulkan_rust::Chain;
use vulkan_rust::vk::{
    self, AccelerationStructureTypeKHR as Level, AsStructs, BufferUsageFlags as Usage,
};

const INPUT: Usage = Usage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR;

pub fn source_at<'a>(address: vk::DeviceAddress) -> vk::DeviceOrHostAddressConstKHRBuilder<'a> {
    vk::DeviceOrHostAddressConstKHR::builder().device_address(address)
}

pub fn target_at<'a>(address: vk::DeviceAddress) -> vk::DeviceOrHostAddressKHRBuilder<'a> {
    vk::DeviceOrHostAddressKHR::builder().device_address(address)
}

/// A structure of `size` bytes, with nothing built in it.
pub unsafe fn empty_structure(gpu: &Gpu, level: Level, size: u64) -> vk::AccelerationStructureKHR {
    let buffer = zeroed(gpu, Usage::ACCELERATION_STRUCTURE_STORAGE_KHR, size);
    let info = vk::AccelerationStructureCreateInfoKHR::builder()
        .buffer(buffer.handle)
        .size(size)
        .r#type(level);
    gpu.own(gpu.create_acceleration_structure_khr(&info, None))
}

/// The geometry of one triangle, whose three [`Vertex`] values are at `vertices`.
pub fn one_triangle<'a>(
    vertices: vk::DeviceOrHostAddressConstKHRBuilder<'a>,
) -> vk::AccelerationStructureGeometryKHRBuilder<'a> {
    let triangles = vk::AccelerationStructureGeometryTrianglesDataKHR::builder()
        .vertex_format(vk::Format::R32G32B32_SFLOAT)
        .vertex_data(vertices)
        .vertex_stride(Vertex::STRIDE.into())
        .max_vertex(2)
        .index_type(vk::IndexType::NONE_KHR);
    vk::AccelerationStructureGeometryKHR::builder()
        .geometry_type(vk::GeometryTypeKHR::TRIANGLES)
        .geometry(vk::AccelerationStructureGeometryDataKHR::builder().triangles(triangles))
        .flags(vk::GeometryFlagsKHR::OPAQUE)
}

/// A bottom-level structure with a triangle over the first place.
pub unsafe fn bottom_level(gpu: &Gpu) -> vk::AccelerationStructureKHR {
    let vertices = addressed(gpu, INPUT, &triangle(0, 0.5, RED));
    build(gpu, Level::BOTTOM_LEVEL, &one_triangle(source_at(vertices.address)), 1)
}

/// A top-level structure with `bottom` moved to each place, and given each custom index.
pub unsafe fn top_level(
    gpu: &Gpu,
    bottom: vk::AccelerationStructureKHR,
    places: &[(u8, u32)],
) -> vk::AccelerationStructureKHR {
    let info =
        vk::AccelerationStructureDeviceAddressInfoKHR::builder().acceleration_structure(bottom);
    let address = gpu.get_acceleration_structure_device_address_khr(&info);
    let instances = Vec::from_iter(places.iter().map(|&(place, index)| {
        let x = f32::from(place) / 2.0;
        let matrix = [[1.0, 0.0, 0.0, x], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]];
        vk::AccelerationStructureInstanceKHR::builder()
            .transform(vk::TransformMatrixKHR { matrix })
            .instance_custom_index(index)
            .mask(0x80)
            .acceleration_structure_reference(address)
    }));
    let data = source_at(aligned(gpu, INPUT, instances.as_structs(), 16));
    let instances = vk::AccelerationStructureGeometryInstancesDataKHR::builder().data(data);
    let geometry = vk::AccelerationStructureGeometryKHR::builder()
        .geometry_type(vk::GeometryTypeKHR::INSTANCES)
        .geometry(vk::AccelerationStructureGeometryDataKHR::builder().instances(instances));
    build(gpu, Level::TOP_LEVEL, &geometry, places.len() as u32)
}

unsafe fn build(
    gpu: &Gpu,
    level: Level,
    geometry: &vk::AccelerationStructureGeometryKHR,
    primitive_count: u32,
) -> vk::AccelerationStructureKHR {
    let info = vk::AccelerationStructureBuildGeometryInfoKHR::builder()
        .r#type(level)
        .flags(vk::BuildAccelerationStructureFlagsKHR::ALLOW_COMPACTION)
        .geometries(one(geometry));
    let mut sizes = vk::AccelerationStructureBuildSizesInfoKHR::default();
    let on_device = vk::AccelerationStructureBuildTypeKHR::DEVICE;
    gpu.get_acceleration_structure_build_sizes_khr(
        on_device,
        &info,
        Some(&[primitive_count]),
        &mut sizes,
    );
    let structure = empty_structure(gpu, level, sizes.acceleration_structure_size);
    let limits = properties::<vk::PhysicalDeviceAccelerationStructurePropertiesKHR>(gpu);
    let alignment = limits.min_acceleration_structure_scratch_offset_alignment.into();
    let scratch = vec![0u8; sizes.build_scratch_size as usize];
    let scratch = aligned(gpu, Usage::STORAGE_BUFFER, &scratch[..], alignment);
    let info = info.dst_acceleration_structure(structure).scratch_data(target_at(scratch));
    let ranges =
        [vk::AccelerationStructureBuildRangeInfoKHR { primitive_count, ..Default::default() }];
    gpu.run(|commands| {
        gpu.cmd_build_acceleration_structures_khr(commands, one(&info), Some(&[&ranges]))
    });
    structure
}

/// A set with a buffer for results at binding 0, and `scene` at binding 1.
pub unsafe fn scene_set(
    gpu: &Gpu,
    stages: vk::ShaderStageFlags,
    results: Buffer,
    scene: vk::AccelerationStructureKHR,
) -> (vk::DescriptorSetLayout, vk::DescriptorSet) {
    let types =
        [vk::DescriptorType::STORAGE_BUFFER, vk::DescriptorType::ACCELERATION_STRUCTURE_KHR];
    let layout = set_layout(gpu, Default::default(), stages, &types);
    let (set, results) = (descriptor_set(gpu, layout, &types), whole(results));
    let scene = vk::WriteDescriptorSetAccelerationStructureKHR::builder()
        .acceleration_structures(one(&scene));
    let mut scene = Chain::new(write(set, 1, types[1]).descriptor_count(1), scene);
    let writes = [write(set, 0, types[0]).buffer_info(&results), scene.link()];
    gpu.update_descriptor_sets(writes.as_structs(), &[]);
    (layout, set)
}

/// The three `trace` shaders, a group for each. The driver may defer compiling to this thread.
pub unsafe fn ray_tracing_pipeline(
    gpu: &Gpu,
    layout: vk::PipelineLayout,
    flags: vk::PipelineCreateFlags,
) -> vk::Pipeline {
    use vk::RayTracingShaderGroupTypeKHR as Group;
    let stages = ["trace.rgen", "trace.rmiss", "trace.rchit"].map(|file| stage(gpu, file));
    let unused = vk::RayTracingShaderGroupCreateInfoKHR::builder()
        .general_shader(vk::SHADER_UNUSED_KHR)
        .closest_hit_shader(vk::SHADER_UNUSED_KHR)
        .any_hit_shader(vk::SHADER_UNUSED_KHR)
        .intersection_shader(vk::SHADER_UNUSED_KHR);
    let groups = [
        unused.r#type(Group::GENERAL).general_shader(0),
        unused.r#type(Group::GENERAL).general_shader(1),
        unused.r#type(Group::TRIANGLES_HIT_GROUP).closest_hit_shader(2),
    ];
    let dynamic = vk::PipelineDynamicStateCreateInfo::builder()
        .dynamic_states(&[vk::DynamicState::RAY_TRACING_PIPELINE_STACK_SIZE_KHR]);
    let info = vk::RayTracingPipelineCreateInfoKHR::builder()
        .flags(flags)
        .stages(stages.as_structs())
        .groups(groups.as_structs())
        .max_pipeline_ray_recursion_depth(1)
        .dynamic_state(&dynamic)
        .layout(layout);

    let operation = gpu.own(gpu.create_deferred_operation_khr(None));
    let (pipelines, _) = gpu
        .create_ray_tracing_pipelines_khr(operation, vk::PipelineCache::null(), one(&info), None)
        .unwrap();
    loop {
        let _ = gpu.deferred_operation_join_khr(operation).unwrap();
        if gpu.get_deferred_operation_result_khr(operation) != Err(vk::Result::NOT_READY) {
            break;
        }
    }
    assert_eq!(gpu.get_deferred_operation_result_khr(operation), Ok(()));
    assert!(gpu.get_deferred_operation_max_concurrency_khr(operation) <= 1, "no work is left");
    gpu.own(Ok(pipelines[0]))
}
