// ANCHOR: mesh
//! Vertices and indices, and how a pipeline reads them.

use crate::{Buffer, Gpu, Result};
use bytemuck::Pod;
use vulkan_rust::vk;

pub struct Mesh {
    vertices: Buffer,
    indices: Buffer,
    index_count: u32,
    gpu: Gpu,
}

impl Mesh {
    /// # Safety
    ///
    /// The GPU must come from `Needs`.
    pub unsafe fn new(gpu: &Gpu, vertices: &[impl Pod], indices: &[u32]) -> Result<Self> {
        // The GPU checks no index, and Vulkan has no empty buffer.
        let highest = *indices.iter().max().ok_or("a mesh needs at least one index")?;
        if highest as usize >= vertices.len() {
            return Err(format!("a mesh has the index {highest}, and no such vertex").into());
        }
        let limits = gpu.instance.get_physical_device_properties(gpu.physical).limits;
        let limit = limits.max_draw_indexed_index_value;
        if highest > limit {
            Err(format!("a mesh has the index {highest}, and this GPU's limit is {limit}"))?;
        }
        Ok(Self {
            vertices: Buffer::staged(gpu, vertices, vk::BufferUsageFlags::VERTEX_BUFFER)?,
            indices: Buffer::staged(gpu, indices, vk::BufferUsageFlags::INDEX_BUFFER)?,
            index_count: indices.len().try_into()?,
            gpu: gpu.clone(),
        })
    }

    /// # Safety
    ///
    /// `commands` must be rendering, with a pipeline for this kind of vertex and all that it uses.
    pub unsafe fn draw(&self, commands: vk::CommandBuffer, instances: u32) {
        let device = &self.gpu.device;
        device.cmd_bind_vertex_buffers(commands, 0, &[self.vertices.handle()], &[0]);
        device.cmd_bind_index_buffer(commands, self.indices.handle(), 0, vk::IndexType::UINT32);
        device.cmd_draw_indexed(commands, self.index_count, instances, 0, 0, 0);
    }
}
// ANCHOR_END: mesh

// ANCHOR: input
/// How a pipeline finds the vertex shader's inputs in one buffer.
pub struct VertexInput {
    bindings: [vk::VertexInputBindingDescription; 1],
    attributes: Vec<vk::VertexInputAttributeDescription>,
}

impl VertexInput {
    /// Takes the format and the offset of each of `V`'s fields, in the order of their locations.
    pub fn of<V: Pod>(fields: &[(vk::Format, usize)]) -> Self {
        let (stride, input_rate) = (size_of::<V>() as u32, vk::VertexInputRate::VERTEX);
        let attributes = (0..).zip(fields).map(|(location, &(format, offset))| {
            let offset = offset as u32;
            vk::VertexInputAttributeDescription { location, binding: 0, format, offset }
        });
        Self {
            bindings: [vk::VertexInputBindingDescription { binding: 0, stride, input_rate }],
            attributes: attributes.collect(),
        }
    }

    pub fn state(&self) -> vk::PipelineVertexInputStateCreateInfoBuilder<'_> {
        vk::PipelineVertexInputStateCreateInfo::builder()
            .vertex_binding_descriptions(&self.bindings)
            .vertex_attribute_descriptions(&self.attributes)
    }
}
// ANCHOR_END: input
