//! Acceleration structures: one of the bottom level for each shape, and one of the top level that
//! places them.

use crate::scene::{Mesh, Object};
use common::advanced::addressed::{Addressed, Mapped};
use common::advanced::memory_barrier;
use common::{Gpu, Owned, Result};
use glam::Mat4;
use std::slice;
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};
use vulkan_rust::vk::{AccelerationStructureTypeKHR as Level, BufferUsageFlags as Usage};
use vulkan_rust::vk::{BuildAccelerationStructureFlagsKHR as Build, DeviceOrHostAddressConstKHR};

type Geometry = vk::AccelerationStructureGeometryKHRBuilder<'static>;

pub const INPUT: Usage = Usage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY;
const BUILT: (Stage, Access) =
    (Stage::ACCELERATION_STRUCTURE_BUILD, Access::ACCELERATION_STRUCTURE_WRITE);

// ANCHOR: structure
/// A structure lives in a buffer, as an image lives in memory.
pub struct Structure {
    pub structure: Owned<vk::AccelerationStructureKHR>,
    _storage: Addressed,
    pub size: vk::DeviceSize,
}

impl Structure {
    /// # Safety
    ///
    /// The device needs the feature `acceleration_structure`.
    unsafe fn new(gpu: &Gpu, level: Level, size: vk::DeviceSize) -> Result<Self> {
        let storage = Addressed::new(gpu, size, 1, Usage::ACCELERATION_STRUCTURE_STORAGE)?;
        let info = vk::AccelerationStructureCreateInfoKHR::builder()
            .r#type(level)
            .buffer(storage.buffer.handle)
            .size(size);
        let structure = gpu.own(gpu.device.create_acceleration_structure_khr(&info, None)?);
        Ok(Self { structure, _storage: storage, size })
    }
}
// ANCHOR_END: structure

// ANCHOR: plan
/// An empty structure for one geometry, and what it takes to build it.
pub struct Plan {
    pub target: Structure,
    scratch: Addressed,
    level: Level,
    flags: Build,
    geometry: Geometry,
    count: u32,
}

impl Plan {
    /// # Safety
    ///
    /// As for [`Structure::new`], and the geometry must be one for this level.
    unsafe fn new(
        gpu: &Gpu,
        level: Level,
        flags: Build,
        geometry: Geometry,
        count: u32,
    ) -> Result<Self> {
        let info = vk::AccelerationStructureBuildGeometryInfoKHR::builder()
            .r#type(level)
            .flags(flags)
            .geometries(slice::from_ref(&geometry));
        let mut sizes = vk::AccelerationStructureBuildSizesInfoKHR::default();
        let on_gpu = vk::AccelerationStructureBuildTypeKHR::DEVICE;
        gpu.device.get_acceleration_structure_build_sizes_khr(
            on_gpu,
            &info,
            Some(&[count]),
            &mut sizes,
        );

        let alignment = crate::limits(gpu).0.min_acceleration_structure_scratch_offset_alignment;
        let scratch =
            Addressed::new(gpu, sizes.build_scratch_size, alignment.into(), Usage::STORAGE_BUFFER)?;
        let target = Structure::new(gpu, level, sizes.acceleration_structure_size)?;
        Ok(Self { target, scratch, level, flags, geometry, count })
    }

    /// # Safety
    ///
    /// The geometry's buffers must be filled, and the GPU must not be using the target.
    unsafe fn build(&self, gpu: &Gpu, commands: vk::CommandBuffer) {
        let infos = [vk::AccelerationStructureBuildGeometryInfoKHR::builder()
            .r#type(self.level)
            .flags(self.flags)
            .geometries(slice::from_ref(&self.geometry))
            .mode(vk::BuildAccelerationStructureModeKHR::BUILD)
            .dst_acceleration_structure(self.target.structure.handle)
            .scratch_data(vk::DeviceOrHostAddressKHR { device_address: self.scratch.address })];
        let range = vk::AccelerationStructureBuildRangeInfoKHR {
            primitive_count: self.count,
            ..Default::default()
        };
        gpu.device.cmd_build_acceleration_structures_khr(
            commands,
            infos.as_structs(),
            Some(&[&[range]]),
        );
    }
}
// ANCHOR_END: plan

