//! The examples in a window, and on devices that the stand-in loader plays.

use crate::display::{Display, Window};
use crate::harness::Run;
use crate::on;

/// Waits until a frame of this size is on the screen, and then one for each further slot.
fn resize(run: &mut Run, window: &Window, width: usize, height: usize) {
    window.resize(width, height);
    let size = format!("{width}x{height}");
    run.until("a swapchain", |run| (run.calls("swapchain", "size").last()? == &size).then_some(()));
    let before = run.calls("present", "image").len();
    run.until("frames", |run| (run.calls("present", "image").len() > before + 3).then_some(()));
}

#[test]
fn each_follows_its_window_on_a_discrete_gpu() {
    let display = Display::start();
    for (example, arguments) in
        [("ray_tracing", "--samples 1"), ("mesh_shading", ""), ("bindless", "")]
    {
        let mut run = on("lavapipe", example).on(&display).quirks("discrete").start(arguments);
        let window = display.window(&mut run);
        resize(&mut run, &window, 1, 1);
        resize(&mut run, &window, 97, 203);
        assert!(window.picture().coverage() > 0.5, "{example} shows nothing");
        window.close();
        run.succeeds();
    }
}

#[test]
fn the_keys_of_mesh_shading_walk_and_stop_the_culling() {
    let display = Display::start();
    let mut run = on("lavapipe", "mesh_shading").on(&display).start("");
    let window = display.window(&mut run);
    window.press("Left Left Right space");
    run.until("the keys", |run| run.stdout().contains("Angle -10, culling off").then_some(()));
    resize(&mut run, &window, 200, 150);
    window.close();
    let [drawn, count] = crate::counts(&run.succeeds());
    assert_eq!(drawn, count);
}

#[test]
fn each_names_any_extension_that_is_hidden() {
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
}
