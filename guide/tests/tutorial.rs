//! Follows the tutorial as a reader does, in a new crate outside the checkout, with only what its
//! pages show. It builds winit anew, so `scripts/guide --tutorial` runs it and `cargo test` does not.
#![cfg(unix)]

mod pages;

use pages::{Block, Include, blocks, package, read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

struct Reader {
    home: PathBuf,
    /// The blocks of `main.rs`, each under its anchor's name.
    items: Vec<(String, String)>,
}

impl Drop for Reader {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.home);
    }
}

impl Reader {
    fn project(&self) -> PathBuf {
        self.home.join("triangle")
    }

    fn shell(&self, script: &str) -> Command {
        let mut command = Command::new("sh");
        let folder = if self.project().exists() { self.project() } else { self.home.clone() };
        command.args(["-ec", script]).current_dir(folder).env("WINIT_X11_SCALE_FACTOR", "1");
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial"));
        command
    }

    /// Gives the standard output.
    fn run(&self, script: &str) -> String {
        let output = self.shell(script).output().unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "`{script}` failed:\n{log}");
        assert_quiet(&log);
        String::from_utf8(output.stdout).unwrap()
    }

    fn type_in(&mut self, include: &Include, block: &Block) {
        let anchor = include.anchor.clone().unwrap();
        let earlier = self.items.iter().position(|item| item.0 == anchor);
        let is_told = block.lead.contains("**Replace** `");
        assert_eq!(earlier.is_some(), is_told, "does `{anchor}` replace a block? See its text");
        match earlier {
            Some(position) => self.items[position].1 = include.text(),
            None => self.items.push((anchor, include.text())),
        }
        let program: Vec<&str> = self.items.iter().map(|item| &*item.1).collect();
        fs::write(self.project().join("src/main.rs"), program.join("\n\n")).unwrap();
    }

    fn watch_for_the_triangle(&self) {
        self.run("cargo build");
        let log = self.home.join("log");
        let mut program = self.shell("exec cargo run");
        program.stdout(Stdio::null()).stderr(fs::File::create(&log).unwrap());
        let mut program = program.spawn().unwrap();
        let deadline = Instant::now() + Duration::from_secs(120);
        let mut is_seen = false;
        while !is_seen && Instant::now() < deadline && matches!(program.try_wait(), Ok(None)) {
            thread::sleep(Duration::from_millis(200));
            is_seen = screen_shows_the_triangle();
        }
        let _ = program.kill();
        program.wait().unwrap();
        assert!(is_seen, "no triangle appeared:\n{}", read(&log));
        assert_quiet(&read(&log));
    }
}

/// Neither the compiler nor the validation layer has anything to say.
fn assert_quiet(log: &str) {
    let starts = ["warning: unused", "warning: `triangle`", "ERROR", "WARNING: Validation"];
    assert!(!log.lines().any(|line| starts.iter().any(|start| line.starts_with(start))), "{log}");
}

/// With no window manager, the window is in the screen's corner.
fn screen_shows_the_triangle() -> bool {
    let arguments = ["-silent", "-window", "root", "-crop", "800x600+0+0", "-depth", "8", "rgb:-"];
    let output = Command::new("import").args(arguments).output();
    let screen = output.expect("this test needs ImageMagick").stdout;
    let lit = |x: usize, y: usize| {
        [0, 1, 2].map(|channel| screen.get((y * 800 + x) * 3 + channel).is_some_and(|&v| v > 128))
    };
    lit(400, 165) == [true, false, false]
        && lit(580, 440) == [false, true, false]
        && lit(220, 440) == [false, false, true]
        && lit(220, 165) == [false; 3]
}

#[test]
fn the_pages_alone_lead_to_the_triangle() {
    let home = env::temp_dir().join(format!("vulkan-rust-tutorial-{}", process::id()));
    fs::create_dir(&home).unwrap();
    let mut reader = Reader { home, items: Vec::new() };
    let checkout = package().parent().unwrap();
    std::os::unix::fs::symlink(checkout, reader.home.join("vulkan-rust")).unwrap();

    let (mut printed, mut is_seen) = (String::new(), false);
    for part in 1..=4 {
        let page = package().join(format!("src/getting-started/triangle-{part}.md"));
        for block in blocks(&read(&page)) {
            match (&*block.language, Include::parse(&page, &block.text)) {
                ("rs", Some(include)) => reader.type_in(&include, &block),
                ("glsl", Some(include)) => {
                    let name = block.lead.rsplit('`').nth(1).expect("the text must name the file");
                    fs::write(reader.project().join(name), include.text()).unwrap();
                }
                ("sh", None) if part == 4 && block.text == "cargo run" => {
                    reader.watch_for_the_triangle();
                    is_seen = true;
                }
                ("sh", None) => printed = reader.run(&block.text),
                ("text", None) => {
                    print!("{printed}");
                    for (label, _) in block.text.lines().filter_map(|line| line.split_once(':')) {
                        assert!(printed.contains(label), "part {part} does not print {label}");
                    }
                }
                (language, _) => panic!("part {part}: a reader cannot use this `{language}` block"),
            }
        }
    }
    assert!(is_seen, "part 4 never runs the program");
}
