// The examples in the docs of the commands that every program uses. The parameters are hidden there.

fn vkCreateInstance(entry: &Entry) {
    let app = vk::ApplicationInfo::builder().api_version(vk::API_VERSION_1_3);
    let extensions = [vk::extension_names::KHR_SURFACE_EXTENSION_NAME.as_ptr()];
    let info = vk::InstanceCreateInfo::builder()
        .application_info(&app)
        .enabled_extension_names(&extensions);
    let instance = entry.create_instance(&info, None)?;
}

fn vkEnumeratePhysicalDevices(instance: &Instance) {
    let discrete = instance.enumerate_physical_devices()?.into_iter().find(|&gpu| {
        let properties = instance.get_physical_device_properties(gpu);
        properties.device_type == vk::PhysicalDeviceType::DISCRETE_GPU
    });
}

fn vkCreateDevice(instance: &Instance, gpu: vk::PhysicalDevice, family: u32) {
    let queues = [vk::DeviceQueueCreateInfo::builder()
        .queue_family_index(family)
        .queue_priorities(&[1.0])];
    let extensions = [vk::extension_names::KHR_SWAPCHAIN_EXTENSION_NAME.as_ptr()];
    let mut features = vk::PhysicalDeviceVulkan13Features::builder()
        .dynamic_rendering(true)
        .synchronization2(true);
    let info = vk::DeviceCreateInfo::builder()
        .queue_create_infos(queues.as_structs())
        .enabled_extension_names(&extensions)
        .push_next(&mut features);
    let device = instance.create_device(gpu, &info, None)?;
    let queue = device.get_device_queue(family, 0);
}

fn vkCreateBuffer(device: &Device) {
    let info = vk::BufferCreateInfo::builder()
        .size(1024)
        .usage(vk::BufferUsageFlags::VERTEX_BUFFER | vk::BufferUsageFlags::TRANSFER_DST);
    let buffer = device.create_buffer(&info, None)?;
}

fn vkAllocateMemory(instance: &Instance, gpu: vk::PhysicalDevice, device: &Device, buffer: vk::Buffer) {
    let needs = device.get_buffer_memory_requirements(buffer);
    let offered = instance.get_physical_device_memory_properties(gpu);
    let wanted = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
    let index = find_memory_type(&offered, &needs, wanted)
        .expect("an ordinary buffer can always have such memory");
    let info = vk::MemoryAllocateInfo::builder()
        .allocation_size(needs.size)
        .memory_type_index(index);
    let memory = device.allocate_memory(&info, None)?;
    device.bind_buffer_memory(buffer, memory, 0)?;
}

fn vkMapMemory(device: &Device, memory: vk::DeviceMemory, bytes: &[u8]) {
    // The memory is `HOST_COHERENT`, so there is nothing to flush.
    let size = bytes.len() as vk::DeviceSize;
    let pointer = device.map_memory(memory, 0, size, vk::MemoryMapFlags::empty())?;
    pointer.cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
    device.unmap_memory(memory);
}

fn vkCreateImage(device: &Device) {
    let info = vk::ImageCreateInfo::builder()
        .image_type(vk::ImageType::_2D)
        .format(vk::Format::R8G8B8A8_SRGB)
        .extent(vk::Extent3D { width: 256, height: 256, depth: 1 })
        .mip_levels(1)
        .array_layers(1)
        .samples(vk::SampleCountFlags::_1)
        .usage(vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST);
    let image = device.create_image(&info, None)?;
}

fn vkCreateImageView(device: &Device, image: vk::Image) {
    let everything = vk::ImageSubresourceRange::builder()
        .aspect_mask(vk::ImageAspectFlags::COLOR)
        .level_count(vk::REMAINING_MIP_LEVELS)
        .layer_count(1);
    let info = vk::ImageViewCreateInfo::builder()
        .image(image)
        .view_type(vk::ImageViewType::_2D)
        .format(vk::Format::R8G8B8A8_SRGB)
        .subresource_range(everything);
    let view = device.create_image_view(&info, None)?;
}

fn vkCreateShaderModule(device: &Device, spirv: Vec<u32>) {
    // The words come from `read_spirv` or `include_spirv!`.
    let info = vk::ShaderModuleCreateInfo::builder().code(&spirv);
    let module = device.create_shader_module(&info, None)?;
}

fn vkCreatePipelineLayout(device: &Device, set_layout: vk::DescriptorSetLayout) {
    let sets = [set_layout];
    let one_matrix = [vk::PushConstantRange {
        stage_flags: vk::ShaderStageFlags::VERTEX,
        offset: 0,
        size: 64,
    }];
    let info = vk::PipelineLayoutCreateInfo::builder()
        .set_layouts(&sets)
        .push_constant_ranges(&one_matrix);
    let layout = device.create_pipeline_layout(&info, None)?;
}

