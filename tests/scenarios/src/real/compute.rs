//! Dispatches, and the pipelines that they run.

use crate::support::*;

scenarios![
    dispatch_in_three_ways,
    create_pipelines_in_a_batch,
    keep_pipelines_in_a_cache,
    dispatch_on_a_condition
];

unsafe fn dispatch_in_three_ways() {
    let gpu = open(V1_1);
    let (kernel, numbers) = (Kernel::new(&gpu), gpu.buffer(&[0; 5]));
    let pipeline = compute_pipeline(
        &gpu,
        "affine.comp",
        kernel.layout,
        vk::PipelineCreateFlags::DISPATCH_BASE,
    );
    let groups = [1, 3].map(|x| vk::DispatchIndirectCommand { x, y: 1, z: 1 });
    let groups = gpu.buffer_for(BufferUsage::INDIRECT_BUFFER, &groups);
    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, pipeline);
        kernel.bind(commands, kernel.set(numbers));
        kernel.push(commands, 1);
        gpu.cmd_dispatch(commands, 1, 1, 1);
        gpu.barrier(commands);
        kernel.push(commands, 10);
        gpu.cmd_dispatch_indirect(commands, groups.handle, 12);
        gpu.barrier(commands);
        kernel.push(commands, 100);
        gpu.cmd_dispatch_base(commands, 2, 0, 0, 2, 1, 1);
    });
    assert_eq!(gpu.read(numbers), [11, 10, 110, 100, 0]);
}

/// The shader comes as from a file, and from one of the other byte order.
unsafe fn create_pipelines_in_a_batch() {
    let (gpu, factors) = (open(V1_1), [2u32, 3, 5]);
    let (kernel, words) = (Kernel::new(&gpu), spirv("affine.comp"));
    let modules = [u32::to_le_bytes, u32::to_be_bytes].map(|to_bytes| {
        let file = Vec::from_iter(words.iter().copied().flat_map(to_bytes));
        let code = vulkan_rust::read_spirv(&file[..]).unwrap();
        gpu.own(gpu.create_shader_module(&vk::ShaderModuleCreateInfo::builder().code(&code), None))
    });
    let constants = factors.each_ref().map(|factor| {
        vk::SpecializationInfo::builder().map_entries(&[Kernel::FACTOR]).data(as_bytes(factor))
    });
    let infos = [0, 1, 2].map(|index| {
        let stage =
            vk::PipelineShaderStageCreateInfo::builder().stage(Stage::COMPUTE).name(c"main");
        let stage = stage.module(modules[index % 2]).specialization_info(&constants[index]);
        vk::ComputePipelineCreateInfo::builder().stage(stage).layout(kernel.layout)
    });
    let pipelines = gpu.create_compute_pipelines(Default::default(), infos.as_structs(), None);
    for (index, factor) in factors.into_iter().enumerate() {
        let pipeline = gpu.own(Ok(pipelines.as_ref().unwrap()[index]));
        let squares = gpu.buffer(&Vec::from_iter((0..256).map(|n| n * n)));
        gpu.run(|commands| {
            gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, pipeline);
            kernel.bind(commands, kernel.set(squares));
            kernel.push(commands, 1_000_000);
            gpu.cmd_dispatch(commands, 256, 1, 1);
        });
        assert_eq!(
            gpu.words(squares),
            Vec::from_iter((0..256).map(|n| n * n * factor + 1_000_000))
        );
    }
}

unsafe fn keep_pipelines_in_a_cache() {
    let run_from = |saved: &[u8]| {
        let gpu = open(V1_1);
        let cache = gpu.own(gpu.create_pipeline_cache(
            &vk::PipelineCacheCreateInfo::builder().initial_data(saved),
            None,
        ));
        let (kernel, numbers) = (Kernel::new(&gpu), gpu.buffer(&[1, 2]));
        gpu.run(|commands| {
            kernel.bind(commands, kernel.set(numbers));
            kernel.dispatch(commands, kernel.pipeline_with(7, cache, None));
        });
        assert_eq!(gpu.read(numbers), [7, 14]);

        let merged = gpu.own(gpu.create_pipeline_cache(&Default::default(), None));
        gpu.merge_pipeline_caches(merged, &[cache]).unwrap();
        let data = gpu.get_pipeline_cache_data(merged).unwrap();
        let most = gpu.get_pipeline_cache_data_len(merged).unwrap();
        usually(most == data.len(), "a cache fills all the room that it asks for");
        let mut room = vec![0; most];
        assert_eq!(gpu.get_pipeline_cache_data_into(merged, &mut room), Ok(data.len()));
        assert_eq!(room[..data.len()], data);
        let cramped = gpu.get_pipeline_cache_data_into(merged, &mut room[..8]);
        assert_eq!(cramped, Err(vk::Result::INCOMPLETE));

        let properties = gpu.instance.get_physical_device_properties(gpu.physical_device);
        let header = vk::PipelineCacheHeaderVersionOne {
            header_size: 32,
            header_version: vk::PipelineCacheHeaderVersion::ONE,
            vendor_id: properties.vendor_id,
            device_id: properties.device_id,
            pipeline_cache_uuid: properties.pipeline_cache_uuid,
        };
        assert_eq!(&data[..32], as_bytes(&header));
        data
    };
    let saved = run_from(&[]);
    usually(run_from(&saved) == saved, "a loaded cache is saved as the same bytes");
}

unsafe fn dispatch_on_a_condition() {
    let gpu = open_with(
        V1_1,
        &[EXT_CONDITIONAL_RENDERING_EXTENSION_NAME],
        features!(PhysicalDeviceConditionalRenderingFeaturesEXT { conditional_rendering }),
    );
    let (kernel, numbers) = (Kernel::new(&gpu), gpu.buffer(&[1, 2]));
    let conditions = gpu.buffer_for(BufferUsage::CONDITIONAL_RENDERING_EXT, &[1u32, 0]);
    let condition = vk::ConditionalRenderingBeginInfoEXT::builder().buffer(conditions.handle);
    gpu.run(|commands| {
        kernel.bind(commands, kernel.set(numbers));
        for (condition, factor) in [(condition, 2), (condition.offset(4), 3)] {
            gpu.cmd_begin_conditional_rendering_ext(commands, &condition);
            kernel.dispatch(commands, kernel.pipeline(factor));
            gpu.cmd_end_conditional_rendering_ext(commands);
        }
        kernel.dispatch(commands, kernel.pipeline(5));
    });
    assert_eq!(gpu.read(numbers), [10, 20]);
}
