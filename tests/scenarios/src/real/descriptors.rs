//! Each way to fill a descriptor set and to bind it.

use crate::support::*;

scenarios![
    recycle_the_sets_of_a_pool,
    fill_a_set_from_a_template_and_copy_it,
    read_a_buffer_as_texels,
    push_descriptors_by_the_extension,
    push_descriptors_in_four_ways,
    bind_with_the_second_commands
];

const ONE_BUFFER: vk::DescriptorUpdateTemplateEntry = vk::DescriptorUpdateTemplateEntry {
    dst_binding: 0,
    dst_array_element: 0,
    descriptor_count: 1,
    descriptor_type: STORAGE,
    offset: 0,
    stride: size_of::<vk::DescriptorBufferInfo>(),
};

/// The pool has room for one set, so each allocation needs the last to be gone.
unsafe fn recycle_the_sets_of_a_pool() {
    let gpu = open(V1_1);
    let (kernel, numbers) = (Kernel::new(&gpu), gpu.buffer(&[1, 2]));
    let info = vk::DescriptorPoolCreateInfo::builder()
        .flags(vk::DescriptorPoolCreateFlags::FREE_DESCRIPTOR_SET)
        .max_sets(1)
        .pool_sizes(&[vk::DescriptorPoolSize { r#type: STORAGE, descriptor_count: 1 }]);
    let pool = gpu.own(gpu.create_descriptor_pool(&info, None));
    let info = vk::DescriptorSetAllocateInfo::builder()
        .descriptor_pool(pool)
        .set_layouts(one(&kernel.set_layout));
    let allocate = || gpu.allocate_descriptor_sets(&info).unwrap();
    gpu.free_descriptor_sets(pool, &allocate()).unwrap();
    allocate();
    gpu.reset_descriptor_pool(pool, vk::DescriptorPoolResetFlags::empty()).unwrap();

    let set = allocate()[0];
    gpu.update_descriptor_sets(one(&write(set, 0, STORAGE).buffer_info(&whole(numbers))), &[]);
    gpu.run(|commands| {
        kernel.bind(commands, set);
        kernel.dispatch(commands, kernel.pipeline(3));
    });
    assert_eq!(gpu.read(numbers), [3, 6]);
}

/// The shader works on binding 0, which the template takes from the second place of the data.
unsafe fn fill_a_set_from_a_template_and_copy_it() {
    let gpu = open(V1_1);
    let layout = set_layout(&gpu, Default::default(), Stage::COMPUTE, &[STORAGE; 2]);
    let kernel = Kernel::on(&gpu, layout);
    let entries = [
        vk::DescriptorUpdateTemplateEntry { dst_binding: 1, ..ONE_BUFFER },
        vk::DescriptorUpdateTemplateEntry { offset: ONE_BUFFER.stride, ..ONE_BUFFER },
    ];
    let info = vk::DescriptorUpdateTemplateCreateInfo::builder()
        .descriptor_update_entries(&entries)
        .descriptor_set_layout(layout);
    let template = gpu.own(gpu.create_descriptor_update_template(&info, None));
    let buffers = [(); 2].map(|()| gpu.buffer(&[1, 2]));
    let [filled, copied] = [(); 2].map(|()| descriptor_set(&gpu, layout, &[STORAGE]));
    gpu.update_descriptor_set_with_template(filled, template, as_bytes(&buffers.map(whole)));
    let copy = vk::CopyDescriptorSet::builder().src_set(filled).dst_set(copied).descriptor_count(1);
    gpu.update_descriptor_sets(&[], [copy.src_binding(1).dst_binding(1), copy].as_structs());
    gpu.run(|commands| {
        for (set, factor) in [(filled, 3), (copied, 5)] {
            kernel.bind(commands, set);
            kernel.dispatch(commands, kernel.pipeline(factor));
        }
    });
    assert_eq!(buffers.map(|buffer| gpu.read(buffer)), [[1, 2], [15, 30]]);
}

unsafe fn read_a_buffer_as_texels() {
    let gpu = open(V1_1);
    let types = [STORAGE, vk::DescriptorType::UNIFORM_TEXEL_BUFFER];
    let binding = vk::DescriptorSetLayoutBinding::builder()
        .descriptor_type(types[1])
        .descriptor_count(1)
        .stage_flags(Stage::COMPUTE);
    let mut support = vk::DescriptorSetLayoutSupport::default();
    gpu.get_descriptor_set_layout_support(
        &vk::DescriptorSetLayoutCreateInfo::builder().bindings(one(&binding)),
        &mut support,
    );
    assert_eq!(support.supported, vk::TRUE);

    let texels = gpu.buffer_for(BufferUsage::UNIFORM_TEXEL_BUFFER, &[1u8, 2, 3, 4, 10, 20, 30, 40]);
    let info = vk::BufferViewCreateInfo::builder()
        .buffer(texels.handle)
        .format(vk::Format::R8G8B8A8_UINT)
        .range(vk::WHOLE_SIZE);
    let (views, sums) = ([gpu.own(gpu.create_buffer_view(&info, None))], gpu.buffer(&[0; 2]));
    let set_layout = set_layout(&gpu, Default::default(), Stage::COMPUTE, &types);
    let (set, buffers) = (descriptor_set(&gpu, set_layout, &types), whole(sums));
    let writes = [
        write(set, 0, STORAGE).buffer_info(&buffers),
        write(set, 1, types[1]).texel_buffer_view(&views),
    ];
    gpu.update_descriptor_sets(writes.as_structs(), &[]);
    dispatch(&gpu, "texels.comp", set_layout, set, 2);
    assert_eq!(gpu.read(sums), [10, 100]);
}

unsafe fn push_descriptors_by_the_extension() {
    let gpu = open_with(V1_1, &[KHR_PUSH_DESCRIPTOR_EXTENSION_NAME], features!());
    let kernel = Kernel::with(&gpu, vk::DescriptorSetLayoutCreateFlags::PUSH_DESCRIPTOR_KHR);
    let numbers = gpu.buffer(&[1, 2]);
    let all = whole(numbers);
    let write = write(vk::DescriptorSet::null(), 0, STORAGE).buffer_info(&all);
    gpu.run(|commands| {
        gpu.cmd_push_descriptor_set_khr(
            commands,
            BindPoint::COMPUTE,
            kernel.layout,
            0,
            one(&write),
        );
        kernel.dispatch(commands, kernel.pipeline(13));
    });
    assert_eq!(gpu.read(numbers), [13, 26]);
}

unsafe fn push_descriptors_in_four_ways() {
    let gpu = open(V1_4);
    let kernel = Kernel::with(&gpu, vk::DescriptorSetLayoutCreateFlags::PUSH_DESCRIPTOR);
    let layout = kernel.layout;
    let info = vk::DescriptorUpdateTemplateCreateInfo::builder()
        .descriptor_update_entries(&[ONE_BUFFER])
        .template_type(vk::DescriptorUpdateTemplateType::PUSH_DESCRIPTORS)
        .pipeline_bind_point(BindPoint::COMPUTE)
        .pipeline_layout(layout);
    let template = gpu.own(gpu.create_descriptor_update_template(&info, None));
    let (pipeline, buffers) = (kernel.pipeline(10), [1, 2, 3, 4].map(|n| gpu.buffer(&[n, 0])));
    let [first, second, third, fourth] = buffers.map(whole);
    let write = write(vk::DescriptorSet::null(), 0, STORAGE);
    gpu.run(|commands| {
        gpu.cmd_push_descriptor_set(
            commands,
            BindPoint::COMPUTE,
            layout,
            0,
            one(&write.buffer_info(&first)),
        );
        kernel.dispatch(commands, pipeline);

        gpu.cmd_push_descriptor_set_with_template(commands, template, layout, 0, as_bytes(&second));
        kernel.dispatch(commands, pipeline);

        let info = vk::PushDescriptorSetInfo::builder().stage_flags(Stage::COMPUTE).layout(layout);
        gpu.cmd_push_descriptor_set2(
            commands,
            &info.descriptor_writes(one(&write.buffer_info(&third))),
        );
        kernel.dispatch(commands, pipeline);

        let info = vk::PushDescriptorSetWithTemplateInfo::builder()
            .descriptor_update_template(template)
            .layout(layout)
            .data(as_bytes(&fourth));
        gpu.cmd_push_descriptor_set_with_template2(commands, &info);
        kernel.dispatch(commands, pipeline);
    });
    assert_eq!(buffers.map(|buffer| gpu.read(buffer)), [[10], [20], [30], [40]]);
}

unsafe fn bind_with_the_second_commands() {
    let gpu = open(V1_4);
    let (kernel, numbers) = (Kernel::new(&gpu), gpu.buffer(&[1, 2]));
    let sets = [kernel.set(numbers)];
    let sets = vk::BindDescriptorSetsInfo::builder()
        .stage_flags(Stage::COMPUTE)
        .layout(kernel.layout)
        .descriptor_sets(&sets);
    let addend = vk::PushConstantsInfo::builder()
        .stage_flags(Stage::COMPUTE)
        .layout(kernel.layout)
        .values(as_bytes(&100u32));
    gpu.run(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, kernel.pipeline(3));
        gpu.cmd_bind_descriptor_sets2(commands, &sets);
        gpu.cmd_push_constants2(commands, &addend);
        gpu.cmd_dispatch(commands, 2, 1, 1);
    });
    assert_eq!(gpu.read(numbers), [103, 106]);
}
