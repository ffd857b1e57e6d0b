//! What a pipeline was compiled to.

use super::DONE;
use super::device::reports::ASSEMBLY;
use crate::support::*;

scenarios![save_a_pipeline_and_load_it, read_a_pipelines_assembly];

/// The list of handles has its count inside a struct, so it takes two calls.
unsafe fn create_binaries(
    gpu: &Gpu,
    info: &vk::PipelineBinaryCreateInfoKHR,
) -> Vec<vk::PipelineBinaryKHR> {
    let mut counted = vk::PipelineBinaryHandlesInfoKHR::default();
    assert_eq!(gpu.create_pipeline_binaries_khr(info, None, &mut counted), DONE);
    let mut binaries = vec![vk::PipelineBinaryKHR::null(); counted.pipeline_binary_count as usize];
    let mut handles = vk::PipelineBinaryHandlesInfoKHR::builder().pipeline_binaries(&mut binaries);
    assert_eq!(gpu.create_pipeline_binaries_khr(info, None, &mut handles), DONE);
    assert!(!binaries.is_empty() && !binaries.contains(&vk::PipelineBinaryKHR::null()));
    binaries.into_iter().map(|binary| gpu.own(Ok(binary))).collect()
}

unsafe fn save_a_pipeline_and_load_it() {
    let gpu = open_with(
        V1_3,
        &[KHR_PIPELINE_BINARY_EXTENSION_NAME, KHR_MAINTENANCE_5_EXTENSION_NAME],
        features!(
            PhysicalDevicePipelineBinaryFeaturesKHR { pipeline_binaries },
            PhysicalDeviceMaintenance5Features { maintenance5 }
        ),
    );
    let (kernel, no_cache) = (Kernel::new(&gpu), vk::PipelineCache::null());
    let info = vk::ComputePipelineCreateInfo::builder()
        .stage(stage(&gpu, "affine.comp"))
        .layout(kernel.layout);
    let mut key = vk::PipelineBinaryKeyKHR::default();
    gpu.get_pipeline_key_khr(
        Some(&Chain::new(vk::PipelineCreateInfoKHR::builder(), info).link()),
        &mut key,
    )
    .unwrap();
    assert!(!key.key_as_slice().is_empty());

    let flags = vk::PipelineCreateFlags2CreateInfo::builder()
        .flags(vk::PipelineCreateFlags2::CAPTURE_DATA_KHR);
    let pipeline =
        gpu.own(gpu.create_compute_pipeline(no_cache, &Chain::new(info, flags).link(), None));
    let binaries =
        create_binaries(&gpu, &vk::PipelineBinaryCreateInfoKHR::builder().pipeline(pipeline));
    let save = |binary| {
        let info = vk::PipelineBinaryDataInfoKHR::builder().pipeline_binary(binary);
        let data = gpu.get_pipeline_binary_data_khr(&info, &mut key).unwrap();
        assert!(!data.is_empty());
        (key, data)
    };
    let (keys, mut saved): (Vec<_>, Vec<_>) = binaries.into_iter().map(save).unzip();
    gpu.release_captured_pipeline_data_khr(
        &vk::ReleaseCapturedPipelineDataInfoKHR::builder().pipeline(pipeline),
        None,
    )
    .unwrap();

    let data =
        Vec::from_iter(saved.iter_mut().map(|it| vk::PipelineBinaryDataKHR::builder().data(it)));
    let saved = vk::PipelineBinaryKeysAndDataKHR::builder()
        .pipeline_binary_keys(&keys)
        .pipeline_binary_data(data.as_structs());
    let binaries = create_binaries(
        &gpu,
        &vk::PipelineBinaryCreateInfoKHR::builder().keys_and_data_info(&saved),
    );
    let binaries = vk::PipelineBinaryInfoKHR::builder().pipeline_binaries(&binaries);
    let loaded =
        gpu.own(gpu.create_compute_pipeline(no_cache, &Chain::new(info, binaries).link(), None));
    let numbers = gpu.buffer(&[1, 2]);
    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, loaded);
        kernel.bind(commands, kernel.set(numbers));
        kernel.push(commands, 10);
        gpu.cmd_dispatch(commands, 2, 1, 1);
    });
    assert!(is_stand_in() || gpu.read(numbers) == [11, 12]);
}

/// Each element of the list has a size of its own, so it takes three calls.
unsafe fn read_a_pipelines_assembly() {
    let gpu = open_with(
        V1_1,
        &[KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME],
        features!(PhysicalDevicePipelineExecutablePropertiesFeaturesKHR {
            pipeline_executable_info
        }),
    );
    let flags = vk::PipelineCreateFlags::CAPTURE_INTERNAL_REPRESENTATIONS_KHR;
    let pipeline = compute_pipeline(&gpu, "affine.comp", Kernel::new(&gpu).layout, flags);
    let executables = gpu
        .get_pipeline_executable_properties_khr(&vk::PipelineInfoKHR::builder().pipeline(pipeline));
    let stages = offered(executables.unwrap().first(), "an executable to look at").stages;
    usually(stages == Stage::COMPUTE, "the first executable is the shader");

    let first = vk::PipelineExecutableInfoKHR::builder().pipeline(pipeline);
    let sizes = gpu.get_pipeline_executable_internal_representations_khr(&first).unwrap();
    let mut texts = Vec::from_iter(sizes.iter().map(|it| vec![0; it.data_size]));
    let mut room = Vec::from_iter(
        texts
            .iter_mut()
            .map(|text| vk::PipelineExecutableInternalRepresentationKHR::builder().data(text)),
    );
    assert_eq!(
        gpu.get_pipeline_executable_internal_representations_khr_into(
            &first,
            room.as_structs_mut()
        ),
        Ok(sizes.len())
    );
    assert!(!is_stand_in() || texts == [ASSEMBLY], "{texts:?}");
}
