//! Runs the examples as a user would, on lavapipe, under validation and synchronization validation.

#![cfg(target_os = "linux")]

mod devices;
mod discrete;
mod failures;
mod harness;
mod phones;
mod pictures;
mod solids;
mod windows;

/// The examples that draw.
const DRAWING: [&str; 12] = [
    "hello_triangle",
    "dynamic_rendering",
    "vertex_buffers",
    "uniform_buffers",
    "cubes",
    "model",
    "double_buffering",
    "resize",
    "push_constants",
    "textures",
    "teapot",
    "compute_blur",
];

/// One example with a render pass and one frame in flight, and one with neither.
const PRESENTERS: [&str; 2] = ["hello_triangle", "resize"];
