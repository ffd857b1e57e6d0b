// ANCHOR: create
//! What the triangle needs on Vulkan 1.1: a render pass, framebuffers and a pipeline.

use crate::{Gpu, Owned, Result};
use vulkan_rust::include_spirv;
use vulkan_rust::vk::{self, AsStructs};

/// # Safety
///
/// The GPU must be able to draw to the format, and the images must allow the layout.
pub unsafe fn create(
    gpu: &Gpu,
    format: vk::Format,
    final_layout: vk::ImageLayout,
) -> Result<Owned<vk::RenderPass>> {
    let attachments = [vk::AttachmentDescription::builder()
        .format(format)
        .samples(vk::SampleCountFlags::_1)
        .load_op(vk::AttachmentLoadOp::CLEAR)
        .store_op(vk::AttachmentStoreOp::STORE)
        .stencil_load_op(vk::AttachmentLoadOp::DONT_CARE)
        .stencil_store_op(vk::AttachmentStoreOp::DONT_CARE)
        .initial_layout(vk::ImageLayout::UNDEFINED)
        .final_layout(final_layout)];

    let layout = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
    let colors = [vk::AttachmentReference { attachment: 0, layout }];
    let subpasses = [vk::SubpassDescription::builder()
        .pipeline_bind_point(vk::PipelineBindPoint::GRAPHICS)
        .color_attachments(&colors)];

    // A frame waits for its image at this stage. The change of layout must not come earlier.
    let stage = vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT;
    let dependencies = [vk::SubpassDependency::builder()
        .src_subpass(vk::SUBPASS_EXTERNAL)
        .src_stage_mask(stage)
        .dst_subpass(0)
        .dst_stage_mask(stage)
        .dst_access_mask(vk::AccessFlags::COLOR_ATTACHMENT_WRITE)];

    let info = vk::RenderPassCreateInfo::builder()
        .attachments(attachments.as_structs())
        .subpasses(subpasses.as_structs())
        .dependencies(dependencies.as_structs());
    Ok(gpu.own(gpu.device.create_render_pass(&info, None)?))
}
// ANCHOR_END: create

// ANCHOR: framebuffer
/// # Safety
///
/// The view must have this extent, and the format of the render pass's attachment.
pub unsafe fn framebuffer(
    gpu: &Gpu,
    render_pass: vk::RenderPass,
    view: vk::ImageView,
    extent: vk::Extent2D,
) -> Result<Owned<vk::Framebuffer>> {
    let views = [view];
    let info = vk::FramebufferCreateInfo::builder()
        .render_pass(render_pass)
        .attachments(&views)
        .width(extent.width)
        .height(extent.height)
        .layers(1);
    Ok(gpu.own(gpu.device.create_framebuffer(&info, None)?))
}
// ANCHOR_END: framebuffer

// ANCHOR: pipeline
/// # Safety
///
/// The render pass must come from `create`, and both it and the layout be of this device.
pub unsafe fn pipeline(
    gpu: &Gpu,
    render_pass: vk::RenderPass,
    layout: vk::PipelineLayout,
) -> Result<Owned<vk::Pipeline>> {
    let shaders = [
        (vk::ShaderStageFlags::VERTEX, include_spirv!("../shaders/triangle.vert.spv")),
        (vk::ShaderStageFlags::FRAGMENT, include_spirv!("../shaders/triangle.frag.spv")),
    ];
    gpu.pipeline_with(&shaders, |info| {
        let info = info.layout(layout).render_pass(render_pass).subpass(0);
        gpu.device.create_graphics_pipeline(vk::PipelineCache::null(), &info, None)
    })
}
// ANCHOR_END: pipeline
