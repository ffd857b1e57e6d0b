//! Putting the layer below the validation layer, in a program that knows nothing of it.

use crate::state::LeastGpu;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io, process};
use vulkan_rust::layer::{Layer, manifest};

/// The variables that put a program on the least GPU, with the validation layer on.
///
/// It writes the manifests that they name, beside the layer's library in cargo's target folder.
pub fn environment() -> io::Result<[(&'static str, OsString); 2]> {
    let library = library()?;
    let folder = library.with_file_name("least-gpu");
    let implicit = folder.join("vulkan/implicit_layer.d");
    fs::create_dir_all(&implicit)?;
    write(&folder.join("least_gpu.json"), &manifest::<LeastGpu>(&library.to_string_lossy()))?;
    write(&implicit.join("order.json"), &ORDER.replace("{name}", LeastGpu::NAME))?;

    let add_folder = |variable, default: &str| {
        let others = env::var_os(variable).unwrap_or(default.into());
        let all = env::join_paths(env::split_paths(&others).chain([folder.clone()]));
        all.map(|all| (variable, all)).map_err(io::Error::other)
    };
    Ok([
        add_folder("VK_LAYER_PATH", "/usr/share/vulkan/explicit_layer.d")?,
        add_folder("XDG_CONFIG_DIRS", "/etc/xdg")?,
    ])
}

/// An implicit layer that is made of the two. `VK_INSTANCE_LAYERS` would do, but that the loader
/// warns of it, and the tests allow no warning.
const ORDER: &str = r#"{
    "file_format_version": "1.2.0",
    "layer": {
        "name": "VK_LAYER_TEST_validation_on_least_gpu",
        "type": "GLOBAL",
        "api_version": "1.3.0",
        "implementation_version": "1",
        "description": "The validation layer, and the least GPU below it",
        "component_layers": ["VK_LAYER_KHRONOS_validation", "{name}"],
        "disable_environment": { "DISABLE_LEAST_GPU": "1" }
    }
}"#;

/// Cargo builds it into `deps`, where tests are too. Programs are one folder up.
fn library() -> io::Result<PathBuf> {
    let name = format!("{DLL_PREFIX}least_gpu{DLL_SUFFIX}");
    // Under the newest lavapipe, `current_exe` is the dynamic linker.
    let program = fs::canonicalize(env::args_os().next().unwrap_or_default())?;
    let places = [program.with_file_name("deps").join(&name), program.with_file_name(&name)];
    let found = places.into_iter().find(|place| place.is_file());
    found.ok_or_else(|| io::Error::other(format!("{name} is not beside {}", program.display())))
}

/// In one step, since another program may be reading the file.
fn write(file: &Path, text: &str) -> io::Result<()> {
    let part = file.with_extension(format!("{}-{:?}", process::id(), std::thread::current().id()));
    fs::write(&part, text)?;
    fs::rename(part, file)
}
