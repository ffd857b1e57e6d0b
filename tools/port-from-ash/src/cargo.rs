//! Runs cargo, and reads its answers.

use crate::fault::{Fault, faults, list, text};
use crate::manifest::normal;
use anyhow::{Context, Result, bail, ensure};
use semver::{Version, VersionReq};
use serde_json::Value;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub struct Workspace {
    pub root: PathBuf,
    /// The folder of what is ported: one package's, or the root. Files are named from it.
    pub folder: PathBuf,
    pub target: PathBuf,
    /// The tool's own folder in `target`.
    pub scratch: PathBuf,
    /// The members that are ported.
    pub packages: Vec<Package>,
    /// The names of the other members that depend on ash, and not on vulkan-rust.
    pub unported: Vec<String>,
    is_whole: bool,
}

pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    pub features: Vec<String>,
    /// What the manifest calls ash and vulkan-rust, where it has them.
    ash: Option<String>,
    ours: Option<String>,
}

#[derive(Default)]
pub struct Check {
    pub faults: Vec<Fault>,
    /// False if the features or the target left vulkan-rust out.
    pub built_ours: bool,
    /// The folder of each copy of ash in the build.
    pub copies_of_ash: BTreeSet<PathBuf>,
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
    Ok(folder_of(ash.context("cargo did not find ash")?))
}

fn folder_of(package: &Value) -> PathBuf {
    Path::new(text(&package["manifest_path"])).with_file_name("")
}

fn dependencies<'a>(package: &'a Value, name: &'a str) -> impl Iterator<Item = &'a Value> {
    list(&package["dependencies"]).iter().filter(move |entry| entry["name"] == name)
}

impl Package {
    fn new(package: &Value) -> Self {
        let key = |name| {
            let entry = dependencies(package, name).next()?;
            Some(entry["rename"].as_str().unwrap_or(name).into())
        };
        let features = package["features"].as_object().into_iter().flat_map(|all| all.keys());
        Self {
            name: text(&package["name"]).into(),
            folder: folder_of(package),
            features: features.cloned().collect(),
            ash: key("ash"),
            ours: key("vulkan-rust"),
        }
    }

    /// The key of the dependency that is to be replaced. Beside vulkan-rust, ash is there by choice.
    pub fn replaced_key(&self) -> Option<&str> {
        self.ash.as_deref().filter(|_| self.ours.is_none())
    }

    pub fn keeps_ash(&self) -> bool {
        self.ash.is_some() && self.ours.is_some()
    }

    /// What the manifest calls vulkan-rust after the port.
    pub fn our_key(&self) -> &str {
        let renamed = self.ash.as_deref().filter(|key| *key != "ash");
        self.ours.as_deref().or(renamed).unwrap_or("vulkan-rust")
    }
}

impl Workspace {
    /// Selects the package at `path`. With `is_whole`, or if none is there, it selects all members.
    pub fn find(path: &Path, is_whole: bool) -> Result<Self> {
        let manifest = if path.ends_with("Cargo.toml") { path } else { &path.join("Cargo.toml") };
        ensure!(manifest.is_file(), "{} is no crate: it has no Cargo.toml", path.display());
        let manifest = std::path::absolute(manifest)?;
        let found = metadata(&manifest.with_file_name(""), &manifest, &["--no-deps"])?;
        let (folder, members) =
            (manifest.with_file_name("").canonicalize()?, list(&found["packages"]));
        let is_it = |member: &&Value| folder_of(member).canonicalize().is_ok_and(|f| f == folder);
        let only = members.iter().find(is_it).filter(|_| !is_whole);

        let root = PathBuf::from(text(&found["workspace_root"]));
        let (mut packages, mut unported) = (Vec::new(), Vec::new());
        for member in members {
            let package = Package::new(member);
            let name = &package.name;
            if only.is_some_and(|only| only != member) {
                unported.extend(package.replaced_key().map(|_| name.clone()));
                continue;
            }
            ensure!(
                package.folder.starts_with(&root),
                "{name} lies outside its workspace's folder"
            );
            for entry in dependencies(member, "ash").filter(|_| !package.keeps_ash()) {
                let asked = VersionReq::parse(text(&entry["req"]))?;
                let is_known = asked.matches(&Version::new(0, 38, 0));
                ensure!(is_known, "{name} asks for ash {asked}; move it to ash 0.38 first");
            }
            packages.push(package);
        }
        let name = only.map_or("workspace", |only| text(&only["name"]));
        if packages.iter().all(|package| package.ash.is_none() && package.ours.is_none()) {
            bail!("{name} depends on neither ash nor vulkan-rust");
        }
        // As cargo will spell the paths in the copy.
        let target = normal(text(&found["target_directory"]).as_ref());
        let (folder, is_whole) = (only.map_or(root.clone(), folder_of), only.is_none());
        let scratch = target.join("port-from-ash").join(name);
        Ok(Self { root, folder, target, scratch, packages, unported, is_whole })
    }

    /// Compiles the selected packages in `copy`, a copy of the workspace.
    pub fn check(&self, copy: &Path, arguments: &[OsString]) -> Result<Check> {
        let folder = copy.join(self.folder.strip_prefix(&self.root)?);
        let mut cargo = cargo(&self.folder, "check", &folder.join("Cargo.toml"));
        cargo.args(["--message-format=json", "--keep-going"]).args(arguments);
        cargo.args(arguments.is_empty().then_some("--all-targets"));
        let adds_flag = self.is_whole && !arguments.contains(&"--workspace".into());
        cargo.args(adds_flag.then_some("--workspace"));
        let output = with_progress(cargo.env("CARGO_TARGET_DIR", &self.target));
        let output = output.context("cannot run cargo")?;

        let (mut check, mut elsewhere) = (Check::default(), String::new());
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let Ok(event) = serde_json::from_str::<Value>(line) else { continue };
            let (name, home, error) =
                (&event["target"]["name"], folder_of(&event), &event["message"]);
            check.built_ours |= name == "vulkan_rust";
            check.copies_of_ash.extend((name == "ash").then(|| home.clone()));
            if error["level"] != "error" {
                continue;
            }
            if home != folder && !(self.is_whole && home.starts_with(copy)) {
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
            "cargo failed before it came to the code in {}, so nothing was changed\n{elsewhere}",
            self.folder.display()
        );
        Ok(check)
    }
}
