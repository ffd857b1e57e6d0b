//! Shaders with no pipeline, and the states that only extensions let a command set.

use super::dynamic_state::set_plain_state;
use crate::support::*;
use vk::PrimitiveTopology as Topology;

scenarios! {
    LAVAPIPE: reload_a_shader_from_its_binary, change_colors, change_depth, draw_lines,
        cover_samples, tessellate;
}

struct Painter {
    gpu: Gpu,
    flat: [vk::ShaderEXT; 2],
}

unsafe fn shader<'a>(file: &'static str, next: Stage) -> vk::ShaderCreateInfoEXTBuilder<'a> {
    vk::ShaderCreateInfoEXT::builder()
        .stage(stage_of(file))
        .next_stage(next)
        .name(c"main")
        .spirv(spirv(file))
}

unsafe fn create<const N: usize>(
    gpu: &Gpu,
    infos: [vk::ShaderCreateInfoEXTBuilder; N],
) -> [vk::ShaderEXT; N] {
    let shaders = gpu.create_shaders_ext(infos.as_structs(), None).unwrap();
    std::array::from_fn(|index| gpu.own(Ok(shaders[index])))
}

impl Painter {
    unsafe fn new() -> Self {
        let gpu = open_with(
            &[
                EXT_SHADER_OBJECT_EXTENSION_NAME,
                EXT_ATTACHMENT_FEEDBACK_LOOP_DYNAMIC_STATE_EXTENSION_NAME,
                EXT_ATTACHMENT_FEEDBACK_LOOP_LAYOUT_EXTENSION_NAME,
                EXT_BLEND_OPERATION_ADVANCED_EXTENSION_NAME,
                EXT_COLOR_WRITE_ENABLE_EXTENSION_NAME,
                EXT_DEPTH_BIAS_CONTROL_EXTENSION_NAME,
                EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME,
                EXT_DEPTH_CLIP_ENABLE_EXTENSION_NAME,
                EXT_LINE_RASTERIZATION_EXTENSION_NAME,
                EXT_PROVOKING_VERTEX_EXTENSION_NAME,
                EXT_SAMPLE_LOCATIONS_EXTENSION_NAME,
                EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME,
            ],
            (
                vk::PhysicalDeviceShaderObjectFeaturesEXT::builder().shader_object(true),
                vk::PhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT::builder()
                    .attachment_feedback_loop_dynamic_state(true),
                vk::PhysicalDeviceColorWriteEnableFeaturesEXT::builder().color_write_enable(true),
                vk::PhysicalDeviceDepthBiasControlFeaturesEXT::builder().depth_bias_control(true),
                vk::PhysicalDeviceDepthClipControlFeaturesEXT::builder().depth_clip_control(true),
                vk::PhysicalDeviceDepthClipEnableFeaturesEXT::builder().depth_clip_enable(true),
                vk::PhysicalDeviceProvokingVertexFeaturesEXT::builder().provoking_vertex_last(true),
                vk::PhysicalDeviceTransformFeedbackFeaturesEXT::builder()
                    .transform_feedback(true)
                    .geometry_streams(true),
            ),
        );
        let vertex = shader("flat.vert", Stage::TESSELLATION_CONTROL | Stage::FRAGMENT);
        Self { flat: create(&gpu, [vertex, shader("flat.frag", Stage::empty())]), gpu }
    }

