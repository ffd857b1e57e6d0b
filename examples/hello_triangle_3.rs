//! The tutorial's third step: a render pass, a pipeline and framebuffers.
//!
//! It prints what it has made, destroys it, and ends.

// Each step adds to the one before, and replaces only its `main` and what that calls.
#[allow(dead_code)]
#[path = "hello_triangle_2.rs"]
mod step_2;
pub use step_2::*;

// ANCHOR: imports_3
use vulkan_rust::include_spirv;
// ANCHOR_END: imports_3

// ANCHOR: render_pass
/// Which images a frame draws to, and what happens to them before and after.
pub struct RenderPass {
    pub device: Device,
    pub handle: vk::RenderPass,
}

impl Drop for RenderPass {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle.
        unsafe { self.device.destroy_render_pass(self.handle, None) };
    }
}
// ANCHOR_END: render_pass

// ANCHOR: create_render_pass
pub fn create_render_pass(
    gpu: &Gpu,
    format: vk::Format,
    final_layout: vk::ImageLayout,
) -> Result<RenderPass> {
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
    // SAFETY: the subpass refers to the one attachment, whose format can be drawn to.
    let handle = unsafe { gpu.device.create_render_pass(&info, None)? };
    Ok(RenderPass { device: gpu.device.clone(), handle })
}
// ANCHOR_END: create_render_pass

// ANCHOR: shader
pub struct Shader {
    pub device: Device,
    pub handle: vk::ShaderModule,
}

impl Drop for Shader {
    fn drop(&mut self) {
        // SAFETY: a pipeline needs its shader modules only while it is being created.
        unsafe { self.device.destroy_shader_module(self.handle, None) };
    }
}

pub fn create_shader(gpu: &Gpu, code: &[u32]) -> Result<Shader> {
    let info = vk::ShaderModuleCreateInfo::builder().code(code);
    // SAFETY: the code is valid SPIR-V, from glslc.
    let handle = unsafe { gpu.device.create_shader_module(&info, None)? };
    Ok(Shader { device: gpu.device.clone(), handle })
}
// ANCHOR_END: shader

// ANCHOR: pipeline
/// The shaders, with all the state that they run under.
pub struct Pipeline {
    pub device: Device,
    pub layout: vk::PipelineLayout,
    pub handle: vk::Pipeline,
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle, and destroying a null handle does nothing.
        unsafe {
            self.device.destroy_pipeline(self.handle, None);
            self.device.destroy_pipeline_layout(self.layout, None);
        }
    }
}
// ANCHOR_END: pipeline

// ANCHOR: create_pipeline
pub fn create_pipeline(gpu: &Gpu, render_pass: &RenderPass) -> Result<Pipeline> {
    let vertex = create_shader(gpu, include_spirv!("shaders/triangle.vert.spv"))?;
    let fragment = create_shader(gpu, include_spirv!("shaders/triangle.frag.spv"))?;
    let stage = vk::PipelineShaderStageCreateInfo::builder().name(c"main");
    let stages = [
        stage.stage(vk::ShaderStageFlags::VERTEX).module(vertex.handle),
        stage.stage(vk::ShaderStageFlags::FRAGMENT).module(fragment.handle),
    ];

    // The vertex shader has the corners in it, so there is no vertex input.
    let vertex_input = vk::PipelineVertexInputStateCreateInfo::builder();
    let input_assembly = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    // The viewport and the scissor are set in each frame, so that a resize needs no new pipeline.
    let viewport =
        vk::PipelineViewportStateCreateInfo::builder().viewport_count(1).scissor_count(1);
    let dynamic = vk::PipelineDynamicStateCreateInfo::builder()
        .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
    let rasterization = vk::PipelineRasterizationStateCreateInfo::builder()
        .polygon_mode(vk::PolygonMode::FILL)
        .cull_mode(vk::CullModeFlags::BACK)
        .front_face(vk::FrontFace::CLOCKWISE)
        .line_width(1.0);
    let multisample = vk::PipelineMultisampleStateCreateInfo::builder()
        .rasterization_samples(vk::SampleCountFlags::_1);
    let overwrite = [vk::PipelineColorBlendAttachmentState::builder()
        .color_write_mask(vk::ColorComponentFlags::all())];
    let blend =
        vk::PipelineColorBlendStateCreateInfo::builder().attachments(overwrite.as_structs());

    let device = gpu.device.clone();
    // SAFETY: the shaders use no descriptor or push constant, and write the pass's one attachment.
    unsafe {
        let layout =
            device.create_pipeline_layout(&vk::PipelineLayoutCreateInfo::builder(), None)?;
        let mut pipeline = Pipeline { device, layout, handle: vk::Pipeline::null() };
        let info = vk::GraphicsPipelineCreateInfo::builder()
            .stages(stages.as_structs())
            .vertex_input_state(&vertex_input)
            .input_assembly_state(&input_assembly)
            .viewport_state(&viewport)
            .dynamic_state(&dynamic)
            .rasterization_state(&rasterization)
            .multisample_state(&multisample)
            .color_blend_state(&blend)
            .layout(layout)
            .render_pass(render_pass.handle)
            .subpass(0);
        pipeline.handle =
            gpu.device.create_graphics_pipeline(vk::PipelineCache::null(), &info, None)?;
        Ok(pipeline)
    }
}
// ANCHOR_END: create_pipeline

