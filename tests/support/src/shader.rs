//! GLSL to SPIR-V.

use std::process::Command;
use vulkan_rust::read_spirv;

/// Runs glslc in `folder`, on `arguments`: a file, and any options.
pub fn compile(folder: &str, arguments: &[&str]) -> Vec<u32> {
    let output = Command::new("glslc").current_dir(folder).args(arguments).args(["-o-"]).output();
    let output = output.expect("these tests need glslc on the PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    read_spirv(&output.stdout[..]).unwrap()
}
