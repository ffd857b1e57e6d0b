//! A planet of radius 1, as an ordinary mesh of indexed triangles. Nothing here is Vulkan.

use common::advanced::random;
use glam::Vec3;
use std::collections::HashMap;

pub struct Mesh {
    pub positions: Vec<Vec3>,
    /// Anticlockwise, as seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn planet() -> Self {
        let mut mesh = (0..6).fold(Self::icosahedron(), |mesh, _| mesh.subdivided());
        for position in &mut mesh.positions {
            *position *= 1.0 + height(*position);
        }
        mesh
    }

    fn icosahedron() -> Self {
        let golden = (1.0 + 5f32.sqrt()) / 2.0;
        let positions: Vec<_> = [(1.0, golden), (1.0, -golden), (-1.0, golden), (-1.0, -golden)]
            .into_iter()
            .flat_map(|(a, b)| [[0.0, a, b], [b, 0.0, a], [a, b, 0.0]])
            .map(|corner| Vec3::from(corner).normalize())
            .collect();
        // Any three corners that are all neighbours make a face, in one of their two orders.
        let is_face = |&[a, b, c]: &[u32; 3]| {
            let [p, q, r] = [a, b, c].map(|corner| positions[corner as usize]);
            let are_neighbours = p.dot(q).min(q.dot(r)).min(r.dot(p)) > 0.4;
            a < b && a < c && are_neighbours && p.dot(q.cross(r)) > 0.1
        };
        let triangles = (0..12 * 12 * 12).map(|n| [n / 144, n / 12 % 12, n % 12]).filter(is_face);
        Self { triangles: triangles.collect(), positions }
    }

    fn subdivided(mut self) -> Self {
        let mut middles = HashMap::new();
        let mut middle = |a: u32, b: u32| {
            *middles.entry((a.min(b), a.max(b))).or_insert_with(|| {
                let sum = self.positions[a as usize] + self.positions[b as usize];
                self.positions.push(sum.normalize());
                self.positions.len() as u32 - 1
            })
        };
        let quarter = |&[a, b, c]: &[u32; 3]| {
            let (ab, bc, ca) = (middle(a, b), middle(b, c), middle(c, a));
            [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
        };
        self.triangles = self.triangles.iter().flat_map(quarter).collect();
        self
    }

    /// Its length is twice the triangle's area.
    pub fn normal(&self, triangle: [u32; 3]) -> Vec3 {
        let [a, b, c] = triangle.map(|corner| self.positions[corner as usize]);
        (b - a).cross(c - a)
    }

    /// A position and a normal for each vertex.
    pub fn vertices(&self) -> Vec<[[f32; 3]; 2]> {
        let mut normals = vec![Vec3::ZERO; self.positions.len()];
        for &triangle in &self.triangles {
            let normal = self.normal(triangle);
            triangle.iter().for_each(|&corner| normals[corner as usize] += normal);
        }
        let vertex =
            |(&position, normal): (&Vec3, Vec3)| [position.into(), normal.normalize().into()];
        self.positions.iter().zip(normals).map(vertex).collect()
    }
}

/// The sea is all but level, and keeps just enough of its depth for the shader to colour it by.
fn height(direction: Vec3) -> f32 {
    let octave = |n| noise(direction * 2.1f32.powi(n) * 2.0 + 9.0) * 0.55f32.powi(n);
    let level = (0..5).map(octave).sum::<f32>();
    if level < 0.0 { 0.02 * level } else { 0.05 * level + 0.13 * level * level }
}

/// Smooth, from -0.5 to 0.5.
fn noise(place: Vec3) -> f32 {
    let (cell, within) = (place.floor().to_array().map(|at| at as i32), place - place.floor());
    let corner = |x, y, z| random([cell[0] + x, cell[1] + y, cell[2] + z]);
    let weight = within * within * (3.0 - 2.0 * within);
    let mix = |a: f32, b: f32, weight: f32| a + (b - a) * weight;
    let row = |y, z| mix(corner(0, y, z), corner(1, y, z), weight.x);
    let layer = |z| mix(row(0, z), row(1, z), weight.y);
    mix(layer(0), layer(1), weight.z) - 0.5
}
