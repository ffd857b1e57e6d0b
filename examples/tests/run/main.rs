//! Runs the examples as a user would, on lavapipe, under validation and synchronization validation.

#![cfg(target_os = "linux")]

mod devices;
mod display;
mod failures;
mod harness;
mod picture;
mod pictures;
mod windows;

/// The examples that draw.
const DRAWING: [&str; 8] = [
    "hello_triangle",
    "dynamic_rendering",
    "double_buffering",
    "resize",
    "push_constants",
    "textures",
    "teapot",
    "compute_blur",
];

/// One example for each piece of code that drives a swapchain.
const PRESENTERS: [&str; 3] = ["hello_triangle", "resize", "double_buffering"];
