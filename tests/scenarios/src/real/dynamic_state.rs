//! One pipeline, whose picture changes with each state that the core lets a command set.

use crate::support::*;
use vk::{CompareOp, DynamicState as State, PrimitiveTopology as Topology, StencilOp};

scenarios![
    choose_what_is_rasterized,
    test_depth,
    bias_depth,
    bound_depth,
    test_stencil,
    blend_with_constants,
    skip_vertices_by_stride
];

const BOTH: vk::StencilFaceFlags = vk::StencilFaceFlags::FRONT_AND_BACK;

/// Gives each of these states the value with which the four triangles draw as `"RGBW"`.
pub unsafe fn set_plain_state(gpu: &Gpu, commands: vk::CommandBuffer) {
    gpu.cmd_set_viewport_with_count(commands, &[VIEWPORT]);
    gpu.cmd_set_scissor_with_count(commands, &[ROW]);
    gpu.cmd_set_primitive_topology(commands, Topology::TRIANGLE_LIST);
    gpu.cmd_set_primitive_restart_enable(commands, false);
    gpu.cmd_set_rasterizer_discard_enable(commands, false);
    gpu.cmd_set_cull_mode(commands, vk::CullModeFlags::NONE);
    gpu.cmd_set_front_face(commands, vk::FrontFace::CLOCKWISE);
    gpu.cmd_set_depth_test_enable(commands, false);
    gpu.cmd_set_depth_write_enable(commands, false);
    gpu.cmd_set_depth_compare_op(commands, CompareOp::LESS);
    gpu.cmd_set_depth_bias_enable(commands, false);
    gpu.cmd_set_depth_bias(commands, 0.0, 0.0, 0.0);
    gpu.cmd_set_depth_bounds_test_enable(commands, false);
    gpu.cmd_set_depth_bounds(commands, 0.0, 1.0);
    gpu.cmd_set_stencil_test_enable(commands, false);
    gpu.cmd_set_stencil_op(
        commands,
        BOTH,
        StencilOp::KEEP,
        StencilOp::KEEP,
        StencilOp::KEEP,
        CompareOp::ALWAYS,
    );
    gpu.cmd_set_stencil_compare_mask(commands, BOTH, !0);
    gpu.cmd_set_stencil_write_mask(commands, BOTH, !0);
    gpu.cmd_set_stencil_reference(commands, BOTH, 0);
}

/// Returns a function that makes a change to the plain state, and then draws the four triangles.
unsafe fn painter(gpu: &Gpu) -> impl Fn(&dyn Fn(vk::CommandBuffer)) -> String {
    let dynamic = vk::PipelineDynamicStateCreateInfo::builder().dynamic_states(&[
        State::VIEWPORT_WITH_COUNT,
        State::SCISSOR_WITH_COUNT,
        State::PRIMITIVE_TOPOLOGY,
        State::PRIMITIVE_RESTART_ENABLE,
        State::RASTERIZER_DISCARD_ENABLE,
        State::CULL_MODE,
        State::FRONT_FACE,
        State::DEPTH_TEST_ENABLE,
        State::DEPTH_WRITE_ENABLE,
        State::DEPTH_COMPARE_OP,
        State::DEPTH_BIAS_ENABLE,
        State::DEPTH_BIAS,
        State::DEPTH_BOUNDS_TEST_ENABLE,
        State::DEPTH_BOUNDS,
        State::STENCIL_TEST_ENABLE,
        State::STENCIL_OP,
        State::STENCIL_COMPARE_MASK,
        State::STENCIL_WRITE_MASK,
        State::STENCIL_REFERENCE,
    ]);
    let (canvas, uncounted) = (Canvas::new(gpu), vk::PipelineViewportStateCreateInfo::default());
    let info = vk::GraphicsPipelineCreateInfo::builder()
        .dynamic_state(&dynamic)
        .viewport_state(&uncounted);
    let pipeline = canvas.pipeline_of(FLAT, info);
    move |change| {
        canvas.draw(|commands| {
            gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, pipeline);
            bind_vertices(gpu, commands, &four_triangles());
            set_plain_state(gpu, commands);
            change(commands);
            gpu.cmd_draw(commands, 12, 1, 0, 0);
        })
    }
}

unsafe fn choose_what_is_rasterized() {
    let gpu = open(V1_3);
    let paint = painter(&gpu);
    let shifted = vk::Viewport { x: 1.0, ..VIEWPORT };
    assert_eq!(paint(&|_| {}), "RGBW");
    assert_eq!(paint(&|it| gpu.cmd_set_viewport_with_count(it, &[shifted])), ".RGB");
    assert_eq!(paint(&|it| gpu.cmd_set_scissor_with_count(it, &[columns(1, 2)])), ".GB.");
    assert_eq!(paint(&|it| gpu.cmd_set_rasterizer_discard_enable(it, true)), "....");
    assert_eq!(paint(&|it| gpu.cmd_set_cull_mode(it, vk::CullModeFlags::FRONT)), "....");
    let reversed = paint(&|commands| {
        gpu.cmd_set_cull_mode(commands, vk::CullModeFlags::FRONT);
        gpu.cmd_set_front_face(commands, vk::FrontFace::COUNTER_CLOCKWISE);
    });
    assert_eq!(reversed, "RGBW");

    let indices = gpu.buffer(&[0, 1, 2, !0, 6, 7, 8]).handle;
    let strips = paint(&|commands| {
        gpu.cmd_set_primitive_topology(commands, Topology::TRIANGLE_STRIP);
        gpu.cmd_set_primitive_restart_enable(commands, true);
        gpu.cmd_bind_index_buffer(commands, indices, 0, vk::IndexType::UINT32);
        gpu.cmd_draw_indexed(commands, 7, 1, 0, 0, 0);
        gpu.cmd_set_rasterizer_discard_enable(commands, true);
    });
    assert_eq!(strips, "R.B.");

    let canvas = Canvas::new(&gpu);
    let uncounted = canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(
            commands,
            BindPoint::GRAPHICS,
            canvas.pipeline(&[State::VIEWPORT, State::SCISSOR]),
        );
        gpu.cmd_set_viewport(commands, 0, &[shifted]);
        gpu.cmd_set_scissor(commands, 0, &[columns(0, 3)]);
        draw_vertices(&gpu, commands, &four_triangles());
    });
    assert_eq!(uncounted, ".RG.");
}

