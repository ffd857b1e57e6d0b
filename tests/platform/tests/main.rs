//! How Linux finds the Vulkan library, and surfaces on its window systems.

#![cfg(target_os = "linux")]

mod loading;
mod window_systems;
