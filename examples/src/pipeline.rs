//! Graphics pipelines, with the fixed state that `hello_triangle_3.rs` explains.

use crate::{Gpu, Owned, Result};
use vulkan_rust::VkResult;
use vulkan_rust::vk::{self, AsStructs};

impl Gpu {
    /// # Safety
    ///
    /// The code must be valid SPIR-V.
    pub unsafe fn shader(&self, code: &[u32]) -> Result<Owned<vk::ShaderModule>> {
        let info = vk::ShaderModuleCreateInfo::builder().code(code);
        Ok(self.own(self.device.create_shader_module(&info, None)?))
    }

    /// # Safety
    ///
    /// The set layouts must be of this device, and the ranges within its limits.
    pub unsafe fn pipeline_layout(
        &self,
        sets: &[vk::DescriptorSetLayout],
        push_constants: &[vk::PushConstantRange],
    ) -> Result<Owned<vk::PipelineLayout>> {
        let info = vk::PipelineLayoutCreateInfo::builder()
            .set_layouts(sets)
            .push_constant_ranges(push_constants);
        Ok(self.own(self.device.create_pipeline_layout(&info, None)?))
    }

    /// Hands `create` a create info for these shaders, to complete and to make a pipeline from.
    ///
    /// As given, it draws lists of triangles without vertex input, culling, depth or blending, and
    /// has a dynamic viewport and scissor.
    ///
    /// # Safety
    ///
    /// The code must be valid SPIR-V, with an entry point `main` for its stage.
    pub unsafe fn pipeline_with(
        &self,
        shaders: &[(vk::ShaderStageFlags, &[u32])],
        create: impl FnOnce(vk::GraphicsPipelineCreateInfoBuilder) -> VkResult<vk::Pipeline>,
    ) -> Result<Owned<vk::Pipeline>> {
        let (mut modules, mut stages) = (Vec::new(), Vec::new());
        for &(stage, code) in shaders {
            let module = self.shader(code)?;
            stages.push(
                vk::PipelineShaderStageCreateInfo::builder()
                    .stage(stage)
                    .module(module.handle)
                    .name(c"main"),
            );
            modules.push(module);
        }
        let opaque = [vk::PipelineColorBlendAttachmentState::builder()
            .color_write_mask(vk::ColorComponentFlags::all())];
        let pipeline = create(
            vk::GraphicsPipelineCreateInfo::builder()
                .stages(stages.as_structs())
                .vertex_input_state(&vk::PipelineVertexInputStateCreateInfo::builder())
                .input_assembly_state(
                    &vk::PipelineInputAssemblyStateCreateInfo::builder()
                        .topology(vk::PrimitiveTopology::TRIANGLE_LIST),
                )
                .viewport_state(
                    &vk::PipelineViewportStateCreateInfo::builder()
                        .viewport_count(1)
                        .scissor_count(1),
                )
                .dynamic_state(
                    &vk::PipelineDynamicStateCreateInfo::builder()
                        .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]),
                )
                .rasterization_state(
                    &vk::PipelineRasterizationStateCreateInfo::builder().line_width(1.0),
                )
                .multisample_state(
                    &vk::PipelineMultisampleStateCreateInfo::builder()
                        .rasterization_samples(vk::SampleCountFlags::_1),
                )
                .color_blend_state(
                    &vk::PipelineColorBlendStateCreateInfo::builder()
                        .attachments(opaque.as_structs()),
                ),
        )?;
        Ok(self.own(pipeline))
    }

    /// Creates a pipeline that renders to one image of `format`, with no render pass.
    ///
    /// # Safety
    ///
    /// `info` must be valid, but for that.
    pub unsafe fn pipeline_for(
        &self,
        format: vk::Format,
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) -> VkResult<vk::Pipeline> {
        let formats = [format];
        let mut rendering =
            vk::PipelineRenderingCreateInfo::builder().color_attachment_formats(&formats);
        self.device.create_graphics_pipeline(
            vk::PipelineCache::null(),
            &info.push_next(&mut rendering),
            None,
        )
    }

    /// A pipeline of two shaders, with the state that [`pipeline_with`](Self::pipeline_with) gives.
    ///
    /// # Safety
    ///
    /// The shaders must be valid SPIR-V, and fit the layout.
    pub unsafe fn plain_pipeline(
        &self,
        layout: vk::PipelineLayout,
        format: vk::Format,
        vertex: &[u32],
        fragment: &[u32],
    ) -> Result<Owned<vk::Pipeline>> {
        let shaders =
            [(vk::ShaderStageFlags::VERTEX, vertex), (vk::ShaderStageFlags::FRAGMENT, fragment)];
        self.pipeline_with(&shaders, |info| self.pipeline_for(format, info.layout(layout)))
    }
}
