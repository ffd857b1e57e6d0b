//! Shader objects, and the state that a pipeline would otherwise hold.

use common::{Gpu, Owned, Result};
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AsStructs, ShaderStageFlags as Shader};

pub struct Shaders {
    pub cull: Owned<vk::ShaderEXT>,
    /// A vertex and a fragment shader each.
    pub sky: [Owned<vk::ShaderEXT>; 2],
    pub building: [Owned<vk::ShaderEXT>; 2],
}

impl Shaders {
    // ANCHOR: create
    /// # Safety
    ///
    /// The device needs the feature `shader_object`, and the rest must fit `scene.glsl`.
    pub unsafe fn new(
        gpu: &Gpu,
        sets: &[vk::DescriptorSetLayout],
        constants: &[vk::PushConstantRange],
    ) -> Result<Self> {
        let create = |stage, code: &[u32]| -> Result<_> {
            let next = if stage == Shader::VERTEX { Shader::FRAGMENT } else { Shader::empty() };
            let infos = [vk::ShaderCreateInfoEXT::builder()
                .stage(stage)
                .next_stage(next)
                .spirv(code)
                .name(c"main")
                .set_layouts(sets)
                .push_constant_ranges(constants)];
            Ok(gpu.own(gpu.device.create_shaders_ext(infos.as_structs(), None)?[0]))
        };
        // ANCHOR_END: create
        Ok(Self {
            cull: create(Shader::COMPUTE, include_spirv!("../../shaders/bindless/cull.comp.spv"))?,
            sky: [
                create(Shader::VERTEX, include_spirv!("../../shaders/backdrop.vert.spv"))?,
                create(Shader::FRAGMENT, include_spirv!("../../shaders/bindless/sky.frag.spv"))?,
            ],
            building: [
                create(Shader::VERTEX, include_spirv!("../../shaders/bindless/building.vert.spv"))?,
                create(
                    Shader::FRAGMENT,
                    include_spirv!("../../shaders/bindless/building.frag.spv"),
                )?,
            ],
        })
    }
}

// ANCHOR: state
/// Sets all that a draw needs, for opaque triangles with a test of depth and no vertex input.
///
/// # Safety
///
/// `commands` must be recording, and the device needs the feature `shader_object`.
pub unsafe fn set_state(
    gpu: &Gpu,
    commands: vk::CommandBuffer,
    extent: vk::Extent2D,
    samples: vk::SampleCountFlags,
) {
    let device = &gpu.device;
    let (width, height) = (extent.width as f32, extent.height as f32);
    let viewport = vk::Viewport { width, height, max_depth: 1.0, ..Default::default() };
    device.cmd_set_viewport_with_count(commands, &[viewport]);
    device.cmd_set_scissor_with_count(commands, &[vk::Rect2D { extent, ..Default::default() }]);

    device.cmd_set_vertex_input_ext(commands, &[], &[]);
    device.cmd_set_primitive_topology(commands, vk::PrimitiveTopology::TRIANGLE_LIST);
    device.cmd_set_primitive_restart_enable(commands, false);

    device.cmd_set_rasterizer_discard_enable(commands, false);
    device.cmd_set_polygon_mode_ext(commands, vk::PolygonMode::FILL);
    device.cmd_set_cull_mode(commands, vk::CullModeFlags::NONE);
    device.cmd_set_front_face(commands, vk::FrontFace::COUNTER_CLOCKWISE);
    device.cmd_set_depth_bias_enable(commands, false);
    device.cmd_set_rasterization_samples_ext(commands, samples);
    device.cmd_set_sample_mask_ext(commands, samples, Some(&[!0]));
    device.cmd_set_alpha_to_coverage_enable_ext(commands, false);

    device.cmd_set_depth_test_enable(commands, true);
    device.cmd_set_depth_write_enable(commands, true);
    device.cmd_set_depth_compare_op(commands, vk::CompareOp::LESS);
    device.cmd_set_stencil_test_enable(commands, false);
    device.cmd_set_color_blend_enable_ext(commands, 0, &[vk::FALSE]);
    device.cmd_set_color_write_mask_ext(commands, 0, &[vk::ColorComponentFlags::all()]);
}
// ANCHOR_END: state
