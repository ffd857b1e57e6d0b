//! A device on lavapipe, with validation, for one block of the guide.

use std::cell::RefCell;
use std::error::Error;
use std::sync::{Arc, Mutex};
use vulkan_rust::vk::{self, AsStructs, extension_names::*};
use vulkan_rust::{DebugCallback, DebugMessage, Device, Entry, Instance, find_memory_type};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// A Vulkan 1.3 device with synchronization2, dynamic rendering and timeline semaphores.
pub struct Gpu {
    pub entry: Entry,
    pub instance: Instance,
    pub physical_device: vk::PhysicalDevice,
    pub device: Device,
    pub queue_family: u32,
    pub queue: vk::Queue,
    /// Recording from the start, until [`Gpu::submit`].
    pub commands: vk::CommandBuffer,
    pool: vk::CommandPool,
    buffers: RefCell<Vec<Buffer>>,
    images: RefCell<Vec<Image>>,
    messages: Arc<Mutex<Vec<DebugMessage>>>,
}

/// A host-visible buffer that [`run`] destroys.
#[derive(Clone, Copy)]
pub struct Buffer {
    pub handle: vk::Buffer,
    memory: vk::DeviceMemory,
}

/// An `R8G8B8A8_UNORM` image that [`run`] destroys.
#[derive(Clone, Copy)]
pub struct Image {
    pub handle: vk::Image,
    pub view: vk::ImageView,
    pub extent: vk::Extent2D,
    memory: vk::DeviceMemory,
}

/// Runs a block, and panics on an error, a validation message or a leaked object.
pub fn run(block: impl FnOnce(&Gpu) -> Result) {
    let messages = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&messages);
    let callback = DebugCallback::new(move |message| sink.lock().unwrap().push(message.clone()));
    let listen = callback.create_info().message_type(vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION);
    // SAFETY: each object is destroyed once, after the device is idle and before its parent.
    unsafe {
        let gpu = Gpu::new(Arc::clone(&messages))
            .expect("the guide's tests need lavapipe and the validation layer");
        let messenger = gpu.instance.create_debug_utils_messenger_ext(&listen, None).unwrap();
        block(&gpu).unwrap();
        gpu.destroy_device();
        gpu.instance.destroy_debug_utils_messenger_ext(messenger, None);
        gpu.instance.destroy_instance(None);
    }
    let messages = messages.lock().unwrap();
    assert!(messages.is_empty(), "{messages:#?}");
}

