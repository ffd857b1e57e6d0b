//! Shaders with no pipeline, and the states that only extensions let a command set.

use super::dynamic_state::set_plain_state;
use crate::support::*;
use std::ffi::CStr;
use vk::PrimitiveTopology as Topology;

scenarios![
    reload_a_shader_from_its_binary,
    mask_and_blend_colors,
    turn_color_writes_off,
    invert_by_a_logic_op,
    blend_by_an_advanced_op,
    take_the_last_vertexs_color,
    clip_depth_from_minus_one,
    clamp_depth,
    bias_depth,
    draw_lines,
    draw_corners,
    set_what_changes_no_picture,
    cover_samples,
    make_alpha_one,
    move_samples,
    tessellate
];

const FOUR: vk::SampleCountFlags = vk::SampleCountFlags::_4;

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
    /// An extension or a feature may bring a state, which each draw must then set.
    unsafe fn new(extensions: &[&CStr], features: FeatureNeeds) -> Self {
        let extensions = [&[EXT_SHADER_OBJECT_EXTENSION_NAME], extensions].concat();
        let gpu = open_with(V1_3, &extensions, &|host, wanted| {
            features!(PhysicalDeviceShaderObjectFeaturesEXT { shader_object })(host, wanted);
            features(host, wanted);
        });
        let vertex = shader("flat.vert", Stage::FRAGMENT);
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
        gpu.cmd_set_polygon_mode_ext(commands, vk::PolygonMode::FILL);
        gpu.cmd_set_line_width(commands, 1.0);
        gpu.cmd_set_depth_clamp_enable_ext(commands, false);
        gpu.cmd_set_rasterization_samples_ext(commands, vk::SampleCountFlags::_1);
        gpu.cmd_set_sample_mask_ext(commands, FOUR, Some(&[!0]));
        gpu.cmd_set_alpha_to_coverage_enable_ext(commands, false);
        gpu.cmd_set_alpha_to_one_enable_ext(commands, false);
        gpu.cmd_set_logic_op_enable_ext(commands, false);
        gpu.cmd_set_color_blend_enable_ext(commands, 0, &[vk::FALSE]);
        gpu.cmd_set_color_write_mask_ext(commands, 0, &[vk::ColorComponentFlags::RGBA]);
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

    /// Paints the four triangles over a red row, with blending on.
    unsafe fn paint_on_red(&self, change: impl FnOnce(&Gpu, vk::CommandBuffer)) -> String {
        self.paint(&four_triangles(), |gpu, commands| {
            bind_vertices(gpu, commands, &four_triangles());
            gpu.cmd_draw(commands, 3, 4, 0, 0);
            gpu.cmd_set_color_blend_enable_ext(commands, 0, &[vk::TRUE]);
            change(gpu, commands);
        })
    }

    /// Covers all left of `right` in white. Gives how many of the first pixel's four samples are
    /// then red, and how many opaque.
    unsafe fn cover(
        &self,
        right: f32,
        alpha: u8,
        change: impl FnOnce(&Gpu, vk::CommandBuffer),
    ) -> [u32; 2] {
        let (gpu, usage) = (&self.gpu, ImageUsage::COLOR_ATTACHMENT);
        let samples = gpu.image_from(&image_info(RGBA, [4, 1], usage).samples(FOUR));
        let resolved = row(gpu, usage);
        let colors = [cleared(samples)
            .resolve_mode(vk::ResolveModeFlags::AVERAGE)
            .resolve_image_view(resolved.view)
            .resolve_image_layout(Layout::GENERAL)];
        let corners = [(right, -9.0), (right, 9.0), (-9.0, 0.0)]
            .map(|(x, y)| Vertex::at(x, y, 0.0, [255, 255, 255, alpha]));
        gpu.run(|commands| {
            make_general(gpu, commands, &[samples, resolved]);
            gpu.cmd_begin_rendering(commands, &rendering(&colors));
            self.begin(commands);
            gpu.cmd_set_rasterization_samples_ext(commands, FOUR);
            change(gpu, commands);
            draw_vertices(gpu, commands, &corners);
            gpu.cmd_end_rendering(commands);
        });
        let [red, _, _, alpha] = gpu.pixels(resolved, Layout::GENERAL)[0];
        [red, alpha].map(|it| (u32::from(it) + 32) / 64)
    }
}

