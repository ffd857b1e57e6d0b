//! Registries to test with, scratch folders, and running programs.

// Each of the two test programs uses a part.
#![allow(dead_code)]

pub mod documented;
pub mod trimming;

use generator::api::Api;
use generator::diff::{self, Report};
use generator::emit::{
    self,
    file::{FOLDERS, File, Files},
};
use generator::error::Result;
use generator::model::Model;
use generator::output;
use generator::registry::Registry;
use generator::registry::input::Source;
use generator::registry::release::{Parsed, Release};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

pub const SMALL: &str = include_str!("../fixtures/small/vk.xml");
pub const SMALL_VIDEO: &str = include_str!("../fixtures/small/video.xml");

/// The workspace's registry, at each stage.
pub static PARSED: LazyLock<Parsed> = LazyLock::new(|| parsed(root(), root()));
pub static PINNED: LazyLock<Model> = LazyLock::new(|| model_of(&PARSED));
pub static PINNED_FILES: LazyLock<Vec<File>> = LazyLock::new(|| emit::outputs(&PINNED));
pub static PINNED_API: LazyLock<Api> = LazyLock::new(|| Api::read(&PINNED, &PINNED_FILES).unwrap());

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file of this workspace.
pub fn read_text(path: &str) -> String {
    output::read(&root().join(path)).unwrap()
}

/// The registry in `folder`, with the `kept.xml` and the summaries of `workspace`.
pub fn parsed(folder: &Path, workspace: &Path) -> Parsed {
    Release::read(folder).unwrap().parse(workspace).unwrap()
}

pub fn model_of(parsed: &Parsed) -> Model {
    Model::build(&parsed.vk, &parsed.video).unwrap_or_else(|error| panic!("{error}"))
}

pub fn read(folder: &Path) -> Model {
    model_of(&parsed(folder, folder))
}

pub fn parse(name: &str, text: &str) -> Result<Registry> {
    Registry::parse(&Source::decode(name, text.into())?)
}

/// The model of `vk` with the small `video.xml`.
pub fn build(vk: &str) -> Result<Model> {
    Model::build(&parse("vk.xml", vk)?, &parse("video.xml", SMALL_VIDEO)?)
}

pub fn emitted(model: &Model) -> Files {
    emit::texts(emit::outputs(model))
}

pub fn api_of(model: &Model) -> Api {
    Api::of(model).unwrap()
}

pub fn compare(old: &Model, new: &Model) -> Report {
    diff::compare(old, new).unwrap()
}

/// Replaces each text, which must be there.
#[track_caller]
pub fn edit(text: &str, edits: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (old, new) in edits {
        assert!(text.contains(old), "there is no {old:?} to replace");
        text = text.replace(old, new);
    }
    text
}

/// Puts `new` on a line before `anchor` in the small registry.
#[track_caller]
pub fn before(anchor: &str, new: &str) -> String {
    assert!(SMALL.contains(anchor), "there is no {anchor:?}");
    SMALL.replacen(anchor, &format!("{new}\n{anchor}"), 1)
}

/// The small registry with more sections, and with `required` in Vulkan 1.0.
pub fn with(sections: &str, required: &str) -> String {
    let vk = before(r#"<command name="vkPaint"/>"#, required);
    edit(&vk, &[("</registry>", &format!("{sections}\n</registry>"))])
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub struct Output {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn success(self) -> Self {
        self.exits(0)
    }
}

pub fn run(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Output {
        code: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

pub const GENERATOR: &str = env!("CARGO_BIN_EXE_generator");
pub const NO_RUSTFMT: &str = env!("CARGO_BIN_EXE_no-rustfmt");

/// It leaves its code unformatted, unless `RUSTFMT` is taken from its environment.
pub fn generator() -> Command {
    let mut command = Command::new(GENERATOR);
    command.env("RUSTFMT", NO_RUSTFMT);
    command
}

/// By paths with `/`, on any system.
pub type Snapshot = BTreeMap<String, Vec<u8>>;

/// The files under `folder`, less hidden ones and what is built.
pub fn snapshot(folder: &Path) -> Snapshot {
    let paths = output::list_but(folder, "", &|name| name == "target" || name.starts_with('.'));
    let read = |path: String| (path.clone(), fs::read(folder.join(path)).unwrap());
    paths.unwrap().into_iter().map(read).collect()
}

/// A folder that is removed unless the test fails. Its name has a space, as users' folders do.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let name = format!("generator {}-{number}", std::process::id());
        // With the system's own separators, as messages have them.
        let path =
            PathBuf::from_iter(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).components());
        drop(fs::remove_dir_all(&path));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// With `vk` and the small `video.xml`.
    pub fn with_registry(vk: impl AsRef<[u8]>) -> Self {
        let scratch = Self::new();
        scratch.write("vk.xml", vk);
        scratch.write("video.xml", SMALL_VIDEO);
        scratch
    }

    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn text(&self, path: &str) -> String {
        fs::read_to_string(self.0.join(path)).unwrap()
    }

    /// The generator, with this folder as its root.
    pub fn generator(&self) -> Command {
        let mut command = generator();
        command.arg("--root").arg(&self.0);
        command
    }

    #[track_caller]
    pub fn assert_is(&self, expected: &Snapshot) {
        let found = snapshot(&self.0);
        let paths = found.keys().chain(expected.keys());
        let changed: Vec<_> =
            paths.filter(|path| found.get(*path) != expected.get(*path)).collect();
        assert!(changed.is_empty(), "these files differ: {changed:?}");
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if !thread::panicking() {
            drop(fs::remove_dir_all(&self.0));
        }
    }
}

/// Checks that the generator stops at `place` in `scratch`, and changes no file.
#[track_caller]
pub fn refuses(scratch: &Scratch, place: &str, cause: &str) {
    for folder in FOLDERS {
        scratch.write(format!("{folder}/earlier.rs"), "// From an earlier run.");
    }
    let before = snapshot(&scratch.0);
    let output = run(&mut scratch.generator()).exits(2);
    assert_contains(&output.stderr, &format!("error: {}: ", scratch.0.join(place).display()));
    assert_contains(&output.stderr, cause);
    assert!(output.stderr.len() < 2000, "the message quotes too much");
    scratch.assert_is(&before);
}

/// What a maintainer copies: from the last `open` before `name` to the next `close`.
pub fn copy(xml: &str, open: &str, name: &str, close: &str) -> String {
    let inside = xml.find(name).unwrap_or_else(|| panic!("there is no {name}"));
    let end = inside + xml[inside..].find(close).unwrap() + close.len();
    xml[xml[..inside].rfind(open).unwrap()..end].to_owned()
}

pub fn copy_struct(xml: &str, name: &str) -> String {
    let name = format!(r#"category="struct" name="{name}""#);
    format!("<types>{}</types>", copy(xml, "<type ", &name, "\n        </type>"))
}

pub fn copy_command(xml: &str, name: &str) -> String {
    let name = format!("<name>{name}</name></proto>");
    format!("<commands>{}</commands>", copy(xml, "<command", &name, "</command>"))
}