// ANCHOR: geometry
/// A mesh on the GPU. The builds read it, and so do the hit shaders.
pub struct Triangles {
    pub vertices: Mapped,
    pub indices: Mapped,
    pub geometry: (Geometry, u32),
}

impl Triangles {
    /// # Safety
    ///
    /// As for [`Structure::new`], and the mesh must not be empty.
    pub unsafe fn new(gpu: &Gpu, mesh: &Mesh) -> Result<Self> {
        let vertices = Mapped::filled(gpu, &mesh.vertices, INPUT)?;
        let indices = Mapped::filled(gpu, &mesh.triangles, INPUT)?;
        let triangles = vk::AccelerationStructureGeometryTrianglesDataKHR::builder()
            .vertex_format(vk::Format::R32G32B32_SFLOAT)
            .vertex_data(DeviceOrHostAddressConstKHR { device_address: vertices.address() })
            .vertex_stride(size_of_val(&mesh.vertices[0]) as u64)
            .max_vertex(mesh.vertices.len() as u32 - 1)
            .index_type(vk::IndexType::UINT32)
            .index_data(DeviceOrHostAddressConstKHR { device_address: indices.address() });
        let geometry = vk::AccelerationStructureGeometryKHR::builder()
            .geometry_type(vk::GeometryTypeKHR::TRIANGLES)
            .geometry(vk::AccelerationStructureGeometryDataKHR::builder().triangles(triangles))
            .flags(vk::GeometryFlagsKHR::OPAQUE);
        Ok(Self { vertices, indices, geometry: (geometry, mesh.triangles.len() as u32) })
    }
}

/// One box, from a buffer of an `AabbPositionsKHR`. An intersection shader says what is in it.
pub fn bounding_box(corners: &Mapped) -> (Geometry, u32) {
    let boxes = vk::AccelerationStructureGeometryAabbsDataKHR::builder()
        .data(DeviceOrHostAddressConstKHR { device_address: corners.address() })
        .stride(size_of::<vk::AabbPositionsKHR>() as u64);
    let geometry = vk::AccelerationStructureGeometryKHR::builder()
        .geometry_type(vk::GeometryTypeKHR::AABBS)
        .geometry(vk::AccelerationStructureGeometryDataKHR::builder().aabbs(boxes))
        .flags(vk::GeometryFlagsKHR::OPAQUE);
    (geometry, 1)
}
// ANCHOR_END: geometry

// ANCHOR: compact
/// Builds a structure for each geometry and its count, and copies it to the size that it needs.
///
/// # Safety
///
/// As for [`Structure::new`], and the geometries' buffers must be filled.
pub unsafe fn bottom_levels(gpu: &Gpu, geometries: &[(Geometry, u32)]) -> Result<Vec<Structure>> {
    let device = &gpu.device;
    let flags = Build::PREFER_FAST_TRACE | Build::ALLOW_COMPACTION;
    let plan = |&(geometry, count)| Plan::new(gpu, Level::BOTTOM_LEVEL, flags, geometry, count);
    let plans = geometries.iter().map(plan).collect::<Result<Vec<_>>>()?;
    let roomy: Vec<_> = plans.iter().map(|plan| plan.target.structure.handle).collect();

    let (kind, count) = (vk::QueryType::ACCELERATION_STRUCTURE_COMPACTED_SIZE, plans.len() as u32);
    let info = vk::QueryPoolCreateInfo::builder().query_type(kind).query_count(count);
    let pool = gpu.own(device.create_query_pool(&info, None)?);
    let read = (Stage::ACCELERATION_STRUCTURE_BUILD, Access::ACCELERATION_STRUCTURE_READ);
    gpu.run_once(|commands| {
        plans.iter().for_each(|plan| plan.build(gpu, commands));
        memory_barrier(gpu, commands, BUILT, read);
        device.cmd_reset_query_pool(commands, pool.handle, 0, count);
        device.cmd_write_acceleration_structures_properties_khr(
            commands,
            &roomy,
            kind,
            pool.handle,
            0,
        );
    })?;
    let mut sizes = vec![0u64; plans.len()];
    let flags = vk::QueryResultFlags::_64 | vk::QueryResultFlags::WAIT;
    device.get_query_pool_results(
        pool.handle,
        0,
        count,
        bytemuck::cast_slice_mut(&mut sizes),
        8,
        flags,
    )?;

    let compact = sizes.iter().map(|&size| Structure::new(gpu, Level::BOTTOM_LEVEL, size));
    let compact = compact.collect::<Result<Vec<_>>>()?;
    gpu.run_once(|commands| {
        for (&from, to) in roomy.iter().zip(&compact) {
            let info = vk::CopyAccelerationStructureInfoKHR::builder()
                .src(from)
                .dst(to.structure.handle)
                .mode(vk::CopyAccelerationStructureModeKHR::COMPACT);
            device.cmd_copy_acceleration_structure_khr(commands, &info);
        }
        memory_barrier(gpu, commands, BUILT, (read.0 | Stage::RAY_TRACING_SHADER, read.1));
    })?;

    let before: u64 = plans.iter().map(|plan| plan.target.size).sum();
    let after: u64 = compact.iter().map(|structure| structure.size).sum();
    println!("Bottom-level structures: {before} bytes, compacted to {after}");
    Ok(compact)
}
// ANCHOR_END: compact

