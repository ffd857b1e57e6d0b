//! One effect in three forms: the first step draws, and the second inverts a part of its result.

use crate::support::*;
use vk::{AccessFlags as Access, PipelineStageFlags as Step};

scenarios![
    invert_in_a_second_subpass,
    invert_with_the_second_commands,
    invert_with_a_local_read,
    end_rendering_with_the_second_command,
    clear_a_part_of_an_attachment
];

const INPUT: vk::DescriptorType = vk::DescriptorType::INPUT_ATTACHMENT;
const INVERT: &[&str] = &["flat.vert", "invert.frag"];
/// The inverse of the first three pixels of `"RGBW"`.
const EXPECTED: &str = "CMY.";

/// The two images, and the set through which the second step reads the first.
struct Steps<'a> {
    gpu: &'a Gpu,
    images: [Image; 2],
    layout: vk::PipelineLayout,
    set: vk::DescriptorSet,
}

impl<'a> Steps<'a> {
    unsafe fn new(gpu: &'a Gpu) -> Self {
        let images =
            [(); 2].map(|()| row(gpu, ImageUsage::COLOR_ATTACHMENT | ImageUsage::INPUT_ATTACHMENT));
        gpu.run(|commands| make_general(gpu, commands, &images));
        let set_layout = set_layout(gpu, Default::default(), Stage::FRAGMENT, &[INPUT]);
        let set = descriptor_set(gpu, set_layout, &[INPUT]);
        let first = vk::DescriptorImageInfo::builder()
            .image_view(images[0].view)
            .image_layout(Layout::GENERAL);
        gpu.update_descriptor_sets(one(&write(set, 0, INPUT).image_info(one(&first))), &[]);
        Self { gpu, images, layout: pipeline_layout(gpu, &[set_layout], &[]), set }
    }

    unsafe fn framebuffer(&self, pass: vk::RenderPass) -> vk::Framebuffer {
        let views = self.images.map(|image| image.view);
        let info = vk::FramebufferCreateInfo::builder()
            .render_pass(pass)
            .attachments(&views)
            .width(4)
            .height(1)
            .layers(1);
        self.gpu.own(self.gpu.create_framebuffer(&info, None))
    }

    unsafe fn draw(
        &self,
        commands: vk::CommandBuffer,
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) {
        self.gpu.cmd_bind_pipeline(
            commands,
            BindPoint::GRAPHICS,
            graphics_pipeline(self.gpu, FLAT, info),
        );
        draw_vertices(self.gpu, commands, &four_triangles());
    }

    unsafe fn invert(
        &self,
        commands: vk::CommandBuffer,
        info: vk::GraphicsPipelineCreateInfoBuilder,
    ) {
        let Self { gpu, layout, set, .. } = *self;
        gpu.cmd_bind_pipeline(
            commands,
            BindPoint::GRAPHICS,
            graphics_pipeline(gpu, INVERT, info.layout(layout)),
        );
        gpu.cmd_bind_descriptor_sets(commands, BindPoint::GRAPHICS, layout, 0, &[set], &[]);
        gpu.cmd_draw(commands, 9, 1, 0, 0);
    }
}

