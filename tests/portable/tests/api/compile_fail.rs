//! Programs that must not compile.
//!
//! In a case file, `//~ CODE word word` announces an error on the next line, under `--cfg wrong`.
//! Without that option the file must compile, so each error is due to its own mistake. The words
//! are the program's or the library's, never the compiler's, whose wording changes.

use crate::spirv::{bytes, module};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

const SCRATCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/compile-fail");

/// The library as Cargo has just built it. Builds by other compilers may lie beside it.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let is_library = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libvulkan_rust-") && name.ends_with(".rlib")
    };
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap();
    let mut builds = Vec::from_iter(files.map(|file| file.unwrap().path()).filter(is_library));
    builds.sort_by_key(|path| path.metadata().unwrap().modified().unwrap());
    let probe = write("probe.rs", "pub use vulkan_rust::Entry;");
    let newest = builds.into_iter().rfind(|library| check(library, &probe, &[]).is_ok());
    newest.expect("no usable libvulkan_rust-*.rlib is beside the test")
});

fn write(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    fs::create_dir_all(SCRATCH).unwrap();
    let path = Path::new(SCRATCH).join(name);
    fs::write(&path, contents).unwrap();
    path
}

fn check(library: &Path, source: &Path, options: &[&str]) -> Result<(), String> {
    let output = Command::new(env!("TESTED_RUSTC"))
        .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "--color=never"])
        .args(["-Awarnings", "--out-dir", SCRATCH])
        .arg(format!("--extern=vulkan_rust={}", library.display()))
        .arg(format!("-Ldependency={}", library.parent().unwrap().display()))
        .args(options)
        .arg(source)
        .output()
        .expect("rustc runs");
    if output.status.success() { Ok(()) } else { Err(String::from_utf8(output.stderr).unwrap()) }
}

/// The errors at each line of `file`, without the source that they quote.
fn errors_by_line(report: &str, file: &str) -> BTreeMap<usize, String> {
    let mut errors: BTreeMap<usize, String> = BTreeMap::new();
    for error in format!("\n{report}").split("\nerror").skip(1) {
        // The closing count of errors has no place.
        let Some((_, place)) = error.split_once(&format!("{file}:")) else { continue };
        let is_quote = |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let line = place.split(':').next().unwrap().parse().unwrap();
        let own_lines = error.lines().filter(|line| !is_quote(line) && !line.contains(file));
        errors.entry(line).or_default().extend(own_lines.flat_map(|line| [line, "\n"]));
    }
    errors
}

/// Returns the number of cases.
fn run(source: &Path) -> usize {
    check(&LIBRARY, source, &[])
        .unwrap_or_else(|report| panic!("the twin must compile:\n{report}"));
    let report = check(&LIBRARY, source, &["--cfg=wrong"]).expect_err("it must not compile");
    let file = source.file_name().unwrap().to_str().unwrap();
    let mut errors = errors_by_line(&report, file);
    let text = fs::read_to_string(source).unwrap();
    let lines = Vec::from_iter(text.lines());
    let mut cases = 0;
    for (index, line) in lines.iter().enumerate() {
        let Some(words) = line.trim().strip_prefix("//~") else { continue };
        let place = format!("{file}:{}: {}", index + 2, lines[index + 1].trim());
        let error = errors.remove(&(index + 2)).unwrap_or_else(|| panic!("no error at {place}"));
        for word in words.split_whitespace() {
            assert!(error.contains(word), "no {word:?} in the error at {place}\n{error}");
        }
        cases += 1;
    }
    assert!(errors.is_empty(), "errors that {file} does not announce: {errors:#?}");
    cases
}

fn run_case_file(name: &str) {
    assert!(run(&Path::new(env!("CARGO_MANIFEST_DIR")).join("compile_fail").join(name)) > 0);
}

#[test]
fn borrows_that_end_too_soon() {
    run_case_file("borrows.rs");
}

#[test]
fn every_setter_that_keeps_a_pointer_keeps_its_borrow() {
    assert!(run(&Path::new(env!("OUT_DIR")).join("every_borrow.rs")) > 600);
}

#[test]
fn wrong_chains() {
    run_case_file("chains.rs");
    run_case_file("linked_chains.rs");
}

#[test]
fn mixed_up_types() {
    run_case_file("types.rs");
}

#[test]
fn unsafe_functions_in_safe_code() {
    run_case_file("safety.rs");
}

#[test]
fn unsafe_traits_in_safe_code() {
    run_case_file("traits.rs");
}

#[test]
fn bad_files_in_include_spirv() {
    let good = bytes(&module(&[1, 3, 2]));
    let cases: [(&str, &[u8], &str); 6] = [
        ("empty", b"", "empty"),
        ("source", b"#version 450\nvoid main() {}\n", "text GLSL glslc"),
        ("picture", b"\x89PNG\r\n\x1a\n", "magic number"),
        ("odd", &good[..good.len() - 1], "multiple of 4"),
        ("short", &good[..12], "cut off header"),
        ("cut", &good[..good.len() - 4], "cut off instruction"),
    ];
    let mut source = String::from("use vulkan_rust::include_spirv;\n");
    write("good.spv", &good);
    source += "#[cfg(not(wrong))] pub static GOOD: &[u32] = include_spirv!(\"good.spv\");\n";
    for (name, contents, words) in cases {
        write(&format!("{name}.spv"), contents);
        source += &format!(
            "#[cfg(wrong)]\n//~ E0080 {words}\n\
             pub fn {name}() -> &'static [u32] {{ include_spirv!(\"{name}.spv\") }}\n"
        );
    }
    assert_eq!(run(&write("shaders.rs", source)), cases.len());
}