    /// Binds the flat shaders, and sets every state that a draw then needs.
    unsafe fn begin(&self, commands: vk::CommandBuffer) {
        let gpu = &self.gpu;
        gpu.cmd_bind_shaders_ext(commands, &[Stage::VERTEX, Stage::FRAGMENT], Some(&self.flat));
        let unused = [Stage::TESSELLATION_CONTROL, Stage::TESSELLATION_EVALUATION, Stage::GEOMETRY];
        gpu.cmd_bind_shaders_ext(commands, &unused, None);
        set_plain_state(gpu, commands);

        let binding =
            vk::VertexInputBindingDescription2EXT::builder().stride(Vertex::STRIDE).divisor(1);
        let attributes =
            Vec::from_iter((0..).zip(Vertex::ATTRIBUTES).map(|(location, (format, offset))| {
                vk::VertexInputAttributeDescription2EXT::builder()
                    .location(location)
                    .format(format)
                    .offset(offset)
            }));
        gpu.cmd_set_vertex_input_ext(commands, one(&binding), attributes.as_structs());
        gpu.cmd_set_rasterization_stream_ext(commands, 0);
        gpu.cmd_set_provoking_vertex_mode_ext(commands, vk::ProvokingVertexModeEXT::FIRST_VERTEX);
        gpu.cmd_set_polygon_mode_ext(commands, vk::PolygonMode::FILL);
        gpu.cmd_set_line_width(commands, 1.0);
        gpu.cmd_set_line_rasterization_mode_ext(commands, vk::LineRasterizationMode::BRESENHAM);
        gpu.cmd_set_line_stipple_enable_ext(commands, false);
        gpu.cmd_set_depth_clamp_enable_ext(commands, false);
        gpu.cmd_set_depth_clip_enable_ext(commands, true);
        gpu.cmd_set_depth_clip_negative_one_to_one_ext(commands, false);
        gpu.cmd_set_rasterization_samples_ext(commands, vk::SampleCountFlags::_1);
        gpu.cmd_set_sample_mask_ext(commands, vk::SampleCountFlags::_4, Some(&[!0]));
        gpu.cmd_set_sample_locations_enable_ext(commands, false);
        gpu.cmd_set_alpha_to_coverage_enable_ext(commands, false);
        gpu.cmd_set_alpha_to_one_enable_ext(commands, false);
        gpu.cmd_set_logic_op_enable_ext(commands, false);
        gpu.cmd_set_color_blend_enable_ext(commands, 0, &[vk::FALSE]);
        gpu.cmd_set_color_write_enable_ext(commands, &[vk::TRUE]);
        gpu.cmd_set_color_write_mask_ext(commands, 0, &[vk::ColorComponentFlags::RGBA]);
        gpu.cmd_set_attachment_feedback_loop_enable_ext(commands, vk::ImageAspectFlags::NONE);
    }

    /// Makes a change to the plain state, and draws.
    unsafe fn paint(
        &self,
        vertices: &[Vertex],
        change: impl FnOnce(&Gpu, vk::CommandBuffer),
    ) -> String {
        Canvas::new(&self.gpu).draw(|commands| {
            self.begin(commands);
            change(&self.gpu, commands);
            draw_vertices(&self.gpu, commands, vertices);
        })
    }
}

unsafe fn reload_a_shader_from_its_binary() {
    let mut painter = Painter::new();
    let (gpu, original) = (&painter.gpu, painter.flat[1]);
    // A binary must lie at a multiple of 16 bytes.
    let size = gpu.get_shader_binary_data_ext_len(original).unwrap();
    let mut room = vec![0u128; size.div_ceil(16)];
    let binary = &mut as_bytes_mut(&mut room[..])[..size];
    assert_eq!(gpu.get_shader_binary_data_ext_into(original, binary), Ok(size));
    let info = shader("flat.frag", Stage::empty()).code_type(vk::ShaderCodeTypeEXT::BINARY);
    [painter.flat[1]] = create(gpu, [info.code(binary)]);
    assert_eq!(painter.paint(&four_triangles(), |_, _| {}), "RGBW");

    // As if from another release of the driver.
    binary[0] ^= 1;
    let refused = painter.gpu.create_shaders_ext(one(&info.code(binary)), None);
    assert_eq!(refused, Err(vk::Result::INCOMPATIBLE_SHADER_BINARY_EXT));
    // The driver may also report that it failed.
    assert!(
        painter
            .gpu
            .take_messages()
            .iter()
            .all(|it| it.message == "VK_INCOMPATIBLE_SHADER_BINARY_EXT")
    );
}

