//! Runs the example on lavapipe, under validation and synchronization validation.

#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

type Rgb = [u8; 3];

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

        let file = BufReader::new(File::open(folder.join("shot.png")).unwrap());
        let mut bytes = vec![0; 800 * 600 * 3];
        png::Decoder::new(file).read_info().unwrap().next_frame(&mut bytes).unwrap();
        let at =
            |(x, y): (usize, usize)| -> Rgb { *bytes[3 * (800 * y + x)..].first_chunk().unwrap() };
        assert!(is_rose(at(PETAL)) && is_dark_grey(at(PANEL)), "see {}", folder.display());
        // The word "Petals" is light strokes on the dark. Without its texture it would be boxes.
        let word = (203..237).flat_map(|x| (265..277).map(move |y| (x, y)));
        let light = word.filter(|&place| at(place)[0] > 90).count();
        assert!((30..160).contains(&light), "{light} of 408 are light: see {}", folder.display());
    }
}

/// Ends a process of the test's, also when that fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // Asked politely, Xvfb removes its socket.
        let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.0.id())).status();
        let _ = self.0.wait();
    }
}

#[test]
fn a_click_in_the_window_changes_the_flower() {
    let folder = folder("click");
    let mut server = Command::new("Xvfb");
    server.args("-displayfd 1 -screen 0 800x600x24 -nolisten tcp -extension GLX -fbdir".split(' '));
    server.arg(&folder).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut server = Running(server.spawn().expect("this test needs Xvfb (xvfb)"));
    let number = BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next();
    let display = format!(":{}", number.expect("Xvfb did not start").unwrap());
    let mut program = Running(example(&folder).env("DISPLAY", &display).spawn().unwrap());

    // Xvfb's file ends with the screen, at four bytes a pixel. The limit is for a hang.
    let mut wait_for = |(x, y): (usize, usize), is_wanted: fn(Rgb) -> bool| {
        let start = Instant::now();
        loop {
            let file = fs::read(folder.join("Xvfb_screen0")).unwrap();
            let pixel = &file[file.len() - 4 * (800 * (600 - y) - x)..];
            if is_wanted([pixel[2], pixel[1], pixel[0]]) {
                return;
            }
            let is_running = program.0.try_wait().unwrap().is_none();
            assert!(is_running && start.elapsed().as_secs() < 120, "see {}", folder.display());
            sleep(Duration::from_millis(50));
        }
    };
    wait_for(PETAL, is_rose);
    wait_for(PANEL, is_dark_grey);
    let (x, y) = VIOLET_BUTTON;
    let mut xdotool = Command::new("xdotool");
    xdotool.args(format!("mousemove {x} {y} click 1").split(' ')).env("DISPLAY", &display);
    assert!(xdotool.status().expect("this test needs xdotool").success());
    wait_for(PETAL, is_violet);
    assert_validated(&folder);
}
