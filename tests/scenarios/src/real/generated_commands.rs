//! Sequences of commands that the device reads from a buffer.

use crate::support::*;
use vk::{IndirectCommandsTokenTypeEXT as Token, IndirectExecutionSetInfoTypeEXT as Kind};

scenarios![switch_pipelines, switch_shader_objects];

/// A sequence is an index into the execution set, the kernel's addend, and a dispatch. The first
/// has no work groups, since nothing could order its writes before those of the second.
const SEQUENCES: [[u32; 5]; 2] = [[0, 7, 0, 1, 1], [1, 100, 2, 1, 1]];
/// What they make of `[1, 2]`, with the factors 2 and 3.
const EXPECTED: [u32; 2] = [103, 106];

unsafe fn open_for_generating(kind: Kind) -> Gpu {
    let mut extensions =
        vec![EXT_DEVICE_GENERATED_COMMANDS_EXTENSION_NAME, KHR_MAINTENANCE_5_EXTENSION_NAME];
    extensions.extend((kind == Kind::SHADER_OBJECTS).then_some(EXT_SHADER_OBJECT_EXTENSION_NAME));
    let gpu = open_with(V1_3, &extensions, &|host, wanted| {
        features!(
            PhysicalDeviceDeviceGeneratedCommandsFeaturesEXT { device_generated_commands },
            PhysicalDeviceMaintenance5Features { maintenance5 }
        )(host, wanted);
        if kind == Kind::SHADER_OBJECTS {
            features!(PhysicalDeviceShaderObjectFeaturesEXT { shader_object })(host, wanted);
        }
    });
    let limits = properties::<vk::PhysicalDeviceDeviceGeneratedCommandsPropertiesEXT>(&gpu);
    let stages = match kind {
        Kind::PIPELINES => limits.supported_indirect_commands_shader_stages_pipeline_binding,
        _ if limits.max_indirect_shader_object_count < 2 => Stage::empty(),
        _ => limits.supported_indirect_commands_shader_stages_shader_binding,
    };
    need(stages.contains(Stage::COMPUTE), format_args!("generated switches of compute {kind:?}"));
    gpu
}

unsafe fn switch_pipelines() {
    let gpu = open_for_generating(Kind::PIPELINES);
    let kernel = Kernel::new(&gpu);
    let flags = Some(vk::PipelineCreateFlags2::INDIRECT_BINDABLE_EXT);
    let [double, triple] =
        [2, 3].map(|factor| kernel.pipeline_with(factor, vk::PipelineCache::null(), flags));
    let pipelines = vk::IndirectExecutionSetPipelineInfoEXT::builder()
        .initial_pipeline(double)
        .max_pipeline_count(2);
    let info = vk::IndirectExecutionSetCreateInfoEXT::builder()
        .r#type(Kind::PIPELINES)
        .info(vk::IndirectExecutionSetInfoEXT::builder().pipeline_info(&pipelines));
    let set = gpu.own(gpu.create_indirect_execution_set_ext(&info, None));
    let second = vk::WriteIndirectExecutionSetPipelineEXT::builder().index(1).pipeline(triple);
    gpu.update_indirect_execution_set_pipeline_ext(set, one(&second));

    let bind = |commands| gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, double);
    assert_eq!(execute(&gpu, &kernel, Kind::PIPELINES, set, bind), EXPECTED);
}

unsafe fn switch_shader_objects() {
    let gpu = open_for_generating(Kind::SHADER_OBJECTS);
    let kernel = Kernel::new(&gpu);
    let [double, triple] = [2u32, 3].map(|factor| {
        let constants = vk::SpecializationInfo::builder()
            .map_entries(&[Kernel::FACTOR])
            .data(as_bytes(&factor));
        let info = vk::ShaderCreateInfoEXT::builder()
            .flags(vk::ShaderCreateFlagsEXT::INDIRECT_BINDABLE)
            .stage(Stage::COMPUTE)
            .spirv(spirv("affine.comp"))
            .name(c"main")
            .set_layouts(one(&kernel.set_layout))
            .push_constant_ranges(&[Kernel::ADDEND])
            .specialization_info(&constants);
        gpu.own(gpu.create_shaders_ext(one(&info), None).map(|shaders| shaders[0]))
    });
    let layouts =
        vk::IndirectExecutionSetShaderLayoutInfoEXT::builder().set_layouts(one(&kernel.set_layout));
    let shaders = vk::IndirectExecutionSetShaderInfoEXT::builder()
        .initial_shaders(one(&double))
        .set_layout_infos(one(&layouts))
        .max_shader_count(2)
        .push_constant_ranges(&[Kernel::ADDEND]);
    let info = vk::IndirectExecutionSetCreateInfoEXT::builder()
        .r#type(Kind::SHADER_OBJECTS)
        .info(vk::IndirectExecutionSetInfoEXT::builder().shader_info(&shaders));
    let set = gpu.own(gpu.create_indirect_execution_set_ext(&info, None));
    let second = vk::WriteIndirectExecutionSetShaderEXT::builder().index(1).shader(triple);
    gpu.update_indirect_execution_set_shader_ext(set, one(&second));

    let bind = |commands| gpu.cmd_bind_shaders_ext(commands, &[Stage::COMPUTE], Some(&[double]));
    assert_eq!(execute(&gpu, &kernel, Kind::SHADER_OBJECTS, set, bind), EXPECTED);
}