unsafe fn invert_in_a_second_subpass() {
    let gpu = open(V1_1);
    let steps = Steps::new(&gpu);
    let attachments = [vk::AttachmentDescription::builder()
        .format(RGBA)
        .samples(vk::SampleCountFlags::_1)
        .load_op(vk::AttachmentLoadOp::CLEAR)
        .initial_layout(Layout::GENERAL)
        .final_layout(Layout::GENERAL); 2];
    let [first, second] =
        [0, 1].map(|attachment| [vk::AttachmentReference { attachment, layout: Layout::GENERAL }]);
    let subpass = vk::SubpassDescription::builder();
    let subpasses = [
        subpass.color_attachments(&first),
        subpass.input_attachments(&first).color_attachments(&second),
    ];
    let dependency = vk::SubpassDependency::builder()
        .dst_subpass(1)
        .src_stage_mask(Step::COLOR_ATTACHMENT_OUTPUT)
        .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
        .dst_stage_mask(Step::FRAGMENT_SHADER)
        .dst_access_mask(Access::INPUT_ATTACHMENT_READ);
    let info = vk::RenderPassCreateInfo::builder()
        .attachments(attachments.as_structs())
        .subpasses(subpasses.as_structs())
        .dependencies(one(&dependency));
    let pass = gpu.own(gpu.create_render_pass(&info, None));
    let tile = gpu.get_render_area_granularity(pass);
    usually(tile == vk::Extent2D { width: 1, height: 1 }, "any render area is as good as another");

    let black = [vk::ClearValue::default(); 2];
    let begin = vk::RenderPassBeginInfo::builder()
        .render_pass(pass)
        .framebuffer(steps.framebuffer(pass))
        .render_area(ROW)
        .clear_values(&black);
    let pipeline = vk::GraphicsPipelineCreateInfo::builder().render_pass(pass);
    gpu.run(|commands| {
        gpu.cmd_begin_render_pass(commands, &begin, vk::SubpassContents::INLINE);
        steps.draw(commands, pipeline);
        gpu.cmd_next_subpass(commands, vk::SubpassContents::INLINE);
        steps.invert(commands, pipeline.subpass(1));
        gpu.cmd_end_render_pass(commands);
    });
    assert_eq!(read(&gpu, steps.images[1]), EXPECTED);
}

unsafe fn invert_with_the_second_commands() {
    let gpu = open(V1_2);
    let steps = Steps::new(&gpu);
    let attachments = [vk::AttachmentDescription2::builder()
        .format(RGBA)
        .samples(vk::SampleCountFlags::_1)
        .load_op(vk::AttachmentLoadOp::CLEAR)
        .initial_layout(Layout::GENERAL)
        .final_layout(Layout::GENERAL); 2];
    let first = vk::AttachmentReference2::builder()
        .layout(Layout::GENERAL)
        .aspect_mask(vk::ImageAspectFlags::COLOR);
    let (second, subpass) = (first.attachment(1), vk::SubpassDescription2::builder());
    let subpasses = [
        subpass.color_attachments(one(&first)),
        subpass.input_attachments(one(&first)).color_attachments(one(&second)),
    ];
    let dependency = vk::SubpassDependency2::builder()
        .dst_subpass(1)
        .src_stage_mask(Step::COLOR_ATTACHMENT_OUTPUT)
        .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
        .dst_stage_mask(Step::FRAGMENT_SHADER)
        .dst_access_mask(Access::INPUT_ATTACHMENT_READ);
    let info = vk::RenderPassCreateInfo2::builder()
        .attachments(attachments.as_structs())
        .subpasses(subpasses.as_structs())
        .dependencies(one(&dependency));
    let pass = gpu.own(gpu.create_render_pass2(&info, None));

    let black = [vk::ClearValue::default(); 2];
    let begin = vk::RenderPassBeginInfo::builder()
        .render_pass(pass)
        .framebuffer(steps.framebuffer(pass))
        .render_area(ROW)
        .clear_values(&black);
    let pipeline = vk::GraphicsPipelineCreateInfo::builder().render_pass(pass);
    let (inline, end) = (vk::SubpassBeginInfo::default(), vk::SubpassEndInfo::default());
    gpu.run(|commands| {
        gpu.cmd_begin_render_pass2(commands, &begin, &inline);
        steps.draw(commands, pipeline);
        gpu.cmd_next_subpass2(commands, &inline, &end);
        steps.invert(commands, pipeline.subpass(1));
        gpu.cmd_end_render_pass2(commands, &end);
    });
    assert_eq!(read(&gpu, steps.images[1]), EXPECTED);
}

