// ANCHOR: sets
//! Descriptor sets, through which shaders reach buffers and images.

use crate::{Buffer, FRAMES_IN_FLIGHT, Frame, Gpu, Owned, Result};
use bytemuck::Pod;
use vulkan_rust::vk::{self, AsStructs};

/// A set layout, and a set of that layout for each frame in flight.
pub struct Descriptors {
    pub layout: Owned<vk::DescriptorSetLayout>,
    /// Freed with their pool.
    pub sets: Vec<vk::DescriptorSet>,
    _pool: Owned<vk::DescriptorPool>,
    pub gpu: Gpu,
}

impl Descriptors {
    /// Takes the kind of each binding and the stages that use it, from binding 0 on.
    ///
    /// # Safety
    ///
    /// There must be at least one binding, and no more of a kind than the device allows.
    pub unsafe fn new(
        gpu: &Gpu,
        list: &[(vk::DescriptorType, vk::ShaderStageFlags)],
    ) -> Result<Self> {
        let (device, count) = (&gpu.device, FRAMES_IN_FLIGHT as u32);
        let (mut bindings, mut sizes) = (Vec::new(), Vec::new());
        for (number, &(kind, stages)) in (0..).zip(list) {
            let binding = vk::DescriptorSetLayoutBinding::builder().binding(number);
            bindings.push(binding.descriptor_type(kind).descriptor_count(1).stage_flags(stages));
            sizes.push(vk::DescriptorPoolSize { r#type: kind, descriptor_count: count });
        }
        let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
        let layout = gpu.own(device.create_descriptor_set_layout(&info, None)?);

        let info = vk::DescriptorPoolCreateInfo::builder().max_sets(count).pool_sizes(&sizes);
        let pool = gpu.own(device.create_descriptor_pool(&info, None)?);

        let layouts = [layout.handle; FRAMES_IN_FLIGHT];
        let info = vk::DescriptorSetAllocateInfo::builder()
            .descriptor_pool(pool.handle)
            .set_layouts(&layouts);
        let sets = device.allocate_descriptor_sets(&info)?;
        Ok(Self { layout, sets, _pool: pool, gpu: gpu.clone() })
    }
}
// ANCHOR_END: sets

// ANCHOR: write
impl Descriptors {
    /// Points a binding of one slot's set at all of a buffer.
    ///
    /// # Safety
    ///
    /// The binding must be of this kind, the buffer allow it, and no frame be using the set.
    pub unsafe fn set_buffer(
        &self,
        slot: usize,
        binding: u32,
        kind: vk::DescriptorType,
        buffer: &Buffer,
    ) {
        let buffer = buffer.handle();
        let buffers = [vk::DescriptorBufferInfo { buffer, offset: 0, range: vk::WHOLE_SIZE }];
        let writes = [vk::WriteDescriptorSet::builder()
            .dst_set(self.sets[slot])
            .dst_binding(binding)
            .descriptor_type(kind)
            .buffer_info(&buffers)];
        self.gpu.device.update_descriptor_sets(writes.as_structs(), &[]);
    }

    /// Makes a uniform buffer with room for a `T` for each slot, and points the binding at it.
    ///
    /// # Safety
    ///
    /// The binding must be for a uniform buffer, and no frame be using the sets.
    pub unsafe fn uniform_buffers<T: Pod>(&self, binding: u32) -> Result<Vec<Buffer>> {
        let create = |slot| {
            let usage = vk::BufferUsageFlags::UNIFORM_BUFFER;
            let buffer = Buffer::mapped(&self.gpu, size_of::<T>(), usage)?;
            self.set_buffer(slot, binding, vk::DescriptorType::UNIFORM_BUFFER, &buffer);
            Ok(buffer)
        };
        (0..FRAMES_IN_FLIGHT).map(create).collect()
    }
}
// ANCHOR_END: write

// ANCHOR: bind
impl Descriptors {
    /// Binds the frame's set, as set 0.
    ///
    /// # Safety
    ///
    /// The pipeline layout must start with this set layout.
    pub unsafe fn bind(&self, frame: &Frame, layout: vk::PipelineLayout) {
        let (graphics, sets) = (vk::PipelineBindPoint::GRAPHICS, [self.sets[frame.slot]]);
        self.gpu.device.cmd_bind_descriptor_sets(frame.commands, graphics, layout, 0, &sets, &[]);
    }
}
// ANCHOR_END: bind
