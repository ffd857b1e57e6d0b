//! Starting an example, and judging how it ends.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::SystemTime;
use std::{env, fs, thread};
use test_support::desktop::{Desktop, Picture, Window};
use test_support::wait_for;
use vulkan_rust::Entry;

const SYNCHRONIZATION_VALIDATION: &str = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT:\
    VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT";
const VALIDATION: &str = "VK_LAYER_KHRONOS_validation";
/// How `scripts/drivers` puts another driver and layer in place of the system's.
const FROM_SCRIPT: [&str; 6] = [
    "VK_DRIVER_FILES",
    "VK_LAYER_PATH",
    "VK_KHRONOS_VALIDATION_VALIDATE_SYNC",
    "VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC",
    "NODEVICE_SELECT",
    "XDG_CONFIG_DIRS",
];

/// `cargo test --workspace` builds the examples, but one that names a package or a test does not.
static BINARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    // Not `current_exe`, which under the runner of `scripts/drivers` is the dynamic linker.
    let this = fs::canonicalize(env::args_os().next().unwrap()).unwrap();
    let folder = this.ancestors().nth(2).unwrap().join("examples");
    let package = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let shared =
        ["src", "cli", "shaders", "assets", "../vulkan-rust/src", "../vulkan-rust-sys/src"];
    let shared =
        shared.map(|source| last_change(&package.join(source))).into_iter().max().flatten();
    let groups = ["tutorial", "techniques", "advanced"];
    let mut sources = groups.iter().flat_map(|group| fs::read_dir(package.join(group)).unwrap());
    let is_stale = |source: PathBuf| {
        last_change(&folder.join(source.file_stem().unwrap())) < last_change(&source).max(shared)
    };
    if sources.any(|source| is_stale(source.unwrap().path())) {
        let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--examples", "--profile", profile]).current_dir(package);
        assert!(cargo.status().unwrap().success(), "the examples do not build");
    }
    folder
});

fn last_change(path: &Path) -> Option<SystemTime> {
    match fs::read_dir(path) {
        Ok(entries) => entries.filter_map(|entry| last_change(&entry.unwrap().path())).max(),
        Err(_) => fs::metadata(path).and_then(|file| file.modified()).ok(),
    }
}

/// The real loader's path. The stand-in cannot find it by name, since it has taken that name.
static LOADER: LazyLock<String> = LazyLock::new(|| {
    // SAFETY: no Vulkan object is created.
    let entry = unsafe { Entry::load() }.unwrap_or_else(|error| panic!("{error}"));
    // SAFETY: the command has no rule to break.
    let layers = unsafe { entry.enumerate_instance_layer_properties() }.unwrap();
    let installed = layers.iter().any(|layer| layer.layer_name.to_string() == VALIDATION);
    assert!(installed, "the tests need the validation layer (vulkan-validationlayers)");
    let maps = fs::read_to_string("/proc/self/maps").unwrap();
    let line = maps.lines().find(|line| line.contains("/libvulkan.so")).unwrap();
    line[line.find('/').unwrap()..].to_owned()
});

static LAVAPIPE: LazyLock<PathBuf> = LazyLock::new(|| {
    let files = [format!("lvp_icd.{}.json", env::consts::ARCH), "lvp_icd.json".into()];
    let found = files
        .map(|file| Path::new("/usr/share/vulkan/icd.d").join(file))
        .into_iter()
        .find(|path| path.exists());
    found.expect("the tests need lavapipe (mesa-vulkan-drivers)")
});

/// One run of an example, in a folder of its own.
pub struct Run {
    name: &'static str,
    pub folder: PathBuf,
    command: Command,
    child: Option<Child>,
}

impl Run {
    /// With no display, and behind the stand-in loader with no quirk.
    pub fn new(name: &'static str) -> Self {
        static RUNS: AtomicU32 = AtomicU32::new(0);
        let number = RUNS.fetch_add(1, Ordering::Relaxed);
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join(format!("{name}-{}-{number}", std::process::id()));
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("lib")).unwrap();
        std::os::unix::fs::symlink(
            BINARIES.with_file_name("deps/libquirks.so"),
            folder.join("lib/libvulkan.so.1"),
        )
        .unwrap();
        let file = |name| fs::File::create(folder.join(name)).unwrap();
        file("calls");

