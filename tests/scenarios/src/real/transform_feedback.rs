//! Capturing what the vertex stage writes.

use crate::support::*;

scenarios![capture_vertices_and_draw_them];

unsafe fn capture_vertices_and_draw_them() {
    let gpu = open_with(
        V1_3,
        &[EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME],
        features!(PhysicalDeviceTransformFeedbackFeaturesEXT { transform_feedback }),
    );
    let limits = properties::<vk::PhysicalDeviceTransformFeedbackPropertiesEXT>(&gpu);
    need(limits.transform_feedback_queries == vk::TRUE, "queries of transform feedback");
    need(limits.transform_feedback_draw == vk::TRUE, "draws from transform feedback");
    let canvas = Canvas::new(&gpu);
    let usage = BufferUsage::TRANSFORM_FEEDBACK_BUFFER_EXT | BufferUsage::VERTEX_BUFFER;
    let captured = zeroed(&gpu, usage, 256).handle;
    let usage = BufferUsage::TRANSFORM_FEEDBACK_COUNTER_BUFFER_EXT | BufferUsage::INDIRECT_BUFFER;
    let counter = zeroed(&gpu, usage, 8);
    let pool = query_pool(&gpu, vk::QueryType::TRANSFORM_FEEDBACK_STREAM_EXT, 1);

    // The bound range has room for two of the four triangles.
    let room = 6 * Vertex::STRIDE;
    canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(
            commands,
            BindPoint::GRAPHICS,
            canvas.pipeline_of(&["capture.vert"], Default::default()),
        );
        gpu.cmd_bind_transform_feedback_buffers_ext(
            commands,
            0,
            &[captured],
            &[0],
            Some(&[room.into()]),
        );
        gpu.cmd_begin_query_indexed_ext(commands, pool, 0, vk::QueryControlFlags::empty(), 0);
        gpu.cmd_begin_transform_feedback_ext(commands, 0, &[], None);
        draw_vertices(&gpu, commands, &four_triangles());
        gpu.cmd_end_transform_feedback_ext(commands, 0, &[counter.handle], Some(&[4]));
        gpu.cmd_end_query_indexed_ext(commands, pool, 0, 0);
    });
    assert_eq!((gpu.read(counter), query_result(&gpu, pool)), ([0, room], [2, 4]));

    let picture = canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, canvas.pipeline(&[]));
        gpu.cmd_bind_vertex_buffers(commands, 0, &[captured], &[0]);
        gpu.cmd_draw_indirect_byte_count_ext(commands, 1, 0, counter.handle, 4, 0, Vertex::STRIDE);
    });
    assert_eq!(picture, ".RG.");
}
