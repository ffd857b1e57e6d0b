//! What the tool refuses, with the cause and without a change.

use crate::scratch::Scratch;

fn package(name: &str, dependencies: &str) -> Scratch {
    let scratch = Scratch::new(name, &format!("[dependencies]\n{dependencies}\n"));
    scratch.write("src/lib.rs", "pub use ash::vk;\n");
    scratch
}

#[test]
fn work_that_git_could_not_bring_back() {
    let scratch = package("dirty", "ash = \"0.38\"");
    scratch.refuses(&["."], "is not in git; commit it, or pass --allow-dirty");
    scratch.commit();
    scratch.write("src/new.rs", "");
    scratch.refuses(&["."], "?? src/new.rs");
    scratch.write("src/lib.rs", "");
    scratch.refuses(&["Cargo.toml"], "has uncommitted changes");
}

#[test]
fn what_is_no_crate_of_ash_0_38() {
    package("old", "ash = \"0.37\"").refuses(&["."], "asks for ash ^0.37; move it to ash 0.38");
    let scratch = package("other", "");
    scratch.refuses(&["."], "depends on neither ash nor vulkan-rust");
    scratch.refuses(&["src"], "src is no crate");
    scratch.write("member/Cargo.toml", "package.name = 'member'\nlib.path = 'lib.rs'");
    scratch.write("Cargo.toml", "workspace.members = ['member']");
    scratch.refuses(&["."], "port its members one by one");
    scratch.write("Cargo.toml", "[package");
    scratch.refuses(&["."], "cargo cannot read");
}

#[test]
fn wrong_arguments() {
    let scratch = package("arguments", "ash = \"0.38\"");
    scratch.refuses(&[], "name the crate to port");
    scratch.refuses(&[".", "--features", "x"], "cargo's arguments go after `--`");
    scratch.refuses(&[".", "--allow-dirty", "--", "--no-such-flag"], "so nothing was changed");
}
