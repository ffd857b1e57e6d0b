//! Dispatches, and the pipelines that they run.

use crate::support::*;

scenarios! {
    REAL: dispatch_in_three_ways, keep_pipelines_in_a_cache;
    LAVAPIPE: dispatch_on_a_condition;
}

unsafe fn dispatch_in_three_ways() {
    let gpu = open();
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

unsafe fn keep_pipelines_in_a_cache() {
    let run_from = |saved: &[u8]| {
        let gpu = open();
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
        let properties = gpu.instance.get_physical_device_properties(gpu.physical_device);
        assert_eq!(data[16..32], properties.pipeline_cache_uuid);
        data
    };
    let saved = run_from(&[]);
    assert_eq!(run_from(&saved), saved);
}

unsafe fn dispatch_on_a_condition() {
    let features =
        vk::PhysicalDeviceConditionalRenderingFeaturesEXT::builder().conditional_rendering(true);
    let gpu = open_with(&[EXT_CONDITIONAL_RENDERING_EXTENSION_NAME], features);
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
