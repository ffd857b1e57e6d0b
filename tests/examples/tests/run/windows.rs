//! Windows that are really resized, typed into and closed, and the frames that go to them.

use crate::harness::Run;
use crate::pictures::{check_grid, check_triangle, headless};
use crate::{DRAWING, PRESENTERS};
use std::collections::{HashMap, HashSet};
use test_support::assert_says;
use test_support::desktop::{Desktop, Picture, Window};

/// Needs the quirk `minimize`.
fn minimize(run: &mut Run, window: &Window) {
    window.resize(77, 77);
    run.until("no area", |run| run.log().contains(&"no_area".into()).then_some(()));
    // It must fall asleep, and not spin. A spinning one fills the log with its queries.
    let mut lines = 0;
    run.until("sleep", |run| {
        std::thread::sleep(std::time::Duration::from_millis(100));
        (std::mem::replace(&mut lines, run.log().len()) == lines).then_some(())
    });
}

/// Presses keys of which each makes the example print a line, and checks the last.
pub fn press(run: &mut Run, window: &Window, keys: &str, last_line: &str) {
    let first_word = last_line.split(' ').next().unwrap();
    let answers = |run: &Run| -> Vec<String> {
        run.stdout().lines().filter(|line| line.starts_with(first_word)).map(Into::into).collect()
    };
    let count = answers(run).len() + keys.split_whitespace().count();
    window.press(keys);
    run.until(last_line, |run| (answers(run).len() == count).then_some(()));
    assert_eq!(answers(run).last().unwrap(), last_line);
}

pub fn open<'a>(desktop: &'a Desktop, name: &'static str, quirks: &str) -> (Run, Window<'a>) {
    let mut run = Run::new(name).on(desktop).quirks(quirks).start("");
    let window = run.window(desktop);
    run.settle(800, 600);
    (run, window)
}

/// Each swapchain must name the one before as its `old_swapchain`.
fn check_handover(run: &Run) {
    let (handles, olds) = (run.calls("swapchain", "handle"), run.calls("swapchain", "old"));
    assert_eq!(olds[0], "0");
    assert_eq!(olds[1..], handles[..handles.len() - 1]);
}

#[test]
fn resize_follows_its_window_through_many_sizes() {
    let desktop = Desktop::start();
    let (mut run, window) = open(&desktop, "resize", "");
    for step in 0..30 {
        let (width, height) = (150 + step * 97 % 260, 150 + step * 61 % 190);
        run.resize(&window, width, height);
        check_grid(&window.picture());
    }
    for (width, height) in [(1, 1), (1000, 2), (3, 700), (1024, 768)] {
        run.resize(&window, width, height);
    }
    check_grid(&window.picture());

    // A burst, which arrives all at once since the example is stopped meanwhile.
    run.signal("STOP");
    (200..=220).for_each(|side| window.resize(side, side));
    run.signal("CONT");
    run.settle(220, 220);
    check_grid(&window.picture());

    window.close();
    let run = run.succeeds();
    check_handover(&run);
    assert!(run.stdout().contains("Swapchain of 220x220: the window's event"));
    assert!(!run.stdout().contains("210x210"), "each event of the burst cost a swapchain");
}

#[test]
fn every_example_survives_resizing_and_minimizing_and_closes() {
    let desktop = Desktop::start();
    for name in DRAWING {
        // In a window of one pixel, a pixel can span a texture very many times, and the anisotropic
        // filter of lavapipe 22.3 then takes seconds or minutes for a frame.
        let (mut run, window) = open(&desktop, name, "minimize no_anisotropy");
        for (width, height) in [(1, 1), (301, 97)] {
            run.resize(&window, width, height);
        }

        minimize(&mut run, &window);
        run.resize(&window, 203, 245);
        let picture = window.picture();
        match name {
            "hello_triangle" | "dynamic_rendering" => check_triangle(&picture),
            "resize" => check_grid(&picture),
            _ => assert!(picture.coverage() > 0.1, "{name} shows nothing"),
        }
        window.close();
        let sizes = run.succeeds().calls("swapchain", "size");
        assert!(!sizes.iter().any(|size| size == "0x0" || size == "77x77"), "{name}: {sizes:?}");
    }
}

#[test]
fn a_window_is_dragged_while_it_draws() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        let (mut run, window) = open(&desktop, name, "");
        (0..40).for_each(|step| window.resize(100 + 7 * step, 300 - 5 * step));
        run.resize(&window, 250, 250);
        window.close();
        run.succeeds();
    }
}

#[test]
fn a_surface_with_no_fixed_extent_takes_the_windows_size() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        let (mut run, window) = open(&desktop, name, "no_fixed_extent");
        run.resize(&window, 320, 200);
        window.close();
        run.succeeds();
    }
}

#[test]
fn out_of_date_and_suboptimal_each_bring_a_new_swapchain() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        // This hangs if a fence is reset before an acquire that fails.
        let run = Run::new(name).on(&desktop).quirks("stale").start("--frames 15").succeeds();
        assert_eq!(run.calls("present", "image").len(), 15, "{name}");

        let log = run.log();
        let kinds = log.iter().map(|line| line.split(' ').next().unwrap());
        let story: Vec<_> = kinds.filter(|kind| !kind.starts_with("wait")).collect();
        let sequels = story.split(|&kind| kind == "stale").skip(1);
        let frames_until_new =
            sequels.map(|sequel| sequel.iter().position(|&kind| kind == "swapchain"));
        // Only the image that was acquired as suboptimal is still presented.
        assert_eq!(frames_until_new.collect::<Vec<_>>(), [0, 1, 0, 0].map(Some), "{name}");

        check_handover(&run);
        for sign in ["out of date", "suboptimal"] {
            assert!(run.stdout().contains(&format!("{sign} at acquire")));
            assert!(run.stdout().contains(&format!("{sign} at present")));
        }
    }
}

