//! What the tool refuses, with the cause and without a change.

use crate::scratch::Scratch;

fn package(name: &str, dependencies: &str) -> Scratch {
    let scratch = Scratch::new(name, &format!("[dependencies]\n{dependencies}\n"));
    scratch.write("src/lib.rs", "pub use ash::vk;\n");
    scratch
}

#[test]
fn what_is_no_crate_of_ash_0_38() {
    package("old", "ash = \"0.37\"").refuses(&["."], "asks for ash ^0.37; move it to ash 0.38");
    let scratch = package("other", "");
    scratch.refuses(&["."], "depends on neither ash nor vulkan-rust");
    scratch.refuses(&["src"], "src is no crate");
    scratch.write("member/Cargo.toml", "package.name = 'member'\nlib.path = 'lib.rs'");
    scratch.write("Cargo.toml", "workspace.members = ['member']");
    scratch.refuses(&["."], "workspace depends on neither");
    scratch.write("Cargo.toml", "[package");
    scratch.refuses(&["."], "cargo cannot read");
}

#[test]
fn wrong_arguments() {
    let scratch = package("arguments", "ash = \"0.38\"");
    scratch.refuses(&[], "name the crate to port");
    scratch.refuses(&[".", "--features", "x"], "cargo's arguments go after `--`");
}

#[test]
fn code_that_is_nested_too_deeply() {
    let scratch = package("deep", "ash = \"0.38\"");
    let kinds = [
        ("(", ")"),
        ("-", ""),
        ("1 + ", ""),
        ("|a, b| ", ""),
        ("None::<A<B, ", ">>"),
        ("if a {} else ", ""),
    ];
    for (open, close) in kinds {
        let code = format!("\nconst A: u8 = {}1{};", open.repeat(20_000), close.repeat(20_000));
        scratch.write("src/deep.rs", code);
        scratch
            .refuses(&[".", "--allow-dirty"], "deep.rs:2: it is nested too deeply: the limit is");
    }
}
