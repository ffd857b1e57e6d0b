//! Cuts a mesh into meshlets: patches small enough for one workgroup.

use crate::planet::Mesh;
use bytemuck::{Pod, Zeroable};
use glam::Vec3;
use std::collections::VecDeque;

/// These and [`Meshlet`] are as in `scene.glsl`. Every device allows 256 of each.
const MAX_VERTICES: usize = 37;
const MAX_TRIANGLES: usize = 54;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Meshlet {
    center: [f32; 3],
    radius: f32,
    axis: [f32; 3],
    spread: f32,
    first_vertex: u32,
    vertex_count: u32,
    first_triangle: u32,
    triangle_count: u32,
}

#[derive(Default)]
pub struct Meshlets {
    pub meshlets: Vec<Meshlet>,
    /// For each meshlet, the mesh's vertices that it uses.
    pub vertex_indices: Vec<u32>,
    /// For each meshlet, its triangles: three places in its own list of vertices, and a spare byte.
    pub triangles: Vec<u32>,
}

impl Meshlets {
    /// Grows each from one triangle outward, so that it is round and its bounds are tight.
    pub fn new(mesh: &Mesh) -> Self {
        let mut around = vec![Vec::new(); mesh.positions.len()];
        for (index, triangle) in mesh.triangles.iter().enumerate() {
            triangle.iter().for_each(|&corner| around[corner as usize].push(index));
        }
        let mut all = Self::default();
        let mut is_taken = vec![false; mesh.triangles.len()];
        for seed in 0..mesh.triangles.len() {
            let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
            let mut queue = VecDeque::from([seed]);
            while let Some(index) = queue.pop_front().filter(|_| triangles.len() < MAX_TRIANGLES) {
                if is_taken[index] {
                    continue;
                }
                let corners = mesh.triangles[index];
                let new: Vec<_> = corners.into_iter().filter(|c| !vertices.contains(c)).collect();
                if vertices.len() + new.len() <= MAX_VERTICES {
                    is_taken[index] = true;
                    queue.extend(new.iter().flat_map(|&corner| &around[corner as usize]));
                    vertices.extend(new);
                    triangles.push(corners);
                }
            }
            if !triangles.is_empty() {
                all.push(mesh, &vertices, &triangles);
            }
        }
        all
    }

    // ANCHOR: bounds
    fn push(&mut self, mesh: &Mesh, vertices: &[u32], triangles: &[[u32; 3]]) {
        let points = vertices.iter().map(|&index| mesh.positions[index as usize]);
        let center = points.clone().sum::<Vec3>() / vertices.len() as f32;
        let radius = points.map(|point| point.distance(center)).fold(0.0, f32::max);

        let normals = triangles.iter().map(|&triangle| mesh.normal(triangle).normalize());
        let axis = normals.clone().sum::<Vec3>().normalize();
        // A cone of 90° or more to a side gets a spread of 1, and is never culled.
        let cosine = normals.map(|normal| normal.dot(axis)).fold(1.0, f32::min).max(0.0);

        self.meshlets.push(Meshlet {
            center: center.into(),
            radius,
            axis: axis.into(),
            spread: (1.0 - cosine * cosine).sqrt(),
            first_vertex: self.vertex_indices.len() as u32,
            vertex_count: vertices.len() as u32,
            first_triangle: self.triangles.len() as u32,
            triangle_count: triangles.len() as u32,
        });
        self.vertex_indices.extend(vertices);
        let place = |corner| vertices.iter().take_while(|&&vertex| vertex != corner).count() as u32;
        let pack = |&[a, b, c]: &[u32; 3]| place(a) | place(b) << 8 | place(c) << 16;
        self.triangles.extend(triangles.iter().map(pack));
    }
    // ANCHOR_END: bounds
}
