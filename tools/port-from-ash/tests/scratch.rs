//! A crate in a git repository of its own, for the tool to work on.

use port_from_ash::api::Api;
use quote::ToTokens;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use walkdir::WalkDir;

pub const ASH: &str = "\n[dependencies]\nash = \"0.38\"\n";

pub static API: LazyLock<Api> = LazyLock::new(|| {
    port_from_ash::read_api(env!("CARGO_MANIFEST_DIR").as_ref(), &home().join("api")).unwrap()
});

/// Checks that the Rust in `file` has the tokens of `code`, however its lines are broken.
#[track_caller]
pub fn assert_has_code(file: &str, code: &str) {
    let tokens = syn::parse_file(file).unwrap().to_token_stream().to_string().replace(' ', "");
    assert!(tokens.contains(&code.replace(' ', "")), "`{code}` is not in:\n{file}");
}

pub struct Scratch {
    pub folder: PathBuf,
}

fn home() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("port")
}

fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let entries = WalkDir::new(folder).into_iter().filter_entry(|e| e.file_name() != ".git");
    let files = entries.map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    let read = |path: &Path| (path.strip_prefix(folder).unwrap().into(), fs::read(path).unwrap());
    files.map(|entry| read(entry.path())).collect()
}

impl Scratch {
    /// A package, whose manifest ends with `rest`.
    pub fn new(name: &str, rest: &str) -> Self {
        let scratch = Self { folder: home().join(name) };
        if scratch.folder.exists() {
            fs::remove_dir_all(&scratch.folder).unwrap();
        }
        let head = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n");
        scratch.write("Cargo.toml", head + rest);
        scratch
    }

    pub fn add_fixture(&self, name: &str) {
        let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name);
        files(&fixture).into_iter().for_each(|(name, bytes)| self.write(name, bytes));
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    pub fn files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        files(&self.folder)
    }

    pub fn commit(&self) {
        for arguments in ["init", "add --all", "-c user.name=test -c user.email= commit -m test"] {
            let output = self.command("git").args(arguments.split(' ')).output();
            let output = output.expect("these tests need git");
            assert!(output.status.success(), "{output:?}");
        }
    }

    /// All tests share one build, and no git settings of the user's.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", "../target");
        command.envs([("CARGO_INCREMENTAL", "0"), ("CARGO_PROFILE_DEV_DEBUG", "0")]);
        command.envs(std::env::var_os("PORT_RUSTC").map(|rustc| ("RUSTC", rustc)));
        command.env("GIT_CONFIG_GLOBAL", "/dev/null").env_remove("GIT_DIR");
        command
    }

    fn tool(&self, arguments: &[&str]) -> Output {
        self.command(env!("CARGO_BIN_EXE_port-from-ash")).args(arguments).output().unwrap()
    }

    /// The report.
    #[track_caller]
    pub fn port(&self, arguments: &[&str]) -> String {
        let output = self.tool(arguments);
        let progress = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && progress.contains("round 1"), "{progress}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Checks that the tool fails, names `cause`, and changes nothing.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], cause: &str) {
        let before = self.files();
        let output = self.tool(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains(cause), "{message}");
        assert!(self.files() == before);
    }
}
