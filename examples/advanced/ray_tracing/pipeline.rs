//! The ray tracing pipeline, and the shader binding table that picks its shaders.

use crate::scene::Shape;
use bytemuck::{Pod, Zeroable};
use common::advanced::addressed::Mapped;
use common::{Gpu, Owned, Result};
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AsStructs, RayTracingShaderGroupTypeKHR as Kind};
use vulkan_rust::vk::{SHADER_UNUSED_KHR as UNUSED, ShaderStageFlags as Shader};

// ANCHOR: pipeline
/// The groups: one that makes rays, two for misses, and then a hit group for each [`Shape`].
const FIRST_MISS: usize = 1;
const FIRST_HIT: usize = 3;
const GROUPS: usize = 6;

/// # Safety
///
/// The device needs the feature `ray_tracing_pipeline`, and the layout must fit `camera.rgen`.
pub unsafe fn create(gpu: &Gpu, layout: vk::PipelineLayout) -> Result<Owned<vk::Pipeline>> {
    let shaders = [
        (Shader::RAYGEN, include_spirv!("../../shaders/ray_tracing/camera.rgen.spv")),
        (Shader::MISS, include_spirv!("../../shaders/ray_tracing/sky.rmiss.spv")),
        (Shader::MISS, include_spirv!("../../shaders/ray_tracing/shadow.rmiss.spv")),
        (Shader::CLOSEST_HIT, include_spirv!("../../shaders/ray_tracing/floor.rchit.spv")),
        (Shader::CLOSEST_HIT, include_spirv!("../../shaders/ray_tracing/mesh.rchit.spv")),
        (Shader::CLOSEST_HIT, include_spirv!("../../shaders/ray_tracing/sphere.rchit.spv")),
        (Shader::INTERSECTION, include_spirv!("../../shaders/ray_tracing/sphere.rint.spv")),
    ];
    let (mut modules, mut stages) = (Vec::new(), Vec::new());
    for (stage, code) in shaders {
        let module = gpu.shader(code)?;
        let info = vk::PipelineShaderStageCreateInfo::builder().stage(stage).name(c"main");
        stages.push(info.module(module.handle));
        modules.push(module);
    }

    // A group names shaders by their place in `stages`. 0 is a place, so "none" must be said.
    let group = |kind| {
        vk::RayTracingShaderGroupCreateInfoKHR::builder()
            .r#type(kind)
            .general_shader(UNUSED)
            .closest_hit_shader(UNUSED)
            .any_hit_shader(UNUSED)
            .intersection_shader(UNUSED)
    };
    let groups: [_; GROUPS] = [
        group(Kind::GENERAL).general_shader(0),
        group(Kind::GENERAL).general_shader(1),
        group(Kind::GENERAL).general_shader(2),
        group(Kind::TRIANGLES_HIT_GROUP).closest_hit_shader(3),
        group(Kind::TRIANGLES_HIT_GROUP).closest_hit_shader(4),
        group(Kind::PROCEDURAL_HIT_GROUP).closest_hit_shader(5).intersection_shader(6),
    ];
    let infos = [vk::RayTracingPipelineCreateInfoKHR::builder()
        .stages(stages.as_structs())
        .groups(groups.as_structs())
        .max_pipeline_ray_recursion_depth(1)
        .layout(layout)];
    let (at_once, no_cache) = (vk::DeferredOperationKHR::null(), vk::PipelineCache::null());
    let (pipelines, _) =
        gpu.device.create_ray_tracing_pipelines_khr(at_once, no_cache, infos.as_structs(), None)?;
    Ok(gpu.own(pipelines[0]))
}
// ANCHOR_END: pipeline

/// As in `surface.glsl`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Material {
    pub color: [f32; 3],
    pub finish: u32,
    pub vertices: vk::DeviceAddress,
    pub triangles: vk::DeviceAddress,
}

// ANCHOR: table
pub struct Table {
    _buffer: Mapped,
    /// Of the records for ray generation, misses and hits.
    pub regions: [vk::StridedDeviceAddressRegionKHR; 3],
}

impl Table {
    /// Each object gets a hit record: its shape's handle, and then its material.
    ///
    /// # Safety
    ///
    /// The pipeline must be from [`create`].
    pub unsafe fn new(
        gpu: &Gpu,
        pipeline: vk::Pipeline,
        objects: &[(Shape, Material)],
    ) -> Result<Self> {
        let limits = crate::limits(gpu).1;
        let handle_size = limits.shader_group_handle_size as usize;
        let base_alignment = u64::from(limits.shader_group_base_alignment);
        let handles = gpu.device.get_ray_tracing_shader_group_handles_khr(
            pipeline,
            0,
            GROUPS as u32,
            GROUPS * handle_size,
        )?;
        let handles: Vec<_> = handles.chunks(handle_size).collect();

        let hit = |(shape, material): &(Shape, Material)| {
            [handles[FIRST_HIT + *shape as usize], bytemuck::bytes_of(material)].concat()
        };
        let bare = |handles: &[&[u8]]| handles.iter().map(|handle| handle.to_vec()).collect();
        let records: [Vec<Vec<u8>>; 3] = [
            bare(&handles[..FIRST_MISS]),
            bare(&handles[FIRST_MISS..FIRST_HIT]),
            objects.iter().map(hit).collect(),
        ];

        // A region starts at the base alignment, and its stride keeps the handles' alignment.
        let mut end = 0u64;
        let places = records.each_ref().map(|records| {
            let stride =
                records[0].len().next_multiple_of(limits.shader_group_handle_alignment as usize);
            let (start, size) =
                (end.next_multiple_of(base_alignment), (stride * records.len()) as u64);
            end = start + size;
            (start, stride as u64, size)
        });
        let usage = vk::BufferUsageFlags::SHADER_BINDING_TABLE;
        let mut buffer = Mapped::new(gpu, end, base_alignment, usage)?;
        for (records, (start, stride, _)) in records.iter().zip(places) {
            for (index, record) in (0..).zip(records) {
                buffer.bytes.write(start + index * stride, record);
            }
        }
        let regions = places.map(|(start, stride, size)| vk::StridedDeviceAddressRegionKHR {
            device_address: buffer.address() + start,
            stride,
            size,
        });
        Ok(Self { _buffer: buffer, regions })
    }
}
// ANCHOR_END: table