/// The scene of one frame in flight.
pub struct TopLevel {
    plan: Plan,
    instances: Mapped,
}

impl TopLevel {
    /// # Safety
    ///
    /// As for [`Structure::new`], and `count` must not be 0.
    pub unsafe fn new(gpu: &Gpu, count: usize) -> Result<Self> {
        let size = count * size_of::<vk::AccelerationStructureInstanceKHR>();
        let instances = Mapped::new(gpu, size as u64, 16, INPUT)?;
        let data = vk::AccelerationStructureGeometryInstancesDataKHR::builder()
            .data(DeviceOrHostAddressConstKHR { device_address: instances.address() });
        let geometry = vk::AccelerationStructureGeometryKHR::builder()
            .geometry_type(vk::GeometryTypeKHR::INSTANCES)
            .geometry(vk::AccelerationStructureGeometryDataKHR::builder().instances(data));
        let plan =
            Plan::new(gpu, Level::TOP_LEVEL, Build::PREFER_FAST_TRACE, geometry, count as u32)?;
        Ok(Self { plan, instances })
    }

    // ANCHOR: instances
    /// Builds it anew, ready for rays.
    ///
    /// # Safety
    ///
    /// The GPU must not be using it, and there must be as many objects as it was made for.
    pub unsafe fn place(
        &mut self,
        gpu: &Gpu,
        commands: vk::CommandBuffer,
        objects: &[Object],
        shapes: &[Structure],
    ) -> vk::AccelerationStructureKHR {
        let address = |shape: &Structure| {
            let info = vk::AccelerationStructureDeviceAddressInfoKHR::builder()
                .acceleration_structure(shape.structure.handle);
            gpu.device.get_acceleration_structure_device_address_khr(&info)
        };
        let addresses: Vec<_> = shapes.iter().map(address).collect();
        let instance = |(record, object): (u32, &Object)| {
            // Vulkan wants three rows, and glam keeps columns.
            let matrix = [0, 1, 2].map(|row| Mat4::from(object.transform).row(row).to_array());
            vk::AccelerationStructureInstanceKHR::builder()
                .transform(vk::TransformMatrixKHR { matrix })
                .mask(0xFF)
                .instance_shader_binding_table_record_offset(record)
                .acceleration_structure_reference(addresses[object.shape as usize])
        };
        let instances: Vec<_> = (0..).zip(objects).map(instance).collect();
        self.instances.bytes.write(0, instances.as_structs());

        self.plan.build(gpu, commands);
        let traced = (Stage::RAY_TRACING_SHADER, Access::ACCELERATION_STRUCTURE_READ);
        memory_barrier(gpu, commands, BUILT, traced);
        self.plan.target.structure.handle
    }
    // ANCHOR_END: instances
}