unsafe fn reload_a_shader_from_its_binary() {
    let mut painter = Painter::new(&[], features!());
    let (gpu, original) = (&painter.gpu, painter.flat[1]);
    // A binary must lie at a multiple of 16 bytes.
    let size = gpu.get_shader_binary_data_ext_len(original).unwrap();
    let mut room = vec![0u128; size.div_ceil(16)];
    let binary = &mut as_bytes_mut(&mut room[..])[..size];
    assert_eq!(gpu.get_shader_binary_data_ext_into(original, binary), Ok(size));
    let info = shader("flat.frag", Stage::empty()).code_type(vk::ShaderCodeTypeEXT::BINARY);
    [painter.flat[1]] = create(gpu, [info.code(binary)]);
    assert_eq!(painter.paint(&four_triangles(), |_, _| {}), "RGBW");

    // As if from another driver.
    binary.iter_mut().for_each(|byte| *byte = !*byte);
    let gpu = &painter.gpu;
    let refused = gpu.create_shaders_ext(one(&info.code(binary)), None);
    let code = refused.map(|shaders| gpu.own(Ok(shaders[0])));
    usually(code == Err(vk::Result::INCOMPATIBLE_SHADER_BINARY_EXT), "a foreign binary is refused");
    // The driver may also report that it failed.
    gpu.host.log.forgive("INCOMPATIBLE_SHADER_BINARY");
}

unsafe fn mask_and_blend_colors() {
    let painter = Painter::new(&[], features!());
    let mask = [vk::ColorComponentFlags::R | vk::ColorComponentFlags::B];
    let masked =
        painter.paint(&four_triangles(), |gpu, it| gpu.cmd_set_color_write_mask_ext(it, 0, &mask));
    assert_eq!(masked, "R.BM");
    let add = vk::ColorBlendEquationEXT::builder()
        .src_color_blend_factor(vk::BlendFactor::ONE)
        .dst_color_blend_factor(vk::BlendFactor::ONE);
    let added =
        painter.paint_on_red(|gpu, it| gpu.cmd_set_color_blend_equation_ext(it, 0, one(&add)));
    assert_eq!(added, "RYMW");
}

unsafe fn turn_color_writes_off() {
    let painter = Painter::new(
        &[EXT_COLOR_WRITE_ENABLE_EXTENSION_NAME],
        features!(PhysicalDeviceColorWriteEnableFeaturesEXT { color_write_enable }),
    );
    let paint = |on| {
        painter.paint(&four_triangles(), |gpu, it| gpu.cmd_set_color_write_enable_ext(it, &[on]))
    };
    assert_eq!([vk::TRUE, vk::FALSE].map(paint), ["RGBW", "...."]);
}

unsafe fn invert_by_a_logic_op() {
    let painter = Painter::new(&[], features!(PhysicalDeviceFeatures { logic_op }));
    let inverted = painter.paint(&four_triangles(), |gpu, commands| {
        gpu.cmd_set_logic_op_enable_ext(commands, true);
        gpu.cmd_set_logic_op_ext(commands, vk::LogicOp::COPY_INVERTED);
    });
    assert_eq!(inverted, "CMY.");
}

unsafe fn blend_by_an_advanced_op() {
    let painter = Painter::new(
        &[EXT_BLEND_OPERATION_ADVANCED_EXTENSION_NAME],
        features!(PhysicalDeviceBlendOperationAdvancedFeaturesEXT {
            advanced_blend_coherent_operations
        }),
    );
    let difference = [vk::ColorBlendAdvancedEXT::builder()
        .advanced_blend_op(vk::BlendOp::DIFFERENCE_EXT)
        .src_premultiplied(true)
        .dst_premultiplied(true)];
    let picture = painter.paint_on_red(|gpu, it| {
        gpu.cmd_set_color_blend_advanced_ext(it, 0, difference.as_structs())
    });
    assert_eq!(picture, ".YMC");
}

unsafe fn take_the_last_vertexs_color() {
    use vk::ProvokingVertexModeEXT as Mode;
    let painter = Painter::new(
        &[EXT_PROVOKING_VERTEX_EXTENSION_NAME],
        features!(PhysicalDeviceProvokingVertexFeaturesEXT { provoking_vertex_last }),
    );
    let mut mixed = triangle(0, 0.0, RED);
    mixed[2].color = BLUE;
    let paint =
        |mode| painter.paint(&mixed, |gpu, it| gpu.cmd_set_provoking_vertex_mode_ext(it, mode));
    assert_eq!([Mode::FIRST_VERTEX, Mode::LAST_VERTEX].map(paint), ["R...", "B..."]);
}

