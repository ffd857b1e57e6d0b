//! Part 10 of the tutorial: a model from a Wavefront OBJ file, in the scene of `src/solid.rs`.

// ANCHOR: read
// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::solid::{Solid, Vertex};
use common::*;
use glam::{Mat4, Vec2, Vec3, vec2};
use std::path::Path;
use std::process::ExitCode;

/// Joins all of the file's objects into one mesh.
fn read_obj(path: &Path) -> Result<(Vec<Vertex>, Vec<u32>)> {
    let options = tobj::LoadOptions {
        single_index: true,
        triangulate: true,
        ignore_points: true,
        ignore_lines: true,
    };
    let bytes = std::fs::read(path)?;
    if bytes.contains(&0) {
        return Err("it is in UTF-16 or UTF-32, or is not text: save it as UTF-8".into());
    }
    // Only names and comments can be other than ASCII, and we use neither. tobj would skip a line
    // that starts with a byte-order mark, and does not know CR alone as the end of one.
    let text = String::from_utf8_lossy(&bytes).replace(['\u{feff}', '\r'], "\n");
    let no_materials = |_: &Path| Ok(Default::default());
    let (objects, _) = tobj::load_obj_buf(&mut text.as_bytes(), &options, no_materials)?;

    let (mut vertices, mut indices) = (Vec::new(), Vec::new());
    for tobj::Model { mesh, .. } in objects {
        let positions: &[Vec3] = bytemuck::cast_slice(&mesh.positions);
        let mut normals: Vec<Vec3> = bytemuck::cast_slice(&mesh.normals).to_vec();
        if normals.len() != positions.len() {
            normals = compute_normals(positions, &mesh.indices);
        }
        let mut uvs: Vec<Vec2> = bytemuck::cast_slice(&mesh.texcoords).to_vec();
        if uvs.len() != positions.len() {
            uvs = vec![Vec2::splat(0.5); positions.len()];
        }

        let first = u32::try_from(vertices.len())?;
        indices.extend(mesh.indices.iter().map(|index| first + index));
        for ((&position, normal), uv) in positions.iter().zip(normals).zip(uvs) {
            // OBJ counts v from the picture's bottom, and Vulkan from its first row.
            vertices.push(Vertex { position, normal, uv: vec2(uv.x, 1.0 - uv.y) });
        }
    }
    if indices.is_empty() {
        return Err("it has no faces".into());
    }
    if !bytemuck::cast_slice(&vertices).iter().all(|number: &f32| number.is_finite()) {
        return Err("one of its numbers is infinite or NaN".into());
    }
    fit_in_view(&mut vertices)?;
    Ok((vertices, indices))
}
// ANCHOR_END: read

// ANCHOR: mend
/// Gives each vertex the sum of its triangles' normals. The larger triangles count for more.
fn compute_normals(positions: &[Vec3], indices: &[u32]) -> Vec<Vec3> {
    let mut normals = vec![Vec3::ZERO; positions.len()];
    for triangle in indices.chunks_exact(3) {
        let [a, b, c] = [0, 1, 2].map(|corner| positions[triangle[corner] as usize]);
        for &index in triangle {
            normals[index as usize] += (b - a).cross(c - a);
        }
    }
    normals.into_iter().map(|normal| normal.normalize_or(Vec3::Y)).collect()
}

/// Moves the model's middle to the origin, and scales it until its farthest vertex is 1.45 away.
fn fit_in_view(vertices: &mut [Vertex]) -> Result<()> {
    let positions = || vertices.iter().map(|vertex| vertex.position);
    let least = positions().fold(Vec3::INFINITY, Vec3::min);
    let middle = least.midpoint(positions().fold(Vec3::NEG_INFINITY, Vec3::max));
    let radius = positions().map(|position| position.distance(middle)).fold(0.0, f32::max);
    if !radius.is_normal() {
        return Err("it is too small or too large to show".into());
    }
    for vertex in vertices {
        vertex.position = (vertex.position - middle) * (1.45 / radius);
    }
    Ok(())
}
// ANCHOR_END: mend

// ANCHOR: model
const VASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/vase.obj");

fn model(context: &Context, path: &Path) -> Result<Solid> {
    let (vertices, indices) =
        read_obj(path).map_err(|error| format!("cannot read the OBJ model {path:?}: {error}"))?;
    println!("Model: {} vertices, {} triangles", vertices.len(), indices.len() / 3);
    Solid::new(context, &vertices, &indices, vec![Mat4::IDENTITY])
}
// ANCHOR_END: model

// Without the options, this calls `run` with the vase.
fn main() -> ExitCode {
    cli::run(&[["model", "FILE.obj", "Show this model"]], |context, flags| {
        model(context, Path::new(flags.get("model").unwrap_or(VASE.as_ref())))
    })
}