/// Both shaders write location 0, which the second step moves to the second attachment.
unsafe fn invert_with_a_local_read() {
    const UNUSED: u32 = vk::ATTACHMENT_UNUSED;
    let gpu = open(V1_4);
    let area = vk::RenderingAreaInfo::builder().color_attachment_formats(&[RGBA; 2]);
    let tile = gpu.get_rendering_area_granularity(&area);
    usually(
        tile.width.is_power_of_two() && tile.height.is_power_of_two(),
        "tiles are powers of two",
    );

    let (steps, formats) = (Steps::new(&gpu), formats(&[RGBA; 2]));
    let both = [opaque(); 2];
    let blend = vk::PipelineColorBlendStateCreateInfo::builder().attachments(&both);
    let pipeline = vk::GraphicsPipelineCreateInfo::builder().color_blend_state(&blend);
    let locations = vk::RenderingAttachmentLocationInfo::builder();
    let to_first = locations.color_attachment_locations(&[0, UNUSED]);
    let to_second = locations.color_attachment_locations(&[UNUSED, 0]);
    let from_first = vk::RenderingInputAttachmentIndexInfo::builder()
        .color_attachment_input_indices(&[0, UNUSED]);
    let barrier = vk::MemoryBarrier2::builder()
        .src_stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)
        .src_access_mask(vk::AccessFlags2::COLOR_ATTACHMENT_WRITE)
        .dst_stage_mask(vk::PipelineStageFlags2::FRAGMENT_SHADER)
        .dst_access_mask(vk::AccessFlags2::INPUT_ATTACHMENT_READ);
    let dependency = vk::DependencyInfo::builder()
        .dependency_flags(vk::DependencyFlags::BY_REGION)
        .memory_barriers(one(&barrier));
    gpu.run(|commands| {
        gpu.cmd_begin_rendering(commands, &rendering(&steps.images.map(cleared)));
        gpu.cmd_set_rendering_attachment_locations(commands, &to_first);
        steps.draw(commands, Chain::new(pipeline, (formats, to_first)).link());
        gpu.cmd_pipeline_barrier2(commands, &dependency);
        gpu.cmd_set_rendering_attachment_locations(commands, &to_second);
        gpu.cmd_set_rendering_input_attachment_indices(commands, &from_first);
        steps.invert(commands, Chain::new(pipeline, (formats, to_second, from_first)).link());
        gpu.cmd_end_rendering(commands);
    });
    assert_eq!(steps.images.map(|image| read(&gpu, image)), ["RGBW", EXPECTED]);
}

unsafe fn end_rendering_with_the_second_command() {
    let gpu = open_with(
        V1_3,
        &[KHR_MAINTENANCE_10_EXTENSION_NAME],
        features!(PhysicalDeviceMaintenance10FeaturesKHR { maintenance10 }),
    );
    let image = row(&gpu, ImageUsage::COLOR_ATTACHMENT);
    let white = [cleared(image).clear_value(vk::ClearValue::color_f32([1.0; 4]))];
    gpu.run(|commands| {
        make_general(&gpu, commands, &[image]);
        gpu.cmd_begin_rendering(commands, &rendering(&white));
        gpu.cmd_end_rendering2_khr(commands, None);
    });
    assert_eq!(read(&gpu, image), "WWWW");
}

unsafe fn clear_a_part_of_an_attachment() {
    let gpu = open(V1_3);
    let cyan = vk::ClearAttachment::builder()
        .aspect_mask(vk::ImageAspectFlags::COLOR)
        .clear_value(vk::ClearValue::color_f32([0.0, 1.0, 1.0, 1.0]));
    let parts = [columns(0, 1), columns(2, 2)].map(|rect| vk::ClearRect {
        rect,
        base_array_layer: 0,
        layer_count: 1,
    });
    let picture =
        Canvas::new(&gpu).draw(|commands| gpu.cmd_clear_attachments(commands, one(&cyan), &parts));
    assert_eq!(picture, "C.CC");
}