/// Triangles before, within and behind the range of depths.
fn three_depths() -> Vec<Vertex> {
    [triangle(0, -0.5, RED), triangle(1, 0.6, GREEN), triangle(2, 1.5, BLUE)].concat()
}

unsafe fn clip_depth_from_minus_one() {
    let painter = Painter::new(
        &[EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME, EXT_DEPTH_CLIP_ENABLE_EXTENSION_NAME],
        features!(
            PhysicalDeviceDepthClipControlFeaturesEXT { depth_clip_control },
            PhysicalDeviceDepthClipEnableFeaturesEXT { depth_clip_enable }
        ),
    );
    let paint = |on| {
        painter.paint(&three_depths(), |gpu, commands| {
            // Lavapipe does not clip the depths of shader objects until it is told to.
            gpu.cmd_set_depth_clip_enable_ext(commands, true);
            gpu.cmd_set_depth_clip_negative_one_to_one_ext(commands, on);
        })
    };
    assert_eq!([false, true].map(paint), [".G..", "RG.."]);
}

unsafe fn clamp_depth() {
    let painter = Painter::new(
        &[EXT_DEPTH_CLIP_ENABLE_EXTENSION_NAME],
        features!(
            PhysicalDeviceFeatures { depth_clamp },
            PhysicalDeviceDepthClipEnableFeaturesEXT { depth_clip_enable }
        ),
    );
    let clamped = painter.paint(&three_depths(), |gpu, commands| {
        gpu.cmd_set_depth_clip_enable_ext(commands, false);
        gpu.cmd_set_depth_clamp_enable_ext(commands, true);
    });
    assert_eq!(clamped, "RGB.");
}

unsafe fn bias_depth() {
    let painter = Painter::new(
        &[EXT_DEPTH_BIAS_CONTROL_EXTENSION_NAME],
        features!(
            PhysicalDeviceFeatures { depth_bias_clamp },
            PhysicalDeviceDepthBiasControlFeaturesEXT { depth_bias_control }
        ),
    );
    let bias = vk::DepthBiasInfoEXT::builder().depth_bias_constant_factor(-1e9);
    let paint = |clamp| {
        painter.paint(&triangle(1, 0.6, GREEN), |gpu, commands| {
            gpu.cmd_set_depth_test_enable(commands, true);
            gpu.cmd_set_depth_bias_enable(commands, true);
            gpu.cmd_set_depth_bias2_ext(commands, &bias.depth_bias_clamp(clamp));
        })
    };
    assert_eq!([-0.05, -0.2].map(paint), ["....", ".G.."]);
}

/// A device may place a line a pixel off, and make it one longer or shorter.
unsafe fn draw_lines() {
    let painter = Painter::new(
        &[EXT_LINE_RASTERIZATION_EXTENSION_NAME],
        features!(
            PhysicalDeviceFeatures { wide_lines },
            PhysicalDeviceLineRasterizationFeatures { bresenham_lines, stippled_bresenham_lines }
        ),
    );
    let line = |ends: [(f32, f32); 2], width, pattern: u16| {
        painter.paint(&ends.map(|(x, y)| Vertex::at(x, y, 0.0, RED)), |gpu, commands| {
            gpu.cmd_set_primitive_topology(commands, Topology::LINE_LIST);
            gpu.cmd_set_line_rasterization_mode_ext(commands, vk::LineRasterizationMode::BRESENHAM);
            gpu.cmd_set_line_width(commands, width);
            gpu.cmd_set_line_stipple_enable_ext(commands, pattern != !0);
            gpu.cmd_set_line_stipple(commands, 1, pattern);
        })
    };
    let (down, across) = ([(1.5, -1.0), (1.5, 1.0)], [(0.0, 0.0), (4.0, 0.0)]);
    assert_eq!(line(across, 3.0, 0), "....");
    assert!(line(across, 3.0, !0).contains("RRR"));
    let pictures = [line(down, 1.0, !0), line(down, 3.0, !0), line(across, 1.0, 0b1101)];
    usually(pictures == [".R..", "RRR.", "R.RR"], "lines follow the diamond-exit rule exactly");
}

