//! What Android does and a desktop does not: the screen turns, and the program is suspended.

use crate::harness::Run;
use crate::pictures::check_triangle;
use crate::windows::{open, press};
use test_support::desktop::Desktop;
use test_support::desktop::Picture;

#[test]
fn the_system_is_left_to_follow_a_turned_screen() {
    let desktop = Desktop::start();
    let run = Run::new("hello_triangle").on(&desktop).quirks("turn");
    let run = run.start("--frames 20 --screenshot shot.png").succeeds();
    assert!(run.calls("swapchain", "transform").iter().all(|transform| transform == "IDENTITY"));
    check_triangle(&Picture::load(&run.folder.join("shot.png")));
    // All presents after the turn are suboptimal, and only the first of them is news.
    assert_eq!(run.stdout().matches("suboptimal at present").count(), 1, "{}", run.stdout());
}

#[test]
fn a_surface_that_cannot_be_upright_gets_its_own_transform() {
    let desktop = Desktop::start();
    let run = Run::new("hello_triangle").on(&desktop).quirks("never_upright");
    assert_eq!(run.start("--frames 2").succeeds().calls("swapchain", "transform")[0], "ROTATE_90");
}

/// The first word of each line of the log from `start` on, but for the frames.
fn story(run: &Run, start: usize) -> Vec<String> {
    let log = run.log();
    let kinds = log[start..].iter().map(|line| line.split(' ').next().unwrap().to_owned());
    kinds.filter(|kind| kind != "wait" && kind != "present").collect()
}

#[test]
fn a_suspended_program_gives_up_its_surface_and_keeps_the_rest() {
    let desktop = Desktop::start();
    let (mut run, window) = open(&desktop, "suspend", "");
    for (width, height) in [(300, 200), (200, 300)] {
        // Each event comes twice, as winit says that it may.
        press(&mut run, &window, "s", "Handled s");
        let asleep = run.log();
        assert_eq!(
            asleep[asleep.len() - 3..],
            ["wait_idle", "destroy_swapchain", "destroy_surface"]
        );
        window.resize(width, height);
        press(&mut run, &window, "s", "Handled s");
        assert_eq!(run.log(), asleep);

        press(&mut run, &window, "r r", "Handled r");
        run.settle(width, height);
        let story = story(&run, asleep.len());
        assert_eq!(story[..3], ["create_surface", "wait_idle", "swapchain"]);
        assert!(!story[3..].contains(&"create_surface".into()), "{story:?}");
        // It is still the first window.
        assert!(window.picture().pixels.iter().all(|&pixel| pixel == [0, 255, 0]));
    }
    press(&mut run, &window, "s", "Handled s");
    window.close();
    let run = run.succeeds();
    assert_eq!(run.calls("device", "gpu").len(), 1);
    assert_eq!(run.stdout().matches("Scene made").count(), 1);
}

#[test]
fn a_covered_window_sleeps_until_it_is_seen_again() {
    let desktop = Desktop::start();
    let (mut run, window) = open(&desktop, "suspend", "");
    let frames = |run: &Run| run.calls("present", "image").len();
    press(&mut run, &window, "o", "Handled o");
    let mut last = 0;
    run.until("sleep", |run| {
        std::thread::sleep(std::time::Duration::from_millis(100));
        (std::mem::replace(&mut last, frames(run)) == last).then_some(())
    });
    press(&mut run, &window, "u", "Handled u");
    run.until("frames", |run| (frames(run) >= last + 3).then_some(()));
    window.close();
    run.succeeds();
}
