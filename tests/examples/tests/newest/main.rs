//! Runs the examples that need a newer driver than Debian 12's, under the newest validation layer.
//! `scripts/drivers` runs `swiftshader::` and `least::` on those drivers, and the rest on the newest lavapipe.

#![cfg(target_os = "linux")]

mod bindless;
mod least;
mod mesh_shading;
mod ray_tracing;
mod script;
mod stand_in;
mod swiftshader;

// These tests use only some of what the other examples' do.
#[allow(dead_code)]
#[path = "../run/harness.rs"]
mod harness;

use harness::Run;
use std::path::Path;
use test_support::desktop::Picture;

#[track_caller]
fn on(driver: &str, example: &'static str) -> Run {
    let is_there = std::env::var("DRIVER").is_ok_and(|name| name == driver);
    assert!(is_there, "this test needs its driver: run it with scripts/drivers --on {driver}");
    Run::new(example)
}

/// The picture, and how many things its frame drew, and of how many.
#[track_caller]
fn picture_and_count(example: &'static str, arguments: &str) -> (Picture, [u32; 2]) {
    let arguments = format!("--headless --screenshot shot.png {arguments}");
    let run = on("lavapipe", example).start(&arguments).succeeds();
    (Picture::load(&run.folder.join("shot.png")), counts(&run))
}

fn counts(run: &Run) -> [u32; 2] {
    let stdout = run.stdout();
    let line = stdout.lines().find(|line| line.starts_with("The last frame drew")).unwrap();
    let numbers: Vec<u32> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
    numbers.try_into().unwrap()
}

/// Red, green and blue, averaged over a square that reaches this far from its middle.
fn mean(picture: &Picture, [x, y]: [usize; 2], reach: usize) -> [f32; 3] {
    let square = (y - reach..=y + reach).flat_map(|y| (x - reach..=x + reach).map(move |x| (x, y)));
    let sum = |channel: usize| -> f32 {
        square.clone().map(|(x, y)| f32::from(picture.at(x, y)[channel])).sum()
    };
    [0, 1, 2].map(|channel| sum(channel) / (2 * reach + 1).pow(2) as f32)
}

fn guide_picture(file: &str) -> Picture {
    Picture::load(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../guide/src/images").join(file))
}

/// The guide must show what the example draws. Squares are compared, so that noise does not count.
#[track_caller]
fn check_against_guide(picture: &Picture, file: &str) {
    let shown = guide_picture(file);
    for place in (10..590).step_by(20).flat_map(|y| (10..790).step_by(20).map(move |x| [x, y])) {
        let (ours, theirs) = (mean(picture, place, 10), mean(&shown, place, 10));
        let is_near = (0..3).all(|channel| (ours[channel] - theirs[channel]).abs() < 12.0);
        assert!(is_near, "{place:?} is {ours:?}, but {theirs:?} in {file}");
    }
}
