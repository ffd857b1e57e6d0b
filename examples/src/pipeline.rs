// ANCHOR: shader
//! Shaders and graphics pipelines.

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
}
// ANCHOR_END: shader

// ANCHOR: layout
impl Gpu {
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
}
// ANCHOR_END: layout

// ANCHOR: pipeline
impl Gpu {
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
        // The modules are needed only until the pipeline is made.
        let (mut modules, mut stages) = (Vec::new(), Vec::new());
        for &(stage, code) in shaders {
            let module = self.shader(code)?;
            let info = vk::PipelineShaderStageCreateInfo::builder();
            stages.push(info.stage(stage).module(module.handle).name(c"main"));
            modules.push(module);
        }

        let vertex_input = vk::PipelineVertexInputStateCreateInfo::builder();
        let input_assembly = vk::PipelineInputAssemblyStateCreateInfo::builder()
            .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewport =
            vk::PipelineViewportStateCreateInfo::builder().viewport_count(1).scissor_count(1);
        let dynamic = vk::PipelineDynamicStateCreateInfo::builder()
            .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
        let rasterization = vk::PipelineRasterizationStateCreateInfo::builder()
            .polygon_mode(vk::PolygonMode::FILL)
            .cull_mode(vk::CullModeFlags::NONE)
            .line_width(1.0);
        let multisample = vk::PipelineMultisampleStateCreateInfo::builder()
            .rasterization_samples(vk::SampleCountFlags::_1);
        let overwrite = [vk::PipelineColorBlendAttachmentState::builder()
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let blend =
            vk::PipelineColorBlendStateCreateInfo::builder().attachments(overwrite.as_structs());

        let info = vk::GraphicsPipelineCreateInfo::builder()
            .stages(stages.as_structs())
            .vertex_input_state(&vertex_input)
            .input_assembly_state(&input_assembly)
            .viewport_state(&viewport)
            .dynamic_state(&dynamic)
            .rasterization_state(&rasterization)
            .multisample_state(&multisample)
            .color_blend_state(&blend);
        Ok(self.own(create(info)?))
    }
}
// ANCHOR_END: pipeline
