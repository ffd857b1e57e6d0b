//! The examples in a window, and on devices that the stand-in loader plays.

use crate::on;
use test_support::desktop::Desktop;

#[test]
fn each_follows_its_window_on_a_discrete_gpu() {
    let desktop = Desktop::start();
    for (example, arguments) in
        [("ray_tracing", "--samples 1"), ("mesh_shading", ""), ("bindless", "")]
    {
        let mut run = on("lavapipe", example).on(&desktop).quirks("discrete").start(arguments);
        let window = run.window(&desktop);
        run.resize(&window, 1, 1);
        run.resize(&window, 97, 203);
        assert!(window.picture().coverage() > 0.5, "{example} shows nothing");
        window.close();
        run.succeeds();
    }
}

#[test]
fn the_keys_of_mesh_shading_walk_and_stop_the_culling() {
    let desktop = Desktop::start();
    let mut run = on("lavapipe", "mesh_shading").on(&desktop).start("");
    let window = run.window(&desktop);
    window.press("Left Left Right space");
    run.until("the keys", |run| run.stdout().contains("Angle -10, culling off").then_some(()));
    run.resize(&window, 200, 150);
    window.close();
    let [drawn, count] = crate::counts(&run.succeeds());
    assert_eq!(drawn, count);
}

#[test]
fn each_names_anything_that_is_hidden() {
    for (example, extension) in [
        ("ray_tracing", "VK_KHR_ray_tracing_pipeline"),
        ("ray_tracing", "VK_KHR_acceleration_structure"),
        ("mesh_shading", "VK_EXT_mesh_shader"),
        ("bindless", "VK_EXT_shader_object"),
    ] {
        on("lavapipe", example)
            .quirks(extension)
            .start("--headless")
            .fails_with(&[extension, "missing"]);
    }
    let run = on("lavapipe", "bindless").quirks("no_dynamic_indexing").start("--headless");
    run.fails_with(&["shader_sampled_image_array_dynamic_indexing is missing"]);
}
