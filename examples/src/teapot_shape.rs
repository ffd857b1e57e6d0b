// ANCHOR: curves
//! The teapot's control points. Each of its parts is a chain of cubic curves, of which each starts
//! where the last one ended.

use glam::{Vec2, Vec3, Vec4};

const GLAZE: Vec4 = Vec4::new(0.01, 0.27, 0.33, 1.0);
const CREAM: Vec4 = Vec4::new(0.8, 0.74, 0.58, 1.0);
const COPPER: Vec4 = Vec4::new(0.85, 0.24, 0.05, 1.0);

/// Distances from the axis, and heights.
#[rustfmt::skip]
const PROFILES: [(Vec4, &[[f32; 2]]); 4] = [
    // The foot.
    (CREAM, &[
        [0.0, 0.0], [0.2, 0.0], [0.4, 0.0], [0.6, 0.0],
        [0.68, 0.0], [0.68, 0.08], [0.6, 0.1],
    ]),
    // The belly and the shoulder.
    (GLAZE, &[
        [0.6, 0.1], [0.85, 0.18], [1.02, 0.38], [1.02, 0.62],
        [1.02, 0.92], [0.8, 1.14], [0.56, 1.22],
    ]),
    // The rim and the lid.
    (CREAM, &[
        [0.56, 1.22], [0.62, 1.3], [0.5, 1.33], [0.49, 1.25],
        [0.44, 1.38], [0.2, 1.41], [0.07, 1.44],
    ]),
    // The knob.
    (COPPER, &[
        [0.07, 1.44], [0.03, 1.5], [0.14, 1.51], [0.14, 1.59],
        [0.14, 1.66], [0.07, 1.69], [0.0, 1.69],
    ]),
];

/// Points of a tube's middle line, each with the tube's radius there.
#[rustfmt::skip]
const TUBES: [(Vec4, &[[f32; 3]]); 3] = [
    // The spout.
    (GLAZE, &[
        [0.75, 0.48, 0.27], [1.15, 0.48, 0.25], [1.3, 0.65, 0.18], [1.37, 0.87, 0.14],
        [1.42, 1.03, 0.11], [1.47, 1.15, 0.095], [1.6, 1.25, 0.085],
    ]),
    // Its lip.
    (CREAM, &[[1.6, 1.25, 0.085], [1.613, 1.26, 0.11], [1.652, 1.29, 0.115], [1.665, 1.3, 0.07]]),
    // The handle.
    (COPPER, &[
        [-0.75, 0.95, 0.085], [-1.1, 1.22, 0.1], [-1.62, 1.22, 0.105], [-1.62, 0.85, 0.075],
        [-1.62, 0.52, 0.085], [-1.25, 0.34, 0.075], [-0.85, 0.36, 0.06],
    ]),
];
// ANCHOR_END: curves

// ANCHOR: patches
#[derive(Default)]
pub struct Shape {
    /// `Vec4`, since a storage buffer's `vec3` is padded to that size too.
    pub points: Vec<Vec4>,
    /// Sixteen for each patch. Neighbours share the points along their edge.
    pub indices: Vec<u16>,
    /// One for each patch.
    pub colors: Vec<Vec4>,
}

impl Shape {
    pub fn teapot() -> Self {
        let mut shape = Self::default();
        for (color, profile) in PROFILES {
            let ring = |&[radius, y]: &[f32; 2]| [Vec3::Y * y, Vec3::Z * radius, Vec3::X * radius];
            shape.add_part(color, profile.iter().map(ring).collect());
        }
        for (color, tube) in TUBES {
            let middle = |index: usize| Vec2::from_slice(&tube[index.min(tube.len() - 1)]);
            let ring = |index: usize| {
                // The three rings round a joint are parallel, so that the tube has no crease there.
                let joint = (index + 1) / 3 * 3;
                let along = (middle(joint + 1) - middle(joint.saturating_sub(1))).normalize();
                let radius = tube[index][2];
                [middle(index).extend(0.0), Vec3::Z * radius, -along.perp().extend(0.0) * radius]
            };
            shape.add_part(color, (0..tube.len()).map(ring).collect());
        }
        shape
    }

    /// Skins a chain of rings, each given as its middle and two radii at right angles.
    fn add_part(&mut self, color: Vec4, rings: Vec<[Vec3; 3]>) {
        // With its inner points this far along the tangents, a cubic is all but a quarter circle.
        const TANGENT: f32 = 0.5523;
        let first = self.points.len();
        for &[middle, a, b] in &rings {
            for (from, to) in [(a, b), (b, -a), (-a, -b), (-b, a)] {
                let quarter = [from, from + to * TANGENT, to + from * TANGENT];
                self.points.extend(quarter.map(|offset| (middle + offset).extend(1.0)));
            }
        }
        for ring in (0..rings.len() - 1).step_by(3) {
            for quarter in 0..4 {
                self.colors.push(color);
                self.indices.extend((0..16).map(|point| {
                    (first + (ring + point / 4) * 12 + (quarter * 3 + point % 4) % 12) as u16
                }));
            }
        }
    }
}
// ANCHOR_END: patches