        let program = if name == "suspend" {
            env!("CARGO_BIN_EXE_suspend").into()
        } else {
            BINARIES.join(name)
        };
        let runner = env::var_os("DRIVER_RUNNER");
        let mut command = Command::new(runner.as_deref().unwrap_or(program.as_ref()));
        command.current_dir(&folder).stdout(file("stdout")).stderr(file("stderr")).env_clear();
        command.env("XDG_RUNTIME_DIR", &folder).env("WINIT_X11_SCALE_FACTOR", "1");
        if runner.is_some() {
            let chosen = FROM_SCRIPT.iter().filter_map(|name| Some((name, env::var_os(name)?)));
            command.arg(program).envs(chosen);
        } else {
            command.env("VK_DRIVER_FILES", &*LAVAPIPE);
            command.env("VK_LAYER_ENABLES", SYNCHRONIZATION_VALIDATION);
        }
        command.env("LD_LIBRARY_PATH", folder.join("lib")).env("QUIRKS_LOADER", &*LOADER);
        command.env("QUIRKS_LOG", folder.join("calls")).env("QUIRKS", "");
        if !cfg!(debug_assertions) {
            command.env("VK_INSTANCE_LAYERS", VALIDATION);
        }
        Self { name, folder, command, child: None }
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.command.env(name, value);
        self
    }

    pub fn on(self, desktop: &Desktop) -> Self {
        self.env("DISPLAY", desktop.name())
    }

    pub fn quirks(self, quirks: &str) -> Self {
        self.env("QUIRKS", quirks)
    }

    /// The arguments are separated by spaces.
    pub fn start(mut self, arguments: &str) -> Self {
        self.child = Some(self.command.args(arguments.split_whitespace()).spawn().unwrap());
        self
    }

    pub fn signal(&self, name: &str) {
        let pid = self.child.as_ref().unwrap().id().to_string();
        assert!(Command::new("kill").args(["-s", name, &pid]).status().unwrap().success());
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.folder.join(file)).unwrap()
    }

    pub fn stdout(&self) -> String {
        self.read("stdout")
    }

    /// The whole lines that the stand-in has logged so far.
    pub fn log(&self) -> Vec<String> {
        let log = self.read("calls");
        log.split_inclusive('\n')
            .filter_map(|line| Some(line.strip_suffix('\n')?.to_owned()))
            .collect()
    }

    /// One field of each logged call of one kind.
    pub fn calls(&self, kind: &str, field: &str) -> Vec<String> {
        let value = |line: &String| {
            let mut fields = line.strip_prefix(kind)?.strip_prefix(' ')?.split(' ');
            fields.find_map(|each| Some(each.strip_prefix(field)?.strip_prefix('=')?.to_owned()))
        };
        self.log().iter().filter_map(value).collect()
    }

    /// As [`wait_for`], but fails at once if the example ends or complains.
    #[track_caller]
    pub fn until<T>(&mut self, what: &str, mut check: impl FnMut(&Self) -> Option<T>) -> T {
        wait_for(&format!("{what} in {}", self.name), || {
            let ended = self.child.as_mut().unwrap().try_wait().unwrap();
            assert_eq!(
                (ended, self.read("stderr").as_str()),
                (None, ""),
                "{}, before {what}",
                self.name
            );
            check(self)
        })
    }

    /// Its window, once it has presented a frame.
    pub fn window<'a>(&mut self, desktop: &'a Desktop) -> Window<'a> {
        self.until("a window", |run| run.calls("present", "image").first().and(desktop.window()))
    }

    /// Waits until a frame that is drawn from now on is on the screen.
    pub fn show_next(&mut self) {
        let start = self.log().len();
        self.until("frames", |run| is_shown(&run.log()[start..]).then_some(()));
    }

    /// Waits until the newest swapchain is of this size, and one of its frames is on the screen.
    pub fn settle(&mut self, width: usize, height: usize) {
        self.until(&format!("frames of {width}x{height}"), |run| {
            let log = run.log();
            let newest = &log[log.iter().rposition(|line| line.starts_with("swapchain"))?..];
            let has_size = newest[0].contains(&format!("size={width}x{height} "));
            (has_size && is_shown(newest)).then_some(())
        });
    }

    pub fn resize(&mut self, window: &Window, width: usize, height: usize) {
        window.resize(width, height);
        self.settle(width, height);
    }

    /// Waits for the end, and gives the status and what went to stderr.
    pub fn end(&mut self) -> (ExitStatus, String) {
        let child = self.child.as_mut().unwrap();
        let status = wait_for(&format!("the end of {}", self.name), || child.try_wait().unwrap());
        // Where there is no messenger, the layer prints its messages itself.
        assert!(!self.stdout().contains("Validation "), "{}: {}", self.name, self.stdout());
        (status, self.read("stderr"))
    }

    /// The layer reports leaks when the device and the instance are destroyed, so it must get that far.
    #[track_caller]
    pub fn succeeds(mut self) -> Self {
        let (status, stderr) = self.end();
        assert!(status.success() && stderr.is_empty(), "{}: {status}\n{stderr}", self.name);
        let layers = if cfg!(debug_assertions) { VALIDATION } else { "" };
        assert_eq!(self.calls("instance", "layers"), [layers], "{}", self.name);
        assert_eq!(self.log().last().unwrap(), "destroy_instance", "{}", self.name);
        self
    }

    /// It must end with one sentence, which holds all of `parts`.
    #[track_caller]
    pub fn fails_with(mut self, parts: &[&str]) -> Self {
        let (status, stderr) = self.end();
        let is_sentence = stderr.starts_with("error: ") && stderr.lines().count() == 1;
        let says_all = parts.iter().all(|part| stderr.contains(part));
        assert!(
            status.code() == Some(1) && is_sentence && says_all,
            "{}: {status}, not {parts:?}:\n{stderr}",
            self.name
        );
        self
    }

    #[track_caller]
    pub fn screenshot(self, arguments: &str) -> Picture {
        let run = self.start(&format!("{arguments} --screenshot shot.png")).succeeds();
        Picture::load(&run.folder.join("shot.png"))
    }
}

/// Whether a frame from this part of the log has reached the screen.
///
/// A count of presents does not tell: a present only queues its image, and newer lavapipes empty the
/// queue on another thread. Until then the window has its old pixels, and black where it has grown.
/// An image that is presented again has been through the queue. We wait for two, since the first may
/// still be on its way to the X server.
fn is_shown(log: &[String]) -> bool {
    let presents = log.iter().filter(|line| line.starts_with("present"));
    presents.clone().count() >= HashSet::<_>::from_iter(presents).len() + 2
}

/// A failed test leaves its folder, to be looked at.
impl Drop for Run {
    fn drop(&mut self) {
        if let Some(child) = &mut self.child {
            let _ = (child.kill(), child.wait());
        }
        if thread::panicking() {
            eprintln!("see {}", self.folder.display());
        } else {
            fs::remove_dir_all(&self.folder).unwrap();
        }
    }
}