fn vkCreateGraphicsPipelines(device: &Device, vertex: vk::ShaderModule, fragment: vk::ShaderModule, layout: vk::PipelineLayout, format: vk::Format) {
    let stage = |stage, module| {
        vk::PipelineShaderStageCreateInfo::builder().stage(stage).module(module).name(c"main")
    };
    let stages = [
        stage(vk::ShaderStageFlags::VERTEX, vertex),
        stage(vk::ShaderStageFlags::FRAGMENT, fragment),
    ];
    let input = vk::PipelineVertexInputStateCreateInfo::builder();
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::builder()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    let viewport = vk::PipelineViewportStateCreateInfo::builder().viewport_count(1).scissor_count(1);
    let raster = vk::PipelineRasterizationStateCreateInfo::builder().line_width(1.0);
    let samples = vk::PipelineMultisampleStateCreateInfo::builder()
        .rasterization_samples(vk::SampleCountFlags::_1);
    let opaque = [vk::PipelineColorBlendAttachmentState::builder()
        .color_write_mask(vk::ColorComponentFlags::RGBA)];
    let blend = vk::PipelineColorBlendStateCreateInfo::builder().attachments(opaque.as_structs());
    let dynamic = vk::PipelineDynamicStateCreateInfo::builder()
        .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
    let formats = [format];
    let mut targets = vk::PipelineRenderingCreateInfo::builder().color_attachment_formats(&formats);
    let infos = [vk::GraphicsPipelineCreateInfo::builder()
        .stages(stages.as_structs())
        .vertex_input_state(&input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&raster)
        .multisample_state(&samples)
        .color_blend_state(&blend)
        .dynamic_state(&dynamic)
        .layout(layout)
        .push_next(&mut targets)];
    let no_cache = vk::PipelineCache::null();
    let pipelines = device.create_graphics_pipelines(no_cache, infos.as_structs(), None)?;
}

fn vkUpdateDescriptorSets(device: &Device, set: vk::DescriptorSet, buffer: vk::Buffer) {
    let uniforms = [vk::DescriptorBufferInfo { buffer, offset: 0, range: vk::WHOLE_SIZE }];
    let writes = [vk::WriteDescriptorSet::builder()
        .dst_set(set)
        .dst_binding(0)
        .descriptor_type(vk::DescriptorType::UNIFORM_BUFFER)
        .buffer_info(&uniforms)];
    device.update_descriptor_sets(writes.as_structs(), &[]);
}

fn vkAllocateCommandBuffers(device: &Device, family: u32) {
    let info = vk::CommandPoolCreateInfo::builder()
        .flags(vk::CommandPoolCreateFlags::RESET_COMMAND_BUFFER)
        .queue_family_index(family);
    let pool = device.create_command_pool(&info, None)?;
    let info = vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
    let commands = device.allocate_command_buffers(&info)?[0];
}

fn vkBeginCommandBuffer(device: &Device, commands: vk::CommandBuffer, staging: vk::Buffer, target: vk::Buffer) {
    let once = vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT;
    device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder().flags(once))?;
    let range = vk::BufferCopy { src_offset: 0, dst_offset: 0, size: 1024 };
    device.cmd_copy_buffer(commands, staging, target, &[range]);
    device.end_command_buffer(commands)?;
}

fn vkCmdPipelineBarrier2(device: &Device, commands: vk::CommandBuffer, image: vk::Image, range: vk::ImageSubresourceRange) {
    // A copy has filled the image, and a fragment shader will sample it.
    let barriers = [vk::ImageMemoryBarrier2::builder()
        .src_stage_mask(vk::PipelineStageFlags2::COPY)
        .src_access_mask(vk::AccessFlags2::TRANSFER_WRITE)
        .dst_stage_mask(vk::PipelineStageFlags2::FRAGMENT_SHADER)
        .dst_access_mask(vk::AccessFlags2::SHADER_SAMPLED_READ)
        .old_layout(vk::ImageLayout::TRANSFER_DST_OPTIMAL)
        .new_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)
        .image(image)
        .subresource_range(range)];
    let info = vk::DependencyInfo::builder().image_memory_barriers(barriers.as_structs());
    device.cmd_pipeline_barrier2(commands, &info);
}

fn vkCmdBeginRendering(device: &Device, commands: vk::CommandBuffer, view: vk::ImageView, extent: vk::Extent2D) {
    let black = vk::ClearColorValue { float32: [0.0, 0.0, 0.0, 1.0] };
    let colors = [vk::RenderingAttachmentInfo::builder()
        .image_view(view)
        .image_layout(vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
        .load_op(vk::AttachmentLoadOp::CLEAR)
        .store_op(vk::AttachmentStoreOp::STORE)
        .clear_value(vk::ClearValue { color: black })];
    let info = vk::RenderingInfo::builder()
        .render_area(vk::Rect2D { offset: vk::Offset2D::default(), extent })
        .layer_count(1)
        .color_attachments(colors.as_structs());
    device.cmd_begin_rendering(commands, &info);
    // Draws go here.
    device.cmd_end_rendering(commands);
}

fn vkCmdDraw(device: &Device, commands: vk::CommandBuffer, pipeline: vk::Pipeline, vertices: vk::Buffer, viewport: vk::Viewport, area: vk::Rect2D) {
    device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline);
    device.cmd_set_viewport(commands, 0, &[viewport]);
    device.cmd_set_scissor(commands, 0, &[area]);
    device.cmd_bind_vertex_buffers(commands, 0, &[vertices], &[0]);
    device.cmd_draw(commands, 3, 1, 0, 0); // One triangle, once.
}

