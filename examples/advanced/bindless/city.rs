//! The buildings, their shapes and their facades. Nothing here is Vulkan.

use bytemuck::{Pod, Zeroable};
use common::advanced::random;
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::TAU;

pub const ROOF: Vec4 = Vec4::new(0.09, 0.085, 0.1, 0.0);
pub const FACADES: u32 = 60;
/// In texels.
pub const FACADE_SIZE: [u32; 2] = [64, 128];

/// As in `scene.glsl`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Building {
    place: [f32; 3],
    shape: u32,
    /// Half its width, its height, and half its depth.
    size: [f32; 3],
    facade: u32,
}

/// Towers on an island, and a ring of low suburbs beyond the lagoon in which the camera circles.
pub fn buildings() -> Vec<Building> {
    let lots = (-48..=48).flat_map(|x| (-48..=48).map(move |z| (x, z)));
    let building = |(x, z)| {
        let chance = |what| random([x, z, what]);
        let place = 3.0 * vec2(x as f32, z as f32);
        let distance = place.length() + 7.0 * chance(0);
        let height = match distance {
            ..33.0 => {
                0.8 + (1.5 + 30.0 * (-(distance / 19.0).powi(2)).exp())
                    * (0.2 + 0.8 * chance(1).powi(2))
            }
            112.0..146.0 => 1.0 + 5.0 * chance(1).powi(5),
            _ => return None,
        };
        let shape = if height < 7.0 { 2.3 * chance(2).powi(3) } else { 5.0 * chance(2) } as u32;
        let place = place + 0.5 * vec2(chance(6), chance(7));
        Some(Building {
            place: [place.x, 0.0, place.y],
            shape: shape.min(4),
            size: [0.8 + 0.4 * chance(3), height, 0.8 + 0.4 * chance(4)],
            facade: (chance(5) * FACADES as f32) as u32,
        })
    };
    lots.filter_map(building).collect()
}

/// All shapes in one list of vertices and one of indices.
#[derive(Default)]
pub struct Shapes {
    /// A position and a normal.
    pub vertices: Vec<[[f32; 3]; 2]>,
    pub indices: Vec<u16>,
    /// Each shape's first index, and how many it has.
    pub ranges: Vec<[u32; 2]>,
}

impl Shapes {
    pub fn new() -> Self {
        // A number of sides, and an outline from the foot up: half a width, and a height.
        #[rustfmt::skip]
        let outlines: [(u32, &[[f32; 2]]); 5] = [
            (4, &[[1.0, 0.0], [1.0, 0.95], [0.5, 0.95], [0.5, 1.0], [0.0, 1.0]]),
            (4, &[[1.0, 0.0], [1.0, 0.6], [0.75, 0.6], [0.75, 0.85], [0.5, 0.85], [0.5, 1.0], [0.0, 1.0]]),
            (12, &[[0.95, 0.0], [0.95, 0.94], [0.6, 0.94], [0.6, 1.0], [0.0, 1.0]]),
            (4, &[[1.0, 0.0], [1.0, 0.68], [0.7, 0.68], [0.7, 0.8], [0.1, 0.88], [0.0, 1.0]]),
            (8, &[[0.9, 0.0], [0.9, 0.85], [0.07, 0.85], [0.0, 1.0]]),
        ];
        let mut shapes = Self::default();
        for (sides, outline) in outlines {
            let first = shapes.indices.len() as u32;
            for side in 0..sides {
                outline.windows(2).for_each(|step| shapes.add_face(sides, side, step[0], step[1]));
            }
            shapes.ranges.push([first, shapes.indices.len() as u32 - first]);
        }
        shapes
    }

    fn add_face(&mut self, sides: u32, side: u32, low: [f32; 2], high: [f32; 2]) {
        let angle = TAU / sides as f32;
        let corner = |side: u32, [width, y]: [f32; 2]| {
            let flat = Vec2::from_angle(angle * (side as f32 + 0.5)) * width / (angle / 2.0).cos();
            vec3(flat.y, y, flat.x)
        };
        let corners =
            [corner(side, low), corner(side + 1, low), corner(side + 1, high), corner(side, high)];
        let normal = (corners[1] - corners[0]).cross(corners[3] - corners[0]).normalize();
        let first = self.vertices.len() as u16;
        self.indices.extend([0, 1, 2, 0, 2, 3].map(|index| first + index));
        self.vertices.extend(corners.map(|corner| [corner.into(), normal.into()]));
    }
}

/// Linear colours, row by row. Alpha is how brightly a window is lit.
pub fn facade(index: u32) -> Vec<Vec4> {
    const WALLS: [[f32; 3]; 4] =
        [[0.2, 0.19, 0.2], [0.05, 0.09, 0.14], [0.22, 0.12, 0.09], [0.04, 0.04, 0.06]];
    const LAMPS: [[f32; 3]; 5] = [
        [1.0, 0.55, 0.16],
        [1.0, 0.7, 0.32],
        [1.0, 0.42, 0.1],
        [0.3, 0.72, 1.0],
        [1.0, 0.62, 0.25],
    ];
    let (wall, lamp) =
        (Vec3::from(WALLS[index as usize % 4]), Vec3::from(LAMPS[index as usize % 5]));
    let (index, [width, height]) = (index as i32, FACADE_SIZE.map(|size| size as i32));
    let (busy, has_ribbons) = (0.12 + 0.4 * random([index, -1, 0]), index % 3 == 0);

    // A storey is 8 texels high.
    let pitch = if index % 7 < 3 { 4 } else { 8 };
    let texel = |place: i32| {
        let (x, y) = (place % width, place / width);
        if y % 8 < 3 || (x % pitch < pitch / 3 && !has_ribbons) {
            return wall.extend(0.0);
        }
        let chance = random([index, x / pitch, y / 8]) * (0.4 + 1.2 * random([index, -2, y / 8]));
        if chance < busy {
            (lamp * (1.0 - 0.7 * chance / busy)).extend(0.8)
        } else {
            Vec4::new(0.02, 0.035, 0.07, 0.0)
        }
    };
    (0..width * height).map(texel).collect()
}