unsafe fn draw_corners() {
    need_portable("point_polygons", |it| it.point_polygons);
    let painter = Painter::new(&[], features!(PhysicalDeviceFeatures { fill_mode_non_solid }));
    let wide = [(0.5, 0.0), (3.5, 0.0), (2.5, -0.9)].map(|(x, y)| Vertex::at(x, y, 0.0, RED));
    let points = |gpu: &Gpu, it| gpu.cmd_set_polygon_mode_ext(it, vk::PolygonMode::POINT);
    assert_eq!(painter.paint(&wide, points), "R.RR");
}

unsafe fn set_what_changes_no_picture() {
    let painter = Painter::new(
        &[
            EXT_ATTACHMENT_FEEDBACK_LOOP_DYNAMIC_STATE_EXTENSION_NAME,
            EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME,
        ],
        features!(
            PhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT {
                attachment_feedback_loop_dynamic_state
            },
            PhysicalDeviceTransformFeedbackFeaturesEXT { transform_feedback, geometry_streams }
        ),
    );
    let picture = painter.paint(&four_triangles(), |gpu, commands| {
        gpu.cmd_set_rasterization_stream_ext(commands, 0);
        gpu.cmd_set_attachment_feedback_loop_enable_ext(commands, vk::ImageAspectFlags::NONE);
    });
    assert_eq!(picture, "RGBW");
}

unsafe fn cover_samples() {
    let painter = Painter::new(&[], features!());
    need(limits(&painter.gpu).standard_sample_locations == vk::TRUE, "standard sample locations");
    assert_eq!(painter.cover(0.5, 255, |_, _| {}), [2, 2]);
    let masked =
        painter.cover(1.0, 255, |gpu, it| gpu.cmd_set_sample_mask_ext(it, FOUR, Some(&[0b0111])));
    assert_eq!(masked, [3, 3]);
    let faded = painter.cover(1.0, 0, |gpu, it| gpu.cmd_set_alpha_to_coverage_enable_ext(it, true));
    assert_eq!(faded, [0, 0]);
}

unsafe fn make_alpha_one() {
    let painter = Painter::new(&[], features!(PhysicalDeviceFeatures { alpha_to_one }));
    assert_eq!(
        painter.cover(1.0, 0, |gpu, it| gpu.cmd_set_alpha_to_one_enable_ext(it, true)),
        [4, 4]
    );
}

unsafe fn move_samples() {
    let painter = Painter::new(&[EXT_SAMPLE_LOCATIONS_EXTENSION_NAME], features!());
    let gpu = &painter.gpu;
    let limits = properties::<vk::PhysicalDeviceSampleLocationsPropertiesEXT>(gpu);
    let moves_four = limits.sample_location_sample_counts.contains(FOUR);
    need(
        moves_four && limits.variable_sample_locations == vk::TRUE,
        "four variable sample locations",
    );
    let mut most = vk::MultisamplePropertiesEXT::default();
    gpu.instance.get_physical_device_multisample_properties_ext(
        gpu.physical_device,
        FOUR,
        &mut most,
    );
    let grid = most.max_sample_location_grid_size;
    let places = [0.125, 0.25, 0.375, 0.875].map(|x| vk::SampleLocationEXT { x, y: 0.5 });
    let places = places.repeat((grid.width * grid.height) as usize);
    let locations = vk::SampleLocationsInfoEXT::builder()
        .sample_locations_per_pixel(FOUR)
        .sample_location_grid_size(grid)
        .sample_locations(&places);
    let moved = painter.cover(0.5, 255, |gpu, commands| {
        gpu.cmd_set_sample_locations_enable_ext(commands, true);
        gpu.cmd_set_sample_locations_ext(commands, &locations);
    });
    assert_eq!(moved, [3, 3]);
}

/// A patch of six points loses its second triangle, and the domain's origin sets the winding.
unsafe fn tessellate() {
    use vk::TessellationDomainOrigin as Origin;
    let mut painter = Painter::new(&[], features!(PhysicalDeviceFeatures { tessellation_shader }));
    let stages = [Stage::TESSELLATION_CONTROL, Stage::TESSELLATION_EVALUATION];
    let shaders = create(
        &painter.gpu,
        [shader("patch.tesc", stages[1]), shader("patch.tese", Stage::FRAGMENT)],
    );
    [painter.flat[0]] = create(&painter.gpu, [shader("flat.vert", stages[0])]);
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