/// The triangles lie at 0.2, 0.4, 0.6 and 0.8, and the attachment starts at 0.5.
unsafe fn depth_tested(gpu: &Gpu, change: &dyn Fn(vk::CommandBuffer)) -> String {
    painter(gpu)(&|commands| {
        gpu.cmd_set_depth_test_enable(commands, true);
        change(commands);
    })
}

unsafe fn test_depth() {
    let gpu = open(V1_3);
    assert_eq!(depth_tested(&gpu, &|_| {}), "RG..");
    let greater = |commands| gpu.cmd_set_depth_compare_op(commands, CompareOp::GREATER);
    assert_eq!(depth_tested(&gpu, &greater), "..BW");
}

unsafe fn bias_depth() {
    let gpu = open_with(V1_3, &[], features!(PhysicalDeviceFeatures { depth_bias_clamp }));
    let biased = depth_tested(&gpu, &|commands| {
        gpu.cmd_set_depth_bias_enable(commands, true);
        gpu.cmd_set_depth_bias(commands, -1e9, -0.2, 0.0);
    });
    assert_eq!(biased, "RGB.");
}

unsafe fn bound_depth() {
    let gpu = open_with(V1_3, &[], features!(PhysicalDeviceFeatures { depth_bounds }));
    let bounded = depth_tested(&gpu, &|commands| {
        // Red writes 0.2 into two pixels, which then are out of bounds.
        gpu.cmd_set_depth_write_enable(commands, true);
        gpu.cmd_draw(commands, 3, 2, 0, 0);
        // With writes still on, lavapipe would also drop the pixels that are within bounds.
        gpu.cmd_set_depth_write_enable(commands, false);
        gpu.cmd_set_depth_compare_op(commands, CompareOp::ALWAYS);
        gpu.cmd_set_depth_bounds_test_enable(commands, true);
        gpu.cmd_set_depth_bounds(commands, 0.3, 0.7);
    });
    assert_eq!(bounded, "RRBW");
}

unsafe fn test_stencil() {
    let gpu = open(V1_3);
    let picture = painter(&gpu)(&|commands| {
        let keep = StencilOp::KEEP;
        // Red leaves 0b0011 in the two middle pixels.
        gpu.cmd_set_stencil_test_enable(commands, true);
        gpu.cmd_set_stencil_op(commands, BOTH, keep, StencilOp::REPLACE, keep, CompareOp::ALWAYS);
        gpu.cmd_set_stencil_reference(commands, BOTH, 0b0111);
        gpu.cmd_set_stencil_write_mask(commands, BOTH, 0b0011);
        gpu.cmd_draw(commands, 3, 2, 0, 1);

        gpu.cmd_set_stencil_op(commands, BOTH, keep, keep, keep, CompareOp::EQUAL);
        gpu.cmd_set_stencil_reference(commands, BOTH, 0b1011);
        gpu.cmd_set_stencil_compare_mask(commands, BOTH, 0b0111);
    });
    assert_eq!(picture, ".GB.");
}

unsafe fn blend_with_constants() {
    let gpu = open(V1_3);
    let canvas = Canvas::new(&gpu);
    let tinted = [vk::PipelineColorBlendAttachmentState {
        blend_enable: vk::TRUE,
        src_color_blend_factor: vk::BlendFactor::CONSTANT_COLOR,
        ..opaque()
    }];
    let blend = vk::PipelineColorBlendStateCreateInfo::builder().attachments(&tinted);
    let dynamic =
        vk::PipelineDynamicStateCreateInfo::builder().dynamic_states(&[State::BLEND_CONSTANTS]);
    let pipeline = canvas.pipeline_of(
        FLAT,
        vk::GraphicsPipelineCreateInfo::builder().color_blend_state(&blend).dynamic_state(&dynamic),
    );
    let picture = canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, pipeline);
        gpu.cmd_set_blend_constants(commands, &[1.0, 1.0, 0.0, 1.0]);
        draw_vertices(&gpu, commands, &four_triangles());
    });
    assert_eq!(picture, "RG.Y");
}

unsafe fn skip_vertices_by_stride() {
    let gpu = open(V1_3);
    let canvas = Canvas::new(&gpu);
    let pairs = Vec::from_iter(
        triangle(0, 0.0, RED).into_iter().zip(triangle(2, 0.0, BLUE)).map(<[_; 2]>::from),
    );
    let buffer = gpu.buffer_for(BufferUsage::VERTEX_BUFFER, &pairs[..]).handle;
    let size = u64::from(Vertex::STRIDE);
    let picture = canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(
            commands,
            BindPoint::GRAPHICS,
            canvas.pipeline(&[State::VERTEX_INPUT_BINDING_STRIDE]),
        );
        gpu.cmd_bind_vertex_buffers2(
            commands,
            0,
            &[buffer],
            &[size],
            Some(&[5 * size]),
            Some(&[2 * size]),
        );
        gpu.cmd_draw(commands, 3, 1, 0, 0);
    });
    assert_eq!(picture, "..B.");
}
