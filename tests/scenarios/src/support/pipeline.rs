//! Shaders, layouts and descriptor sets.

use test_support::{Buffer, Gpu};
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AsStructs, ShaderStageFlags as Stage};

/// The SPIR-V of a file in `shaders`, which `scripts/shaders` compiles.
pub fn spirv(file: &str) -> &'static [u32] {
    macro_rules! among {
        ($($name:literal)*) => {
            match file {
                $($name => include_spirv!(concat!("../../shaders/", $name, ".spv")),)*
                _ => panic!("{file} is not listed"),
            }
        };
    }
    among! {
        "affine.comp" "capture.vert" "flat.frag" "flat.vert" "invert.frag" "patch.tesc" "patch.tese"
        "pixels.mesh" "query.comp" "sample.comp" "separate_sampler.comp" "texels.comp"
        "trace.rchit" "trace.rgen" "trace.rmiss"
    }
}

/// The stage that a file's extension names.
pub fn stage_of(file: &str) -> Stage {
    match file.rsplit('.').next().unwrap() {
        "vert" => Stage::VERTEX,
        "tesc" => Stage::TESSELLATION_CONTROL,
        "tese" => Stage::TESSELLATION_EVALUATION,
        "frag" => Stage::FRAGMENT,
        "comp" => Stage::COMPUTE,
        "mesh" => Stage::MESH_EXT,
        "rgen" => Stage::RAYGEN_KHR,
        "rmiss" => Stage::MISS_KHR,
        "rchit" => Stage::CLOSEST_HIT_KHR,
        _ => panic!("{file} names no stage"),
    }
}

pub unsafe fn stage<'a>(
    gpu: &Gpu,
    file: &'static str,
) -> vk::PipelineShaderStageCreateInfoBuilder<'a> {
    let info = vk::ShaderModuleCreateInfo::builder().code(spirv(file));
    let module = gpu.own(gpu.create_shader_module(&info, None));
    vk::PipelineShaderStageCreateInfo::builder().stage(stage_of(file)).module(module).name(c"main")
}

/// A layout with one descriptor of each type, at bindings 0, 1 and so on.
pub unsafe fn set_layout(
    gpu: &Gpu,
    flags: vk::DescriptorSetLayoutCreateFlags,
    stages: Stage,
    types: &[vk::DescriptorType],
) -> vk::DescriptorSetLayout {
    let bindings = Vec::from_iter((0..).zip(types).map(|(index, &ty)| {
        let binding = vk::DescriptorSetLayoutBinding::builder().binding(index).stage_flags(stages);
        // The empty array must leave the count as it is.
        binding.descriptor_type(ty).descriptor_count(1).immutable_samplers(&[])
    }));
    let info =
        vk::DescriptorSetLayoutCreateInfo::builder().flags(flags).bindings(bindings.as_structs());
    gpu.own(gpu.create_descriptor_set_layout(&info, None))
}

pub unsafe fn pipeline_layout(
    gpu: &Gpu,
    sets: &[vk::DescriptorSetLayout],
    constants: &[vk::PushConstantRange],
) -> vk::PipelineLayout {
    let info =
        vk::PipelineLayoutCreateInfo::builder().set_layouts(sets).push_constant_ranges(constants);
    gpu.own(gpu.create_pipeline_layout(&info, None))
}

/// A set from a pool of its own, which has room for a few descriptors of each of `types`.
pub unsafe fn descriptor_set(
    gpu: &Gpu,
    layout: vk::DescriptorSetLayout,
    types: &[vk::DescriptorType],
) -> vk::DescriptorSet {
    let sizes = Vec::from_iter(
        types.iter().map(|&r#type| vk::DescriptorPoolSize { r#type, descriptor_count: 4 }),
    );
    let info = vk::DescriptorPoolCreateInfo::builder().max_sets(1).pool_sizes(&sizes);
    let (pool, layouts) = (gpu.own(gpu.create_descriptor_pool(&info, None)), [layout]);
    let info = vk::DescriptorSetAllocateInfo::builder().descriptor_pool(pool).set_layouts(&layouts);
    gpu.allocate_descriptor_sets(&info).unwrap()[0]
}

pub fn whole(buffer: Buffer) -> [vk::DescriptorBufferInfo; 1] {
    [vk::DescriptorBufferInfo { buffer: buffer.handle, offset: 0, range: vk::WHOLE_SIZE }]
}

pub fn write<'a>(
    set: vk::DescriptorSet,
    binding: u32,
    ty: vk::DescriptorType,
) -> vk::WriteDescriptorSetBuilder<'a> {
    vk::WriteDescriptorSet::builder().dst_set(set).dst_binding(binding).descriptor_type(ty)
}

pub unsafe fn compute_pipeline(
    gpu: &Gpu,
    file: &'static str,
    layout: vk::PipelineLayout,
    flags: vk::PipelineCreateFlags,
) -> vk::Pipeline {
    let info = vk::ComputePipelineCreateInfo::builder()
        .flags(flags)
        .stage(stage(gpu, file))
        .layout(layout);
    gpu.own(gpu.create_compute_pipeline(vk::PipelineCache::null(), &info, None))
}

/// Runs `groups` work groups of a shader that takes one set and no constants, and waits.
pub unsafe fn dispatch(
    gpu: &Gpu,
    file: &'static str,
    set_layout: vk::DescriptorSetLayout,
    set: vk::DescriptorSet,
    groups: u32,
) {
    let (layout, compute) =
        (pipeline_layout(gpu, &[set_layout], &[]), vk::PipelineBindPoint::COMPUTE);
    let pipeline = compute_pipeline(gpu, file, layout, vk::PipelineCreateFlags::empty());
    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, compute, pipeline);
        gpu.cmd_bind_descriptor_sets(commands, compute, layout, 0, &[set], &[]);
        gpu.cmd_dispatch(commands, groups, 1, 1);
    });
}
