//! Registries to test with, scratch folders, and running programs.

use generator::api::Api;
use generator::diff::{self, Report};
use generator::emit::{self, file::Files};
use generator::error::Result;
use generator::model::Model;
use generator::registry::Registry;
use generator::registry::input::Source;
use generator::registry::release::Release;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

pub const SMALL: &str = include_str!("../fixtures/small/vk.xml");
pub const SMALL_VIDEO: &str = include_str!("../fixtures/small/video.xml");

/// The oldest release that the generator handles.
pub const OLDEST: &str = "1.4.343";

pub static PINNED: LazyLock<Model> = LazyLock::new(|| read(root()));
pub static PINNED_API: LazyLock<Api> = LazyLock::new(|| api_of(&PINNED));

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The folder of a release of Khronos's package.
pub fn fetch(version: &str) -> PathBuf {
    let fetched = run(Command::new(root().join("scripts/fetch-registry")).arg(version));
    fetched.success().stdout.trim_end().into()
}

pub fn read(folder: &Path) -> Model {
    let parsed = Release::read(folder).unwrap().parse(folder).unwrap();
    Model::build(&parsed.vk, &parsed.video).unwrap()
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

pub fn generator() -> Command {
    Command::new(env!("CARGO_BIN_EXE_generator"))
}

pub type Snapshot = BTreeMap<PathBuf, Vec<u8>>;

/// The files under `folder`, less hidden ones and what is built.
pub fn snapshot(folder: &Path) -> Snapshot {
    let (mut files, mut pending) = (Snapshot::new(), vec![folder.to_owned()]);
    while let Some(current) = pending.pop() {
        for entry in fs::read_dir(current).unwrap().map(|entry| entry.unwrap()) {
            let (path, name) = (entry.path(), entry.file_name());
            if name == "target" || name.to_string_lossy().starts_with('.') {
                continue;
            }
            if path.is_dir() {
                pending.push(path);
            } else {
                files.insert(path.strip_prefix(folder).unwrap().into(), fs::read(&path).unwrap());
            }
        }
    }
    files
}

/// A folder that is removed unless the test fails. Its name has a space, as users' folders do.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let name = format!("generator {}-{number}", std::process::id());
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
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
