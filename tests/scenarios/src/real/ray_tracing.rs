//! A ray tracing pipeline and its shader binding table.

use crate::support::*;
use vk::StridedDeviceAddressRegionKHR as Region;
use vulkan_rust::MappedMemory;

scenarios![trace_in_three_ways];

/// A miss gives 1, and a hit the instance's index plus a number from its record in the table.
unsafe fn trace_in_three_ways() {
    let gpu = open_with(
        V1_3,
        &[KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME, KHR_RAY_TRACING_MAINTENANCE_1_EXTENSION_NAME],
        features!(
            PhysicalDeviceAccelerationStructureFeaturesKHR { acceleration_structure },
            PhysicalDeviceRayTracingPipelineFeaturesKHR {
                ray_tracing_pipeline,
                ray_tracing_pipeline_trace_rays_indirect
            },
            PhysicalDeviceRayTracingMaintenance1FeaturesKHR {
                ray_tracing_pipeline_trace_rays_indirect2
            }
        ),
    );
    let (scene, hits) =
        (top_level(&gpu, bottom_level(&gpu), &[(1, 20), (2, 30)]), gpu.buffer(&[0; 4]));
    let (set_layout, set) = scene_set(&gpu, Stage::RAYGEN_KHR, hits, scene);
    let layout = pipeline_layout(&gpu, &[set_layout], &[]);
    let pipeline = ray_tracing_pipeline(&gpu, layout, vk::PipelineCreateFlags::empty());
    let [start, miss, hit] = binding_table(&gpu, pipeline, 500);
    let stack =
        |group, shader| gpu.get_ray_tracing_shader_group_stack_size_khr(pipeline, group, shader);
    let (general, closest) =
        (vk::ShaderGroupShaderKHR::GENERAL, vk::ShaderGroupShaderKHR::CLOSEST_HIT);
    let stack_size = stack(0, general) + stack(1, general).max(stack(2, closest));

    let trace = |launch: &dyn Fn(vk::CommandBuffer)| {
        gpu.run(|commands| {
            gpu.cmd_fill_buffer(commands, hits.handle, 0, vk::WHOLE_SIZE, 0);
            gpu.barrier(commands);
            gpu.cmd_bind_pipeline(commands, BindPoint::RAY_TRACING_KHR, pipeline);
            gpu.cmd_bind_descriptor_sets(
                commands,
                BindPoint::RAY_TRACING_KHR,
                layout,
                0,
                &[set],
                &[],
            );
            gpu.cmd_set_ray_tracing_pipeline_stack_size_khr(commands, stack_size as u32);
            launch(commands);
        });
        gpu.read(hits)
    };
    let none = Region::default();
    let found = trace(&|it| gpu.cmd_trace_rays_khr(it, &start, &miss, &hit, &none, 4, 1, 1));
    assert_eq!(found, [1, 520, 530, 1]);

    let size = vk::TraceRaysIndirectCommandKHR { width: 3, height: 1, depth: 1 };
    let size = addressed(&gpu, BufferUsage::INDIRECT_BUFFER, &size).address;
    let found = trace(&|it| gpu.cmd_trace_rays_indirect_khr(it, &start, &miss, &hit, &none, size));
    assert_eq!(found, [1, 520, 530, 0]);

    let all = vk::TraceRaysIndirectCommand2KHR {
        raygen_shader_record_address: start.device_address,
        raygen_shader_record_size: start.size,
        miss_shader_binding_table_address: miss.device_address,
        miss_shader_binding_table_size: miss.size,
        miss_shader_binding_table_stride: miss.stride,
        hit_shader_binding_table_address: hit.device_address,
        hit_shader_binding_table_size: hit.size,
        hit_shader_binding_table_stride: hit.stride,
        width: 2,
        height: 1,
        depth: 1,
        ..Default::default()
    };
    // The struct ends in padding, so it cannot go as bytes.
    let buffer = zeroed(&gpu, BufferUsage::INDIRECT_BUFFER, size_of_val(&all) as u64);
    let mapping = gpu.map_memory(buffer.memory, 0, buffer.size, Default::default()).unwrap();
    MappedMemory::new(mapping, buffer.size).write(0, &[all]);
    assert_eq!(trace(&|it| gpu.cmd_trace_rays_indirect2_khr(it, buffer.address)), [1, 520, 0, 0]);
}

/// One record for each of the three groups, with `data` after each handle.
unsafe fn binding_table(gpu: &Gpu, pipeline: vk::Pipeline, data: u32) -> [Region; 3] {
    let limits = properties::<vk::PhysicalDeviceRayTracingPipelinePropertiesKHR>(gpu);
    let handle_size = limits.shader_group_handle_size as usize;
    let stride = (handle_size + 4).next_multiple_of(limits.shader_group_base_alignment as usize);
    let handles =
        gpu.get_ray_tracing_shader_group_handles_khr(pipeline, 0, 3, 3 * handle_size).unwrap();
    let mut table = vec![0; 3 * stride];
    for (record, handle) in table.chunks_mut(stride).zip(handles.chunks(handle_size)) {
        record[..handle_size + 4].copy_from_slice(&[handle, &data.to_ne_bytes()].concat());
    }
    let (alignment, stride) = (limits.shader_group_base_alignment.into(), stride as u64);
    let table = aligned(gpu, BufferUsage::SHADER_BINDING_TABLE_KHR, &table[..], alignment);
    [0, 1, 2].map(|group| Region { device_address: table + group * stride, stride, size: stride })
}