// ANCHOR: framebuffer
/// One image view, bound to the render pass's attachment.
pub struct Framebuffer {
    pub device: Device,
    pub handle: vk::Framebuffer,
    pub extent: vk::Extent2D,
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle.
        unsafe { self.device.destroy_framebuffer(self.handle, None) };
    }
}

pub fn create_framebuffer(
    render_pass: &RenderPass,
    view: vk::ImageView,
    extent: vk::Extent2D,
) -> Result<Framebuffer> {
    let views = [view];
    let info = vk::FramebufferCreateInfo::builder()
        .render_pass(render_pass.handle)
        .attachments(&views)
        .width(extent.width)
        .height(extent.height)
        .layers(1);
    let device = render_pass.device.clone();
    // SAFETY: the view has this extent, and the format of the render pass's attachment.
    let handle = unsafe { device.create_framebuffer(&info, None)? };
    Ok(Framebuffer { device, handle, extent })
}
// ANCHOR_END: framebuffer

// ANCHOR: set_up
/// Variables are dropped from the last to the first, which is the order that Vulkan asks for.
fn set_up(event_loop: &ActiveEventLoop) -> Result<()> {
    let vulkan = create_instance(vulkan_rust::required_extensions_for(event_loop)?)?;
    let instance = &vulkan.instance;
    let surface = create_surface(instance, event_loop)?;
    let choice = pick_gpu(instance, |physical, family| can_present(&surface, physical, family))?;
    let gpu = create_device(instance, choice, &[KHR_SWAPCHAIN_EXTENSION_NAME])?;
    describe_gpu(instance, &gpu);

    let format = choose_format(gpu.physical, &surface)?;
    let swapchain = create_swapchain(&gpu, &surface, format)?.ok_or("the window has no area")?;
    let (count, vk::Extent2D { width, height }) = (swapchain.views.len(), swapchain.extent);
    println!("Swapchain: {count} images of {width}x{height}, {:?}", format.format);

    let render_pass = create_render_pass(&gpu, format.format, vk::ImageLayout::PRESENT_SRC)?;
    let pipeline = create_pipeline(&gpu, &render_pass)?;
    println!("Pipeline: {:?}", pipeline.handle);
    for &view in &swapchain.views {
        let Framebuffer { handle, extent, .. } =
            &create_framebuffer(&render_pass, view, swapchain.extent)?;
        println!("Framebuffer: {handle:?}, {}x{}", extent.width, extent.height);
    }
    Ok(())
}
// ANCHOR_END: set_up

// ANCHOR: app
/// winit lets a program open a window only from inside its event loop.
#[derive(Default)]
struct App {
    error: Option<Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.error = set_up(event_loop).err();
        // There is nothing to show yet.
        event_loop.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
// ANCHOR_END: app

// ANCHOR: run
fn run() -> Result<()> {
    let event_loop = EventLoop::new().map_err(|_| NO_DISPLAY)?;
    let mut app = App::default();
    event_loop.run_app(&mut app)?;
    app.error.map_or(Ok(()), Err)
}
// ANCHOR_END: run

// ANCHOR: main
fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
// ANCHOR_END: main
