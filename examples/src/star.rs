// ANCHOR: mesh
//! A star of coloured triangles, and a pipeline that reads its vertices.

use crate::{Gpu, Mesh, Owned, Result, VertexInput};
use bytemuck::{Pod, Zeroable};
use std::f32::consts::TAU;
use std::mem::offset_of;
use vulkan_rust::{include_spirv, vk};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Vertex {
    position: [f32; 2],
    color: [f32; 3],
}

/// # Safety
///
/// As for `Mesh::new`.
pub unsafe fn mesh(gpu: &Gpu) -> Result<Mesh> {
    const TIPS: [[f32; 3]; 6] = [
        [1.0, 0.0, 0.0],
        [1.0, 1.0, 0.0],
        [0.0, 1.0, 0.0],
        [0.0, 1.0, 1.0],
        [0.0, 0.0, 1.0],
        [1.0, 0.0, 1.0],
    ];
    // Vertex 0 is the middle. Round it, clockwise from the top, tips and notches take turns.
    let mut vertices = vec![Vertex { position: [0.0; 2], color: [1.0; 3] }];
    let mut indices = Vec::new();
    for corner in 0..12 {
        let is_tip = corner % 2 == 0;
        let (radius, color) = if is_tip { (0.9, TIPS[corner / 2]) } else { (0.4, [0.03; 3]) };
        let (sin, cos) = (TAU * corner as f32 / 12.0).sin_cos();
        vertices.push(Vertex { position: [radius * sin, -radius * cos], color });
        // A triangle of the middle, this corner and the next.
        indices.extend([0, 1 + corner, 1 + (corner + 1) % 12].map(|index| index as u32));
    }
    Mesh::new(gpu, &vertices, &indices)
}
// ANCHOR_END: mesh

// ANCHOR: pipeline
/// # Safety
///
/// The vertex shader must take a `Vertex`, give a colour, and fit the layout.
pub unsafe fn pipeline(
    gpu: &Gpu,
    layout: vk::PipelineLayout,
    format: vk::Format,
    vertex_shader: &[u32],
) -> Result<Owned<vk::Pipeline>> {
    let input = VertexInput::of::<Vertex>(&[
        (vk::Format::R32G32_SFLOAT, offset_of!(Vertex, position)),
        (vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, color)),
    ]);
    let shaders = [
        (vk::ShaderStageFlags::VERTEX, vertex_shader),
        (vk::ShaderStageFlags::FRAGMENT, include_spirv!("../shaders/triangle.frag.spv")),
    ];
    gpu.pipeline_with(&shaders, |info| {
        gpu.pipeline_for(format, info.layout(layout).vertex_input_state(&input.state()))
    })
}
// ANCHOR_END: pipeline
