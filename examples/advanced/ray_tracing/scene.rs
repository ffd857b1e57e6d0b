//! What there is to see. Nothing here is Vulkan.

use common::advanced::random;
use glam::{Affine3A, Quat, Vec3, vec3};
use std::f32::consts::TAU;

/// Each has one bottom-level structure and one hit group, in this order.
#[derive(Clone, Copy)]
pub enum Shape {
    Floor,
    Knot,
    Sphere,
}

/// As in `surface.glsl`.
#[derive(Clone, Copy)]
pub enum Finish {
    Lacquer,
    Metal,
    Glass,
}

pub struct Object {
    pub shape: Shape,
    pub finish: Finish,
    pub color: [f32; 3],
    pub transform: Affine3A,
}

const LACQUERS: [[f32; 3]; 5] = [
    [0.6, 0.008, 0.01],
    [0.0, 0.36, 0.42],
    [0.9, 0.42, 0.01],
    [0.03, 0.1, 0.65],
    [0.85, 0.8, 0.72],
];

/// The same objects at any time, of which the knot turns and the small spheres circle and hop.
pub fn objects(seconds: f32) -> Vec<Object> {
    let sphere = |finish, color, radius: f32, foot: Vec3| Object {
        shape: Shape::Sphere,
        finish,
        color,
        transform: Affine3A::from_translation(foot + radius * Vec3::Y)
            * Affine3A::from_scale(Vec3::splat(radius)),
    };
    let turn = Quat::from_rotation_y(0.5 * seconds - 0.3);
    let mut objects = vec![
        Object {
            shape: Shape::Floor,
            finish: Finish::Lacquer,
            color: [0.62, 0.58, 0.52],
            transform: Affine3A::IDENTITY,
        },
        Object {
            shape: Shape::Knot,
            finish: Finish::Metal,
            color: [1.0, 0.66, 0.22],
            transform: Affine3A::from_rotation_translation(turn, vec3(0.0, 1.68, 0.0)),
        },
        sphere(Finish::Metal, [0.9, 0.92, 0.95], 1.15, vec3(-3.3, 0.0, -2.6)),
        sphere(Finish::Lacquer, LACQUERS[0], 1.0, vec3(3.2, 0.0, -2.4)),
        sphere(Finish::Glass, [0.93, 0.99, 0.98], 0.6, vec3(1.65, 0.0, 3.3)),
    ];
    for index in 0..14 {
        let angle = TAU * index as f32 / 14.0 + 0.25 * seconds;
        let hop = 0.7 * (2.0 * angle + 3.0 * seconds + 2.2).sin().max(0.0).powi(2);
        let foot = vec3(2.45 * angle.cos(), hop, 2.45 * angle.sin());
        objects.push(sphere(Finish::Lacquer, LACQUERS[index % 5], 0.29, foot));
    }
    // Marbles, strewn in a spiral that keeps them apart.
    for index in 0..110 {
        let (angle, distance) = (2.399_963 * index as f32, (33.0 + 1.5 * index as f32).sqrt());
        let finish = [Finish::Lacquer, Finish::Metal][usize::from(index % 4 == 0)];
        let color = match finish {
            Finish::Lacquer => LACQUERS[index as usize % 5],
            _ => [0.95, 0.7, 0.55],
        };
        let radius = 0.13 + 0.16 * random([index, 0, 0]);
        objects.push(sphere(finish, color, radius, distance * vec3(angle.cos(), 0.0, angle.sin())));
    }
    objects
}

pub struct Mesh {
    /// A position and a normal.
    pub vertices: Vec<[[f32; 3]; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

pub fn floor() -> Mesh {
    let corners = [[-200.0, -200.0], [-200.0, 200.0], [200.0, 200.0], [200.0, -200.0]];
    let vertices = corners.map(|[x, z]| [[x, 0.0, z], [0.0, 1.0, 0.0]]).into();
    Mesh { vertices, triangles: vec![[0, 1, 2], [0, 2, 3]] }
}

/// A tube along a trefoil.
pub fn knot() -> Mesh {
    const RINGS: u32 = 240;
    const SIDES: u32 = 32;
    let curve = |t: f32| {
        let (x, y) = (t.sin() + 2.0 * (2.0 * t).sin(), 2.0 * (2.0 * t).cos() - t.cos());
        0.47 * vec3(x, -y, -1.15 * (3.0 * t).sin())
    };
    let mut mesh = Mesh { vertices: Vec::new(), triangles: Vec::new() };
    for ring in 0..RINGS {
        let t = TAU * ring as f32 / RINGS as f32;
        let along = (curve(t + 0.01) - curve(t - 0.01)).normalize();
        let across = along.cross(Vec3::Z).normalize();
        for side in 0..SIDES {
            let normal = Quat::from_axis_angle(along, TAU * side as f32 / SIDES as f32) * across;
            mesh.vertices.push([(curve(t) + 0.25 * normal).into(), normal.into()]);
            let [a, b, c, d] = [(0, 0), (0, 1), (1, 1), (1, 0)]
                .map(|(on, round)| (ring + on) % RINGS * SIDES + (side + round) % SIDES);
            mesh.triangles.extend([[a, b, c], [a, c, d]]);
        }
    }
    mesh
}
