//! Runs a program, or a part of a test, under layers. The loader takes them from the environment,
//! so that needs a process of its own.

use crate::fake_loader::Chain;
use std::env::{self, var_os};
use std::ffi::{CStr, OsStr};
use std::mem::{transmute, zeroed};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::LazyLock;
use std::{fs, thread};
use test_xml::Registry;
use vulkan_rust::layer::support::{INTERFACE_VERSION, NEGOTIATION, Negotiation};
use vulkan_rust::{LibloadingLoader, Loader, vk};

pub const PROBE: &str = "VK_LAYER_TEST_probe";
pub const COUNTER: &str = "VK_LAYER_EXAMPLE_count_calls";
pub const FRAME_RATE: &str = "VK_LAYER_EXAMPLE_frame_rate";
pub const VALIDATION: &str = "VK_LAYER_KHRONOS_validation";

/// Each layer's name, its crate, and the program that prints its manifest.
const LAYERS: [(&str, &str, &str); 3] = [
    (PROBE, "probe_layer", env!("CARGO_BIN_EXE_probe_layer_json")),
    (COUNTER, "count_calls", env!("CARGO_BIN_EXE_count_calls_json")),
    (FRAME_RATE, "frame_rate", env!("CARGO_BIN_EXE_frame_rate_json")),
];

pub fn registry() -> Registry<'static> {
    Registry::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../../vk.xml"))
}

/// Under the newest lavapipe, `current_exe` is the dynamic linker.
fn this_program() -> PathBuf {
    Path::new(&env::args_os().next().unwrap()).canonicalize().unwrap()
}

/// The library of a layer's crate, which cargo has built beside this program.
pub fn library(name: &str) -> PathBuf {
    let path = this_program().with_file_name(format!("lib{name}.so"));
    assert!(path.exists(), "cargo has not built {path:?}");
    path
}

/// Offers `version` to a layer's library, which stays loaded.
pub unsafe fn negotiate(name: &str, s_type: u32, version: u32) -> Result<Negotiation, vk::Result> {
    type Negotiate = unsafe extern "system" fn(*mut Negotiation) -> vk::Result;
    unsafe {
        let library = Box::leak(Box::new(LibloadingLoader::from_path(library(name)).unwrap()));
        let negotiate: Option<Negotiate> =
            transmute(library.load(c"vkNegotiateLoaderLayerInterfaceVersion"));
        let mut negotiation = Negotiation { s_type, version, ..zeroed() };
        match negotiate.unwrap()(&mut negotiation) {
            vk::Result::SUCCESS => Ok(negotiation),
            error => Err(error),
        }
    }
}

/// An instance of the fake loader, under the layer of the crate `name`.
pub unsafe fn fake(name: &str, api_version: u32, extensions: &[&CStr]) -> Chain {
    unsafe {
        let layer = negotiate(name, NEGOTIATION, INTERFACE_VERSION).unwrap();
        Chain::new(layer, api_version, extensions)
    }
}

/// A data folder for each layer, which is implicit if `XDG_DATA_HOME` names that folder.
pub static FOLDERS: LazyLock<PathBuf> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("layers");
    // The test that started this process has written them.
    if var_os(IN_CHILD).is_none() {
        for (layer, name, program) in LAYERS {
            let folder = manifests(&root, layer);
            let _ = fs::remove_dir_all(&folder);
            fs::create_dir_all(&folder).unwrap();
            std::os::unix::fs::symlink(library(name), folder.join(format!("lib{name}.so")))
                .unwrap();
            fs::write(folder.join("layer.json"), run(Command::new(program)).passed().text).unwrap();
        }
    }
    root
});

fn manifests(root: &Path, layer: &str) -> PathBuf {
    root.join(layer).join("vulkan/implicit_layer.d")
}

/// `program` under `layers`, of which the first is nearest to it.
pub fn under(layers: &[&str], program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(var_os("DRIVER_RUNNER").unwrap_or("env".into()));
    // Some loaders order the layers as they find them, and others as they are named.
    let folder = |&layer: &&str| match layer {
        VALIDATION => {
            var_os("VK_LAYER_PATH").unwrap_or("/usr/share/vulkan/explicit_layer.d".into())
        }
        _ => manifests(&FOLDERS, layer).into(),
    };
    let folders: Vec<_> = layers.iter().map(folder).collect();
    command.arg(program).env("VK_LAYER_PATH", folders.join(OsStr::new(":")));
    command.env("VK_INSTANCE_LAYERS", layers.join(":")).env("NODEVICE_SELECT", "1");
    command.env_remove("COUNT_CALLS_FILE");
    // The newest validation layer has another variable for this, which `scripts/drivers` sets.
    if var_os("VK_KHRONOS_VALIDATION_VALIDATE_SYNC").is_none() {
        command
            .env("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT");
    }
    command
}

const IN_CHILD: &str = "LAYER_TEST_CHILD";

/// A command that runs `body` under `layers`. In that process, this call runs it and exits, so a
/// test has only one `body`.
pub fn child(layers: &[&str], body: impl FnOnce()) -> Command {
    if var_os(IN_CHILD).is_some() {
        body();
        std::process::exit(0);
    }
    let mut command = under(layers, this_program());
    let test = thread::current().name().unwrap().to_owned();
    command.args(["--exact", &test, "--nocapture", "--format=terse"]).env(IN_CHILD, "1");
    command
}

pub struct Outcome {
    pub status: ExitStatus,
    /// The standard output, and then the standard error.
    pub text: String,
}

pub fn run(mut command: Command) -> Outcome {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    Outcome { status: output.status, text }
}

impl Outcome {
    #[track_caller]
    pub fn passed(self) -> Self {
        assert!(self.status.success(), "{}:\n{}", self.status, self.text);
        self
    }

    /// It passed, and the validation layer had nothing to say.
    #[track_caller]
    pub fn clean(self) -> Self {
        assert!(self.complaints().is_empty(), "{}", self.text);
        self.passed()
    }

    /// The ids in the validation layer's messages.
    pub fn complaints(&self) -> Vec<&str> {
        let is_id =
            |word: &&str| ["VUID-", "SYNC-", "UNASSIGNED-"].iter().any(|id| word.starts_with(id));
        let mut ids: Vec<_> = self.text.split([' ', '(', '\n']).filter(is_id).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// What the probe has printed.
    pub fn probe(&self) -> Vec<&str> {
        self.text.lines().filter_map(|line| line.strip_prefix("probe: ")).collect()
    }

    /// A command's count, in all the counter's tables together.
    pub fn count(&self, command: &str) -> u64 {
        let rows = self.text.lines().filter_map(|line| line.trim().split_once("  "));
        rows.filter(|row| row.1 == command).map(|row| row.0.parse::<u64>().unwrap()).sum()
    }

    #[track_caller]
    pub fn says(&self, text: &str) {
        test_support::assert_says(&self.text, &[text]);
    }
}