fn vkCmdDispatch(device: &Device, commands: vk::CommandBuffer, pipeline: vk::Pipeline, layout: vk::PipelineLayout, set: vk::DescriptorSet, items: u32) {
    let compute = vk::PipelineBindPoint::COMPUTE;
    device.cmd_bind_pipeline(commands, compute, pipeline);
    device.cmd_bind_descriptor_sets(commands, compute, layout, 0, &[set], &[]);
    // The shader's workgroups have 64 invocations, so the last may reach past the items.
    device.cmd_dispatch(commands, items.div_ceil(64), 1, 1);
}

fn vkQueueSubmit(device: &Device, queue: vk::Queue, commands: vk::CommandBuffer, acquired: vk::Semaphore, drawn: vk::Semaphore, fence: vk::Fence) {
    let (waits, buffers, signals) = ([acquired], [commands], [drawn]);
    let batches = [vk::SubmitInfo::builder()
        .wait_semaphores(&waits)
        .wait_dst_stage_mask(&[vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT])
        .command_buffers(&buffers)
        .signal_semaphores(&signals)];
    device.queue_submit(queue, batches.as_structs(), fence)?;
}

fn vkQueueSubmit2(device: &Device, queue: vk::Queue, commands: vk::CommandBuffer, acquired: vk::Semaphore, drawn: vk::Semaphore, fence: vk::Fence) {
    let waits = [vk::SemaphoreSubmitInfo::builder()
        .semaphore(acquired)
        .stage_mask(vk::PipelineStageFlags2::COLOR_ATTACHMENT_OUTPUT)];
    let buffers = [vk::CommandBufferSubmitInfo::builder().command_buffer(commands)];
    let signals = [vk::SemaphoreSubmitInfo::builder()
        .semaphore(drawn)
        .stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)];
    let batches = [vk::SubmitInfo2::builder()
        .wait_semaphore_infos(waits.as_structs())
        .command_buffer_infos(buffers.as_structs())
        .signal_semaphore_infos(signals.as_structs())];
    device.queue_submit2(queue, batches.as_structs(), fence)?;
}

fn vkWaitForFences(device: &Device, fence: vk::Fence) {
    device.wait_for_fences(&[fence], true, u64::MAX)?;
    // Reset it only when a submission is sure to follow, or the next wait never ends.
    device.reset_fences(&[fence])?;
}

fn vkCreateSwapchainKHR(instance: &Instance, gpu: vk::PhysicalDevice, device: &Device, surface: vk::SurfaceKHR, extent: vk::Extent2D) {
    let allowed = instance.get_physical_device_surface_capabilities_khr(gpu, surface)?;
    let format = instance.get_physical_device_surface_formats_khr(gpu, surface)?[0];
    let info = vk::SwapchainCreateInfoKHR::builder()
        .surface(surface)
        .min_image_count(allowed.min_image_count)
        .image_format(format.format)
        .image_color_space(format.color_space)
        .image_extent(extent)
        .image_array_layers(1)
        .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
        // Not every surface has these two: `allowed` says.
        .pre_transform(vk::SurfaceTransformFlagsKHR::IDENTITY)
        .composite_alpha(vk::CompositeAlphaFlagsKHR::OPAQUE)
        .present_mode(vk::PresentModeKHR::FIFO)
        .clipped(true);
    let swapchain = device.create_swapchain_khr(&info, None)?;
    let images = device.get_swapchain_images_khr(swapchain)?;
}

fn vkAcquireNextImageKHR(device: &Device, swapchain: vk::SwapchainKHR, acquired: vk::Semaphore, recreate_swapchain: fn() -> VkResult<()>) {
    let no_fence = vk::Fence::null();
    let index = match device.acquire_next_image_khr(swapchain, u64::MAX, acquired, no_fence) {
        Err(vk::Result::ERROR_OUT_OF_DATE) => return recreate_swapchain(),
        other => other?,
    };
}

fn vkQueuePresentKHR(device: &Device, queue: vk::Queue, swapchain: vk::SwapchainKHR, index: u32, drawn: vk::Semaphore, recreate_swapchain: fn() -> VkResult<()>) {
    let (waits, swapchains, indices) = ([drawn], [swapchain], [index]);
    let info = vk::PresentInfoKHR::builder()
        .wait_semaphores(&waits)
        .swapchains(&swapchains)
        .image_indices(&indices);
    match device.queue_present_khr(queue, &info) {
        Err(vk::Result::ERROR_OUT_OF_DATE) => recreate_swapchain()?,
        other => other?,
    }
}
