//! Follows the tutorial as a reader does, in a new crate outside the checkout, with only what its
//! pages show. It builds winit anew, so `scripts/guide --tutorial` runs it and `cargo test` does not.
//!
//! A picture that is checked here is its example's `--frames 19`, averaged down to half the size:
//! `convert shot.png -scale 50% -strip PNG24:NAME.png`.
#![cfg(target_os = "linux")]

mod pages;
mod steps;

use pages::{blocks, package, read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::{env, fs, process};
use steps::{Edit, Step};
use test_support::desktop::{Desktop, Picture};
use test_support::wait_for;

/// The one change to what the pages say: the clock stands at the moment of the pictures.
const CLOCK: &str = "elapsed().as_secs_f32())";
const STOPPED_CLOCK: &str = "elapsed().as_secs_f32().clamp(0.3, 0.3))";
const SYNCHRONIZATION_VALIDATION: &str = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT:\
    VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT";
/// Of a picture's 120,000 pixels. It leaves room for a driver that rounds an edge the other way.
const MOST_DIFFERENCES: usize = 120;

struct Reader {
    home: PathBuf,
    program: Option<Child>,
    desktop: Desktop,
}

impl Drop for Reader {
    fn drop(&mut self) {
        if let Some(program) = &mut self.program {
            let _ = (program.kill(), program.wait());
        }
        let _ = fs::remove_dir_all(&self.home);
    }
}

impl Reader {
    fn project(&self) -> PathBuf {
        self.home.join("renderer")
    }

    fn shell(&self, script: &str) -> Command {
        let mut command = Command::new("sh");
        let folder = if self.project().exists() { self.project() } else { self.home.clone() };
        command.args(["-ec", script]).current_dir(folder).env("WINIT_X11_SCALE_FACTOR", "1");
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial"));
        command.env("DISPLAY", self.desktop.name()).env_remove("WAYLAND_DISPLAY");
        command.env("CARGO_PROFILE_DEV_DEBUG", "false");
        command.env("VK_LAYER_ENABLES", SYNCHRONIZATION_VALIDATION);
        command
    }

    /// Gives all that it prints.
    fn run(&self, script: &str) -> String {
        let output = self.shell(script).output().unwrap();
        let log = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert!(output.status.success(), "`{script}` failed:\n{log}");
        assert_quiet(&log);
        log
    }

    fn edit(&self, edit: &Edit) {
        let path = self.project().join(&edit.file);
        let text = edit.apply(fs::read_to_string(&path).ok().as_deref());
        fs::write(path, text.replace(CLOCK, STOPPED_CLOCK)).unwrap();
    }

    /// Waits for the picture, and closes the window, so that the layer reports any leak.
    fn watch(&mut self, picture: &Path) {
        self.run("cargo build");
        let log = self.home.join("log");
        let program = self.shell("exec cargo run >../log 2>&1").spawn().unwrap();
        let program = self.program.insert(program);

        let expected = Picture::load(picture);
        let window = wait_for(&format!("{picture:?} to appear"), || {
            assert!(program.try_wait().unwrap().is_none(), "{picture:?}:\n{}", read(&log));
            let window = self.desktop.window()?;
            (window.picture().halved().changes_from(&expected) <= MOST_DIFFERENCES)
                .then_some(window)
        });
        let libraries = read(Path::new(&format!("/proc/{}/maps", program.id())));
        assert!(libraries.contains("libVkLayer_khronos_validation"), "validation is not on");

        window.close();
        let status = wait_for("the program to end", || program.try_wait().unwrap());
        assert!(status.success(), "{}", read(&log));
        assert_quiet(&read(&log));
    }

    /// Makes an example the reader's `main.rs`, and watches for its picture.
    fn take_example(&mut self, path: &str, scene: &str) {
        let example = read(&package().join(format!("../examples/{path}.rs")));
        let main = format!("cli::run(&[], |context, _| {scene}::new(context))");
        let own = example.replace(&main, &format!("report(run({scene}::new))"));
        fs::write(self.project().join("src/main.rs"), own).unwrap();
        let name = path.split_once('/').unwrap().1;
        self.watch(&package().join(format!("src/images/{name}.png")));
    }
}

/// Neither the compiler nor the validation layer has anything to say.
fn assert_quiet(log: &str) {
    let signs = ["warning: `renderer`", "Validation ", "VUID-", "SYNC-"];
    assert!(!signs.iter().any(|sign| log.contains(sign)), "{log}");
}

#[test]
fn the_pages_alone_lead_to_the_teapot() {
    let home = env::temp_dir().join(format!("vulkan-rust-tutorial-{}", process::id()));
    fs::create_dir(&home).unwrap();
    let mut reader = Reader { home, program: None, desktop: Desktop::start() };
    let checkout = package().parent().unwrap();
    std::os::unix::fs::symlink(checkout, reader.home.join("vulkan-rust")).unwrap();

    for part in steps::parts() {
        let (mut printed, mut is_checked) = (String::new(), false);
        for step in steps::of(&part) {
            // A part must end with a look at what its last edit has done.
            is_checked = matches!(step, Step::Expect(_) | Step::Watch(_));
            match step {
                Step::Edit(edit) => reader.edit(&edit),
                Step::Run(script) => printed = reader.run(&script),
                Step::Watch(picture) => reader.watch(&picture),
                Step::Expect(text) => {
                    for (label, _) in text.lines().filter_map(|line| line.split_once(": ")) {
                        let is_printed = printed.contains(&format!("\n{label}: "));
                        assert!(is_printed, "{part:?} does not print {label}:\n{printed}");
                    }
                }
            }
        }
        assert!(is_checked, "{part:?} does not end with what it prints or shows");
        println!("{} does what it says", part.file_name().unwrap().to_string_lossy());
    }

    // The two steps of `how-to/examples.md`, for the example that it names.
    reader.run("cp ../vulkan-rust/examples/shaders/shape.*.spv shaders");
    reader.take_example("techniques/push_constants", "Shapes");

    // That page's triangle in HLSL.
    let page = blocks(&read(&package().join("src/how-to/examples.md")));
    reader.run("rm shaders/triangle.*.spv");
    reader.run(&page.iter().find(|block| block.text.contains("glslc")).unwrap().text);
    reader.take_example("tutorial/dynamic_rendering", "Scene");
}