unsafe fn sequence_layout(gpu: &Gpu, kernel: &Kernel, kind: Kind) -> vk::IndirectCommandsLayoutEXT {
    let choice =
        vk::IndirectCommandsExecutionSetTokenEXT { r#type: kind, shader_stages: Stage::COMPUTE };
    let addend = vk::IndirectCommandsPushConstantTokenEXT { update_range: Kernel::ADDEND };
    let (token, data) = (
        vk::IndirectCommandsLayoutTokenEXT::builder(),
        vk::IndirectCommandsTokenDataEXT::builder(),
    );
    let tokens = [
        token.r#type(Token::EXECUTION_SET).data(data.execution_set(&choice)),
        token.r#type(Token::PUSH_CONSTANT).data(data.push_constant(&addend)).offset(4),
        token.r#type(Token::DISPATCH).offset(8),
    ];
    let info = vk::IndirectCommandsLayoutCreateInfoEXT::builder()
        .flags(vk::IndirectCommandsLayoutUsageFlagsEXT::EXPLICIT_PREPROCESS)
        .shader_stages(Stage::COMPUTE)
        .indirect_stride(size_of_val(&SEQUENCES[0]) as u32)
        .pipeline_layout(kernel.layout)
        .tokens(tokens.as_structs());
    gpu.own(gpu.create_indirect_commands_layout_ext(&info, None))
}

/// The address and the size of memory that meets `needed`. A device may need none.
unsafe fn preprocess_room(gpu: &Gpu, needed: vk::MemoryRequirements) -> (vk::DeviceAddress, u64) {
    use vk::BufferUsageFlags2 as Usage;
    if needed.size == 0 {
        return (0, 0);
    }
    let usage = Usage::PREPROCESS_BUFFER_EXT | Usage::SHADER_DEVICE_ADDRESS;
    let usage = vk::BufferUsageFlags2CreateInfo::builder().usage(usage);
    let info = vk::BufferCreateInfo::builder().size(needed.size + needed.alignment);
    let buffer = gpu.own(gpu.create_buffer(&Chain::new(info, usage).link(), None));
    let mut requirements = gpu.get_buffer_memory_requirements(buffer);
    requirements.memory_type_bits &= needed.memory_type_bits;
    let info = gpu.allocation_in(vk::MemoryPropertyFlags::DEVICE_LOCAL, requirements);
    let flags =
        vk::MemoryAllocateFlagsInfo::builder().flags(vk::MemoryAllocateFlags::DEVICE_ADDRESS);
    let memory = gpu.own(gpu.allocate_memory(&Chain::new(info, flags).link(), None));
    gpu.bind_buffer_memory(buffer, memory, 0).unwrap();
    let start =
        gpu.get_buffer_device_address(&vk::BufferDeviceAddressInfo::builder().buffer(buffer));
    (start.next_multiple_of(needed.alignment), needed.size)
}

/// Preprocesses the sequences and runs them, after `bind` has bound the set's first entry.
unsafe fn execute(
    gpu: &Gpu,
    kernel: &Kernel,
    kind: Kind,
    set: vk::IndirectExecutionSetEXT,
    bind: impl Fn(vk::CommandBuffer),
) -> [u32; 2] {
    let layout = sequence_layout(gpu, kernel, kind);
    let info = vk::GeneratedCommandsMemoryRequirementsInfoEXT::builder()
        .indirect_execution_set(set)
        .indirect_commands_layout(layout)
        .max_sequence_count(2);
    let mut requirements = vk::MemoryRequirements2::default();
    gpu.get_generated_commands_memory_requirements_ext(&info, &mut requirements);
    let (room, room_size) = preprocess_room(gpu, requirements.memory_requirements);

    let sequences = addressed(gpu, BufferUsage::INDIRECT_BUFFER, &SEQUENCES);
    let info = vk::GeneratedCommandsInfoEXT::builder()
        .shader_stages(Stage::COMPUTE)
        .indirect_execution_set(set)
        .indirect_commands_layout(layout)
        .indirect_address(sequences.address)
        .indirect_address_size(sequences.size)
        .preprocess_address(room)
        .preprocess_size(room_size)
        .max_sequence_count(2);
    let numbers = gpu.buffer(&[1, 2]);
    gpu.run(|commands| {
        bind(commands);
        kernel.bind(commands, kernel.set(numbers));
        gpu.run(|earlier| gpu.cmd_preprocess_generated_commands_ext(earlier, &info, commands));
        gpu.cmd_execute_generated_commands_ext(commands, true, &info);
    });
    gpu.read(numbers)
}
