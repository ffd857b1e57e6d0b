//! `scripts/drivers` itself, when it cannot do what it is asked.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Runs it with a new target folder, and with apt pointed at an archive that does not exist.
#[track_caller]
fn fails_with(name: &str, arguments: &[&str], message: &str) {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name} {}", std::process::id()));
    let (sources, drivers) = (folder.join("sources"), folder.join("target/drivers"));
    fs::create_dir_all(&sources).unwrap();
    fs::create_dir_all(&drivers).unwrap();
    let system = fs::read_to_string("/etc/os-release").unwrap();
    let release = system.lines().find_map(|line| line.strip_prefix("VERSION_CODENAME=")).unwrap();
    fs::write(sources.join("a.list"), format!("deb file:/no/such/archive {release} main\n"))
        .unwrap();
    let settings =
        format!("Dir::Etc::sourceparts {sources:?};\nDir::Etc::sourcelist \"/dev/null\";\n");
    fs::write(folder.join("apt.conf"), settings).unwrap();

    let output = Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scripts/drivers"))
        .args(arguments)
        .env("APT_CONFIG", folder.join("apt.conf"))
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .output()
        .unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && stderr.contains(message), "{stderr}");
    assert_eq!(fs::read_dir(&drivers).unwrap().count(), 0, "something is left in {drivers:?}");
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_failed_download_leaves_no_folder() {
    fails_with("download", &["ray_tracing"], "error: cannot fetch Debian's list of packages");
    fails_with(
        "download",
        &["--on", "mock", "true"],
        "error: cannot fetch Debian's list of packages",
    );
}

#[test]
fn an_unknown_name_is_refused_before_any_download() {
    fails_with(
        "names",
        &["ray-tracing"],
        "no example 'ray-tracing'. The examples are: hello_triangle_1",
    );
    fails_with("names", &["--on", "gpu", "true"], "no driver 'gpu'");
    fails_with("names", &["--on", "mock"], "usage:");
}
