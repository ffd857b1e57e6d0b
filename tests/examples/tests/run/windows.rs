//! Windows that are really resized, typed into and closed, and the frames that go to them.

use crate::display::{Display, Window, signal};
use crate::harness::Run;
use crate::pictures::{check_grid, check_triangle};
use crate::{DRAWING, PRESENTERS};
use std::collections::{HashMap, HashSet};

/// Waits until three frames have gone to the newest swapchain, and that is of this size.
pub fn settle(run: &mut Run, width: usize, height: usize) {
    run.until(&format!("frames of {width}x{height}"), |run| {
        let log = run.log();
        let newest = log.iter().rposition(|line| line.starts_with("swapchain"))?;
        let frames = log[newest..].iter().filter(|line| line.starts_with("present")).count();
        (log[newest].contains(&format!("size={width}x{height} ")) && frames >= 3).then_some(())
    });
}

fn resize(run: &mut Run, window: &Window, width: usize, height: usize) {
    window.resize(width, height);
    settle(run, width, height);
}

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

pub fn open<'a>(display: &'a Display, name: &'static str, quirks: &str) -> (Run, Window<'a>) {
    let mut run = Run::new(name).on(display).quirks(quirks).start("");
    let window = display.window(&mut run);
    settle(&mut run, 800, 600);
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
    let display = Display::start();
    let (mut run, window) = open(&display, "resize", "");
    for step in 0..30 {
        let (width, height) = (150 + step * 97 % 260, 150 + step * 61 % 190);
        resize(&mut run, &window, width, height);
        check_grid(&window.picture());
    }
    for (width, height) in [(1, 1), (1000, 2), (3, 700), (1024, 768)] {
        resize(&mut run, &window, width, height);
    }
    check_grid(&window.picture());

    // A burst, which arrives all at once since the example is stopped meanwhile.
    signal("STOP", run.pid());
    (200..=220).for_each(|side| window.resize(side, side));
    signal("CONT", run.pid());
    settle(&mut run, 220, 220);
    check_grid(&window.picture());

    window.close();
    let run = run.succeeds();
    check_handover(&run);
    assert!(run.stdout().contains("Swapchain of 220x220: the window's event"));
    assert!(!run.stdout().contains("210x210"), "each event of the burst cost a swapchain");
}

#[test]
fn every_example_survives_resizing_and_minimizing_and_closes() {
    let display = Display::start();
    for name in DRAWING {
        let (mut run, window) = open(&display, name, "minimize");
        for (width, height) in [(1, 1), (301, 97)] {
            resize(&mut run, &window, width, height);
        }

        minimize(&mut run, &window);
        resize(&mut run, &window, 203, 245);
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
    let display = Display::start();
    for name in PRESENTERS {
        let (mut run, window) = open(&display, name, "");
        (0..40).for_each(|step| window.resize(100 + 7 * step, 300 - 5 * step));
        resize(&mut run, &window, 250, 250);
        window.close();
        run.succeeds();
    }
}

#[test]
fn a_surface_with_no_fixed_extent_takes_the_windows_size() {
    let display = Display::start();
    for name in PRESENTERS {
        let (mut run, window) = open(&display, name, "no_fixed_extent");
        resize(&mut run, &window, 320, 200);
        window.close();
        run.succeeds();
    }
}

#[test]
fn out_of_date_and_suboptimal_each_bring_a_new_swapchain() {
    let display = Display::start();
    for name in PRESENTERS {
        // This hangs if a fence is reset before an acquire that fails.
        let run = Run::new(name).on(&display).quirks("stale").start("--frames 15").succeeds();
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
fn fences_go_with_frames_and_render_finished_semaphores_with_images() {
    let display = Display::start();
    for (name, in_flight) in [("hello_triangle", 1), ("double_buffering", 2)] {
        let run = Run::new(name).on(&display).quirks("shuffle").start("--frames 12").succeeds();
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
    let display = Display::start();
    let (mut run, window) = open(&display, "teapot", "minimize");
    resize(&mut run, &window, 400, 300);
    // The teapot turns, so only the share of the window that it covers is compared.
    let mut coverage_after = |keys: &str, state: &str| {
        press(&mut run, &window, keys, state);
        let frames = run.calls("present", "image").len();
        run.until("frames", |run| {
            (run.calls("present", "image").len() >= frames + 3).then_some(())
        });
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
fn closing_before_the_screenshot_says_so() {
    let display = Display::start();
    for name in PRESENTERS {
        let mut run = Run::new(name).on(&display).start("--frames 9999999 --screenshot shot.png");
        display.window(&mut run).close();
        assert!(
            !run.fails_with(&["closed before the last frame"]).folder.join("shot.png").exists()
        );
    }
}