unsafe fn change_colors() {
    use vk::ColorComponentFlags as Component;
    let painter = Painter::new();
    let paint = |change: &dyn Fn(&Gpu, vk::CommandBuffer)| painter.paint(&four_triangles(), change);
    assert_eq!(paint(&|gpu, it| gpu.cmd_set_color_write_enable_ext(it, &[vk::FALSE])), "....");
    assert_eq!(
        paint(&|gpu, it| gpu.cmd_set_color_write_mask_ext(it, 0, &[Component::R | Component::B])),
        "R.BM"
    );
    let inverted = paint(&|gpu, commands| {
        gpu.cmd_set_logic_op_enable_ext(commands, true);
        gpu.cmd_set_logic_op_ext(commands, vk::LogicOp::COPY_INVERTED);
    });
    assert_eq!(inverted, "CMY.");

    let on_red = |gpu: &Gpu, commands| {
        bind_vertices(gpu, commands, &four_triangles());
        gpu.cmd_draw(commands, 3, 4, 0, 0);
        gpu.cmd_set_color_blend_enable_ext(commands, 0, &[vk::TRUE]);
    };
    let added = paint(&|gpu, commands| {
        on_red(gpu, commands);
        let add = vk::ColorBlendEquationEXT::builder()
            .src_color_blend_factor(vk::BlendFactor::ONE)
            .dst_color_blend_factor(vk::BlendFactor::ONE);
        gpu.cmd_set_color_blend_equation_ext(commands, 0, one(&add));
    });
    assert_eq!(added, "RYMW");
    let difference = paint(&|gpu, commands| {
        on_red(gpu, commands);
        let difference = vk::ColorBlendAdvancedEXT::builder()
            .advanced_blend_op(vk::BlendOp::DIFFERENCE_EXT)
            .src_premultiplied(true)
            .dst_premultiplied(true);
        gpu.cmd_set_color_blend_advanced_ext(commands, 0, one(&difference));
    });
    assert_eq!(difference, ".YMC");

    let mut mixed = triangle(0, 0.0, RED);
    mixed[2].color = BLUE;
    let last = vk::ProvokingVertexModeEXT::LAST_VERTEX;
    assert_eq!(painter.paint(&mixed, |_, _| {}), "R...");
    assert_eq!(
        painter.paint(&mixed, |gpu, it| gpu.cmd_set_provoking_vertex_mode_ext(it, last)),
        "B..."
    );
}

unsafe fn change_depth() {
    let painter = Painter::new();
    let vertices =
        [triangle(0, -0.5, RED), triangle(1, 0.6, GREEN), triangle(2, 1.5, BLUE)].concat();
    let paint = |change: &dyn Fn(&Gpu, vk::CommandBuffer)| painter.paint(&vertices, change);
    assert_eq!(paint(&|_, _| {}), ".G..");
    assert_eq!(paint(&|gpu, it| gpu.cmd_set_depth_clip_negative_one_to_one_ext(it, true)), "RG..");
    let clamped = paint(&|gpu, commands| {
        gpu.cmd_set_depth_clip_enable_ext(commands, false);
        gpu.cmd_set_depth_clamp_enable_ext(commands, true);
    });
    assert_eq!(clamped, "RGB.");
    for (clamp, expected) in [(-0.05, "...."), (-0.2, ".G..")] {
        let bias = vk::DepthBiasInfoEXT::builder()
            .depth_bias_constant_factor(-1e9)
            .depth_bias_clamp(clamp);
        let biased = paint(&|gpu, commands| {
            gpu.cmd_set_depth_test_enable(commands, true);
            gpu.cmd_set_depth_bias_enable(commands, true);
            gpu.cmd_set_depth_bias2_ext(commands, &bias);
        });
        assert_eq!(biased, expected);
    }
}

unsafe fn draw_lines() {
    let painter = Painter::new();
    let line = |ends: [(f32, f32); 2], change: &dyn Fn(&Gpu, vk::CommandBuffer)| {
        painter.paint(&ends.map(|(x, y)| Vertex::at(x, y, 0.0, RED)), |gpu, commands| {
            gpu.cmd_set_primitive_topology(commands, Topology::LINE_LIST);
            change(gpu, commands);
        })
    };
    let (down, across) = ([(1.5, -1.0), (1.5, 1.0)], [(0.0, 0.0), (4.0, 0.0)]);
    assert_eq!(line(down, &|_, _| {}), ".R..");
    assert_eq!(line(down, &|gpu, it| gpu.cmd_set_line_width(it, 3.0)), "RRR.");
    let stippled = line(across, &|gpu, commands| {
        gpu.cmd_set_line_stipple_enable_ext(commands, true);
        gpu.cmd_set_line_stipple(commands, 1, 0b1101);
    });
    assert_eq!(stippled, "R.RR");

    let wide = [(0.5, 0.0), (3.5, 0.0), (2.5, -0.9)].map(|(x, y)| Vertex::at(x, y, 0.0, RED));
    assert_eq!(
        painter.paint(&wide, |gpu, it| gpu.cmd_set_polygon_mode_ext(it, vk::PolygonMode::POINT)),
        "R.RR"
    );
}

