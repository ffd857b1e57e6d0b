//! Each kind of draw, on triangles that would all together give `"RGBW"`.

use crate::support::*;
use vulkan_rust::Strided;

scenarios![
    draw_directly,
    draw_from_a_buffer,
    draw_as_many_as_a_buffer_says,
    draw_many_at_once,
    draw_from_a_part_of_the_indices,
    restart_at_a_chosen_index
];

/// Draws with the triangles bound, and with indices that list them from right to left.
unsafe fn draw(gpu: &Gpu, record: impl FnOnce(vk::CommandBuffer)) -> String {
    let canvas = Canvas::new(gpu);
    let indices =
        gpu.buffer_for(BufferUsage::INDEX_BUFFER, &[9u16, 10, 11, 6, 7, 8, 3, 4, 5, 0, 1, 2]);
    canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, canvas.pipeline(&[]));
        bind_vertices(gpu, commands, &four_triangles());
        gpu.cmd_bind_index_buffer(commands, indices.handle, 0, vk::IndexType::UINT16);
        record(commands);
    })
}

unsafe fn draw_directly() {
    let gpu = open(V1_3);
    assert_eq!(draw(&gpu, |commands| gpu.cmd_draw(commands, 6, 1, 3, 0)), ".GB.");
    assert_eq!(draw(&gpu, |commands| gpu.cmd_draw(commands, 3, 2, 0, 1)), ".RR.");
    assert_eq!(draw(&gpu, |commands| gpu.cmd_draw_indexed(commands, 6, 1, 0, 0, 0)), "..BW");
    assert_eq!(draw(&gpu, |commands| gpu.cmd_draw_indexed(commands, 3, 1, 3, -3, 2)), "...G");
}

/// Buffers of commands for the first, the third and the fourth triangle in each order.
unsafe fn command_lists(gpu: &Gpu) -> [vk::Buffer; 2] {
    let plain = [0, 6, 9].map(|first_vertex| vk::DrawIndirectCommand {
        vertex_count: 3,
        instance_count: 1,
        first_vertex,
        first_instance: 0,
    });
    let indexed = [0, 6, 9].map(|first_index| vk::DrawIndexedIndirectCommand {
        index_count: 3,
        instance_count: 1,
        first_index,
        ..Default::default()
    });
    [as_bytes(&plain), as_bytes(&indexed)]
        .map(|it| gpu.buffer_for(BufferUsage::INDIRECT_BUFFER, it).handle)
}

unsafe fn draw_from_a_buffer() {
    let gpu = open_with(V1_3, &[], features!(PhysicalDeviceFeatures { multi_draw_indirect }));
    let [plain, indexed] = command_lists(&gpu);
    assert_eq!(draw(&gpu, |it| gpu.cmd_draw_indirect(it, plain, 0, 2, 32)), "R..W");
    assert_eq!(draw(&gpu, |it| gpu.cmd_draw_indexed_indirect(it, indexed, 20, 2, 20)), "RG..");
}

unsafe fn draw_as_many_as_a_buffer_says() {
    let gpu = open_with(
        V1_3,
        &[],
        features!(
            PhysicalDeviceFeatures { multi_draw_indirect },
            PhysicalDeviceVulkan12Features { draw_indirect_count }
        ),
    );
    let ([plain, indexed], counts) = (command_lists(&gpu), gpu.buffer(&[3, 2]).handle);
    let picture = draw(&gpu, |it| gpu.cmd_draw_indirect_count(it, plain, 0, counts, 4, 3, 16));
    assert_eq!(picture, "R.B.");
    let picture =
        draw(&gpu, |it| gpu.cmd_draw_indexed_indirect_count(it, indexed, 0, counts, 0, 2, 20));
    assert_eq!(picture, ".G.W");
}

unsafe fn draw_many_at_once() {
    let gpu = open_with(
        V1_3,
        &[EXT_MULTI_DRAW_EXTENSION_NAME],
        features!(PhysicalDeviceMultiDrawFeaturesEXT { multi_draw }),
    );
    let plain = [0, 6].map(|first_vertex| vk::MultiDrawInfoEXT { first_vertex, vertex_count: 3 });
    assert_eq!(draw(&gpu, |it| gpu.cmd_draw_multi_ext(it, &plain, 1, 1)), ".R.B");
    let records = plain.map(|draw| ("a name", draw));
    let within = Strided::new(&records, |(_, draw)| draw);
    assert_eq!(draw(&gpu, |it| gpu.cmd_draw_multi_ext_strided(it, within, 1, 0)), "R.B.");
    let indexed = [0, 6].map(|first_index| vk::MultiDrawIndexedInfoEXT {
        first_index,
        index_count: 3,
        vertex_offset: 0,
    });
    assert_eq!(draw(&gpu, |it| gpu.cmd_draw_multi_indexed_ext(it, &indexed, 1, 0, None)), ".G.W");
    assert_eq!(
        draw(&gpu, |it| gpu.cmd_draw_multi_indexed_ext(it, &indexed, 1, 0, Some(&-3))),
        "R.B."
    );
}

unsafe fn draw_from_a_part_of_the_indices() {
    let gpu = open(V1_4);
    let indices = gpu.buffer_for(BufferUsage::INDEX_BUFFER, &[0u8, 1, 2, 6, 7, 8]).handle;
    let picture = draw(&gpu, |commands| {
        gpu.cmd_bind_index_buffer2(commands, indices, 3, 3, vk::IndexType::UINT8);
        gpu.cmd_draw_indexed(commands, 3, 1, 0, 0, 0);
    });
    assert_eq!(picture, "..B.");
}

/// Index 5 completes the green triangle, unless it restarts the strip.
unsafe fn restart_at_a_chosen_index() {
    let gpu = open_with(
        V1_3,
        &[EXT_PRIMITIVE_RESTART_INDEX_EXTENSION_NAME],
        features!(PhysicalDevicePrimitiveRestartIndexFeaturesEXT { primitive_restart_index }),
    );
    let canvas = Canvas::new(&gpu);
    let strips = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::TRIANGLE_STRIP)
        .primitive_restart_enable(true);
    let pipeline = canvas
        .pipeline_of(FLAT, vk::GraphicsPipelineCreateInfo::builder().input_assembly_state(&strips));
    let indices = gpu.buffer(&[3, 4, 5, 6, 7, 8]).handle;
    let draw = |restart| {
        canvas.draw(|commands| {
            gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, pipeline);
            bind_vertices(&gpu, commands, &four_triangles());
            gpu.cmd_bind_index_buffer(commands, indices, 0, vk::IndexType::UINT32);
            gpu.cmd_set_primitive_restart_index_ext(commands, restart);
            gpu.cmd_draw_indexed(commands, 6, 1, 0, 0, 0);
        })
    };
    assert_eq!(draw(5), "..B.");
    assert!(draw(u32::MAX).starts_with(".G"));
}