#[test]
fn a_surface_that_any_call_loses_is_replaced() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        for call in ["limits", "swapchain", "acquire", "present"] {
            let run = Run::new(name).on(&desktop).quirks(&format!("lost_at_{call}"));
            let run = run.start("--frames 5 --screenshot shot.png").succeeds();
            let surfaces = run.log().iter().filter(|line| *line == "create_surface").count();
            assert_eq!(surfaces, 2, "{name}, {call}");
            let check = if name == "resize" { check_grid } else { check_triangle };
            check(&Picture::load(&run.folder.join("shot.png")));
        }
        let run = Run::new(name).on(&desktop).quirks("lost_at_acquire lost_for_good").start("");
        let log = run.fails_with(&["ERROR_SURFACE_LOST"]).log();
        assert_eq!(log.last().unwrap(), "destroy_instance");
    }
}

#[test]
fn a_surface_without_an_srgb_format_gets_an_srgb_view() {
    let desktop = Desktop::start();
    // Through a render pass, dynamic rendering and a resolve.
    for name in ["hello_triangle", "dynamic_rendering", "cubes"] {
        let run = Run::new(name).on(&desktop).quirks("B8G8R8A8_SRGB");
        let run = run.start("--screenshot shot.png").succeeds();
        assert_eq!(run.calls("swapchain", "format")[0], "B8G8R8A8_UNORM");
        assert!(Picture::load(&run.folder.join("shot.png")) == headless(name, ""), "{name}");
    }
    let (_run, window) = open(&desktop, "hello_triangle", "B8G8R8A8_SRGB");
    window.picture().expect(400, 300, [187, 137, 137], 1);
}

#[test]
fn where_there_is_no_srgb_view_either_a_note_says_so() {
    let desktop = Desktop::start();
    for extension in ["VK_KHR_swapchain_mutable_format", "VK_KHR_image_format_list"] {
        let run = Run::new("hello_triangle").on(&desktop);
        let mut run = run.quirks(&format!("B8G8R8A8_SRGB {extension}")).start("--frames 1");
        let (status, stderr) = run.end();
        assert!(status.success() && stderr.lines().count() == 1, "{status}: {stderr}");
        assert_says(stderr, &["note: ", "sRGB"]);
    }
}

#[test]
fn fences_go_with_frames_and_render_finished_semaphores_with_images() {
    let desktop = Desktop::start();
    for (name, in_flight) in [("hello_triangle", 1), ("double_buffering", 2)] {
        let run = Run::new(name).on(&desktop).quirks("shuffle").start("--frames 12").succeeds();
        let fences = run.calls("wait", "fence");
        assert_eq!(fences.iter().collect::<HashSet<_>>().len(), in_flight, "{name}");
        assert_eq!(fences[in_flight..], fences[..12 - in_flight], "{name}");
        let idle_waits = run.log().iter().filter(|line| *line == "wait_idle").count();
        assert_eq!(idle_waits, run.calls("swapchain", "size").len() + 1, "{name}");

        let images =
            run.calls("present", "swapchain").into_iter().zip(run.calls("present", "image"));
        let pairs: HashSet<_> = images.zip(run.calls("present", "semaphore")).collect();
        assert!(pairs.len() > 1, "{name} was given only one image");
        let by_image: HashMap<_, _> = pairs.iter().cloned().collect();
        let semaphores: HashSet<_> = by_image.values().collect();
        assert!(
            pairs.len() == by_image.len() && pairs.len() == semaphores.len(),
            "{name}: {pairs:?}"
        );
    }
}

#[test]
fn the_teapots_keys_change_its_mesh() {
    let desktop = Desktop::start();
    let (mut run, window) = open(&desktop, "teapot", "minimize");
    run.resize(&window, 400, 300);
    // The teapot turns, so only the share of the window that it covers is compared.
    let mut coverage_after = |keys: &str, state: &str| {
        press(&mut run, &window, keys, state);
        run.show_next();
        window.picture().coverage()
    };

    let coarsest = coverage_after(&format!("space {}", "minus ".repeat(17)), "Level 1, wireframe");
    let finer = coverage_after("plus plus plus equal equal", "Level 6, wireframe");
    let solid = coverage_after("space", "Level 6, solid");
    let faceted = coverage_after(&"minus ".repeat(5), "Level 1, solid");
    assert!(0.0 < coarsest && coarsest * 2.0 < finer, "{coarsest} and {finer}");
    assert!(coarsest * 2.0 < faceted && finer < solid * 1.1, "{faceted} and {solid}");

    // Minimized, since lavapipe takes many seconds for a frame at the highest level.
    minimize(&mut run, &window);
    press(&mut run, &window, &"plus ".repeat(65), "Level 64, solid");
    window.close();
    run.succeeds();
}

#[test]
fn without_the_feature_for_wireframes_the_teapot_stays_solid() {
    let desktop = Desktop::start();
    let (mut run, window) = open(&desktop, "teapot", "no_wireframe");
    press(&mut run, &window, "space", "No wireframe: the feature fill_mode_non_solid is missing");
    press(&mut run, &window, "minus", "Level 15, solid");
    assert!(window.picture().coverage() > 0.2);
    window.close();
    run.succeeds();
}

#[test]
fn closing_before_the_screenshot_says_so() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        let mut run = Run::new(name).on(&desktop).start("--frames 9999999 --screenshot shot.png");
        run.window(&desktop).close();
        assert!(
            !run.fails_with(&["closed before the last frame"]).folder.join("shot.png").exists()
        );
    }
}
