//! Part 9 of the tutorial: three cubes that cut through each other, with a camera, a depth buffer
//! and multisampling.
//!
//! `src/solid.rs` has the scene, and `src/attachments.rs` the depth buffer and the multisampling.

// ANCHOR: cubes
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::solid::{Solid, Vertex};
use common::*;
use glam::{Mat4, Vec3, vec2, vec3};
use std::process::ExitCode;

fn cubes(context: &Context) -> Result<Solid> {
    let (mut vertices, mut indices) = (Vec::new(), Vec::new());
    // Each face has four vertices of its own, since a corner has another normal in each face.
    for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
        let right = vec3(normal.z, normal.x, normal.y);
        let up = normal.cross(right);
        let first = vertices.len() as u32;
        for uv in [vec2(0.0, 0.0), vec2(0.0, 1.0), vec2(1.0, 1.0), vec2(1.0, 0.0)] {
            let corner = 0.5 * normal + (uv.x - 0.5) * right + (0.5 - uv.y) * up;
            vertices.push(Vertex { position: 1.2 * corner, normal, uv });
        }
        indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
    }
    let objects = [-1.0, 0.0, 1.0].map(|step| {
        let turn = Mat4::from_axis_angle(vec3(1.0, 1.0, 0.0).normalize(), 0.7 + 0.6 * step);
        Mat4::from_translation(vec3(0.8 * step, 0.0, 0.0)) * turn
    });
    Solid::new(context, &vertices, &indices, objects.to_vec())
}
// ANCHOR_END: cubes

// Without the options, this is `report(run(cubes))`.
fn main() -> ExitCode {
    cli::run(&[], |context, _| cubes(context))
}