impl Gpu {
    fn new(messages: Arc<Mutex<Vec<DebugMessage>>>) -> Result<Self> {
        let application = vk::ApplicationInfo::builder().api_version(vk::API_VERSION_1_3);
        let layers = [c"VK_LAYER_KHRONOS_validation".as_ptr()];
        let extensions = [EXT_DEBUG_UTILS_EXTENSION_NAME, EXT_VALIDATION_FEATURES_EXTENSION_NAME]
            .map(|name| name.as_ptr());
        let mut checks = vk::ValidationFeaturesEXT::builder().enabled_validation_features(&[
            vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION,
        ]);
        let instance_info = vk::InstanceCreateInfo::builder()
            .application_info(&application)
            .enabled_layer_names(&layers)
            .enabled_extension_names(&extensions)
            .push_next(&mut checks);

        // Lavapipe has this one family, which does everything.
        let queue_family = 0;
        let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
        let mut v12 = vk::PhysicalDeviceVulkan12Features::builder().timeline_semaphore(true);
        let mut v13 = vk::PhysicalDeviceVulkan13Features::builder()
            .synchronization2(true)
            .dynamic_rendering(true);
        let device_info = vk::DeviceCreateInfo::builder()
            .queue_create_infos(queues.as_structs())
            .push_next(&mut v12)
            .push_next(&mut v13);

        // SAFETY: the builders keep their borrows, and `run` destroys what is created here.
        unsafe {
            let entry = Entry::load()?;
            let instance = entry.create_instance(&instance_info, None)?;
            let name = |gpu| instance.get_physical_device_properties(gpu).device_name.to_string();
            let physical_device = (instance.enumerate_physical_devices()?.into_iter())
                .find(|&gpu| name(gpu).starts_with("llvmpipe"))
                .ok_or("no device is lavapipe")?;
            let device = instance.create_device(physical_device, &device_info, None)?;
            let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None)?;
            let info =
                vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
            let commands = device.allocate_command_buffers(&info)?[0];
            device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder())?;
            Ok(Self {
                queue: device.get_device_queue(queue_family, 0),
                entry,
                instance,
                physical_device,
                device,
                queue_family,
                commands,
                pool,
                buffers: RefCell::default(),
                images: RefCell::default(),
                messages,
            })
        }
    }

    /// The validation messages so far, for a block that breaks a rule on purpose.
    pub fn take_messages(&self) -> Vec<DebugMessage> {
        std::mem::take(&mut self.messages.lock().unwrap())
    }

    /// A buffer for transfers, storage and vertices, which holds `words`.
    pub fn buffer(&self, words: &[u32]) -> Buffer {
        use vk::BufferUsageFlags as Usage;
        let info = vk::BufferCreateInfo::builder().size(size_of_val(words) as u64).usage(
            Usage::TRANSFER_SRC
                | Usage::TRANSFER_DST
                | Usage::STORAGE_BUFFER
                | Usage::VERTEX_BUFFER,
        );
        // SAFETY: the memory is as large as the buffer, and nothing uses it yet.
        unsafe {
            let handle = self.device.create_buffer(&info, None).unwrap();
            let memory = self.allocate(self.device.get_buffer_memory_requirements(handle));
            self.device.bind_buffer_memory(handle, memory, 0).unwrap();
            self.map(memory).copy_from_nonoverlapping(words.as_ptr(), words.len());
            self.device.unmap_memory(memory);
            self.buffers.borrow_mut().push(Buffer { handle, memory });
            Buffer { handle, memory }
        }
    }

    /// The first words of a buffer.
    ///
    /// # Safety
    ///
    /// The buffer must be that long, and the device's writes to it complete.
    pub unsafe fn read<const N: usize>(&self, buffer: Buffer) -> [u32; N] {
        // SAFETY: passed on to the caller.
        unsafe {
            let words = self.map(buffer.memory).cast::<[u32; N]>().read();
            self.device.unmap_memory(buffer.memory);
            words
        }
    }

    /// A colour attachment of one pixel, in the layout `UNDEFINED`.
    pub fn image(&self) -> Image {
        let format = vk::Format::R8G8B8A8_UNORM;
        let info = vk::ImageCreateInfo::builder()
            .image_type(vk::ImageType::_2D)
            .format(format)
            .extent(PIXEL)
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::_1)
            .usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC);
        // SAFETY: the image is bound before its view is created.
        unsafe {
            let handle = self.device.create_image(&info, None).unwrap();
            let memory = self.allocate(self.device.get_image_memory_requirements(handle));
            self.device.bind_image_memory(handle, memory, 0).unwrap();
            let info = vk::ImageViewCreateInfo::builder()
                .image(handle)
                .view_type(vk::ImageViewType::_2D)
                .format(format)
                .subresource_range(COLOR);
            let view = self.device.create_image_view(&info, None).unwrap();
            let image =
                Image { handle, view, extent: vk::Extent2D { width: 1, height: 1 }, memory };
            self.images.borrow_mut().push(image);
            image
        }
    }

    /// Begins to render to `image`, cleared to zero.
    ///
    /// # Safety
    ///
    /// [`Gpu::commands`] must be recording, outside a render pass.
    pub unsafe fn begin_rendering(&self, image: Image) {
        let layout = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
        let attachments = [vk::RenderingAttachmentInfo::builder()
            .image_view(image.view)
            .image_layout(layout)
            .load_op(vk::AttachmentLoadOp::CLEAR)];
        let info = vk::RenderingInfo::builder()
            .render_area(vk::Rect2D::builder().extent(image.extent))
            .layer_count(1)
            .color_attachments(attachments.as_structs());
        // SAFETY: passed on to the caller.
        unsafe {
            self.change_layout(image, vk::ImageLayout::UNDEFINED, layout);
            self.device.cmd_begin_rendering(self.commands, &info);
        }
    }

    /// Submits [`Gpu::commands`], and gives the pixel that they left in `image`.
    ///
    /// # Safety
    ///
    /// As for [`Gpu::submit`], and they must leave the image in `COLOR_ATTACHMENT_OPTIMAL`.
    pub unsafe fn submit_and_read(&self, image: Image) -> [u8; 4] {
        let layout = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;
        let layers =
            vk::ImageSubresourceLayers::builder().aspect_mask(COLOR.aspect_mask).layer_count(1);
        let regions =
            [vk::BufferImageCopy::builder().image_subresource(layers).image_extent(PIXEL)];
        let (buffer, commands) = (self.buffer(&[0]), self.commands);
        // SAFETY: passed on to the caller.
        unsafe {
            self.change_layout(image, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL, layout);
            let regions = regions.as_structs();
            self.device.cmd_copy_image_to_buffer(
                commands,
                image.handle,
                layout,
                buffer.handle,
                regions,
            );
            self.submit();
            self.read::<1>(buffer)[0].to_le_bytes()
        }
    }

    /// Submits [`Gpu::commands`], and waits until the host can read what they wrote.
    ///
    /// # Safety
    ///
    /// The commands must be valid, and submitted only once.
    pub unsafe fn submit(&self) {
        let barriers = [vk::MemoryBarrier2::builder()
            .src_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(vk::AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(vk::PipelineStageFlags2::HOST)
            .dst_access_mask(vk::AccessFlags2::HOST_READ)];
        let dependency = vk::DependencyInfo::builder().memory_barriers(barriers.as_structs());
        let commands = [self.commands];
        let submits = [vk::SubmitInfo::builder().command_buffers(&commands)];
        // SAFETY: passed on to the caller.
        unsafe {
            self.device.cmd_pipeline_barrier2(self.commands, &dependency);
            self.device.end_command_buffer(self.commands).unwrap();
            self.device.queue_submit(self.queue, submits.as_structs(), vk::Fence::null()).unwrap();
            self.device.queue_wait_idle(self.queue).unwrap();
        }
    }

    /// # Safety
    ///
    /// As for [`Gpu::begin_rendering`], and the image must be in the layout `old`.
    unsafe fn change_layout(&self, image: Image, old: vk::ImageLayout, new: vk::ImageLayout) {
        let barriers = [vk::ImageMemoryBarrier2::builder()
            .src_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(vk::AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .dst_access_mask(vk::AccessFlags2::MEMORY_READ | vk::AccessFlags2::MEMORY_WRITE)
            .old_layout(old)
            .new_layout(new)
            .image(image.handle)
            .subresource_range(COLOR)];
        let dependency = vk::DependencyInfo::builder().image_memory_barriers(barriers.as_structs());
        // SAFETY: passed on to the caller.
        unsafe { self.device.cmd_pipeline_barrier2(self.commands, &dependency) };
    }

    fn allocate(&self, requirements: vk::MemoryRequirements) -> vk::DeviceMemory {
        let wanted = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        // SAFETY: the type is one of this device's.
        unsafe {
            let memory = self.instance.get_physical_device_memory_properties(self.physical_device);
            let info = vk::MemoryAllocateInfo::builder()
                .allocation_size(requirements.size)
                .memory_type_index(find_memory_type(&memory, &requirements, wanted).unwrap());
            self.device.allocate_memory(&info, None).unwrap()
        }
    }

    /// # Safety
    ///
    /// `memory` must be from [`Gpu::allocate`], and not mapped.
    unsafe fn map(&self, memory: vk::DeviceMemory) -> *mut u32 {
        let flags = vk::MemoryMapFlags::empty();
        // SAFETY: passed on to the caller.
        unsafe { self.device.map_memory(memory, 0, vk::WHOLE_SIZE, flags) }.unwrap().cast()
    }

    /// # Safety
    ///
    /// The device must not be used afterwards.
    unsafe fn destroy_device(&self) {
        // SAFETY: the device is idle, and these objects are its own.
        unsafe {
            self.device.device_wait_idle().unwrap();
            self.device.destroy_command_pool(self.pool, None);
            for buffer in self.buffers.take() {
                self.device.destroy_buffer(buffer.handle, None);
                self.device.free_memory(buffer.memory, None);
            }
            for image in self.images.take() {
                self.device.destroy_image_view(image.view, None);
                self.device.destroy_image(image.handle, None);
                self.device.free_memory(image.memory, None);
            }
            self.device.destroy_device(None);
        }
    }
}

const PIXEL: vk::Extent3D = vk::Extent3D { width: 1, height: 1, depth: 1 };

const COLOR: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: 1,
    base_array_layer: 0,
    layer_count: 1,
};
