//! From the world's coordinates to the screen.

use bytemuck::{Pod, Zeroable};
use glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4};
use glam::{Mat4, Vec3};

/// The shaders' uniform block `Camera`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Camera {
    pub world_to_view: Mat4,
    pub view_to_clip: Mat4,
}

impl Camera {
    /// Looks from `eye` to `center`, after both have gone round the world's y axis by `angle`.
    pub fn new(eye: Vec3, center: Vec3, angle: f32, aspect_ratio: f32) -> Self {
        let world_to_view = look_at_mat4(eye, center, Vec3::Y) * Mat4::from_rotation_y(angle);
        // How far up the eye sees, for each unit ahead: a field of view of 32 degrees. A window
        // that is narrower than 4 to 3 gets a wider lens, so that nothing leaves it at the sides.
        let slope = 0.285 * (4.0 / 3.0 / aspect_ratio).max(1.0);
        let (field_of_view, near, far) = (2.0 * slope.atan(), 1.0, 20.0);
        Self { world_to_view, view_to_clip: perspective(field_of_view, aspect_ratio, near, far) }
    }
}