unsafe fn cover_samples() {
    let (painter, four) = (Painter::new(), vk::SampleCountFlags::_4);
    let gpu = &painter.gpu;
    let samples =
        gpu.image_from(&image_info(RGBA, [4, 1], ImageUsage::COLOR_ATTACHMENT).samples(four));
    let resolved = row(gpu, ImageUsage::COLOR_ATTACHMENT);
    // Covers all left of `right` in white, and gives how many samples of the first pixel are so.
    let covered = |right, alpha, change: &dyn Fn(vk::CommandBuffer)| {
        let colors = [cleared(samples)
            .resolve_mode(vk::ResolveModeFlags::AVERAGE)
            .resolve_image_view(resolved.view)
            .resolve_image_layout(Layout::GENERAL)];
        let corners = [(right, -9.0), (right, 9.0), (-9.0, 0.0)];
        gpu.run(|commands| {
            make_general(gpu, commands, &[samples, resolved]);
            gpu.cmd_begin_rendering(commands, &rendering(&colors));
            painter.begin(commands);
            gpu.cmd_set_rasterization_samples_ext(commands, four);
            change(commands);
            draw_vertices(
                gpu,
                commands,
                &corners.map(|(x, y)| Vertex::at(x, y, 0.0, [255, 255, 255, alpha])),
            );
            gpu.cmd_end_rendering(commands);
        });
        let [red, _, _, alpha] = gpu.pixels(resolved, Layout::GENERAL)[0];
        [red, alpha].map(|it| (u32::from(it) + 32) / 64)
    };
    assert_eq!(covered(0.5, 255, &|_| {}), [2, 2]);
    assert_eq!(
        covered(1.0, 255, &|it| gpu.cmd_set_sample_mask_ext(it, four, Some(&[0b0111]))),
        [3, 3]
    );
    assert_eq!(covered(1.0, 0, &|it| gpu.cmd_set_alpha_to_coverage_enable_ext(it, true)), [0, 0]);
    assert_eq!(covered(1.0, 0, &|it| gpu.cmd_set_alpha_to_one_enable_ext(it, true)), [4, 4]);

    let mut limits = vk::MultisamplePropertiesEXT::default();
    gpu.instance.get_physical_device_multisample_properties_ext(
        gpu.physical_device,
        four,
        &mut limits,
    );
    let places = [0.125, 0.25, 0.375, 0.875].map(|x| vk::SampleLocationEXT { x, y: 0.5 });
    let locations = vk::SampleLocationsInfoEXT::builder()
        .sample_locations_per_pixel(four)
        .sample_location_grid_size(limits.max_sample_location_grid_size)
        .sample_locations(&places);
    let moved = covered(0.5, 255, &|commands| {
        gpu.cmd_set_sample_locations_enable_ext(commands, true);
        gpu.cmd_set_sample_locations_ext(commands, &locations);
    });
    assert_eq!(moved, [3, 3]);
}

/// A patch of six points loses its second triangle, and the domain's origin sets the winding.
unsafe fn tessellate() {
    use vk::TessellationDomainOrigin as Origin;
    let painter = Painter::new();
    let stages = [Stage::TESSELLATION_CONTROL, Stage::TESSELLATION_EVALUATION];
    let shaders = create(
        &painter.gpu,
        [shader("patch.tesc", stages[1]), shader("patch.tese", Stage::FRAGMENT)],
    );
    let paint = |points, origin| {
        painter.paint(&four_triangles(), |gpu, commands| {
            gpu.cmd_bind_shaders_ext(commands, &stages, Some(&shaders));
            gpu.cmd_set_primitive_topology(commands, Topology::PATCH_LIST);
            gpu.cmd_set_patch_control_points_ext(commands, points);
            gpu.cmd_set_tessellation_domain_origin_ext(commands, origin);
            gpu.cmd_set_cull_mode(commands, vk::CullModeFlags::BACK);
        })
    };
    assert_eq!(paint(3, Origin::UPPER_LEFT), "RGBW");
    assert_eq!(paint(6, Origin::UPPER_LEFT), "R.B.");
    assert_eq!(paint(3, Origin::LOWER_LEFT), "....");
}
