//! What `ray_tracing`, `mesh_shading` and `bindless` share beyond the tutorial's library.

pub mod addressed;
pub mod counter;

use crate::Gpu;
use glam::{Mat4, Vec4};
use vulkan_rust::vk::{self, AccessFlags2 as Access, AsStructs, PipelineStageFlags2 as Stage};

/// A barrier for all memory, which is all that buffers and acceleration structures need.
///
/// # Safety
///
/// `commands` must be recording, outside a rendering.
pub unsafe fn memory_barrier(
    gpu: &Gpu,
    commands: vk::CommandBuffer,
    from: (Stage, Access),
    to: (Stage, Access),
) {
    let barriers = [vk::MemoryBarrier2::builder()
        .src_stage_mask(from.0)
        .src_access_mask(from.1)
        .dst_stage_mask(to.0)
        .dst_access_mask(to.1)];
    let info = vk::DependencyInfo::builder().memory_barriers(barriers.as_structs());
    gpu.device.cmd_pipeline_barrier2(commands, &info);
}

/// The four sides of what a camera sees. A plane times a point is its distance inside that side.
pub fn frustum(to_clip: Mat4) -> [[f32; 4]; 4] {
    let [x, y, w] = [0, 1, 3].map(|row| to_clip.row(row));
    [w + x, w - x, w + y, w - y].map(|plane: Vec4| (plane / plane.truncate().length()).to_array())
}

/// A number from 0 to 1 for each cell, and the same in every run.
pub fn random(cell: [i32; 3]) -> f32 {
    let mix = |bits: u32, part: i32| {
        let bits = (bits ^ part as u32).wrapping_mul(0x9E37_79B1);
        (bits ^ (bits >> 15)).wrapping_mul(0x2C1B_3C6D).rotate_left(13)
    };
    let bits = cell.into_iter().fold(0x5EED_1234, mix);
    (mix(bits, 0) >> 8) as f32 / (1 << 24) as f32
}
