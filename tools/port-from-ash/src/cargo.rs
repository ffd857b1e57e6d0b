//! Runs cargo, and reads its answers.

use crate::fault::{Fault, faults};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use std::ffi::OsString;
use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    pub workspace: PathBuf,
    pub target: PathBuf,
    /// The tool's own folder in `target`.
    pub scratch: PathBuf,
    /// `None` once the crate is ported.
    pub ash: Option<Ash>,
    /// What the manifest calls vulkan-rust after the port.
    pub our_key: String,
}

/// The dependency on ash.
pub struct Ash {
    pub key: String,
    pub is_linked: bool,
}

pub struct Check {
    pub faults: Vec<Fault>,
    /// False if the features or the target left vulkan-rust out.
    pub built_ours: bool,
}

/// Cargo, with the settings that hold in `folder`.
fn cargo(folder: &Path, command: &str, manifest: &Path) -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder).arg(command).arg("--manifest-path").arg(manifest);
    cargo
}

/// Runs a build, and passes on what it says, but for the failures that each round expects.
fn with_progress(cargo: &mut Command) -> io::Result<Output> {
    let mut child = cargo.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let progress = child.stderr.take().map(BufReader::new);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for line in progress.into_iter().flat_map(|p| p.split(b'\n')).map_while(Result::ok) {
                let line = String::from_utf8_lossy(&line);
                if !line.contains("could not compile") && !line.contains("build failed, waiting") {
                    eprintln!("{line}");
                }
            }
        });
        child.wait_with_output()
    })
}

fn metadata(folder: &Path, manifest: &Path, flags: &[&str]) -> Result<Value> {
    let output = cargo(folder, "metadata", manifest).arg("--format-version=1").args(flags).output();
    let output = output.context("cannot run cargo")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "cargo cannot read {}:\n{complaint}", manifest.display());
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The sources of ash. They are asked for through a crate of our own, since a ported one has none.
pub fn ash_folder(folder: &Path, scratch: &Path) -> Result<PathBuf> {
    let manifest = scratch.join("ash/Cargo.toml");
    fs::create_dir_all(scratch.join("ash"))?;
    fs::write(
        &manifest,
        "package = { name = 'find-ash', edition = '2021' }\nlib.path = 'lib.rs'\n\
         dependencies.ash = { version = '0.38', default-features = false }\n[workspace]\n",
    )?;
    let found = metadata(folder, &manifest, &["--offline"])
        .or_else(|_| metadata(folder, &manifest, &[]))?;
    let ash = list(&found["packages"]).iter().find(|package| package["name"] == "ash");
    Ok(Path::new(text(&ash.context("cargo did not find ash")?["manifest_path"])).with_file_name(""))
}

impl Package {
    pub fn find(path: &Path) -> Result<Self> {
        let manifest = if path.ends_with("Cargo.toml") { path } else { &path.join("Cargo.toml") };
        ensure!(manifest.is_file(), "{} is no crate: it has no Cargo.toml", path.display());
        let manifest = std::path::absolute(manifest)?;
        let found = metadata(&manifest.with_file_name(""), &manifest, &["--no-deps"])?;
        let manifest = manifest.canonicalize()?;
        let packages = list(&found["packages"]);
        let path_of = |package: &Value| PathBuf::from(text(&package["manifest_path"]));
        let is_it = |package: &&Value| path_of(package).canonicalize().is_ok_and(|p| p == manifest);
        let Some(package) = packages.iter().find(is_it) else {
            let folder = |package| format!("\n  {}", path_of(package).with_file_name("").display());
            let members: String = packages.iter().map(folder).collect();
            bail!("{} is a workspace; port its members one by one:{members}", path.display());
        };

        let name = text(&package["name"]).to_owned();
        let named = |wanted: &'static str| {
            list(&package["dependencies"]).iter().filter(move |entry| entry["name"] == wanted)
        };
        let key = |entry: &Value| entry["rename"].as_str().unwrap_or(text(&entry["name"])).into();
        for version in named("ash").map(|entry| text(&entry["req"])) {
            let is_known = version.contains("0.38") || version == "*";
            ensure!(is_known, "{name} asks for ash {version}; move it to ash 0.38 first");
        }
        let is_linked =
            named("ash").any(|entry| list(&entry["features"]).contains(&"linked".into()));
        let ash = named("ash").next().map(|entry| Ash { key: key(entry), is_linked });
        let our_key = match (named("vulkan-rust").next(), &ash) {
            (Some(ours), _) => key(ours),
            (None, Some(ash)) if ash.key != "ash" => ash.key.clone(),
            (None, Some(_)) => "vulkan-rust".into(),
            (None, None) => bail!("{name} depends on neither ash nor vulkan-rust"),
        };
        let target = PathBuf::from(text(&found["target_directory"]));
        Ok(Self {
            folder: path_of(package).with_file_name(""),
            workspace: text(&found["workspace_root"]).into(),
            scratch: target.join("port-from-ash").join(&name),
            name,
            target,
            ash,
            our_key,
        })
    }

    /// The package's folder, from the workspace's.
    pub fn place(&self) -> Result<&Path> {
        let place = self.folder.strip_prefix(&self.workspace);
        place.with_context(|| format!("{} lies outside its workspace's folder", self.name))
    }

    /// Compiles the package in `copy`, a copy of the workspace.
    pub fn check(&self, copy: &Path, arguments: &[OsString]) -> Result<Check> {
        let folder = copy.join(self.place()?);
        let mut cargo = cargo(&self.folder, "check", &folder.join("Cargo.toml"));
        cargo.args(["--message-format=json", "--keep-going"]).args(arguments);
        if arguments.is_empty() {
            cargo.arg("--all-targets");
        }
        let output = with_progress(cargo.env("CARGO_TARGET_DIR", &self.target));
        let output = output.context("cannot run cargo")?;

        let mut check = Check { faults: Vec::new(), built_ours: false };
        let mut elsewhere = String::new();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let Ok(event) = serde_json::from_str::<Value>(line) else { continue };
            check.built_ours |= event["target"]["name"] == "vulkan_rust";
            let error = &event["message"];
            if error["level"] != "error" {
                continue;
            }
            if Path::new(text(&event["manifest_path"])) != folder.join("Cargo.toml") {
                elsewhere += text(&error["rendered"]);
                continue;
            }
            for mut fault in faults(error) {
                let file = copy.join(&fault.file);
                fault.file = file.strip_prefix(&folder).unwrap_or(&file).into();
                // A library and its tests spell one error with different paths.
                let is_it = |f: &Fault| {
                    (&f.file, &f.range, &f.code) == (&fault.file, &fault.range, &fault.code)
                };
                if !check.faults.iter().any(is_it) {
                    check.faults.push(fault);
                }
            }
        }
        ensure!(
            output.status.success() || !check.faults.is_empty(),
            "cargo failed before it came to the code of {}, so nothing was changed\n{elsewhere}",
            self.name
        );
        Ok(check)
    }
}
