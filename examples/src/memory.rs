//! Buffers and images, each with memory of its own. A larger program would use an allocator.

use crate::{Gpu, Owned, Result, SIZE};
use std::ops::Range;
use std::slice;
use vulkan_rust::{find_memory_type, vk};

/// Memory that the CPU reads and writes through a pointer, with no flush.
const HOST_MEMORY: vk::MemoryPropertyFlags =
    vk::MemoryPropertyFlags::HOST_VISIBLE.union(vk::MemoryPropertyFlags::HOST_COHERENT);

impl Gpu {
    // ANCHOR: allocate
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn allocate(
        &self,
        requirements: vk::MemoryRequirements,
        properties: vk::MemoryPropertyFlags,
    ) -> Result<Owned<vk::DeviceMemory>> {
        let memory = self.instance.get_physical_device_memory_properties(self.physical);
        let index = find_memory_type(&memory, &requirements, properties)
            .ok_or_else(|| format!("the GPU has no fitting memory that is {properties:?}"))?;
        let info = vk::MemoryAllocateInfo::builder()
            .allocation_size(requirements.size)
            .memory_type_index(index);
        Ok(self.own(self.device.allocate_memory(&info, None)?))
    }
    // ANCHOR_END: allocate

    /// A view of the first `levels` mip levels.
    ///
    /// # Safety
    ///
    /// The image must be two-dimensional, and have memory, this format and these levels.
    pub unsafe fn view(
        &self,
        image: vk::Image,
        format: vk::Format,
        levels: u32,
    ) -> Result<Owned<vk::ImageView>> {
        let aspect_mask = format.info().ok_or("the image's format is unknown")?.aspects;
        let info = vk::ImageViewCreateInfo::builder()
            .image(image)
            .view_type(vk::ImageViewType::_2D)
            .format(format)
            .subresource_range(vk::ImageSubresourceRange {
                aspect_mask,
                ..color_levels(0..levels)
            });
        Ok(self.own(self.device.create_image_view(&info, None)?))
    }
}

// ANCHOR: buffer
/// A buffer that stays mapped. Freeing its memory unmaps it.
pub struct Buffer {
    buffer: Owned<vk::Buffer>,
    _memory: Owned<vk::DeviceMemory>,
    pointer: *mut u8,
    size: usize,
}

impl Buffer {
    /// # Safety
    ///
    /// `size` must not be 0. See also the [crate's rule](crate#safety).
    pub unsafe fn mapped(gpu: &Gpu, size: usize, usage: vk::BufferUsageFlags) -> Result<Self> {
        let device = &gpu.device;
        let info = vk::BufferCreateInfo::builder().size(size as u64).usage(usage);
        let buffer = gpu.own(device.create_buffer(&info, None)?);
        let memory =
            gpu.allocate(device.get_buffer_memory_requirements(buffer.handle), HOST_MEMORY)?;
        device.bind_buffer_memory(buffer.handle, memory.handle, 0)?;
        let pointer = device.map_memory(memory.handle, 0, vk::WHOLE_SIZE, Default::default())?;
        Ok(Self { buffer, _memory: memory, pointer: pointer.cast(), size })
    }

    /// # Safety
    ///
    /// The GPU must not be using the buffer.
    pub unsafe fn write(&mut self, bytes: &[u8]) {
        assert!(bytes.len() <= self.size, "{} bytes do not fit in {}", bytes.len(), self.size);
        self.pointer.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
    }

    /// # Safety
    ///
    /// As for [`mapped`](Self::mapped).
    pub unsafe fn filled(gpu: &Gpu, bytes: &[u8], usage: vk::BufferUsageFlags) -> Result<Self> {
        let mut buffer = Self::mapped(gpu, bytes.len(), usage)?;
        buffer.write(bytes);
        Ok(buffer)
    }

    /// # Safety
    ///
    /// All of the buffer must have been written, and the GPU must have finished with it.
    pub unsafe fn bytes(&self) -> &[u8] {
        slice::from_raw_parts(self.pointer, self.size)
    }

    pub fn handle(&self) -> vk::Buffer {
        self.buffer.handle
    }
}
// ANCHOR_END: buffer

/// A two-dimensional image of one level, and its view.
pub struct Image {
    pub view: Owned<vk::ImageView>,
    pub image: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
    pub format: vk::Format,
    pub extent: vk::Extent2D,
}

impl Image {
    pub const OFFSCREEN_FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;

    /// # Safety
    ///
    /// The GPU must support the format for this usage. See also the [crate's rule](crate#safety).
    pub unsafe fn new(
        gpu: &Gpu,
        format: vk::Format,
        extent: vk::Extent2D,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        let info = vk::ImageCreateInfo::builder()
            .image_type(vk::ImageType::_2D)
            .format(format)
            .extent(vk::Extent3D { width: extent.width, height: extent.height, depth: 1 })
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::_1)
            .usage(usage);
        let image = gpu.own(gpu.device.create_image(&info, None)?);
        let requirements = gpu.device.get_image_memory_requirements(image.handle);
        let memory = gpu.allocate(requirements, vk::MemoryPropertyFlags::DEVICE_LOCAL)?;
        gpu.device.bind_image_memory(image.handle, memory.handle, 0)?;
        Ok(Self {
            view: gpu.view(image.handle, format, 1)?,
            image,
            _memory: memory,
            format,
            extent,
        })
    }

    /// What `--headless` draws to.
    ///
    /// # Safety
    ///
    /// See the [crate's rule](crate#safety).
    pub unsafe fn offscreen(gpu: &Gpu) -> Result<Self> {
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC;
        Self::new(gpu, Self::OFFSCREEN_FORMAT, SIZE, usage)
    }
}

/// Mip levels of a colour image, for a view or a barrier.
pub fn color_levels(levels: Range<u32>) -> vk::ImageSubresourceRange {
    vk::ImageSubresourceRange {
        aspect_mask: vk::ImageAspectFlags::COLOR,
        base_mip_level: levels.start,
        level_count: levels.end - levels.start,
        base_array_layer: 0,
        layer_count: 1,
    }
}

/// One mip level of a colour image, for a copy.
pub fn color_layer(mip_level: u32) -> vk::ImageSubresourceLayers {
    let aspect_mask = vk::ImageAspectFlags::COLOR;
    vk::ImageSubresourceLayers { aspect_mask, mip_level, base_array_layer: 0, layer_count: 1 }
}
