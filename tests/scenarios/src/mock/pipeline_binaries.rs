//! What a pipeline was compiled to.

use super::DONE;
use super::device::reports::ASSEMBLY;
use crate::support::*;

scenarios! {
    MOCK: save_a_pipeline_and_load_it, read_a_pipelines_assembly;
}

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
    let features = vk::PhysicalDevicePipelineBinaryFeaturesKHR::builder().pipeline_binaries(true);
    let gpu = open_with(&[KHR_PIPELINE_BINARY_EXTENSION_NAME], features);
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

    let pipeline =
        kernel.pipeline_with(1, no_cache, Some(vk::PipelineCreateFlags2::CAPTURE_DATA_KHR));
    let binary =
        create_binaries(&gpu, &vk::PipelineBinaryCreateInfoKHR::builder().pipeline(pipeline))[0];
    let mut saved = gpu
        .get_pipeline_binary_data_khr(
            &vk::PipelineBinaryDataInfoKHR::builder().pipeline_binary(binary),
            &mut key,
        )
        .unwrap();
    assert!(!saved.is_empty());
    gpu.release_captured_pipeline_data_khr(
        &vk::ReleaseCapturedPipelineDataInfoKHR::builder().pipeline(pipeline),
        None,
    )
    .unwrap();

    let data = vk::PipelineBinaryDataKHR::builder().data(&mut saved);
    let saved = vk::PipelineBinaryKeysAndDataKHR::builder()
        .pipeline_binary_keys(one(&key))
        .pipeline_binary_data(one(&data));
    let binaries = create_binaries(
        &gpu,
        &vk::PipelineBinaryCreateInfoKHR::builder().keys_and_data_info(&saved),
    );
    let binaries = vk::PipelineBinaryInfoKHR::builder().pipeline_binaries(&binaries);
    gpu.own(gpu.create_compute_pipeline(no_cache, &Chain::new(info, binaries).link(), None));
}

/// Each element of the list has a size of its own, so it takes three calls.
unsafe fn read_a_pipelines_assembly() {
    let features = vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR::builder()
        .pipeline_executable_info(true);
    let gpu = open_with(&[KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME], features);
    let flags = vk::PipelineCreateFlags::CAPTURE_INTERNAL_REPRESENTATIONS_KHR;
    let pipeline = compute_pipeline(&gpu, "affine.comp", Kernel::new(&gpu).layout, flags);
    let executables = gpu
        .get_pipeline_executable_properties_khr(&vk::PipelineInfoKHR::builder().pipeline(pipeline));
    assert_eq!(executables.unwrap()[0].stages, Stage::COMPUTE);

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
        Ok(1)
    );
    assert_eq!(texts, [ASSEMBLY]);
}
