//! Runs the example on lavapipe, under validation and synchronization validation.

#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use test_support::desktop::{Desktop, Picture, Rgb};
use test_support::wait_for;

/// Near the flower's middle, where there is a petal at every angle.
const PETAL: (usize, usize) = (470, 300);
/// In the window, where a petal is behind it.
const PANEL: (usize, usize) = (285, 250);
const VIOLET_BUTTON: (usize, usize) = (107, 250);

fn is_rose([red, green, blue]: Rgb) -> bool {
    red > 140 && red - 50 > green.max(blue)
}

fn is_violet([red, green, blue]: Rgb) -> bool {
    blue > 140 && blue - 50 > red.max(green)
}

fn is_dark_grey([red, green, blue]: Rgb) -> bool {
    red == green && green == blue && (10..40).contains(&red)
}

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("egui_overlay-{name}"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The example, with its output in `folder`.
fn example(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_egui_overlay"));
    let file = |name| File::create(folder.join(name)).unwrap();
    command.current_dir(folder).stdout(file("stdout")).stderr(file("stderr")).env_clear();
    command.envs([
        ("VK_LOADER_DRIVERS_SELECT", "lvp_*"),
        ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"),
        ("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"),
        ("VK_LOADER_DEBUG", "layer"),
        ("WINIT_X11_SCALE_FACTOR", "1"),
    ]);
    command.env("XDG_RUNTIME_DIR", folder);
    command
}

fn assert_validated(folder: &Path) {
    let log =
        ["stdout", "stderr"].map(|name| fs::read_to_string(folder.join(name)).unwrap()).concat();
    let is_on = log.contains("Inserted device layer \"VK_LAYER_KHRONOS_validation\"");
    assert!(is_on, "this test needs lavapipe and the validation layer:\n{log}");
    assert!(!log.contains("Validation "), "{log}");
}

#[test]
fn the_window_and_its_text_lie_over_the_flower() {
    // The first frame uploads the letters, and the fifth reuses each of the renderer's buffers.
    for frames in ["1", "5"] {
        let folder = folder(frames);
        let arguments = ["--headless", "--screenshot", "shot.png", "--frames", frames];
        let status = example(&folder).args(arguments).status().unwrap();
        assert_validated(&folder);
        assert!(status.success(), "see {}", folder.display());

        let picture = Picture::load(&folder.join("shot.png"));
        let at = |(x, y)| picture.at(x, y);
        assert!(is_rose(at(PETAL)) && is_dark_grey(at(PANEL)), "see {}", folder.display());
        // The word "Petals" is light strokes on the dark. Without its texture it would be boxes.
        let word = (203..237).flat_map(|x| (265..277).map(move |y| (x, y)));
        let light = word.filter(|&place| at(place)[0] > 90).count();
        assert!((30..160).contains(&light), "{light} of 408 are light: see {}", folder.display());
    }
}

/// If this fails, the program ends with its X server.
#[test]
fn a_click_in_the_window_changes_the_flower() {
    let (folder, desktop) = (folder("click"), Desktop::start());
    let mut program = example(&folder).env("DISPLAY", desktop.name()).spawn().unwrap();
    let mut window_with = |(x, y), is_wanted: fn(Rgb) -> bool| {
        wait_for("a colour", || {
            assert!(program.try_wait().unwrap().is_none(), "see {}", folder.display());
            desktop.window().filter(|window| is_wanted(window.picture().at(x, y)))
        })
    };
    window_with(PETAL, is_rose);
    window_with(PANEL, is_dark_grey).click(VIOLET_BUTTON.0, VIOLET_BUTTON.1);
    window_with(PETAL, is_violet).close();
    assert!(program.wait().unwrap().success(), "see {}", folder.display());
    assert_validated(&folder);
}
