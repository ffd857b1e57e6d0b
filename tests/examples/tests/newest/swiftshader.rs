//! What a real driver lacks, the examples must name.

use crate::on;

#[test]
fn each_example_that_cannot_run_names_what_is_missing() {
    for (example, missing) in [
        ("ray_tracing", "VK_KHR_ray_tracing_pipeline"),
        ("mesh_shading", "VK_EXT_mesh_shader"),
        ("bindless", "Vulkan 1.4"),
        ("teapot", "tessellation_shader"),
        ("compute_blur", "VK_KHR_push_descriptor"),
    ] {
        on("swiftshader", example).start("--headless").fails_with(&[
            "SwiftShader",
            missing,
            "missing",
        ]);
    }
}
