//! The objects that a block of the concept chapters takes as given.

use crate::{Gpu, shader};
use test_support::image_info;
use vulkan_rust::MappedMemory;
use vulkan_rust::vk::{self, AsStructs};

/// Makes objects for one block, which its [`Gpu`] owns.
pub struct Props<'a> {
    pub gpu: &'a Gpu,
}

impl Props<'_> {
    /// Compiles a file in `guide/shaders`.
    pub fn module(&self, name: &str) -> vk::ShaderModule {
        let code = shader(name);
        let info = vk::ShaderModuleCreateInfo::builder().code(&code);
        // SAFETY: the code is glslc's.
        unsafe { self.gpu.own(self.gpu.create_shader_module(&info, None)) }
    }

    /// A pipeline that adds the colour of `fragment` to a target of one pixel.
    /// It lacks only the render pass or the formats.
    pub fn pipeline_info(&self, fragment: &str) -> vk::GraphicsPipelineCreateInfoBuilder<'static> {
        fn keep<T>(value: T) -> &'static T {
            Box::leak(Box::new(value))
        }
        let vertex = if fragment == "tint.frag" { "layers.vert" } else { "cover.vert" };
        let stages =
            [(vk::ShaderStageFlags::VERTEX, vertex), (vk::ShaderStageFlags::FRAGMENT, fragment)]
                .map(|(stage, name)| {
                    let info = vk::PipelineShaderStageCreateInfo::builder().stage(stage);
                    info.module(self.module(name)).name(c"main")
                });
        let input = keep(vk::PipelineVertexInputStateCreateInfo::builder());
        let assembly = keep(
            vk::PipelineInputAssemblyStateCreateInfo::builder()
                .topology(vk::PrimitiveTopology::TRIANGLE_LIST),
        );
        let pixel = vk::Viewport { width: 1.0, height: 1.0, max_depth: 1.0, ..Default::default() };
        let extent = vk::Extent2D { width: 1, height: 1 };
        let viewport = keep(
            vk::PipelineViewportStateCreateInfo::builder()
                .viewports(keep([pixel]))
                .scissors(keep([vk::Rect2D { extent, ..Default::default() }])),
        );
        let rasterization =
            keep(vk::PipelineRasterizationStateCreateInfo::builder().line_width(1.0));
        let multisample = keep(
            vk::PipelineMultisampleStateCreateInfo::builder()
                .rasterization_samples(vk::SampleCountFlags::_1),
        );
        let add = vk::PipelineColorBlendAttachmentState::builder()
            .blend_enable(true)
            .src_color_blend_factor(vk::BlendFactor::ONE)
            .dst_color_blend_factor(vk::BlendFactor::ONE)
            .src_alpha_blend_factor(vk::BlendFactor::ONE)
            .color_write_mask(vk::ColorComponentFlags::all());
        let blend = keep(
            vk::PipelineColorBlendStateCreateInfo::builder().attachments(keep([add]).as_structs()),
        );
        let empty = vk::PipelineLayoutCreateInfo::builder();
        // SAFETY: the layout is new.
        let layout = unsafe { self.gpu.own(self.gpu.create_pipeline_layout(&empty, None)) };
        vk::GraphicsPipelineCreateInfo::builder()
            .stages(keep(stages).as_structs())
            .vertex_input_state(input)
            .input_assembly_state(assembly)
            .viewport_state(viewport)
            .rasterization_state(rasterization)
            .multisample_state(multisample)
            .color_blend_state(blend)
            .layout(layout)
    }

    /// [`Props::pipeline_info`], for dynamic rendering to [`Gpu::image`].
    pub fn rendering_info(&self, fragment: &str) -> vk::GraphicsPipelineCreateInfoBuilder<'static> {
        let formats = vk::PipelineRenderingCreateInfo::builder()
            .color_attachment_formats(&[vk::Format::R8G8B8A8_UNORM]);
        self.pipeline_info(fragment).push_next(Box::leak(Box::new(formats)))
    }

    /// # Safety
    ///
    /// `info` must be valid.
    pub unsafe fn pipeline(&self, info: &vk::GraphicsPipelineCreateInfo) -> vk::Pipeline {
        let cache = vk::PipelineCache::null();
        // SAFETY: passed on to the caller.
        unsafe { self.gpu.own(self.gpu.create_graphics_pipeline(cache, info, None)) }
    }

    /// A layout whose one binding is for the fragment shader.
    pub fn set_layout(&self, kind: vk::DescriptorType) -> vk::DescriptorSetLayout {
        let bindings = [vk::DescriptorSetLayoutBinding::builder()
            .descriptor_type(kind)
            .descriptor_count(1)
            .stage_flags(vk::ShaderStageFlags::FRAGMENT)];
        let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
        // SAFETY: the layout is new.
        unsafe { self.gpu.own(self.gpu.create_descriptor_set_layout(&info, None)) }
    }

    /// # Safety
    ///
    /// The set layouts must be alive.
    pub unsafe fn layout(&self, sets: &[vk::DescriptorSetLayout]) -> vk::PipelineLayout {
        let info = vk::PipelineLayoutCreateInfo::builder().set_layouts(sets);
        // SAFETY: passed on to the caller.
        unsafe { self.gpu.own(self.gpu.create_pipeline_layout(&info, None)) }
    }

    /// An unwritten set that fits [`Props::set_layout`].
    pub fn set(&self, kind: vk::DescriptorType) -> vk::DescriptorSet {
        let sizes = [vk::DescriptorPoolSize { r#type: kind, descriptor_count: 1 }];
        let info = vk::DescriptorPoolCreateInfo::builder().max_sets(1).pool_sizes(&sizes);
        let layouts = [self.set_layout(kind)];
        // SAFETY: the pool is new, and has room for the set.
        unsafe {
            let pool = self.gpu.own(self.gpu.create_descriptor_pool(&info, None));
            let info = vk::DescriptorSetAllocateInfo::builder()
                .descriptor_pool(pool)
                .set_layouts(&layouts);
            self.gpu.allocate_descriptor_sets(&info).unwrap()[0]
        }
    }

    /// A set whose uniform buffer holds `value`.
    pub fn uniform_set(&self, value: [f32; 4]) -> vk::DescriptorSet {
        let kind = vk::DescriptorType::UNIFORM_BUFFER;
        // SAFETY: the mapping does not outlive this function, and nothing uses the set yet.
        unsafe {
            let (set, (buffer, mut mapped)) = (self.set(kind), self.uniform_buffer());
            mapped.write(0, &value);
            let buffers = [vk::DescriptorBufferInfo { buffer, offset: 0, range: vk::WHOLE_SIZE }];
            let write = vk::WriteDescriptorSet::builder().dst_set(set).descriptor_type(kind);
            self.gpu.update_descriptor_sets([write.buffer_info(&buffers)].as_structs(), &[]);
            set
        }
    }

    /// 1,024 coherent bytes.
    ///
    /// # Safety
    ///
    /// The mapping may be written only while the device lives and is not reading it.
    pub unsafe fn uniform_buffer(&self) -> (vk::Buffer, MappedMemory) {
        // SAFETY: the memory is new, and as large as the buffer.
        unsafe {
            let buffer = self.gpu.buffer_for(vk::BufferUsageFlags::UNIFORM_BUFFER, &[0_u8; 1024]);
            let pointer = self.gpu.map_memory(buffer.memory, 0, 1024, vk::MemoryMapFlags::empty());
            (buffer.handle, MappedMemory::new(pointer.unwrap(), 1024))
        }
    }

    /// A view of a new attachment of one pixel.
    ///
    /// # Safety
    ///
    /// The device must support `format` for `usage`.
    pub unsafe fn attachment(
        &self,
        format: vk::Format,
        usage: vk::ImageUsageFlags,
    ) -> vk::ImageView {
        // SAFETY: passed on to the caller.
        unsafe { self.gpu.image_from(&image_info(format, [1, 1], usage).usage(usage)) }.view
    }

    /// Begins a render pass object, to `color` and a stencil attachment that is cleared to zero.
    ///
    /// # Safety
    ///
    /// [`Gpu::commands`] must be recording, and `color` must be the view of a [`Gpu::image`].
    pub unsafe fn begin_with_stencil(&self, color: vk::ImageView) -> vk::RenderPass {
        use vk::ImageLayout as Layout;
        let (device, format) = (&self.gpu.device, vk::Format::D32_SFLOAT_S8_UINT);
        let layouts = [Layout::COLOR_ATTACHMENT_OPTIMAL, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL];
        let attachments = [(vk::Format::R8G8B8A8_UNORM, 0), (format, 1)].map(|(format, index)| {
            vk::AttachmentDescription::builder()
                .format(format)
                .samples(vk::SampleCountFlags::_1)
                .load_op(vk::AttachmentLoadOp::CLEAR)
                .stencil_load_op(vk::AttachmentLoadOp::CLEAR)
                .final_layout(layouts[index])
        });
        let colors = [vk::AttachmentReference { attachment: 0, layout: layouts[0] }];
        let stencil = vk::AttachmentReference { attachment: 1, layout: layouts[1] };
        let subpasses = [vk::SubpassDescription::builder()
            .color_attachments(&colors)
            .depth_stencil_attachment(&stencil)];
        let info = vk::RenderPassCreateInfo::builder()
            .attachments(attachments.as_structs())
            .subpasses(subpasses.as_structs());
        let usage = vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT;
        // SAFETY: passed on to the caller, and lavapipe has the format.
        unsafe {
            let pass = self.gpu.own(device.create_render_pass(&info, None));
            self.begin(pass, &[color, self.attachment(format, usage)], &[Default::default(); 2]);
            pass
        }
    }

    /// Begins `pass`, with a new framebuffer of one pixel.
    ///
    /// # Safety
    ///
    /// [`Gpu::commands`] must be recording, and the views and the values must fit the pass.
    pub unsafe fn begin(
        &self,
        pass: vk::RenderPass,
        views: &[vk::ImageView],
        clears: &[vk::ClearValue],
    ) {
        let (device, extent) = (&self.gpu.device, vk::Extent2D { width: 1, height: 1 });
        let info = vk::FramebufferCreateInfo::builder().render_pass(pass).attachments(views);
        // SAFETY: passed on to the caller.
        unsafe {
            let framebuffer = device.create_framebuffer(&info.width(1).height(1).layers(1), None);
            let info = vk::RenderPassBeginInfo::builder()
                .render_pass(pass)
                .framebuffer(self.gpu.own(framebuffer))
                .render_area(vk::Rect2D::builder().extent(extent))
                .clear_values(clears);
            device.cmd_begin_render_pass(self.gpu.commands, &info, vk::SubpassContents::INLINE);
        }
    }
}
